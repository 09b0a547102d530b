"""The pure ends of a paper's series must agree with each other, and have no excess."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.flags import amount
from thermodb.checks.observations import Observations
from thermodb.checks.printed import wording
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.pure_values import same_conditions
from thermodb.checks.printed.scope import Scope
from thermodb.core.properties import PROPERTIES, property_of

CHECK = "pure_ends"
_SIGMAS = 3.0


def check(scope: Scope) -> Iterator[Finding]:
    for source in scope.transcribed:
        wanted = dict.fromkeys(
            (dataset.property, compound)
            for dataset in scope.series_of(source)
            for compound in dataset.compounds
            if len(dataset.compounds) > 1 and dataset.subject is None and dataset.property in PROPERTIES
        )
        for name, compound in wanted:
            yield from _disagreeing(scope.own_points(source, name, [compound]), name, compound.name)


def _disagreeing(points: Observations, property: str, liquid: str) -> Iterator[Finding]:
    sound, alike = points.sound, same_conditions(points.state, points)
    spread = property_of(property).spread * np.abs(points.values)
    u = np.where(np.isnan(points.uncertainties), spread, points.uncertainties)
    for index, value in enumerate(points.values):
        this = np.arange(len(points)) == index
        others = points.values[alike[index] & sound & ~this]
        if PROPERTIES[property].excess:
            if abs(value) > u[index]:
                (dataset,) = points.take(this).as_datasets()
                yield Finding(CHECK, "error", f"Pure {liquid} has the {wording.point(dataset)}.", dataset)
        elif len(others) and u[index] and np.abs(others - value).min() > _SIGMAS * np.sqrt(2.0) * u[index]:
            (dataset,) = points.take(this).as_datasets()
            elsewhere = amount(dataset, float(np.median(others)))
            message = (
                f"Pure {liquid} has the {wording.point(dataset)}, and {elsewhere} elsewhere in the paper."
            )
            related = tuple(points.take(alike[index] & ~this).as_datasets())
            yield Finding(CHECK, "warning", message, dataset, related=related)
