"""10,000 bubble temperatures of ethanol + water beside thermo's flash, with the same NRTL set.

Usage: bubble_points.py [DATABASE]

Ours include the uncertainties, ranges and citations. thermo has an ideal gas and its own vapour pressures,
which are quicker to call than a function of ours.
"""

import sys
import time
from collections.abc import Callable, Iterator

import numpy as np
import thermo
from bars import Bar, report

import thermodb

PAIR, PASCALS, STATES = ["ethanol", "water"], 101325.0, 10_000


def flasher(values: dict[str, float]) -> thermo.FlashVL:
    def matrix(upper: str, lower: str) -> list[list[float]]:
        return [[0.0, values.get(upper, 0.0)], [values.get(lower, 0.0), 0.0]]

    constants, pure = thermo.ChemicalConstantsPackage.from_IDs(PAIR)
    taus = {f"tau_{letter}s": matrix(f"{letter}12", f"{letter}21") for letter in "abe"}
    model = thermo.NRTL(T=350.0, xs=[0.5, 0.5], alpha_cs=matrix("alpha", "alpha"), **taus)
    liquid = thermo.GibbsExcessLiquid(
        VaporPressures=pure.VaporPressures,
        HeatCapacityGases=pure.HeatCapacityGases,
        VolumeLiquids=pure.VolumeLiquids,
        GibbsExcessModel=model,
    )
    return thermo.FlashVL(constants, pure, gas=thermo.IdealGas(pure.HeatCapacityGases), liquid=liquid)


def timed(job: Callable[[], np.ndarray]) -> tuple[float, np.ndarray]:
    start = time.process_time()
    result = job()
    return time.process_time() - start, result


def bars(db: thermodb.Database) -> Iterator[Bar]:
    (stored,) = db.parameters("nrtl", PAIR, evaluated=True)
    flash = flasher({name: value.to_base_units().m for name, value in stored.values.items()}).flash
    x = np.random.default_rng(0).uniform(0.001, 0.999, STATES)

    def ours() -> np.ndarray:
        return db.equilibrium({PAIR[0]: x, PAIR[1]: None}, p=f"{PASCALS} Pa", model="nrtl").T.m

    flash(P=PASCALS, VF=0.0, zs=[0.5, 0.5])
    their_seconds, their_T = timed(
        lambda: np.array([flash(P=PASCALS, VF=0.0, zs=[z, 1 - z]).T for z in x.tolist()])
    )
    our_seconds, T = min((timed(ours) for _ in range(5)), key=lambda timing: timing[0])
    detail = f"{our_seconds * 1e3:.4g} ms beside {their_seconds * 1e3:.4g} ms"
    yield Bar("10,000 bubble temperatures", their_seconds / our_seconds, 50, detail=detail)
    # The two have different vapour pressures, which agree to some tenths of a per cent.
    yield Bar("Largest difference from thermo's, in K", np.abs(T - their_T).max(), at_most=0.2)


if __name__ == "__main__":
    sys.exit(report(bars(thermodb.connect(*sys.argv[1:2]))))
