"""Turns the rows of one described table into datasets or parameter sets."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace

from thermodb.core.errors import InputError, ReadError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import ORIGINS, Condition, Dataset, Erratum, Figure, Paper, ParameterRecord
from thermodb.core.text import choose, listing
from thermodb.core.units import convert, parse_unit, tidy, unit_like
from thermodb.readers.forms import check_form
from thermodb.readers.seeds.files import Folder, Row, UnreadableCellError
from thermodb.readers.seeds.manifest import STATE_COLUMNS, ColumnSpec, TableSpec

_STORED_UNITS = {"T": "K", "p": "MPa", "frequency": "MHz", "wavelength": "nm"}
_SURELY_KELVIN = 150
_OTHER_FRACTIONS = {"w_1": "mass_fraction", "w_2": "mass_fraction", "phi_1": "volume_fraction"}


@dataclass
class _Point:
    row: int
    value: float
    uncertainty: float | None
    x: tuple[float, ...] | None
    state: dict[str, float | None]
    errata: list[Erratum]
    note: str | None


class TableReader:
    def __init__(
        self, paper: Paper, folder: Folder, spec: TableSpec, molar_mass: Callable[[str], float]
    ) -> None:
        self.paper, self.folder, self.spec, self.molar_mass = paper, folder, spec, molar_mass
        self.gaps: dict[str, set[int]] = {}  # the rows that lack a composition or a temperature
        self.rows = {
            number: replace(
                row, cells=spec.constants | {name: cell for name, cell in row.cells.items() if cell}
            )
            for number, row in folder.tables[spec.file].items()
        }

    def read(self) -> None:
        given = {
            *self.spec.constants,
            *(name for row in self.folder.tables[self.spec.file].values() for name in row.cells),
        }
        if missing := [name for name in self.spec.columns if name not in given]:
            raise ReadError(f"{self.folder.path.name}/{self.spec.file} has no values under {missing[0]}.")
        if self.spec.model:
            for number, row in self.rows.items():
                with self._reading(row):
                    self._add_set(number, row, self.spec.model)
        else:
            for name, column in self.spec.columns.items():
                self._add_datasets(name, column)
        for what, numbers in self.gaps.items():
            rows = f"row{'s' if len(numbers) > 1 else ''} {listing(map(str, sorted(numbers)), 5)}"
            self.paper.warnings.append(
                f"{self.folder.path.name}/{self.spec.file}, {rows}: the {what} is not given. "
                "The values are stored, but calculations cannot use them."
            )

    @contextmanager
    def _reading(self, row: Row) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            excused = not self.folder.apply_errata or any(
                erratum.action == "rejected" for erratum in row.errata
            )
            if not (excused and row.errata and isinstance(error, UnreadableCellError)):
                raise ReadError(f"{row.place}: {error}") from None
            self.paper.warnings.append(f"{row.place}: {error}")

    def _names(self, row: Row) -> list[str]:
        names = [row.text(f"component_{n}") for n in (1, 2, 3)]
        listed = [name for name in names if name]
        if not listed or names[: len(listed)] != listed:
            raise InputError("The compounds must be named from component_1 on, in a column or in constants.")
        return listed

    def _components(self, row: Row) -> tuple[int, ...]:
        compounds, names = self.paper.compounds, self._names(row)
        compounds += [name for name in dict.fromkeys(names) if name not in compounds]
        return tuple(compounds.index(name) for name in names)

    def _fractions(self, row: Row, symbol: str) -> tuple[float, ...] | None:
        size = len(self._names(row))
        given = [row.number(f"{symbol}_{n}") for n in (1, 2)]
        stated = [fraction for fraction in given[: size - 1] if fraction is not None]
        rest = round(1.0 - sum(stated), 12)
        if any(fraction is not None and abs(fraction - rest) > 2e-3 for fraction in given[size - 1 : size]):
            raise InputError(f"The fractions {symbol}_1 to {symbol}_{size} do not add up to 1.")
        if not stated and size > 1:
            return None
        if len(stated) < size - 1 or min([*stated, rest]) < 0:
            raise InputError(f"It needs {size - 1} fractions {symbol}, none negative and at most 1 together.")
        return (*stated, rest)

    def _mole_fractions(self, row: Row) -> tuple[float, ...] | None:
        x = self._fractions(row, "x")
        if x is None and (w := self._fractions(row, "w")):
            moles = [share / self.molar_mass(name) for share, name in zip(w, self._names(row), strict=True)]
            return tuple(amount / sum(moles) for amount in moles)
        return x

    def _convert(self, number: float | None, name: str, *, difference: bool = False) -> float | None:
        """A number of a state column in its stored unit."""
        kind = name.removesuffix("_min").removesuffix("_max")
        if number is not None and kind in _OTHER_FRACTIONS and not 0 <= number <= 1:
            raise InputError(f"column {name}: a fraction lies from 0 to 1, and {number:g} does not.")
        if number is None or kind not in _STORED_UNITS:
            return number
        if kind == "T" and kind not in self.spec.units and not difference and number < _SURELY_KELVIN:
            raise InputError(
                f'column {name}: {number:g} may be °C. Give the table units = {{ T = "degC" }} or "K".'
            )
        given = self.spec.units.get(kind, "K" if kind == "T" else None)
        if given is None:
            raise InputError(f"The table's units must give one for {kind}.")
        unit = unit_like(given, _STORED_UNITS[kind], kind)
        converted = convert(number, unit, parse_unit(_STORED_UNITS[kind]), difference=difference)
        if converted < 0 or (kind == "T" and converted == 0):
            raise InputError(f"column {name}: {number:g} {given} is not possible.")
        return converted

    def _state(self, row: Row, name: str) -> float | None:
        return self._convert(row.number(name), name)

    def _bound(self, row: Row, name: str) -> float | None:
        """An end of a range, for which a single `T` or `p` may stand."""
        return self._state(row, name if row.text(name) else name[0])

    def _quoted_from(self, key: str | None) -> str | None:
        return key and choose("reference", key, [reference.key for reference in self.paper.references])

    def _uncertainty(self, row: Row, name: str, value: float) -> float | None:
        column, own = self.spec.columns[name], row.number(f"u({name})")
        if own is not None and own < 0:
            raise InputError(f"column u({name}): an uncertainty cannot be negative.")
        stated = column.uncertainty or (column.relative_uncertainty or 0) * abs(value)
        return own or tidy(stated / column.coverage) or None

    def _note_gaps(self, row: Row, number: int, x: tuple[float, ...] | None, unit: str) -> None:
        if x is None:
            self.gaps.setdefault("mole fraction", set()).add(number)
        if row.number("T") is None and unit != "K":
            self.gaps.setdefault("temperature", set()).add(number)

    def _add_datasets(self, name: str, column: ColumnSpec) -> None:
        prop = PROPERTIES[str(column.property)]
        groups: dict[tuple[tuple[int, ...], str, str | None], list[_Point]] = {}
        for number, row in self.rows.items():
            with self._reading(row):
                value = row.number(name)
                if value is None:
                    continue
                unit, stored = unit_like(column.unit, prop.unit, prop.label), parse_unit(prop.unit)
                components = self._components(row)
                if prop.partial and not 1 <= (column.component or 0) <= len(components):
                    raise InputError(f"The column {name} needs the component that it belongs to.")
                quoted = self._quoted_from(row.text("quoted_from") or column.quoted_from)
                origin = (
                    "quoted" if quoted else choose("origin", row.text("origin") or column.origin, ORIGINS)
                )
                u, x = self._uncertainty(row, name, value), self._mole_fractions(row)
                self._note_gaps(row, number, x, prop.unit)
                point = _Point(
                    number,
                    convert(value, unit, stored),
                    u and convert(u, unit, stored, difference=True),
                    x,
                    {key: self._state(row, key) for key in (*_STORED_UNITS, *_OTHER_FRACTIONS)},
                    [e for e in row.errata if e.column in (None, name, f"u({name})", *STATE_COLUMNS)],
                    row.text("note"),
                )
                groups.setdefault((components, origin, quoted), []).append(point)
        for (components, origin, quoted), points in groups.items():
            for position, point in enumerate(points):
                for erratum in point.errata:
                    erratum.points.append((len(self.paper.datasets), position))
            dataset = self._dataset(column, components, points)
            self.paper.datasets.append(replace(dataset, origin=origin, quoted_from=quoted))

    def _dataset(self, column: ColumnSpec, components: tuple[int, ...], points: list[_Point]) -> Dataset:
        prop = PROPERTIES[str(column.property)]
        state = {key: [point.state[key] for point in points] for key in points[0].state}
        conditions = [Condition(key, _STORED_UNITS[key], state[key]) for key in ("frequency", "wavelength")]
        conditions += [
            Condition(name, "1", state[key], components[int(key[-1]) - 1])
            for key, name in _OTHER_FRACTIONS.items()
            if int(key[-1]) <= len(components)
        ]
        u_T, u_p, u_x = (
            self._convert(self.spec.state_uncertainties.get(k), k, difference=True) for k in "Tpx"
        )
        applied = [point.errata if self.folder.apply_errata else [] for point in points]
        return Dataset(
            prop.name,
            prop.unit,
            components,
            values=[point.value for point in points],
            uncertainties=[point.uncertainty for point in points],
            T=state["T"],
            p=state["p"],
            x=[[point.x[n] if point.x else None for point in points] for n in range(len(components))],
            table=self.spec.label,
            subject=components[column.component - 1] if prop.partial and column.component else None,
            method=column.method or self.spec.method,
            note=_joined(column.note, self.spec.note),
            u_T=u_T,
            u_p=u_p,
            u_x=u_x,
            conditions=[c for c in conditions if any(value is not None for value in c.values)],
            rows=[point.row for point in points],
            statuses=[_status(errata) for errata in applied],
            notes=[
                _joined(p.note, *map(_describe, errata)) for p, errata in zip(points, applied, strict=True)
            ],
        )

    def _add_set(self, number: int, row: Row, model: str) -> None:
        record = ParameterRecord(
            model,
            self._components(row),
            {},
            property=self.spec.property,
            variant=row.text("variant"),
            table=self.spec.label,
            row=number,
            x=self._mole_fractions(row) if len(self._names(row)) > 1 else None,
            T_min=self._bound(row, "T_min"),
            T_max=self._bound(row, "T_max"),
            p_min=self._bound(row, "p_min"),
            p_max=self._bound(row, "p_max"),
            conventions=dict(self.spec.conventions),
            quoted_from=self._quoted_from(row.text("quoted_from")),
            note=_joined(row.text("note"), self.spec.note),
        )
        for key in ("frequency", "wavelength"):
            if row.text(key):
                record.conventions[key] = f"{self._state(row, key):g} {_STORED_UNITS[key]}"
        for name, column in self.spec.columns.items():
            if column.reported and row.errata and not self.folder.apply_errata:
                with self._reading(row):  # a garbled deviation does not cost the set
                    self._add_figure(record, row, name)
            else:
                self._add_figure(record, row, name)
        check_form(record)
        errata = [e for e in row.errata if e.column in (None, *self.spec.columns, *STATE_COLUMNS)]
        for erratum in errata:
            erratum.parameter_sets.append(len(self.paper.parameter_sets))
        if self.folder.apply_errata and _status(errata) == "rejected":
            record.status = "rejected"
        self.paper.parameter_sets.append(record)

    def _add_figure(self, record: ParameterRecord, row: Row, name: str) -> None:
        column, value = self.spec.columns[name], row.number(name)
        if value is not None:
            unit, u = parse_unit(column.unit), self._uncertainty(row, name, value)
            figure = Figure(tidy(value * unit.scale), unit.unscaled, u and tidy(u * unit.scale))
            (record.reported if column.reported else record.values)[column.parameter or name] = figure


def _status(errata: list[Erratum]) -> str:
    actions = {erratum.action for erratum in errata}
    return next((status for status in ("rejected", "suspect", "corrected") if status in actions), "ok")


def _describe(erratum: Erratum) -> str:
    change = f"{erratum.column} is printed as {erratum.printed}. " if erratum.action == "corrected" else ""
    label = f" ({erratum.labelled_by}-labelled)" if erratum.labelled_by else ""
    return f"Erratum{label}: {change}{erratum.evidence}"


def _joined(*notes: str | None) -> str | None:
    return " ".join(filter(None, notes)) or None
