"""The vapour over a liquid: y_i Φ_i p = x_i γ_i p_i^sat, and the one rule for where that holds.

An ideal vapour has Φ = 1. A virial one has second virial coefficients and the Poynting factor:

    RT ln Φ_i = (2 Σ_j y_j B_ij − B) p − B_ii p_i^sat − V_i (p − p_i^sat)

B_ij is from Tsonopoulos, AIChE J. 20 (1974) 263–272, without the polar terms and with k_ij = 0.
V_i is from Rackett's equation as in Yamada and Gunn, J. Chem. Eng. Data 18 (1973) 234–236.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.formula import atoms
from thermodb.core.records import Compound
from thermodb.models.constants import R, constant_of, critical_point
from thermodb.models.thresholds import IDEAL_VAPOR_MAY_LOSE, IDEAL_VAPOR_UP_TO_PA, VIRIAL_VAPOR_UP_TO_PA

IDEAL, VIRIAL = "ideal", "virial"
HIGHEST_PRESSURE = {IDEAL: IDEAL_VAPOR_UP_TO_PA, VIRIAL: VIRIAL_VAPOR_UP_TO_PA}
_MOST_STEPS, _TOLERANCE = 60, 1e-11
_Coefficients = tuple[dict[tuple[int, int], Any], dict[int, Any]]  # B_ij and V_i
_IONIC_LIQUID_CATION = re.compile("(?:imidazol|pyridin|pyrrolidin|piperidin|phosphon)ium ")


def is_nonvolatile(compound: Compound) -> bool:
    """An ionic liquid counts as one undissociated component that stays out of the vapour."""
    if compound.family:
        return compound.family == "ionic liquid"
    return bool(_IONIC_LIQUID_CATION.search(compound.name))


def _is_salt(compound: Compound) -> bool:
    parts = (compound.inchi or "/").split("/")[1] + (compound.smiles or "")
    return not is_nonvolatile(compound) and ("." in parts or compound.family == "organic salt")


def associates(compound: Compound) -> bool:
    """Carboxylic and mineral acids, and hydrogen fluoride."""
    counts = atoms(compound.formula)
    if is_nonvolatile(compound):
        return False
    if counts == {"H": 1, "F": 1} or re.search(r"(?<!amino) acid$", f"{compound.family}"):
        return True
    if not (compound.inchi and counts):
        return compound.name.lower().endswith("ic acid")
    # InChI numbers the atoms in the formula's order, and writes an acid's hydrogen as shared by two oxygens.
    elements = [name for name in sorted(counts, key=lambda n: (n != "C", n)) for _ in range(counts[name])]
    oxygens = {
        str(n) for n, name in enumerate((e for e in elements if e not in ("H", "D")), 1) if name == "O"
    }
    shared = re.findall(r"\(H\d*,([\d,]+)\)", compound.inchi)
    return any(len(oxygens.intersection(group.split(","))) > 1 for group in shared)


def liquid_obstacle(compounds: Sequence[Compound]) -> str | None:
    """Why no activity model here describes this liquid."""
    salt = next(filter(_is_salt, compounds), None)
    return f"{salt} is a salt, and the activity models have no ions" if salt else None


def obstacle(compounds: Sequence[Compound]) -> str | None:
    """Why no state of this system's vapour-liquid equilibrium is described."""
    if acid := next(filter(associates, compounds), None):
        own = f"{acid} associates in the vapour, which neither an ideal nor a virial vapour describes"
        return liquid_obstacle(compounds) or own
    if all(map(is_nonvolatile, compounds)):
        return "no component is volatile"
    return liquid_obstacle(compounds)


