"""The robust consensus of the patches that cover a state."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from thermodb.consensus.cloud import work_of
from thermodb.consensus.patch import Patch
from thermodb.store.stored import Array, Mask

Indices = NDArray[np.intp]

_CELLS = 2_000_000  # boxes × states handled at once
_CAUCHY = 2.385  # the width of Cauchy weights that keeps 95 % efficiency for normal errors


class Estimate(NamedTuple):
    """NaN, and a count of 0, where no paper covers the state."""

    value: Array
    uncertainty: Array
    count: Indices


class Blend:
    """Measurements come first: quoted values count only where there is none, unless `quoted_too`."""

    def __init__(self, patches: Sequence[Patch], *, quoted_too: bool = False) -> None:
        self.patches = [patch for patch in patches if patch.boxes]
        self.works = np.array([work_of(patch.cloud.source) for patch in self.patches], dtype=str)
        self._second = np.array([patch.cloud.quoted and not quoted_too for patch in self.patches], dtype=bool)
        self._limits = np.array([row for patch in self.patches for row in patch.limits]).reshape(-1, 3, 2)
        self._starts = np.cumsum([0, *(len(patch.boxes) for patch in self.patches)])[:-1]

    @cached_property
    def _sloping(self) -> Mask:
        boxes = [(patch, box) for patch in self.patches for box in patch.boxes]
        return np.array([[patch.slopes_along(box, axis) for patch, box in boxes] for axis in range(3)])

    @cached_property
    def _ranked(self) -> list[tuple[Patch, bool]]:
        return sorted(zip(self.patches, self._second.tolist(), strict=True), key=lambda pair: pair[1])

    def covering(self, T: float, p: float, x: float, most: int) -> list[Patch]:
        """Up to `most` of the patches that count at one state."""
        found: list[Patch] = []
        for patch, second in self._ranked:
            if len(found) == most or (second and found and not found[0].cloud.quoted):
                break
            for T0, T1, p0, p1, x0, x1 in patch.limits:
                if T0 <= T <= T1 and p0 <= p <= p1 and x0 <= x <= x1:
                    found.append(patch)
                    break
        return found

    def chunks(self, count: int) -> Iterator[slice]:
        size = max(_CELLS // max(len(self._limits), 1), 1)
        return (slice(start, start + size) for start in range(0, count, size))

    def members(
        self, states: Array, axis: int | None = None, without: NDArray[np.str_] | None = None
    ) -> Mask:
        """One row a patch: whether it counts at each state. `without` names a work to leave out at each."""
        if not self.patches:
            return np.zeros((0, states.shape[1]), dtype=bool)
        inside = np.ones((len(self._limits), 1), dtype=bool) if axis is None else self._sloping[axis][:, None]
        for row, (low, high) in zip(states, self._limits.transpose(1, 2, 0), strict=True):
            inside = inside & (row >= low[:, None]) & (row <= high[:, None])
        if len(inside) > len(self.patches):
            inside = np.logical_or.reduceat(inside, self._starts, axis=0)
        if without is not None:
            works, own = np.unique(np.concatenate([self.works, without]), return_inverse=True)
            inside &= own[: len(self.works), None] != own[len(self.works) :]
        if self._second.any():
            inside[self._second] &= ~inside[~self._second].any(axis=0)
        return inside

    def nearest(self, states: Array, axis: int | None = None) -> Mask:
        """For extrapolation: at each state, the closest patch among those that vary the way it must go."""
        low, high = self._limits[:, :, :1], self._limits[:, :, 1:]
        beyond = np.maximum(np.maximum(low - states, states - high), 0.0)
        possible = ~((beyond > 0) & ~self._sloping.T[:, :, None]).any(axis=1)
        if axis is not None:
            possible &= self._sloping[axis][:, None]
        distance = np.where(possible, (beyond / (high - low)).sum(axis=1), np.inf)
        distance = np.minimum.reduceat(distance, self._starts, axis=0)
        closest: Mask = (np.arange(len(distance))[:, None] == distance.argmin(axis=0)) & np.isfinite(distance)
        return closest

    def estimate(
        self, states: Array, members: Mask, axis: int | None = None, anchor: Array | None = None
    ) -> Estimate:
        """The consensus of values. With `axis`, papers are weighed by their slopes at `anchor`, and the
        uncertainty is the slope's.
        """
        count = members.sum(axis=0)
        # Each state's papers are packed into the first rows: most cover few of the states.
        shape = (max(int(count.max(initial=0)), 1), states.shape[1])
        values, judged, errors = np.zeros(shape), np.zeros(shape), np.full(shape, np.inf)
        filled = np.zeros(shape[1], dtype=np.intp)
        for number in np.flatnonzero(members.any(axis=1)):
            patch, where = self.patches[number], np.flatnonzero(members[number])
            cells = filled[where], where
            if axis is None:
                values[cells], errors[cells] = patch.estimate(states[:, where])
            else:
                values[cells] = patch.values(states[:, where])
                judged[cells], errors[cells] = patch.slope(
                    (states if anchor is None else anchor)[:, where], axis
                )
            filled[where] += 1
        with np.errstate(invalid="ignore", divide="ignore"):
            weights, uncertainty = _weigh(values if axis is None else judged, errors, count)
        return Estimate((weights * values).sum(axis=0), np.where(count > 0, uncertainty, np.nan), count)

    def at(self, states: Array, without: NDArray[np.str_] | None = None) -> Estimate:
        """The consensus at each state."""
        parts = [
            self.estimate(
                states[:, part],
                self.members(states[:, part], None, without[part] if without is not None else None),
            )
            for part in self.chunks(max(states.shape[1], 1))
        ]
        return Estimate(*map(np.concatenate, zip(*parts, strict=True)))


def _weigh(values: Array, errors: Array, count: Indices) -> tuple[Array, Array]:
    """Weights that sum to 1, and the uncertainty of the weighted mean. Empty cells have infinite errors."""
    present = np.isfinite(errors)
    if len(values) == 1:
        return np.where(present, 1.0, np.nan), errors[0]
    errors = np.maximum(errors, 1e-12 * np.abs(values) + 1e-100)
    ordered, columns = np.sort(np.where(present, values, np.inf), axis=0), np.arange(len(count))
    centre = (ordered[(count - 1) // 2, columns] + ordered[count // 2, columns]) / 2
    precision = errors**-2.0
    for _ in range(3):
        # Of two papers, neither can be called the outlier.
        trust = np.where(count > 2, 1.0 / (1.0 + precision * ((values - centre) / _CAUCHY) ** 2), 1.0)
        weights = precision * trust
        weights /= weights.sum(axis=0)
        centre = (weights * values).sum(axis=0)
    own = 1.0 / (precision * trust).sum(axis=0)
    between = (weights * (values - centre) ** 2).sum(axis=0) * count / np.maximum(count - 1, 1)
    return weights, np.sqrt(own + between)
