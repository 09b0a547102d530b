"""A binary's or a ternary's property: which parts it is built on, and which terms it may need."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.core.arrays import Mask
from thermodb.core.errors import FitError
from thermodb.core.properties import Property
from thermodb.core.records import Compound, Figure, molar_masses
from thermodb.core.region import Region, Span
from thermodb.core.state import State
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.fitted import ADRIFT, Fitted, draft
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.pure import margin_K
from thermodb.evaluation.regions import LOW_PRESSURE, region_around, stretches, within_reach
from thermodb.evaluation.series import Series, Term
from thermodb.fitting.fitter import Solution
from thermodb.fitting.thresholds import GAIN_A_TERM
from thermodb.models.excess import skewed_redlich_kister, solution
from thermodb.models.steps import exponents_of

_ENOUGH, _FEW = 0.7, 0.15  # the share of the points that a part must reach, for a mixture to be built on it
# An excess changes slowly, so a pair holds this far beyond its points wherever both its liquids are known.
_FURTHER_K, _FURTHER_MPA = 25.0, 30.0
_PLAIN_TERMS = 3  # with more terms in the composition than this, another skew may need fewer


def rule_of(prop: Property, compounds: Sequence[Compound]) -> str:
    if prop.excess:
        return "excess"
    if prop.mixing == "molar" and molar_masses(compounds):
        return "molar_volume" if prop.name == "density" else "molar"
    return "logarithmic"


def _share(points: Observations, which: Mask) -> float:
    """Every paper has one vote."""
    return float(np.average(which, weights=1.0 / np.bincount(points.papers)[points.papers]))


def _liquids(
    prop: Property, points: Observations, system: SystemSets, enough: float = _ENOUGH
) -> dict[int, tuple[Correlation, Mask]]:
    """By their place, the pure liquids that reach enough of the points, and which points."""
    found = {}
    for place, compound in enumerate(system.compounds):
        if (pure := system.of(prop.name, compound)) and pure.stored.status != "suspect":
            reached = within_reach(pure, points.state.pure(), any_pressure=True)
            if _share(points, reached) >= enough:
                found[place] = pure, reached
    return found


def _ends(
    points: Observations, liquids: Sequence[tuple[int, Correlation]], pure: Sequence[Observations]
) -> Observations:
    """The pure liquids as the same papers measured them, within the mixtures' T and p."""
    state, found = points.state, points.take(slice(0))
    for place, correlation in liquids:
        if len(own := pure[place].of_papers(points)):
            T, p = own.state.T, own.state.p
            near = (state.T.min() - 0.1 <= T) & (state.T.max() + 0.1 >= T) & (p <= 1.05 * state.p.max() + 2e4)
            own = own.take(np.flatnonzero(near & within_reach(correlation, own.state)))
            own = own.take(np.unique([own.papers, own.state.T, own.values], axis=1, return_index=True)[1])
            x = tuple(np.full(len(own), float(n == place)) for n in range(len(state.x)))
            found = found.joined(replace(own, state=State(own.state.T, own.state.p, x)))
    return found


def _further(prop: Property, region: Region, parts: Sequence[Correlation]) -> dict[str, float]:
    """The limits of a mixture that has all its parts, which go as far as the parts do."""
    lows, highs, pressures = zip(*(part.limits for part in parts), strict=True)
    further = _FURTHER_K * (0.6 if prop.logarithmic else 1.0)
    return {
        "T_min": min(region.T[0], max(region.measured_T[0] - further, *lows)),
        "T_max": max(region.T[1], min(region.measured_T[1] + further, *highs)),
        "p_max": max(region.p[1], min(region.measured_p[1] + 1e6 * _FURTHER_MPA, *pressures)) / 1e6,
    }


def _T0(points: Observations) -> float:
    return float(round(points.state.T.mean()))


def evaluate_binary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations]
) -> Fitted:
    """If no curve follows all the points, as up to a critical point, those beside both liquids may do."""
    found = _binary(prop, points, system, pure, _ENOUGH)
    if len(found.correlation.parts) < 2 and str(found.correlation.stored.status_reason).startswith(ADRIFT):
        with suppress(FitError):
            narrower = _binary(prop, points, system, pure, _FEW)
            return narrower if narrower.correlation.stored.status != "suspect" else found
    return found


