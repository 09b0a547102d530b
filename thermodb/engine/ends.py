"""A mixture at its ends: as a component vanishes, it meets the system without that component."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices, Mask, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.records import MAX_COMPONENTS, Compound, molar_masses
from thermodb.core.region import Span
from thermodb.core.state import State
from thermodb.engine.choice import ROUNDING, Choice, miss, shifted
from thermodb.engine.compose import Pure
from thermodb.engine.engine import Engine
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface, possible_values
from thermodb.engine.thresholds import (
    BRIDGE_ERROR,
    BRIDGE_SPREADS,
    DILUTE,
    TRACE,
    UNMEASURED_COMPOSITION_K,
    VERY_DILUTE,
)
from thermodb.evaluation.evaluations import members_in

_SAME = 1e-6  # relative: within this, a mixture's equation agrees with its smaller system at a trace
_BRIDGED = NoteKind(
    "bridged",
    Severity.WARNING,
    "The value is interpolated between the nearest composition in range and pure {compound}.",
)
_MEETS = NoteKind("meets_smaller_system", Severity.DETAIL, "The value is shifted to meet that of {system}.")


@dataclass(eq=False)
class Bridged(Surface):
    """A binary whose range stops short of a pure liquid.

    Its series would oscillate there, so ln(value) is interpolated linearly from the last composition in
    range to that liquid.
    """

    surface: Surface
    pure: Pure
    prop: Property
    masses: Sequence[float]
    end: int  # the place of the pure liquid
    last: float  # its highest mole fraction in range

    def inner(self) -> Iterable[Surface]:
        return [self.surface]

    def may_be_suspect(self) -> bool:
        return self.surface.may_be_suspect() or self.pure.may_be_suspect()

    def _within(self, state: State) -> State:
        x = np.minimum(state.x[self.end], self.last)
        fractions = (1.0 - x, x) if self.end else (x, 1.0 - x)
        return State(state.T, state.p, fractions, state.along, state.anchor and self._within(state.anchor))

    def _progress(self, state: State) -> Array:
        """From 0 in range to 1 at the pure liquid: by mole for a molar quantity, and otherwise by mass."""
        ratio = 1.0 if "mol" in self.prop.unit else self.masses[1 - self.end] / self.masses[self.end]
        here, last = (x / (x + (1.0 - x) * ratio) for x in (state.x[self.end], self.last))
        return np.asarray(np.maximum(here - last, 0.0) / (1.0 - last))

    def _is_beyond(self, state: State) -> bool:
        beyond = state.x[self.end] > self.last
        return beyond is not False and bool(np.any(beyond))

    def value(self, state: State) -> Values:
        if not self._is_beyond(state):
            return self.surface.value(state)
        if isinstance(state.T, float):
            return float(np.asarray(self.value(state.as_arrays()))[0])
        within = self.surface.value(self._within(state))
        return within * (self.pure.value(state) / within) ** self._progress(state)

    def covers(self, state: State) -> Any:
        return self.surface.covers(state)

    def remoteness(self, state: State) -> Array:
        bridged = self.surface.remoteness(self._within(state)) + UNMEASURED_COMPOSITION_K
        return np.minimum(self.surface.remoteness(state), bridged)

    def uncertainty(self, state: State) -> Array:
        if not self._is_beyond(state):
            return self.surface.uncertainty(state)
        within, progress = self._within(state), self._progress(state)
        last, pure = self.surface.value(within), self.pure.value(state)
        of_ends = np.hypot(
            (1.0 - progress) * self.surface.uncertainty(within) / last,
            np.where(progress > 0, progress * self.pure.uncertainty(state) / pure, 0.0),
        )
        halfway = BRIDGE_ERROR * np.abs(np.log(pure / last)) + BRIDGE_SPREADS * self.prop.spread
        between = np.where(
            progress > 0, np.nan if state.along else 4 * progress * (1 - progress) * halfway, 0
        )
        return np.asarray(self.value(state) * np.hypot(of_ends, between))

    def explain(self, state: State) -> Provenance:
        if not self._is_beyond(state):
            return self.surface.explain(state)
        own = self.surface.explain(self._within(state))
        pure = self.pure.explain(state.take(state.x[self.end] > self.last))
        merged = Provenance.merged([Provenance(notes=[_BRIDGED(compound=self.pure.name)]), own, pure])
        return replace(merged, models=own.models)

    def limits(self, state: State) -> list[str]:
        return self.surface.limits(state)


def bridged(surface: Surface, request: Request, reach: Span, liquid: Callable[[Compound], Choice]) -> Surface:
    """`reach` is the range of x1 in a pair's `surface`. It is bridged to each liquid that lies beyond."""
    prop, masses = PROPERTIES[request.property], molar_masses(request.compounds)
    for end, (compound, last) in enumerate(zip(request.compounds, (reach[1], 1.0 - reach[0]), strict=True)):
        if last < 1.0 and prop.mixing and masses and (pure := liquid(compound)):
            surface = Bridged(surface, Pure(pure, compound.name), prop, masses, end, last)
    return surface


