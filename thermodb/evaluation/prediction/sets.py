"""Predictions as parameter sets: of a pure liquid, a pair's excess, and what a solute adds to a solvent.

The prediction is taken on a grid of states, and an evaluated set's equation is fitted to that.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Figure, molar_masses
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.core.units import si_unit
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.fitted import draft
from thermodb.evaluation.mixtures import rule_of
from thermodb.evaluation.prediction import thresholds
from thermodb.evaluation.prediction.learnt import Prediction, columns_of, predicted
from thermodb.evaluation.prediction.tasks import GIBBS, T0, TASKS, VOLUME
from thermodb.evaluation.prediction.thresholds import BEYOND_NEIGHBOURS_K
from thermodb.evaluation.thresholds import LOW_PRESSURE, MIXTURE_SPREAD_OF_SPREAD
from thermodb.models.excess.mixing import STIFFNESS
from thermodb.store.catalog import Catalog
from thermodb.store.stored import ACTIVITY, NEAREST, StoredSet

_REASON = "It is predicted from similar systems, and no measurement tests it."
_LEARNT_FROM = {GIBBS: (ACTIVITY,), VOLUME: (VOLUME, "density")}  # the sets' properties, where not the task's
_PURE_STEP_K, _PURE_NODES = 5.0, 7
_NODES_T, _NODES_Z = np.array([260.0, 298.15, 340.0, 400.0]), np.linspace(0.04, 0.96, 9)
# Each term's powers of the composition and of the temperature.
_PAIR_TERMS = [(k, j) for k in range(5) for j in range(3) if k + 2 * j < 5]
_SOLUTION_TERMS = [(1, 0), (2, 0), (3, 0), (1, 1)]


def _least_squares(design: Array, targets: Array, errors: Array) -> tuple[Array, Array]:
    """The coefficients that come closest to the targets, and how each error moves them."""
    sizes = np.linalg.norm(design, axis=0)
    gain = np.linalg.pinv(design / sizes) / sizes[:, None]
    return gain @ targets, gain @ errors


def as_predicted(
    catalog: Catalog,
    stored: StoredSet,
    errors: Mapping[str, Array],
    spread: Figure,
    predictions: Sequence[Prediction],
) -> StoredSet:
    """The set with its covariance and the nearest measured systems, whose main papers it cites.

    `errors` has each fitted parameter's changes under the independent errors of the prediction.
    """
    names, papers = [], []
    for prediction in predictions:
        name = prediction.task.property
        for keys in prediction.nearest:
            ids = [catalog.predictors.structures[key].compound_id for key in keys]
            names.append(" + ".join(compound.name for compound in catalog.compounds_by_id(ids).values()))
            (sets,) = catalog.evaluated_sets([tuple(sorted(ids))]).values()
            examples = [s for s in sets if s.in_library and s.property in _LEARNT_FROM.get(name, (name,))]
            papers += [paper for example in examples for paper in example.fitted_to][:1]
    nearest = "; ".join(dict.fromkeys(names))
    on_unifac = any(prediction.task.kind == "unifac" for prediction in predictions)
    baseline = ", as a correction to Dortmund UNIFAC" if on_unifac else ""
    covariance = {(a, b): float(errors[a] @ errors[b]) for a, b in combinations_with_replacement(errors, 2)}
    return replace(
        stored,
        values={
            name: replace(figure, uncertainty=covariance.get((name, name), 0.0) ** 0.5 or None)
            for name, figure in stored.values.items()
        },
        covariance=covariance,
        reported={"spread": spread},
        conventions=stored.conventions | {NEAREST: nearest},
        fitted_to=tuple(dict.fromkeys(papers)),
        status="unchecked",
        status_reason=_REASON,
        note=f"Predicted{baseline}. The nearest measured systems are {nearest}.",
    )


def predicted_pure(
    catalog: Catalog, name: str, compound: Compound, key: str, boiling: float | None
) -> Correlation | None:
    """Over the temperatures where the prediction is reliable. `boiling` is the evaluated point, in K."""
    predictors, task = catalog.predictors, TASKS.get(("pure", name))
    if not task or predictors.has_solid([key]) or not (prediction := predicted(predictors, task, (key,))):
        return None
    prop, structure = PROPERTIES[name], predictors.structures[key]
    measured_T = prediction.neighbours[:, 0]
    low, high = measured_T.min() - BEYOND_NEIGHBOURS_K, measured_T.max() + BEYOND_NEIGHBOURS_K
    if name != "vapor_pressure":
        high = min(high, boiling + thresholds.ABOVE_BOILING_K if boiling else structure.boiling_point)
    T = np.arange(_PURE_STEP_K * (low // _PURE_STEP_K), high, _PURE_STEP_K)
    T = T[np.flatnonzero(prediction.is_reliable(columns_of(T)))]
    if len(T) < 2 or np.ptp(T) < thresholds.LEAST_PREDICTED_SPAN_K:
        return None
    span, T = (float(T[0]), float(T[-1])), np.linspace(T[0], T[-1], _PURE_NODES)
    logs, errors = prediction.at(columns_of(T, baseline=task.baseline(compound, structure.volume)))
    if prop.logarithmic:
        model, design, targets = "dippr101", np.column_stack([T**0, 1.0 / T, np.log(T)]), logs
    else:
        model, design, targets = "dippr100", np.vander(T, 4, increasing=True), np.exp(logs)
        errors = errors * targets[:, None]
    values, changes = (
        dict(zip("ABCD", rows, strict=False)) for rows in _least_squares(design, targets, errors)
    )
    highest, variant = 1e6 * prediction.neighbours[:, 1].max(), None
    if highest > LOW_PRESSURE:
        T, p, variant = np.tile(T, 2), np.repeat([highest / 2, highest], _PURE_NODES), "pressure_series"
        L = np.log((STIFFNESS + p) / (STIFFNESS + ATMOSPHERE))
        effect = map(np.subtract, prediction.at(columns_of(T, p)), prediction.at(columns_of(T)))
        terms, term_changes = _least_squares(np.column_stack([L, L * (T - T0) / 100.0, L * L]), *effect)
        values.update(zip(("P10", "P11", "P20"), terms, strict=True), B0=np.log(STIFFNESS / 1e6), T0=T0)
        changes.update(zip(("P10", "P11", "P20"), term_changes, strict=True))
    p_span = (ATMOSPHERE, highest if variant else ATMOSPHERE)
    region = Region(span, p_span, span, (0.0, max(highest, LOW_PRESSURE)), hottest_in_air=span[1])
    numbers = {letter: float(value) for letter, value in values.items()}
    stored = draft(prop, [compound], model, variant, numbers, region).stored
    spread = Figure(prop.spread_in([compound]), "1")
    return Correlation(as_predicted(catalog, stored, changes, spread, [prediction]))


def _mixture_region(x: tuple[float, float], highest_p: float) -> Region:
    T = thresholds.PREDICTED_EXCESS_K
    return Region(T, (ATMOSPHERE, ATMOSPHERE), T, (0.0, highest_p), (x,))


def predicted_pair(
    catalog: Catalog, name: str, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """`keys` are sorted. Unless the property is an excess, the set still needs its pure liquids."""
    predictors, task = catalog.predictors, TASKS.get(("pair", VOLUME if name == "density" else name))
    if not task or predictors.has_solid(keys) or not molar_masses(compounds):
        return None
    prediction = predicted(predictors, task, tuple(keys))
    if not prediction or not prediction.is_reliable(columns_of(np.array([T0]), fraction=0.5)).all():
        return None
    prop, volumes = PROPERTIES[name], predictors.volumes(keys)
    T, z = (axis.ravel() for axis in np.meshgrid(_NODES_T, _NODES_Z))
    design = np.column_stack([(2.0 * z - 1.0) ** k * ((T - T0) / 100.0) ** j for k, j in _PAIR_TERMS])
    targets, errors = prediction.at(columns_of(T, fraction=z))
    numbers, changes = _least_squares(design, task.unit(volumes) * targets, task.unit(volumes) * errors)
    names = [f"A{k}{j}0" for k, j in _PAIR_TERMS]
    values = dict(zip(names, numbers.tolist(), strict=True)) | {"skew": task.skew(volumes), "T0": T0}
    region = _mixture_region((0.0, 1.0), thresholds.PREDICTED_EXCESS_PA)
    stored = draft(prop, compounds, "skewed_redlich_kister", rule_of(prop, compounds), values, region).stored
    spread = Figure(MIXTURE_SPREAD_OF_SPREAD * prop.spread, "1")
    if prop.excess:
        spread = Figure(prop.floor, si_unit(prop.unit))
    return as_predicted(catalog, stored, dict(zip(names, changes, strict=True)), spread, [prediction])


def predicted_solution(
    catalog: Catalog, name: str, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """The solvent comes first. It holds up to similar solutions' concentrations, while it is reliable."""
    masses, task = molar_masses(compounds), TASKS.get(("solution", name))
    if not masses or not (prediction := predicted(catalog.predictors, task, tuple(keys))):
        return None
    measured_w = float(np.quantile(prediction.neighbours[:, 2], thresholds.SOLUTE_QUANTILE))
    most_w = min(measured_w / thresholds.SOLUTE_RANGE_SHARE, thresholds.MOST_PREDICTED_SOLUTE)
    w = most_w * np.geomspace(0.02, 1.0, 30)
    reliable = np.logical_and.accumulate(prediction.is_reliable(columns_of(np.array([T0]), fraction=w)))
    if not reliable.any():
        return None
    highest_w = float(w[reliable][-1])
    T, w = (axis.ravel() for axis in np.meshgrid(_NODES_T[:3], highest_w * _NODES_Z))
    design = np.column_stack([w ** (k - 1) * ((T - T0) / 100.0) ** j for k, j in _SOLUTION_TERMS])
    numbers, changes = _least_squares(design, *prediction.at(columns_of(T, fraction=w)))
    names, prop = [f"C{k}{j}0" for k, j in _SOLUTION_TERMS], PROPERTIES[name]
    values = dict(zip(names, numbers.tolist(), strict=True))
    values |= {"skew": float(np.log(masses[0] / masses[1])), "T0": T0}
    lowest_x = 1.0 / (1.0 + highest_w / (1.0 - highest_w) * masses[0] / masses[1])  # of the solvent
    region = _mixture_region((round(lowest_x, 6), 1.0), thresholds.PREDICTED_SOLUTION_PA)
    stored = draft(prop, compounds, "solution", "logarithmic", values, region).stored
    spread = Figure(MIXTURE_SPREAD_OF_SPREAD * prop.spread, "1")
    stored = as_predicted(catalog, stored, dict(zip(names, changes, strict=True)), spread, [prediction])
    return replace(stored, note=f"{stored.note} Whether so much {compounds[1].name} dissolves is not known.")


def on_parts(stored: StoredSet, parts: Sequence[Correlation]) -> Correlation | None:
    """A predicted set built on these pure liquids, over the range that they share."""
    assert stored.region is not None
    lows, highs, pressures = zip(Correlation(stored).limits, *(part.limits for part in parts), strict=True)
    low, high, highest_p = max(lows), min(highs), min(pressures)
    if low > high:
        return None
    region = replace(stored.region, T=(low, high), p=(0.0, highest_p))
    stored = replace(stored, region=region, T_min=low, T_max=high, p_max=highest_p / 1e6)
    if parts:
        roles = " ".join(role_of(part.compounds, stored.compounds) for part in parts)
        stored.conventions = stored.conventions | {"requires": roles}
    return Correlation(stored, parts)
