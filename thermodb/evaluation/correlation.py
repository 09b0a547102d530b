"""An evaluated set together with the sets that it is built on: one equation, from the pure liquids up."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.records import Compound, molar_masses
from thermodb.core.region import Region
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.units import parse_unit
from thermodb.models.excess.mixing import STIFFNESS, Mixing
from thermodb.models.kinds import Formula
from thermodb.models.pure.tait import COMPRESSIONS
from thermodb.models.registry import model_of
from thermodb.models.steps import ON_FLOATS, Steps, as_part, compiled, flat, run
from thermodb.store.stored import StoredSet


@lru_cache(maxsize=4096)
def own_steps(model: str, variant: str | None, names: tuple[str, ...]) -> Steps:
    """The equation of a set with these parameters, without its parts."""
    steps = model_of(model, Formula).steps_for(names)
    return COMPRESSIONS[str(variant)].steps(steps, names) if variant in COMPRESSIONS else steps


def role_of(part: Sequence[Compound], compounds: Sequence[Compound]) -> str:
    """How a mixture refers to a part, as "pure_2" or "pair_13"."""
    ids = [compound.id for compound in compounds]
    return ("pure_" if len(part) == 1 else "pair_") + "".join(str(ids.index(c.id) + 1) for c in part)


def required(stored: StoredSet) -> list[tuple[Compound, ...]]:
    """The smaller systems whose sets, of the same property, a mixture's set is built on."""
    roles = stored.conventions.get("requires", "").split()
    return [tuple(stored.compounds[int(place) - 1] for place in role.partition("_")[2]) for role in roles]


def state_symbols(state: State) -> dict[str, Any]:
    return {"T": state.T, "p": state.p, **{f"x{n}": x for n, x in enumerate(state.x, 1)}}


