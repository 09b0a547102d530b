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
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import Unit
from thermodb.engine.engine import Engine
from thermodb.engine.liquid import liquid_of
from thermodb.engine.providers.evaluated import Evaluated, evaluated
from thermodb.engine.request import Request
from thermodb.query.arguments import pressure_window, temperature_window
from thermodb.query.calculate import system_name
from thermodb.store.series import Selection

Axis = Literal["T", "p", "x"]

_LOW_PA, _SAME_K = 1e6, 0.25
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
    return [float(np.clip(ROOM_K, *(window or surface.correlation.region.measured_T)))] if surface else []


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
    """The ends of the y axis. Points far from the curve, or without one from the rest, do not widen it."""
    if len(curves):
        values = np.append(curves, points[np.abs(off_curve) <= _FENCE * np.ptp(curves)])
    elif len(points):
        low, high = np.quantile(points, [0.1, 0.9])
        values = points[(low - 2 * (high - low) <= points) & (points <= high + 2 * (high - low))]
    else:
        return None
    margin = 0.04 * (np.ptp(values) or abs(values[0]) or 1.0)
    return [values.min() - margin, values.max() + margin]


def _selected(engine: Engine, request: Request, options: Options) -> Observations:
    """The liquid's measured points that pass the filters, the doubted ones too."""
    request = replace(request, sources=options.sources)
    stored = engine.evaluations.datasets(Selection([request.property], request.compounds, liquid_only=True))
    datasets = [
        dataset.take(comparable(dataset))
        for dataset in stored
        if dataset.origin != "predicted" and request.allows_source(dataset.source)
    ]
    points = Observations.of(datasets, len(request.compounds), doubted_too=True)
    in_T = _within(points.state.T, temperature_window(options.T))
    return points.take(in_T & _within(points.state.p / 1e6, pressure_window(options.p)))


def _along(axis: Axis, state: State) -> Array:
    return np.asarray({"T": state.T, "p": state.p / 1e6, "x": state.x[0]}[axis])


def _curve(label: str, surface: Evaluated, axis: Axis, state: State, unit: Unit) -> dict[str, Any]:
    """With a band of twice the uncertainty."""
    y, u = np.asarray(surface.value(state)), surface.uncertainty(state)
    heights = {"y": y, "low": y - 2 * u, "high": y + 2 * u}
    return {"label": label, "x": _along(axis, state)} | {name: unit.from_si(h) for name, h in heights.items()}


def _marks(points: Observations, axis: Axis, y: Array) -> list[dict[str, Any]]:
    notes = points.per_point([dataset.notes for dataset in points.datasets]) if len(points) else []
    sources = [points.datasets[n].source for n in points.owner]
    return [
        {
            "x": x,
            "y": y[n],
            "T_K": points.state.T[n],
            "p_MPa": points.state.p[n] / 1e6,
            "source": sources[n].key,
            "paper": sources[n].short,
            "doubt": None if points.sound[n] else notes[n] or "suspect",
        }
        for n, x in enumerate(_along(axis, points.state))
        if np.isfinite(y[n])
    ]


def chart(engine: Engine, request: Request, options: Options) -> dict[str, Any]:
    """Near 1 atm unless a pressure is asked for: a pure liquid against T, and a pair against x_1."""
    prop, size = PROPERTIES[request.property], len(request.compounds)
    axis = options.against or ("T" if size == 1 else "x")
    if size > 2 or (axis == "x") != (size == 2):
        raise InputError(
            "A chart shows a pure liquid against T or p, or a pair against x. /plot draws the rest."
        )
    unit = output_unit(options.unit, prop.unit, prop.label)
    surface = next(iter(evaluated(engine, request)), None)
    T_window, p_window = temperature_window(options.T), pressure_window(options.p)

    points = selected = _selected(engine, request, options)
    at_any_pressure = options.deviations or axis == "p" or p_window or prop.kind == "equilibrium"
    if not at_any_pressure and (low := points.state.p <= _LOW_PA).any():
        points = points.take(low)
    measured_T = points.state.T[points.state.p > _LOW_PA] if axis == "p" else points.state.T
    isotherms = [] if axis == "T" or options.deviations else _isotherms(measured_T, surface, T_window)
    if isotherms:
        distances = np.abs(points.state.T[:, None] - isotherms).min(axis=1, initial=np.inf)
        points = points.take(distances <= _SAME_K)
    points = points.take(np.sort(np.random.default_rng(0).permutation(len(points))[:_MOST_POINTS]))
    if not (surface or len(points)):
        raise NoDataError(
            f"There are no points and no evaluation of the {prop.name} of {system_name(request.compounds)}."
        )

    curves, reference = [], np.full(len(points), np.nan)
    logarithmic = prop.logarithmic and not options.deviations and size == 1
    with np.errstate(all="ignore"):
        if surface and len(points):
            reference = np.where(surface.covers(points.state), surface.value(points.state), np.nan)
        if surface and not options.deviations:
            p = max(1e6 * p_window[0], ATMOSPHERE) if p_window else ATMOSPHERE
            if len(points) and (p_window or size == 2):
                p = float(np.median(points.state.p))
            for label, line in _lines(engine, surface, axis, isotherms, p):
                if (inside := surface.covers(line) & _within(line.T, T_window)).any():
                    curves.append(_curve(label, surface, axis, line.take(inside), unit))
        if options.deviations:
            y = (points.values - reference) / (unit.factor if prop.excess else reference / 100)
        else:
            y = np.asarray(unit.from_si(points.values))
        scale: Any = np.log if logarithmic else np.asarray
        band = [curve[name] for curve in curves for name in ("low", "y", "high")]
        heights, drawn = scale(np.concatenate(band or [[]])), np.isfinite(y)
        off_curve = scale(y) - scale(unit.from_si(reference))
        limits = _limits(scale(y[drawn]), heights[np.isfinite(heights)], off_curve[drawn])
    return {
        "against": axis,
        "unit": "%" if options.deviations and not prop.excess else unit.text,
        "logarithmic": logarithmic,
        "limits": limits and (np.exp(limits) if logarithmic else limits),
        "curves": curves,
        "selected": len(selected),
        "points": _marks(points, axis, y),
    }
