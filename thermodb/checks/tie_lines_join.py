"""Rows of one equilibrium, from the datasets that a file has spread it over.

ThermoML gives one property a block: the boiling temperature at (p, x) in one, and the vapour's composition
at the same (p, x) in another. Two rows are one equilibrium when they agree in all that both state, and that
is as much as the phase rule needs to fix a state.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from math import isnan

import numpy as np

from thermodb.core.phases import Air, Gas, Liquid, Phase, Phases, phase_named
from thermodb.core.properties import BASES
from thermodb.core.state import ATMOSPHERE
from thermodb.store.stored import StoredDataset

# A phase, a basis and a compound's id. T and p have no phase and no compound.
Quantity = tuple[str, str, int]
T, P = ("", "T", 0), ("", "p", 0)
LIQUID, SECOND_LIQUID, VAPOR = "liquid", "second liquid", "vapor"

_TEMPERATURES = {
    "boiling_temperature",
    "normal_boiling_temperature",
    "azeotropic_temperature",
    "liquid_liquid_equilibrium_temperature",
}
_PRESSURES = {"vapor_pressure", "azeotropic_pressure"}
PROPERTIES = frozenset(
    {*_TEMPERATURES, *_PRESSURES, *BASES, "azeotropic_mole_fraction", "azeotropic_mass_fraction"}
)
_DIGITS = 10  # values are rounded to these, so that a change of unit leaves equal ones equal


@dataclass
class Row:
    """Values in K, Pa and each basis's own unit. `points` are datasets, each with an index."""

    phases: frozenset[str]
    values: dict[Quantity, float]
    uncertainties: dict[Quantity, float] = field(default_factory=dict)
    points: list[tuple[StoredDataset, int]] = field(default_factory=list)

    def agrees_with(self, other: "Row") -> bool:
        return all(self.values.get(name, value) == value for name, value in other.values.items())

    def absorb(self, other: "Row") -> None:
        self.phases |= other.phases
        self.values = other.values | self.values
        self.uncertainties = other.uncertainties | self.uncertainties
        self.points += other.points


def _role(phase: Phase) -> str:
    """Empty for a phase that has no place in a tie line."""
    if isinstance(phase, Liquid):
        return {1: LIQUID, 2: SECOND_LIQUID}.get(phase.number, "")
    return VAPOR if type(phase) is Gas else ""


def phases_of(dataset: StoredDataset) -> frozenset[str]:
    """Empty unless it describes an equilibrium between a liquid and its vapour or a second liquid."""
    if dataset.property not in PROPERTIES or dataset.origin == "predicted" or len(dataset.compounds) < 2:
        return frozenset()
    phases = Phases.parse(dataset.phase or "liquid", dataset.other_phases)
    roles = {_role(phase) for phase in phases if not isinstance(phase, Air)}
    if "" in roles:
        return frozenset()
    if len(roles) == 1 and dataset.property in _TEMPERATURES | _PRESSURES:
        roles |= {LIQUID, SECOND_LIQUID if dataset.property.startswith("liquid_liquid") else VAPOR}
    return frozenset(roles if len(roles) > 1 else ())


def joined(datasets: Sequence[StoredDataset]) -> list[Row]:
    """The datasets are of one source and one system."""
    tables: dict[str | None, dict[int, list[Row]]] = defaultdict(lambda: defaultdict(list))
    for dataset in datasets:
        for number, row in zip(dataset.rows.tolist(), _rows(dataset), strict=True):
            # One row of a spreadsheet may hold several isotherms.
            same_number = tables[dataset.table][number]
            if same := next((other for other in same_number if other.agrees_with(row)), None):
                same.absorb(row)
            else:
                same_number.append(row)
    rows: list[Row] = []
    for table in tables.values():
        for block in _blocks(row for number in sorted(table) for row in table[number]):
            for earlier in _blocks(rows):
                if block and _complement(earlier[0], block[0], len(datasets[0].compounds)):
                    block = _left_after_joining(earlier, block)
            rows += block
    return rows


