"""Callers' properties, compounds, mixtures, sources and ranges of T and p, checked and looked up."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError, UnitError
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import as_numbers, kelvin, magnitude, pascal
from thermodb.core.records import MAX_COMPONENTS, Compound, Source
from thermodb.core.text import choose, name_key
from thermodb.engine.precedence import MODELS
from thermodb.engine.request import Request
from thermodb.query.thresholds import AMBIENT_PRESSURES, AMBIENT_SLACK, SAME_PRESSURE, SAME_TEMPERATURE
from thermodb.store.catalog import Catalog

Name: TypeAlias = str | Compound
Components: TypeAlias = Name | Sequence[Name]
Mixture: TypeAlias = Name | Mapping[Any, Any]
Sources: TypeAlias = str | Sequence[str]

# Other names in words, such as "vapour pressure". The first row that has one gets it.
_ALSO_CALLED = {
    name_key(word): prop.name
    for prop in reversed(PROPERTIES.values())
    for word in prop.spellings.split("|")
    if " " in word
}
SUM_TOLERANCE = 1e-6
MOST_FROM_PAIRS = 12  # components of a mixture that is built from its pairs, of which it then has 66


def property_name(catalog: Catalog, name: object) -> str:
    if isinstance(name, str) and name in PROPERTIES:
        return name
    return choose("property", name, [*PROPERTIES, *sorted(catalog.property_units.keys() - PROPERTIES.keys())])


def find_compounds(catalog: Catalog, components: object, most: int = MAX_COMPONENTS) -> tuple[Compound, ...]:
    """One to `most` different compounds, from a name, a list of names, or names joined by " + "."""
    if isinstance(components, str):
        components = components.split(" + ")
    names: list[Any] = list(components) if isinstance(components, Iterable) else [components]
    if not 0 < len(names) <= most:
        raise InputError(f"Name 1 to {most} compounds, not {len(names)}.")
    compounds = tuple(catalog.compound(name) for name in names)
    for index, compound in enumerate(compounds):
        if (first := compounds.index(compound)) < index:
            raise InputError(
                f"{compound.name} is named twice, as {str(names[first])!r} and {str(names[index])!r}."
            )
    return compounds


def find_sources(catalog: Catalog, source: Sources | None) -> dict[int, Source] | None:
    """The sources with these keys or DOIs, by id. A paper's stored editions stand for its listed one."""
    if source is None:
        return None
    names: Iterable[Any] = source if isinstance(source, list | tuple | set) else [source]
    sources: dict[int, Source] = {}
    for editions in map(catalog.sources_named, names):
        sources |= {i: edition for i, edition in editions.items() if edition.stored} or editions
    return sources


def source_keys(catalog: Catalog, source: Sources | None) -> frozenset[str] | None:
    """The sources to calculate from. A DOI names every edition; the first one stands for the paper."""
    sources = find_sources(catalog, source)
    if sources is None:
        return None
    named = {edition.key for edition in sources.values()}
    return frozenset(edition.key for edition in sources.values() if edition.edition_of not in named)


def _fraction(value: Any, name: str) -> Array:
    what = f"fraction of {name}"
    try:
        share = (
            magnitude(value, "1", what, "1")
            if isinstance(value, str) or hasattr(value, "m_as")
            else as_numbers(value, what)
        )
    except UnitError:
        raise InputError(f"The {what} must be a number from 0 to 1, not {value!r:.60}.") from None
    if share.size and not 0 <= share.min() <= share.max() <= 1:
        bad = share[~((share >= 0) & (share <= 1))].flat[0]
        problem = (
            "not a number (NaN)" if np.isnan(bad) else f"{'negative' if bad < 0 else 'above 1'}: {bad:g}"
        )
        raise InputError(f"The {what} is {problem}. A fraction lies between 0 and 1.")
    return share


