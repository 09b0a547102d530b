"""thermo's liquid volume with one more method.

thermo 0.6.1 has a Redlich-Kister method of its own, but it takes N_T, the number of temperature terms, for
the number of components. A binary is thus held to a + b/T, which cannot pass through three isotherms. It
also has no ternary term, and does not apply a range.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from thermo.serialize import object_lookups
from thermo.volume import LINEAR, VolumeLiquidMixture

from thermodb.core.errors import InputError, OutOfRangeError
from thermodb.core.text import span
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE
from thermodb.engine.axis import Axis
from thermodb.models.excess import cibulka, redlich_kister

METHOD = "thermodb"

Term = dict[str, Any]


def liquid_volume_of(mixture: Any) -> Any:
    volume = getattr(mixture, "VolumeLiquidMixture", mixture)
    if type(volume) not in (VolumeLiquidMixture, LiquidVolume):
        raise InputError(
            "to_thermo takes a thermo Mixture, PropertyCorrelationsPackage or VolumeLiquidMixture, "
            f"not {mixture!r:.60}."
        )
    return volume


class LiquidVolume(VolumeLiquidMixture):  # type: ignore[misc]
    """The mole-fraction mean of thermo's pure volumes, plus the stored excess volume."""

    excess_terms: list[Term]
    sources: list[str]  # their keys, for `Database.bibtex`

    @classmethod
    def adopt(cls, volume: Any, terms: list[Term]) -> None:
        # The object is changed and not replaced, since thermo's phases and packages already refer to it.
        volume.__class__ = cls
        volume.excess_terms = terms
        volume.sources = list(dict.fromkeys(key for term in terms for key in term["sources"]))
        volume.all_methods.add(METHOD)
        volume.method = METHOD

    def calculate(self, T: float, P: float, zs: Sequence[float], ws: Sequence[float], method: str) -> Any:
        if method != METHOD:
            return super().calculate(T, P, zs, ws, method)
        self._check_range(T, P, zs)
        excess = sum(_value(term, T, zs) for term in self.excess_terms)
        return super().calculate(T, P, zs, ws, LINEAR) + excess

    def mixture_property(self, T: float, P: float, zs: Any = None, ws: Any = None) -> Any:
        # thermo turns every error of `calculate` into None, which would hide the range.
        if self.method == METHOD:
            self._check_range(T, P, self._complete_zs_ws(zs, ws)[0] if zs is None else zs)
        return super().mixture_property(T, P, zs, ws)

    def test_method_validity(self, T: float, P: float, zs: Sequence[float], ws: Any, method: str) -> Any:
        if method != METHOD:
            return super().test_method_validity(T, P, zs, ws, method)
        return not self._outside(T, P, zs)

    def _outside(self, T: float, P: float, zs: Sequence[float]) -> list[Term]:
        """The terms that count at this composition and do not cover the state."""
        present = (term for term in self.excess_terms if all(zs[index] for index in term["indices"]))
        return [term for term in present if not _covers(term, T, P)]

    def _check_range(self, T: float, P: float, zs: Sequence[float]) -> None:
        if outside := self._outside(T, P, zs):
            temperatures, (p_low, p_high) = outside[0]["temperatures"], outside[0]["p_range"]
            pressures = span(p_low / 1e6, p_high / 1e6, "MPa")
            raise OutOfRangeError(
                f"{T:g} K and {P / 1e6:g} MPa is out of range: {outside[0]['label']} covers "
                f"{span(temperatures[0], temperatures[-1], 'K')} and {pressures}. "
                'To go on with ideal mixing, set VolumeLiquidMixture.method = "LINEAR".'
            )


object_lookups[LiquidVolume.__full_path__] = LiquidVolume  # for thermo's from_json


def _covers(term: Term, T: float, P: float) -> bool:
    temperatures, (p_low, p_high) = term["temperatures"], term["p_range"]
    in_T = temperatures[0] - T_TOLERANCE <= T <= temperatures[-1] + T_TOLERANCE
    return bool(in_T and p_low - P_TOLERANCE <= P <= p_high + P_TOLERANCE)


@lru_cache(maxsize=64)
def _axis(temperatures: tuple[float, ...]) -> Axis:
    return Axis(temperatures, T_TOLERANCE)


def _value(term: Term, T: float, zs: Sequence[float]) -> float:
    """A binary or ternary term in m³/mol, interpolated in T as a calculation does."""
    weights = _axis(tuple(term["temperatures"])).weights(float(T))
    parameters = {name: weights @ column for name, column in term["parameters"].items()}
    x = [zs[index] for index in term["indices"]]
    if len(x) == 3:
        return float(cibulka.ternary_term(parameters, x[0], x[1]))
    return float(redlich_kister.pair_term(parameters, x[0], x[1]))