def _rows(dataset: StoredDataset) -> Iterator[Row]:
    phases, own, name = phases_of(dataset), _role(phase_named(dataset.phase or "liquid")), dataset.property
    value, error = dataset.values, dataset.uncertainties
    columns = {T: dataset.T_K, P: dataset.p_MPa * 1e6}
    stated = {T: dataset.u_T, P: dataset.u_p and dataset.u_p * 1e6}
    for phase in phases if name.startswith("azeotropic") else [own]:
        for compound, x in zip(dataset.compounds, dataset.x.T, strict=True):
            columns[phase, "mole_fraction", compound.id] = x
            stated[phase, "mole_fraction", compound.id] = dataset.u_x
    for condition in dataset.conditions:
        if condition.name in BASES and condition.compound:
            phase = _role(phase_named(condition.phase or "")) or own
            columns[phase, condition.name, condition.compound.id] = condition.values
    if name in _TEMPERATURES | _PRESSURES:
        measured = T if name in _TEMPERATURES else P
        value, error = value * dataset.to_si, error * dataset.to_si
    else:
        measured = (own, name.removeprefix("azeotropic_"), dataset.subject.id if dataset.subject else 0)
    columns[measured] = value
    if name == "normal_boiling_temperature":
        columns[P] = np.full(len(dataset), ATMOSPHERE)
    of_state = {quantity: u for quantity, u in stated.items() if u}
    numbers = np.column_stack(list(columns.values())).tolist()
    for index, (row, u) in enumerate(zip(numbers, error.tolist(), strict=True)):
        values = {q: float(f"{v:.{_DIGITS}g}") for q, v in zip(columns, row, strict=True) if not isnan(v)}
        yield Row(phases, values, of_state | ({} if isnan(u) else {measured: u}), [(dataset, index)])


def _blocks(rows: Iterable[Row]) -> list[list[Row]]:
    """Rows that state the same quantities."""
    blocks = defaultdict(list)
    for row in rows:
        blocks[row.phases, frozenset(row.values)].append(row)
    return list(blocks.values())


def _independent(quantities: Iterable[Quantity], size: int) -> int:
    """How many are independent. One compound's fraction on two bases counts once."""
    shares = {(phase, basis.startswith("solvent"), i or basis) for phase, basis, i in quantities}
    per_phase = Counter(phase for phase, _, _ in shares)
    return sum(min(count, size - 1) if phase else count for phase, count in per_phase.items())


def _complement(a: Row, b: Row, size: int) -> bool:
    """Whether two rows share enough to fix one equilibrium, and each states something the other lacks."""
    if a.phases != b.phases:
        return False
    ours, theirs = a.values.keys(), b.values.keys()
    needed = size + 2 - len(a.phases)  # the phase rule
    # Pressure hardly moves a liquid-liquid equilibrium, so papers often omit it.
    if VAPOR not in a.phases and not (P in ours and P in theirs):
        needed -= 1
    together = _independent(ours | theirs, size)
    return _independent(ours & theirs, size) >= needed and together > max(
        _independent(ours, size), _independent(theirs, size)
    )


def _left_after_joining(earlier: Sequence[Row], block: Sequence[Row]) -> list[Row]:
    """Joins the block's rows to the `earlier` ones at the same state, and returns those without a partner.

    Rows that repeat a state are paired in their order, if both tables repeat it equally often.
    """
    shared = sorted(earlier[0].values.keys() & block[0].values.keys())
    ours: dict[object, list[Row]] = defaultdict(list)
    theirs: dict[object, list[Row]] = defaultdict(list)
    for rows, by_state in ((earlier, ours), (block, theirs)):
        for row in rows:
            by_state[tuple(row.values[name] for name in shared)].append(row)
    taken = set()
    for state, rows in theirs.items():
        if len(ours.get(state, ())) == len(rows):
            for first, second in zip(ours[state], rows, strict=True):
                first.absorb(second)
                taken.add(id(second))
    return [row for row in block if id(row) not in taken]