def _binary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations], enough: float
) -> Fitted:
    masses = molar_masses(system.compounds) or [1.0, 1.0]
    by_mass = float(np.log(masses[0] / masses[1]))
    liquids = _liquids(prop, points, system, enough)
    w = 1.0 / (1.0 + points.state.x[1] / points.state.x[0] * np.exp(-by_mass))
    if len(liquids) == 2 and _share(points, liquids[0][1] & liquids[1][1]) < enough:
        del liquids[int(np.median(w) > 0.5)]
    if len(liquids) == 1 and (w if 0 in liquids else 1.0 - w).max() < 0.5:
        liquids = {}  # it is no solvent here
    points = points.take(
        np.all([np.ones(len(points), dtype=bool), *(mask for _, mask in liquids.values())], axis=0)
    )
    parts, x = [part for part, _ in liquids.values()], points.state.x[0]
    paired = len(liquids) == 2 or prop.excess
    levels = len(np.unique(np.log(x / (1.0 - x)).round(2)))
    most = max(min(levels - 2, round(0.6 * levels)), 0)
    if paired:
        model, rule, anchors = "skewed_redlich_kister", rule_of(prop, system.compounds), [0.0, 1.0]
        terms = _chain("A", 0, min(most, skewed_redlich_kister.MOST_IN_X))
        if points.state.p.max() > LOW_PRESSURE and prop.kind != "equilibrium":
            unknown = [letter for letter, part in zip("EF", parts, strict=False) if not part.knows_pressure]
            terms += [Term(letter, 0, needed=True, whole=True, under_pressure=True) for letter in unknown]
        skews = [0.0, by_mass][:: 1 if abs(by_mass) < 1 else -1] + [
            by_mass / 2 + step for step in (-1.5, 1.5)
        ]
    else:
        model, rule, anchors = "solution", "logarithmic", [1.0 - place for place in liquids]
        second = next(iter(liquids), int(np.median(w) < 0.5)) == 0  # whether the solute is the second
        terms = _chain(
            "C" if second else "D", len(liquids), min(most + 1, solution.MOST_IN_X, levels - 1 + len(liquids))
        )
        terms = [replace(term, whole=term.order == 0) for term in terms]
        skews = [by_mass, 0.0]
    if (
        np.median(np.minimum(w, 1.0 - w)) < 0.1
    ):  # dilute points may have a shape of their own, as surfactants' do
        skews.append(float(-np.median(np.log(x / (1.0 - x)))))
    any_pressure = prop.kind == "equilibrium"
    spans = stretches(np.append(x, anchors), masses[0] / masses[1])
    ends = _ends(points, [(place, part) for place, (part, _) in liquids.items()], pure)
    region = region_around(
        _with_anchors(points.state, anchors, spans, system),
        margin_K(points),
        spans,
        any_pressure=any_pressure,
    )
    limits = _further(prop, region, parts) if len(parts) == 2 else {}
    series = Series(prop, model, rule, parts, terms, points, ends, region, limits)
    return series.finish(_best_skew(series, skews, _T0(points)))


def _with_anchors(state: State, anchors: Sequence[float], spans: Sequence[Span], system: SystemSets) -> State:
    """The states, and again at each pure end that the mixtures lead to, where that is a liquid."""
    rows = [np.array([state.T, state.p, state.x[0]])]
    for end in (x for x in anchors if any(low <= x <= high and low < high for low, high in spans)):
        compound = system.compounds[int(end == 0)]
        if vapour := system.vapor_pressure(compound):
            liquid = vapour.continued(state.pure()) <= state.p
        else:
            liquid = (system.boils_above(compound) or np.inf) >= state.T
            liquid |= bool(liquid.any()) & (state.p > LOW_PRESSURE)
        rows.append(np.array([state.T, state.p, np.full(len(liquid), end)])[:, liquid])
    T, p, x = np.hstack(rows)
    return State(T, p, (x, 1.0 - x))


def _chain(letter: str, first: int, last: int) -> list[Term]:
    return [
        Term(f"{letter}{k}", k - first, (f"{letter}{k - 1}",), needed=k == first)
        for k in range(first, max(first, last) + 1)
    ]


def _best_skew(series: Series, skews: Sequence[float], T0: float) -> Solution:
    helds = [{"skew": skew, "T0": T0} for skew in dict.fromkeys(round(skew, 1) + 0.0 for skew in skews)]
    first = series.fit(helds[0])
    if (
        len({exponents[0] for letter in "ACD" for exponents in exponents_of(letter, first.names)})
        < _PLAIN_TERMS
    ):
        return first
    errors = first.weights.learnt()
    best = min((series.fit(held, errors) for held in helds[1:]), key=lambda one: one.score, default=first)
    return series.fit(best.held) if best.score < first.score - GAIN_A_TERM else first


