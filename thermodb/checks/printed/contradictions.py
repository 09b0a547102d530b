"""Parameter rows, and figures within a row, that must agree with each other."""

from collections.abc import Iterator

from thermodb.checks.printed import wording
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.verdict import Verdict
from thermodb.engine.required import required_sets, values_at
from thermodb.engine.sets import T_range
from thermodb.models.model import IncompleteError
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

CHECK = "contradiction"


def check(scope: Scope, stored: StoredSet) -> Iterator[Verdict]:
    yield from _stated_deviations(stored)
    model = FORMS[stored.model]
    if stored.refit or not model.checks:
        return
    printed = [
        stored if other.id == stored.id else other
        for other in scope.engine.catalog.parameter_sets
        if other.model == stored.model and other.source.key == stored.source.key and not other.refit
    ]
    try:
        required = values_at(required_sets(scope.engine, model, stored.compounds, stored), T_range(stored)[0])
    except IncompleteError:
        required = {}
    for own_check in model.checks:
        for status, message in own_check(stored, printed, required):
            yield Verdict(CHECK, status, message, (stored,))


def _stated_deviations(stored: StoredSet) -> Iterator[Verdict]:
    mean, largest = stored.reported.get("mean_deviation"), stored.reported.get("max_deviation")
    if mean and largest and mean.si > largest.si:
        shown = wording.percent(mean.si), wording.percent(largest.si)
        message = "Its stated mean deviation, {}, exceeds its stated largest one, {}.".format(*shown)
        yield Verdict(CHECK, "unchecked", message, (stored,))
