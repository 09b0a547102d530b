"""The phases whose fugacities an equilibrium equates, and the states that the solvers find.

Every pair keeps the G^E model and the vapour that it was fitted with, so a mixture tends to each of its
smaller systems as the other components vanish. All is in SI. Compositions have one row a component and one
column a state.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from typing import Any, Protocol

import numpy as np

from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.engine.equilibrium.pairs import NRTL, PairModel
from thermodb.models.activity import split
from thermodb.models.activity.liquid import Gibbs, Liquid, Pair, ln_gamma
from thermodb.models.activity.vapor import Vapor
from thermodb.models.registry import ACTIVITY_MODELS

TRACE = 1e-100  # stands for zero, as a fraction or a vapour pressure, where a logarithm is taken
_STEPS_FOR_ACTIVITIES = 10  # each gains more than a digit


def log(values: Array) -> Array:
    return np.log(np.maximum(values, TRACE))


def normalized(amounts: Array) -> Array:
    return np.asarray(amounts / amounts.sum(axis=0))


class Phase(Protocol):
    """A fugacity is given as an activity, which is its ratio to that of the pure liquid at the same T.

    The stability test, the flash and the uncertainties need no more than this of a phase beside a liquid.
    """

    def ln_coefficients(self, T: Array, p: Array, z: Array, activities: Array) -> Array:
        """ln(a_i / z_i) at the mole fractions z, in contact with a liquid that has these `activities`."""


@dataclass(frozen=True)
class Term:
    """A part of G^E/RT that involves only the components at `places`.

    It is s^degree g(u), where s is the sum of their fractions and u their composition among themselves.
    With degree 2 this is Kohler's rule for a pair in a larger mixture.
    """

    places: tuple[int, ...]
    degree: int
    gibbs: Gibbs

    def _within(self, x: Sequence[Any] | Array) -> tuple[Any, list[Any]]:
        fractions = [x[n] + TRACE for n in self.places]
        total = sum(fractions)
        return total, [fraction / total for fraction in fractions]

    def value(self, x: Sequence[Any] | Array) -> Any:
        total, within = self._within(x)
        return total**self.degree * self.gibbs(within)

    def ln_gamma(self, x: Array) -> Array:
        """What it adds to that of every component of the mixture."""
        total, within = self._within(x)
        among_themselves, scale = ln_gamma(self.gibbs, within), total ** (self.degree - 1)
        excess = (self.degree - 1) * sum(u * row for u, row in zip(within, among_themselves, strict=True))
        added = np.repeat((-scale * total * excess)[None], len(x), axis=0)
        added[list(self.places)] += scale * (among_themselves + excess)
        return added


def difference(gibbs: Gibbs, other: Gibbs, factor: Values = 1.0) -> Gibbs:
    return lambda x: factor * (gibbs(x) - other(x))


def _nrtl_ln_gamma(liquid: Liquid, T: Values, x: Array) -> Array:
    """In closed form. For twelve components, differentiating G^E takes twenty times as long."""
    tau = np.zeros((liquid.size, *x.shape))
    G = np.zeros(tau.shape)
    for (i, j), value in liquid.interactions(T).items():
        tau[i, j], G[i, j] = value, -liquid.shape("alpha", i, j) * value
    np.exp(G, out=G)
    tau_G, surroundings = tau * G, np.einsum("kn,kjn->jn", x, G)
    mean_tau, shares = np.einsum("kn,kjn->jn", x, tau_G) / surroundings, x / surroundings
    return np.asarray(
        mean_tau + np.einsum("ijn,jn->in", tau_G, shares) - np.einsum("ijn,jn->in", G, shares * mean_tau)
    )


@dataclass(frozen=True)
class LiquidPhase(Liquid):
    """One G^E in which each pair follows its own best set.

    A single `model` must join the pairs, and it may not depend on which are present. So it is NRTL, which
    every evaluated pair has, unless the caller names another. A pair that is better described otherwise adds
    the difference as a `Term`.
    """

    pair_models: Sequence[PairModel]

    @cached_property
    def splits_at(self) -> Callable[[float], bool]:
        """Whether a binary splits at one temperature. A solver's loop asks about the same few many times."""
        return lru_cache(maxsize=256)(lambda T: bool(split.splits(self, np.array([T]))[0]))

    def _joined(self, T: Any) -> tuple[Liquid, list[Term]]:
        parameters: dict[Pair, Parameters] = {}
        corrections = []
        for pair in self.pair_models:
            (stored, _), *others = pair.sets_at(T)
            if stored is pair.stored and stored.model == self.model.name and not others:
                parameters[pair.places] = stored.si
                continue
            parameters[pair.places] = pair.nrtl_parameters(T)
            if others or stored.model != NRTL:
                by_nrtl = self.model.binary(parameters[pair.places]).at(T)
                corrections.append(Term(pair.places, 2, difference(pair.gibbs(T), by_nrtl)))
        return Liquid(self.model, parameters, self.size), corrections

    def at(self, T: Any) -> Gibbs:
        if self.size == 2:
            (pair,) = self.pair_models
            gibbs = pair.gibbs(T)
            return lambda x: gibbs([x[n] for n in pair.places])
        joined, corrections = self._joined(T)
        gibbs = joined.at(T)
        return lambda x: gibbs(x) + sum(term.value(x) for term in corrections)

    def ln_gamma(self, T: Values, x: Sequence[Values] | Array) -> Array:
        if self.size == 1:
            return np.zeros(np.asarray(x).shape)
        if self.size == 2 or self.model.name != NRTL:
            return ln_gamma(self.at(T), x)
        (joined, corrections), fractions = self._joined(T), np.asarray(x)
        return sum((term.ln_gamma(fractions) for term in corrections), _nrtl_ln_gamma(joined, T, fractions))

    def ln_coefficients(self, T: Array, p: Array, z: Array, activities: Array) -> Array:
        return self.ln_gamma(T, z)

    def can_split(self, T: Array) -> bool:
        if self.size != 2:
            return self.size > 2 and self.model.can_split
        return any(ACTIVITY_MODELS[stored.model].can_split for stored, _ in self.pair_models[0].sets_at(T))