@dataclass(frozen=True)
class Vapor:
    """Arrays of `y` and of vapour pressures have one row a component; a non-volatile one's pressure is 0."""

    name: str
    compounds: tuple[Compound, ...]

    @cached_property
    def critical(self) -> list[float]:
        """The components' critical temperatures, infinite where unknown."""
        return [constant_of(compound, "critical_temperature") or np.inf for compound in self.compounds]

    def describes(self, T: Values, p: Values) -> Mask:
        """Below every component's critical temperature, and up to the highest pressure."""
        return np.asarray((min(self.critical) > T) & (p <= HIGHEST_PRESSURE[self.name]))

    def _coefficients(self, T: Values) -> _Coefficients:
        """B_ij and the liquids' volumes, of the volatile components whose critical point is known."""
        critical = {
            i: point
            for i, compound in enumerate(self.compounds)
            if not is_nonvolatile(compound) and (point := critical_point(compound))
        }
        Z = {i: 0.29056 - 0.08775 * point.acentric_factor for i, point in critical.items()}
        Vc = {i: Z[i] * R * point.T / point.p for i, point in critical.items()}
        B = {}
        for i, j in combinations_with_replacement(critical, 2):
            t = np.sqrt(critical[i].T * critical[j].T) / T
            simple = 0.1445 - t * (0.330 + t * (0.1385 + t * (0.0121 + 0.000607 * t**5)))
            acentric = 0.0637 + t * t * (0.331 - t * (0.423 + 0.008 * t**5))
            size = ((Vc[i] ** (1 / 3) + Vc[j] ** (1 / 3)) / 2) ** 3 / ((Z[i] + Z[j]) / 2)
            omega = (critical[i].acentric_factor + critical[j].acentric_factor) / 2
            B[i, j] = B[j, i] = size * (simple + omega * acentric)
        return B, {i: Vc[i] * Z[i] ** (np.maximum(1 - T / critical[i].T, 0.0) ** (2 / 7)) for i in critical}

    def _ln_correction(
        self, T: Values, p: Values, y: Array, saturation: Any, coefficients: _Coefficients
    ) -> Array:
        (B, V), ln_phi = coefficients, np.zeros(np.shape(y))
        sums = {i: sum(y[j] * B[i, j] for j in V) for i in V}
        mixed = sum(y[i] * sums[i] for i in V)
        for i in V:
            ln_phi[i] = ((2 * sums[i] - mixed - V[i]) * p - (B[i, i] - V[i]) * saturation[i]) / (R * T)
        return ln_phi

    def ln_correction(self, T: Values, p: Values, y: Array, saturation: Any) -> Array:
        """ln Φ, in the shape of `y`."""
        if self.name == IDEAL:
            return np.zeros(np.shape(y))
        return self._ln_correction(T, p, y, saturation, self._coefficients(T))

    def correction(self, T: Values, p: Values, y: Array, saturation: Any) -> Array:
        return np.exp(self.ln_correction(T, p, y, saturation))

    def bubble(
        self, T: Values, activities: Any, saturation: Any, shares: Values = 1.0
    ) -> tuple[Array, Array]:
        """The pressure and the vapour over a liquid with these x_i γ_i. NaN where there is no solution.

        `shares` are how much of its ln Φ each component gets.
        """
        ideal = np.array([a * p for a, p in zip(activities, saturation, strict=True)])
        p = ideal.sum(axis=0)
        y = ideal / p
        if self.name == IDEAL:
            return p, y
        coefficients = self._coefficients(T)
        with np.errstate(all="ignore"):
            for _ in range(_MOST_STEPS):
                partial = ideal / np.exp(shares * self._ln_correction(T, p, y, saturation, coefficients))
                total = partial.sum(axis=0)
                mixed = sum(y[i] * y[j] * B for (i, j), B in coefficients[0].items()) * (y * shares).sum(
                    axis=0
                )
                miss = np.abs(total / p - 1.0) + np.abs(partial / total - y).max(axis=0)
                # Newton's step in ln p, whose slope is the vapour's compressibility factor.
                p, y = p * (total / p) ** (1.0 / np.maximum(1.0 + mixed * p / (R * T), 0.3)), partial / total
                if not (miss > _TOLERANCE).any():
                    break
        return np.where(miss <= _TOLERANCE, p, np.nan), np.where(miss <= _TOLERANCE, y, np.nan)


def has_virial(compounds: Sequence[Compound]) -> bool:
    return all(is_nonvolatile(compound) or critical_point(compound) for compound in compounds)


def vapor_for(compounds: Sequence[Compound], T: Array, p: Array) -> Vapor:
    """The description to fit these measured states with. A set names it as its convention `vapor`."""
    ideal, virial = (Vapor(name, tuple(compounds)) for name in (IDEAL, VIRIAL))
    enough = ideal.describes(T, p).sum() >= (1.0 - IDEAL_VAPOR_MAY_LOSE) * virial.describes(T, p).sum()
    return ideal if enough or not has_virial(compounds) else virial
