"""Calculations beside chemicals, thermo, CoolProp and SciPy.

Ours and the peer take turns, and the quickest round of each counts. Whole processes run from compiled
bytecode, as after `pip install`.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
import pint
import thermo
from bars import Bar, report
from CoolProp import CoolProp
from eras_by_scipy import excess_enthalpy

import thermodb

Job = Callable[[], object]

PAIR = ["benzene", "cyclohexane"]
STATES = 100_000
CALC = ["calc", "viscosity", "water=0.7", "ethylene glycol", "--basis", "mass", "-T", "20C"]
UNMEASURED = ["calc", "viscosity", "hexylamine=0.5", "toluene", "-T", "20C"]
LOOKUP = "import chemicals; print(chemicals.Tc('71-43-2'))"
MIXTURE = f"import CoolProp, thermo; print(thermo.Mixture({PAIR}, zs=[0.4, 0.6], T=313.15, P=25e6).rho)"


def _seconds(job: Job, calls: int) -> float:
    start = time.perf_counter()
    for _ in range(calls):
        job()
    return (time.perf_counter() - start) / calls


def race(name: str, ours: Job, peer: Job, bar: float, *, calls: int = 1, rounds: int = 7) -> Bar:
    times = [(_seconds(ours, calls), _seconds(peer, calls)) for _ in range(rounds)]
    mine, theirs = np.min(times, axis=0)
    return Bar(name, theirs / mine, bar, detail=f"{mine * 1e3:.4g} ms beside {theirs * 1e3:.4g} ms")


def processes(scratch: str) -> Iterator[Bar]:
    environment = {**os.environ, "PYTHONPYCACHEPREFIX": f"{scratch}/bytecode"}
    for name in ("PYTHONDONTWRITEBYTECODE", "THERMODB_URL"):
        environment.pop(name, None)

    def run(*command: str | Path, cache: str = scratch, **variables: str) -> None:
        variables["THERMODB_CACHE_DIR"] = cache
        subprocess.run(command, env=environment | variables, cwd=scratch, check=True, capture_output=True)

    def from_wheel(*arguments: str) -> None:
        """Each run is a first use, since it gets a cache of its own."""
        run(
            wheel / "bin" / "thermodb", *arguments, cache=tempfile.mkdtemp(dir=scratch), PYTHONPATH=str(wheel)
        )

    wheel, python = Path(scratch) / "wheel", partial(run, sys.executable, "-c")
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--target", wheel, Path(__file__).parents[2])
    calc = partial(run, Path(sys.executable).with_name("thermodb"), *CALC)
    yield race("calc / chemicals", calc, partial(python, LOOKUP), 1.5, rounds=15)
    predict = partial(run, Path(sys.executable).with_name("thermodb"), *UNMEASURED)
    yield race("calc, predicted / measured", predict, calc, 0.5)
    yield race(
        "calc, first use of a wheel / thermo.Mixture", partial(from_wheel, *CALC), partial(python, MIXTURE), 1
    )


def one_state(db: thermodb.Database) -> Iterator[Bar]:
    yield race(
        "db.function / PropsSI",
        partial(db.function("density", PAIR), 313.15, 25e6, 0.4),
        partial(CoolProp.PropsSI, "D", "T", 313.15, "P", 25e6, "Benzene"),
        2,
        calls=2000,
    )

    volume = thermo.Mixture(["ethanol", "water"], zs=[0.4, 0.6]).VolumeLiquidMixture
    ours, temperatures = db.function("density", ["ethanol", "water"]), np.linspace(290, 330, 1000).tolist()
    yield race(
        "db.function / thermo's VolumeLiquidMixture",
        lambda: [ours(T, 101325.0, 0.4) for T in temperatures],
        lambda: [volume(T, 101325.0, [0.4, 0.6], [0.63, 0.37]) for T in temperatures],
        1,
    )

    def calculate() -> object:
        result = db.calculate("density", {"benzene": 0.4, "cyclohexane": None}, T="40 °C", p="250 bar")
        return result.value, result.uncertainty

    def mixture() -> object:
        return thermo.Mixture(PAIR, zs=[0.4, 0.6], T=313.15, P=25e6).rho

    yield race("db.calculate / a new thermo.Mixture", calculate, mixture, 20, calls=100)


def many_densities(db: thermodb.Database) -> Iterator[Bar]:
    random = np.random.default_rng(0)
    T, p, x = random.uniform(299, 347, STATES), random.uniform(1e5, 30e6, STATES), random.random(STATES)
    benzene, states = CoolProp.AbstractState("HEOS", "Benzene"), np.column_stack([p, T]).tolist()

    def peer() -> None:
        for pressure, temperature in states:
            benzene.update(CoolProp.PT_INPUTS, pressure, temperature)
            benzene.rhomass()

    mixture = {"benzene": x, "cyclohexane": None}
    calculate = partial(db.calculate, "density", mixture, T=T, p=pint.Quantity(p, "Pa"))
    yield race("100,000 densities, calculate / AbstractState", calculate, peer, 10)
    function = partial(db.function("density", PAIR), T, p, x)
    yield race("100,000 densities, function / AbstractState", function, peer, 10)
    evaluated = partial(db.function("density", "toluene"), T, p)
    yield race("100,000 densities, the library / AbstractState", evaluated, peer, 50)


def many_eras_states(db: thermodb.Database) -> Iterator[Bar]:
    pair, x = ["methanol", "diethylamine"], np.random.default_rng(0).uniform(0.01, 0.99, STATES)
    sets = [db.parameters("eras", system, T=298.15)[0] for system in (*pair, pair)]
    A, B, cross = ({name: v.to_base_units().magnitude for name, v in one.values.items()} for one in sets)

    def ours() -> np.ndarray:
        mixture = {pair[0]: x, pair[1]: None}
        return db.calculate("excess_molar_enthalpy", mixture, T=298.15, model="eras").value.m_as("J/mol")

    def peer(fractions: np.ndarray = x) -> list[float]:
        return [excess_enthalpy(A, B, cross, share) for share in fractions.tolist()]

    np.testing.assert_allclose(ours()[:1000], peer(x[:1000]), rtol=1e-6)
    yield race("100,000 ERAS states / SciPy root finders", ours, peer, 50, rounds=3)


def measure() -> Iterator[Bar]:
    with tempfile.TemporaryDirectory() as scratch:
        yield from processes(scratch)
    with thermodb.connect() as db:
        for part in (one_state, many_densities, many_eras_states):
            yield from part(db)


if __name__ == "__main__":
    print("Times as fast as the peer:")
    sys.exit(report(measure()))
