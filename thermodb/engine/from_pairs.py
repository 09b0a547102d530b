"""A mixture of any number of components, from its pure liquids and its pairs.

The rules are those of `models.excess.mixing`: Kohler's for two liquids, and Young's for a solute.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import combinations
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Values
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, molar_masses
from thermodb.core.state import State
from thermodb.engine.choice import Choice
from thermodb.engine.compose import Derived, Part, Pure
from thermodb.engine.engine import Engine
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, Surface
from thermodb.engine.thresholds import BEYOND_PAIRS
from thermodb.evaluation.mixtures import rule_of
from thermodb.models.model import Tier

_TINY = 1e-300  # keeps a ratio finite where both its fractions are zero
_FROM_PAIRS = NoteKind("built_from_pairs", Severity.WARNING, "The mixture is built from its pairs alone.")


@dataclass(eq=False)
class _Pair(Part):
    """A pair's property, at the composition that a larger mixture gives it."""

    members: tuple[str, str]
    fraction: Callable[[State], Any]

    def _at(self, state: State) -> State:
        x = self.fraction(state)
        return State(state.T, state.p, (x, 1.0 - x), state.along, state.anchor and self._at(state.anchor))

    def explain(self, state: State) -> Provenance:
        provenance = super().explain(state)
        # The notes on the pure liquids come once, from the mixture's own inputs.
        kept = [
            note for note in provenance.notes if len(note.about) != 1 or note.severity == Severity.SUSPECT
        ]
        return replace(provenance, notes=[note.of(*self.members) for note in kept])

    def limits(self, state: State) -> list[str]:
        return [f"for {' + '.join(self.members)}, {limit}" for limit in super().limits(state)]


class _Rule:
    """`liquids` and `pairs` hold the components' places. In a pair with a solute, the liquid comes first."""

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
        if self._rule == "molar_volume":
            return mass / value
        return np.log(value) if self._rule == "logarithmic" else value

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

    def ternary_error(self, state: State, values: Sequence[Any]) -> Any:
        """The uncertainty from terms that no pair shows. It is zero where one pair alone is present."""
        (ideal, added), (f, _) = self.terms(state, values), self._fractions(state)
        others = (1.0 - f[i] - f[j] for i, j in self.pairs)
        beyond = BEYOND_PAIRS * sum(
            np.abs(term) * 3.0 * rest for term, rest in zip(added, others, strict=True)
        )
        return np.abs(self.whole(state, ideal + sum(added) + beyond) - self.whole(state, ideal + sum(added)))


@dataclass(eq=False, kw_only=True)
class _FromPairs(Derived):
    rule: _Rule

    def uncertainty(self, state: State) -> Array:
        missing = (
            0.0
            if state.along
            else self.rule.ternary_error(state, [part.value(state) for part in self.inputs])
        )
        return np.asarray(np.hypot(super().uncertainty(state), missing))

    def explain(self, state: State) -> Provenance:
        models = [model for part in self.inputs for model in part.explain(state).models]
        # One name stands for all. Alphabetically, "data_fit" loses to the name of any prediction.
        return replace(super().explain(state), models=[max(models)], tier=Tier.PREDICTION)


def _is_solute(engine: Engine, name: str, compound: Compound, others: Iterable[Compound]) -> bool:
    """Whether a measured pair treats it as a solute, even if its pure liquid could be predicted."""
    pairs = filter(None, (engine.evaluations.correlation(name, [other, compound]) for other in others))
    return any(len(pair.parts) == 1 and compound not in pair.parts[0].compounds for pair in pairs)


def from_pairs(
    engine: Engine,
    request: Request,
    liquid: Callable[[Compound], Choice],
    pair: Callable[[Compound, Compound], Choice],
) -> list[Surface]:
    """Up to two options: with the solutes of measured pairs as solutes, then with all as liquids."""
    compounds, prop = request.compounds, PROPERTIES[request.property]
    if not (masses := molar_masses(compounds)):
        return []
    liquids = [n for n, compound in enumerate(compounds) if prop.excess or liquid(compound)]
    solvents = [
        n
        for n in liquids
        if prop.excess
        or not _is_solute(engine, prop.name, compounds[n], (compounds[k] for k in liquids if k != n))
    ]
    surfaces: list[Surface] = []
    for places in filter(None, dict.fromkeys(map(tuple, (solvents, liquids)))):
        rule = _Rule(
            rule_of(prop, compounds) if len(places) == len(compounds) else "logarithmic", masses, places
        )
        if not all(pair(compounds[i], compounds[j]) for i, j in rule.pairs):
            continue
        inputs: list[Surface] = []
        for i, j in rule.pairs:
            names = compounds[i].name, compounds[j].name
            options = pair(compounds[i], compounds[j])
            inputs.append(_Pair(options, names, partial(rule.of_pair, i, j)))
        inputs += [Pure(liquid(compounds[n]), compounds[n].name) for n in places if not prop.excess]
        surfaces.append(_FromPairs(rule.value, inputs, notes=[_FROM_PAIRS()], rule=rule))
    return surfaces
