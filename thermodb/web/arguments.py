"""The routes' parameters, and their translation into the library's arguments."""

from typing import Annotated, Any

from fastapi import Query
from pydantic import BaseModel, ConfigDict, Field, StrictBool, StrictFloat

from thermodb.core.errors import AmbiguousCompoundError, InputError, UnknownCompoundError
from thermodb.store.catalog import Catalog
from thermodb.web import limits

Text = Annotated[str, Field(max_length=limits.TEXT_LENGTH)]


def _one(description: str, *examples: str) -> Any:
    return Query(description=description, examples=list(examples) or None, max_length=limits.TEXT_LENGTH)


def _several(description: str, *examples: list[str]) -> Any:
    return Query(description=description, examples=list(examples) or None, max_length=limits.LIST_LENGTH)


_PROPERTY = _one("A name from /properties.", "density")
_COMPONENTS = _several(
    "Names, synonyms, CAS numbers or InChIKeys: repeat the parameter for each.", ["benzene", "cyclohexane"]
)
_MODEL = _one("A model's name.")
_RANGE = "Give it twice for a range, and leave one empty for an open end."

Property = Annotated[str, _PROPERTY]
AnyProperty = Annotated[str | None, _PROPERTY]
Properties = Annotated[list[Text], _several("One name; for eras, several.", ["density"])]
Components = Annotated[list[Text], _COMPONENTS]
AnyComponents = Annotated[list[Text] | None, _COMPONENTS]
Mixture = Annotated[
    list[Text],
    _several(
        "`name=fraction` for each component; a bare name takes the remainder.", ["benzene=0.4", "cyclohexane"]
    ),
]
Plotted = Annotated[
    list[Text],
    _several("A name for each component, or `name=fraction` to fix it.", ["benzene", "cyclohexane"]),
]
Fractions = Annotated[list[float] | None, _several("Mole fractions, in the order of the components.")]
Held = Annotated[list[Text] | None, _several("`name=value` for each parameter that is not to be fitted.")]
Name = Annotated[str, _one("A name, synonym, CAS number or InChIKey.", "111-26-2")]
AnyName = Annotated[str | None, _one("A compound.")]
Component = Annotated[str | None, _one("The compound that a partial molar property belongs to.")]
Temperature = Annotated[str, _one("With a unit, or else in K.", "25 °C")]
Pressure = Annotated[str, _one("With a unit.", "1 atm")]
AnyTemperature = Annotated[str | None, _one("With a unit, or else in K.")]
AnyPressure = Annotated[str | None, _one("With a unit.", "1 atm")]
Temperatures = Annotated[list[Text] | None, _several(f"With a unit, or else in K. {_RANGE}", ["25 °C"])]
Pressures = Annotated[list[Text] | None, _several(f"With a unit. {_RANGE}", ["1 atm"])]
Sources = Annotated[list[Text] | None, _several("Keys or DOIs.")]
Dois = Annotated[list[Text] | None, _several("DOIs. Unlike with `source`, an unknown one is no error.")]
Mixtures = Annotated[bool, Query(description="Also the systems that have further compounds.")]
Family = Annotated[str | None, _one("Only systems with a compound of this family.")]
Author = Annotated[str | None, _one("A family name, with or without initials.")]
Years = Annotated[list[Text] | None, _several(f"Of publication. {_RANGE}")]
Model = Annotated[str, _MODEL]
AnyModel = Annotated[str | None, _MODEL]
Models = Annotated[list[Text] | None, _several("Models' names.")]
Statuses = Annotated[list[Text] | None, _several("validated, unchecked, suspect or rejected.")]
Basis = Annotated[str, _one("Of the fractions: mole, mass or volume.")]
Unit = Annotated[str | None, _one("Of the values.")]
Variant = Annotated[str | None, _one("One of several parameter sets that a source gives.")]
SearchText = Annotated[str, Query(description="What to look for.", max_length=limits.SEARCH_LENGTH)]
Limit = Annotated[int, Query(description="Items on a page.", ge=1, le=limits.PAGE_ROWS)]
Offset = Annotated[int, Query(description="Items to skip.", ge=0, le=2**31 - 1)]

_Value = StrictFloat | Text
_Values = _Value | Annotated[list[_Value], Field(max_length=limits.STATES, fail_fast=True)]


class Calculation(BaseModel):
    """The arguments of `calculate`. Lists have one length, and a single value stands for every state."""

    model_config = ConfigDict(
        extra="forbid",
        json_schema_extra={
            "examples": [
                {"property": "density", "mixture": {"benzene": [0.2, 0.4], "cyclohexane": None}, "T": "25 °C"}
            ]
        },
    )

    property: Text
    mixture: Text | Annotated[dict[Text, _Values | None], Field(max_length=limits.LIST_LENGTH)]
    T: _Values | None = None
    p: _Values = "1 atm"
    basis: Text = "mole"
    model: Text | None = None
    source: Text | Annotated[list[Text], Field(max_length=limits.LIST_LENGTH)] | None = None
    unit: Text | None = None
    extrapolate: StrictBool = False
    predict: StrictBool = True
    component: Text | None = None
    variant: Text | None = None


def given(values: list[Any] | None) -> Any:
    """A repeated parameter as the library takes it: one value, a tuple of them, or None."""
    if not values:
        return None
    return values[0] if len(values) == 1 else tuple(values)


def window(values: list[str] | None) -> Any:
    """One value, or a pair with None for an open end."""
    if not values or not any(value.strip() for value in values):
        return None
    if len(values) > 2:
        raise InputError("T, p and year take one value, or two for a range.")
    return values[0] if len(values) == 1 else tuple(value.strip() or None for value in values)


def _is_compound(catalog: Catalog, name: str) -> bool:
    try:
        catalog.compound(name)
    except (UnknownCompoundError, AmbiguousCompoundError):
        return False
    return True


def assignments(catalog: Catalog, items: list[str]) -> dict[str, str | None]:
    """`name=value` items as a mapping, with None for a bare name."""
    by_name: dict[str, str | None] = {}
    for item in items:
        name, _, value = item.rpartition("=")
        # A name may have an equals sign of its own: InChIKey=…, PEG (n=4).
        bare = (
            not name
            or name.strip().lower() == "inchikey"
            or (not _is_compound(catalog, name) and _is_compound(catalog, item))
        )
        if bare:
            name = item
        if name in by_name:
            raise InputError(f"{name!r} is named twice.")
        by_name[name] = None if bare else value
    return by_name
