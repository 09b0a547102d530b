"""Other values that authors derive must come out of `calculate` from their own data."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.flags import amount
from thermodb.checks.observations import Observations
from thermodb.checks.printed import wording
from thermodb.checks.printed.excess_columns import CHECK, raw_column
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.scope import Scope
from thermodb.core.digits import half_digit
from thermodb.core.properties import PROPERTIES
from thermodb.engine.options import options_for
from thermodb.engine.request import Request
from thermodb.models.model import Tier
from thermodb.store.stored import StoredDataset

_SIGMAS = 3.0


def check(scope: Scope) -> Iterator[Finding]:
    for source in scope.transcribed:
        for dataset in scope.series_of(source):
            if (
                dataset.origin == "derived"
                and dataset.property in PROPERTIES
                and not raw_column(scope, dataset)
            ):
                yield from _recalculated(scope, dataset)


def _recalculated(scope: Scope, dataset: StoredDataset) -> Iterator[Finding]:
    if PROPERTIES[dataset.property].partial != (dataset.subject is not None):
        return
    own = frozenset([dataset.source.key])
    request = Request(dataset.property, dataset.compounds, sources=own, component=dataset.subject)
    surface = options_for(scope.engine, request, Tier.DATA)
    points = Observations.of([dataset], len(dataset.compounds), doubted_too=True)
    if not (surface and len(points) and np.any(covered := surface.covers(points.state))):
        return
    points = points.take(covered)
    with np.errstate(all="ignore"):
        ours, u = np.asarray(surface.value(points.state)), surface.uncertainty(points.state)
    # Without an uncertainty, as where an excess volume is missing, nothing can be concluded.
    limit = _SIGMAS * u + 2.0 * half_digit(dataset.values) * dataset.to_si
    for index in np.flatnonzero(np.abs(ours - points.values) > limit):
        (one,) = points.take(np.arange(len(points)) == index).as_datasets()
        message = (
            f"The {wording.point(one)} does not follow from the paper's data, which give "
            f"{amount(one, float(f'{ours[index]:.5g}'))} ± {wording.size(u[index], one.property)}."
        )
        yield Finding(CHECK, "error", message, one)