def _only(state: State, places: Sequence[int]) -> State:
    """The smaller system of these components, in their proportions."""
    total = sum(state.x[n] for n in places)
    return State(state.T, state.p, tuple(state.x[n] / total for n in places))


def _with_zero(state: State, place: int) -> State:
    """The larger system that has none of the component at this place."""
    return State(state.T, state.p, (*state.x[:place], state.T * 0.0, *state.x[place:]))


class _Approach(NamedTuple):
    """The states that are dilute in one component, and the shift that makes them meet the smaller system."""

    places: tuple[int, ...]  # of the other components
    where: Indices
    weight: Array
    shift: Array


class SystemSurface(Surface):
    """The `options` of a whole system, and the smaller systems that take over as components vanish.

    A trace component is left out. Where a component is dilute, the value is shifted by the difference between
    the smaller system and the mixture's equation without that component. That is zero if the equation is
    built on the smaller system's. A model or a source that the caller names is never shifted, and gives way
    to the smaller system only outside its range.
    """

    def __init__(self, engine: Engine, request: Request, options: Choice) -> None:
        self.options, self._engine, self.request = options, engine, request
        self._prop, compounds = PROPERTIES[request.property], request.compounds
        self._masses = molar_masses(compounds) or [1.0] * len(compounds)
        self._subject = compounds.index(request.component) if request.component else None
        self._smaller = cache(self._find_smaller)
        # A pair's excess is zero at both ends by itself.
        self._exact = len(compounds) == 1 or (len(compounds) == 2 and self._prop.excess and bool(options))
        # Beyond this size, a system and its smaller ones are all built from pairs, and agree unshifted.
        shifts = request.is_open and not self._exact and len(compounds) <= MAX_COMPONENTS + 1
        by_name = sorted(range(len(compounds)), key=lambda n: compounds[n].name)
        self._vanishing = [n for n in by_name if n != self._subject] if shifts else []

    def _find_smaller(self, places: tuple[int, ...]) -> "SystemSurface":
        compounds = tuple(self.request.compounds[n] for n in places)
        return self._engine.surface(replace(self.request, compounds=compounds))

    def __bool__(self) -> bool:
        return bool(self.options)

    def inner(self) -> Iterable[Surface]:
        return [self.options]

    def knows_beyond(self) -> bool:
        return True

    def prepare(self) -> None:
        """Loads the smaller systems too, so that no later state needs the database."""
        for place in self._dilute_below:
            smaller = self._smaller(self._without(place))
            smaller.may_be_suspect()
            smaller.prepare()

    def has_trace(self, state: State) -> Any:
        is_trace: Any = False
        for place, x in enumerate(() if self._exact else state.x):
            if place != self._subject:
                is_trace = is_trace | (x <= TRACE)
        return is_trace

    def _systems(self, state: State) -> Iterator[tuple[Indices | slice, "SystemSurface | None", State]]:
        """Groups of states, each with the smaller system that serves it (or None) and its states there."""
        if not np.count_nonzero(is_trace := self.has_trace(state)):
            yield slice(None), None, state
            return
        traced, whole = np.flatnonzero(is_trace), ~is_trace
        present = np.array([(x[traced] > TRACE) | (n == self._subject) for n, x in enumerate(state.x)])
        for pattern in np.unique(present, axis=1).T:
            where, places = traced[(pattern == present.T).all(axis=1)], np.flatnonzero(pattern).tolist()
            some, smaller = state.take(where), self._smaller(tuple(places))
            if self and not (smaller and self.request.is_open):
                stays = self.options.covers(some) | (not smaller)
                whole[where[stays]] = True
                where, some = where[~stays], some.take(~stays)
            if len(where):
                yield where, smaller, _only(some, places)
        if whole.any():
            yield np.flatnonzero(whole), None, state.take(whole)

    def serving(self, state: State) -> Iterator["SystemSurface"]:
        """The systems that these states are left with, once their traces are left out."""
        return (self if smaller is None else smaller for _, smaller, _ in self._systems(state))

    @cached_property
    def _dilute_below(self) -> dict[int, float]:
        """By component, the fraction below which the value is shifted.

        It is far lower where the mixture was fitted without the smaller system, so that measured dilute
        solutions are not moved towards a solvent that is less well known.
        """
        compounds = self.request.compounds
        measured = len(compounds) <= MAX_COMPONENTS and self._engine.evaluations.of(members_in(compounds))
        built_on = [
            {members_in(part.compounds) for part in correlation.parts}
            for correlation in (measured or {}).values()
            if correlation.prop.mixing
        ]
        without = {n: members_in(compounds[:n] + compounds[n + 1 :]) for n in self._vanishing}
        return {n: DILUTE if all(without[n] in parts for parts in built_on) else VERY_DILUTE for n in without}

    def _approaches(self, state: State, count: int | None = None) -> Iterator[_Approach]:
        """The shifts for the first `count` vanishing components. Each is applied on top of those before."""
        for index, place in enumerate(self._vanishing[:count]):
            if not len(where := (state.x[place] < DILUTE).nonzero()[0]):
                continue
            mass = sum(x[where] * mass for x, mass in zip(state.x, self._masses, strict=True))
            amount = state.x[place][where] * np.maximum(self._masses[place] / mass, 1.0)
            amount /= self._dilute_below[place]
            where, amount, others = where[amount < 1.0], amount[amount < 1.0], self._without(place)
            if len(where) and (smaller := self._smaller(others)):
                end = _only(state.take(where), others)
                own = self._value(_with_zero(end, place), index)
                change = miss(self._prop, np.asarray(smaller.value(end)), own)
                weight = 1.0 - amount**2 * (3.0 - 2.0 * amount)  # a smooth step from 1 to 0
                if change.any():
                    yield _Approach(others, where, np.where(change != 0, weight, 0.0), weight * change)

    def _value(self, state: State, count: int | None = None) -> Array:
        values = np.asarray(self.options.value(state))
        for approach in self._approaches(state, count):
            values[approach.where] = shifted(self._prop, values[approach.where], approach.shift)
        return values

    def value_by(self, option: Surface, state: State) -> Values:
        """A fast path for a solver's single states. `option` is the first that covers the state.

        It is NaN where a smaller system serves instead, which may have warnings of its own.
        """
        if option is self._best and self._meets_ends(state):
            return option.value(state)
        return np.nan if self.has_trace(state) else self.value(state)

    def _meets_ends(self, state: State) -> bool:
        """Whether, at one state, the best option gives each nearby smaller system's value unshifted."""
        if self._exact or min(state.x) >= DILUTE:
            return True
        for place in self._vanishing:
            if state.x[place] < DILUTE:
                others = self._without(place)
                smaller, end = self._smaller(others), _only(state, others)
                if not (smaller and smaller._best.covers(end) and smaller._meets_ends(end)):
                    return False
                own = float(self._best.value(_with_zero(end, place)))
                if not abs(float(smaller._best.value(end)) - own) <= ROUNDING * abs(own):
                    return False
        return bool(self._vanishing) or not self.has_trace(state)

    def _without(self, place: int) -> tuple[int, ...]:
        return tuple(n for n in range(len(self._masses)) if n != place)

    @cached_property
    def _best(self) -> Surface:
        return next(iter(self.options))

    def value(self, state: State) -> Values:
        if isinstance(state.T, float):
            return float(np.asarray(self.value(state.as_arrays()))[0])
        return self._by_system(state, self._value, SystemSurface.value)

    def _by_system(
        self, state: State, own: Callable[[State], Array], other: Callable[["SystemSurface", State], Values]
    ) -> Array:
        if not np.count_nonzero(self.has_trace(state)):
            return own(state)
        numbers = np.empty(len(state.T))
        for where, smaller, some in self._systems(state):
            numbers[where] = own(some) if smaller is None else other(smaller, some)
        return numbers

    def is_possible(self, state: State, values: Array) -> Mask:
        """Whether a liquid could have these values."""
        low, high = possible_values(self._prop)
        return (low < values) & (values < high)

    def covers(self, state: State) -> Any:
        """A pure end is in range wherever the mixture's range reaches it."""
        if isinstance(state.T, float):
            return bool(self.covers(state.as_arrays())[0])
        covered = np.zeros(len(state.T), dtype=bool)
        for where, smaller, some in self._systems(state):
            covered[where] = (self.options if smaller is None else smaller).covers(some)
            if smaller is not None and not covered[where].all():
                covered[where] |= self.options.covers(state.take(where))
        return covered

    def uncertainty(self, state: State) -> Array:
        return self._by_system(state, self._uncertainty, SystemSurface.uncertainty)

    def _uncertainty(self, state: State) -> Array:
        uncertainty = self.options.uncertainty(state)
        for others, where, weight, _ in self._approaches(state):
            at_end = self._smaller(others).uncertainty(_only(state.take(where), others))
            uncertainty[where] += np.where(weight > 0, weight * (at_end - uncertainty[where]), 0.0)
        return uncertainty

    def explain(self, state: State) -> Provenance:
        if not np.count_nonzero(self.has_trace(state)):
            return self._explain(state)
        own, ends = [], []
        for where, smaller, some in self._systems(state):
            if smaller is None:
                own.append(self._explain(some))
            elif self._agrees(state.take(where), np.asarray(smaller.value(some))):
                own.append(self.options.explain(state.take(where)))
            else:
                ends.append(smaller.explain(some))
        merged = Provenance.merged([*own, *ends])
        # A curve across the compositions is named for the mixture's model.
        return replace(merged, models=Provenance.merged(own).models) if own else merged

    def _agrees(self, state: State, values: Array) -> bool:
        """Whether a sound set of the mixture's own gives these values of a smaller system."""
        if not np.all(self._engine.plain.surface(self.request).options.covers(state)):
            return False
        same = np.allclose(self.options.value(state), values, _SAME, 0)
        return same and not self.options.explain(state).suspect

    def _explain(self, state: State) -> Provenance:
        provenances = [self.options.explain(state)]
        for others, where, weight, _ in self._approaches(state):
            end = self._smaller(others).explain(_only(state.take(where[weight > 0]), others))
            names = [self.request.compounds[n].name for n in others]
            notes = [_MEETS(system=" + ".join(names))]
            if weight.max() > 0.5:  # the value is then more the smaller system's than the mixture's
                provenances.append(replace(end, models=[], notes=notes + [n.of(*names) for n in end.notes]))
            else:
                provenances.append(Provenance([], end.sources, notes))
        return Provenance.merged(provenances)

    def limits(self, state: State) -> list[str]:
        _, smaller, some = next(self._systems(state))
        return (self.options if smaller is None else smaller).limits(some)

    def parts(self, state: State) -> dict[str, Array]:
        """A theory's contributions, wherever they add up to the value."""
        parts = self.options.parts(state) if self else {}
        if parts and not np.all(self.options.covers(state) | np.logical_not(self.has_trace(state))):
            return {}
        return parts if parts and np.allclose(sum(parts.values()), self.value(state), _SAME, 1e-30) else {}
