"""A pure liquid's evaluated correlations as the keyword arguments of thermo's property objects.

thermo is not needed to make them. They hold at 1 atm or along the saturation line: thermo has no place for
the terms in pressure.
"""

import json
import math
from collections.abc import Callable, Mapping
from typing import IO, Any

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.text import listing
from thermodb.output.export.job import Job, distrust, trusted
from thermodb.output.export.simulators.pairs import credit, references
from thermodb.query.parameters import ParameterSet
from thermodb.store.stored import StoredSet

METHOD = "thermodb"
_CLASSES = {
    "vapor_pressure": "VaporPressure",
    "density": "VolumeLiquid",
    "viscosity": "ViscosityLiquid",
    "surface_tension": "SurfaceTension",
    "molar_heat_capacity": "HeatCapacityLiquid",
    "thermal_conductivity": "ThermalConductivityLiquid",
    "relative_permittivity": "PermittivityLiquid",
}
Values = Mapping[str, float]


def _named(*names: str) -> Callable[[Values], dict[str, float]]:
    return lambda values: {name: values.get(name, 0.0) for name in names}


def _base_10(values: Values) -> dict[str, float]:
    """log10 Y = A + B/(C − T)."""
    return {"A": values["A"] / math.log(10), "B": -values["B"] / math.log(10), "C": values["C"]}


# thermo's name of each equation, and its coefficients from the set's in SI.
_EQUATIONS = {
    "dippr100": ("DIPPR100", _named(*"ABCDEFG")),
    "dippr101": ("DIPPR101", _named(*"ABCDE")),
    "dippr106": ("DIPPR106", _named("Tc", *"ABCD")),
    "antoine": ("Antoine", lambda values: _named(*"ABC")(values) | {"base": 10.0}),
    "wagner": ("Wagner", _named("Tc", "Pc", *"abcd")),
    "vogel": ("Viswanath_Natarajan_3", _base_10),
}
_WANTED = f"thermo takes a pure liquid's set of {listing(_CLASSES)} from `parameters(evaluated=True)`"


def to_thermo_correlation(parameter_set: ParameterSet, *, include_suspect: bool = False) -> dict[str, Any]:
    stored = trusted(parameter_set, include_suspect, _WANTED)
    if not _fits(stored):
        size = "mixture" if len(stored.compounds) > 1 else "liquid"
        raise InputError(f"{_WANTED}, not a {size}'s {stored.model} set of {stored.property}.")
    return _arguments(stored)


def _fits(stored: StoredSet) -> bool:
    return len(stored.compounds) == 1 and stored.property in _CLASSES and stored.model in _EQUATIONS


def _arguments(stored: StoredSet) -> dict[str, Any]:
    name, convert = _EQUATIONS[stored.model]
    coefficients = convert(stored.si) | {"Tmin": stored.T_min, "Tmax": stored.T_max}
    if stored.property == "density":  # thermo works with the molar volume
        (compound,) = stored.compounds
        if not compound.molar_mass:
            raise NoDataError(f"thermo needs the molar mass of {compound} for its density.")
        name, coefficients["MW"] = f"{name}_rho_to_Vm", compound.molar_mass
    return {f"{name}_parameters": {METHOD: coefficients}}


def write(job: Job, file: IO[bytes]) -> int:
    """JSON: by compound and by thermo's class, the arguments and what they rest on."""
    compounds = job.any_compounds()
    systems = [None] if compounds is None else [(compound,) for compound in compounds]
    content: dict[str, dict[str, Any]] = {}
    left_out = []
    for stored in (
        candidate for system in systems for candidate in job.evaluated_of(system) if _fits(candidate)
    ):
        (compound,) = stored.compounds
        if distrust(stored, job.wanted.include_suspect) or (
            stored.property == "density" and not compound.molar_mass
        ):
            left_out.append(stored.label)
            continue
        content.setdefault(compound.name, {})[_CLASSES[str(stored.property)]] = {
            "arguments": _arguments(stored),
            "cas": compound.cas,
            "status": stored.status,
            "reported": {
                name: {"value": figure.value, "unit": figure.unit} for name, figure in stored.reported.items()
            },
            "sources": references(stored.fitted_to),
            "credit": credit(stored.fitted_to),
        }
    if left_out:
        job.notices.append(
            f"Left out as suspect (see include_suspect) or without a molar mass: {listing(left_out, 6)}."
        )
    if lacking := [liquid.name for liquid in compounds or () if liquid.name not in content]:
        job.notices.append(f"No correlation that thermo takes matches for {listing(lacking)}.")
    if not content:
        raise job.nothing("correlations")
    file.write(json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False).encode() + b"\n")
    return sum(map(len, content.values()))