def evaluate_ternary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations]
) -> Fitted:
    compounds, liquids = system.compounds, _liquids(prop, points, system)
    liquids = {
        n: one
        for n, one in liquids.items()
        if one[0].knows_pressure or _share(points, points.state.p <= 2e6) > _ENOUGH
    }
    masks = [mask & within_reach(part, points.state.pure()) for part, mask in liquids.values()]
    if _share(points, reached := np.all([np.ones(len(points), dtype=bool), *masks], axis=0)) >= _ENOUGH:
        points = points.take(reached)
    else:
        liquids = {}
    anchored = {0, 1, 2} if prop.excess else set(liquids)
    rule = rule_of(prop, compounds) if len(anchored) == 3 else "logarithmic"
    parts = [part for part, _ in liquids.values()]
    region = region_around(points.state, margin_K(points), any_pressure=prop.kind == "equilibrium")
    paired: set[tuple[int, ...]] = set()
    for places in combinations(range(3), 2):
        pair = system.of(prop.name, *(compounds[n] for n in places))
        if pair and anchored.intersection(places) and pair.stored.status != "suspect":
            trial = draft(prop, compounds, "cibulka_series", rule, {}, region, [*parts, pair])
            if within_reach(pair, trial.part_state(role_of(pair.compounds, compounds), points.state)).all():
                parts.append(pair)
                paired.add(places)
    ends = _ends(points, [(place, part) for place, (part, _) in liquids.items()], pure)
    limits = _further(prop, region, parts[-3:]) if len(paired) == 3 else {}
    terms = list(_ternary_terms(anchored, paired, len(np.unique(np.round(points.state.x, 5), axis=1).T)))
    series = Series(prop, "cibulka_series", rule, parts, terms, points, ends, region, limits)
    return series.finish(series.fit(_weights(rule, compounds) | {"T0": _T0(points)}))


def _weights(rule: str, compounds: Sequence[Compound]) -> dict[str, float]:
    masses = (molar_masses(compounds) if rule == "logarithmic" else []) or [1e-3] * 3
    return {f"m{n}": round(1e3 * mass, 3) for n, mass in enumerate(masses, 1)}


def _ternary_terms(liquids: set[int], paired: set[tuple[int, ...]], compositions: int) -> Iterator[Term]:
    """Cibulka's, and before them those for each component and each pair that no part gives."""
    alone = [(n,) for n in range(3) if n not in liquids and not any(n in pair for pair in paired)]
    unpaired: list[tuple[int, ...]] = [pair for pair in combinations(range(3), 2) if pair not in paired]
    for places in (*alone, *unpaired, (0, 1, 2)):

        def name(*raised: int, places: tuple[int, ...] = places) -> str:
            return "B" + "".join(str((n in places) + raised.count(n)) for n in range(3))

        needed = len(places) == 1 or (not alone and places == (unpaired or [places])[0])
        yield Term(name(), 0 if len(places) == 1 else 1, needed=needed, whole=len(places) == 1)
        for n in places if compositions > 5 else ():
            if len(places) > 1 or liquids:
                yield Term(name(n), 3, (name(),))
            if len(places) == 2 and compositions > 15:
                yield Term(name(n, n), 5, (name(n),))


_NOTE = "It is the excess in the fit of densities and printed excess volumes."
_PER_MOLE = ("spread", "median_deviation", "rms_deviation")


def excess_volume_of(density: Correlation | None) -> Correlation | None:
    """The same series as a set of its own, if the density is built on all its pure liquids."""
    if density is None or density.stored.variant != "molar_volume":
        return None
    stored, region, size = density.stored, density.region, len(density.compounds)
    pairs = [excess_volume_of(part) for part in density.parts if len(part.compounds) == 2]
    if not all(pairs):
        return None
    middle = State(np.array([np.mean(region.measured_T)]), np.array([1e5]), (np.array([1 / size]),) * size)
    volume = float(density.scope(middle)["parts"][0])
    kept = {name: figure for name, figure in stored.values.items() if name[0] not in "EF"}
    if len(kept) < len(stored.values):  # under pressure, a pure liquid's volume is not known
        region = replace(region, p=(region.p[0], LOW_PRESSURE))
    parts = [pair for pair in pairs if pair]
    roles = " ".join(role_of(part.compounds, stored.compounds) for part in parts)
    own = replace(
        stored,
        property="excess_molar_volume",
        variant="excess",
        values=kept,
        covariance={names: value for names, value in stored.covariance.items() if kept.keys() >= set(names)},
        reported={
            name: Figure(float(f"{figure.value * volume:.3g}"), "m3/mol") if name in _PER_MOLE else figure
            for name, figure in stored.reported.items()
        },
        conventions={"requires": roles} if roles else {},
        region=region,
        T_min=region.T[0],
        T_max=region.T[1],
        p_max=region.p[1] / 1e6,
        note=f"{_NOTE} {stored.note or ''}".strip(),
    )
    return Correlation(own, parts)
