"""The evaluated sets as examples to learn from: a few values each, at states that were measured."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE, State
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.evaluations import Evaluations
from thermodb.evaluation.prediction.activity import by_unifac
from thermodb.evaluation.prediction.learnt import columns_of
from thermodb.evaluation.prediction.tasks import ENTHALPY, GIBBS, T0, TASKS, Task
from thermodb.models.constants import R
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.predictors import Predictors
from thermodb.store.stored import Members, StoredSet

_FRACTIONS = np.array([0.08, 0.35, 0.65, 0.92])
_T, _VAPOR_T, _HIGHEST_PA = (240.0, 450.0), (240.0, 600.0), 60e6  # few liquids have data beyond these
_SHOWS_A_SLOPE_K = 9.0


class Example(NamedTuple):
    task: Task
    keys: list[str]
    columns: Array
    papers: frozenset[str]


def _temperatures(region: Region, limits: tuple[float, float] = _T) -> Array:
    """Up to three in the measured range: the nearest to T0, the ends far from that, and maybe the middle."""
    low, high = max(region.measured_T[0], limits[0]), min(region.measured_T[1], limits[1])
    near = float(np.clip(T0, low, high))
    ends = [end for end in (high, low) if abs(end - near) >= _SHOWS_A_SLOPE_K]
    middle = [(low + high) / 2] if len(ends) == 1 and high - low > 45 else []
    return np.round([near, *ends, *middle] if low <= high else [])


def _of_pure(task: Task, correlation: Correlation, volume: float, boiling: float) -> Array:
    region, vapor = correlation.region, task.property == "vapor_pressure"
    T = _temperatures(region, _VAPOR_T if vapor else (_T[0], min(_T[1], boiling + 40)))
    p = np.full(len(T), ATMOSPHERE)
    if correlation.knows_pressure and len(T) and region.measured_p[1] > 5e6:
        compressed_T = np.array([T.min(), T.max(), T.mean().round()])
        highest = np.minimum(region.highest_p(compressed_T), _HIGHEST_PA) * np.array([1.0, 1.0, 0.5])
        T, p = np.append(T, compressed_T), np.append(p, np.maximum(highest.round(-6), 1e6))
    target = np.log(correlation.values(State(T, p, (T**0,))))
    return np.column_stack([columns_of(T, p, 1.0, task.baseline(correlation.compounds[0], volume)), target])


def _states(region: Region, skew: float) -> tuple[Array, Array, Array]:
    """T, z1 and x1: the measured compositions at one temperature, and the middle one at the others."""
    stretches = [x * np.exp(skew) / (x * np.exp(skew) + 1.0 - x) for x in map(np.array, region.x)]
    # Stay a tenth of the range inside its ends, unless an end is a pure liquid.
    inner = [(a + 0.1 * (b - a) if a > 0 else a, b - 0.1 * (b - a) if b < 1 else b) for a, b in stretches]
    z = np.unique([np.clip(_FRACTIONS, a, b).round(3) for a, b in inner if b > 0.005 and a < 0.995])
    if not len(T := _temperatures(region)) or not len(z):
        return T[:0], T[:0], T[:0]
    T, z = np.append([T[0]] * len(z), T[1:]), np.append(z, [z[np.argmin(np.abs(z - 0.5))]] * (len(T) - 1))
    return T, z, z / (z + (1.0 - z) * np.exp(skew))


def _of_pair(task: Task, correlation: Correlation, volumes: list[float]) -> Array:
    T, z, x = _states(correlation.region, task.skew(volumes))
    state = State(T, np.full(len(T), max(correlation.region.measured_p[0], ATMOSPHERE)), (x, 1.0 - x))
    excess = correlation.values(state) / (R if task.property == ENTHALPY else 1.0)
    if not correlation.prop.excess:
        first, second = (correlation.roles[f"pure_{n}"].values(state.pure()) for n in (1, 2))
        by_mole = correlation.prop.mixing == "molar"
        excess = (
            excess - x * first - (1 - x) * second
            if by_mole
            else np.log(excess / first**z / second ** (1 - z))
        )
    return np.column_stack([columns_of(T, fraction=z), excess / (z * (1.0 - z)) / task.unit(volumes)])


def _of_activity(task: Task, stored: StoredSet, volumes: list[float]) -> Array:
    assert stored.region is not None
    T, z, x = _states(stored.region, task.skew(volumes))
    gibbs = ACTIVITY_MODELS[stored.model].binary(stored.si).gibbs(T, (x, 1.0 - x)) / (R * T)
    return np.column_stack([columns_of(T, fraction=z), gibbs / (z * (1.0 - z))])


def _of_solution(correlation: Correlation) -> tuple[Array, bool]:
    """The example's columns, and whether the solvent is the second compound."""
    ((role, solvent),), (first, second) = correlation.roles.items(), correlation.masses
    swapped = role == "pure_2"
    x = np.array(correlation.region.x[0 if swapped else -1])
    w = x * first / (x * first + (1.0 - x) * second)
    low, high = np.sort(w if swapped else 1.0 - w)
    T = _temperatures(correlation.region)
    T = np.append(T[:1], T[:2])
    w = (low + (min(high, 0.5) - low) * np.array([0.3, 0.8, 0.8]))[: len(T) if low < 0.3 else 0].round(4)
    T, w1 = T[: len(w)], w if swapped else 1.0 - w
    x = w1 / first / (w1 / first + (1.0 - w1) / second)
    state = State(T, np.full(len(T), max(correlation.region.measured_p[0], ATMOSPHERE)), (x, 1.0 - x))
    target = np.log(correlation.values(state) / solvent.values(state.pure())) / w
    return np.column_stack([columns_of(T, fraction=w), target]), swapped


