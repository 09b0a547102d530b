"""Equilibria as they may be served: converged, in range or marked, with uncertainties and provenance.

A `Question` is the one way to a bubble point, a dew point or a flash.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import InputError, NoDataError, OutOfRangeError
from thermodb.core.notes import Note
from thermodb.core.records import Compound
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium import solving
from thermodb.engine.equilibrium.numerics import chunks
from thermodb.engine.equilibrium.phases import Equilibria
from thermodb.engine.equilibrium.system import Miss, System, any_of, system_of
from thermodb.engine.equilibrium.uncertainty import of_equilibria
from thermodb.engine.surface import Provenance, out_of_range
from thermodb.models.model import Tier

_MOST_LIMITS = 4  # in a message


@dataclass(frozen=True, eq=False)
class Question:
    """With T or p, `z` is a liquid at its bubble point or a vapour at its dew point; with both, a feed."""

    system: System
    T: Array | None
    p: Array | None
    z: Array
    _: KW_ONLY
    dew: bool = False
    is_chunk: bool = False  # of a longer question, whose other states a message cannot count

    @property
    def free(self) -> str:
        return "T" if self.T is None else "p" if self.p is None else "vapor_fraction"

    @property
    def what(self) -> str:
        kind = "flash" if self.free == "vapor_fraction" else "dew point" if self.dew else "bubble point"
        return f"{kind} of {self.system.name}"

    def _where(self, which: Mask) -> str:
        """The first of these states, for a message."""
        n, others = int(np.argmax(which)), int(which.sum()) - 1
        letter = "z" if self.free == "vapor_fraction" else "y" if self.dew else "x"
        parts = [] if self.T is None else [f"{self.T[n]:g} K"]
        parts += [] if self.p is None else [f"{self.p[n] / 1e6:g} MPa"]
        for compound, z in zip(self.system.compounds[:-1], self.z, strict=False):
            parts.append(f"{letter}({compound.name}) = {z[n]:g}")
        more = f" (and {'at least ' if self.is_chunk else ''}{others} more)" if others else ""
        return ", ".join(parts) + more

    def _take(self, which: Mask | slice) -> "Question":
        T, p = (None if given is None else given[which] for given in (self.T, self.p))
        return replace(self, T=T, p=p, z=self.z[:, which])

    def _in_chunks(self, solve: Callable[["Question"], Equilibria]) -> Equilibria:
        size, count = self.z.shape
        if len(slices := chunks(count, size)) == 1:
            return solve(self)
        states = Equilibria.unknown(size, count)
        for chunk in slices:
            states.put(chunk, solve(replace(self._take(chunk), is_chunk=True)))
        return states

    def _solve(self) -> Equilibria:
        phases = self.system.liquid, self.system.vapor
        with np.errstate(all="ignore"):
            if self.p is None:
                assert self.T is not None
                return (solving.dew_at_T if self.dew else solving.bubble_at_T)(*phases, self.T, self.z)
            if self.T is None:
                return (solving.dew_at_p if self.dew else solving.bubble_at_p)(*phases, self.p, self.z)
            return solving.flash(*phases, self.T, self.p, self.z)

    def attempt(self) -> Equilibria:
        """Whatever the ranges, with NaN where there is no solution."""
        return self._in_chunks(Question._solve)

    def _refuse_impossible(self) -> None:
        if self.p is not None and not self.p.min() > 0:
            raise InputError(f"The {self.what} needs a pressure above zero.")
        if all(self.system.vapor_pressures):
            return
        nonvolatile = np.array([pure is None for pure in self.system.vapor_pressures])
        name = self.system.compounds[int(np.argmax(nonvolatile))].name
        if self.dew and self.z[nonvolatile].any():
            raise InputError(f"{name} does not evaporate, so no vapour that holds it has a dew point.")
        if (dry := ~self.z[~nonvolatile].any(axis=0)).any():
            raise OutOfRangeError(
                f"There is no {self.what} at {self._where(dry)}: {name} does not evaporate."
            )

    def _refuse_supercritical(self, T: Array) -> None:
        for which, reason in self.system.supercritical(T, self.z):
            if which.any():
                raise OutOfRangeError(f"The {self.what} at {self._where(which)} is not described: {reason}.")

    def _refuse_unsolved(self, states: Equilibria) -> None:
        if (failed := ~states.solved).any():
            n = np.argmax(failed)
            limits = [limit for which, limit in self.system.misses(states) if which[n]]
            if states.split[n] and not limits:
                limits = ["the liquid splits, and there may be three phases, which are not solved for here"]
            reason = f": {'; '.join(limits[:_MOST_LIMITS])}" if limits else ""
            raise OutOfRangeError(f"The {self.what} does not converge at {self._where(failed)}{reason}.")

    def _check(self, misses: Iterable[Miss], states: Equilibria | None, extrapolate: bool) -> list[Note]:
        missed = [(which, limit) for which, limit in misses if which.any()]
        if not missed:
            return []
        beyond = any_of(missed, self.z.shape[1])
        n, where = int(np.argmax(beyond)), self._where(beyond)
        if states is not None and self.free != "vapor_fraction":
            where += f", at {states.T[n]:.5g} K," if self.T is None else f", at {states.p[n] / 1e6:.4g} MPa,"
        limits = "; ".join([limit for which, limit in missed if which[n]][:_MOST_LIMITS])
        return out_of_range(f"The {self.what} at {where} is out of range: {limits}.", extrapolate)

    def check_range(self, states: Equilibria, extrapolate: bool) -> list[Note]:
        """Nothing if all its solutions are in range. Else an error, or with `extrapolate` a note."""
        return self._check(self.system.misses(states), states, extrapolate)

    def solved(self, extrapolate: bool = True) -> Equilibria:
        """Refuses early: before solving if the given states show the error, else at the first bad chunk."""
        self._refuse_impossible()
        if self.T is not None:
            self._refuse_supercritical(self.T)
            self._check(self.system.temperature_misses(self.T, self.z), None, extrapolate)

        def solve(question: Question) -> Equilibria:
            states = question._solve()
            if self.T is None:
                question._refuse_supercritical(states.T)
            question._refuse_unsolved(states)
            if question.is_chunk:
                question.check_range(states, extrapolate)
            return states

        return self._in_chunks(solve)

    def answer_where_possible(self, extrapolate: bool) -> "PartialAnswer":
        """For a curve or a table, in which one state that is refused must not cost the others theirs."""
        states = self.attempt()
        misses = list(self.system.misses(states))
        supercritical = list(self.system.supercritical(states.T, self.z))
        beyond, undescribed = (any_of(some, len(states.T)) for some in (misses, supercritical))
        served = states.solved & ~undescribed & (extrapolate | ~beyond)
        limits = [limit for which, limit in misses + supercritical if which.any()]
        kept = states.take(served)
        answer = Answer(self.system, kept, self.free, self._take(served).check_range(kept, extrapolate))
        return PartialAnswer(answer, served, beyond | undescribed, limits)

    def answer(self, extrapolate: bool) -> "Answer":
        states = self.solved(extrapolate)
        return Answer(self.system, states, self.free, self.check_range(states, extrapolate))


@dataclass(eq=False)
class Answer:
    system: System
    states: Equilibria
    free: str
    extrapolated: list[Note]  # a note, if it is
    present: list[int] = field(default_factory=list)  # the system's places among the compounds asked for

    @property
    def values(self) -> Array:
        """Of what was solved for."""
        return np.asarray(getattr(self.states, self.free))

    @cached_property
    def errors(self) -> Equilibria:
        return of_equilibria(self.system, self.states, self.free)

    @cached_property
    def provenance(self) -> Provenance:
        provenance = self.system.provenance(self.states)
        provenance.notes[:0] = self.extrapolated
        return provenance


class PartialAnswer(NamedTuple):
    answer: Answer  # of the states that are served
    served: Mask
    out_of_range: Mask
    limits: list[str]  # all that some state is beyond

    def spread_out(self, values: Array) -> Array:
        """Values of the served states, with NaN for the others."""
        whole = np.full(len(self.served), np.nan)
        whole[self.served] = values
        return whole


def _only_predicted(system: System) -> NoDataError:
    return NoDataError(f"The equilibrium of {system.name} would be a prediction, and none is wanted.")


def system_to_boil(engine: Engine, compounds: Sequence[Compound], model: str | None) -> System:
    """Or the error that all its states would give."""
    system = system_of(engine, compounds, model)
    if system.vapor_pressures and not engine.predicts and system.is_predicted("vle"):
        raise _only_predicted(system)
    return system


def equilibrium_of(
    engine: Engine,
    compounds: Sequence[Compound],
    z: Array,
    *,
    T: Array | None,
    p: Array | None,
    dew: bool,
    model: str | None,
    extrapolate: bool,
) -> Answer:
    """A compound that is absent from every state is left out, and needs no sets."""
    present = np.flatnonzero(z.any(axis=1)).tolist()
    system = system_to_boil(engine, [compounds[n] for n in present], model)
    answer = replace(Question(system, T, p, z[present], dew=dew).answer(extrapolate), present=present)
    if not engine.predicts and answer.provenance.tier == Tier.PREDICTION:
        raise _only_predicted(system)
    return answer
