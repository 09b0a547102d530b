"""A binary's or a ternary's property: which parts it is built on, and which terms it may need."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import combinations

import numpy as np

from thermodb.checks.observations import Observations
from thermodb.checks.thresholds import NEAR_PRESSURE_PA
from thermodb.core.arrays import Mask
from thermodb.core.errors import FitError
from thermodb.core.properties import Property
from thermodb.core.records import Compound, Figure, molar_masses
from thermodb.core.region import Region, Span
from thermodb.core.state import State
from thermodb.evaluation import thresholds
from thermodb.evaluation.correlation import Correlation, role_of
from thermodb.evaluation.fitted import Fitted, draft
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.regions import composition_spans, margin_K, region_around, within_reach
from thermodb.evaluation.series import Series, Term
from thermodb.evaluation.thresholds import LOW_PRESSURE, PART_COVERAGE, PURE_END_SLACK_K
from thermodb.fitting.fitter import Solution
from thermodb.fitting.thresholds import GAIN_A_TERM
from thermodb.models.excess import skewed_redlich_kister, solution
from thermodb.models.steps import exponents_of

# The pure liquids that a mixture is built on, by component: each one's set, and the points that it reaches.
Liquids = dict[int, tuple[Correlation, Mask]]


def rule_of(prop: Property, compounds: Sequence[Compound]) -> str:
    """The mixing rule: the quantity in which the parts and the series add up."""
    if prop.excess:
        return "excess"
    if prop.mixing == "molar" and molar_masses(compounds):
        return "molar_volume" if prop.name == "density" else "molar"
    return "logarithmic"


def _share(points: Observations, which: Mask) -> float:
    """The share of the points that a mask picks, where every paper has the same weight."""
    return float(np.average(which, weights=1.0 / np.bincount(points.papers)[points.papers]))


def _liquids(prop: Property, points: Observations, system: SystemSets, coverage: float) -> Liquids:
    liquids = {}
    for component, compound in enumerate(system.compounds):
        if (pure := system.of(prop.name, compound)) and pure.stored.status != "suspect":
            reached = within_reach(pure, points.state.pure(), any_pressure=True)
            if _share(points, reached) >= coverage:
                liquids[component] = pure, reached
    return liquids


def _all_of(points: Observations, masks: Iterable[Mask]) -> Mask:
    return np.asarray(np.all([np.ones(len(points), dtype=bool), *masks], axis=0))


def _ends(points: Observations, liquids: Liquids, pure: Sequence[Observations]) -> Observations:
    """The pure liquids as the same papers measured them, within the mixtures' T and p."""
    state, ends = points.state, points.take(slice(0))
    for component, (correlation, _) in liquids.items():
        if len(end := pure[component].of_papers(points)):
            T, p = end.state.T, end.state.p
            near = (state.T.min() - PURE_END_SLACK_K <= T) & (state.T.max() + PURE_END_SLACK_K >= T)
            near &= p <= (1 + thresholds.P_MARGIN_SHARE) * state.p.max() + NEAR_PRESSURE_PA
            end = end.take(np.flatnonzero(near & within_reach(correlation, end.state)))
            end = end.take(np.unique([end.papers, end.state.T, end.values], axis=1, return_index=True)[1])
            x = tuple(np.full(len(end), 1.0 if n == component else 0.0) for n in range(len(state.x)))
            ends = ends.joined(replace(end, state=State(end.state.T, end.state.p, x)))
    return ends


def _extended_limits(prop: Property, region: Region, parts: Sequence[Correlation]) -> dict[str, float]:
    """An excess changes slowly, so a mixture holds beyond its points as far as all its parts do."""
    lows, highs, pressures = zip(*(part.limits for part in parts), strict=True)
    kelvins = thresholds.MIXTURE_EXTENSION_K * (thresholds.LOGARITHMIC_EXTENSION if prop.logarithmic else 1.0)
    highest_p = min(region.measured_p[1] + thresholds.MIXTURE_EXTENSION_PA, *pressures)
    return {
        "T_min": min(region.T[0], max(region.measured_T[0] - kelvins, *lows)),
        "T_max": max(region.T[1], min(region.measured_T[1] + kelvins, *highs)),
        "p_max": max(region.p[1], highest_p) / 1e6,
    }


def _T0(points: Observations) -> float:
    return float(round(points.state.T.mean()))


def evaluate_binary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations]
) -> Fitted:
    """If no curve follows all the points, as near a critical point, it is fitted again.

    The second fit keeps only the points that the pure liquids' sets reach.
    """
    fitted = _binary(prop, points, system, pure, PART_COVERAGE)
    if fitted.misses_points and len(fitted.correlation.parts) < 2:
        with suppress(FitError):
            narrower = _binary(prop, points, system, pure, thresholds.FALLBACK_PART_COVERAGE)
            if narrower.correlation.stored.status != "suspect":
                return narrower
    return fitted


