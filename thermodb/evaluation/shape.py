"""Whether a correlation has the shape of a real liquid throughout its range."""

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.state import ATMOSPHERE, State
from thermodb.evaluation.correlation import Correlation

_STEPS = 25
# Water is densest at 277 K and heavy water at 284 K, and their solutions follow them.
_WATER_EXPANDS_ABOVE_K = 285.0
# A heat capacity may pass a maximum and a minimum, and an excess property may be W-shaped.
_MOST_TURNS_IN_T, _MOST_TURNS_IN_X = 2, 3


def _turns(line: Array, noise: float) -> int:
    """How often a line changes direction by more than the noise."""
    turns, direction, extreme = -1, 0.0, line[0]
    for value in line.tolist():
        if (value - extreme) * direction > 0:
            extreme = value
        elif abs(value - extreme) > noise:
            turns, direction, extreme = turns + 1, np.sign(value - extreme), value
    return max(turns, 0)


def shape_fault(correlation: Correlation, measured: State) -> str | None:
    """What is wrong along T, p and x through a few of the `measured` states, or None."""
    prop, region, size = correlation.prop, correlation.region, len(measured.x)
    picked = np.unique([f(axis) for axis in (measured.p, *measured.x[:2]) for f in (np.argmin, np.argmax)])
    picked = np.append(picked, np.argsort(measured.x[0])[len(measured.T) // 2])
    at, steps = measured.take(np.repeat(picked, _STEPS)), np.tile(np.linspace(0, 1, _STEPS), len(picked))
    low, high, _ = correlation.limits
    lines = {"T": State(low + steps * (high - low), at.p, at.x)}
    if correlation.knows_pressure and prop.name == "density":
        lines["p"] = State(at.T, ATMOSPHERE + steps * (at.p - ATMOSPHERE), at.x)
    if size == 2:
        a, b = max(region.x, key=lambda span: span[1] - span[0])
        lines["x"] = State(at.T, at.p, (a + steps * (b - a), 1.0 - a - steps * (b - a)))
    for along, state in lines.items():
        values = correlation.values(state)
        inside = region.covers(state) | (not region.cuts)
        if not np.isfinite(values[inside]).all() or not (prop.excess or (values[inside] > 0).all()):
            return "It has no physical value in part of its range."
        noise = (
            prop.spread * np.abs(values[inside]).max(initial=0.0) + prop.floor if prop.excess else prop.spread
        )
        for rows in np.arange(len(values)).reshape(-1, _STEPS):
            rows = rows[inside[rows]]
            line = values[rows] if prop.excess else np.log(values[rows])
            if len(rows) > 2 and (fault := _along(correlation, along, line, state.take(rows), 2.0 * noise)):
                return fault
    return None


def _along(correlation: Correlation, along: str, line: Array, state: State, noise: float) -> str | None:
    prop = correlation.prop
    if along == "p":
        return "It falls under pressure." if (np.maximum.accumulate(line) - line).max() > noise else None
    if _turns(line, noise) > (_MOST_TURNS_IN_T if along == "T" else _MOST_TURNS_IN_X):
        return f"It swings between the measured {'temperatures' if along == 'T' else 'compositions'}."
    if along == "T" and prop.trend and prop.trend.sign:
        aqueous = prop.name in ("density", "refractive_index") and any(
            compound.formula in ("H2O", "D2O") for compound in correlation.compounds
        )
        rising = prop.trend.sign * line[(_WATER_EXPANDS_ABOVE_K if aqueous else 0.0) < state.T]
        if len(rising) and (np.maximum.accumulate(rising) - rising).max() > noise:
            return f"It {'rises' if prop.trend.sign < 0 else 'falls'} on heating."
    return None
