"""The arguments of `fit`, checked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from thermodb.core.errors import InputError
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import as_numbers, magnitude
from thermodb.core.records import Compound
from thermodb.core.text import choose, listing
from thermodb.core.thresholds import X_TOLERANCE
from thermodb.core.units import parse_unit
from thermodb.engine.request import BUBBLE_POINTS
from thermodb.evaluation.fits.task import FitTask, Window
from thermodb.models.kinds import ExcessEquation, TemperatureEquation, TheoryModel
from thermodb.models.model import Fittable, Fitting
from thermodb.models.registry import ACTIVITY_MODELS, FORMS, models_of
from thermodb.query.arguments import (
    Components,
    Sources,
    find_compounds,
    pressure_window,
    source_keys,
    temperature_window,
)
from thermodb.readers.forms import parameter_units, refuse_evaluation_only
from thermodb.store.catalog import Catalog


def make_task(
    catalog: Catalog,
    model: str,
    property: str | Sequence[str],
    components: Components,
    *,
    T: Any = None,
    p: Any = None,
    x: Any = None,
    source: Sources | None = None,
    terms: int | None = None,
    shared: bool = False,
    hold: Mapping[str, Any] | None = None,
    variant: str | None = None,
) -> FitTask:
    refuse_evaluation_only(str(model))
    model = choose("model to fit", model, [*models_of(Fittable), *ACTIVITY_MODELS])
    form, compounds = FORMS[model], find_compounds(catalog, components)
    fitting = form.fitting if isinstance(form, Fittable) else None
    selection: dict[str, Any] = {
        "T": temperature_window(T),
        "p": pressure_window(p),
        "sources": source_keys(catalog, source),
    }
    given = {"terms": terms is not None, "shared": shared, "hold": hold, "variant": variant is not None}
    options = fitting.options if fitting else ("hold",)
    if stray := [name for name, is_given in given.items() if is_given and name not in options]:
        raise InputError(f"A {model} fit does not take {listing(stray)}.")
    if (fitting is None or fitting.binary) and len(compounds) != 2:
        raise InputError(f"{model} is fitted to a binary mixture: name two compounds.")
    if fitting is None:
        return replace(_activity_task(model, property, compounds, x, hold or {}), **selection)
    properties = _properties(model, fitting, property)
    units = parameter_units(model, len(compounds), properties[0])
    if terms is not None and (type(terms) is not int or not 1 <= terms <= len(units)):
        raise InputError(f"The number of terms must be a whole number from 1 to {len(units)}, not {terms!r}.")
    needed = units.keys() - {*form.optional, *form.held}
    if terms is not None and isinstance(form, TemperatureEquation) and terms < len(needed):
        raise InputError(f"{model} has at least {len(needed)} terms, not {terms}.")
    return FitTask(
        model,
        properties,
        compounds,
        x=() if x is None else _composition(model, x, len(compounds)),
        terms=terms,
        shared=shared,
        hold=_held(hold or {}, {name: units[name] for name in fitting.holdable or units}, fitting.borrows),
        variant=variant,
        **selection,
    )


def _activity_task(
    model: str, property: object, compounds: tuple[Compound, ...], x: Any, hold: Mapping[str, Any]
) -> FitTask:
    named = list(property) if isinstance(property, list | tuple) else [property]
    if len(named) != 1:
        raise InputError(f"A {model} fit takes one property.")
    name = choose("property", named[0], {*PROPERTIES, *BUBBLE_POINTS})
    if name not in BUBBLE_POINTS:
        raise InputError(
            f"{model} cannot be fitted to {name}. Ask for bubble_pressure or bubble_temperature."
        )
    activity, units = ACTIVITY_MODELS[model], parameter_units(model, 2, None)
    a, b, c = activity.terms
    held = _held(hold, {key: unit for key, unit in units.items() if key not in (f"{c}12", f"{c}21")}, {})
    interactions = {letter + ij for letter in (a, b) for ij in ("12", "21")}
    if held.keys() >= interactions:
        raise InputError("Both interactions are held, so nothing is left to fit.")
    if wrong := [key for key in held.keys() - interactions - activity.shapes.keys() if held[key] <= 0]:
        raise InputError(f"{listing(sorted(wrong))} must be above zero.")
    return FitTask(model, (BUBBLE_POINTS[name],), compounds, x=() if x is None else (_x_range(x),), hold=held)


def _x_range(x: Any) -> Window:
    ends = np.atleast_1d(as_numbers(x, "mole fraction x"))
    if ends.shape not in ((1,), (2,)) or not all(0 <= end <= 1 for end in ends):
        raise InputError("x is the first component's mole fraction, from 0 to 1, or a pair for a range.")
    return float(ends.min()) - 2 * X_TOLERANCE, float(ends.max()) + 2 * X_TOLERANCE


def _properties(model: str, fitting: Fitting, property: str | Sequence[str]) -> tuple[str, ...]:
    named = property if isinstance(property, list | tuple) else [property]
    properties = tuple(dict.fromkeys(choose("property", name, PROPERTIES) for name in named))
    if len(properties) != 1 and not (fitting.joint and properties):
        raise InputError(f"A {model} fit takes one property.")
    form = FORMS[model]
    possible: Sequence[str] = form.properties or list(PROPERTIES)
    if isinstance(form, TheoryModel) and form.gives:
        possible = form.gives[max(form.gives)]
    elif isinstance(form, ExcessEquation):
        possible = [name for name in possible if PROPERTIES[name].excess]
    elif isinstance(form, TemperatureEquation):
        possible = [name for name in possible if PROPERTIES[name].kind not in ("excess", "constant")]
    if wrong := [name for name in properties if name not in possible or PROPERTIES[name].partial]:
        raise InputError(f"{model} cannot be fitted to {wrong[0]}. It describes {listing(possible)}.")
    return properties


def _composition(model: str, x: Any, size: int) -> tuple[Window, ...]:
    if not FORMS[model].fixed_composition:
        raise InputError(f"A {model} fit spans all compositions, so it does not take x.")
    fractions = np.atleast_1d(as_numbers(x, "mole fraction x"))
    if (
        fractions.ndim > 1
        or len(fractions) not in (size - 1, size)
        or not all(0 <= f <= 1 for f in fractions)
    ):
        raise InputError("x gives the mole fractions, from 0 to 1, of all components but the last.")
    return tuple((f - 2 * X_TOLERANCE, f + 2 * X_TOLERANCE) for f in fractions.tolist())


def _held(
    hold: Mapping[str, Any], units: Mapping[str, str], borrows: Mapping[str, tuple[str, str]]
) -> dict[str, Any]:
    if not isinstance(hold, Mapping):
        raise InputError('hold maps parameters to values, as in {"D": "88.5 MPa"}.')
    held: dict[str, Any] = {}
    for name, value in hold.items():
        if name not in units:
            raise InputError(f"{name!r} cannot be held. These can: {listing(units)}.")
        if name in borrows and isinstance(value, str) and value.lower() == borrows[name][0]:
            held[name] = value.lower()
            continue
        plain = units[name] if units[name] in ("1", "K") else None
        number = magnitude(value, units[name], f"value of {name}", plain)
        if number.ndim or not np.isfinite(number):
            raise InputError(f"{name} must be held at one finite value.")
        held[name] = parse_unit(units[name]).to_si(float(number))
    return held
