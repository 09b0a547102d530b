"""A pair's excess term, or what a solute adds to its solvent, from similar systems'."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Figure, molar_masses
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.core.units import si_unit
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.fitted import draft
from thermodb.evaluation.mixtures import rule_of
from thermodb.evaluation.prediction.learnt import columns_of, predicted
from thermodb.evaluation.prediction.sets import as_predicted, projected
from thermodb.evaluation.prediction.tasks import T0, TASKS, VOLUME
from thermodb.store.catalog import Catalog
from thermodb.store.stored import StoredSet

# An excess changes slowly, so it is served as far as the examples go, and wherever its liquids are known.
_T, _HIGHEST_PA = (240.0, 450.0), 100e6
_NODES_T, _NODES_Z = np.array([260.0, 298.15, 340.0, 400.0]), np.linspace(0.04, 0.96, 9)
_TERMS = [(k, j) for k in range(5) for j in range(3) if k + 2 * j < 5]
_SOLUTION_TERMS = [(1, 0), (2, 0), (3, 0), (1, 1)]
_MOST_SOLUTE = 0.4  # by mass
_OF_SPREAD = 0.6  # of a pure liquid's, as for an evaluated mixture


def _region(x: tuple[float, float], highest: float) -> Region:
    return Region(_T, (ATMOSPHERE, ATMOSPHERE), _T, (0.0, highest), (x,))


def predicted_pair(
    catalog: Catalog, name: str, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """`keys` are sorted. The set of a property that is no excess still needs its pure liquids."""
    predictors, task = catalog.predictors, TASKS.get(("pair", VOLUME if name == "density" else name))
    if not task or predictors.has_solid(keys) or not molar_masses(compounds):
        return None
    found = predicted(predictors, task, tuple(keys))
    if not found or not found.is_sure(columns_of(np.array([T0]), fraction=0.5)).all():
        return None
    known, volumes = PROPERTIES[name], predictors.volumes(keys)
    T, z = (one.ravel() for one in np.meshgrid(_NODES_T, _NODES_Z))
    design = np.column_stack([(2.0 * z - 1.0) ** k * ((T - T0) / 100.0) ** j for k, j in _TERMS])
    numbers, errors = projected(
        design, *(task.unit(volumes) * one for one in found.at(columns_of(T, fraction=z)))
    )
    names = [f"A{k}{j}0" for k, j in _TERMS]
    values = dict(zip(names, numbers.tolist(), strict=True)) | {"skew": task.skew(volumes), "T0": T0}
    region = _region((0.0, 1.0), _HIGHEST_PA)
    stored = draft(
        known, compounds, "skewed_redlich_kister", rule_of(known, compounds), values, region
    ).stored
    spread = (
        Figure(known.floor, si_unit(known.unit)) if known.excess else Figure(_OF_SPREAD * known.spread, "1")
    )
    return as_predicted(catalog, stored, dict(zip(names, errors, strict=True)), spread, [found])


def predicted_solution(
    catalog: Catalog, name: str, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """The solvent comes first. It holds as far as the relatives were measured, and it is sure enough."""
    masses = molar_masses(compounds)
    found = predicted(catalog.predictors, TASKS.get(("solution", name)), tuple(keys)) if masses else None
    if not found:
        return None
    w = min(float(np.quantile(found.seen[:, 2], 0.95)) / 0.8, _MOST_SOLUTE) * np.geomspace(0.02, 1.0, 30)
    if not (sure := np.logical_and.accumulate(found.is_sure(columns_of(np.array([T0]), fraction=w)))).any():
        return None
    most = float(w[sure][-1])
    T, w = (one.ravel() for one in np.meshgrid(_NODES_T[:3], most * _NODES_Z))
    design = np.column_stack([w ** (k - 1) * ((T - T0) / 100.0) ** j for k, j in _SOLUTION_TERMS])
    numbers, errors = projected(design, *found.at(columns_of(T, fraction=w)))
    names, known = [f"C{k}{j}0" for k, j in _SOLUTION_TERMS], PROPERTIES[name]
    values = dict(zip(names, numbers.tolist(), strict=True))
    values |= {"skew": float(np.log(masses[0] / masses[1])), "T0": T0}
    least = 1.0 / (1.0 + most / (1.0 - most) * masses[0] / masses[1])
    stored = draft(
        known, compounds, "solution", "logarithmic", values, _region((round(least, 6), 1.0), 10e6)
    ).stored
    stored = as_predicted(
        catalog,
        stored,
        dict(zip(names, errors, strict=True)),
        Figure(_OF_SPREAD * known.spread, "1"),
        [found],
    )
    return replace(stored, note=f"{stored.note} Whether so much {compounds[1].name} dissolves is not known.")


def on_parts(stored: StoredSet, parts: Sequence[Correlation]) -> Correlation | None:
    """A predicted set built on these pure liquids, over the range that they share."""
    assert stored.region is not None
    lows, highs, pressures = zip(Correlation(stored).limits, *(part.limits for part in parts), strict=True)
    if max(lows) > min(highs):
        return None
    region = replace(stored.region, T=(max(lows), min(highs)), p=(0.0, min(pressures)))
    roles = (
        {"requires": " ".join(role_of(part.compounds, stored.compounds) for part in parts)} if parts else {}
    )
    limits: dict[str, Any] = {"T_min": region.T[0], "T_max": region.T[1], "p_max": region.p[1] / 1e6}
    return Correlation(
        replace(stored, region=region, conventions=stored.conventions | roles, **limits), parts
    )
