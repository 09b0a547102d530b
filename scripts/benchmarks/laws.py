"""Checks random answers from the whole library against laws that need no reference value.

    python -m scripts.benchmarks.laws [--seed 1] [--count 300] [LAW ...]

It prints the worst misses of each law. `tests/laws` runs a small sweep with other seeds.
"""

import argparse
import random
import warnings
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np

import thermodb

# Each property that is asked for, and the one whose datasets give the systems and their states.
MEASURED_AS = {
    **{name: name for name in ("density", "viscosity", "speed_of_sound", "refractive_index")},
    **{name: name for name in ("surface_tension", "molar_heat_capacity", "thermal_conductivity")},
    **{name: name for name in ("relative_permittivity", "excess_molar_enthalpy")},
    **dict.fromkeys(("molar_volume", "excess_molar_volume", "thermal_expansion"), "density"),
    "isothermal_compressibility": "speed_of_sound",
    "isentropic_compressibility": "speed_of_sound",
    "kinematic_viscosity": "viscosity",
}
ROUNDING = 1e-6  # relative tolerance between two ways of calculating the same number
STEP = 1e-4  # the smallest relative jump that counts; a value moves less within a range's end tolerance
SLOPES = ("thermal_expansion", "isothermal_compressibility")
EXCESS_SIZE = {"excess_molar_volume": 1.0, "excess_molar_enthalpy": 1e3}  # least scale of a relative miss


@dataclass(frozen=True)
class Question:
    prop: str
    names: tuple[str, ...]
    x: tuple[Any, ...]
    T: Any
    p_MPa: Any
    extrapolate: bool
    predict: bool

    def __str__(self) -> str:
        mixture = " ".join(f'"{name}={x:.10g}"' for name, x in zip(self.names, self.x, strict=True))
        flags = " --extrapolate" if self.extrapolate else ""
        if not self.predict:
            flags += " --no-predict"
        return f"{self.prop} {mixture} -T {self.T:.8g} -p {self.p_MPa:.8g}MPa{flags}"

    def ask(self, db: thermodb.Database) -> Any:
        """The result, or None if it is refused."""
        mixture = dict(zip(self.names, self.x, strict=True))
        options = {"extrapolate": self.extrapolate, "predict": self.predict}
        try:
            return db.calculate(self.prop, mixture, T=self.T, p=_megapascal() * self.p_MPa, **options)
        except (thermodb.NoDataError, thermodb.OutOfRangeError):
            return None

    def with_share(self, name: str, share: Any) -> "Question":
        return replace(self, names=(*self.names, name), x=(*(x * (1.0 - share) for x in self.x), share))

    def without_last(self) -> "Question":
        return replace(self, names=self.names[:-1], x=tuple(x / sum(self.x[:-1]) for x in self.x[:-1]))

    def size(self, value: Any) -> Any:
        return np.maximum(np.abs(value), EXCESS_SIZE.get(self.prop, 1e-300))


@cache
def _megapascal() -> Any:
    import pint

    return pint.Quantity(1.0, "MPa")


@cache
def _datasets(db: thermodb.Database, prop: str, size: int) -> list[tuple[tuple[str, ...], Any]]:
    """One dataset of each system, so that the much measured solvents are drawn no more often than others."""
    systems = {}
    for row in _listed(db, prop):
        names = [
            name for name in (row.component_1, row.component_2, row.component_3) if isinstance(name, str)
        ]
        if len(names) == size:
            systems[tuple(sorted(names))] = row
    return sorted(systems.items())


@cache
def _listed(db: thermodb.Database, prop: str) -> list[Any]:
    datasets = db.datasets(prop).dropna(subset="T_min_K")
    return list(datasets.sort_values(["T_min_K", "T_max_K", "p_max_MPa"]).itertuples())


def draw_question(db: thermodb.Database, draw: random.Random, size: int, prop: str | None = None) -> Question:
    """In or around a dataset's range. Every third system has one component swapped, and so is predicted."""
    prop = prop or draw.choice([name for name in MEASURED_AS if size > 1 or name not in EXCESS_SIZE])
    system, row = draw.choice(_datasets(db, MEASURED_AS[prop], size) or _datasets(db, "density", size))
    names, swapped = draw.sample(system, size), draw.random() < 1 / 3
    if swapped and (other := draw.choice(draw.choice(_datasets(db, "density", 2))[0])) not in names:
        names[0] = other
    extrapolate = draw.random() < 0.5
    beyond = 50.0 if extrapolate else 0.0
    T = round(draw.uniform(row.T_min_K - beyond, row.T_max_K + beyond), 2)
    p = row.p_max_MPa if row.p_max_MPa > 1 else 40.0 if extrapolate and draw.random() < 0.3 else 0.0
    amounts = [draw.uniform(0.05, 1.0) ** draw.choice([1, 3]) for _ in names]
    x = tuple(amount / sum(amounts) for amount in amounts)
    p_MPa = round(draw.uniform(0.1, p), 3) if p else 0.101325
    return Question(prop, tuple(names), x, max(T, 50.0), p_MPa, extrapolate, swapped or draw.random() < 0.7)


