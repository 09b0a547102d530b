"""Parameter sets as callers see them, in the component order that they ask for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import SET_STATUSES, Compound, Figure, Source
from thermodb.core.region import Region, Span
from thermodb.core.text import choose
from thermodb.core.units import parse_unit, si_unit, tidy
from thermodb.engine.engine import Engine
from thermodb.engine.providers.evaluated import MODEL
from thermodb.engine.sets import T_range, required_sets, values_at
from thermodb.evaluation.correlation import required
from thermodb.models.excess.mixing import EQUATIONS
from thermodb.models.kinds import PairTheory
from thermodb.models.model import IncompleteError, Reorderable
from thermodb.models.pure.tait import COMPRESSIONS
from thermodb.models.registry import FORMS
from thermodb.query.arguments import (
    Components,
    Sources,
    find_compounds,
    find_sources,
    property_name,
    temperature_window,
)
from thermodb.store.catalog import Catalog
from thermodb.store.stored import ACTIVITY, StoredSet

Range = tuple[float | None, float | None]

_PARTS = {
    "molar_volume": "the pure liquids' molar volumes count by mole fraction, and M is the molar mass",
    "molar": "the pure liquids count by mole fraction",
    "logarithmic": "the pure liquids count by z",
}


@dataclass(frozen=True, eq=False)
class ParameterSet:
    """One model's parameters for one system. T_range is in K and p_range in MPa.

    An `evaluated` set is thermodb's own fit to the papers in `sources`, the main ones first. Its `reported`
    has the number of points and papers and their deviation, and `x_ranges` the measured stretches of x1.

    >>> (tait,) = db.parameters("tait", "benzene", T="25 °C")
    >>> tait.status, tait.T_range
    ('validated', (298.15, 298.15))
    """

    model: str
    components: tuple[str, ...]
    property: str | None
    status: str
    status_reason: str | None = field(repr=False)
    T_range: tuple[float | None, float | None]
    p_range: tuple[float | None, float | None]
    x: tuple[float, ...] | None  # the mole fractions, for a set of one composition
    variant: str | None
    refit: bool
    source: str
    table: str | None
    doi: str | None = field(repr=False)
    citation: str = field(repr=False)
    quoted_from: str | None = field(repr=False)
    equation: str = field(repr=False)
    conventions: dict[str, str] = field(repr=False)
    errata: tuple[str, ...] = field(repr=False)
    note: str | None = field(repr=False)
    _stored: StoredSet = field(repr=False)
    evaluated: bool = field(default=False, repr=False)
    predicted: bool = field(default=False, repr=False)
    sources: tuple[str, ...] = field(default=(), repr=False)  # keys
    x_ranges: tuple[tuple[float, float], ...] = field(default=(), repr=False)

    @cached_property
    def values(self) -> dict[str, Any]:
        """The parameters by name, as pint quantities in the units that the source prints.

        >>> tait.values["B"].m_as("MPa")
        88.5
        """
        return {name: parse_unit(f.unit).quantity(f.value) for name, f in self._stored.values.items()}

    @cached_property
    def uncertainties(self) -> dict[str, Any]:
        """Standard uncertainties of the parameters that have one, in the units of `values`.

        >>> list(db.fit("tait", "density", "benzene", T=298.15).sets[0].uncertainties)
        ['B', 'C']
        """
        figures = self._stored.values.items()
        return {name: parse_unit(f.unit).quantity(f.uncertainty) for name, f in figures if f.uncertainty}

    @cached_property
    def reported(self) -> dict[str, Any]:
        """What the source states about the set, such as `sigma`, as pint quantities.

        >>> "mean_deviation" in tait.reported
        True
        """
        return {name: parse_unit(f.unit).quantity(f.value) for name, f in self._stored.reported.items()}

    @cached_property
    def covariance(self) -> dict[tuple[str, str], float]:
        """A fitted set's covariances, as plain numbers in the units of `values`. Each pair stands once.

        >>> list(db.fit("tait", "density", "benzene", T=298.15).sets[0].covariance)
        [('B', 'B'), ('B', 'C'), ('C', 'C')]
        """
        return dict(self._stored.covariance)

    def to_dict(self) -> dict[str, Any]:
        """Plain numbers, lists and strings, fit for JSON. Each value has its unit beside it.

        >>> tait.to_dict()["values"]["B"]
        {'value': 88.5, 'unit': 'MPa', 'uncertainty': None}
        """
        plain = {name: getattr(self, name) for name in self.__dataclass_fields__ if not name.startswith("_")}
        figures = {
            key: {name: dict(vars(figure)) for name, figure in getattr(self._stored, key).items()}
            for key in ("values", "reported")
        }
        listed = {name: list(value) if isinstance(value, tuple) else value for name, value in plain.items()}
        listed["x_ranges"] = [list(stretch) for stretch in self.x_ranges]
        return listed | figures | {"covariance": [[*pair, value] for pair, value in self.covariance.items()]}


def _transformed(stored: StoredSet, matrix: Any, rows: Sequence[str]) -> StoredSet:
    """The set with its values, in SI, multiplied by a matrix whose rows have these names."""
    names, figures, matrix = list(stored.values), list(stored.values.values()), np.asarray(matrix)
    # A name that the set did not have takes the unit of the value that it comes from.
    origins = np.abs(matrix).argmax(axis=1)
    units = [stored.values.get(name, figures[n]).unit for name, n in zip(rows, origins, strict=True)]
    factors = np.array([parse_unit(figure.unit).factor for figure in figures])
    matrix = matrix * factors / np.array([parse_unit(unit).factor for unit in units])[:, None]
    values = matrix @ [figure.value for figure in figures]
    covariance = np.diag([figure.uncertainty or np.nan for figure in figures]) ** 2
    for (first, second), value in stored.covariance.items():
        covariance[names.index(first), names.index(second)] = covariance[
            names.index(second), names.index(first)
        ] = value
    if stored.covariance:
        covariance = matrix @ np.nan_to_num(covariance) @ matrix.T
    elif np.array_equal(matrix, np.diag(np.diag(matrix))):
        covariance = covariance * matrix**2
    else:  # without the correlations, the uncertainty of a sum is unknown
        covariance = covariance * np.nan
    deviations = np.nan_to_num(np.sqrt(np.diag(covariance)))
    fitted = np.flatnonzero(deviations).tolist() if stored.covariance else []
    return replace(
        stored,
        values={
            name: Figure(tidy(value) + 0.0, unit, tidy(u) or None)
            for name, unit, value, u in zip(rows, units, values, deviations, strict=True)
        },
        covariance={
            (rows[i], rows[j]): float(covariance[i, j]) for i, j in combinations_with_replacement(fitted, 2)
        },
    )


def in_order(engine: Engine, stored: StoredSet, compounds: Sequence[Compound]) -> StoredSet:
    """The set for another order of its components, or for those of them that are present."""
    order = [stored.compounds.index(compound) for compound in compounds]
    form, result = FORMS[stored.model], stored
    if isinstance(form, PairTheory) and len(form.roles) == len(order):
        # The equations treat the components differently, so the roles stay with the compounds.
        names = (compound.name for compound in stored.compounds)
        roles = {f"component_{role}": name for role, name in zip(form.roles, names, strict=True)}
        result = replace(stored, conventions=stored.conventions | roles)
    if tuple(compounds) == stored.compounds:
        return result
    if isinstance(form, Reorderable):
        columns = [
            form.reorder({n: float(n == name) for n in stored.values}, order) for name in stored.values
        ]
        rows = list(stored.values if columns[0].keys() == stored.values.keys() else columns[0])
        result = _transformed(stored, [[column[name] for column in columns] for name in rows], rows)
    elif isinstance(form, PairTheory) and not form.roles:
        try:
            required = required_sets(engine, form, stored.compounds, stored)
        except IncompleteError as lack:
            raise NoDataError(
                f"The set of {stored.label} cannot be reversed: the database has {lack}."
            ) from None
        factors = form.swap_factors(values_at(required, T_range(stored)[0]))
        result = _transformed(stored, np.diag([factors[name] for name in stored.values]), list(stored.values))
    x = tuple(stored.x[index] for index in order) if stored.x and len(order) > 1 else None
    region = stored.region and _region_in_order(stored.region, order)
    return replace(
        result, compounds=tuple(compounds), components=tuple(range(len(order))), x=x, region=region
    )


def _region_in_order(region: Region, order: Sequence[int]) -> Region:
    """The same states, where component i is the old component order[i]."""
    x, cuts = region.x, list(region.cuts)
    if len(order) == 2:
        x = tuple((tidy(1.0 - high), tidy(1.0 - low)) for low, high in reversed(x))
    elif order[0] and x and x[0][0] <= 1:  # the range of the former x1 becomes two linear cuts
        ((low, high),), x = x, ((0.0, 1.0),)
        cuts += [(0.0, 0.0, 1.0, 0.0, high), (0.0, 0.0, -1.0, 0.0, -low)]
    turned = []
    for per_K, per_Pa, *old, limit in cuts:
        # The last fraction is one less the others.
        *first, last = ((*old, 0.0)[place] for place in order)
        turned.append((per_K, per_Pa, *[*(slope - last for slope in first), 0.0][:2], limit - last))
    return replace(region, x=x, cuts=tuple(turned))


def public_set(stored: StoredSet) -> ParameterSet:
    evaluated, (T, p) = stored.region is not None and not stored.refit, _ranges(stored)
    papers = stored.fitted_to if evaluated else (stored.source, *stored.fitted_to)
    return ParameterSet(
        model=stored.model,
        components=tuple(compound.name for compound in stored.compounds),
        property=stored.property,
        status=stored.status,
        status_reason=stored.status_reason,
        T_range=T,
        p_range=p,
        x=stored.x,
        variant=stored.variant,
        refit=stored.refit,
        source=stored.source.key,
        table=stored.table,
        doi=stored.source.doi,
        citation=stored.source.citation,
        quoted_from=stored.quoted_from,
        equation=_equation(stored),
        conventions=_conventions(stored),
        errata=tuple(erratum.summary for erratum in stored.errata),
        note=stored.note,
        _stored=stored,
        evaluated=evaluated,
        predicted=stored.predicted,
        sources=tuple(dict.fromkeys(paper.key for paper in papers)),
        x_ranges=_x_ranges(stored),
    )


@dataclass(frozen=True)
class SetFilters:
    """The arguments of `parameters`, checked. None takes any."""

    model: str | None
    compounds: tuple[Compound, ...] | None
    window: tuple[float, float] | None
    property: str | None
    sources: frozenset[str] | None  # keys
    statuses: Sequence[str]

    def take(self, stored: StoredSet) -> bool:
        """By its property, status and temperatures."""
        (low, high), window = T_range(stored), self.window
        inside = window is None or (low <= window[1] and window[0] <= high)
        return inside and self.property in (None, stored.property) and stored.status in self.statuses

    def take_any(self, papers: Iterable[Source | None]) -> bool:
        return self.sources is None or any(paper and paper.key in self.sources for paper in papers)


def set_filters(
    catalog: Catalog,
    model: str | None = None,
    components: Components | None = None,
    *,
    T: Any = None,
    property: str | None = None,
    source: Sources | None = None,
    status: str | Sequence[str] | None = None,
) -> SetFilters:
    named = SET_STATUSES if status is None else status if isinstance(status, list | tuple | set) else [status]
    sources = find_sources(catalog, source)
    return SetFilters(
        None if model is None else choose("model", model, [*FORMS, MODEL]),
        None if components is None else find_compounds(catalog, components),
        temperature_window(T),
        None if property is None else property_name(catalog, property),
        None if sources is None else frozenset(source.key for source in sources.values()),
        [choose("status", name, SET_STATUSES) for name in named],
    )


def find_sets(engine: Engine, filters: SetFilters) -> list[StoredSet]:
    """The matching printed sets and refits in the asked component order, the most trusted first."""
    if filters.model == MODEL:
        raise InputError(f"The sets of {MODEL} are evaluated ones: ask with evaluated=True, or --evaluated.")
    ids = filters.compounds and {compound.id for compound in filters.compounds}
    sets = [
        in_order(engine, stored, filters.compounds or stored.compounds)
        for stored in engine.catalog.parameter_sets
        if filters.model in (None, stored.model)
        and ids in (None, stored.present, {compound.id for compound in stored.compounds})
        and filters.take(stored)
        and filters.take_any((stored.source, stored.quoted_source))
    ]
    return sorted(sets, key=lambda stored: SET_STATUSES.index(stored.status))


def _is_correlation(stored: StoredSet) -> bool:
    return stored.region is not None and stored.property != ACTIVITY


def _equation(stored: StoredSet) -> str:
    """An evaluated set's variant is a pure liquid's terms for pressure, or a mixture's rule of mixing."""
    own, variant = FORMS[stored.model].equation, str(stored.variant)
    if not _is_correlation(stored):
        return own
    if variant in COMPRESSIONS:
        return f"At 1 atm: {own}. Under pressure: {COMPRESSIONS[variant].equation}"
    if variant == "excess" and len(stored.compounds) == 2:
        return f"Y = W; {own}"
    return f"{EQUATIONS[variant]}; {own}" if variant in EQUATIONS else own


