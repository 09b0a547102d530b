"""Any stored series of one property of one system, against the other papers."""

from collections.abc import Hashable, Sequence
from functools import cached_property

import numpy as np

from thermodb.consensus.blend import Blend, Estimate
from thermodb.consensus.cloud import X, boiling_limit, by_paper, comparable, measurer, states_of
from thermodb.consensus.copies import copied_isotherms
from thermodb.consensus.faults import Fault, passed
from thermodb.consensus.matching import Table, kind_of, matched, tables_of
from thermodb.consensus.pool import Shelf, blend_of, pool_of, pure_lookup
from thermodb.consensus.traits import TRAITS, traits_of
from thermodb.records import Compound
from thermodb.store.stored import Mask, Series


def worth_reviewing(property: str) -> bool:
    return True


class Review:
    """`stored` has all the system's series, of any phase. The liquid's are fitted where they can be."""

    def __init__(
        self, shelf: Shelf, property: str, compounds: Sequence[Compound], stored: Sequence[Series]
    ) -> None:
        self._shelf, self._property, self._compounds, self._stored = shelf, property, compounds, stored
        self._fits = property in TRAITS and len(compounds) <= 2

    def fitted(self, series: Series) -> Mask:
        """The points that are set against fits. The others are set against matching points."""
        if not (self._fits and series.liquid):
            return np.zeros(len(series), dtype=bool)
        return comparable(series, self._boiling_limit)

    @cached_property
    def faults(self) -> list[Fault]:
        found = pool_of(self._shelf, self._property, self._compounds).faults if self._fits else []
        rest = [series for series in self._stored if not (self._fits and series.liquid)]
        return [*found, *copied_isotherms(rest, pure_lookup(self._shelf, self._property))]

    def others(self, series: Series) -> Estimate:
        """The consensus at each of the series' states, without the work that it comes from."""
        size, work = len(series), measurer(series)
        whole = Estimate(np.full(size, np.nan), np.full(size, np.nan), np.zeros(size, dtype=np.intp))

        def fill(which: Mask, part: Estimate) -> None:
            for column, found in zip(whole, part, strict=True):
                column[which] = found

        fitted, states = self.fitted(series), states_of(series)
        if (rest := ~fitted).any():
            tables = self._tables.get(kind_of(series), {})
            fill(rest, matched(series.take(rest), [one for by, one in tables.items() if by != work]))
        if len(self._compounds) == 2 and not traits_of(self._property).excess:
            for compound, x in zip(self._compounds, (1.0, 0.0), strict=True):
                if (end := fitted & (states[X] == x)).any():
                    pure = np.array([*states[:X, end], np.ones(end.sum())])
                    fill(end, self._blend((compound,)).of_others(pure, [work] * end.sum()))
                    fitted = fitted & ~end
        if fitted.any():
            fill(fitted, self._blend(self._compounds).of_others(states[:, fitted], [work] * fitted.sum()))
        return whole

    def _blend(self, compounds: Sequence[Compound]) -> Blend:
        return self._shelf.remember(
            ("blend", self._property, tuple(compounds)),
            lambda: blend_of(pool_of(self._shelf, self._property, compounds).papers, quoted_too=True),
        )

    @cached_property
    def _boiling_limit(self) -> float:
        return boiling_limit([series for series in self._stored if series.liquid])

    @cached_property
    def _tables(self) -> dict[Hashable, dict[str, Table]]:
        return tables_of(
            (measurer(series), series.take(series.sound & passed(series, self.faults)))
            for group in by_paper(self._stored).values()
            for series in group
            if series.source.edition_of is None
        )
