"""One source's measurements, as isotherms, beside an engine that does not know the source."""

from collections import defaultdict
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from thermodb.checks.observations import Observations, is_own, projected
from thermodb.checks.usable import comparable
from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, Source
from thermodb.core.state import T_TOLERANCE, State
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.evaluation.without import Without
from thermodb.query.calculate import system_name
from thermodb.query.fit.task import split
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset

_SAME_PRESSURE = 0.02, 3e4  # a share, and in Pa: any air pressure counts as 1 atm
_CITED = 3  # papers for each comparison


class Pure(NamedTuple):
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
        numbered = (f"{one.name} ({n})" for n, one in enumerate(self.compounds, 1))
        return " + ".join(numbered) if len(self.compounds) > 1 else system_name(self.compounds)

    @cached_property
    def T(self) -> float:
        return float(np.median(self.points.state.T))

    @cached_property
    def p(self) -> float:
        return float(np.median(self.points.state.p))

    @cached_property
    def rows(self) -> Array:
        return np.asarray(self.points.per_point([one.rows for one in self.points.datasets]))

    def split(self, by: str) -> list["Series"]:
        return [Series(self.property, self.compounds, group[0]) for group in split([self.points], by)]


@dataclass(eq=False)
class Study:
    engine: Engine
    source: Source
    cited: dict[str, Source] = field(default_factory=dict)

    @cached_property
    def datasets(self) -> list[StoredDataset]:
        ids = [i for i, one in self.engine.catalog.sources.items() if one.key == self.source.key]
        found = self.engine.evaluations.datasets(Selection(source_ids=ids))
        return [one for one in found if one.origin != "predicted" and is_own(one)]

    @cached_property
    def _others(self) -> Engine:
        others = Engine(self.engine.catalog)
        others.evaluations = Without(self.engine.catalog, self.source)
        return others

    @cached_property
    def series(self) -> list[Series]:
        """One for each property of each system. A mixture's pure ends are its liquids' points too."""
        groups: dict[tuple[str, frozenset[Compound]], list[StoredDataset]] = defaultdict(list)
        for one in self.datasets:
            if one.liquid and one.property in PROPERTIES and not one.subject:
                usable = one.take(comparable(one) & np.isfinite(one.T_K + one.x.sum(axis=1)))
                groups[one.property, frozenset(one.compounds)].append(usable)
                for n, compound in enumerate(one.compounds if len(one.compounds) > 1 else ()):
                    if len(ends := usable.take(usable.x[:, n] == 1)) and not PROPERTIES[one.property].excess:
                        groups[one.property, frozenset([compound])].append(projected(ends, [compound]))
        found = []
        for (name, members), datasets in groups.items():
            order = next(one.compounds for one in datasets)
            points = Observations.of(
                [projected(one, order) for one in datasets], len(members), doubted_too=True
            )
            found += [Series(name, order, points)] * bool(len(points))
        return found

    def literature(self, name: str, compounds: tuple[Compound, ...]) -> Evaluated | None:
        """The evaluation of all other papers."""
        found = evaluated(self._others, Request(name, compounds))
        return found[0] if found else None

    def cite(self, sources: tuple[Source, ...] | list[Source]) -> str:
        """The keys of the main ones, which the references then list."""
        self.cited |= {one.key: one for one in sources[:_CITED]}
        return ", ".join(one.key for one in sources[:_CITED]) + " and others" * (len(sources) > _CITED)

    def pure(self, name: str, compound: Compound, T: float, p: float) -> Pure | None:
        """The source's own value if it has one, so that its calibration cancels, else the literature's."""
        for series in self.series:
            if (series.property, series.compounds) == (name, (compound,)):
                state = series.points.state
                near = np.abs(state.p - p) <= max(_SAME_PRESSURE[0] * p, _SAME_PRESSURE[1])
                here = series.points.take(series.points.sound & near & (np.abs(state.T - T) <= T_TOLERANCE))
                if len(here):
                    return Pure(
                        float(np.median(here.values)), float(np.fmax.reduce(here.uncertainties)), True
                    )
        state = State(np.array([T]), np.array([p]), (np.ones(1),))
        if (found := self.literature(name, (compound,))) and found.covers(state).all():
            self.cite(found.correlation.stored.fitted_to)
            return Pure(float(np.asarray(found.value(state))[0]), float(found.uncertainty(state)[0]), False)
        return None
