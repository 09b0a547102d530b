"""How well a fitted liquid follows a pair's evidence, where it holds, and its status."""

from dataclasses import dataclass
from functools import cached_property
from statistics import median_low

import numpy as np

from thermodb.checks.observations import runs_of
from thermodb.core.arrays import Array
from thermodb.core.region import Region, Span
from thermodb.evaluation.activity import reasons, thresholds
from thermodb.evaluation.activity.evidence import Evidence
from thermodb.fitting.equilibria import Kind, Targets
from thermodb.fitting.residuals import deviations
from thermodb.models.activity.liquid import Liquid
from thermodb.models.activity.split import coexisting, fractions, gaps
from thermodb.models.activity.vapor import HIGHEST_PRESSURE
from thermodb.models.registry import ACTIVITY_MODELS

_MOST_DEVIATION = {
    Kind.PRESSURE: thresholds.MOST_PRESSURE_DEVIATION,
    Kind.VAPOR: thresholds.MOST_VAPOR_DEVIATION,
    Kind.SPLIT: thresholds.MOST_SPLIT_DEVIATION,
}
_TESTED_TEMPERATURES = 13  # at which a set is searched for a split


def region_of(evidence: Evidence, rows: Targets) -> Region:
    prior = next((stored.region for stored in evidence.prior.values()), None)
    T = np.append(rows.T, prior.measured_T if prior else ())
    boiling = rows.take(rows.kind <= Kind.VAPOR)
    p = np.exp(rows.observed[rows.kind == Kind.PRESSURE])
    p = np.append(p, prior.measured_p if prior else () if len(p) else (1e5,))
    x = np.append(rows.x[rows.kind != Kind.ENTHALPY], rows.other_x[rows.kind == Kind.SPLIT])
    x = np.append(x, [] if len(boiling) or prior else [0.0, 1.0])
    low, high = (x.min(), x.max()) if len(x) else (1.0, 0.0)
    low, high = (
        0.0 if low < thresholds.NEAR_PURE_END else low - thresholds.MARGIN_X,
        1.0 if high > 1 - thresholds.NEAR_PURE_END else high + thresholds.MARGIN_X,
    )
    if prior:
        low, high = min(low, prior.x[0][0]), max(high, prior.x[-1][1])
    hottest = min(T.max() + thresholds.MARGIN_K, *evidence.vapor.critical)
    return Region(
        _span(T.min(), T.max()),
        _span(p.min(), p.max(), 3),
        _span(T.min() - thresholds.MARGIN_K, hottest),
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
        """The absolute deviations of each kind and paper."""
        misses: dict[Kind, dict[int, Array]] = {}
        for run in runs_of(self.rows.groups):
            kind, paper = Kind(self.rows.kind[run[0]]), int(self.rows.paper[run[0]])
            misses.setdefault(kind, {})[paper] = self._misses[run]
        return misses

    @cached_property
    def deviations(self) -> dict[Kind, float]:
        """The low median of the papers' median deviations. Of two papers, the closer one decides."""
        return {
            kind: float(median_low(map(np.median, papers.values()))) for kind, papers in self.by_paper.items()
        }

    @cached_property
    def misfit(self) -> float:
        """The deviations in shares of their limits, summed."""
        return sum(self.deviations.get(kind, 0.0) / most for kind, most in _MOST_DEVIATION.items())

    @property
    def misses_points(self) -> bool:
        return any(self.deviations.get(kind, 0.0) > most for kind, most in _MOST_DEVIATION.items())

    @cached_property
    def spread(self) -> float:
        """The relative standard uncertainty of a bubble pressure, beyond that of the parameters."""
        if not (papers := self.by_paper.get(Kind.PRESSURE)):
            return thresholds.UNTESTED_SPREAD
        capped = [np.minimum(misses, thresholds.MOST_POINT_MISS) for misses in papers.values()]
        rms = np.array([np.sqrt(np.mean(misses**2)) for misses in capped])
        rms = np.minimum(rms, thresholds.FAULTY_PAPER_MISS * np.median(rms))
        rows = self.rows.take(self.rows.kind == Kind.PRESSURE)
        x = np.array([rows.x, 1 - rows.x])
        first, second = np.log(rows.factors / x) + self.liquid.ln_gamma(rows.T, x)
        expected = min(
            np.hypot(thresholds.USUAL_SPREAD, thresholds.SPREAD_BY_VOLATILITY * np.mean(first - second)),
            thresholds.MOST_USUAL_SPREAD,
        )
        # The expected spread counts as one more paper, and the fit has used up one degree of freedom.
        return float(np.sqrt((expected**2 + rms @ rms) / max(len(rms), thresholds.LEAST_FREEDOM)))

    @cached_property
    def split_T(self) -> Array:
        """Where two liquids were seen, by the library's papers too."""
        in_prior = [
            stored.reported for stored in self.evidence.prior.values() if "split_from" in stored.reported
        ]
        return np.append(
            self.evidence.split_T,
            [reported[name].value for reported in in_prior[:1] for name in ("split_from", "split_to")],
        )

    @cached_property
    def tested_T(self) -> Array:
        return np.linspace(*self.region.T, _TESTED_TEMPERATURES)

    @cached_property
    def _gaps(self) -> Array:
        return np.asarray(
            gaps(self.liquid, self.tested_T)
            if self.liquid.model.can_split
            else np.zeros(_TESTED_TEMPERATURES)
        )

    @cached_property
    def splits_falsely(self) -> bool:
        """Whether the set predicts a miscibility gap that the data do not support.

        If a split is measured, one gap is allowed, unless liquids measured far from that T lie deep in it.
        """
        if not len(self.split_T) or self._gaps.max() != 1:
            return bool(self._gaps.any())
        return self._mixes_in_gap(
            self.split_T.min() - thresholds.SPLIT_REACH_K, self.split_T.max() + thresholds.SPLIT_REACH_K
        )

    def _mixes_in_gap(self, low: float = np.inf, high: float = -np.inf) -> bool:
        """Whether a liquid was measured deep in the set's gap, outside these temperatures."""
        rows = self.rows.take(
            (self.rows.kind <= Kind.ENTHALPY) & ((low > self.rows.T) | (high < self.rows.T))
        )
        if not len(rows):
            return False
        rows = rows.thinned(12)
        lean, rich = (fractions(end)[0] for end in coexisting(self.liquid, rows.T))
        middle, half_width = (lean + rich) / 2, (rich - lean) / 2
        return bool((np.abs(rows.x - middle) < thresholds.DEEP_IN_GAP * half_width).any())

    @cached_property
    def may_be_refitted_as_miscible(self) -> bool:
        """No split is measured, and the set's gap lies outside the measured T or holds measured liquids."""
        if len(self.split_T) or not self.splits_falsely:
            return False
        at_points = gaps(self.liquid, np.linspace(*self.region.measured_T, 3)).any()
        return not at_points or self._mixes_in_gap()

    @cached_property
    def misses_split(self) -> bool:
        if not len(self.split_T) or not self.liquid.model.can_split:
            return bool(len(self.split_T))
        measured_T = np.quantile(self.split_T, np.linspace(0, 1, 5))
        T = measured_T[:, None] + thresholds.SPLIT_TOLERANCE_K * np.array([-1, 0, 1])
        return bool((gaps(self.liquid, T) > 0).any(axis=1).mean() < thresholds.SPLITS_REPRODUCED)

    @cached_property
    def status(self) -> tuple[str, str]:
        low, high = self.region.T
        if self.misses_split and ((low <= self.split_T) & (self.split_T <= high)).any():
            return "suspect", reasons.MISSED_SPLIT
        if self.splits_falsely:
            return "suspect", reasons.FALSE_SPLIT
        prior = next(
            (
                stored
                for stored in self.evidence.prior.values()
                if ACTIVITY_MODELS[stored.model] is self.liquid.model
            ),
            None,
        )
        papers = len(np.unique(self.rows.paper))
        prior_is_validated = prior and prior.status == "validated"
        if prior and (
            prior.status == "suspect"
            or (prior_is_validated and not self.misses_split and prior.reported["papers"].value >= papers)
        ):
            return prior.status, str(prior.status_reason)
        if self.misses_points:
            return "suspect", reasons.POOR_FIT
        if self.misses_split:
            return "unchecked", reasons.DISTANT_SPLIT
        boiling = self.rows.kind <= Kind.VAPOR
        if prior_is_validated:
            return "validated", reasons.VALIDATED
        if not boiling.any():
            return "unchecked", str(prior.status_reason) if prior else reasons.NO_BUBBLE_POINTS
        if (
            boiling.sum() < self.terms + thresholds.SPARE_POINTS
            or len(np.unique(self.rows.x[boiling])) < thresholds.SPARE_POINTS
        ):
            return "unchecked", reasons.FEW_POINTS
        if np.median(self.evidence.saturation_errors) > thresholds.MOST_SATURATION_ERROR:
            return "unchecked", reasons.UNSURE_VAPOR_PRESSURE
        return "validated", reasons.VALIDATED
