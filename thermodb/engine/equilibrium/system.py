"""A system's activity sets and vapour pressures: where they hold, and what a result must say of them."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import NoDataError
from thermodb.core.notes import NoteKind, Severity
from thermodb.core.records import Compound
from thermodb.core.region import Region
from thermodb.core.state import T_TOLERANCE, State
from thermodb.core.text import span
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.pairs import chosen_sets, names_of, placed, predicted_set
from thermodb.engine.equilibrium.phases import TRACE, Equilibria, Phases
from thermodb.engine.liquid import liquid_of, phase_notes
from thermodb.engine.providers.evaluated import REMARK
from thermodb.engine.sets import SUSPECT_SET
from thermodb.engine.surface import Provenance
from thermodb.evaluation.correlation import Correlation, at_1_atm
from thermodb.models.activity.liquid import Liquid, Pair
from thermodb.models.activity.vapor import (
    IDEAL,
    VIRIAL,
    Vapor,
    has_virial,
    is_nonvolatile,
    liquid_obstacle,
    obstacle,
)
from thermodb.models.model import Tier
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import MAIN_PAPERS, StoredSet

Miss = tuple[Mask, str]  # states, and the limit that they are beyond

_FURTHER_K = 50.0  # beyond its range, a pair's own set still predicts better than similar pairs do
_CITED_FOR_A_PART = 2  # papers for each vapour pressure

_EVALUATED_PAIR = NoteKind(
    "evaluated_pair", Severity.INFO, "Evaluated: {model} for {pair}, fitted to {points:,} points of {papers}."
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
    "Some pairs were fitted with an ideal vapour, and some with a virial one.",
)
_NONVOLATILE = NoteKind(
    "nonvolatile",
    Severity.INFO,
    "{compound} is taken as one undissociated component that does not evaporate.",
)
_CONTINUED_VAPOR_PRESSURE = NoteKind(
    "continued_vapor_pressure", Severity.WARNING, "The vapour pressure of {compound} is continued beyond {T}."
)
_PREDICTED_VAPOR_PRESSURE = NoteKind(
    "predicted_vapor_pressure", Severity.WARNING, "The vapour pressure of {compound}: {how}"
)


def region_of(stored: StoredSet) -> Region:
    assert stored.region is not None
    return stored.region


def outside(T: Array, limits: tuple[float, float]) -> Mask:
    return np.asarray((limits[0] - T_TOLERANCE > T) | (limits[1] + T_TOLERANCE < T))


def _vapor_pressure(correlation: Correlation, T: Array) -> Array:
    return correlation.continued(at_1_atm(T))


@dataclass(eq=False)
class System:
    engine: Engine
    compounds: tuple[Compound, ...]
    sets: dict[Pair, StoredSet]

    @property
    def name(self) -> str:
        return names_of(self.compounds)

    @cached_property
    def model(self) -> str:
        return next((stored.model for stored in self.sets.values()), "data_fit")

    @cached_property
    def liquid(self) -> Liquid:
        activity = ACTIVITY_MODELS.get(self.model) or next(iter(ACTIVITY_MODELS.values()))
        return Liquid(activity, {pair: stored.si for pair, stored in self.sets.items()}, len(self.compounds))

    @cached_property
    def liquid_phases(self) -> Phases:
        """For what needs no vapour."""
        return Phases(self.liquid, Vapor(IDEAL, self.compounds), [None] * len(self.compounds))

    def _vapor_pressure_of(self, compound: Compound) -> Correlation | None:
        found = self.engine.evaluations.correlation("vapor_pressure", [compound])
        return found or (
            self.engine.predictions.pure("vapor_pressure", compound) if self.engine.predicts else None
        )

    @cached_property
    def vapor_pressures(self) -> list[Correlation | None]:
        if problem := obstacle(self.compounds):
            raise NoDataError(f"The vapour-liquid equilibrium of {self.name} is not described: {problem}.")
        found = []
        for compound in self.compounds:
            volatile = not is_nonvolatile(compound)
            found.append(self._vapor_pressure_of(compound) if volatile else None)
            if volatile and not found[-1]:
                raise NoDataError(f"Nothing stored gives the vapor_pressure of {compound.name}.")
        return found

    @cached_property
    def _fitted_with(self) -> list[str]:
        return [stored.conventions.get("vapor", IDEAL) for stored in self.sets.values()]

    @cached_property
    def phases(self) -> Phases:
        """The vapour is the one that most of the sets were fitted with."""
        virial = 2 * self._fitted_with.count(VIRIAL) >= max(len(self.sets), 1) and has_virial(self.compounds)
        pressures = [partial(_vapor_pressure, one) if one else None for one in self.vapor_pressures]
        return Phases(self.liquid, Vapor(VIRIAL if virial else IDEAL, self.compounds), pressures)

    def liquid_misses(self, T: Array, x: Array, *, diluted: bool = False) -> Iterator[Miss]:
        """A pair counts where it has both its components, or with `diluted` either."""
        for (i, j), stored in self.sets.items():
            region, own = region_of(stored), x[i] + x[j]
            counts = own > 0 if diluted else (x[i] > 0) & (x[j] > 0)
            label = f"the {stored.model} set of {names_of(stored.compounds)} covers"
            if self.engine.predicts and not stored.predicted:
                further = region.T[0] - _FURTHER_K, region.T[1] + _FURTHER_K
                yield counts & outside(T, further), f"{label} {span(*region.T, 'K')}"
                continue
            yield counts & outside(T, region.T), f"{label} {span(*region.T, 'K')}"
            stretches = " or ".join(span(*stretch) for stretch in region.x)
            within = region.has_composition(State(T, T, (x[i] / np.maximum(own, TRACE),)))
            yield counts & np.logical_not(within), f"{label} x({stored.compounds[0].name}) = {stretches}"

    def misses(self, found: Equilibria) -> Iterator[Miss]:
        """A pair's set was fitted with the vapour pressures as they go on, so its range stands for theirs."""
        T, x, vapor = found.T, np.where(np.isnan(found.x), found.y, found.x), self.phases.vapor
        yield from self.liquid_misses(T, x)
        in_a_pair = np.any([~outside(T, region_of(stored).T) for stored in self.sets.values()], axis=0)
        for share, one in zip(x, self.vapor_pressures, strict=True):
            if one:
                limit = f"the vapor_pressure of {one.compounds[0].name} covers {span(*one.region.T, 'K')}"
                yield (share == 1) & ~in_a_pair & outside(T, one.region.T), limit
        # Neither a compressed liquid nor a pure one needs the vapour's description.
        yield (
            ~vapor.describes(0.0, found.p) & ~np.isnan(found.y[0]) & (x.max(axis=0) < 1),
            vapor.why_not(0.0, np.inf),
        )

    def supercritical(self, T: Array, x: Array) -> Iterator[Miss]:
        for compound, share, critical in zip(self.compounds, x, self.phases.vapor.critical, strict=True):
            yield (share > 0) & (critical <= T), f"{compound.name} is supercritical above {critical:g} K"

    def is_predicted(self, *needs: str) -> bool:
        kinds = [stored.conventions.get("evidence", " ".join(needs)) for stored in self.sets.values()]
        return len(self.compounds) > 2 or any(kind not in own for own in kinds for kind in needs)

    def of_liquid(self, T: Array, x: Array, *needs: str) -> Provenance:
        """`needs` are the kinds of evidence, such as "vle", without which the result is a prediction."""
        found = Provenance([self.model])
        for (i, j), stored in self.sets.items():
            pair, measured_T = names_of(stored.compounds), region_of(stored).measured_T
            if stored.predicted:
                found.sources += stored.fitted_to
                found.notes.append(_PREDICTED_PAIR(model=stored.model, pair=pair, how=stored.note))
                found.notes += filter(
                    None, [self.engine.predictions.why_unmixed(stored.compounds, float(T.mean()))]
                )
                found.tier = Tier.PREDICTION
                continue
            count, papers = (int(stored.reported[name].value) for name in ("points", "papers"))
            whose = stored.fitted_to[-1].key if papers == 1 and stored.fitted_to else f"{papers} papers"
            found.sources += stored.fitted_to[:MAIN_PAPERS]
            found.notes.append(_EVALUATED_PAIR(model=stored.model, pair=pair, points=count, papers=whose))
            found.notes += [REMARK(text=stored.note)] if stored.note else []
            if stored.status != "validated":
                doubt = _SUSPECT_PAIR if stored.status == "suspect" else _UNCHECKED_PAIR
                found.notes.append(
                    doubt(model=stored.model, pair=pair, status=stored.status, reason=stored.status_reason)
                )
                found.suspect |= stored.status == "suspect"
            if outside(T, measured_T).any():
                found.notes.append(_BEYOND_MEASURED(pair=pair, T=span(*measured_T, "K")))
            share, region = x[i] / np.maximum(x[i] + x[j], TRACE), region_of(stored)
            beyond = outside(T, region.T) | np.logical_not(region.has_composition(State(T, T, (share,))))
            if self.engine.predicts and (beyond & (x[i] * x[j] > 0)).any():
                found.notes.append(_BEYOND_RANGE(pair=pair))
                found.tier = Tier.PREDICTION
            for kind in needs:
                if kind not in stored.conventions.get("evidence", kind):
                    found.notes.append(_UNMEASURED(pair=pair, **_NEEDED_FOR[kind]))
                    found.tier = Tier.PREDICTION
        if ((x > 0).sum(axis=0) > 2).any():
            found.notes.append(_FROM_PAIRS())
            found.tier = Tier.PREDICTION
        liquids = [liquid_of(self.engine, compound) for compound in self.compounds]
        found.notes += phase_notes(liquids, State(T, T * 0.0, tuple(x)), saturated=True)
        return found

    def provenance(self, found: Equilibria) -> Provenance:
        split = found.split.any()
        needs = ["vle", *["lle"] * bool(split and len(self.compounds) == 2)]
        parts = [self.of_liquid(found.T, np.nan_to_num(found.x), *needs)]
        notes = [_TWO_LIQUIDS()] if split else []
        if self.sets:
            notes.append(_VIRIAL_VAPOR() if self.phases.vapor.name == VIRIAL else _IDEAL_VAPOR())
        if len(set(self._fitted_with)) > 1:
            notes.append(_MIXED_VAPORS())
        for compound, one in zip(self.compounds, self.vapor_pressures, strict=True):
            if one is None:
                notes.append(_NONVOLATILE(compound=compound.name))
                continue
            if outside(found.T, one.region.T).any():
                notes.append(_CONTINUED_VAPOR_PRESSURE(compound=compound.name, T=span(*one.region.T, "K")))
            if one.stored.predicted:
                parts.append(
                    Provenance(
                        notes=[_PREDICTED_VAPOR_PRESSURE(compound=compound.name, how=one.stored.note)],
                        tier=Tier.PREDICTION,
                    )
                )
            if suspect := one.stored.status == "suspect":
                notes.append(SUSPECT_SET(label=one.stored.label, reason=one.stored.status_reason))
            parts.append(Provenance([], list(one.stored.fitted_to[:_CITED_FOR_A_PART]), [], suspect))
        return Provenance.merged([*parts, Provenance(notes=notes)])


def system_of(engine: Engine, compounds: Sequence[Compound], model: str | None) -> System:
    own = tuple(compounds)
    return engine.remember(
        ("system", own, model), lambda: System(engine, own, chosen_sets(engine, own, model))
    )


def predicted_system(engine: Engine, pair: tuple[Compound, ...]) -> System:
    """For a pair's H^E, whose prediction is better than the slope in T of a set that was not fitted to it."""
    if liquid_obstacle(pair) or not (stored := predicted_set(engine, pair, "enthalpy")):
        raise NoDataError(f"The excess enthalpy of {names_of(pair)} cannot be predicted.")
    return System(engine, pair, placed(pair, [stored]))