def read_mixture(
    catalog: Catalog, mixture: Mixture, most: int = MAX_COMPONENTS
) -> tuple[tuple[Compound, ...], list[Array]]:
    """The compounds and their fractions, which add up to 1."""
    given = dict(mixture.items()) if hasattr(mixture, "items") else None
    compounds = find_compounds(catalog, mixture if given is None else list(given), most)
    values = [None] * len(compounds) if given is None else list(given.values())
    if sum(value is None for value in values) > 1:
        raise InputError(
            "Only one component may take the remainder. Give the others' fractions, "
            f'as in {{"{compounds[0]}": 0.4, "{compounds[1]}": None}}, '
            f"or {compounds[0]}=0.4 on the command line."
        )
    shares = [
        None if value is None else _fraction(value, c.name)
        for c, value in zip(compounds, values, strict=True)
    ]
    try:
        total = np.asarray(sum(share for share in shares if share is not None), dtype=float)
    except ValueError:
        raise InputError("The arrays of fractions have different lengths.") from None
    remainder = any(share is None for share in shares)
    wrong = (total - 1 if remainder else np.abs(total - 1)) > SUM_TOLERANCE
    if wrong.any():
        raise InputError(
            f"The fractions sum to {total[wrong].flat[0]:.7g}, {'more than' if remainder else 'not'} 1."
        )
    scale = np.maximum(total, 1.0) if remainder else total
    return compounds, [1.0 - total / scale if share is None else share / scale for share in shares]


def make_request(
    catalog: Catalog,
    property: str,
    compounds: tuple[Compound, ...],
    model: str | None = None,
    source: Sources | None = None,
    variant: str | None = None,
    component: Name | None = None,
) -> Request:
    name = _ALSO_CALLED.get(name_key(str(property))) or property_name(catalog, property)
    if name not in PROPERTIES:
        raise InputError(f"{name} cannot be calculated, only looked up with `points`.")
    subject = None if component is None else catalog.compound(component)
    if PROPERTIES[name].partial and subject not in compounds:
        raise InputError(f"{name} needs a component: {' or '.join(compound.name for compound in compounds)}.")
    if subject and not PROPERTIES[name].partial:
        raise InputError(
            f"{name} belongs to the whole mixture. Only partial molar properties take a component."
        )
    keys = source_keys(catalog, source)
    if variant is not None:
        variants = {stored.variant for stored in catalog.parameter_sets if stored.variant}
        variant = choose("variant", variant, sorted({*variants, "refit"}))
    return Request(
        name, compounds, None if model is None else choose("model", model, MODELS), keys, variant, subject
    )


def _limits(value: Any, read: Callable[[object], Array], what: str) -> tuple[float, float] | None:
    """The two ends of a range, which are equal for a single value."""
    if value is None:
        return None
    if isinstance(value, tuple | list) and len(value) == 2:
        ends = [
            np.asarray(open_end) if end is None else read(end)
            for end, open_end in zip(value, (-np.inf, np.inf), strict=True)
        ]
        numbers = np.concatenate([end.ravel() for end in ends])
    else:
        numbers = read(value).ravel()
    if len(numbers) not in (1, 2):
        raise InputError(f"The {what} must be one value, or a pair for a range.")
    return float(numbers.min()), float(numbers.max())


def temperature_window(T: Any) -> tuple[float, float] | None:
    """In K."""
    limits = _limits(T, kelvin, "temperature")
    slack = SAME_TEMPERATURE if limits and limits[0] == limits[1] else 1e-6
    return limits and (limits[0] - slack, limits[1] + slack)


def pressure_window(p: Any) -> tuple[float, float] | None:
    """In MPa."""
    limits = _limits(p, pascal, "pressure")
    if limits is None:
        return None
    share = SAME_PRESSURE if limits[0] == limits[1] else 1e-9
    lowest, highest = AMBIENT_PRESSURES
    low, high = (AMBIENT_SLACK if lowest <= end <= highest else abs(end) * share for end in limits)
    return (limits[0] - low) / 1e6, (limits[1] + high) / 1e6
