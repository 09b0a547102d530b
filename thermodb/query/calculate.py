"""A property at given states."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, NoDataError, OutOfRangeError, UnitError
from thermodb.core.notes import Note, NoteKind, Severity, warnings_among
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import kelvin, output_unit, pascal
from thermodb.core.records import MAX_COMPONENTS, Compound
from thermodb.core.state import State
from thermodb.core.text import choose, listing
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import parse_unit
from thermodb.engine.ends import SystemSurface
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of, phase_notes
from thermodb.engine.precedence import options_for
from thermodb.engine.providers.evaluated import LEARNT
from thermodb.engine.request import SATURATION, Request
from thermodb.engine.surface import Provenance, out_of_range, possible_values
from thermodb.engine.thresholds import MEANINGLESS_UNCERTAINTY, TRACE
from thermodb.evaluation.gathering import is_evaluated
from thermodb.models.model import Tier
from thermodb.models.predictive import mlir_accuracy
from thermodb.models.predictive.mlir_groups import groups_of_each as groups_of
from thermodb.models.registry import FORMS
from thermodb.query.arguments import MOST_FROM_PAIRS, Mixture, Name, Sources, make_request, read_mixture
from thermodb.query.result import Result

_CHUNK = 8192  # states evaluated at a time, so that the work arrays stay in the processor's cache
_ANY_K = ROOM_K  # for what does not depend on the temperature
_HEAT_CAPACITIES = ("molar_heat_capacity", "specific_heat_capacity")
_PURE_VOLUME = NoteKind(
    "pure_volume", Severity.DETAIL, "The volume fraction of {compound} uses its pure volume by {models}."
)
_OF_THE_VAPOR = NoteKind("of_the_vapor", Severity.INFO, "The fractions are those of the vapour.")
_NO_UNCERTAINTY = NoteKind(
    "no_uncertainty",
    Severity.INFO,
    "No uncertainty is given where no measurement or stated deviation supports one.",
)
_SEVERAL_MODELS = NoteKind("several_models", Severity.INFO, "The states are served by different models.")
_MAY_JUMP = NoteKind(
    "several_models",
    Severity.INFO,
    "The states are served by different models, so the values may jump between them.",
)


def system_name(compounds: Sequence[Compound]) -> str:
    return " + ".join(compound.name for compound in compounds)


def surface_for(engine: Engine, request: Request) -> SystemSurface:
    """The surface of the whole system, or an error that says what there is instead."""
    if surface := engine.surface(request):
        return surface
    raise NoDataError(_what_there_is(engine, surface.request))


def _what_there_is(engine: Engine, request: Request) -> str:
    system, wanted = system_name(request.compounds), set(request.compounds)
    filters = {"model": request.model, "variant": request.variant}
    filters["source"] = listing(sorted(request.sources or ()))
    asked = [f"{name} {value}" for name, value in filters.items() if value]
    limits = f" with {' and '.join(asked)}" if asked else ""
    message = f"Nothing stored gives the {request.property} of {system}{limits}."
    if not engine.predicts and not asked and options_for(engine.predicting(), request):
        return f"{message} There is only a prediction."
    groups = groups_of(request.compounds) if request.allows("mlir_groups") else []
    obstacle = groups and request.property in mlir_accuracy.PROPERTIES and mlir_accuracy.problem(groups)
    if obstacle:
        message += f" There is no prediction either: {obstacle}."
    sets = [stored for stored in engine.catalog.parameter_sets if set(stored.compounds) == wanted]
    for stored in sets:
        if stored.status == "rejected" and stored.model == request.model:
            return f"{message} The set of {stored.label} is rejected. {stored.status_reason or ''}".strip()
    if engine.predicts and not asked and not obstacle:
        message += " There is no prediction either: nothing similar enough has been measured."
    if len(wanted) > MAX_COMPONENTS:
        return message
    holdings = engine.catalog.holdings(request.compounds)
    own = [h for h in holdings if set(h.compounds) == wanted]
    stored_here = [f"{h.property} ({h.source})" for h in own]
    unused = [h.source for h in own if h.property == request.property]
    if unused and not asked and is_evaluated(PROPERTIES[request.property], len(wanted)):
        return (
            f"{message} Its points ({listing(unused)}) cannot be fitted: that takes measurements of one "
            "liquid phase at known states, which are not flagged. See `points` and `audit`."
        )
    models = [f"{stored.model} ({stored.source.key})" for stored in sets if stored.status != "rejected"]
    if stored_here:
        message += f" It has points of {listing(stored_here)}."
    if models:
        message += f" It has parameters for {listing(models)}."
    if not stored_here and holdings:
        message += f" Its mixtures have points of {listing(h.property for h in holdings)}."
    if not (stored_here or models):
        others = [h for compound in request.compounds for h in engine.catalog.holdings([compound])]
        if others:
            message += f" There are data for {listing(system_name(h.compounds) for h in others)}."
    if request.model is None and len(wanted) > 1 and options_for(engine, replace(request, model="ideal")):
        message += ' Ideal mixing is used only if you ask for the model "ideal".'
    return message


def refuse_unasked(engine: Engine, provenance: Provenance, what: str, model: str | None) -> None:
    """A model that only predicts may still be asked for by name."""
    named = model in (LEARNT, "ideal") or (model in FORMS and FORMS[str(model)].tier == Tier.PREDICTION)
    if provenance.tier == Tier.PREDICTION and not (engine.predicts or named):
        raise NoDataError(f"{what} would be a prediction, and none is wanted.")


def in_chunks(method: Callable[[State], Any], state: State) -> Any:
    size = len(state.T)
    if size <= _CHUNK:
        return method(state)
    return np.concatenate([method(state.take(slice(at, at + _CHUNK))) for at in range(0, size, _CHUNK)])


def _describe(request: Request, state: State) -> str:
    fractions = "".join(
        f", x({c.name}) = {x[0]:g}" for c, x in zip(request.compounds[:-1], state.x, strict=False)
    )
    return f"{state.T[0]:g} K, {state.p[0] / 1e6:g} MPa{fractions}"


def evaluate(
    surface: SystemSurface, request: Request, state: State, extrapolate: bool
) -> tuple[Array, Any, list[Note]]:
    """The values, which states are covered, and a note if some are not."""
    covered, notes = in_chunks(surface.covers, state), []
    what = f"{request.property} of {system_name(request.compounds)}"
    if not covered.all():
        first = state.take([int(np.argmin(covered))])
        others = int((~covered).sum()) - 1
        where = _describe(request, first) + (f" (and {others} more)" if others else "")
        problem = f"{where} is outside the range of the {what}: {'; '.join(surface.limits(first)[:4])}."
        notes = out_of_range(problem, extrapolate)
    with np.errstate(all="ignore"):
        values = in_chunks(surface.value, state)
        possible = surface.is_possible(state, values)
    prop = PROPERTIES[request.property]
    if not possible.all():
        place = int(np.argmin(possible))
        reason = "its equation gives no number"
        if np.isfinite(values[place]):
            shown = f"{parse_unit(prop.unit).from_si(values[place]):.2g} {prop.unit}".removesuffix(" 1")
            reason = f"its equation gives {shown}, which no liquid has"
        where = _describe(request, state.take([place]))
        raise OutOfRangeError(f"The {what} has no physical solution at {where}: {reason}.")
    if not covered.all() and possible_values(prop)[0] >= 0:
        beyond = state.take(~covered)
        with np.errstate(all="ignore"):
            lost = in_chunks(surface.uncertainty, beyond) > MEANINGLESS_UNCERTAINTY * values[~covered]
        if lost.any():
            where = _describe(request, beyond.take([int(lost.argmax())]))
            raise OutOfRangeError(
                f"The {what} cannot be extrapolated to {where}: "
                f"its uncertainty there is over {MEANINGLESS_UNCERTAINTY:g} times its value."
            )
    return values, covered, notes


def flat_state(T: Array, p: Array, fractions: Sequence[Array]) -> tuple[State, tuple[int, ...]]:
    """The arrays broadcast together and flattened, and their common shape."""
    arrays = [T, p, *fractions]
    try:
        if any(array.ndim for array in arrays):
            arrays = list(np.broadcast_arrays(*arrays))
    except ValueError:
        shapes = ", ".join(str(array.shape) for array in arrays)
        raise InputError(f"The shapes of T, p and the fractions do not fit together: {shapes}.") from None
    if not arrays[0].size:
        raise InputError("There is no state to calculate: an array is empty.")
    T, p, *x = (array.ravel() for array in arrays)
    return State(T, p, tuple(x)), arrays[0].shape


def to_mole_fractions(
    engine: Engine, compounds: Sequence[Compound], state: State, basis: str, extrapolate: bool
) -> tuple[State, Provenance, bool]:
    """The state in mole fractions, what the conversion rests on, and whether it was in range."""
    if basis == "mole" or len(compounds) == 1:
        return state, Provenance(), True
    per_mole: list[Any] = []
    parts, inside = [], True
    for compound in compounds:
        if basis == "mass":
            if compound.molar_mass is None:
                raise NoDataError(
                    f"Mass fractions need the molar mass of {compound.name}, which is not stored."
                )
            per_mole.append(compound.molar_mass)
            continue
        request = Request("molar_volume", (compound,))
        try:
            surface = surface_for(engine, request)
            volume, covered, notes = evaluate(surface, request, state.pure(), extrapolate)
        except (NoDataError, OutOfRangeError) as error:
            raise type(error)(f"Volume fractions need the volume of each pure liquid. {error}") from None
        provenance = surface.explain(state.pure())
        notes.append(_PURE_VOLUME(compound=compound.name, models=", ".join(provenance.models)))
        warnings = [note.of(compound.name) for note in warnings_among(provenance.notes)]
        parts.append(
            Provenance([], provenance.sources, notes + warnings, provenance.suspect, tier=provenance.tier)
        )
        per_mole.append(volume)
        inside = inside and bool(covered.all())
    moles = [share / size for share, size in zip(state.x, per_mole, strict=True)]
    return (
        State(state.T, state.p, tuple(amount / sum(moles) for amount in moles)),
        Provenance.merged(parts),
        inside,
    )


def _in_terms_of(request: Request, unit: Any) -> Request:
    """A heat capacity is by amount or by mass, as its unit says."""
    if request.property in _HEAT_CAPACITIES and unit is not None:
        for name in _HEAT_CAPACITIES:
            with suppress(UnitError):
                output_unit(unit, PROPERTIES[name].unit, name)
                return request.of(name)
    return request


class _Served(NamedTuple):
    state: State
    values: Array
    uncertainty: Array
    provenance: Provenance
    covered: bool
    parts: dict[str, Array]


def _served(engine: Engine, request: Request, state: State, extrapolate: bool) -> _Served:
    surface, kind = engine.surface(request), PROPERTIES[request.property].kind
    if not all(surface.serving(state)):
        lacking = next(system for system in surface.serving(state) if not system)
        raise NoDataError(_what_there_is(engine, lacking.request))
    values, covered, notes = evaluate(surface, request, state, extrapolate)
    with np.errstate(all="ignore"):
        uncertainty = in_chunks(surface.uncertainty, state)
        provenance = Provenance.merged([Provenance(notes=notes), surface.explain(state)])
        parts = surface.parts(state)
        if kind != "constant":
            present = [n for n, x in enumerate(state.x) if x.max() > TRACE]
            liquids = [liquid_of(engine, request.compounds[n]) for n in present]
            fractions = tuple(state.x[n] for n in present)
            provenance.notes += phase_notes(
                liquids, replace(state, x=fractions), saturated=kind == "equilibrium"
            )
    return _Served(state, values, uncertainty, provenance, covered.all(), parts)


def _saturated(engine: Engine, request: Request, given: State, extrapolate: bool) -> _Served:
    """A bubble or dew point, whose state is the one that is solved for."""
    from thermodb.engine.equilibrium.surfaces import saturation_of

    answer = saturation_of(engine, request, given, extrapolate)
    if SATURATION[request.property][1]:
        answer.provenance.notes.append(_OF_THE_VAPOR())
    state, uncertainty = State(answer.states.T, answer.states.p, given.x), getattr(answer.errors, answer.free)
    return _Served(state, answer.values, uncertainty, answer.provenance, not answer.extrapolated, {})


def calculate(
    engine: Engine,
    property: str,
    mixture: Mixture,
    *,
    T: Any = None,
    p: Any = "1 atm",
    basis: str = "mole",
    model: str | None = None,
    source: Sources | None = None,
    unit: Any = None,
    extrapolate: bool = False,
    component: Name | None = None,
    variant: str | None = None,
    predict: bool = False,
) -> Result:
    engine = engine.predicting(predict)
    compounds, fractions = read_mixture(engine.catalog, mixture, MOST_FROM_PAIRS)
    request = make_request(engine.catalog, property, compounds, model, source, variant, component)
    request = _in_terms_of(request, unit)
    prop = PROPERTIES[request.property]
    wanted = output_unit(unit, prop.unit, prop.label)
    basis = choose("basis", basis, ("mole", "mass", "volume"))
    if T is None and prop.kind != "constant" and SATURATION.get(prop.name, "p")[0] == "p":
        raise InputError(f"The {prop.name} needs a temperature, T.")
    if basis == "volume" and prop.name in SATURATION:
        raise InputError(f"The {prop.name} takes fractions by mole or by mass.")
    given, shape = flat_state(kelvin(_ANY_K if T is None else T), pascal(p), fractions)
    given, conversion, inside = to_mole_fractions(engine, compounds, given, basis, extrapolate)
    served = (_saturated if prop.name in SATURATION else _served)(engine, request, given, extrapolate)
    given, values, uncertainty, provenance, covered, parts = served
    provenance = Provenance.merged([provenance, conversion])
    refuse_unasked(engine, provenance, f"The {request.property} of {system_name(compounds)}", model)
    if np.isnan(uncertainty).any():
        provenance.notes.append(_NO_UNCERTAINTY())
    if len(provenance.models) > 1:
        provenance.notes.append(_SEVERAL_MODELS() if request.is_open else _MAY_JUMP())
    return Result(
        request.property,
        tuple(compound.name for compound in compounds),
        ", ".join(provenance.models),
        tuple(source.key for source in provenance.sources),
        tuple(source.citation for source in provenance.sources),
        tuple(provenance.notes),
        not (inside and covered),
        provenance.suspect,
        wanted,
        wanted.from_si(values).reshape(shape),
        (uncertainty / wanted.factor).reshape(shape),
        tuple(array.reshape(shape) for array in (given.T, given.p, *given.x)),
        {name: (part / wanted.factor).reshape(shape) for name, part in parts.items()},
        provenance.tier,
    )
