"""Points that stand in for the papers behind one of the library's sets, in a fit with a user's points."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Array, Mask
from thermodb.core.records import Compound, Figure, Source
from thermodb.core.region import Span
from thermodb.core.state import ATMOSPHERE, State
from thermodb.core.units import parse_unit
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.regions import LOW_PRESSURE, X_MARGIN
from thermodb.evaluation.uncertainty import of_fit, uncertainty
from thermodb.store.stored import StoredDataset, StoredSet

LIBRARY_PAPERS = "library_papers"  # the figure of a set that rests on the library's
_MOST_PAPERS = 6  # enough to outnumber a faulty one. Each then has the weight of several
_LEVELS, _WIDEST_STEP_K, _MOST_POINTS = 13, 15.0, 300


@dataclass(frozen=True, eq=False)
class StandIn(StoredDataset):
    """`uncertainties` tell how far a new paper may lie, and `errors` how well the level is known."""

    prior: StoredSet = field(kw_only=True)
    errors: Array = field(kw_only=True)


def is_stand_in(points: Observations) -> Mask:
    return np.array([isinstance(one, StandIn) for one in points.datasets], dtype=bool)[points.owner]


def at_states(prior: Correlation, state: State, compounds: Sequence[Compound], papers: int = 1) -> StandIn:
    """`state` is in the set's order, and the points in that of `compounds`."""
    count, prop = len(state.T), prior.prop
    to_si, places = parse_unit(prop.unit).factor, [one.id for one in prior.compounds]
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
        x=np.column_stack([state.x[places.index(one.id)] for one in compounds]),
        values=prior.values(state) / to_si,
        uncertainties=uncertainty(prior, state) / to_si,
        statuses=np.full(count, "ok", dtype=object),
        notes=np.full(count, None),
        conditions=(),
        prior=prior.stored,
        errors=of_fit(prior, state) * np.sqrt(papers),
    )


def stand_ins(prior: Correlation, compounds: Sequence[Compound], vapour: Correlation | None) -> list[StandIn]:
    """All over the set's measured region. `vapour` is a pure liquid's vapour pressure."""
    papers = min(int(prior.stored.reported["papers"].value), _MOST_PAPERS)
    if not len((state := _grid(prior, vapour)).T):
        return []
    found = []
    for number in range(papers):
        chosen = np.random.default_rng(number).permutation(len(state.T))[:_MOST_POINTS]
        one = at_states(prior, state.take(np.sort(chosen)), compounds, papers)
        # Values that agree to the last digit would count as reprints.
        values = one.values * (1.0 + 1e-12 * number)
        found.append(replace(one, source=replace(one.source, work=f"library {number}"), values=values))
    return found


def _levels(span: Span, count: int) -> Array:
    return np.unique(np.linspace(*span, count))


def _fractions(span: Span) -> Array:
    """Closer together at the ends, where a mixture's curve bends most. The span includes a margin."""
    low, high = span
    if high - low < 0.01 * min(high, 1.0 - low) + 0.005 * (low > 0.1 and high < 0.9):
        return np.array([(low + high) / 2])
    margin = X_MARGIN * (high - low)
    return np.asarray(
        low + margin + (high - low - 2 * margin) * np.sin(np.linspace(0, np.pi / 2, _LEVELS + 2)) ** 2
    )


def _grid(prior: Correlation, vapour: Correlation | None) -> State:
    region, size = prior.region, len(prior.compounds)
    if prior.prop.kind == "constant":
        return State(np.array([298.15]), np.array([ATMOSPHERE]), (np.ones(1),))
    pressed = region.measured_p[1] > LOW_PRESSURE and prior.prop.kind != "equilibrium"
    axes = [
        _levels(region.measured_T, max(_LEVELS, int(np.ptp(region.measured_T) / _WIDEST_STEP_K) + 2)),
        _levels(region.measured_p, 8) if pressed else np.clip([ATMOSPHERE], *region.measured_p),
        np.concatenate([_fractions(span) for span in region.x]) if size > 1 else np.ones(1),
    ]
    if size == 3:
        ends = sorted(cut[4] * cut[3] for cut in region.cuts if not any(cut[:3]))
        axes.append(_fractions((max(ends[0], 0.0), ends[-1])))
    T, p, *x = (axis.ravel() for axis in np.meshgrid(*axes))
    x += [1.0 - sum(x)] * (size > 1)
    if prior.prop.kind != "equilibrium":  # nothing may claim that the liquid was seen in air where it boils
        least = np.full(len(T), min(region.measured_p[1], LOW_PRESSURE))
        least = np.maximum(least, vapour.continued(State(T, p, (np.ones(len(T)),)))) if vapour else least
        p = np.where(region.hottest_in_air < T, np.maximum(p, least), p)
    state = State(T, p, tuple(x))
    return state.take(region.covers(state) & (np.array(x) > 0).all(axis=0))


def with_prior(stored: StoredSet, prior: StoredSet) -> StoredSet:
    """A set whose figures count only the user's points, with those of the library's set added."""
    own, theirs = stored.reported, prior.reported
    votes = own["papers"].value, theirs["papers"].value
    reported = {LIBRARY_PAPERS: theirs["papers"]}
    for name, one in own.items():
        if name in ("points", "papers"):
            reported[name] = Figure(one.value + theirs[name].value, "1")
        else:
            mean = np.sqrt(np.average(np.square([one.value, theirs[name].value]), weights=votes))
            reported[name] = Figure(float(f"{mean:.3g}"), one.unit)
    return replace(stored, reported=reported, fitted_to=(*stored.fitted_to, *prior.fitted_to))
