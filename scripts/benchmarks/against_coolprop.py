"""The library beside CoolProp's reference equations, over the whole range of each set.

Prints a row for each property of each liquid, and with --misses only the rows that have a state beyond
twice our uncertainty.
"""

import sys
import warnings
from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from CoolProp.CoolProp import PropsSI

import thermodb
from thermodb.core.properties import PROPERTIES
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.providers.evaluated import Evaluated

FLUIDS = {
    **{"water": "Water", "toluene": "Toluene", "benzene": "Benzene", "cyclohexane": "CycloHexane"},
    **{"methanol": "Methanol", "ethanol": "Ethanol", "acetone": "Acetone", "hexane": "n-Hexane"},
    **{"heptane": "n-Heptane", "octane": "n-Octane", "decane": "n-Decane", "dodecane": "n-Dodecane"},
    **{"ethylbenzene": "EthylBenzene", "p-xylene": "p-Xylene", "dimethyl carbonate": "DimethylCarbonate"},
}
OUTPUTS = {
    **{"density": "D", "vapor_pressure": "P", "viscosity": "V", "speed_of_sound": "A"},
    **{"molar_heat_capacity": "CPMOLAR", "surface_tension": "I", "thermal_conductivity": "L"},
}
COOLANT = {"density": "D", "viscosity": "V", "specific_heat_capacity": "C", "thermal_conductivity": "L"}


class Row(NamedTuple):
    """Arrays with one entry per state. Deviations and uncertainties are relative to CoolProp's value."""

    liquid: str
    property: str
    T: np.ndarray
    p: np.ndarray
    deviations: np.ndarray
    uncertainties: np.ndarray

    @property
    def within(self) -> np.ndarray:
        return np.abs(self.deviations) <= 2 * self.uncertainties

    def __str__(self) -> str:
        n = int(np.argmax(np.abs(self.deviations) / self.uncertainties))
        worst = f"{100 * self.deviations[n]:+.2g} ± {100 * self.uncertainties[n]:.2g} %"
        cells = (
            self.liquid,
            self.property,
            f"{self.T.min():.0f} to {self.T.max():.0f} K",
            f"{self.p.max() / 1e6:.3g} MPa",
        )
        figures = f"{100 * np.median(np.abs(self.deviations)):.2g} %", f"{self.within.mean():.0%}"
        return (
            f"| {' | '.join((*cells, *figures))} | {worst} at {self.T[n]:.0f} K, {self.p[n] / 1e6:.3g} MPa |"
        )


def _reference(output: str, T: float, p: float | None, fluid: str) -> float:
    """NaN where CoolProp has no equation, or no liquid. Without `p`, on the saturation line."""
    try:
        if p is None:
            return PropsSI(output, "T", T, "Q", 0, fluid) if PropsSI("Tmin", fluid) <= T else np.nan
        if not fluid.startswith("INCOMP") and p < _reference("P", T, None, fluid):
            return np.nan
        return PropsSI(output, "T", T, "P", p, fluid)
    except ValueError:
        return np.nan


def pure_row(db: thermodb.Database, name: str, property: str) -> Row | None:
    compound = db.compound(name)
    correlation = db._engine.evaluations.correlation(property, [compound])
    if correlation is None:
        return None
    region, saturated = correlation.region, PROPERTIES[property].kind == "equilibrium"
    pressures = [ATMOSPHERE, *np.linspace(0, region.p[1], 6)[1:]][: 1 if saturated else None]
    T, p = np.array(list(product(np.linspace(*region.T, 25), pressures))).T
    state = State(T, p, (np.ones(len(T)),))
    theirs = np.array(
        [
            _reference(OUTPUTS[property], a, None if saturated else b, FLUIDS[name])
            for a, b in zip(T, p, strict=True)
        ]
    )
    surface = Evaluated(db._engine, correlation, [compound])
    if not (used := surface.covers(state) & np.isfinite(theirs)).any():
        return None
    state, theirs = state.take(used), theirs[used]
    return Row(
        name,
        property,
        state.T,
        state.p,
        surface.value(state) / theirs - 1,
        surface.uncertainty(state) / theirs,
    )


def coolant_row(db: thermodb.Database, property: str) -> Row | None:
    states = []
    for T, w in product(np.arange(263.15, 374, 10), np.arange(0.1, 0.65, 0.1)):
        try:
            result = db.calculate(property, {"ethylene glycol": w, "water": None}, basis="mass", T=T)
        except (thermodb.NoDataError, thermodb.OutOfRangeError):
            continue
        theirs = _reference(COOLANT[property], T, ATMOSPHERE, f"INCOMP::MEG[{w:.1f}]")
        value, u = (quantity.to_base_units().magnitude for quantity in (result.value, result.uncertainty))
        if np.isfinite(theirs):
            states.append((T, ATMOSPHERE, value / theirs - 1, u / theirs))
    return Row("glycol + water", property, *np.array(states).T) if states else None


def rows(db: thermodb.Database) -> Iterator[Row]:
    yield from filter(None, (pure_row(db, name, property) for property in OUTPUTS for name in FLUIDS))
    yield from filter(None, (coolant_row(db, property) for property in COOLANT))


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    results = list(rows(thermodb.connect()))
    print(
        "| Liquid | Property | Range | Up to | Median deviation | Within 2 u | Worst state |\n"
        + "|---" * 7
        + "|"
    )
    print(*(row for row in results if "--misses" not in sys.argv or not row.within.all()), sep="\n")
    within = np.concatenate([row.within for row in results])
    clean = sum(row.within.all() for row in results)
    print(
        f"\n{within.mean():.1%} of {len(within):,} states, "
        f"and all of {clean} in {len(results)} sets, are within 2 u."
    )
