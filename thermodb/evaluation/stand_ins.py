"""Points that stand in for the papers behind one of the library's sets, in a fit with a user's points.

The library holds no measured tables, so they are calculated from its set, on a grid over the measured region.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Mask
from thermodb.core.records import Compound, Figure, Source
from thermodb.core.region import Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import parse_unit
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.thresholds import LOW_PRESSURE, STAND_IN_PAPERS, X_MARGIN_SHARE
from thermodb.evaluation.uncertainty import of_fit, uncertainty
from thermodb.store.stored import StoredDataset, StoredSet

LIBRARY_PAPERS = "library_papers"  # in `reported`: how many of a refitted set's papers are the library's
_LEVELS, _WIDEST_STEP_K, _MOST_POINTS = 13, 15.0, 300  # of the grid


@dataclass(frozen=True, eq=False)
class StandIn(StoredDataset):
    """`uncertainties` are those of a new measurement, and `errors` those of the set's own fit."""

    prior: StoredSet = field(kw_only=True)
    errors: Array = field(kw_only=True)


def is_stand_in(points: Observations) -> Mask:
    return np.array([isinstance(dataset, StandIn) for dataset in points.datasets], dtype=bool)[points.owner]


def at_states(prior: Correlation, state: State, compounds: Sequence[Compound], papers: int = 1) -> StandIn:
    """`state` is in the set's order, and the points in that of `compounds`."""
    count, prop = len(state.T), prior.prop
    to_si, places = parse_unit(prop.unit).factor, [compound.id for compound in prior.compounds]
    absent = ("table", "quoted_from", "subject", "other_phases", "method", "reference_state", "note")
    return StandIn(
        dataset_id=0,
        source=Source("the library", "evaluation"),
        property=prop.name,
        unit=prop.unit,
        compounds=tuple(compounds),
        system=tuple(compounds),
        origin="measured",
        phase="liquid",
        liquid=True,
        **dict.fromkeys((*absent, "u_T", "u_p", "u_x")),  # type: ignore[arg-type]
        positions=np.arange(count),
        rows=np.arange(count),
        T_K=state.T,
        p_MPa=state.p / 1e6,
        x=np.column_stack([state.x[places.index(compound.id)] for compound in compounds]),
        values=prior.values(state) / to_si,
        uncertainties=uncertainty(prior, state) / to_si,
        statuses=np.full(count, "ok", dtype=object),
        notes=np.full(count, None),
        conditions=(),
        prior=prior.stored,
        errors=of_fit(prior, state) * np.sqrt(papers),
    )


def stand_ins(prior: Correlation, compounds: Sequence[Compound], vapour: Correlation | None) -> list[StandIn]:
    """One dataset for each of the set's papers. `vapour` is a pure liquid's vapour pressure."""
    papers = min(int(prior.stored.reported["papers"].value), STAND_IN_PAPERS)
    if not len((state := _grid(prior, vapour)).T):
        return []
    datasets = []
    for number in range(papers):
        chosen = np.random.default_rng(number).permutation(len(state.T))[:_MOST_POINTS]
        dataset = at_states(prior, state.take(np.sort(chosen)), compounds, papers)
        # Identical values would be dropped as reprints.
        values = dataset.values * (1.0 + 1e-12 * number)
        datasets.append(
            replace(dataset, source=replace(dataset.source, work=f"library {number}"), values=values)
        )
    return datasets


def _levels(span: Span, count: int) -> Array:
    return np.unique(np.linspace(*span, count))


def _fractions(span: Span) -> Array:
    """Closer together at the ends, where a mixture's curve bends most. The span includes a margin."""
    low, high = span
    dilute = low <= thresholds.LONE_X_DILUTE or high >= 1.0 - thresholds.LONE_X_DILUTE
    slack = 0.0 if dilute else thresholds.LONE_X_SLACK
    if high - low < thresholds.LONE_X_SHARE * min(high, 1.0 - low) + slack:  # a single composition
        return np.array([(low + high) / 2])
    margin = X_MARGIN_SHARE * (high - low)
    return np.asarray(
        low + margin + (high - low - 2 * margin) * np.sin(np.linspace(0, np.pi / 2, _LEVELS + 2)) ** 2
    )


def _grid(prior: Correlation, vapour: Correlation | None) -> State:
    region, size = prior.region, len(prior.compounds)
    if prior.prop.kind == "constant":
        return State(np.array([ROOM_K]), np.array([ATMOSPHERE]), (np.ones(1),))
    compressed = region.measured_p[1] > LOW_PRESSURE and prior.prop.kind != "equilibrium"
    axes = [
        _levels(region.measured_T, max(_LEVELS, int(np.ptp(region.measured_T) / _WIDEST_STEP_K) + 2)),
        _levels(region.measured_p, 8) if compressed else np.clip([ATMOSPHERE], *region.measured_p),
        np.concatenate([_fractions(span) for span in region.x]) if size > 1 else np.ones(1),
    ]
    if size == 3:
        ends = sorted(cut[4] * cut[3] for cut in region.cuts if not any(cut[:3]))
        axes.append(_fractions((max(ends[0], 0.0), ends[-1])))
    T, p, *x = (axis.ravel() for axis in np.meshgrid(*axes))
    if size > 1:
        x.append(1.0 - sum(x))
    # A point at 1 atm would imply that the liquid does not boil there, so the hotter ones are under pressure.
    if prior.prop.kind != "equilibrium":
        least = np.full(len(T), min(region.measured_p[1], LOW_PRESSURE))
        least = np.maximum(least, vapour.continued(State(T, p, (np.ones(len(T)),)))) if vapour else least
        p = np.where(region.hottest_in_air < T, np.maximum(p, least), p)
    state = State(T, p, tuple(x))
    return state.take(region.covers(state) & (np.array(x) > 0).all(axis=0))


def with_prior(stored: StoredSet, prior: StoredSet) -> StoredSet:
    """A set whose figures count only the user's points, with those of the library's set added."""
    own, theirs = stored.reported, prior.reported
    papers = own["papers"].value, theirs["papers"].value
    reported = {LIBRARY_PAPERS: theirs["papers"]}
    for name, figure in own.items():
        if name in ("points", "papers"):
            reported[name] = Figure(figure.value + theirs[name].value, "1")
        else:
            mean = np.sqrt(np.average(np.square([figure.value, theirs[name].value]), weights=papers))
            reported[name] = Figure(float(f"{mean:.3g}"), figure.unit)
    return replace(stored, reported=reported, fitted_to=(*stored.fitted_to, *prior.fitted_to))