def _conventions(stored: StoredSet) -> dict[str, str]:
    conventions = {**FORMS[stored.model].conventions, **stored.conventions}
    if not _is_correlation(stored):
        return conventions
    prop, parts = PROPERTIES[str(stored.property)], required(stored)
    parts.sort(key=lambda part: [len(part), *map(stored.compounds.index, part)])
    unit = si_unit(prop.unit)
    in_unit = "" if unit == "1" else f" in {unit}"
    conventions["units"] = f"Y is the {prop.label}{in_unit}, with T in K and p in Pa"
    if FORMS[stored.model].optional - stored.values.keys():
        conventions["terms"] = "those that are not given are zero"
    if conventions.pop("requires", None):
        names = "; ".join(" + ".join(compound.name for compound in part) for part in parts)
        conventions["parts"] = f"the evaluated {prop.label} of {names}"
        if len(stored.compounds) == len(parts) == 2:
            conventions["parts"] += f" ({_PARTS[str(stored.variant)]})"
    return conventions


def _ranges(stored: StoredSet) -> tuple[Range, Range]:
    """In K and MPa. A melting point has neither, and a vapour pressure does not depend on the pressure."""
    kind = PROPERTIES[str(stored.property)].kind if _is_correlation(stored) else None
    return (
        (None, None) if kind == "constant" else (stored.T_min, stored.T_max),
        (None, None) if kind in ("constant", "equilibrium") else (stored.p_min, stored.p_max),
    )


def _x_ranges(stored: StoredSet) -> tuple[Span, ...]:
    """The measured stretches of x1. A ternary that is built from its pairs alone has none."""
    stretches = stored.region.x if stored.region else ()
    return tuple((low, high) for low, high in stretches if high >= 0 and low <= 1)
