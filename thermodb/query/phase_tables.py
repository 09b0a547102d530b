"""Azeotropes, liquid-liquid splits and the curves of phase diagrams, as tables.

Each row carries its provenance, and so does the table's `attrs`, since an empty table is an answer too.
"""

import warnings
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, OutOfRangeError
from thermodb.core.notes import (
    Note,
    NoteKind,
    NoteWarning,
    Severity,
    sentences,
    suspicions_among,
    warnings_among,
)
from thermodb.core.quantities import kelvin, pascal
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import Answer, Question
from thermodb.engine.equilibrium.phases import Equilibria
from thermodb.engine.equilibrium.stability import least_stable, liquids_of
from thermodb.engine.equilibrium.system import System, system_of
from thermodb.engine.equilibrium.uncertainty import of_equilibria
from thermodb.engine.surface import EXTRAPOLATED, Provenance, out_of_range
from thermodb.query.arguments import Components, find_compounds
from thermodb.query.calculate import refuse_unasked, system_name
from thermodb.query.equilibrium import activity_model_named, evidence_of

_WORDS = ("model", "evidence", "sources", "notes", "extrapolated", "suspect")
_CURVE = (1.0 - np.cos(np.linspace(0.0, np.pi, 121))) / 2  # closer at the ends, where the curves are steep
_NO_VAPOR = NoteKind("no_vapor", Severity.INFO, "{system} has a component that does not evaporate.")
_TWO_GAPS = NoteKind(
    "two_gaps",
    Severity.WARNING,
    "The model has two gaps at one temperature, each with its row. A real pair hardly ever has two.",
)
_CURVES_CUT = NoteKind(
    "curves_cut", Severity.INFO, "The curves leave out the compositions that are out of range."
)


class _Condition(NamedTuple):
    """A temperature or a pressure, in SI."""

    T: float | None
    p: float | None

    def bubble(self, system: System, x: Array) -> Question:
        T, p = (None if given is None else np.full(x.shape[1], given) for given in self)
        return Question(system, T, p, x)


def _conditions(T: Any, p: Any, what: str) -> list[_Condition]:
    if (T is None) == (p is None):
        raise InputError(f"Give either T or p for {what}.")
    values = (pascal(p) if T is None else kelvin(T)).ravel().tolist()
    if not values:
        raise InputError("There is no state to calculate: an array is empty.")
    return [_Condition(None, value) if T is None else _Condition(value, None) for value in values]


def _binary(engine: Engine, components: Components, model: str | None, what: str) -> System:
    compounds = find_compounds(engine.catalog, components)
    if len(compounds) != 2:
        raise InputError(f"{what} takes two compounds, not {len(compounds)}.")
    return system_of(engine, compounds, activity_model_named(model))


def _words(provenance: Provenance) -> dict[str, Any]:
    return {
        "model": ", ".join(provenance.models),
        "evidence": evidence_of(provenance),
        "sources": ", ".join(source.key for source in provenance.sources),
        "notes": " ".join(sentences(provenance.notes)),
        "extrapolated": any(note.kind == EXTRAPOLATED for note in provenance.notes),
        "suspect": provenance.suspect,
    }


def _finished(frame: pd.DataFrame, provenance: Provenance) -> pd.DataFrame:
    frame.attrs.update(_words(provenance).items())
    frame.attrs.update(
        notes=list(sentences(provenance.notes)),
        warnings=list(sentences(warnings_among(provenance.notes))),
        citations={source.key: source.citation for source in provenance.sources},
    )
    if provenance.suspect:
        reasons = " ".join(sentences(suspicions_among(provenance.notes)))
        warnings.warn(f"The result is suspect. {reasons}", NoteWarning, stacklevel=4)
    return frame


def _azeotropes_of(
    system: System, condition: _Condition, places: Sequence[int], extrapolate: bool
) -> Iterator[tuple[dict[str, Any], Provenance]]:
    """The rows of those that hold all the system's components, or one empty row for the lack of any."""
    from thermodb.engine.equilibrium import azeotropes as search

    def bubble(x: Array) -> Equilibria:
        return condition.bubble(system, x).attempt()

    if not all(system.vapor_pressures):
        models = [stored.model for stored in system.sets.values()]
        yield {}, Provenance(models, notes=[_NO_VAPOR(system=system.name)])
        return
    scan = condition.bubble(system, search.grid(len(places)))
    scanned = scan.solved()
    try:
        with np.errstate(all="ignore"):
            compositions = search.compositions(bubble, scanned)
    except search.UnsolvedError:
        raise OutOfRangeError(f"The search for an azeotrope of {system.name} does not converge.") from None
    if not compositions:
        yield {}, Answer(system, scanned, scan.free, scan.check_range(scanned, extrapolate)).provenance
    for x in compositions:
        answer = condition.bubble(system, x).answer(extrapolate)
        state = answer.states
        errors = of_equilibria(system, state, answer.free, azeotrope=True)
        row = {
            "T_K": state.T[0],
            "p_MPa": state.p[0] / 1e6,
            "u_T_K": errors.T[0],
            "u_p_MPa": errors.p[0] / 1e6,
        }
        for n, place in enumerate(places):
            row |= {f"x_{place}": x[n, 0], f"u_x_{place}": errors.x[n, 0]}
            row |= {f"{name}_x_{place}": state.liquids[k, n, 0] for k, name in enumerate(("first", "second"))}
        row |= {"kind": search.kind_of(bubble, state), "heterogeneous": bool(state.split[0])}
        yield row | _words(answer.provenance), answer.provenance


