"""Parameter sets from what a fit finds."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.properties import property_of
from thermodb.core.records import Figure
from thermodb.core.state import AIR_PRESSURES
from thermodb.core.text import listing
from thermodb.core.units import parse_unit
from thermodb.evaluation.fits.task import FitTask
from thermodb.fitting.fitter import Solution
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

# The units that papers print parameters in.
_USUAL = {"Pa": "MPa", "m3/mol": "cm3/mol", "m6": "L2", "m12": "L4"}
_OPTICAL = {"frequency": "MHz", "wavelength": "nm"}


def _unit(declared: str, property: str | None) -> str:
    for si, usual in _USUAL.items():
        declared = declared.replace(si, usual)
    return declared.format(F=property_of(property or "").unit)


def without_values(task: FitTask, group: Sequence[Observations]) -> StoredSet:
    """A set with the range of these points, of the source that gave most of them."""
    model = FORMS[task.model]
    assert model.fitting is not None
    found = [dataset for points in group for dataset in points.as_datasets()]
    counts = Counter(dataset.source for dataset in found for _ in range(len(dataset)))
    T, p = (np.concatenate([getattr(points.state, axis) for points in group]) for axis in "Tp")
    T = np.array([np.median(T)]) if "T" in model.fitting.by else T
    p = np.array(AIR_PRESSURES) if model.steps else p
    x = [float(np.median(column)) for column in group[0].state.x] if model.fixed_composition else []
    conventions = {**model.conventions, "fitted_to": ", ".join(one.key for one, _ in counts.most_common())}
    for name, unit in _OPTICAL.items():
        levels = np.unique(np.concatenate([dataset.condition(name) for dataset in found]))
        if len(levels) == 1 and np.isfinite(levels[0]):
            conventions[name] = f"{levels[0]:g} {unit}"
    return StoredSet(
        id=0,
        source=counts.most_common(1)[0][0],
        compounds=task.compounds,
        components=tuple(range(len(task.compounds))),
        model=task.model,
        property=None if model.fitting.joint else task.properties[0],
        values={},
        x=tuple(x) if len(x) > 1 else None,
        T_min=float(T.min()),
        T_max=float(T.max()),
        p_min=round(float(p.min()) / 1e6, 9),
        p_max=round(float(p.max()) / 1e6, 9),
        conventions=conventions,
        refit=True,
        dataset_ids=tuple(sorted({dataset.dataset_id for dataset in found})),
    )


def with_values(
    stored: StoredSet, solution: Solution, names: Mapping[str, str], held: Mapping[str, float]
) -> StoredSet:
    """`names` gives each of the set's parameters its name in the solution, which may have other sets' too."""
    model = FORMS[stored.model]
    declared = model.parameters[len(stored.compounds)]
    units = {name: _unit(unit, stored.property) for name, unit in declared.items()}
    factors = {name: parse_unit(unit).factor for name, unit in units.items()}
    places = {name: solution.names.index(key) for name, key in names.items() if key in solution.names}
    values = {**held, **{name: float(solution.values[i]) for name, i in places.items()}}
    covariance = {
        (a, b): float(solution.covariance[i, j]) / (factors[a] * factors[b])
        for (a, i), (b, j) in combinations_with_replacement(places.items(), 2)
    }
    figures = {
        name: Figure(values[name] / factors[name], unit, covariance.get((name, name), 0.0) ** 0.5 or None)
        for name, unit in units.items()
        if name in values
    }
    noted = [name for name in held if name not in model.held]
    return replace(
        stored, values=figures, covariance=covariance, note=f"Held: {listing(noted)}." if noted else None
    )
