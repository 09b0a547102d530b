"""How well a fitted liquid follows a pair's evidence, where it holds, and its status."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.core.arrays import Array
from thermodb.core.region import Region, Span
from thermodb.evaluation.activity import reasons
from thermodb.evaluation.activity.evidence import Evidence
from thermodb.fitting.equilibria import Kind, Targets
from thermodb.fitting.residuals import deviations
from thermodb.models.activity.liquid import Liquid
from thermodb.models.activity.split import coexisting, fractions, gaps
from thermodb.models.activity.vapor import HIGHEST_PRESSURE
from thermodb.models.registry import ACTIVITY_MODELS

# How far beyond its points a set still counts as in range. G^E changes slowly, and is zero at both ends.
_MARGIN_K, _MARGIN_X, _TO_AN_END = 20.0, 0.1, 0.3
# The most that the median paper may miss a validated set by: three times the limits of the point test in
# ln p and y, and a quarter in an activity at a measured split.
_MOST_OFF = {Kind.PRESSURE: 0.03, Kind.VAPOR: 0.03, Kind.SPLIT: 0.25}
_MOST_DOUBT = 0.1  # of the vapour pressures. Beyond it, their error may be most of what the set describes
_SPARE_POINTS = 3  # beyond the number of parameters
_SPLIT_WITHIN_K, _SPLITS_FOUND = 10.0, 0.8  # these models put a critical point some 10 K too far out
_BEYOND_SPLITS_K = 40.0
_TESTED_T = 13
# What a new paper's bubble pressures miss a set by: for close boilers, more for each unit of the logarithm of
# the relative volatility, and at most. It counts as one paper beside the pair's own. By cross-validation.
_USUAL_SPREAD, _SPREAD_BY_VOLATILITY, _MOST_USUAL_SPREAD = 0.025, 0.04, 0.3
_UNTESTED_SPREAD = 0.15  # without bubble points


def region_of(evidence: Evidence, rows: Targets) -> Region:
    earlier = next((one.region for one in evidence.prior.values()), None)
    T = np.append(rows.T, earlier.measured_T if earlier else ())
    boiling = rows.take(rows.kind <= Kind.VAPOR)
    p = np.exp(rows.observed[rows.kind == Kind.PRESSURE])
    p = np.append(p, earlier.measured_p if earlier else () if len(p) else (1e5,))
    x = np.append(rows.x[rows.kind != Kind.ENTHALPY], rows.other_x[rows.kind == Kind.SPLIT])
    x = np.append(x, [] if len(boiling) or earlier else [0.0, 1.0])
    low, high = (x.min(), x.max()) if len(x) else (1.0, 0.0)
    low, high = (
        0.0 if low < _TO_AN_END else low - _MARGIN_X,
        1.0 if high > 1 - _TO_AN_END else high + _MARGIN_X,
    )
    if earlier:
        low, high = min(low, earlier.x[0][0]), max(high, earlier.x[-1][1])
    hottest = min(T.max() + _MARGIN_K, *evidence.vapor.critical)
    return Region(
        _span(T.min(), T.max()),
        _span(p.min(), p.max(), 3),
        _span(T.min() - _MARGIN_K, hottest),
        (0.0, HIGHEST_PRESSURE[evidence.vapor.name]),
        (_span(low, high, 3),),
    )


def _span(low: float, high: float, digits: int = 5) -> Span:
    return float(f"{low:.{digits}g}"), float(f"{high:.{digits}g}")


@dataclass(frozen=True, eq=False)
class Judged:
    """`terms` is the number of fitted parameters."""

    liquid: Liquid
    terms: int
    evidence: Evidence
    rows: Targets
    region: Region

    @cached_property
    def _misses(self) -> Array:
        trial = self.liquid.model.binary({k: np.full((1, 1), v) for k, v in self.liquid.pairs[0, 1].items()})
        misses = np.abs(deviations(self.rows, trial)[0])
        return np.where(np.isfinite(misses), misses, 1e6)

    @cached_property
    def by_paper(self) -> dict[Kind, dict[int, Array]]:
        """The size of each deviation."""
        found: dict[Kind, dict[int, Array]] = {}
        for run in runs_of(self.rows.groups):
            found.setdefault(Kind(self.rows.kind[run[0]]), {})[int(self.rows.paper[run[0]])] = self._misses[
                run
            ]
        return found

    @cached_property
    def deviations(self) -> dict[Kind, float]:
        """The median paper's median. Of two papers that disagree, the nearer one tests the set."""
        each = {kind: sorted(map(np.median, papers.values())) for kind, papers in self.by_paper.items()}
        return {kind: float(found[(len(found) - 1) // 2]) for kind, found in each.items()}

    @cached_property
    def misfit(self) -> float:
        """The deviations in shares of their limits, summed."""
        return sum(self.deviations.get(kind, 0.0) / most for kind, most in _MOST_OFF.items())

    @property
    def misses_points(self) -> bool:
        return any(self.deviations.get(kind, 0.0) > most for kind, most in _MOST_OFF.items())

    @cached_property
    def spread(self) -> float:
        """The relative standard uncertainty of a bubble pressure, beyond that of the parameters."""
        if not (papers := self.by_paper.get(Kind.PRESSURE)):
            return _UNTESTED_SPREAD
        each = np.array([np.sqrt(np.mean(np.minimum(one, 1.0) ** 2)) for one in papers.values()])
        each = np.minimum(each, 3 * np.median(each))  # one faulty paper says little of the next
        rows = self.rows.take(self.rows.kind == Kind.PRESSURE)
        x = np.array([rows.x, 1 - rows.x])
        first, second = np.log(rows.factors / x) + self.liquid.ln_gamma(rows.T, x)
        usual = min(
            np.hypot(_USUAL_SPREAD, _SPREAD_BY_VOLATILITY * np.mean(first - second)), _MOST_USUAL_SPREAD
        )
        # The fit goes through the middle of the papers, so they seem closer than they are.
        return float(np.sqrt((usual**2 + each @ each) / max(len(each), 1.5)))

    @cached_property
    def split_T(self) -> Array:
        """Where two liquids were seen, by the library's papers too."""
        theirs = [one.reported for one in self.evidence.prior.values() if "split_from" in one.reported]
        return np.append(
            self.evidence.split_T,
            [one[name].value for one in theirs[:1] for name in ("split_from", "split_to")],
        )

    @cached_property
    def tested_T(self) -> Array:
        return np.linspace(*self.region.T, _TESTED_T)

    @cached_property
    def _gaps(self) -> Array:
        return np.asarray(
            gaps(self.liquid, self.tested_T) if self.liquid.model.can_split else np.zeros(_TESTED_T)
        )

    @cached_property
    def splits_falsely(self) -> bool:
        """Near a measured split the liquid may split too, unless measured liquids lie deep in the gap."""
        if not len(self.split_T) or self._gaps.max() != 1:
            return bool(self._gaps.any())
        return self._mixes_in_gap(
            self.split_T.min() - _BEYOND_SPLITS_K, self.split_T.max() + _BEYOND_SPLITS_K
        )

    def _mixes_in_gap(self, low: float = np.inf, high: float = -np.inf) -> bool:
        """Whether a liquid was measured in the middle half of the set's gap, outside these temperatures."""
        rows = self.rows.take(
            (self.rows.kind <= Kind.ENTHALPY) & ((low > self.rows.T) | (high < self.rows.T))
        )
        if not len(rows):
            return False
        rows = rows.thinned(12)
        lean, rich = (fractions(end)[0] for end in coexisting(self.liquid, rows.T))
        return bool((np.abs(rows.x - (lean + rich) / 2) < (rich - lean) / 4).any())

    @cached_property
    def may_be_held_together(self) -> bool:
        """It splits where nobody saw two liquids, and either only beyond the points or right across them."""
        if len(self.split_T) or not self.splits_falsely:
            return False
        at_points = gaps(self.liquid, np.linspace(*self.region.measured_T, 3)).any()
        return not at_points or self._mixes_in_gap()

    @cached_property
    def misses_split(self) -> bool:
        if not len(self.split_T) or not self.liquid.model.can_split:
            return bool(len(self.split_T))
        T = np.quantile(self.split_T, np.linspace(0, 1, 5))[:, None] + _SPLIT_WITHIN_K * np.array([-1, 0, 1])
        return bool((gaps(self.liquid, T) > 0).any(axis=1).mean() < _SPLITS_FOUND)

    @cached_property
    def status(self) -> tuple[str, str]:
        low, high = self.region.T
        if self.misses_split and ((low <= self.split_T) & (self.split_T <= high)).any():
            return "suspect", reasons.MISSED_SPLIT
        if self.splits_falsely:
            return "suspect", reasons.FALSE_SPLIT
        prior = next(
            (one for one in self.evidence.prior.values() if ACTIVITY_MODELS[one.model] is self.liquid.model),
            None,
        )
        papers = len(np.unique(self.rows.paper))
        tested = prior and prior.status == "validated"
        if prior and (
            prior.status == "suspect"
            or (tested and not self.misses_split and prior.reported["papers"].value >= papers)
        ):
            return prior.status, str(prior.status_reason)
        if self.misses_points:
            return "suspect", reasons.POOR_FIT
        if self.misses_split:
            return "unchecked", reasons.DISTANT_SPLIT
        boiling = self.rows.kind <= Kind.VAPOR
        if tested:
            return "validated", reasons.VALIDATED
        if not boiling.any():
            return "unchecked", str(prior.status_reason) if prior else reasons.NO_BUBBLE_POINTS
        if boiling.sum() < self.terms + _SPARE_POINTS or len(np.unique(self.rows.x[boiling])) < _SPARE_POINTS:
            return "unchecked", reasons.FEW_POINTS
        if np.median(self.evidence.doubts) > _MOST_DOUBT:
            return "unchecked", reasons.UNSURE_VAPOR_PRESSURE
        return "validated", reasons.VALIDATED
