"""The choice between several ways to one value, without a step where one takes over from another."""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import Property
from thermodb.core.state import State
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import BLEND_FROM, SHIFT_FADES_K

ROUNDING = 1e-9  # as a share: values that differ by less are the same
_SHIFTED = NoteKind(
    "shifted_to_better",
    Severity.DETAIL,
    "Beside the range of a better source, the value is shifted to meet it without a step.",
)


def miss(prop: Property, wanted: Array, given: Array) -> Array:
    """The shift that turns `given` into `wanted`: a difference or a log ratio. Zero where one is missing."""
    with np.errstate(all="ignore"):
        change = np.log(wanted / given) if prop.logarithmic else wanted - given
        return np.where(
            np.isfinite(change) & (np.abs(wanted - given) > ROUNDING * np.abs(given)), change, 0.0
        )


def shifted(prop: Property, values: Array, shift: Array) -> Array:
    return values * np.exp(shift) if prop.logarithmic else values + shift


_VALUES: ContextVar[dict[Hashable, Array] | None] = ContextVar("values", default=None)


@contextmanager
def _value_cache() -> Iterator[dict[Hashable, Array]]:
    """Nested choices ask for the same edges many times, so their values are kept until the outermost ends."""
    values = _VALUES.get()
    token = _VALUES.set(values := {} if values is None else values)
    try:
        yield values
    finally:
        _VALUES.reset(token)


class _Share(NamedTuple):
    """An option, the states that it serves, and its weight: 1, unless extrapolations are blended."""

    rank: int
    option: Surface
    where: Indices | slice
    weight: Values = 1.0


class _Seam(NamedTuple):
    """The states just beyond a better option's range, and the shift that makes them meet it."""

    better: Surface
    where: Indices
    edge: State
    shift: Array