def _binary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations], coverage: float
) -> Fitted:
    """A Redlich-Kister series between two liquids, or else a series in the concentration of a solute."""
    masses = molar_masses(system.compounds) or [1.0, 1.0]
    mass_skew = float(np.log(masses[0] / masses[1]))  # it makes the series one in mass fractions
    w = 1.0 / (1.0 + points.state.x[1] / points.state.x[0] * np.exp(-mass_skew))  # of the first component
    liquids = _liquids(prop, points, system, coverage)
    if len(liquids) == 2 and _share(points, liquids[0][1] & liquids[1][1]) < coverage:
        del liquids[1 if np.median(w) > 0.5 else 0]  # the minor component counts as a solute
    if len(liquids) == 1 and (w if 0 in liquids else 1.0 - w).max() < 0.5:
        liquids = {}  # the only known liquid is not the solvent
    points = points.take(_all_of(points, (reached for _, reached in liquids.values())))
    parts, x = [part for part, _ in liquids.values()], points.state.x[0]
    logits = np.log(x / (1.0 - x))
    compositions = len(np.unique(logits.round(2)))
    degree = max(min(compositions - 2, round(thresholds.DEGREE_PER_COMPOSITION * compositions)), 0)
    if len(liquids) == 2 or prop.excess:
        model, rule, pure_x = "skewed_redlich_kister", rule_of(prop, system.compounds), [0.0, 1.0]
        terms = _powers("A", 0, min(degree, skewed_redlich_kister.MOST_IN_X))
        if points.state.p.max() > LOW_PRESSURE and prop.kind != "equilibrium":
            for letter, part in zip("EF", parts, strict=False):
                if not part.knows_pressure:
                    terms.append(Term(letter, 0, needed=True, replaces_liquid=True, under_pressure=True))
        skews = [0.0, mass_skew] if abs(mass_skew) < thresholds.SIMILAR_MASSES else [mass_skew, 0.0]
        skews += [mass_skew / 2 - thresholds.SKEW_STEP, mass_skew / 2 + thresholds.SKEW_STEP]
    else:
        model, rule, pure_x = "solution", "logarithmic", [1.0 - component for component in liquids]
        solvent = next(iter(liquids), 1 if np.median(w) < 0.5 else 0)
        lowest = len(liquids)  # a known solvent replaces the constant term
        highest = min(degree + 1, solution.MOST_IN_X, compositions - 1 + lowest)
        terms = _powers("C" if solvent == 0 else "D", lowest, highest)
        terms[0] = replace(terms[0], replaces_liquid=True)
        skews = [mass_skew, 0.0]
    if np.median(np.minimum(w, 1.0 - w)) < thresholds.DILUTE_SERIES:
        skews.append(float(-np.median(logits)))
    spans = composition_spans(np.append(x, pure_x), masses[0] / masses[1])
    state = _with_pure_states(points.state, pure_x, spans, system)
    region = region_around(state, margin_K(points), spans, any_pressure=prop.kind == "equilibrium")
    limits = _extended_limits(prop, region, parts) if len(parts) == 2 else {}
    series = Series(prop, model, rule, parts, terms, points, _ends(points, liquids, pure), region, limits)
    return series.finish(_best_skew(series, skews, _T0(points)))


def _with_pure_states(
    state: State, pure_x: Sequence[float], spans: Sequence[Span], system: SystemSets
) -> State:
    """The states, repeated at each pure end that a span reaches, where that component does not boil."""
    rows = [np.array([state.T, state.p, state.x[0]])]
    for end in (x for x in pure_x if any(low <= x <= high and low < high for low, high in spans)):
        compound = system.compounds[1 if end == 0 else 0]
        if vapour := system.vapor_pressure(compound):
            liquid = vapour.continued(state.pure()) <= state.p
        else:
            liquid = (system.boils_above(compound) or np.inf) >= state.T
            if liquid.any():
                liquid |= state.p > LOW_PRESSURE
        rows.append(np.array([state.T, state.p, np.full(len(liquid), end)])[:, liquid])
    T, p, x = np.hstack(rows)
    return State(T, p, (x, 1.0 - x))


def _powers(letter: str, lowest: int, highest: int) -> list[Term]:
    """Terms of rising power in the composition. Each needs the one before it."""
    return [
        Term(f"{letter}{k}", k - lowest, (f"{letter}{k - 1}",), needed=k == lowest)
        for k in range(lowest, max(lowest, highest) + 1)
    ]


def _best_skew(series: Series, skews: Sequence[float], T0: float) -> Solution:
    """The first skew, unless it needs many terms and another beats it by more than one term's penalty."""
    default, *others = ({"skew": skew, "T0": T0} for skew in dict.fromkeys(round(s, 1) + 0.0 for s in skews))
    first = series.fit(default)
    powers = {exponents[0] for letter in "ACD" for exponents in exponents_of(letter, first.names)}
    if len(powers) < thresholds.SKEW_SEARCH_TERMS:
        return first
    errors = first.weights.learnt()
    best = min((series.fit(held, errors) for held in others), key=lambda fit: fit.score, default=first)
    return series.fit(best.held) if best.score < first.score - GAIN_A_TERM else first