@dataclass(frozen=True)
class Outcome:
    question: Question
    miss: float  # as a share of the value; zero where the law holds
    detail: str = ""


def _uncertainty(result: Any) -> float:
    return float(np.nan_to_num(result.to_dict()["uncertainty"] or 0.0))


def _brief(result: Any) -> str:
    if result is None:
        return "a refusal"
    return f"{result.value.m:.7g} ± {_uncertainty(result):.2g} ({result.model}, {result.evidence})"


def _apart(question: Question, value: Any, other: Any, allowed: float = ROUNDING) -> float:
    share = float(np.max(np.abs(value - other) / question.size(other)))
    return share if share > allowed else 0.0


def smaller_system(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """As a component vanishes, a binary meets its pure liquid and a ternary its binary."""
    whole = draw_question(db, draw, draw.choice([2, 2, 3]))
    smaller = whole.without_last()
    # Just above the trace threshold, so that the mixture's own equation is used.
    dilute = smaller.with_share(whole.names[-1], 2e-8)
    if (expected := smaller.ask(db)) is None or (result := dilute.ask(db)) is None:
        return None
    miss = _apart(whole, result.value.m, expected.value.m, 1e-3 if whole.prop == "surface_tension" else STEP)
    return Outcome(dilute, miss, f"{_brief(result)} for {_brief(expected)}")


def trace(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """A zero fraction or a trace of a further component changes nothing."""
    whole = draw_question(db, draw, draw.choice([2, 3]))
    smaller = whole.without_last()
    if (expected := smaller.ask(db)) is None:
        return None
    traced = smaller.with_share(whole.names[-1], draw.choice([0.0, 1e-9]))
    return _same(traced, traced.ask(db), expected)


def _same(question: Question, result: Any, expected: Any) -> Outcome:
    detail = f"{_brief(result)} for {_brief(expected)}"
    if result is None or expected is None:
        return Outcome(question, float(result is not expected), detail)
    miss = _apart(question, result.value.m, expected.value.m)
    if expected.value.m == 0:  # a pure liquid's excess is zero by definition, with no evidence to compare
        return Outcome(question, miss, detail)
    labels = {(answer.evidence, answer.suspect) for answer in (result, expected)}
    u, u_expected = _uncertainty(result), _uncertainty(expected)
    uncertain = abs(u - u_expected) > 1e-3 * u_expected + ROUNDING * question.size(expected.value.m)
    return Outcome(question, miss or (ROUNDING if len(labels) > 1 or uncertain else 0.0), detail)


def order(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """The order of the components changes neither value nor uncertainty nor evidence."""
    question = draw_question(db, draw, draw.choice([2, 2, 3]))
    reordered = replace(question, names=question.names[::-1], x=question.x[::-1])
    result, expected = reordered.ask(db), question.ask(db)
    return None if result is expected is None else _same(reordered, result, expected)


def no_step(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """Values are continuous in T, p and x. Zooming in on the sharpest change tells a step from a bend."""
    question = draw_question(db, draw, draw.choice([1, 1, 2, 2, 3]))
    along = draw.choice("Tpx" if len(question.names) > 1 else "TTp")

    def at(position: Any) -> Question:
        if along == "x":
            return question.without_last().with_share(question.names[-1], position)
        return replace(question, T=position) if along == "T" else replace(question, p_MPa=position)

    low, high = {"T": (question.T - 30, question.T + 30), "p": (0.1, question.p_MPa + 30), "x": (0.0, 1.0)}[
        along
    ]
    for _ in range(4):
        positions = np.linspace(low, high, 101)
        if (result := replace(at(positions), extrapolate=True).ask(db)) is None:
            return None
        changes = np.diff(result.value.m)
        around = np.concatenate([changes[1:2], changes, changes[-2:-1]])
        jumps = np.abs(changes - (around[:-2] + around[2:]) / 2) / question.size(result.value.m[1:])
        place = int(np.argmax(jumps))
        if jumps[place] < STEP:
            return Outcome(question, 0.0)
        low, high = positions[max(place - 1, 0)], positions[min(place + 2, 100)]
    before, after = (at(float(position)).ask(db) for position in positions[place : place + 2])
    if before is None or after is None:
        return Outcome(question, 0.0)
    # A mixture's density may bend where an input's measurements end, and its slope then has a small step.
    allowed = _uncertainty(before) / abs(before.value.m) if question.prop in SLOPES else 0.0
    miss = _apart(question, after.value.m, before.value.m, max(allowed, STEP))
    return Outcome(at(float(positions[place])), miss, f"in {along}: {_brief(before)} to {_brief(after)}")


def compressibilities(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """κ_T ≥ κ_S > 0."""
    question = draw_question(db, draw, draw.choice([1, 1, 2]), draw.choice(["density", "speed_of_sound"]))
    question = replace(question, prop="isothermal_compressibility")
    isothermal, isentropic = question.ask(db), replace(question, prop="isentropic_compressibility").ask(db)
    if isothermal is None:
        return None
    # No liquid is stiffer than mercury, at 4e-5 / MPa.
    least = 4e-5 if isentropic is None else isentropic.value.m
    miss = max(1.0 - isothermal.value.m / least, 0.0) if least > 0 else 1.0
    return Outcome(question, miss, f"{_brief(isothermal)} and {_brief(isentropic)}")


def arrays(db: thermodb.Database, draw: random.Random) -> Outcome | None:
    """An array gives what its states give singly, and `function` what `calculate` gives."""
    question = draw_question(db, draw, draw.choice([1, 2, 2, 3]))
    singles = [replace(question, T=question.T + change) for change in (0.0, -12.0, 25.0)]
    if len(question.names) > 1:
        singles += [question.without_last().with_share(question.names[-1], share) for share in (0.0, 0.004)]
    answered = [(single, result) for single in singles if (result := single.ask(db)) is not None]
    if not answered:
        return None
    singles, results = [single for single, _ in answered], [result for _, result in answered]
    T, x = np.array([single.T for single in singles]), np.array([single.x for single in singles]).T
    if (together := replace(question, T=T, x=tuple(x)).ask(db)) is None:
        return Outcome(question, 1.0, "the array is refused")
    expected = np.array([result.value.m for result in results])
    options = {"extrapolate": question.extrapolate, "predict": question.predict}
    try:
        function = db.function(question.prop, list(question.names), **options)
    except thermodb.NoDataError:  # it needs something of the whole system
        return Outcome(question, _apart(question, together.value.m, expected))
    in_si, p = (1.0 * together.value.u).to_base_units().m, question.p_MPa * 1e6
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RuntimeWarning)
        try:
            on_floats = np.array([function(single.T, p, *single.x[:-1]) for single in singles]) / in_si
            on_arrays = function(T, p, *x[:-1]) / in_si
        except thermodb.OutOfRangeError as error:
            return Outcome(question, 1.0, f"function: {error}")
    ways = np.array([together.value.m, on_floats, on_arrays])
    return Outcome(question, _apart(question, ways, expected), f"{ways.tolist()} for {expected}")


Law = Callable[[thermodb.Database, random.Random], Outcome | None]
LAWS: dict[str, Law] = {
    law.__name__: law for law in (smaller_system, trace, order, no_step, compressibilities, arrays)
}


def sweep(db: thermodb.Database, law: str, seed: int, count: int) -> Iterator[Outcome]:
    """`count` draws, without those that are refused."""
    for number in range(count):
        if outcome := LAWS[law](db, random.Random(f"{law} {seed} {number}")):
            yield outcome


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("laws", nargs="*", metavar="LAW", help=", ".join(LAWS))
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=300, help="draws for each law")
    parser.add_argument("--worst", type=int, default=10, help="misses to print for each law")
    options, db = parser.parse_args(), thermodb.connect()
    for law in options.laws or LAWS:
        outcomes = sorted(sweep(db, law, options.seed, options.count), key=lambda outcome: -outcome.miss)
        misses = [outcome for outcome in outcomes if outcome.miss]
        gross = sum(outcome.miss > 0.01 for outcome in misses)
        print(f"{law}: {len(misses)} of {len(outcomes)} miss, {gross} by over 1 %", flush=True)
        for outcome in misses[: options.worst]:
            print(f"  {outcome.miss:.2g}  {outcome.question}\n      {outcome.detail}", flush=True)


if __name__ == "__main__":
    main()
