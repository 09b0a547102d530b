"""A pure liquid's property from its relatives'."""

import numpy as np

from thermodb.core.records import Compound, Figure
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.fitted import draft
from thermodb.evaluation.prediction.learnt import columns_of, predicted
from thermodb.evaluation.prediction.sets import as_predicted, projected
from thermodb.evaluation.prediction.tasks import T0, TASKS
from thermodb.evaluation.thresholds import LOW_PRESSURE
from thermodb.models.excess.variables import STIFFNESS
from thermodb.store.catalog import Catalog

_STEP_K, _BEYOND_K, _LEAST_SPAN_K = 5.0, 15.0, 20.0  # the range goes this far beyond the relatives'
_ABOVE_BOILING_K = 40.0  # as far as the examples go
_NODES = 7


def predicted_pure(
    catalog: Catalog, name: str, compound: Compound, key: str, boiling: float | None
) -> Correlation | None:
    """Over the temperatures where the prediction is sure enough. `boiling` is the evaluated point, in K."""
    predictors, task = catalog.predictors, TASKS.get(("pure", name))
    if not task or predictors.has_solid([key]) or not (found := predicted(predictors, task, (key,))):
        return None
    known, size = task.known(), task.of_size(compound, predictors.structures[key].volume)
    hottest = boiling + _ABOVE_BOILING_K if boiling else predictors.structures[key].boiling_point
    high = min(found.seen[:, 0].max() + _BEYOND_K, np.inf if name == "vapor_pressure" else hottest)
    T = np.arange(_STEP_K * ((found.seen[:, 0].min() - _BEYOND_K) // _STEP_K), high, _STEP_K)
    T = T[np.flatnonzero(found.is_sure(columns_of(T)))]
    if len(T) < 2 or np.ptp(T) < _LEAST_SPAN_K:
        return None
    span, T = (float(T[0]), float(T[-1])), np.linspace(T[0], T[-1], _NODES)
    logs, errors = found.at(columns_of(T, baseline=size))
    if known.logarithmic:
        model, design, targets = "dippr101", np.column_stack([T**0, 1.0 / T, np.log(T)]), logs
    else:
        model, design, targets = "dippr100", np.vander(T, 4, increasing=True), np.exp(logs)
        errors = errors * targets[:, None]
    values, changes = (dict(zip("ABCD", one, strict=False)) for one in projected(design, targets, errors))
    highest = 1e6 * found.seen[:, 1].max()
    if pressed := highest > LOW_PRESSURE:
        T, p = np.tile(T, 2), np.repeat([highest / 2, highest], _NODES)
        L = np.log((STIFFNESS + p) / (STIFFNESS + ATMOSPHERE))
        effect = (a - b for a, b in zip(found.at(columns_of(T, p)), found.at(columns_of(T)), strict=True))
        more = projected(np.column_stack([L, L * (T - T0) / 100.0, L * L]), *effect)
        for whole, part in zip((values, changes), more, strict=True):
            whole.update(zip(("P10", "P11", "P20"), part, strict=True))
        values |= {"B0": np.log(STIFFNESS / 1e6), "T0": T0}
    p_span = (ATMOSPHERE, highest if pressed else ATMOSPHERE)
    region = Region(span, p_span, span, (0.0, max(highest, LOW_PRESSURE)), hottest_in_air=span[1])
    numbers = {letter: float(value) for letter, value in values.items()}
    stored = draft(known, [compound], model, "pressure_series" if pressed else None, numbers, region).stored
    return Correlation(
        as_predicted(catalog, stored, changes, Figure(known.spread_in([compound]), "1"), [found])
    )
