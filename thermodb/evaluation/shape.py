"""Whether a correlation has the shape of a real liquid throughout its range."""

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.state import ATMOSPHERE, State
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.thresholds import MOST_TURNS, WATER_EXPANDS_ABOVE_K

_STEPS = 25  # along each line


def shape_fault(correlation: Correlation, measured: State) -> str | None:
    """What is wrong along lines in T, p and x through a few of the `measured` states, or None."""
    prop, region = correlation.prop, correlation.region
    picked = np.unique([f(axis) for axis in (measured.p, *measured.x[:2]) for f in (np.argmin, np.argmax)])
    picked = np.append(picked, np.argsort(measured.x[0])[len(measured.T) // 2])
    base, steps = measured.take(np.repeat(picked, _STEPS)), np.tile(np.linspace(0, 1, _STEPS), len(picked))
    low, high, _ = correlation.limits
    lines = {"T": State(low + steps * (high - low), base.p, base.x)}
    if correlation.knows_pressure and prop.name == "density":
        lines["p"] = State(base.T, ATMOSPHERE + steps * (base.p - ATMOSPHERE), base.x)
    if len(measured.x) == 2:
        a, b = max(region.x, key=lambda span: span[1] - span[0])
        lines["x"] = State(base.T, base.p, (a + steps * (b - a), 1.0 - a - steps * (b - a)))
    for along, state in lines.items():
        values = correlation.values(state)
        inside = region.covers(state) | (not region.cuts)
        if not np.isfinite(values[inside]).all() or not (prop.excess or (values[inside] > 0).all()):
            return "It has no physical value in part of its range."
        spread = prop.spread
        if prop.excess:
            spread = spread * np.abs(values[inside]).max(initial=0.0) + prop.floor
        for rows in np.arange(len(values)).reshape(-1, _STEPS):
            rows = rows[inside[rows]]
            line = values[rows] if prop.excess else np.log(values[rows])
            if len(rows) > 2 and (
                fault := _fault_along(correlation, along, line, state.T[rows], 2.0 * spread)
            ):
                return fault
    return None


def _fault_along(correlation: Correlation, along: str, line: Array, T: Array, noise: float) -> str | None:
    prop = correlation.prop
    if along == "p":
        return "It falls under pressure." if _falls(line, noise) else None
    if _turns(line, noise) > MOST_TURNS[along]:
        return f"It swings between the measured {'temperatures' if along == 'T' else 'compositions'}."
    if along == "T" and prop.trend and prop.trend.sign:
        aqueous = any(compound.formula in ("H2O", "D2O") for compound in correlation.compounds)
        if aqueous and prop.name in ("density", "refractive_index"):
            line = line[T > WATER_EXPANDS_ABOVE_K]
        if _falls(prop.trend.sign * line, noise):
            return f"It {'rises' if prop.trend.sign < 0 else 'falls'} on heating."
    return None


def _falls(line: Array, noise: float) -> bool:
    return bool((np.maximum.accumulate(line) - line).max(initial=0.0) > noise)


def _turns(line: Array, noise: float) -> int:
    """How often a line changes direction by more than the noise."""
    turns, direction, extreme = -1, 0.0, line[0]
    for value in line.tolist():
        if (value - extreme) * direction > 0:
            extreme = value
        elif abs(value - extreme) > noise:
            turns, direction, extreme = turns + 1, np.sign(value - extreme), value
    return max(turns, 0)
