"""A pair's NRTL set, fitted to its predicted G^E and H^E together, so that the two are consistent."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.records import Compound, Figure
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.prediction.learnt import Prediction, columns_of, predicted
from thermodb.evaluation.prediction.sets import as_predicted
from thermodb.evaluation.prediction.tasks import ENTHALPY, GIBBS, TASKS
from thermodb.fitting.fitter import fit
from thermodb.fitting.weights import Errors
from thermodb.models.activity.nrtl import MODEL
from thermodb.models.activity.vapor import HIGHEST_PRESSURE, IDEAL, VIRIAL, has_virial
from thermodb.models.constants import R
from thermodb.models.predictive.unifac import Unifac
from thermodb.store.catalog import Catalog
from thermodb.store.predictors import Predictors
from thermodb.store.stored import ACTIVITY, EVALUATION, StoredSet

_T, _T0 = (250.0, 480.0), 330.0
_NODES_K = {GIBBS: (300.0, 350.0, 410.0), ENTHALPY: (293.0, 308.0, 333.0)}  # where each is mostly measured
_NODES_Z = (0.04, 0.2, 0.4, 0.6, 0.8, 0.96)
_LEAST = {GIBBS: 0.03, ENTHALPY: 10.0}  # of a node's uncertainty, so that none dominates the fit
# The fit varies each tau at _T0, its slope and its bend, and alpha. These are the sizes that they may have.
_SIZES = np.array([3.0, 3.0, 4.0, 4.0, 4.0, 4.0, 0.1])
_USUAL_ALPHA, _STEP, _STARTS = 0.3, 1e-6, 2
_NAMES = ("a12", "a21", "b12", "b21", "e12", "e21", "alpha")
_TO_TERMS = np.zeros((7, 7))
_TO_TERMS[:6, :6] = np.kron([[1.0, -1.0, -1.0 - np.log(_T0)], [0.0, _T0, _T0], [0.0, 0.0, 1.0]], np.eye(2))
_TO_TERMS[6, 6] = 1.0
_SPREAD = 0.02  # between laboratories, as for the evaluated sets of close boilers


def _mole_fractions(z: Array, skew: float) -> Array:
    x = z / (z + (1.0 - z) * np.exp(skew))
    return np.array([x, 1.0 - x])


def by_unifac(model: Unifac, name: str, T: Array, z: Array, skew: float) -> Array:
    """The baseline of a target."""
    found = (model.gibbs if name == GIBBS else model.enthalpy)(T, _mole_fractions(z, skew).T)
    return np.asarray(found / (z * (1.0 - z)))


class Targets(NamedTuple):
    """G^E/RT or H^E/R over z1 z2, at some states."""

    prediction: Prediction
    T: Array
    z: Array
    x: Array
    values: Array
    errors: Array
    sure: bool


def targets_of(predictors: Predictors, name: str, keys: Sequence[str], T: Array, z: Array) -> Targets | None:
    """With UNIFAC where it has the parameters. `keys` are sorted."""
    model = predictors.unifac(list(keys))
    task = TASKS["unifac" if model else "pair", name]
    if not (found := predicted(predictors, task, tuple(keys))):
        return None
    skew = task.skew(predictors.volumes(keys))
    columns = columns_of(T, fraction=z, baseline=by_unifac(model, name, T, z, skew) if model else 0.0)
    sure = bool(found.is_sure(columns).mean() >= 0.5)
    return Targets(found, T, z, _mole_fractions(z, skew), *found.at(columns), sure)


def _parameters(varied: Array) -> dict[str, Array]:
    terms = _TO_TERMS @ varied
    return dict(zip(_NAMES, terms, strict=True)) | {"alpha": terms[-1] + _USUAL_ALPHA}


def _calculated(varied: Array, targets: Sequence[Targets]) -> Array:
    """A row for each column of `varied`."""
    liquid = MODEL.binary({name: row[:, None] for name, row in _parameters(varied).items()})
    each = (
        liquid.gibbs(one.T, one.x) / one.T
        if one.prediction.task.property == GIBBS
        else liquid.enthalpy(one.T, one.x)
        for one in targets
    )
    return np.hstack([found / (R * one.z * (1.0 - one.z)) for found, one in zip(each, targets, strict=True)])


def _fitted(targets: Sequence[Targets]) -> tuple[Array, Array, Array]:
    """The varied numbers, their gain on the targets, and the misses."""
    observed = np.concatenate([one.values for one in targets])
    u = np.concatenate(
        [
            np.hypot(np.linalg.norm(one.errors, axis=1), _LEAST[one.prediction.task.property])
            for one in targets
        ]
    )
    # The nodes' errors follow each other, so each counts for more than it would alone.
    u, steps, prior = u / 3.0, _STEP * np.eye(7, 8, 1), np.diag(1.0 / _SIZES)

    def linearise(varied: Array) -> tuple[Array, Array]:
        found = _calculated(varied[:, None] + steps, targets)
        slopes = (found[1:] - found[0]).T / _STEP
        return np.append(observed - found[0], -varied / _SIZES), np.vstack([slopes, prior])

    levels, slopes = (-1.0, -0.3, 0.3, 1.0, 2.5), (-1.5, 0.0, 1.5)
    starts = np.array([(*one, 0.0, 0.0, 0.0) for one in product(levels, levels, slopes, slopes)])
    order = np.argsort((((_calculated(starts.T, targets) - observed) / u) ** 2).sum(axis=1), kind="stable")
    errors, solutions = Errors(u, np.arange(len(u)), np.zeros((len(u), 0))), []
    for start in starts[order[:_STARTS]]:
        try:
            solutions.append(fit(linearise, dict(zip(_NAMES, start, strict=True)), errors, robust=False))
        except FitError:
            continue
    varied = min(solutions, key=lambda one: one.score).values if solutions else starts[order[0]]
    misses, rows = linearise(varied)
    rows[: len(u)] /= u[:, None]
    return varied, np.linalg.pinv(rows)[:, : len(u)] / u, misses[: len(u)]


def predicted_activity(
    catalog: Catalog, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """`keys` are sorted. Its `evidence` says which of "gibbs" and "enthalpy" are sure enough to serve."""
    each = {
        word: targets_of(
            catalog.predictors, name, keys, *(one.ravel() for one in np.meshgrid(_NODES_K[name], _NODES_Z))
        )
        for word, name in (("gibbs", GIBBS), ("enthalpy", ENTHALPY))
    }
    gibbs, enthalpy = each.values()
    if not (gibbs and enthalpy and (gibbs.sure or enthalpy.sure)):
        return None
    with np.errstate(all="ignore"):
        varied, gain, misses = _fitted([gibbs, enthalpy])
    count, vapor = len(gibbs.T), VIRIAL if has_virial(compounds) else IDEAL
    changes = _TO_TERMS @ np.hstack([gain[:, :count] @ gibbs.errors, gain[:, count:] @ enthalpy.errors])
    region = Region(_T, (ATMOSPHERE, ATMOSPHERE), _T, (0.0, HIGHEST_PRESSURE[vapor]), ((0.0, 1.0),))
    stored = StoredSet(
        id=0,
        source=EVALUATION,
        compounds=tuple(compounds),
        components=(0, 1),
        model=MODEL.name,
        property=ACTIVITY,
        values={name: Figure(float(y), MODEL.parameters[2][name]) for name, y in _parameters(varied).items()},
        conventions={
            "vapor": vapor,
            "evidence": " ".join(word for word, one in each.items() if one and one.sure),
        },
        region=region,
        T_min=_T[0],
        T_max=_T[1],
        p_min=0.0,
        p_max=region.p[1] / 1e6,
    )
    # What NRTL cannot follow of the prediction is an error too. A quarter of it shows at x = 0.5.
    missed = [float(np.sqrt(np.mean(part**2))) / 4.0 for part in np.split(misses, [count])]
    spread = Figure(float(f"{np.hypot(_SPREAD, missed[0]):.2g}"), "1")
    behind = [one.prediction for one in (gibbs, enthalpy) if one.sure]
    stored = as_predicted(catalog, stored, dict(zip(_NAMES, changes, strict=True)), spread, behind)
    stored.reported["enthalpy_deviation"] = Figure(float(f"{R * missed[1]:.2g}"), "J/mol")
    return stored
