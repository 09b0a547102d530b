"""One source's measurements, as isotherms, beside an engine that does not know the source."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations, is_own, projected
from thermodb.checks.usable import comparable
from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Source
from thermodb.core.state import State
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import RankedEngine
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.evaluation.evaluations import Without
from thermodb.evaluation.fits.task import grouped
from thermodb.output.report.thresholds import SAME_PRESSURE, SAME_PRESSURE_SHARE
from thermodb.query.calculate import system_name
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset

_CITED = 3  # papers for each comparison


class Pure(NamedTuple):
    """A pure liquid's value, which is the source's `own` or the literature's."""

    value: float
    uncertainty: float
    own: bool


@dataclass
class Series:
    """Points of one property and system, in SI. `points` has those that are doubted too."""

    property: str
    compounds: tuple[Compound, ...]
    points: Observations

    @cached_property
    def name(self) -> str:
        numbered = (f"{compound.name} ({n})" for n, compound in enumerate(self.compounds, 1))
        return " + ".join(numbered) if len(self.compounds) > 1 else system_name(self.compounds)

    @cached_property
    def T(self) -> float:
        return float(np.median(self.points.state.T))

    @cached_property
    def p(self) -> float:
        return float(np.median(self.points.state.p))

    @cached_property
    def rows(self) -> Array:
        return np.asarray(self.points.per_point([dataset.rows for dataset in self.points.datasets]))

    @cached_property
    def mixed(self) -> Mask:
        return np.asarray(np.max(self.points.state.x, axis=0) < 1)

    def same_T(self, other: "Series") -> bool:
        return abs(self.T - other.T) < T_TOLERANCE

    def split(self, by: str) -> list["Series"]:
        return [Series(self.property, self.compounds, group[0]) for group in grouped([self.points], by)]


@dataclass(eq=False)
class Study:
    engine: Engine
    source: Source
    cited: dict[str, Source] = field(default_factory=dict)

    @cached_property
    def datasets(self) -> list[StoredDataset]:
        ids = [i for i, source in self.engine.catalog.sources.items() if source.key == self.source.key]
        datasets = self.engine.evaluations.datasets(Selection(source_ids=ids))
        return [dataset for dataset in datasets if dataset.origin != "predicted" and is_own(dataset)]

    @cached_property
    def _others(self) -> Engine:
        others = RankedEngine(self.engine.catalog)
        others.evaluations = Without(self.engine.catalog, self.source)
        return others

    @cached_property
    def series(self) -> list[Series]:
        """One for each property of each system. A mixture's pure ends are its liquids' points too."""
        groups: dict[tuple[str, frozenset[Compound]], list[StoredDataset]] = defaultdict(list)
        for dataset in self.datasets:
            prop = PROPERTIES.get(dataset.property)
            if not (prop and dataset.liquid) or dataset.subject:
                continue
            usable = dataset.take(comparable(dataset) & np.isfinite(dataset.T_K + dataset.x.sum(axis=1)))
            groups[prop.name, frozenset(dataset.compounds)].append(usable)
            if len(dataset.compounds) > 1 and not prop.excess:
                for compound, x in zip(dataset.compounds, usable.x.T, strict=True):
                    if len(ends := usable.take(x == 1)):
                        groups[prop.name, frozenset([compound])].append(projected(ends, [compound]))
        series = []
        for (name, _), datasets in groups.items():
            order = datasets[0].compounds
            points = Observations.of(
                [projected(dataset, order) for dataset in datasets], len(order), doubted_too=True
            )
            if len(points):
                series.append(Series(name, order, points))
        return series

    def literature(self, name: str, compounds: tuple[Compound, ...]) -> Evaluated | None:
        """The evaluation of all other papers."""
        return next(iter(evaluated(self._others, Request(name, compounds))), None)

    def cite(self, sources: Sequence[Source]) -> str:
        """The keys of the main ones, which the references then list."""
        self.cited |= {source.key: source for source in sources[:_CITED]}
        keys = ", ".join(source.key for source in sources[:_CITED])
        return f"{keys} and others" if len(sources) > _CITED else keys

    def pure(self, name: str, compound: Compound, T: float, p: float) -> Pure | None:
        """The source's own value if it has one, so that its calibration cancels, else the literature's."""
        for series in self.series:
            if (series.property, series.compounds) == (name, (compound,)):
                state = series.points.state
                near = np.abs(state.p - p) <= max(SAME_PRESSURE_SHARE * p, SAME_PRESSURE)
                here = series.points.take(series.points.sound & near & (np.abs(state.T - T) <= T_TOLERANCE))
                if len(here):
                    return Pure(
                        float(np.median(here.values)), float(np.fmax.reduce(here.uncertainties)), True
                    )
        state = State(np.array([T]), np.array([p]), (np.ones(1),))
        if (earlier := self.literature(name, (compound,))) and earlier.covers(state).all():
            self.cite(earlier.correlation.stored.fitted_to)
            return Pure(
                float(np.asarray(earlier.value(state))[0]), float(earlier.uncertainty(state)[0]), False
            )
        return None