def _sorted(task: Task, keys: list[str], columns: Array, papers: frozenset[str]) -> Example:
    if keys[0] > keys[1]:
        columns[:, 2] = 1.0 - columns[:, 2]
    return Example(task, sorted(keys), columns, papers)


def _with_unifac(example: Example, predictors: Predictors) -> Iterator[Example]:
    task, keys, columns, papers = example
    yield example
    if (unifac_task := TASKS.get(("unifac", task.property))) and (model := predictors.unifac(keys)):
        skew, columns = task.skew(predictors.volumes(keys)), columns.copy()
        columns[:, 3] = by_unifac(model, task.property, columns[:, 0], columns[:, 2], skew)
        yield Example(unifac_task, keys, columns, papers)


def examples_of_system(
    evaluations: Evaluations, members: Members, keys: dict[int, str], predictors: Predictors
) -> Iterator[Example]:
    """`keys` maps compound ids to library keys."""

    def about(stored: StoredSet) -> tuple[list[str], list[float], frozenset[str]]:
        system_keys = [keys[compound.id] for compound in stored.compounds]
        papers = frozenset(source.key for source in evaluations.papers(stored) if source.kind != "cited")
        return system_keys, predictors.volumes(system_keys), papers

    for name, correlation in evaluations.of(members).items():
        if any(part.stored.status == "suspect" for part in (correlation, *correlation.parts)):
            continue
        system_keys, volumes, papers = about(correlation.stored)
        if len(members) == 1 and (task := TASKS.get(("pure", name))):
            boiling = evaluations.constant("normal_boiling_temperature", correlation.compounds[0]) or np.inf
            yield Example(task, system_keys, _of_pure(task, correlation, volumes[0], boiling), papers)
        elif correlation.stored.model == "solution":
            if correlation.parts and (task := TASKS.get(("solution", name))):
                columns, swapped = _of_solution(correlation)
                yield Example(task, system_keys[:: -1 if swapped else 1], columns, papers)
        elif len(members) == 2 and name != GIBBS and (task := TASKS.get(("pair", name))):
            yield from _with_unifac(
                _sorted(task, system_keys, _of_pair(task, correlation, volumes), papers), predictors
            )
    sets = evaluations.activity_sets(members) if len(members) == 2 else []
    for stored in sorted(
        (candidate for candidate in sets if candidate.status != "suspect"),
        key=lambda candidate: candidate.reported["rank"].value,
    )[:1]:
        (system_keys, volumes, papers), task = about(stored), TASKS["pair", GIBBS]
        columns = _of_activity(task, stored, volumes)
        yield from _with_unifac(_sorted(task, system_keys, columns, papers), predictors)
