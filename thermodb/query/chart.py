"""The points and the evaluated curves of a pure liquid or a pair, as numbers for a page to draw."""

from dataclasses import replace
from typing import Any, Literal, NamedTuple

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.checks.usable import comparable
from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import InputError, NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import output_unit
from thermodb.core.state import ATMOSPHERE, State
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.query.calculate import system_name
from thermodb.query.windows import pressure_window, temperature_window
from thermodb.store.series import Selection

Axis = Literal["T", "p", "x"]

_LOW_PA, _ROOM_K, _SAME_K = 1e6, 298.15, 0.25
_MOST_POINTS, _MOST_ISOTHERMS, _NODES = 3000, 4, 81
_FENCE = 0.15  # of the curve's height: how far from it a point may lie and still widen the axis


class Options(NamedTuple):
    against: Axis | None = None
    T: Any = None
    p: Any = None
    sources: frozenset[str] | None = None
    unit: str | None = None
    deviations: bool = False


def _within(values: Array, window: tuple[float, float] | None) -> Mask:
    return np.full(len(values), True) if window is None else (window[0] <= values) & (values <= window[1])


def _isotherms(T: Array, surface: Evaluated | None, window: tuple[float, float] | None) -> list[float]:
    """Those with the most points, or else one that the evaluation covers."""
    levels, counts = np.unique((T - 0.15).round() + 0.15, return_counts=True)
    if len(levels):
        isotherms = (
            T[np.abs(T - level) <= 0.5]
            for level in levels[np.argsort(-counts, kind="stable")[:_MOST_ISOTHERMS]]
        )
        return sorted(float(np.median(some)) for some in isotherms)
    return [float(np.clip(_ROOM_K, *(window or surface.correlation.region.measured_T)))] if surface else []


def _lines(
    engine: Engine, surface: Evaluated, axis: Axis, isotherms: list[float], p: float
) -> list[tuple[str, State]]:
    (low, high, highest), ones = surface.correlation.limits, np.ones(_NODES)
    if axis == "T":
        T = np.linspace(low, high, _NODES)
        boiling = liquid_of(engine, surface.correlation.compounds[0]).vapor_pressure(T)
        return [("evaluated", State(T, np.maximum(p, boiling), (ones,)))]
    along = np.linspace(0.0, 1.0, _NODES)
    if axis == "p":
        return [
            (f"{T:g} K", State(T * ones, ATMOSPHERE + along * (min(highest, 1e9) - ATMOSPHERE), (ones,)))
            for T in isotherms
        ]
    return [(f"{T:g} K", State(T * ones, p * ones, (along, 1.0 - along))) for T in isotherms]


def _limits(points: Array, curves: Array, off_curve: Array) -> list[float] | None:
    """Outliers do not count: neither points far from the curve, nor without one those far from the rest."""
    if len(curves):
        values = np.append(curves, points[np.abs(off_curve) <= _FENCE * np.ptp(curves)])
    elif len(points):
        low, high = np.quantile(points, [0.1, 0.9])
        values = points[(low - 2 * (high - low) <= points) & (points <= high + 2 * (high - low))]
    else:
        return None
    margin = 0.04 * (np.ptp(values) or abs(values[0]) or 1.0)
    return [values.min() - margin, values.max() + margin]


