"""A mixture of any number of components, from its pure liquids and its pairs.

The rules are those of `models.excess.mixing`: Kohler's for two liquids, and Young's for a solute.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import combinations
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.engine.compose import Choice, Derived, Part, Pure
from thermodb.engine.providers.evaluated import Evaluated
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.evaluation.mixtures import rule_of
from thermodb.models.model import Tier

_TINY = 1e-300  # keeps a ratio finite where both its fractions are zero
# What a mixture has beyond its pairs, as a share of their excesses. By cross-validation.
_BEYOND_PAIRS = 0.25
_FROM_PAIRS = NoteKind("built_from_pairs", Severity.WARNING, "The mixture is built from its pairs alone.")


@dataclass(eq=False)
class _Pair(Part):
    """A pair's property, at the composition that a larger mixture gives it."""

    members: tuple[str, str]
    fraction: Callable[[State], Any]

    def _at(self, state: State) -> State:
        x = self.fraction(state)
        return State(state.T, state.p, (x, 1.0 - x), state.along, state.anchor and self._at(state.anchor))

    def uncertainty(self, state: State) -> Array:
        return self.surface.uncertainty(self._at(state))

    def explain(self, state: State) -> Provenance:
        found = self.surface.explain(self._at(state))
        # The mixture speaks of its pure liquids itself.
        kept = [note for note in found.notes if len(note.about) != 1 or note.severity == Severity.SUSPECT]
        return replace(found, notes=[note.of(*self.members) for note in kept])

    def limits(self, state: State) -> list[str]:
        return [f"for {self.name}, {limit}" for limit in self.surface.limits(self._at(state))]


class _Rule:
    """`pairs` are places. In one with a solute, the liquid comes first."""

    def __init__(self, rule: str, masses: Sequence[float], liquids: Sequence[int]) -> None:
        self._rule, self._masses, self._liquids = rule, masses, liquids
        self._weights = masses if rule == "logarithmic" else [1.0] * len(masses)
        solutes = [n for n in range(len(masses)) if n not in liquids]
        self.pairs = [*combinations(liquids, 2), *((i, j) for i in liquids for j in solutes)]

    def _fractions(self, state: State) -> tuple[list[Any], Any]:
        """Of each component, and of the solvent."""
        amounts = [x * weight for x, weight in zip(state.x, self._weights, strict=True)]
        f = [amount / sum(amounts) for amount in amounts]
        return f, sum(f[i] for i in self._liquids)

    def of_pair(self, i: int, j: int, state: State) -> Any:
        """The mole fraction of i in the pair."""
        f, solvent = self._fractions(state)
        moles = (f[i] if j in self._liquids else solvent) / self._weights[i]
        return moles / (moles + f[j] / self._weights[j] + _TINY)

    def _additive(self, value: Any, mass: Any) -> Any:
        return (
            mass / value
            if self._rule == "molar_volume"
            else np.log(value)
            if self._rule == "logarithmic"
            else value
        )

    def terms(self, state: State, values: Sequence[Any]) -> tuple[Any, list[Any]]:
        """What the pure liquids give, and what each pair adds. `values` are the pairs', then the liquids'."""
        (f, solvent), masses, count = self._fractions(state), self._masses, len(self.pairs)
        pure: dict[int, Any] = dict.fromkeys(self._liquids, 0.0)
        pure |= {i: self._additive(y, masses[i]) for i, y in zip(self._liquids, values[count:], strict=False)}
        added = []
        for (i, j), value in zip(self.pairs, values, strict=False):
            x = self.of_pair(i, j, state)
            pair = self._additive(value, x * masses[i] + (1.0 - x) * masses[j])
            if j in self._liquids:
                added.append((f[i] + f[j]) * ((f[i] + f[j]) * pair - f[i] * pure[i] - f[j] * pure[j]))
            else:
                added.append(
                    f[i] / (solvent + _TINY) * ((solvent + f[j]) * pair - (solvent + f[j]) * pure[i])
                )
        return sum(f[i] * y for i, y in pure.items()) / (solvent + _TINY), added

    def whole(self, state: State, additive: Any) -> Any:
        if self._rule == "molar_volume":
            return sum(x * mass for x, mass in zip(state.x, self._masses, strict=True)) / additive
        return np.exp(additive) if self._rule == "logarithmic" else additive

    def value(self, state: State, *values: Values) -> Any:
        ideal, added = self.terms(state, values)
        return self.whole(state, ideal + sum(added))

    def doubt(self, state: State, values: Sequence[Any]) -> Any:
        """Zero where one pair alone is present."""
        (ideal, added), (f, _) = self.terms(state, values), self._fractions(state)
        others = (1.0 - f[i] - f[j] for i, j in self.pairs)
        beyond = _BEYOND_PAIRS * sum(
            np.abs(one) * 3.0 * rest for one, rest in zip(added, others, strict=True)
        )
        return np.abs(self.whole(state, ideal + sum(added) + beyond) - self.whole(state, ideal + sum(added)))


@dataclass(eq=False, kw_only=True)
class _FromPairs(Derived):
    rule: _Rule

    def uncertainty(self, state: State) -> Array:
        doubt = 0.0 if state.along else self.rule.doubt(state, [one.value(state) for one in self.inputs])
        return np.asarray(np.hypot(super().uncertainty(state), doubt))

    def explain(self, state: State) -> Provenance:
        models = [model for one in self.inputs for model in one.explain(state).models]
        return replace(super().explain(state), models=[max(models)], tier=Tier.PREDICTION)


def _is_solute(compound: Compound, pairs: Iterable[Choice]) -> bool:
    """Whether a measured pair has it as one, though a pure liquid might be predicted for it."""
    measured = (
        one.correlation for options in pairs if isinstance(one := next(iter(options), None), Evaluated)
    )
    return any(len(one.parts) == 1 and compound not in one.parts[0].compounds for one in measured)


def from_pairs(
    request: Request, liquid: Callable[[Compound], Choice], pair: Callable[[Compound, Compound], Choice]
) -> list[Surface]:
    compounds, known, masses = (
        request.compounds,
        PROPERTIES[request.property],
        molar_masses(request.compounds),
    )
    if not masses:
        return []
    liquids = [n for n, one in enumerate(compounds) if known.excess or liquid(one)]
    solvents = [
        n
        for n in liquids
        if known.excess
        or not _is_solute(compounds[n], (pair(compounds[k], compounds[n]) for k in liquids if k != n))
    ]
    found: list[Surface] = []
    for places in filter(None, dict.fromkeys(map(tuple, (solvents, liquids)))):
        rule = _Rule(
            rule_of(known, compounds) if len(places) == len(compounds) else "logarithmic", masses, places
        )
        inputs: list[Surface] = [
            _Pair(
                pair(compounds[i], compounds[j]),
                f"{compounds[i].name} + {compounds[j].name}",
                (compounds[i].name, compounds[j].name),
                lambda state, i=i, j=j, rule=rule: rule.of_pair(i, j, state),  # type: ignore[misc]
            )
            for i, j in rule.pairs
        ]
        if all(pair(compounds[i], compounds[j]) for i, j in rule.pairs):
            inputs += [Pure(liquid(compounds[n]), compounds[n].name) for n in places if not known.excess]
            found.append(_FromPairs(rule.value, inputs, notes=[_FROM_PAIRS()], rule=rule))
    return found