def evaluate_ternary(
    prop: Property, points: Observations, system: SystemSets, pure: Sequence[Observations]
) -> Fitted:
    """Cibulka's series, on the pure liquids and the pairs that reach the points."""
    compounds, liquids = system.compounds, _liquids(prop, points, system, PART_COVERAGE)
    if _share(points, points.state.p <= thresholds.COMPRESSED_PA) <= PART_COVERAGE:
        liquids = {n: (part, reached) for n, (part, reached) in liquids.items() if part.knows_pressure}
    reached = _all_of(points, (within_reach(part, points.state.pure()) for part, _ in liquids.values()))
    if _share(points, reached) >= PART_COVERAGE:
        points = points.take(reached)
    else:
        liquids = {}
    with_pure_value = {0, 1, 2} if prop.excess else set(liquids)
    rule = rule_of(prop, compounds) if len(with_pure_value) == 3 else "logarithmic"
    parts = [part for part, _ in liquids.values()]
    region = region_around(points.state, margin_K(points), any_pressure=prop.kind == "equilibrium")
    pairs: set[tuple[int, ...]] = set()
    for components in combinations(range(3), 2):
        pair = system.of(prop.name, *(compounds[n] for n in components))
        if pair and with_pure_value.intersection(components) and pair.stored.status != "suspect":
            trial = draft(prop, compounds, "cibulka_series", rule, {}, region, [*parts, pair])
            if within_reach(pair, trial.part_state(role_of(pair.compounds, compounds), points.state)).all():
                parts.append(pair)
                pairs.add(components)
    ends = _ends(points, liquids, pure)
    limits = _extended_limits(prop, region, parts[-3:]) if len(pairs) == 3 else {}
    compositions = np.unique(np.round(points.state.x, 5), axis=1).shape[1]
    terms = list(_ternary_terms(with_pure_value, pairs, compositions))
    series = Series(prop, "cibulka_series", rule, parts, terms, points, ends, region, limits)
    return series.finish(series.fit(_weights(rule, compounds) | {"T0": _T0(points)}))


def _weights(rule: str, compounds: Sequence[Compound]) -> dict[str, float]:
    """The components' weights in the series. For the logarithmic rule they give mass fractions."""
    masses = (molar_masses(compounds) if rule == "logarithmic" else []) or [1e-3] * 3
    return {f"m{n}": round(1e3 * mass, 3) for n, mass in enumerate(masses, 1)}


def _ternary_terms(liquids: set[int], pairs: set[tuple[int, ...]], compositions: int) -> Iterator[Term]:
    """Cibulka's, and before them those for each component and each pair that no part gives."""
    missing_liquids = [(n,) for n in range(3) if n not in liquids and not any(n in pair for pair in pairs)]
    missing_pairs = [pair for pair in combinations(range(3), 2) if pair not in pairs]
    groups: list[tuple[int, ...]] = [*missing_liquids, *missing_pairs, (0, 1, 2)]
    for group in groups:
        first, is_liquid = _cibulka_name(*group), len(group) == 1
        yield Term(
            first, 0 if is_liquid else 1, needed=is_liquid or group == groups[0], replaces_liquid=is_liquid
        )
        for n in group if compositions > thresholds.TERNARY_LINEAR_ABOVE else ():
            if liquids or not is_liquid:
                yield Term(_cibulka_name(*group, n), 3, (first,))
            if len(group) == 2 and compositions > thresholds.TERNARY_SQUARE_ABOVE:
                yield Term(_cibulka_name(*group, n, n), 5, (_cibulka_name(*group, n),))


def _cibulka_name(*factors: int) -> str:
    """Of the product of these components' fractions: (0, 0, 2) is B201."""
    return "B" + "".join(str(factors.count(n)) for n in range(3))


def excess_volume_of(density: Correlation | None) -> Correlation | None:
    """The density's series as a set of the excess volume, if the density is built on all its pure liquids."""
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
    deviations = {  # the density's are relative
        name: Figure(float(f"{stored.reported[name].value * volume:.3g}"), "m3/mol")
        for name in stored.reported.keys() & {"spread", "median_deviation", "rms_deviation"}
    }
    origin = "It is the excess in the fit of densities and printed excess volumes."
    excess = replace(
        stored,
        property="excess_molar_volume",
        variant="excess",
        values=kept,
        covariance={names: value for names, value in stored.covariance.items() if kept.keys() >= set(names)},
        reported=stored.reported | deviations,
        conventions={"requires": roles} if roles else {},
        region=region,
        T_min=region.T[0],
        T_max=region.T[1],
        p_max=region.p[1] / 1e6,
        note=f"{origin} {stored.note or ''}".strip(),
    )
    return Correlation(excess, parts)
