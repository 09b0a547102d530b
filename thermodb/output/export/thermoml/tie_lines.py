"""Putting the properties of coexisting phases back into the rows that they share."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from thermodb.core.records import Compound
from thermodb.output.export.thermoml.plan import Block, Variable
from thermodb.readers.thermoml.datasets import EQUILIBRIUM_PRESSURES, EQUILIBRIUM_TEMPERATURES

_STATE = {
    **dict.fromkeys(EQUILIBRIUM_TEMPERATURES, "temperature"),
    **dict.fromkeys(EQUILIBRIUM_PRESSURES, "pressure"),
}

Key = tuple[str, str | None, Compound | None]  # a quantity, its phase and its compound


class Joined(NamedTuple):
    """One PureOrMixtureData block. Its parts have the same rows."""

    parts: list[Block]
    variables: list[Variable]


def join(blocks: Sequence[Block]) -> Iterator[Joined]:
    tables: dict[object, list[Block]] = defaultdict(list)
    for position, block in enumerate(blocks):
        series, phases = block.series, sorted(phase.label for phase in block.phases)
        # Two phases of one name could not be told apart in a shared row.
        joinable = series.table and 1 < len(phases) == len(set(phases))
        numbered = len(set(series.rows.tolist())) == len(series)
        key = (series.table, block.components, *phases, block.doubt)
        tables[key if joinable and numbered else position].append(block)
    for table in tables.values():
        for parts in _with_same_rows(table):
            shared = _shared_variables(parts) if len(parts) > 1 else None
            apart = [Joined([part], part.variables) for part in parts]
            for joined in apart if shared is None else [Joined(parts, shared)]:
                yield from _without_gaps(joined)


def _without_gaps(joined: Joined) -> Iterator[Joined]:
    """Rows whose mole fractions are unknown get a block without that variable."""
    gaps = np.any([np.isnan(variable.values) for variable in joined.variables if variable.derived], axis=0)
    if not gaps.any():
        yield joined
        return
    for which in (np.flatnonzero(~gaps).tolist(), np.flatnonzero(gaps).tolist()):
        if which:
            yield Joined([_take(part, which) for part in joined.parts], _known(joined.variables, which))


def _with_same_rows(table: list[Block]) -> Iterator[list[Block]]:
    """Rows that lack one of the properties get a block of their own, which states all that they need."""
    if len(table) == 1:
        yield table
        return
    places = [{row: at for at, row in enumerate(block.series.rows.tolist())} for block in table]
    rows_of = defaultdict(list)
    for row in sorted(set().union(*places)):
        rows_of[tuple(n for n, own in enumerate(places) if row in own)].append(row)
    for members, rows in rows_of.items():
        yield [_take(table[n], [places[n][row] for row in rows]) for n in members]


def _known(variables: list[Variable], which: list[int]) -> list[Variable]:
    taken = (variable._replace(values=variable.values[which]) for variable in variables)
    return [variable for variable in taken if not np.isnan(variable.values).all()]


def _take(block: Block, which: list[int]) -> Block:
    return replace(block, series=block.series.take(which), variables=_known(block.variables, which))


def _key(name: str, phase: str, compound: Compound | None) -> Key:
    name = _STATE.get(name, name)
    return name, None if name in _STATE.values() else phase, compound


def _shared_variables(parts: list[Block]) -> list[Variable] | None:
    """The state that no property gives. None if the parts disagree on it, and so are no tie lines."""
    measured = {
        _key(block.series.property, block.phases[0].label, block.series.subject): block for block in parts
    }
    if len(measured) < len(parts):
        return None
    by_key: dict[Key, Variable] = {}
    # What the source prints comes first.
    for variable in sorted(
        (variable for part in parts for variable in part.variables), key=lambda variable: variable.derived
    ):
        key = _key(variable.term.name, variable.phase, variable.compound)
        if key in measured:
            other = measured[key].series.values / measured[key].factor
        else:
            other = by_key.setdefault(key, variable).values / by_key[key].factor
        if not variable.derived and not np.allclose(variable.values / variable.factor, other, 1e-9, 0, True):
            return None
    printed = [*measured, *(key for key, other in by_key.items() if not other.derived)]
    # The conditions that stand in for a phase's own mole fractions take over their uncertainty.
    spread = {other.phase: other.uncertainty for part in parts for other in part.variables if other.derived}
    return [
        other._replace(uncertainty=spread.get(other.phase)) if other.term.name == "mole_fraction" else other
        for other in by_key.values()
        if not (other.derived and _is_fixed(other.phase, printed, parts[0].components))
    ]


def _is_fixed(phase: str, printed: list[Key], components: tuple[Compound, ...]) -> bool:
    """Whether a reader can work out a phase's mole fractions. For masses it needs the formulas."""
    bases = (
        ("mole_fraction", "mass_fraction")
        if all(compound.formula for compound in components)
        else ("mole_fraction",)
    )
    stated = {compound for name, of, compound in printed if of == phase and name in bases}
    return len(stated.intersection(components)) >= len(components) - 1
