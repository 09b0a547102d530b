"""A block's columns as datasets: one for each property, with its state, phase and conditions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import TypeVar

from thermodb.core.phases import UNKNOWN, Air, Gas, Liquid, Phase, Phases, solvent_note
from thermodb.core.records import Column, Compound, Condition, Dataset
from thermodb.readers.thermoml.columns import Series
from thermodb.readers.thermoml.composition import mole_fractions
from thermodb.readers.thermoml.table import Table, scaled
from thermodb.readers.thermoml.vocabulary import IMPLIED_CONDITIONS

Item = TypeVar("Item")

# Properties that are the temperature or pressure of an equilibrium, and so belong to all its phases.
EQUILIBRIUM_TEMPERATURES = {
    "boiling_temperature",
    "azeotropic_temperature",
    "solid_liquid_equilibrium_temperature",
    "liquid_liquid_equilibrium_temperature",
}
EQUILIBRIUM_PRESSURES = {"vapor_pressure", "azeotropic_pressure", "phase_boundary_pressure"}
_OF_TWO_PHASES = {"interfacial_tension", "molar_enthalpy_of_transition", "molar_enthalpy_of_vaporization"}


def datasets_of(table: Table, label: str, compounds: Sequence[Compound]) -> Iterator[Dataset]:
    for series in table.properties:
        dataset = _dataset(series, table, label, compounds)
        present = [row for row, value in enumerate(series.values) if value is not None]
        if len(present) == table.length > 0:
            yield dataset
        elif present:
            yield _only(dataset, present)
        for suffix in sorted({suffix for suffix, _ in series.limits.values()}):
            bounds = {row: bound for row, (kind, bound) in series.limits.items() if kind == suffix}
            limits = _only(dataset, list(bounds))
            yield replace(limits, property=dataset.property + suffix, values=list(bounds.values()))


def _dataset(series: Series, table: Table, label: str, compounds: Sequence[Compound]) -> Dataset:
    """All rows of the block, those without a value of this property too."""
    phase = _phase(series, table)
    others = list(table.phases)
    if same := [other for other in others if other.name == phase.name]:
        others.remove(phase if phase in same else same[0])
    statements = _statements(series, table, phase)
    x = _composition(statements, series, table, compounds)
    temperature = _state(table, phase, "temperature")
    pressure = _state(table, phase, "pressure")
    plain = [statement for statement in statements if statement.basis == "mole_fraction"]
    in_x = plain if len(plain) == len(statements) < len(table.components) and None not in x[0] else []
    T = temperature.values if temperature else _measured(series, table, EQUILIBRIUM_TEMPERATURES, 1)
    # Tables of heat capacity start at 0 K, which is no state: it is kept as a condition.
    positive = [value if value and value > 0 else None for value in T]
    used = (temperature if positive == T else None, pressure, *in_x)
    conditions = [_condition(variable) for variable in table.variables if variable not in used] + _implied(
        series, table
    )
    return Dataset(
        property=_name(series, conditions),
        unit=series.heading.unit,
        components=table.components,
        values=series.values,  # type: ignore[arg-type]
        uncertainties=series.uncertainties,
        T=positive,
        p=pressure.values if pressure else _measured(series, table, EQUILIBRIUM_PRESSURES, 1e-3),
        x=x,
        table=label,
        origin=series.heading.origin,
        subject=series.compound,
        phase=phase.name,
        other_phases=Phases(phase, tuple(others)).others_text,
        liquid=isinstance(phase, Liquid) and phase not in others and series.name not in _OF_TWO_PHASES,
        method=series.heading.method,
        reference_state=series.heading.reference_state,
        note=solvent_note(compounds[index].name for index in series.solvent),
        u_T=_largest_uncertainty([temperature]),
        u_p=_largest_uncertainty([pressure]),
        u_x=_largest_uncertainty([statement for statement in plain if statement is not series]),
        conditions=conditions,
        notes=[series.notes.get(row) for row in range(table.length)] if series.notes else None,
    )


def _name(series: Series, conditions: list[Condition]) -> str:
    """An index at a wavelength that the file forgot must not pass for that of the D line."""
    stated = any(condition.name == "wavelength" for condition in conditions)
    unknown = series.heading.term.label.endswith("(other wavelength)") and not stated
    return series.name + ("_at_unknown_wavelength" if unknown else "") + series.heading.suffix


def _phase(series: Series, table: Table) -> Phase:
    """A property of the whole equilibrium goes to the phase whose composition is known, a liquid first."""
    phase = series.phase or (table.phases[0] if len(table.phases) == 1 else UNKNOWN)
    if series.name not in EQUILIBRIUM_TEMPERATURES | EQUILIBRIUM_PRESSURES:
        return phase
    candidates = [variable.phase for variable in table.variables if variable.phase and variable.basis]
    if not candidates and type(phase) is Gas:
        candidates = [other for other in table.phases if type(other) not in (Gas, Air)]
    return max(candidates, key=lambda other: (isinstance(other, Liquid), other == phase), default=phase)


def _statements(series: Series, table: Table, phase: Phase) -> list[Series]:
    """The variables, constraints and measured values that tell the composition of this phase."""
    alone = sum(not isinstance(other, Air) for other in table.phases) <= 1
    unique = sum(other.name == phase.name for other in table.phases) <= 1
    measured = sorted(
        (column for column in table.properties if not column.heading.suffix),
        key=lambda column: column is not series,
    )
    return [
        column
        for column in (*table.variables, *measured)
        if column.basis
        and column.compound in table.components
        and (
            alone
            if column.phase is None
            else column.phase == phase or (unique and column.phase.name == phase.name)
        )
    ]


def _composition(
    statements: list[Series], series: Series, table: Table, compounds: Sequence[Compound]
) -> list[Column]:
    if len(table.components) == 1:
        return [[1.0] * table.length]
    masses = [compounds[index].molar_mass for index in table.components]
    solvent = series.solvent or next((column.solvent for column in table.properties if column.solvent), [])
    rows = mole_fractions(statements, table.components, masses, solvent)
    if rows is None:
        return [[None] * table.length] * len(table.components)
    unknown = (None,) * len(table.components)
    return list(zip(*(row or unknown for row in rows), strict=True))


def _state(table: Table, phase: Phase, name: str) -> Series | None:
    variables = [variable for variable in table.variables if variable.name == name]
    return max(variables, key=lambda variable: variable.phase == phase, default=None)


def _measured(series: Series, table: Table, names: set[str], factor: float) -> Column:
    """The temperature or pressure that another property of the same rows gives."""
    for other in table.properties:
        if other is not series and other.name in names and not other.heading.suffix:
            return scaled(other.values, factor)
    return [None] * table.length


def _condition(series: Series) -> Condition:
    of_phase = series.phase and (
        series.compound is not None or series.name not in ("frequency", "wavelength")
    )
    phase = series.phase.name if series.phase and of_phase else None
    return Condition(series.name, series.heading.unit, series.values, series.compound, phase)


def _implied(series: Series, table: Table) -> list[Condition]:
    if series.heading.term.label not in IMPLIED_CONDITIONS:
        return []
    name, unit, value = IMPLIED_CONDITIONS[series.heading.term.label]
    stated = any(variable.name == name for variable in table.variables)
    return [] if stated else [Condition(name, unit, [value] * table.length)]


def _largest_uncertainty(columns: Sequence[Series | None]) -> float | None:
    return (
        max((max(filter(None, series.uncertainties), default=0) for series in columns if series), default=0)
        or None
    )


def _only(dataset: Dataset, rows: list[int]) -> Dataset:
    def pick(column: Sequence[Item]) -> list[Item]:
        return [column[row] for row in rows]

    return replace(
        dataset,
        values=pick(dataset.values),
        uncertainties=pick(dataset.uncertainties),
        T=pick(dataset.T),
        p=pick(dataset.p),
        x=[pick(column) for column in dataset.x],
        conditions=[replace(condition, values=pick(condition.values)) for condition in dataset.conditions],
        rows=[row + 1 for row in rows],
        notes=pick(dataset.notes) if dataset.notes else None,
    )