def azeotropes(
    engine: Engine,
    components: Components,
    *,
    T: Any = None,
    p: Any = None,
    model: str | None = None,
    extrapolate: bool = False,
) -> pd.DataFrame:
    compounds = find_compounds(engine.catalog, components)
    if len(compounds) < 2:
        raise InputError("An azeotrope takes two or three compounds.")
    model, numbers = activity_model_named(model), range(1, len(compounds) + 1)
    systems = {
        places: system_of(engine, [compounds[n - 1] for n in places], model)
        for size in numbers[1:]
        for places in combinations(numbers, size)
    }
    results = [
        result
        for condition in _conditions(T, p, "an azeotrope")
        for places, system in systems.items()
        for result in _azeotropes_of(system, condition, places, extrapolate)
    ]
    x, u_x, first, second = ([f"{name}_{n}" for n in numbers] for name in ("x", "u_x", "first_x", "second_x"))
    columns = [*x, "T_K", "p_MPa", "kind", "heterogeneous", *u_x, "u_T_K", "u_p_MPa", *first, *second]
    # A pair's azeotrope holds none of a third compound.
    rows = [
        dict.fromkeys(x + u_x + (first + second if row["heterogeneous"] else []), 0.0) | row
        for row, _ in results
        if row
    ]
    provenance = Provenance.merged(provenance for _, provenance in results)
    refuse_unasked(engine, provenance, f"An azeotrope of {system_name(compounds)}", None)
    return _finished(pd.DataFrame(rows, columns=[*columns, *_WORDS]), provenance)


def liquid_split(
    engine: Engine, components: Components, *, T: Any, model: str | None = None, extrapolate: bool = False
) -> pd.DataFrame:
    system = _binary(engine, components, model, "A liquid split")
    if model and not system.liquid.model.can_split:
        raise InputError(f"{system.model} cannot describe two liquids.")
    T = np.array([condition.T for condition in _conditions(T, None, "a liquid split")])
    notes: list[Note] = []
    with np.errstate(all="ignore"):
        places, x = least_stable(system.liquid, T)
        T = T[places]
        for which, limit in system.liquid_misses(T, x):
            if which.any() and not notes:
                notes = out_of_range(f"{T[which][0]:g} K is out of range: {limit}.", extrapolate)
        liquids, settled = liquids_of(system.liquid, T, x)
    if not settled.all():
        raise OutOfRangeError(f"The split of {system.name} does not converge at {T[~settled][0]:g} K.")
    states = Equilibria(T, np.zeros(len(T)), np.zeros(len(T)), x, np.full(x.shape, np.nan), liquids)
    # Two unstable stretches may lie in one gap.
    further = np.append(False, np.diff(places) == 0)
    repeated = further & np.isclose(liquids, np.roll(liquids, 1, axis=-1)).all(axis=(0, 1))
    if (further & ~repeated & states.split).any():
        notes.append(_TWO_GAPS())
    states = states.take(states.split & ~repeated)
    columns = {"T_K": states.T}
    for prefix, numbers in (("", states), ("u_", of_equilibria(system, states, "T"))):
        for letter, liquid in zip("xy", numbers.liquids, strict=True):
            columns |= {f"{prefix}{letter}_{n}": fractions for n, fractions in enumerate(liquid, 1)}
    needs = ["lle"] if len(states.T) else []
    provenance = Provenance.merged([Provenance(notes=notes), system.of_liquid(T, x, *needs)])
    refuse_unasked(engine, provenance, f"The split of {system.name}", model)
    return _finished(pd.DataFrame(columns).assign(**_words(provenance)), provenance)


def diagram(
    engine: Engine,
    components: Components,
    *,
    T: Any = None,
    p: Any = None,
    model: str | None = None,
    extrapolate: bool = False,
) -> pd.DataFrame:
    """The curves of a T-x-y, p-x-y or x-y diagram: a binary's bubble points, by rising `x_1`.

    `y_1` against T or p is the dew curve. The rows where `split` is true lie on the line of three phases,
    and include both its ends. A row that is out of range has NaN, so that a line breaks there.
    """
    system = _binary(engine, components, model, "A phase diagram")
    condition, *others = _conditions(T, p, "a phase diagram")
    if others:
        raise InputError("A phase diagram takes one temperature or one pressure.")
    scanned = condition.bubble(system, np.array([_CURVE, 1.0 - _CURVE])).attempt()
    ends = scanned.liquids[:, 0, scanned.split & scanned.solved][:, :1].ravel()
    # Beside a wide gap, the whole dew curve belongs to liquids that are nearly pure.
    beside = [side + _CURVE[1:-1:3] * (end - side) for side, end in enumerate(ends)]
    x = np.unique(np.concatenate([_CURVE, ends, *beside]))
    curve = condition.bubble(system, np.array([x, 1.0 - x])).answer_where_possible(extrapolate)
    if not (curve.served & (x > 0) & (x < 1)).any():
        condition.bubble(system, np.full((2, 1), 0.5)).answer(extrapolate)  # raises the reason
    drawn, provenance = curve.answer.states, curve.answer.provenance
    if not curve.served.all():
        provenance.notes.append(_CURVES_CUT())
    columns = {"y_1": drawn.y[0], "T_K": drawn.T, "p_MPa": drawn.p / 1e6}
    frame = pd.DataFrame({"x_1": x} | {name: curve.spread_out(values) for name, values in columns.items()})
    split = np.isin(x, [*drawn.x[0, drawn.split], *ends])
    frame = frame.assign(split=curve.served & split, extrapolated=curve.served & curve.out_of_range)
    return _finished(frame, provenance)
