"""A pair's NRTL set, fitted to its predicted G^E and H^E together, so that the two are consistent."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import product
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import FitError
from thermodb.core.records import Compound, Figure
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.prediction import thresholds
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

_NODES_K = {GIBBS: (300.0, 350.0, 410.0), ENTHALPY: (293.0, 308.0, 333.0)}  # where each is mostly measured
_NODES_Z = (0.04, 0.2, 0.4, 0.6, 0.8, 0.96)
_LEAST_ERROR = {GIBBS: thresholds.LEAST_GIBBS_ERROR, ENTHALPY: thresholds.LEAST_ENTHALPY_ERROR_K}
# NRTL's a, b and e are strongly correlated. So the fit varies, for each τ, its value at _T0, its slope and
# its curvature, and α less the usual. Each has a prior around 0. _TO_PARAMETERS is the way back.
_T0, _PRIOR_SIGMAS = 330.0, np.array(thresholds.NRTL_PRIOR_SIGMAS)
_NAMES = ("a12", "a21", "b12", "b21", "e12", "e21", "alpha")
_TO_PARAMETERS = np.eye(7)
_TO_PARAMETERS[:6, :6] = np.kron([[1, -1, -1 - np.log(_T0)], [0, _T0, _T0], [0, 0, 1]], np.eye(2))
_STEP, _STARTS = 1e-6, 2  # of the finite differences, and how many of the best starts are fitted


def _mole_fractions(z: Array, skew: float) -> Array:
    x = z / (z + (1.0 - z) * np.exp(skew))
    return np.array([x, 1.0 - x])


def by_unifac(model: Unifac, name: str, T: Array, z: Array, skew: float) -> Array:
    """The baseline of a target."""
    excess = (model.gibbs if name == GIBBS else model.enthalpy)(T, _mole_fractions(z, skew).T)
    return np.asarray(excess / (z * (1.0 - z)))


class Targets(NamedTuple):
    """G^E/RT or H^E/R, divided by z1 z2, at some states."""

    prediction: Prediction
    T: Array
    z: Array
    x: Array
    values: Array
    errors: Array
    reliable: bool  # at enough of the states


def targets_of(predictors: Predictors, name: str, keys: Sequence[str], T: Array, z: Array) -> Targets | None:
    """With UNIFAC where it has the parameters. `keys` are sorted."""
    model = predictors.unifac(list(keys))
    task = TASKS["unifac" if model else "pair", name]
    if not (prediction := predicted(predictors, task, tuple(keys))):
        return None
    skew = task.skew(predictors.volumes(keys))
    columns = columns_of(T, fraction=z, baseline=by_unifac(model, name, T, z, skew) if model else 0.0)
    reliable = bool(prediction.is_reliable(columns).mean() >= thresholds.RELIABLE_SHARE)
    return Targets(prediction, T, z, _mole_fractions(z, skew), *prediction.at(columns), reliable)


def _parameters(variables: Array) -> dict[str, Array]:
    terms, usual_alpha = _TO_PARAMETERS @ variables, MODEL.shapes["alpha"][0]
    return dict(zip(_NAMES, terms, strict=True)) | {"alpha": terms[-1] + usual_alpha}


def _calculated(variables: Array, targets: Sequence[Targets]) -> Array:
    """A row for each column of `variables`."""
    liquid = MODEL.binary({name: row[:, None] for name, row in _parameters(variables).items()})
    columns = []
    for target in targets:
        is_gibbs = target.prediction.task.property == GIBBS
        excess = (
            liquid.gibbs(target.T, target.x) / target.T if is_gibbs else liquid.enthalpy(target.T, target.x)
        )
        columns.append(excess / (R * target.z * (1.0 - target.z)))
    return np.hstack(columns)


def _fitted(targets: Sequence[Targets]) -> tuple[Array, Array, Array]:
    """The fit's variables, their derivatives by the targets, and the residuals."""
    observed = np.concatenate([target.values for target in targets])
    u = np.concatenate(
        [
            np.hypot(np.linalg.norm(t.errors, axis=1), _LEAST_ERROR[t.prediction.task.property])
            for t in targets
        ]
    )
    u = u / thresholds.NODE_PRECISION_GAIN
    steps, prior = _STEP * np.eye(7, 8, 1), np.diag(1.0 / _PRIOR_SIGMAS)

    def linearise(variables: Array) -> tuple[Array, Array]:
        calculated = _calculated(variables[:, None] + steps, targets)
        slopes = (calculated[1:] - calculated[0]).T / _STEP
        return np.append(observed - calculated[0], -variables / _PRIOR_SIGMAS), np.vstack([slopes, prior])

    levels, slopes = (-1.0, -0.3, 0.3, 1.0, 2.5), (-1.5, 0.0, 1.5)
    starts = np.array([(*start, 0.0, 0.0, 0.0) for start in product(levels, levels, slopes, slopes)])
    order = np.argsort((((_calculated(starts.T, targets) - observed) / u) ** 2).sum(axis=1), kind="stable")
    errors, solutions = Errors(u, np.arange(len(u)), np.zeros((len(u), 0))), []
    for start in starts[order[:_STARTS]]:
        with suppress(FitError):
            solutions.append(fit(linearise, dict(zip(_NAMES, start, strict=True)), errors, robust=False))
    variables = min(solutions, key=lambda solution: solution.score).values if solutions else starts[order[0]]
    residuals, rows = linearise(variables)
    rows[: len(u)] /= u[:, None]
    return variables, np.linalg.pinv(rows)[:, : len(u)] / u, residuals[: len(u)]


