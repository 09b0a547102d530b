"""A correlation beside the points that it was fitted to, and the deviations that its paper states."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.checks.printed import wording
from thermodb.checks.printed.predictions import predictions
from thermodb.checks.printed.scope import Scope
from thermodb.checks.usable import near_1_atm
from thermodb.core.arrays import Array, Mask
from thermodb.core.digits import half_digit
from thermodb.core.properties import property_of
from thermodb.core.records import Figure
from thermodb.engine.sets import in_range
from thermodb.models.model import Tier
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

SLACK = 1.5  # on a stated deviation, since printed parameters are rounded
_OUTLIER_SIGMAS = 4.0
_MOST_OUTLIERS = 0.2  # as a share of the points; beyond it, the set is at fault


@dataclass(frozen=True)
class Expectation:
    """The largest typical and single deviation that pass. Relative ones go by their mean, others by rms."""

    typical: float
    single: float
    relative: bool
    stated: str


def _at_most(figure: Figure) -> float:
    return replace(figure, value=abs(figure.value) + half_digit(figure.value)).si


def _expectation(scope: Scope, stored: StoredSet, points: Observations) -> Expectation | None:
    reported, whose = stored.reported, "stated"
    if stored.refit:
        # A refit always meets its own sigma, so it is held to the paper's figure or to the points' errors.
        printed = (other for other in scope.engine.catalog.parameter_sets if _in_place_of(stored, other))
        reported, whose = next((other.reported for other in printed), {}), "the paper's own fit"
    if "sigma" in reported:
        sigma, text = _at_most(reported["sigma"]), wording.size(reported["sigma"].si, str(stored.property))
        return Expectation(SLACK * sigma, _OUTLIER_SIGMAS * sigma, False, f"{whose}: {text}")
    mean, largest = reported.get("mean_deviation"), reported.get("max_deviation")
    if (figure := mean or largest) and not FORMS[stored.model].excess:
        single = SLACK * _at_most(largest) if largest else 1.25 * _OUTLIER_SIGMAS * _at_most(figure)
        text = (
            wording.percent(figure.si) + f", at most {wording.percent(largest.si)}"
            if largest and mean
            else ""
        )
        return Expectation(
            SLACK * _at_most(figure), single, True, f"{whose}: {text or wording.percent(figure.si)}"
        )
    known = property_of(str(stored.property))
    relative = known.logarithmic and FORMS[stored.model].steps is not None
    sizes = points.values if relative else np.ones(len(points))
    u, whose = np.nan_to_num(rms(points.uncertainties / sizes)), "their uncertainty"
    # Papers differ by more than they state, and a fit to points that state nothing must not pass by default.
    if stored.refit and (not u or len(set(points.papers)) > 1):
        whose = (
            "their uncertainty and the spread between laboratories"
            if u
            else "the spread between laboratories"
        )
        u = math.hypot(u, known.spread * rms(points.values / sizes), known.floor)
    text = f"{whose}: {wording.percent(u) if relative else wording.size(u, known.name)}"
    typical = 2.0 * u / (1.25 if relative else 1.0)  # a mean deviation is that much below the rms
    return Expectation(typical, _OUTLIER_SIGMAS * u, relative, text) if u > 0 else None


def _in_place_of(refit: StoredSet, other: StoredSet) -> bool:
    alike = (other.source, other.model, other.property) == (refit.source, refit.model, refit.property)
    same_x = np.allclose(sorted(other.x or [0.0]), sorted(refit.x or [0.0]), atol=5e-4) if alike else False
    same_T = abs((other.T_min or 0.0) - (refit.T_min or 0.0)) < 0.06
    return bool(same_x) and same_T and other.present == refit.present and not other.refit


@dataclass
class Trial:
    """`points` include those that an erratum doubts, which never count for or against the set."""

    scope: Scope
    stored: StoredSet
    points: Observations
    expected: Expectation

    def deviations(self, stored: StoredSet) -> Array:
        """Points minus equation, relative where the expectation is."""
        with np.errstate(all="ignore"):
            calculated = predictions(self.scope.engine, stored)[str(stored.property)](self.points.state)
            difference = (self.points.values - calculated) / (calculated if self.expected.relative else 1.0)
        return np.nan_to_num(difference, nan=1e30, posinf=1e30, neginf=-1e30)

    @cached_property
    def residuals(self) -> Array:
        return self.deviations(self.stored)

    @cached_property
    def sound(self) -> Mask:
        return self.points.sound

    def typical(self, residuals: Array) -> float:
        return float(np.abs(residuals).mean()) if self.expected.relative else rms(residuals)

    def shown(self, deviation: float) -> str:
        relative = self.expected.relative
        return wording.percent(deviation) if relative else wording.size(deviation, str(self.stored.property))

    @cached_property
    def outliers(self) -> Mask:
        """Points that are far from the set, where other parameters would not bring them all in."""
        far = np.abs(self.residuals) > self.expected.single
        suspects, others = far & self.sound, ~far & self.sound
        if not suspects.any():
            return far
        few = suspects.sum() <= max(1.0, _MOST_OUTLIERS * self.sound.sum()) and others.any()
        if few and self.typical(self.residuals[others]) <= self.expected.typical:
            mended = np.abs(self._after_refit(self.sound)[self.sound]).max() <= self.expected.single / 2
            return far & ~self.sound if mended and suspects.sum() > 1 else far
        return self._outliers_of_refit()

    def _outliers_of_refit(self) -> Mask:
        """The set itself is wrong, so the points are held against the best set near it."""
        kept = self.sound.copy()
        for _ in range(int(_MOST_OUTLIERS * kept.sum()) + 1):
            distance = np.abs(self._after_refit(kept))
            if distance[kept].max() <= self.expected.single:
                return np.asarray(~kept & (distance > self.expected.single))
            kept[np.argmax(distance * kept)] = False
        return np.zeros_like(kept)

    def _after_refit(self, kept: Mask) -> Array:
        """The residuals after one Gauss-Newton step on the kept points."""
        step = np.linalg.lstsq(self._slopes[kept], self.residuals[kept], rcond=1e-8)[0]
        return np.asarray(self.residuals - self._slopes @ step)

    @cached_property
    def _slopes(self) -> Array:
        columns = []
        for name, figure in self.stored.values.items():
            moved = replace(figure, value=figure.value * (1.0 + 1e-5) or 1e-9)
            column = self.deviations(replace(self.stored, values=self.stored.values | {name: moved}))
            column -= self.residuals
            columns.append(column / (np.linalg.norm(column) or 1.0))
        return np.column_stack(columns)


def own_points(scope: Scope, stored: StoredSet) -> Observations:
    """The points of the system that a correlation's paper prints, or that a refit was made from."""
    name, compounds = str(stored.property), stored.compounds
    if fitted_to := stored.conventions.get("fitted_to"):
        found = [d for d in scope.engine.series(name, compounds) if d.source.key in fitted_to.split(", ")]
        points = Observations.of(found, len(compounds))
    else:
        points = scope.own_points(stored.source, name, compounds)
    if FORMS[stored.model].excess:  # any set is exact at the pure ends, and smaller systems have their own
        whole = np.array([len(dataset.system) >= len(compounds) for dataset in points.datasets], dtype=bool)
        return points.take(whole[points.owner] & (np.max(points.state.x, axis=0) < 1))
    return near_1_atm(points) if FORMS[stored.model].steps else points


def is_correlation(stored: StoredSet) -> bool:
    return stored.property is not None and FORMS[stored.model].tier == Tier.CORRELATION


def trial_of(scope: Scope, stored: StoredSet) -> Trial | None:
    """None for a theory, and where the paper has no points in the set's range or states no errors."""

    def make() -> Trial | None:
        if not is_correlation(stored) or not predictions(scope.engine, stored):
            return None
        points = own_points(scope, stored)
        points = points.take(in_range(stored, points.state))
        expected = _expectation(scope, stored, points) if len(points) else None
        return Trial(scope, stored, points, expected) if expected else None

    return scope.engine.remember(("trial", stored.id), make) if stored.id else make()
