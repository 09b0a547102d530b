"""A literature value that a paper quotes must agree with the paper about as well as its other quotes do."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import is_own, rms, state_of
from thermodb.checks.printed import wording
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.pure_values import medians, sound_pure_points
from thermodb.checks.printed.scope import Scope
from thermodb.store.stored import StoredDataset

CHECK = "quoted_value"
_FEWEST = 5
_SIGMAS = 4.0


class _Quote(NamedTuple):
    point: StoredDataset
    deviation: float  # from the paper's own value, relative
    uncertainty: float  # of the paper's own value, relative

    @property
    def claim(self) -> tuple[object, ...]:
        """Who is said to have measured what."""
        return self.point.quoted_from, self.point.compounds, self.point.T_K[0], self.point.p_MPa.tobytes()


def check(scope: Scope) -> Iterator[Finding]:
    for source in scope.transcribed:
        by_property: dict[str, list[_Quote]] = {}
        for dataset in scope.series_of(source):
            if len(dataset.compounds) == 1 and not is_own(dataset):
                by_property.setdefault(dataset.property, []).extend(_quotes(scope, dataset))
        for quotes in by_property.values():
            if len(quotes) >= _FEWEST:
                yield from _strays(quotes)


def _quotes(scope: Scope, dataset: StoredDataset) -> list[_Quote]:
    own = sound_pure_points(scope, dataset.source, dataset.property, dataset.compounds[0])
    with np.errstate(all="ignore"):
        deviations = dataset.values * dataset.to_si / medians(state_of(dataset), own) - 1.0
        u = float(np.nan_to_num(rms(own.uncertainties / own.values)))
    return [_Quote(dataset.take([n]), deviations[n], u) for n in np.flatnonzero(np.isfinite(deviations))]


def _strays(quotes: list[_Quote]) -> Iterator[Finding]:
    # Of normal errors, 80 % are within 1.28 standard deviations.
    scatter = float(np.quantile([abs(quote.deviation) for quote in quotes], 0.8)) / 1.28
    for quote in quotes:
        limit = _SIGMAS * max(scatter, quote.uncertainty)
        apart = max(abs(other.deviation - quote.deviation) for other in quotes if other.claim == quote.claim)
        if abs(quote.deviation) > limit:
            problem = f"{wording.percent(abs(quote.deviation))} from the paper's own"
        elif apart > limit:
            problem = f"{wording.percent(apart)} from another that is credited to the same work"
        else:
            continue
        message = (
            f"The quoted {wording.point(quote.point)} is {problem}. "
            f"The paper's quoted values scatter by {wording.percent(scatter)}."
        )
        yield Finding(CHECK, "warning", message, quote.point)
