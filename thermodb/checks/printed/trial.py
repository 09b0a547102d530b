"""A correlation beside the points that it was fitted to, and the deviations that its paper states."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.observations import Observations, rms
from thermodb.checks.printed.scope import Scope
from thermodb.checks.thresholds import MOST_OUTLIERS, OUTLIER_SIGMAS, RMS_OVER_MEAN, ROUNDING_ALLOWANCE
from thermodb.checks.usable import near_1_atm
from thermodb.core.arrays import Array, Mask
from thermodb.core.properties import property_of
from thermodb.core.quantities import half_digit, percent, size
from thermodb.core.records import Figure
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.models.kinds import ExcessEquation, TemperatureEquation, TheoryModel
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet


@dataclass(frozen=True)
class Allowed:
    """The largest typical and single deviations that pass. Typical is the mean if relative, else the rms."""

    typical: float
    single: float
    relative: bool
    origin: str  # for messages


def _unrounded(figure: Figure) -> float:
    """The most that a printed figure may have been before it was rounded, in SI."""
    return replace(figure, value=abs(figure.value) + half_digit(figure.value)).si


def _as_stated(scope: Scope, stored: StoredSet) -> Allowed | None:
    reported, origin = stored.reported, "stated"
    if stored.refit:  # it always meets its own sigma, so it is held to the paper's
        printed = (other for other in scope.catalog.parameter_sets if _replaces(stored, other))
        reported, origin = next((other.reported for other in printed), {}), "the paper's own fit"
    if "sigma" in reported:
        sigma, text = _unrounded(reported["sigma"]), size(reported["sigma"].si, str(stored.property))
        return Allowed(ROUNDING_ALLOWANCE * sigma, OUTLIER_SIGMAS * sigma, False, f"{origin}: {text}")
    mean, largest = reported.get("mean_deviation"), reported.get("max_deviation")
    if not (typical := mean or largest) or isinstance(FORMS[stored.model], ExcessEquation):
        return None
    if largest:
        single = ROUNDING_ALLOWANCE * _unrounded(largest)
    else:
        single = RMS_OVER_MEAN * OUTLIER_SIGMAS * _unrounded(typical)
    text = percent(typical.si) + (f", at most {percent(largest.si)}" if mean and largest else "")
    return Allowed(ROUNDING_ALLOWANCE * _unrounded(typical), single, True, f"{origin}: {text}")


def _by_uncertainties(stored: StoredSet, points: Observations) -> Allowed | None:
    prop = property_of(str(stored.property))
    relative = prop.logarithmic and isinstance(FORMS[stored.model], TemperatureEquation)
    scale = points.values if relative else np.ones(len(points))
    u, origin = np.nan_to_num(rms(points.uncertainties / scale)), "their uncertainty"
    # Papers differ by more than they state, and a fit to points that state nothing must not pass by default.
    if stored.refit and (not u or len(set(points.papers)) > 1):
        origin = f"{'their uncertainty and ' if u else ''}the spread between laboratories"
        u = math.hypot(u, prop.spread * rms(points.values / scale), prop.floor)
    if not u > 0:
        return None
    typical = thresholds.TYPICAL_SIGMAS * u / (RMS_OVER_MEAN if relative else 1.0)
    text = percent(u) if relative else size(u, prop.name)
    return Allowed(typical, OUTLIER_SIGMAS * u, relative, f"{origin}: {text}")


def _replaces(refit: StoredSet, other: StoredSet) -> bool:
    """Whether `other` is the printed set of the same paper, model and state."""
    return (
        not other.refit
        and (other.source, other.model, other.property) == (refit.source, refit.model, refit.property)
        and other.present == refit.present
        and abs((other.T_min or 0.0) - (refit.T_min or 0.0)) < T_TOLERANCE
        and np.allclose(sorted(other.x or [0.0]), sorted(refit.x or [0.0]), atol=thresholds.X_ROUNDING)
    )


@dataclass
class Trial:
    """`points` include those that an erratum doubts, which never count for or against the set."""

    scope: Scope
    stored: StoredSet
    points: Observations
    allowed: Allowed

    def _residuals_of(self, stored: StoredSet) -> Array:
        with np.errstate(all="ignore"):
            calculated = self.scope.calculator.equations(stored)[str(stored.property)](self.points.state)
            difference = (self.points.values - calculated) / (calculated if self.allowed.relative else 1.0)
        return np.nan_to_num(difference, nan=1e30, posinf=1e30, neginf=-1e30)

    @cached_property
    def residuals(self) -> Array:
        """Points minus equation, relative if the allowed deviations are."""
        return self._residuals_of(self.stored)

    @property
    def sound(self) -> Mask:
        return self.points.sound

    def typical(self, residuals: Array) -> float:
        return float(np.abs(residuals).mean()) if self.allowed.relative else rms(residuals)

    def text(self, deviation: float) -> str:
        return percent(deviation) if self.allowed.relative else size(deviation, str(self.stored.property))

    @cached_property
    def outliers(self) -> Mask:
        """Points far from the set. If a refit would bring several of them in, the set is at fault instead."""
        far = np.abs(self.residuals) > self.allowed.single
        suspects, others = far & self.sound, ~far & self.sound
        if not suspects.any():
            return far
        few = suspects.sum() <= max(1.0, MOST_OUTLIERS * self.sound.sum()) and others.any()
        if not (few and self.typical(self.residuals[others]) <= self.allowed.typical):
            return self._outliers_of_refit()
        refit_fits_all = np.abs(self._after_refit(self.sound)[self.sound]).max() <= self.allowed.single / 2
        return far & ~self.sound if refit_fits_all and suspects.sum() > 1 else far

    def _outliers_of_refit(self) -> Mask:
        """The set itself is wrong, so the points are held against the best set near it."""
        kept = self.sound.copy()
        for _ in range(int(MOST_OUTLIERS * kept.sum()) + 1):
            distance = np.abs(self._after_refit(kept))
            if distance[kept].max() <= self.allowed.single:
                return np.asarray(~kept & (distance > self.allowed.single))
            kept[np.argmax(np.where(kept, distance, 0.0))] = False
        return np.zeros_like(kept)

    def _after_refit(self, kept: Mask) -> Array:
        """The residuals after one Gauss-Newton step on the kept points."""
        step = np.linalg.lstsq(self._jacobian[kept], self.residuals[kept], rcond=1e-8)[0]
        return np.asarray(self.residuals - self._jacobian @ step)

    @cached_property
    def _jacobian(self) -> Array:
        """With columns of unit length."""
        columns = []
        for name, figure in self.stored.values.items():
            moved = replace(figure, value=figure.value * (1.0 + 1e-5) or 1e-9)
            column = self._residuals_of(replace(self.stored, values=self.stored.values | {name: moved}))
            column -= self.residuals
            columns.append(column / (np.linalg.norm(column) or 1.0))
        return np.column_stack(columns)


def fitted_points(scope: Scope, stored: StoredSet) -> Observations:
    """The points of the system that a correlation's paper prints, or that a refit was made from."""
    prop, compounds = str(stored.property), stored.compounds
    if fitted_to := stored.conventions.get("fitted_to"):
        datasets, keys = scope.calculator.measurements(prop, compounds), fitted_to.split(", ")
        points = Observations.of(
            [dataset for dataset in datasets if dataset.source.key in keys], len(compounds)
        )
    else:
        points = scope.own_points(stored.source, prop, compounds)
    # Any excess equation is exact at the pure ends, and smaller systems have sets of their own.
    if isinstance(FORMS[stored.model], ExcessEquation):
        whole = np.array([len(dataset.system) >= len(compounds) for dataset in points.datasets], dtype=bool)
        return points.take(whole[points.owner] & (np.max(points.state.x, axis=0) < 1))
    return near_1_atm(points) if isinstance(FORMS[stored.model], TemperatureEquation) else points


def is_correlation(stored: StoredSet) -> bool:
    return stored.property is not None and not isinstance(FORMS[stored.model], TheoryModel)


def trial_of(scope: Scope, stored: StoredSet) -> Trial | None:
    """None for a theory, and where the paper has no points in the set's range or states no errors."""

    def make() -> Trial | None:
        if not is_correlation(stored) or not scope.calculator.equations(stored):
            return None
        points = fitted_points(scope, stored)
        points = points.take(scope.calculator.in_range(stored, points.state))
        allowed = (_as_stated(scope, stored) or _by_uncertainties(stored, points)) if len(points) else None
        return Trial(scope, stored, points, allowed) if allowed else None

    return scope.calculator.remember(("trial", stored.id), make) if stored.id else make()


def has_own_points(scope: Scope, stored: StoredSet) -> bool:
    """Whether sound points of its own test the set. If not, other papers' points do."""
    trial = trial_of(scope, stored)
    return trial is not None and bool(trial.sound.any())