@dataclass(frozen=True)
class VaporPhase:
    """a_i = y_i Φ_i p / p_i^sat."""

    saturation: Callable[[Array], Array]  # the vapour pressures at T; zero for a non-volatile component
    virial: Vapor
    pair_models: Sequence[PairModel]  # which tell where the vapour is virial

    def as_ideal(self) -> "VaporPhase":
        return replace(self, pair_models=())

    def is_ideal(self, T: Array) -> bool:
        return not any(np.count_nonzero(pair.virial_weight(T)) for pair in self.pair_models)

    def _virial_shares(self, T: Array, activities: Array) -> Array:
        """The share of the virial ln Φ that each component gets: a mean over its pairs.

        A set that was fitted with an ideal vapour has absorbed Φ in its γ. The pairs are weighted by the
        partner's activity, which is equal in coexisting liquids, so that both give the same vapour.
        """
        virial, every = np.zeros((2, *activities.shape))
        for pair in self.pair_models:
            weight = pair.virial_weight(T)
            for component, partner in (pair.places, pair.places[::-1]):
                activity = activities[partner] + TRACE
                virial[component] += weight * activity
                every[component] += activity
        return np.asarray(virial / every)

    def ln_coefficients(self, T: Array, p: Array, z: Array, activities: Array) -> Array:
        saturation = self.saturation(T)
        ideal = np.log(p) - log(saturation)
        if self.is_ideal(T):
            return np.asarray(ideal)
        ln_phi = self.virial.ln_correction(T, p, z, saturation)
        return np.asarray(ideal + self._virial_shares(T, activities) * ln_phi)

    def over(self, T: Array, activities: Array) -> tuple[Array, Array]:
        """The pressure and the composition over a liquid that has these activities."""
        saturation = self.saturation(T)
        if self.is_ideal(T):
            partial_pressures = activities * saturation
            return partial_pressures.sum(axis=0), normalized(partial_pressures)
        return self.virial.bubble(T, activities, saturation, self._virial_shares(T, activities))

    def activities_per_Pa(self, T: Array, p: Array, y: Array) -> Array:
        """The activities of the liquid under this vapour, divided by p."""
        saturation = self.saturation(T)
        activities = ideal = np.where(y > 0, y / saturation, 0.0)
        if not self.is_ideal(T):
            ln_phi = self.virial.ln_correction(T, p, y, saturation)
            for _ in range(_STEPS_FOR_ACTIVITIES if len(y) > 2 else 1):
                activities = ideal * np.exp(self._virial_shares(T, activities) * ln_phi)
        return activities


def ln_K(liquid: LiquidPhase, other: Phase, T: Array, p: Array, x: Array, z: Array) -> Array:
    """ln(z_i / x_i) as it would be if the liquid x and the other phase z were in equilibrium."""
    ln_gammas = liquid.ln_gamma(T, x)
    return ln_gammas - other.ln_coefficients(T, p, z, x * np.exp(ln_gammas))


@dataclass
class Equilibria:
    """NaN stands for a phase that is absent, and throughout a state that was not solved."""

    T: Array
    p: Array
    vapor_fraction: Array
    x: Array  # of all the liquid
    y: Array
    liquids: Array  # the two that `x` splits into, along a first axis

    @classmethod
    def unknown(cls, components: int, states: int) -> "Equilibria":
        shapes = [(), (), (), (components,), (components,), (2, components)]
        return cls(*(np.full((*shape, states), np.nan) for shape in shapes))

    @property
    def split(self) -> Mask:
        return np.asarray(~np.isnan(self.liquids[0, 0]))

    @property
    def solved(self) -> Mask:
        return np.asarray(np.isfinite(self.T + self.p + self.vapor_fraction))

    @property
    def composition(self) -> Array:
        """The liquid's, or the vapour's where there is no liquid."""
        return np.where(np.isnan(self.x), self.y, self.x)

    def arrays(self) -> list[Array]:
        return [getattr(self, field.name) for field in fields(self)]

    def take(self, which: Any) -> "Equilibria":
        return Equilibria(*(array[..., which] for array in self.arrays()))

    def put(self, which: Any, states: "Equilibria") -> None:
        for array, new in zip(self.arrays(), states.arrays(), strict=True):
            array[..., which] = new
