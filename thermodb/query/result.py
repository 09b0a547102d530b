"""What a calculation returns."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.notes import Note, sentences, warnings_among
from thermodb.core.units import Unit
from thermodb.models.model import Tier
from thermodb.models.registry import FORMS

_EVIDENCE = {Tier.THEORY: "theory", Tier.PREDICTION: "predicted"}


def with_uncertainty(value: float, uncertainty: float) -> str:
    """The value to the second digit of its uncertainty."""
    if not uncertainty > 0:
        return f"{value + 0.0:.6g}"
    decimals = 1 - int(np.floor(np.log10(uncertainty)))
    if decimals > 9:
        return f"{value:.5g} ± {uncertainty:.2g}"
    return " ± ".join(
        f"{round(number, decimals) + 0.0:.{max(decimals, 0)}f}" for number in (value, uncertainty)
    )


def _plain(array: Array) -> Any:
    """A float or nested lists, with None for what is unknown."""
    return np.where(np.isnan(array), None, array).tolist()  # type: ignore[call-overload]


@dataclass(frozen=True, eq=False, repr=False)
class Result:
    """A calculated property, with all that is needed to trust and cite it.

    >>> r = db.calculate("density", "benzene", T="25 °C", p="70 MPa")
    >>> r.model, r.sources, r.extrapolated, r.suspect
    ('tait', ('kashiwagi1980',), False, False)
    """

    name: str  # of the property
    components: tuple[str, ...]
    model: str
    sources: tuple[str, ...]  # keys
    citations: tuple[str, ...]  # one for each source
    _notes: tuple[Note, ...]
    extrapolated: bool
    suspect: bool
    _unit: Unit
    _value: Array
    _uncertainty: Array
    _state: tuple[Array, ...]  # T, p and the mole fractions, in SI
    _parts: dict[str, Array] = field(default_factory=dict)
    _tier: Tier = Tier.CORRELATION  # the weakest of all that went in, which `model` may not name

    def _quantity(self, array: Array) -> Any:
        return self._unit.quantity(array if array.ndim else float(array))

    @cached_property
    def value(self) -> Any:
        """A pint quantity in `unit`, with the shape of the inputs.

        >>> round(r.value.m_as("g/cm^3"), 3)
        0.92
        """
        return self._quantity(self._value)

    @cached_property
    def uncertainty(self) -> Any:
        """The standard uncertainty in `unit`. None where nothing supports one; in an array, NaN there.

        >>> round(r.uncertainty.m, 1)
        0.3
        """
        return None if np.isnan(self._uncertainty).all() else self._quantity(self._uncertainty)

    @cached_property
    def parts(self) -> dict[str, Any]:
        """A theory's contributions by name, in `unit`. They add up to the value; other models have none.

        >>> mix = {"methanol": 0.5, "diethylamine": None}
        >>> list(db.calculate("excess_molar_enthalpy", mix, T=298.15).parts)
        ['chemical', 'physical']
        """
        return {name: self._quantity(part) for name, part in self._parts.items()}

    @property
    def unit(self) -> str:
        """The unit of the value, as text.

        >>> r.unit
        'kg/m3'
        """
        return self._unit.text

    @property
    def evidence(self) -> str:
        """What the weakest of its inputs rests on.

        "measured" is a fit to measurements of the system itself, "theory" a theory whose parameters were
        fitted to some of them, and "predicted" an estimate without any.

        >>> r.evidence
        'measured'
        """
        named = (FORMS[name].tier for name in self.model.split(", ") if name in FORMS)
        return _EVIDENCE.get(max([self._tier, *named]), "measured")

    @property
    def notes(self) -> tuple[str, ...]:
        """How the value was made and what was assumed, as sentences. They include the `warnings`.

        >>> r.notes[0]
        'Parameters: tait from kashiwagi1980 Table 4.'
        """
        return sentences(self._notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that must not be missed, the gravest first.

        >>> db.calculate("density", "water", T="-5 °C").warnings
        ('The liquid is supercooled: water melts at 273.15 K.',)
        """
        return sentences(warnings_among(self._notes))

    def to_dict(self) -> dict[str, Any]:
        """Plain numbers, lists and strings, fit for JSON. Values are in `unit`, T in K and p in MPa.

        >>> r.to_dict()["p_MPa"]
        70.0
        """
        T, p, *x = self._state
        return {
            "property": self.name,
            "components": list(self.components),
            "T_K": _plain(T),
            "p_MPa": _plain(p / 1e6),
            "x": [_plain(share) for share in x],
            "value": _plain(self._value),
            "uncertainty": None if np.isnan(self._uncertainty).all() else _plain(self._uncertainty),
            "unit": self.unit,
            "parts": {name: _plain(part) for name, part in self._parts.items()},
            "model": self.model,
            "evidence": self.evidence,
            "sources": list(self.sources),
            "citations": list(self.citations),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
            "extrapolated": self.extrapolated,
            "suspect": self.suspect,
        }

    def __repr__(self) -> str:
        if self._value.ndim:
            number = np.array2string(self._value, precision=6, threshold=8)
        else:
            number = with_uncertainty(float(self._value), float(self._uncertainty))
        flags = [flag for flag in ("extrapolated", "suspect") if getattr(self, flag)]
        unit = "" if self.unit == "1" else f" {self.unit}"
        return f"{self.name} = {number}{unit} ({'; '.join([self.model, ', '.join(self.sources), *flags])})"

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}
