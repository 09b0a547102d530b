"""Equilibria as they may be served: converged, in range or marked, with uncertainties and provenance."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import InputError, OutOfRangeError
from thermodb.core.notes import Note
from thermodb.engine.equilibrium import solving
from thermodb.engine.equilibrium.phases import Equilibria
from thermodb.engine.equilibrium.system import Miss, System
from thermodb.engine.equilibrium.uncertainty import of_equilibria
from thermodb.engine.surface import Provenance, out_of_range

_CHUNK = 4096  # states solved at a time, so that the work arrays stay in the processor's cache


@dataclass(frozen=True, eq=False)
class Question:
    """With T or p, `z` is a liquid at its bubble point or a vapour at its dew point; with both, a feed."""

    system: System
    T: Array | None
    p: Array | None
    z: Array
    dew: bool = False

    @property
    def free(self) -> str:
        return "T" if self.T is None else "p" if self.p is None else "vapor_fraction"

    @property
    def what(self) -> str:
        kind = "flash" if self.free == "vapor_fraction" else "dew point" if self.dew else "bubble point"
        return f"{kind} of {self.system.name}"

    def where(self, which: Mask) -> str:
        """The first of these states, for a message."""
        n, others = int(np.argmax(which)), int(which.sum()) - 1
        letter = "z" if self.free == "vapor_fraction" else "y" if self.dew else "x"
        parts = [] if self.T is None else [f"{self.T[n]:g} K"]
        parts += [] if self.p is None else [f"{self.p[n] / 1e6:g} MPa"]
        parts += [
            f"{letter}({c.name}) = {z[n]:g}" for c, z in zip(self.system.compounds[:-1], self.z, strict=False)
        ]
        return ", ".join(parts) + f" (and {others} more)" * bool(others)

    def attempt(self) -> Equilibria:
        """With NaN where nothing is found."""
        phases, found = self.system.phases, Equilibria.unknown(*self.z.shape)
        with np.errstate(all="ignore"):
            for part in _chunks(self.z.shape[1]):
                z = self.z[:, part]
                if self.p is None:
                    assert self.T is not None
                    some = (solving.dew_at_T if self.dew else solving.bubble_at_T)(phases, self.T[part], z)
                elif self.T is None:
                    some = (solving.dew_at_p if self.dew else solving.bubble_at_p)(phases, self.p[part], z)
                else:
                    some = solving.flash(phases, self.T[part], self.p[part], z)
                found.put(part, some)
        return found

    def _refuse_impossible(self) -> None:
        if self.p is not None and not self.p.min() > 0:
            raise InputError(f"The {self.what} needs a pressure above zero.")
        stays = np.array([one is None for one in self.system.vapor_pressures])
        name = self.system.compounds[int(np.argmax(stays))].name
        if self.dew and self.z[stays].any():
            raise InputError(f"{name} does not evaporate, so no vapour that holds it has a dew point.")
        if (dry := ~self.z[~stays].any(axis=0)).any():
            raise OutOfRangeError(f"There is no {self.what} at {self.where(dry)}: {name} does not evaporate.")

    def _refuse_supercritical(self, T: Array) -> None:
        for which, reason in self.system.supercritical(T, self.z):
            if which.any():
                raise OutOfRangeError(f"The {self.what} at {self.where(which)} is not described: {reason}.")

    def solved(self) -> Equilibria:
        """Whatever the ranges, or an error."""
        self._refuse_impossible()
        if self.T is not None:
            self._refuse_supercritical(self.T)
        found = self.attempt()
        self._refuse_supercritical(found.T)
        if (failed := ~found.solved).any():
            limits = [limit for which, limit in self.system.misses(found) if which[np.argmax(failed)]]
            if found.split[np.argmax(failed)] and not limits:
                limits = ["the liquid splits, and there may be three phases, which are not solved for here"]
            reason = f": {'; '.join(limits)}" if limits else ""
            raise OutOfRangeError(f"The {self.what} does not converge at {self.where(failed)}{reason}.")
        return found

    def answer(self, extrapolate: bool) -> "Answer":
        found = self.solved()
        return Answer(
            self.system, found, self.free, in_range(self, self.system.misses(found), found, extrapolate)
        )


def _chunks(count: int) -> list[slice]:
    return [slice(at, at + _CHUNK) for at in range(0, count, _CHUNK)]


def in_range(question: Question, misses: Iterable[Miss], found: Equilibria, extrapolate: bool) -> list[Note]:
    """Nothing if all states are. Else an error, or with `extrapolate` a note."""
    missed = [(which, limit) for which, limit in misses if which.any()]
    if not missed:
        return []
    beyond = np.any([which for which, _ in missed], axis=0)
    n = int(np.argmax(beyond))
    own = {"T": f", at {found.T[n]:.5g} K,", "p": f", at {found.p[n] / 1e6:.4g} MPa,"}.get(question.free, "")
    limits = "; ".join(limit for which, limit in missed if which[n])
    return out_of_range(
        f"The {question.what} at {question.where(beyond)}{own} is out of range: {limits}.", extrapolate
    )


@dataclass(eq=False)
class Answer:
    system: System
    found: Equilibria
    free: str
    extrapolated: list[Note]  # a note, if it is

    @cached_property
    def errors(self) -> Equilibria:
        errors = Equilibria.unknown(*self.found.x.shape)
        with np.errstate(all="ignore"):
            for part in _chunks(len(self.found.T)):
                errors.put(part, of_equilibria(self.system, self.found.take(part), self.free))
        return errors

    @cached_property
    def provenance(self) -> Provenance:
        return Provenance.merged([Provenance(notes=self.extrapolated), self.system.provenance(self.found)])