def predicted_activity(
    catalog: Catalog, compounds: Sequence[Compound], keys: Sequence[str]
) -> StoredSet | None:
    """`keys` are sorted. Its `evidence` says which of "gibbs" and "enthalpy" are reliable."""
    gibbs, enthalpy = (
        targets_of(catalog.predictors, name, keys, *map(np.ravel, np.meshgrid(_NODES_K[name], _NODES_Z)))
        for name in (GIBBS, ENTHALPY)
    )
    if not (gibbs and enthalpy and (gibbs.reliable or enthalpy.reliable)):
        return None
    with np.errstate(all="ignore"):
        variables, sensitivities, residuals = _fitted([gibbs, enthalpy])
    count, vapor = len(gibbs.T), VIRIAL if has_virial(compounds) else IDEAL
    changes = _TO_PARAMETERS @ np.hstack(
        [sensitivities[:, :count] @ gibbs.errors, sensitivities[:, count:] @ enthalpy.errors]
    )
    T = thresholds.PREDICTED_ACTIVITY_K
    region = Region(T, (ATMOSPHERE, ATMOSPHERE), T, (0.0, HIGHEST_PRESSURE[vapor]), ((0.0, 1.0),))
    stored = StoredSet(
        id=0,
        source=EVALUATION,
        compounds=tuple(compounds),
        components=(0, 1),
        model=MODEL.name,
        property=ACTIVITY,
        values={
            name: Figure(float(y), MODEL.parameters[2][name]) for name, y in _parameters(variables).items()
        },
        conventions={
            "vapor": vapor,
            "evidence": " ".join(
                word for word, targets in (("gibbs", gibbs), ("enthalpy", enthalpy)) if targets.reliable
            ),
        },
        region=region,
        T_min=T[0],
        T_max=T[1],
        p_min=0.0,
        p_max=region.p[1] / 1e6,
    )
    # The misfit of NRTL is an error too. The targets are divided by z1 z2, which peaks at 1/4.
    misfits = [float(np.sqrt(np.mean(part**2))) / 4.0 for part in np.split(residuals, [count])]
    spread = Figure(float(f"{np.hypot(thresholds.PREDICTED_ACTIVITY_SPREAD, misfits[0]):.2g}"), "1")
    predictions = [targets.prediction for targets in (gibbs, enthalpy) if targets.reliable]
    stored = as_predicted(catalog, stored, dict(zip(_NAMES, changes, strict=True)), spread, predictions)
    stored.reported["enthalpy_deviation"] = Figure(float(f"{R * misfits[1]:.2g}"), "J/mol")
    return stored
