"""The models in a figure: their values where they are in range, and states for those without points."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import product

import numpy as np
import pandas as pd
from matplotlib.ticker import MaxNLocator

from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.state import State
from thermodb.core.thresholds import ROOM_K
from thermodb.engine.precedence import options_for
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance
from thermodb.output.plotting.topic import Topic, Window, covered, values_in_range
from thermodb.output.plotting.variables import (
    ATMOSPHERE_MPA,
    composition_columns,
    series_states,
    state_of,
)
from thermodb.query.calculate import surface_for
from thermodb.store.series import Selection

_MOST_STATES = 2000
_SEARCHED_K = np.arange(ROOM_K - 200, ROOM_K + 401, 25.0)
_SEARCHED_MPA = (ATMOSPHERE_MPA, *range(10, 101, 10))
_ALONG_T, _ISOTHERMS, _ICE_K = 41, 5, 273.15
_SINGLE_K, _SINGLE_SHARE = 0.41, 0.11  # the widest windows that one temperature or pressure gives


@dataclass(frozen=True)
class Piece:
    """What one model gives, in the topic's unit. It is NaN at the states that it does not serve."""

    values: Array
    provenance: Provenance


def pieces(topic: Topic, request: Request, state: State, *, along_line: bool = True) -> Iterator[Piece]:
    """Each state goes to the first option that covers it, as in `calculate`."""
    surface = surface_for(topic.engine, request) if request.model else topic.engine.surface(request)
    left = np.ones(len(state.T), dtype=bool)
    for option in surface.options:
        served = left & covered(option, state)
        if not served.any():
            continue
        values = np.full(len(left), np.nan)
        # Where the options meet without a step, the values are those of the whole surface.
        values[served] = values_in_range(surface if request.is_open else option, state.take(served))
        drawn = _in_runs(np.isfinite(values)) if along_line else np.isfinite(values)
        if drawn.any():
            with np.errstate(all="ignore"):
                provenance = option.explain(state.take(drawn))
            yield Piece(topic.unit.from_si(np.where(drawn, values, np.nan)), provenance)
        # A lone state makes no line, so it is left to a model that also covers its neighbours.
        left &= ~drawn
        if not left.any():
            return


def at_states(topic: Topic, request: Request, state: State) -> Piece:
    """The values at states that lie on no line, whichever model serves each."""
    served = list(pieces(topic, request, state, along_line=False))
    values = np.fmax.reduce([np.full(len(state.T), np.nan), *(piece.values for piece in served)])
    return Piece(values, Provenance.merged(piece.provenance for piece in served))


def _in_runs(marked: np.ndarray) -> np.ndarray:
    """The marks that belong to three or more in a row."""
    middles = np.convolve(marked, np.ones(3), mode="same") == 3
    return np.convolve(middles, np.ones(3), mode="same") > 0