def chart(engine: Engine, request: Request, options: Options) -> dict[str, Any]:
    """Near 1 atm unless a pressure is asked for: a pure liquid against T, and a pair against x_1."""
    prop, compounds, size = PROPERTIES[request.property], request.compounds, len(request.compounds)
    axis = options.against or ("T" if size == 1 else "x")
    if size > 2 or (axis == "x") != (size == 2):
        raise InputError(
            "A chart shows a pure liquid against T or p, or a pair against x. /plot draws the rest."
        )
    unit, surface = (
        output_unit(options.unit, prop.unit, prop.label),
        next(iter(evaluated(engine, request)), None),
    )
    datasets = engine.evaluations.datasets(Selection([prop.name], compounds, liquid_only=True))
    own = (
        dataset
        for dataset in datasets
        if dataset.origin != "predicted"
        and replace(request, sources=options.sources).allows_source(dataset.source)
    )
    every = Observations.of([dataset.take(comparable(dataset)) for dataset in own], size, doubted_too=True)
    T_window, p_window = temperature_window(options.T), pressure_window(options.p)
    points = every.take(_within(every.state.T, T_window) & _within(every.state.p / 1e6, p_window))
    selected = len(points)
    if (
        not (options.deviations or axis == "p" or p_window or prop.kind == "equilibrium")
        and (low := points.state.p <= _LOW_PA).any()
    ):
        points = points.take(low)
    pressed = points.state.T[points.state.p > _LOW_PA] if axis == "p" else points.state.T
    isotherms = [] if axis == "T" or options.deviations else _isotherms(pressed, surface, T_window)
    if isotherms:
        points = points.take(
            np.abs(points.state.T[:, None] - isotherms).min(axis=1, initial=np.inf) <= _SAME_K
        )
    points = points.take(np.sort(np.random.default_rng(0).permutation(len(points))[:_MOST_POINTS]))
    if not (surface or len(points)):
        raise NoDataError(
            f"There are no points and no evaluation of the {prop.name} of {system_name(compounds)}."
        )

    def place(state: State) -> Array:
        return np.asarray({"T": state.T, "p": state.p / 1e6, "x": state.x[0]}[axis])

    def shown(values: Array, about: Array) -> Array:
        if not options.deviations:
            return np.asarray(unit.from_si(values))
        return (values - about) / (unit.factor if prop.excess else about / 100)

    curves, about = [], np.full(len(points), np.nan)
    with np.errstate(all="ignore"):
        if surface and len(points):
            about = np.where(surface.covers(points.state), surface.value(points.state), np.nan)
        p = (
            float(np.median(points.state.p))
            if len(points) and (p_window or size == 2)
            else max(1e6 * (p_window or (0,))[0], ATMOSPHERE)
        )
        for label, state in (
            _lines(engine, surface, axis, isotherms, p) if surface and not options.deviations else ()
        ):
            assert surface is not None
            if len((state := state.take(surface.covers(state) & _within(state.T, T_window))).T):
                y, u = np.asarray(surface.value(state)), surface.uncertainty(state)
                band = {
                    name: shown(y + sign * 2 * u, y) for name, sign in (("y", 0), ("low", -1), ("high", 1))
                }
                curves.append({"label": label, "x": place(state), **band})
        y = shown(points.values, about)
        drawn = np.isfinite(y)
        logarithmic = prop.logarithmic and not options.deviations and size == 1
        scale: Any = np.log if logarithmic else np.asarray
        heights = scale(
            np.concatenate([curve[name] for curve in curves for name in ("low", "y", "high")] or [[]])
        )
        limits = _limits(
            scale(y[drawn]), heights[np.isfinite(heights)], (scale(y) - scale(unit.from_si(about)))[drawn]
        )
    notes = points.per_point([dataset.notes for dataset in points.datasets]) if len(points) else []
    sources = [points.datasets[n].source for n in points.owner]
    return {
        "against": axis,
        "unit": "%" if options.deviations and not prop.excess else unit.text,
        "logarithmic": logarithmic,
        "limits": limits and (np.exp(limits) if logarithmic else limits),
        "curves": curves,
        "selected": selected,
        "points": [
            {"x": x, "y": y[n], "T_K": points.state.T[n], "p_MPa": points.state.p[n] / 1e6}
            | {
                "source": sources[n].key,
                "paper": sources[n].short,
                "doubt": None if points.sound[n] else notes[n] or "suspect",
            }
            for n, x in enumerate(place(points.state))
            if drawn[n]
        ],
    }
