"""Azeotropes, liquid-liquid splits and the curves of phase diagrams, as tables.

Each row carries its provenance, and so does the table's `attrs`, since an empty table is an answer too.
"""

import warnings
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import Any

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
from thermodb.core.records import Compound
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import Question, in_range
from thermodb.engine.equilibrium.phases import Equilibria
from thermodb.engine.equilibrium.stability import liquids_of, middle_of_gap
from thermodb.engine.equilibrium.system import System
from thermodb.engine.equilibrium.uncertainty import of_equilibria
from thermodb.engine.surface import EXTRAPOLATED, Provenance, out_of_range
from thermodb.query.arguments import Components, find_compounds
from thermodb.query.calculate import refuse_unasked, system_name
from thermodb.query.equilibrium import evidence_of, system_named

_WORDS = ("model", "evidence", "sources", "notes", "extrapolated", "suspect")
_BESIDE = 0.02  # a step towards a pure liquid that tells a maximum from a minimum
_CURVE = (1.0 - np.cos(np.linspace(0.0, np.pi, 121))) / 2  # closer at the ends, where the curves are steep
_NO_VAPOR = NoteKind("no_vapor", Severity.INFO, "{system} has a component that does not evaporate.")
_CURVES_CUT = NoteKind(
    "curves_cut", Severity.INFO, "The curves leave out the compositions that are out of range."
)


def _words(found: Provenance) -> dict[str, Any]:
    return {
        "model": ", ".join(found.models),
        "evidence": evidence_of(found),
        "sources": ", ".join(source.key for source in found.sources),
        "notes": " ".join(sentences(found.notes)),
        "extrapolated": any(note.kind == EXTRAPOLATED for note in found.notes),
        "suspect": found.suspect,
    }


def _finished(frame: pd.DataFrame, found: Provenance) -> pd.DataFrame:
    frame.attrs.update(_words(found).items())
    frame.attrs.update(
        notes=list(sentences(found.notes)),
        warnings=list(sentences(warnings_among(found.notes))),
        citations={source.key: source.citation for source in found.sources},
    )
    if found.suspect:
        reasons = " ".join(sentences(suspicions_among(found.notes)))
        warnings.warn(f"The result is suspect. {reasons}", NoteWarning, stacklevel=4)
    return frame


def _with_notes(found: Provenance, notes: Sequence[Note]) -> Provenance:
    return replace(found, notes=[*notes, *found.notes])


def _conditions(T: Any, p: Any, what: str) -> list[tuple[float | None, float | None]]:
    if (T is None) == (p is None):
        raise InputError(f"Give either T or p for {what}.")
    found: list[tuple[float | None, float | None]]
    found = (
        [(None, float(v)) for v in pascal(p).flat]
        if T is None
        else [(float(v), None) for v in kelvin(T).flat]
    )
    if not found:
        raise InputError("There is no state to calculate: an array is empty.")
    return found


def _bubble(system: System, T: float | None, p: float | None, x: Array) -> Question:
    count = x.shape[1]
    return Question(
        system, None if T is None else np.full(count, T), None if p is None else np.full(count, p), x
    )


def _binary(engine: Engine, components: Components, model: str | None, what: str) -> System:
    compounds = find_compounds(engine.catalog, components)
    if len(compounds) != 2:
        raise InputError(f"{what} takes two compounds, not {len(compounds)}.")
    return system_named(engine, compounds, model)


def _kind(system: System, T: float | None, p: float | None, found: Equilibria) -> str:
    size, angles = len(found.x), np.linspace(0.0, np.pi, 12, endpoint=False)
    ways = (
        np.array([np.cos(angles + 2 * np.pi * n / 3) for n in range(3)])
        if size == 3
        else np.array([[1], [-1]])
    )
    beside = _bubble(
        system, T, p, found.x + min(_BESIDE, found.x.min() / 2) * np.hstack([ways, -ways])
    ).attempt()
    higher = beside.T / found.T - beside.p / found.p
    lower = higher < -1e-9
    return "maximum-boiling" if lower.all() else "saddle" if lower.any() else "minimum-boiling"


