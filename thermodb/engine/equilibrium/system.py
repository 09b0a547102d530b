"""A system's activity sets and vapour pressures: where they hold, and what a result must say of them."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial, reduce

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import NoDataError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound
from thermodb.core.state import State
from thermodb.core.text import span
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.pairs import (
    NRTL,
    PairModel,
    chosen_sets,
    names_of,
    outside,
    placed,
    predicted_set,
    region_of,
)
from thermodb.engine.equilibrium.phases import TRACE, Equilibria, LiquidPhase, VaporPhase, normalized
from thermodb.engine.equilibrium.saturation import VaporPressure, saturation
from thermodb.engine.equilibrium.thresholds import NAMED_FROM_CONTACTS, VIRIAL_FROM_CONTACTS
from thermodb.engine.liquid import Liquid, liquid_of, phase_notes
from thermodb.engine.providers.evaluated import REMARK
from thermodb.engine.surface import Provenance
from thermodb.models.activity.liquid import Pair
from thermodb.models.activity.vapor import (
    HIGHEST_PRESSURE,
    IDEAL,
    VIRIAL,
    Vapor,
    is_nonvolatile,
    liquid_obstacle,
    obstacle,
)
from thermodb.models.model import Tier
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import MAIN_PAPERS, StoredSet

Miss = tuple[Mask, str]  # states, and the limit that they are beyond

_EVALUATED_PAIR = NoteKind(
    "evaluated_pair", Severity.INFO, "Evaluated: {model} for {pair}, fitted to {points:,} points of {papers}."
)
_SAVED_PAIR = NoteKind(
    "saved_pair",
    Severity.INFO,
    "Your saved fit: {model} for {pair}, fitted to {points:,} points of {papers}.",
)
_HANDED_OVER = NoteKind(
    "handed_over",
    Severity.WARNING,
    "{pair} was measured only at {T}. Far from there, a prediction gradually takes the place of its set.",
)
_PREDICTED_PAIR = NoteKind("predicted_pair", Severity.WARNING, "{model} for {pair}: {how}")
_UNCHECKED_PAIR = NoteKind(
    "unchecked_pair", Severity.WARNING, "The {model} set of {pair} is {status}. {reason}"
)
_SUSPECT_PAIR = NoteKind("suspect_pair", Severity.SUSPECT, "The {model} set of {pair} is {status}. {reason}")
_BEYOND_MEASURED = NoteKind(
    "pair_beyond_measured", Severity.INFO, "{pair} was measured at {T}; the uncertainty allows for that."
)
_BEYOND_RANGE = NoteKind(
    "beyond_range",
    Severity.WARNING,
    "The state is beyond the range of the set of {pair}, so it is a prediction.",
)
_UNMEASURED = NoteKind(
    "unmeasured", Severity.WARNING, "No {data} of {pair} is behind its set, so {result} is a prediction."
)
_NEEDED_FOR = {
    "vle": {"data": "bubble point", "result": "the vapour-liquid equilibrium"},
    "enthalpy": {"data": "excess enthalpy", "result": "this one"},
    "lle": {"data": "mutual solubility", "result": "its split into two liquids"},
}
_FROM_PAIRS = NoteKind("from_pairs", Severity.WARNING, "The mixture is predicted from its pairs alone.")
_TWO_LIQUIDS = NoteKind(
    "two_liquids", Severity.WARNING, "The liquid splits in two, and both are in equilibrium here."
)
_IDEAL_VAPOR = NoteKind("ideal_vapor", Severity.DETAIL, "The vapour is taken as ideal.")
_VIRIAL_VAPOR = NoteKind("virial_vapor", Severity.DETAIL, "The vapour has second virial coefficients.")
_MIXED_VAPORS = NoteKind(
    "mixed_vapors",
    Severity.DETAIL,
    "Each set keeps the vapour that it was fitted with: some an ideal one, and some a virial one.",
)
_NONVOLATILE = NoteKind(
    "nonvolatile",
    Severity.INFO,
    "{compound} is taken as one undissociated component that does not evaporate.",
)


def any_of(misses: Iterable[Miss], count: int) -> Mask:
    """Which of `count` states are beyond some limit."""
    return reduce(np.logical_or, (which for which, _ in misses), np.zeros(count, dtype=bool))


def _has_composition(pair: PairModel, x: Array) -> Mask:
    """Whether the pair's own set covers the ratio of its two components."""
    first, second = (x[place] for place in pair.places)
    fraction = first / np.maximum(first + second, TRACE)
    covered = region_of(pair.stored).has_composition(State(fraction, fraction, (fraction,)))
    return np.full(fraction.shape, covered)


