"""A prediction as a parameter set: its equation's coefficients, their covariance, and where it comes from."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations_with_replacement

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.records import Figure
from thermodb.evaluation.prediction.learnt import Prediction
from thermodb.evaluation.prediction.tasks import GIBBS, VOLUME
from thermodb.store.catalog import Catalog
from thermodb.store.stored import ACTIVITY, NEAREST, StoredSet

REASON = "It is predicted from similar systems, and no measurement tests it."
_KEPT_AS = {GIBBS: (ACTIVITY,), VOLUME: (VOLUME, "density")}


def projected(design: Array, targets: Array, errors: Array) -> tuple[Array, Array]:
    """The coefficients that come closest to the targets, and how each error moves them."""
    sizes = np.linalg.norm(design, axis=0)
    gain = np.linalg.pinv(design / sizes) / sizes[:, None]
    return gain @ targets, gain @ errors


def as_predicted(
    catalog: Catalog,
    stored: StoredSet,
    errors: Mapping[str, Array],
    spread: Figure,
    behind: Sequence[Prediction],
) -> StoredSet:
    """`errors` has each adjusted parameter's changes under independent errors of one uncertainty."""
    names, papers = [], []
    for prediction in behind:
        name = prediction.task.property
        for keys in prediction.nearest:
            ids = [catalog.predictors.structures[key].compound_id for key in keys]
            names.append(" + ".join(compound.name for compound in catalog.compounds_by_id(ids).values()))
            (sets,) = catalog.evaluated_sets([tuple(sorted(ids))]).values()
            taught = [s for s in sets if s.in_library and s.property in _KEPT_AS.get(name, (name,))]
            papers += [paper for example in taught for paper in example.fitted_to][:1]
    nearest = "; ".join(dict.fromkeys(names))
    baseline = ", as a correction to Dortmund UNIFAC" * any(one.task.kind == "unifac" for one in behind)
    covariance = {(a, b): float(errors[a] @ errors[b]) for a, b in combinations_with_replacement(errors, 2)}
    return replace(
        stored,
        values={
            name: replace(one, uncertainty=covariance.get((name, name), 0.0) ** 0.5 or None)
            for name, one in stored.values.items()
        },
        covariance=covariance,
        reported={"spread": spread},
        conventions=stored.conventions | {NEAREST: nearest},
        fitted_to=tuple(dict.fromkeys(papers)),
        status="unchecked",
        status_reason=REASON,
        note=f"Predicted{baseline}. The nearest measured systems are {nearest}.",
    )