class Choice(Surface):
    """For each state, the first option that covers it, or else the nearest. Options are made when reached.

    Pass the property as `seamless` to make the value continuous. Just outside a better option's range, it is
    then shifted to meet that option, by an amount that fades with the distance. Where no option covers a
    state, those that are about equally near are blended.
    """

    def __init__(self, *makers: Callable[[], Sequence[Surface]], seamless: Property | None = None) -> None:
        self._makers, self._seamless = [cache(make) for make in makers], seamless
        self._may_be_suspect = cache(lambda option: option.may_be_suspect())

    @classmethod
    def of(cls, *options: Surface, seamless: Property | None = None) -> "Choice":
        return cls(
            *(lambda option=option: [option] if option else [] for option in options), seamless=seamless
        )

    def __iter__(self) -> Iterator[Surface]:
        seen = set()
        for make in self._makers:
            for option in make():
                if option not in seen:
                    seen.add(option)
                    yield option

    def __bool__(self) -> bool:
        return any(True for _ in self)

    def inner(self) -> Iterable[Surface]:
        return self

    def _shares(self, state: State, first: int = 0) -> list[_Share]:
        """Which option serves each state, among those of rank `first` or later."""
        anchor = state.anchor or state
        shares, unserved = [], np.ones(len(anchor.T), dtype=bool)
        for rank, option in islice(enumerate(self), first, None):
            served = unserved & option.covers(anchor)
            if (count := np.count_nonzero(served)) == len(served):
                return [_Share(rank, option, slice(None))]
            if count:
                shares.append(_Share(rank, option, np.flatnonzero(served)))
                unserved &= ~served
                if not unserved.any():
                    return shares
        return [*shares, *self._nearest(anchor, np.flatnonzero(unserved), first)]

    def _nearest(self, state: State, where: Indices, first: int) -> Iterator[_Share]:
        options, state = list(self)[first:], state.take(where)
        kelvins = np.array([option.remoteness(state) for option in options])
        remaining = np.ones(len(where))
        for index, option in enumerate(options):
            distance, nearest_later = kelvins[index], kelvins[index + 1 :].min(axis=0, initial=np.inf)
            share = (distance <= nearest_later).astype(float)
            if self._seamless:
                ratio = np.divide(nearest_later, distance, out=share, where=distance > nearest_later)
                share = np.clip((ratio - BLEND_FROM) / (1.0 - BLEND_FROM), 0.0, 1.0)
            weight, remaining = remaining * share, remaining * (1.0 - share)
            if (used := weight > 0).any():
                yield _Share(first + index, option, where[used], weight[used])

    @staticmethod
    def _gather(state: State, shares: Sequence[_Share], method: Callable[[Surface, State], Values]) -> Array:
        if len(shares) == 1 and isinstance(shares[0].where, slice):
            return np.full(len(state.T), method(shares[0].option, state), dtype=float)
        total = np.zeros(len(state.T))
        for share in shares:
            total[share.where] += share.weight * method(share.option, state.take(share.where))
        return total

    def _seams(self, state: State, shares: Sequence[_Share], first: int = 0) -> Iterator[_Seam]:
        # Derivatives are not shifted here. A property such as the expansivity has its own Choice.
        if self._seamless is None or state.along:
            return
        for rank, better in islice(enumerate(self), first, max(share.rank for share in shares)):
            passed_on = np.zeros(len(state.T))
            for share in shares:
                if share.rank > rank and not share.option.continues(better):
                    passed_on[share.where] += share.weight
            if not len(where := np.flatnonzero(passed_on)):
                continue
            fade = passed_on[where] * (1.0 - better.remoteness(state.take(where)) / SHIFT_FADES_K)
            # No value is moved towards a suspect set.
            if (near := fade > 0).any() and not self._may_be_suspect(better):
                edge = better.edge(state.take(where[near]))
                change = miss(self._seamless, np.asarray(better.value(edge)), self._value(edge, rank + 1))
                if change.any():
                    yield _Seam(better, where[near], edge, fade[near] * change)

    def _unshifted(self, state: State, shares: Sequence[_Share]) -> Array:
        return self._gather(state, shares, lambda option, some: option.value(some))

    def _shifted(self, values: Array, seams: Iterable[_Seam]) -> Array:
        for seam in seams:
            assert self._seamless
            values[seam.where] = shifted(self._seamless, values[seam.where], seam.shift)
        return values

    def _value(self, state: State, first: int = 0) -> Array:
        shares = self._shares(state, first)
        if state.along or (len(shares) == 1 and shares[0].rank == first):
            return self._unshifted(state, shares)
        with _value_cache() as values:
            key = (self, first, *(column.tobytes() for column in (state.T, state.p, *state.x)))
            if key not in values:
                values[key] = self._shifted(self._unshifted(state, shares), self._seams(state, shares, first))
            return values[key].copy()

    def value(self, state: State) -> Values:
        if not isinstance(state.T, float):
            return self._value(state)
        for option in self:
            if option.covers(state.anchor or state):
                return option.value(state)
            if self._seamless and not state.along:
                break
        return float(self._value(state.as_arrays())[0])

    def covers(self, state: State) -> Any:
        covered: Any = False
        for option in self:
            covered = covered | option.covers(state)
            if covered is True or np.all(covered):
                break
        return covered

    def remoteness(self, state: State) -> Array:
        kelvins = np.full(len(state.T), np.inf)
        for option in self:
            kelvins = np.minimum(kelvins, option.remoteness(state))
            if not kelvins.any():
                break
        return kelvins

    def edge(self, state: State) -> State:
        shares = self._shares(state)
        T = self._gather(state, shares, lambda option, some: option.edge(some).T)
        return State(T, self._gather(state, shares, lambda option, some: option.edge(some).p), state.x)

    def knows_beyond(self) -> bool:
        return True

    def uncertainty(self, state: State) -> Array:
        def of(option: Surface, some: State) -> Array:
            holds = option.knows_beyond() or option.covers(some.anchor or some)
            return np.where(holds, option.uncertainty(some), np.nan)

        shares = self._shares(state)
        uncertainty = self._gather(state, shares, of)
        if not (seams := list(self._seams(state, shares))):
            return uncertainty
        values = self._unshifted(state, shares)
        return np.asarray(np.hypot(uncertainty, self._shifted(values.copy(), seams) - values))

    def explain(self, state: State) -> Provenance:
        shares = self._shares(state)
        serving = [share.option.explain(state.take(share.where)) for share in shares]
        met = [
            Provenance([], seam.better.explain(seam.edge).sources, [_SHIFTED()])
            for seam in self._seams(state, shares)
        ]
        return Provenance.merged([*serving, *met])

    def limits(self, state: State) -> list[str]:
        return list(dict.fromkeys(limit for option in self for limit in option.limits(state)))

    def parts(self, state: State) -> dict[str, Array]:
        shares = self._shares(state)
        parts = shares[0].option.parts(state) if len(shares) == 1 else {}
        # Shifted values are not the sum of a theory's parts.
        return {} if parts and any(self._seams(state, shares)) else parts