def model_states(topic: Topic) -> pd.DataFrame:
    """The first of the candidate sets of states that a model covers in part, cut to that part."""
    surfaces = [options_for(topic.engine, request) for request in topic.requests()]
    for candidates in _candidates(topic) if any(surfaces) else ():
        states = _as_asked(topic, candidates)
        states = states.iloc[:: len(states) // _MOST_STATES + 1]
        state = state_of(topic, states)
        states = states[np.logical_or.reduce([covered(surface, state) for surface in surfaces])]
        mixed = states["share"].between(0, 1, inclusive="neither")
        if mixed.any() or (len(states) and (topic.fractions or len(topic.compounds) == 1)):
            return states
    return pd.DataFrame(columns=["T", "p", "share", "ratio"], dtype=float)


def _candidates(topic: Topic) -> Iterator[pd.DataFrame]:
    """Where the system's other properties were measured; its printed and evaluated sets; a wide search."""
    catalog = topic.engine.catalog
    datasets = list(catalog.series(Selection(compounds=topic.compounds, liquid_only=True)))
    ids = {compound.id for compound in topic.compounds}
    sets = [stored for stored in catalog.parameter_sets if stored.present == ids]
    if datasets:
        stored_states = series_states(topic, datasets).fillna({"p": ATMOSPHERE_MPA}).dropna()
        if len(stored_states.drop_duplicates()) > 10:
            yield stored_states
    temperatures = [
        T
        for stored in sets
        if stored.T_min and stored.T_max
        for T in np.linspace(stored.T_min, stored.T_max, 3)
    ]
    pressures = [
        p for stored in sets if stored.p_max for p in np.linspace(stored.p_min or 0.1, stored.p_max, 11)
    ]
    if temperatures:
        yield _lattice(topic, temperatures, pressures or [ATMOSPHERE_MPA])
    for searched in filter(None, (_evaluated_temperatures(topic), list(_SEARCHED_K))):
        if not _along_pressure(topic):
            yield _lattice(topic, searched, [ATMOSPHERE_MPA])
        yield _lattice(topic, searched, list(_SEARCHED_MPA))


def _along_pressure(topic: Topic) -> bool:
    """Whether pressure is asked for, or is all that is left to vary."""
    one_liquid = len(topic.compounds) == 1 or bool(topic.fractions)
    return bool(
        topic.kind == "pressure" or topic.p_MPa or (one_liquid and topic.T_K and is_single("T", topic.T_K))
    )


def _evaluated_temperatures(topic: Topic) -> list[float]:
    """Over the evaluated set's range: many where they are the axis, and else a few round ones in °C."""
    # Most derived properties follow from the density.
    names = (topic.name, "density") if topic.name in PROPERTIES else ()
    correlation = next(
        filter(None, (topic.engine.evaluations.correlation(n, topic.compounds) for n in names)), None
    )
    if correlation is None or correlation.prop.kind == "constant":
        return []
    low, high = correlation.region.measured_T
    one_liquid = len(topic.compounds) == 1 or bool(topic.fractions)
    if topic.kind == "temperature" or (one_liquid and not _along_pressure(topic)):
        return list(np.linspace(low, high, _ALONG_T))
    ticks = np.asarray(
        MaxNLocator(_ISOTHERMS, steps=[1, 2, 2.5, 5, 10]).tick_values(low - _ICE_K, high - _ICE_K)
    )
    inside = [T for T in (ticks + _ICE_K).round(2).tolist() if low - 0.01 <= T <= high + 0.01]
    return inside if inside and high - low > 2 else [round((low + high) / 2, 2)]


def _lattice(topic: Topic, temperatures: list[float], pressures: list[float]) -> pd.DataFrame:
    shares = np.linspace(0, 1, 9) if len(topic.compounds) > 1 else [1.0]
    ratios = np.linspace(0, 1, 5) if len(topic.compounds) > 2 else [1.0]
    rows = product(sorted(set(temperatures)), sorted(set(pressures)), shares, ratios)
    return pd.DataFrame(rows, columns=["T", "p", "share", "ratio"])


def _as_asked(topic: Topic, states: pd.DataFrame) -> pd.DataFrame:
    """The states moved to the caller's temperature, pressure and composition."""
    states = states.copy()
    if topic.fractions:
        for name, column in composition_columns(np.array(topic.fractions)[:, None]).items():
            states[name] = column[0]
    for name, window in (("T", topic.T_K), ("p", topic.p_MPa)):
        if window and is_single(name, window):
            states[name] = round(sum(window) / 2, 9)
        elif window:
            states[name] = states[name].clip(*window).round(5)
    return states.drop_duplicates()


def is_single(variable: str, window: Window) -> bool:
    """Whether a window stands for one temperature or pressure, rather than for a range."""
    low, high = window
    if variable == "T":
        return high - low <= _SINGLE_K
    return bool(np.isfinite(high - low)) and high - low <= max(
        0.0041 * high, min(_SINGLE_SHARE * high, 0.0101)
    )
