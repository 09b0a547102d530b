"""Excess and deviation properties from a source's raw points, with propagated uncertainties."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import molar_masses
from thermodb.core.state import State
from thermodb.core.thresholds import X_TOLERANCE
from thermodb.models.theory.dielectric import EXCESS_OF, ideal_value, volume_fractions, weighted_sum
from thermodb.output.report.parts import Quantity
from thermodb.output.report.study import Pure, Series, Study
from thermodb.output.report.thresholds import FEWEST_MIXTURES, SAME_PRESSURE, SAME_PRESSURE_SHARE

_KAPPA_S = "isentropic_compressibility"
_BY_VOLUME = ("relative_permittivity", "refractive_index", _KAPPA_S)
_DEFINITIONS = {
    "density": "V^E = M/ρ − Σ x_i M_i/ρ_i.",
    "relative_permittivity": "ε_r^E = ε_r − Σ φ_i ε_i, with the volume fractions φ_i.",
    "refractive_index": "n_D^E = n_D − √(Σ φ_i n_i²), with the volume fractions φ_i.",
    _KAPPA_S: "κ_S = 1/(ρ u²), and its deviation is κ_S − Σ φ_i κ_i, with the volume fractions φ_i.",
}
_BY_MOLE = "The deviation is the value less the pure liquids' mean by mole fraction."
_STEP = 1e-3  # of an input's uncertainty, for the slope in it


@dataclass(eq=False)
class Excess:
    """One isotherm, in SI. `ends` are the pure liquids' densities, where needed, and then their values."""

    series: Series
    quantity: Quantity
    values: Array
    uncertainties: Array
    definition: str
    ends: Sequence[Pure] = ()
    phi: Array | None = None

    @property
    def counted(self) -> Mask:
        """The sound mixtures."""
        return self.series.points.sound & self.series.mixed

    @property
    def mixtures(self) -> State:
        """The states of those that are `counted`."""
        return self.series.points.state.take(self.counted)


def _propagated(formula: Callable[..., Any], inputs: Sequence[Any], uncertainties: Sequence[Any]) -> Array:
    """To first order, with independent inputs. It is NaN where the first input's uncertainty is."""
    centre, variance = formula(*inputs), 0.0 * uncertainties[0]
    for n, u in enumerate(map(np.nan_to_num, uncertainties)):
        moved = formula(*inputs[:n], inputs[n] + _STEP * u, *inputs[n + 1 :])
        variance = variance + ((moved - centre) / _STEP) ** 2
    return np.asarray(np.sqrt(variance))


def _compressibility(rho: Any, u_rho: Any, speed: Any, u_speed: Any) -> tuple[Any, Any]:
    kappa = 1.0 / (rho * speed * speed)
    return kappa, kappa * np.hypot(u_rho / rho, 2.0 * u_speed / speed)


def _pure_values(study: Study, prop: str, series: Series) -> list[Pure] | None:
    """Of every component, or else None."""
    if prop != _KAPPA_S:
        values = [study.pure(prop, compound, series.T, series.p) for compound in series.compounds]
        return [value for value in values if value] if all(values) else None
    densities, speeds = _pure_values(study, "density", series), _pure_values(study, "speed_of_sound", series)
    if not (densities and speeds):
        return None
    return [
        Pure(
            *_compressibility(rho.value, rho.uncertainty, speed.value, speed.uncertainty),
            rho.own and speed.own,
        )
        for rho, speed in zip(densities, speeds, strict=True)
    ]


def _excess_of(study: Study, series: Series) -> Excess | None:
    prop, points, size = series.property, series.points, len(series.compounds)
    total = Quantity.of(prop)
    if PROPERTIES[prop].excess:
        return Excess(series, total, points.values, points.uncertainties, "As given in the source.")
    masses, pure = molar_masses(series.compounds), _pure_values(study, prop, series)
    densities = _pure_values(study, "density", series) if prop in _BY_VOLUME else []
    if not pure or densities is None or (not masses and (densities or prop == "density")):
        return None

    def formula(value: Any, *rest: Any) -> Any:
        x, ends = [*rest[: size - 1], 1.0 - sum(rest[: size - 1])], rest[size - 1 :]
        if prop in EXCESS_OF:
            real = weighted_sum(x, masses) / value if prop == "density" else value
            return real - ideal_value(prop, x, masses, ends)
        shares = volume_fractions(x, np.divide(masses, ends[:size]).tolist()) if densities else x
        return value - weighted_sum(shares, ends[-size:])

    ends = [*densities, *pure]
    u_x = points.per_point([np.full(len(dataset), dataset.u_x or 0.0) for dataset in points.datasets])
    inputs = [points.values, *points.state.x[:-1], *(end.value for end in ends)]
    uncertainties = [points.uncertainties, *[u_x] * (size - 1), *(end.uncertainty for end in ends)]
    u = _propagated(formula, inputs, uncertainties)
    volumes = [mass / density.value for mass, density in zip(masses, densities, strict=False)]
    return Excess(
        series,
        Quantity.of(EXCESS_OF[prop]) if prop in EXCESS_OF else Quantity(f"Δ{total.symbol}", total.unit),
        np.where(series.mixed, formula(*inputs), 0.0),
        np.where(series.mixed | np.isnan(u), u, 0.0),
        _DEFINITIONS.get(prop, _BY_MOLE),
        ends,
        np.asarray(volume_fractions(points.state.x, volumes)[0]) if densities else None,
    )


def _compressibilities(speeds: Series, isotherms: Sequence[Series]) -> Iterator[Series]:
    """Of the mixtures whose density is measured too, if there are any."""
    for other in isotherms:
        if (other.property, other.compounds) != ("density", speeds.compounds):
            continue
        densities = other.points.take(other.points.sound)
        same_p = abs(other.p - speeds.p) <= SAME_PRESSURE_SHARE * speeds.p + SAME_PRESSURE
        if other.same_T(speeds) and same_p and len(densities):
            points = speeds.points
            apart = np.abs(np.array(points.state.x)[:, :, None] - np.array(densities.state.x)[:, None]).max(
                axis=0
            )
            rho, matched = densities.take(apart.argmin(axis=1)), apart.min(axis=1) <= X_TOLERANCE
            if matched.any():
                kappa, u = _compressibility(
                    rho.values, rho.uncertainties, points.values, points.uncertainties
                )
                yield Series(
                    _KAPPA_S, speeds.compounds, replace(points, values=kappa, uncertainties=u).take(matched)
                )
            return


def _isotherms(study: Study) -> Iterator[Series]:
    """Of mixtures, each at one pressure. A printed excess is left out where its raw points are there."""
    mixtures = [series for series in study.series if len(series.compounds) > 1]
    derivable = {(EXCESS_OF.get(series.property), series.compounds) for series in mixtures}
    isotherms = [
        isotherm
        for series in mixtures
        if (series.property, series.compounds) not in derivable
        if (prop := PROPERTIES[series.property]).mixing or prop.excess or prop.name == _KAPPA_S
        for isotherm in series.split("Tp")
        if isotherm.mixed.sum() >= FEWEST_MIXTURES
    ]
    for isotherm in isotherms:
        yield isotherm
        if isotherm.property == "speed_of_sound":
            yield from _compressibilities(isotherm, isotherms)


def excesses(study: Study) -> tuple[list[Excess], list[Series]]:
    """Those that can be derived, and the isotherms that lack a pure liquid's value."""
    derived = [(series, _excess_of(study, series)) for series in _isotherms(study)]
    return [excess for _, excess in derived if excess], [series for series, excess in derived if not excess]