def _azeotropes_of(
    system: System, T: float | None, p: float | None, places: Sequence[int], extrapolate: bool
) -> Iterator[tuple[dict[str, Any], Provenance]]:
    """The rows of those that hold all the system's components, or one empty row for the lack of any."""
    from thermodb.engine.equilibrium import azeotropes as search

    if not all(system.vapor_pressures):
        yield (
            {},
            Provenance([system.model], notes=[_NO_VAPOR(system=system.name)]),
        )
        return
    whole = _bubble(system, T, p, search.grid(len(places)))
    scanned = whole.solved()
    try:
        with np.errstate(all="ignore"):
            compositions = search.compositions(lambda x: _bubble(system, T, p, x).attempt(), scanned)
    except search.UnsolvedError:
        raise OutOfRangeError(f"The search for an azeotrope of {system.name} does not converge.") from None
    if not compositions:
        yield (
            {},
            _with_notes(
                system.provenance(scanned), in_range(whole, system.misses(scanned), scanned, extrapolate)
            ),
        )
    for x in compositions:
        answer = _bubble(system, T, p, x).answer(extrapolate)
        found = answer.found
        with np.errstate(all="ignore"):
            errors = of_equilibria(system, found, answer.free, azeotrope=True)
        row = {
            "T_K": found.T[0],
            "p_MPa": found.p[0] / 1e6,
            "u_T_K": errors.T[0],
            "u_p_MPa": errors.p[0] / 1e6,
        }
        for n, place in enumerate(places):
            row |= {f"x_{place}": x[n, 0], f"u_x_{place}": errors.x[n, 0]}
            row |= {f"{name}_x_{place}": found.liquids[k, n, 0] for k, name in enumerate(("first", "second"))}
        row |= {"kind": _kind(system, T, p, found), "heterogeneous": bool(found.split[0])}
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
    compounds: Sequence[Compound] = find_compounds(engine.catalog, components)
    if len(compounds) < 2:
        raise InputError("An azeotrope takes two or three compounds.")
    model, every = system_named(engine, compounds, model).model, range(1, len(compounds) + 1)
    found = [
        one
        for state in _conditions(T, p, "an azeotrope")
        for size in every[1:]
        for places in combinations(every, size)
        for one in _azeotropes_of(
            system_named(engine, [compounds[n - 1] for n in places], model), *state, places, extrapolate
        )
    ]
    x, u_x, first, second = ([f"{name}_{n}" for n in every] for name in ("x", "u_x", "first_x", "second_x"))
    columns = [
        *x,
        "T_K",
        "p_MPa",
        "kind",
        "heterogeneous",
        *u_x,
        "u_T_K",
        "u_p_MPa",
        *first,
        *second,
        *_WORDS,
    ]
    rows = [
        dict.fromkeys([*x, *u_x, *(first + second) * row["heterogeneous"]], 0.0) | row
        for row, _ in found
        if row
    ]
    provenance = Provenance.merged(one for _, one in found)
    refuse_unasked(engine, provenance, f"An azeotrope of {system_name(compounds)}", None)
    return _finished(pd.DataFrame(rows, columns=columns), provenance)


def liquid_split(
    engine: Engine, components: Components, *, T: Any, model: str | None = None, extrapolate: bool = False
) -> pd.DataFrame:
    system = _binary(engine, components, model, "A liquid split")
    if model and not system.liquid.model.can_split:
        raise InputError(f"{system.model} cannot describe two liquids.")
    levels = np.array([level for level, _ in _conditions(T, None, "a liquid split")])
    notes: list[Note] = []
    with np.errstate(all="ignore"):
        x = middle_of_gap(system.liquid, levels)
        liquids, known = liquids_of(system.liquid_phases, levels, x)
        for which, limit in system.liquid_misses(levels, x):
            if which.any() and not notes:
                notes = out_of_range(f"{levels[which][0]:g} K is out of range: {limit}.", extrapolate)
        if not known.all():
            raise OutOfRangeError(f"The split of {system.name} does not converge at {levels[~known][0]:g} K.")
        found = Equilibria(levels, levels * 0.0, levels * 0.0, x, x * np.nan, liquids)
        found = found.take(found.split)
        errors = of_equilibria(system, found, "T")
    provenance = _with_notes(system.of_liquid(levels, x, *["lle"] * bool(len(found.T))), notes)
    columns = {"T_K": found.T}
    for prefix, one in (("", found), ("u_", errors)):
        columns |= {
            f"{prefix}{name}_{n + 1}": one.liquids[k, n] for k, name in enumerate("xy") for n in (0, 1)
        }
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
    system, states = (
        _binary(engine, components, model, "A phase diagram"),
        _conditions(T, p, "a phase diagram"),
    )
    if len(states) > 1:
        raise InputError("A phase diagram takes one temperature or one pressure.")
    found = _bubble(system, *states[0], np.array([_CURVE, 1.0 - _CURVE])).attempt()
    ends = found.liquids[:, 0, found.split & found.solved][:, :1].ravel()
    # Beside a wide gap the whole dew curve belongs to the last traces of composition.
    beside = [side + _CURVE[1:-1:3] * (end - side) for side, end in enumerate(ends)]
    x = np.unique(np.concatenate([_CURVE, ends, *beside]))
    question = _bubble(system, *states[0], np.array([x, 1.0 - x]))
    found = question.attempt()
    beyond = np.any([which for which, _ in system.misses(found)], axis=0)
    shown = found.solved & ~np.any([which for which, _ in system.supercritical(found.T, found.x)], axis=0)
    shown &= extrapolate | ~beyond
    if not (shown & (x > 0) & (x < 1)).any():
        _bubble(system, *states[0], np.full((2, 1), 0.5)).answer(extrapolate)
    drawn = found.take(shown)
    notes = in_range(_bubble(system, *states[0], drawn.x), system.misses(drawn), drawn, extrapolate)
    if not shown.all():
        notes.append(_CURVES_CUT())
    columns = {"y_1": found.y[0], "T_K": found.T, "p_MPa": found.p / 1e6}
    frame = pd.DataFrame(
        {"x_1": x, **{name: np.where(shown, values, np.nan) for name, values in columns.items()}}
    )
    frame = frame.assign(split=shown & (found.split | np.isin(x, ends)), extrapolated=shown & beyond)
    return _finished(frame, _with_notes(system.provenance(drawn), notes))
