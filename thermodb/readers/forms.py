"""Holding a parameter set to the form that its model declares."""

from thermodb.core.errors import InputError
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import ParameterRecord
from thermodb.core.text import choose, listing
from thermodb.core.units import unit_like
from thermodb.models.kinds import EvaluationOnly, ExcessEquation, Formula
from thermodb.models.registry import FORMS


def refuse_evaluation_only(model: str) -> None:
    if isinstance(FORMS.get(model), EvaluationOnly):
        raise InputError(f"{model} belongs to evaluations: only `evaluate` makes its sets.")


def parameter_units(model: str, size: int, property: str | None) -> dict[str, str]:
    """The model's parameter names for `size` components, each with a unit of the right dimension."""
    form = FORMS[choose("model", model, FORMS)]
    refuse_evaluation_only(form.name)
    if size not in form.parameters:
        raise InputError(f"{model} takes {' or '.join(map(str, form.parameters))} components, not {size}.")
    unit = PROPERTIES[property].unit if property else "1"
    return {name: declared.format(F=unit) for name, declared in form.parameters[size].items()}


def check_form(record: ParameterRecord) -> None:
    """Raise InputError unless the set has its model's parameters, dimensions and conventions."""
    form, size = FORMS[record.model], len(record.components)
    units = parameter_units(record.model, size, record.property)
    if isinstance(form, Formula) and record.property is None:
        raise InputError(f"A {form.name} set needs the property that it describes.")
    if form.properties and record.property not in form.properties:
        raise InputError(f"{form.name} describes {listing(form.properties)}, not {record.property}.")
    if isinstance(form, ExcessEquation) and not PROPERTIES[str(record.property)].excess:
        raise InputError(f"{form.name} describes an excess property, not {record.property}.")
    constants = form.lacking(record.values) if isinstance(form, Formula) else []
    if missing := {*units.keys() - form.optional, *constants} - set(record.values):
        raise InputError(f"{form.name} needs a value for {listing(sorted(missing))}.")
    for name, figure in record.values.items():
        if name not in units:
            raise InputError(f"{form.name} has no parameter {name!r}. It has {listing(units)}.")
        unit_like(figure.unit, units[name], f"{form.name}'s {name}")
    if form.variants and size > 1 and record.variant not in form.variants:
        raise InputError(f"A mixture's {form.name} set needs the variant {' or '.join(form.variants)}.")
    if form.fixed_composition and size > 1 and record.x is None:
        raise InputError(f"A mixture's {form.name} set needs its composition, x_1.")
    if None in (record.T_min, record.T_max, record.p_min, record.p_max):
        raise InputError("A parameter set needs its range: T or T_min and T_max, and p or p_min and p_max.")
    for name, expected in form.conventions.items():
        if record.conventions.get(name, expected) != expected:
            raise InputError(f"{form.name} has {name} {expected}. Convert the parameters to that.")