def _holds(pair: PairModel, x: Array, diluted: bool = False) -> Mask:
    """Where the liquid has both of a pair's components, or with `diluted` either."""
    first, second = (x[place] > 0 for place in pair.places)
    return np.asarray(first | second if diluted else first & second)


def _lacks(stored: StoredSet, kind: str) -> bool:
    """Whether no measurement of a kind, such as "vle", is behind a set."""
    return bool(stored.kinds_of_data) and kind not in stored.kinds_of_data


@dataclass(eq=False)
class System:
    engine: Engine
    compounds: tuple[Compound, ...]
    sets: dict[Pair, StoredSet]
    model: str = NRTL  # that joins three or more components
    hands_over: bool = False  # whether a prediction takes over far from the range of a set

    @property
    def name(self) -> str:
        return names_of(self.compounds)

    @cached_property
    def pairs(self) -> list[PairModel]:
        return [
            PairModel(self.engine, places, stored, self.hands_over) for places, stored in self.sets.items()
        ]

    @cached_property
    def liquid(self) -> LiquidPhase:
        parameters = {places: stored.si for places, stored in self.sets.items()}
        return LiquidPhase(ACTIVITY_MODELS[self.model], parameters, len(self.compounds), self.pairs)

    @cached_property
    def vapor_pressures(self) -> list[VaporPressure | None]:
        """None for a component that does not evaporate."""
        if problem := obstacle(self.compounds):
            raise NoDataError(f"The vapour-liquid equilibrium of {self.name} is not described: {problem}.")
        return [
            None if is_nonvolatile(compound) else VaporPressure.of(self.engine, compound)
            for compound in self.compounds
        ]

    @cached_property
    def vapor(self) -> VaporPhase:
        return VaporPhase(
            partial(saturation, self.vapor_pressures), Vapor(VIRIAL, self.compounds), self.pairs
        )

    @cached_property
    def _pure_liquids(self) -> list[Liquid]:
        return [liquid_of(self.engine, compound) for compound in self.compounds]

    def load(self) -> None:
        """Reads every set that a state could need, so that no later calculation runs SQL."""
        _ = self._pure_liquids
        for pair in self.pairs:
            _ = pair.nrtl_set, pair.prediction

    def _contacts(self, x: Array) -> Iterator[tuple[PairModel, Array]]:
        """Each pair's share of the liquid's unlike contacts, x_i x_j."""
        if len(self.pairs) < 2:
            return ((pair, np.ones(x.shape[1])) for pair in self.pairs)
        contacts = [np.prod(x[list(pair.places)] + TRACE, axis=0) for pair in self.pairs]
        return zip(self.pairs, normalized(np.array(contacts)), strict=True)

    def model_at(self, T: Array, x: Array) -> str:
        """The models of the pairs that matter in these states, such as "nrtl + wilson"."""
        shares: dict[str, Array] = {}
        for pair, contacts in self._contacts(x):
            for stored, weight in pair.sets_at(T):
                shares[stored.model] = shares.get(stored.model, 0.0) + contacts * weight
        named = [name for name, share in shares.items() if (share >= NAMED_FROM_CONTACTS).any()]
        return " + ".join(name for name in ACTIVITY_MODELS if name in named) or "data_fit"

    def _is_virial(self, states: Equilibria) -> Mask:
        """A pair counts as soon as one of its sets is, or a hand-over would interrupt the range of p."""
        T, share = states.T, np.zeros(len(states.T))
        for pair, contacts in self._contacts(states.composition):
            share += np.where(pair.virial_weight(T) > 0, contacts, 0.0)
        return share >= VIRIAL_FROM_CONTACTS

    def vapor_of(self, states: Equilibria) -> str:
        return VIRIAL if self._is_virial(states).any() else IDEAL

    def temperature_misses(self, T: Array, x: Array, *, diluted: bool = False) -> Iterator[Miss]:
        for pair in self.pairs:
            if (beyond := pair.beyond_reach(T)).any():
                limit = f"{_label(pair)} covers {span(*region_of(pair.stored).T, 'K')}"
                if (beyond := beyond & _holds(pair, x, diluted)).any() and pair.prediction:
                    limit += f", and its prediction {span(*region_of(pair.prediction).T, 'K')}"
                yield beyond, limit

    def liquid_misses(self, T: Array, x: Array, *, diluted: bool = False) -> Iterator[Miss]:
        """With `diluted`, a pair also counts where one of its components is absent."""
        yield from self.temperature_misses(T, x, diluted=diluted)
        if self.engine.predicts:  # then a set serves all compositions, as a prediction
            return
        for pair in self.pairs:
            stretches = " or ".join(span(*stretch) for stretch in region_of(pair.stored).x)
            limit = f"{_label(pair)} covers x({pair.stored.compounds[0].name}) = {stretches}"
            yield _holds(pair, x, diluted) & ~_has_composition(pair, x), limit

    def misses(self, states: Equilibria) -> Iterator[Miss]:
        T, x = states.T, states.composition
        yield from self.liquid_misses(T, x)
        for compound, fraction, pure in zip(self.compounds, x, self.vapor_pressures, strict=True):
            if pure and (beyond := fraction == 1).any():
                # A pair's set was fitted with the vapour pressures as continued: its range stands for theirs.
                covered = pure.correlation.region
                for region in (covered, *map(region_of, self.sets.values())):
                    beyond &= outside(T, region.T)
                yield beyond, f"the vapor_pressure of {compound.name} covers {span(*covered.T, 'K')}"
        # Neither a compressed liquid nor a pure one needs the vapour's description.
        boiling_mixture = ~np.isnan(states.y[0]) & (x.max(axis=0) < 1)
        for name, highest in HIGHEST_PRESSURE.items():
            if (beyond := boiling_mixture & (states.p > highest)).any():
                limit = f"the {name} vapour holds only up to {highest / 1e6:g} MPa"
                yield beyond & (self._is_virial(states) == (name == VIRIAL)), limit

    def supercritical(self, T: Array, x: Array) -> Iterator[Miss]:
        for compound, fraction, critical in zip(self.compounds, x, self.vapor.virial.critical, strict=True):
            if np.count_nonzero(hot := critical <= T):
                yield hot & (fraction > 0), f"{compound.name} is supercritical above {critical:g} K"

    def is_predicted(self, *needs: str) -> bool:
        """Whatever the state. `needs` are kinds of evidence, such as "vle"."""
        return len(self.compounds) > 2 or any(
            _lacks(stored, kind) for stored in self.sets.values() for kind in needs
        )

    def _of_prediction(self, stored: StoredSet, T: Array) -> Provenance:
        notes = [_PREDICTED_PAIR(model=stored.model, pair=names_of(stored.compounds), how=stored.note)]
        if unmixed := self.engine.predictions.why_unmixed(stored.compounds, float(T.mean())):
            notes.append(unmixed)
        return Provenance([], list(stored.fitted_to), notes, tier=Tier.PREDICTION)

    def _of_own_set(self, pair: PairModel, T: Array, x: Array, needs: Sequence[str]) -> Provenance:
        stored, region = pair.stored, region_of(pair.stored)
        names, suspect = names_of(stored.compounds), stored.status == "suspect"
        points, papers = (int(stored.reported[name].value) for name in ("points", "papers"))
        whose = stored.fitted_to[-1].key if papers == 1 and stored.fitted_to else f"{papers} papers"
        fitted = _SAVED_PAIR if stored.saved else _EVALUATED_PAIR
        notes = [fitted(model=stored.model, pair=names, points=points, papers=whose)]
        if stored.note:
            notes.append(REMARK(text=stored.note))
        if stored.status != "validated":
            doubt = _SUSPECT_PAIR if suspect else _UNCHECKED_PAIR
            notes.append(
                doubt(model=stored.model, pair=names, status=stored.status, reason=stored.status_reason)
            )
        if outside(T, region.measured_T).any():
            notes.append(_BEYOND_MEASURED(pair=names, T=span(*region.measured_T, "K")))
        unmeasured = [_UNMEASURED(pair=names, **_NEEDED_FOR[kind]) for kind in needs if _lacks(stored, kind)]
        beyond = outside(T, region.T) | ~_has_composition(pair, x)
        if self.engine.predicts and beyond.any() and (beyond & _holds(pair, x)).any():
            unmeasured.insert(0, _BEYOND_RANGE(pair=names))
        tier = Tier.PREDICTION if unmeasured else Tier.CORRELATION
        return Provenance(
            [], list(stored.fitted_to[:MAIN_PAPERS]), notes + unmeasured, suspect, stored.refit, tier
        )

    def _of_pair(self, pair: PairModel, T: Array, x: Array, needs: Sequence[str]) -> Iterator[Provenance]:
        for stored, _ in pair.sets_at(T):
            if stored is not pair.stored:
                measured = span(*region_of(pair.stored).measured_T, "K")
                yield Provenance(notes=[_HANDED_OVER(pair=names_of(pair.stored.compounds), T=measured)])
            yield self._of_prediction(stored, T) if stored.predicted else self._of_own_set(pair, T, x, needs)

    def _of_liquid(self, T: Array, x: Array, needs: Sequence[str]) -> Iterator[Provenance]:
        yield Provenance([self.model_at(T, x)])
        for pair in self.pairs:
            yield from self._of_pair(pair, T, x, needs)
        if len(x) > 2 and ((x > 0).sum(axis=0) > 2).any():
            yield Provenance(notes=[_FROM_PAIRS()], tier=Tier.PREDICTION)
        yield Provenance(notes=phase_notes(self._pure_liquids, State(T, T * 0.0, tuple(x)), saturated=True))

    def of_liquid(self, T: Array, x: Array, *needs: str) -> Provenance:
        """`needs` are the kinds of evidence, such as "vle", without which the result is a prediction."""
        return Provenance.merged(self._of_liquid(T, x, needs))

    def provenance(self, states: Equilibria) -> Provenance:
        T, split = states.T, states.split.any()
        needs = ("vle", "lle") if split and len(self.compounds) == 2 else ("vle",)
        notes = [_TWO_LIQUIDS()] if split else []
        vapors = {stored.conventions.get("vapor") for pair in self.pairs for stored, _ in pair.sets_at(T)}
        if vapors:
            is_virial = VIRIAL in vapors and self.vapor_of(states) == VIRIAL
            notes.append(_VIRIAL_VAPOR() if is_virial else _IDEAL_VAPOR())
        if len(vapors) > 1:
            notes.append(_MIXED_VAPORS())
        of_components = (
            pure.explain(T, y) if pure else Provenance(notes=[_NONVOLATILE(compound=compound.name)])
            for compound, pure, y in zip(self.compounds, self.vapor_pressures, states.y, strict=True)
        )
        return Provenance.merged(
            [*self._of_liquid(T, states.composition, needs), Provenance(notes=notes), *of_components]
        )


def _label(pair: PairModel) -> str:
    return f"the {pair.stored.model} set of {names_of(pair.stored.compounds)}"


def system_of(engine: Engine, compounds: Sequence[Compound], model: str | None) -> System:
    """With a `model`, every pair takes its set of that model."""

    def make() -> System:
        sets = chosen_sets(engine, compounds, model)
        return System(
            engine, tuple(compounds), sets, model or NRTL, engine.predicts and model in (None, NRTL)
        )

    return engine.remember(("system", tuple(compounds), model), make)


def predicted_system(engine: Engine, pair: tuple[Compound, ...]) -> System:
    """For a pair's H^E, whose prediction is better than the slope in T of a set that was not fitted to it."""
    if liquid_obstacle(pair) or not (stored := predicted_set(engine, pair, "enthalpy")):
        raise NoDataError(f"The excess enthalpy of {names_of(pair)} cannot be predicted.")
    return System(engine, pair, placed(pair, [stored]))