@dataclass(eq=False)
class Correlation:
    """States are in SI, with the fractions in the order of `compounds`."""

    stored: StoredSet
    parts: Sequence["Correlation"] = field(default=())

    @property
    def compounds(self) -> tuple[Compound, ...]:
        return self.stored.compounds

    @cached_property
    def prop(self) -> Property:
        return PROPERTIES[str(self.stored.property)]

    @cached_property
    def region(self) -> Region:
        assert self.stored.region is not None
        return self.stored.region

    @cached_property
    def masses(self) -> list[float]:
        return molar_masses(self.compounds) or [1.0] * len(self.compounds)

    @cached_property
    def roles(self) -> dict[str, "Correlation"]:
        return {role_of(part.compounds, self.compounds): part for part in self.parts}

    @cached_property
    def mixing(self) -> Mixing:
        return Mixing(str(self.stored.variant), self.masses, self.roles)

    @cached_property
    def part_steps(self) -> Steps:
        """The steps that do not depend on the set's own parameters."""
        of_parts = (
            as_part(part.steps, role, part.stored.values, ("T", "p")) for role, part in self.roles.items()
        )
        return *self.mixing.before(), *(step for steps in of_parts for step in steps)

    @cached_property
    def set_steps(self) -> Steps:
        steps = own_steps(self.stored.model, self.stored.variant, tuple(self.stored.values))
        return steps + self.mixing.after() if len(self.compounds) > 1 else steps

    @cached_property
    def steps(self) -> Steps:
        return self.part_steps + self.set_steps

    def requires(self) -> Iterator[tuple[str, StoredSet]]:
        """Every set that the steps refer to, by its role."""
        for role, part in self.roles.items():
            yield role, part.stored
            yield from ((f"{role}_{inner}", stored) for inner, stored in part.requires())

    @cached_property
    def symbols(self) -> dict[str, float]:
        of_parts = {
            flat(f"{role}.{name}"): y for role, stored in self.requires() for name, y in stored.si.items()
        }
        return self.stored.si | of_parts

    def scope(self, state: State) -> dict[str, Any]:
        return run(self.steps, self.symbols | state_symbols(state))

    def values(self, state: State) -> Array:
        """By the equation alone, wherever the states are."""
        with np.errstate(all="ignore"):
            return np.asarray(self.scope(state)["Y"])

    @cached_property
    def _for_floats(self) -> tuple[Any, dict[str, Any]]:
        return compiled(self.steps), ON_FLOATS | self.symbols

    def value_at(self, T: float, p: float, x1: float = 1.0, x2: float = 0.0, x3: float = 0.0) -> float:
        """The same for one state, without NumPy's overhead."""
        code, symbols = self._for_floats
        scope = {"T": T, "p": p, "x1": x1, "x2": x2, "x3": x3}
        exec(code, symbols, scope)
        return scope["Y"]

    @cached_property
    def limits(self) -> tuple[float, float, float]:
        """The lowest and the highest temperature and the highest pressure that the equation holds to."""
        stored, unbounded = self.stored, self.prop.kind == "equilibrium"
        return (
            stored.T_min or 0.0,
            stored.T_max or np.inf,
            np.inf if unbounded else 1e6 * (stored.p_max or np.inf),
        )

    @cached_property
    def knows_pressure(self) -> bool:
        """Whether the equation describes the effect of pressure."""
        if len(self.compounds) == 1:
            return self.stored.variant is not None
        return self.limits[2] > 1e6

    def continued(self, state: State) -> Array:
        """The equation within its limits. Beyond them, where it might diverge, its tangent at the edge.

        The tangent is that of the logarithm (of an excess: of the value), in T or 1/T and in ln(p + 100 MPa).
        """
        low, high, p_high = self.limits
        edge = State(np.clip(state.T, low, high), np.minimum(state.p, p_high), state.x)
        values, prop = self.values(edge), self.prop
        if (edge.T == state.T).all() and (edge.p == state.p).all():
            return values

        def change(T: Values, p: Values) -> Array:
            inner = self.values(State(T, p, state.x))
            return values - inner if prop.excess else np.log(values / inner)

        step = np.where(edge.T > state.T, -0.01, 0.01)
        beyond = (state.T - edge.T) * (edge.T / state.T if prop.logarithmic else 1.0)
        moved = change(edge.T - step, edge.p) / step * beyond
        usual = prop.trend.per_MPa / 1e6 if prop.trend else 0.0
        per_Pa = change(edge.T, edge.p - 1e3) / 1e3 if self.knows_pressure else usual
        moved += per_Pa * (edge.p + STIFFNESS) * np.log((state.p + STIFFNESS) / (edge.p + STIFFNESS))
        return np.asarray(values + moved if prop.excess else values * np.exp(moved))

    @cached_property
    def directions(self) -> dict[str, Array]:
        """The covariance's principal axes, each one standard uncertainty long: one row an axis."""
        stored = self.stored
        names = [name for name in stored.values if (name, name) in stored.covariance]
        pairs = stored.covariance | {(b, a): value for (a, b), value in stored.covariance.items()}
        matrix = np.array([[pairs[a, b] for b in names] for a in names]).reshape(len(names), len(names))
        sizes = np.sqrt(np.diag(matrix))
        variances, vectors = np.linalg.eigh(matrix / np.outer(sizes, sizes))
        changes = vectors * np.sqrt(np.maximum(variances, 0.0)) * sizes[:, None]
        factors = [parse_unit(stored.values[name].unit).factor for name in names]
        return {
            name: row[:, None] * factor for name, row, factor in zip(names, changes, factors, strict=True)
        }

    def part_state(self, role: str, state: State) -> State:
        """The state at which a part is evaluated, for a state of the mixture."""
        if role.startswith("pure"):
            return State(state.T, state.p, (state.T * 0.0 + 1.0,), state.along)
        fractions = run(self.mixing.before(), state_symbols(state))
        return State(state.T, state.p, (fractions[f"{role}_x1"], fractions[f"{role}_x2"]), state.along)


def at_1_atm(T: Array) -> State:
    """A pure liquid's states."""
    return State(T, np.full(len(T), ATMOSPHERE), (np.ones(len(T)),))
