"""As many terms as the data support."""

from collections.abc import Mapping, Sequence

import numpy as np

from thermodb.core.arrays import Array
from thermodb.fitting.thresholds import F_TEST_CONFIDENCE, GAIN_A_TERM

_DEPENDENT = 1e-11  # of its length: a column with less left after projection depends on the others


def choose_terms(system: Array, prerequisites: Mapping[int, Sequence[int]], points: int | None) -> list[int]:
    """Forward selection among the columns of `system`, whose last column is the target.

    `prerequisites` maps each optional column to those that must be taken first. If no single column is
    significant, pairs are tried, since a nearly symmetric curve gains nothing from an odd term.
    With the number of `points`, the size of the errors is unknown and the F-test decides.
    """
    rest = np.asarray(np.linalg.qr(system, mode="r"))
    rest[:, :-1] /= np.linalg.norm(rest[:, :-1], axis=0) + 1e-300
    rounding = 1e-26 * float(rest[:, -1] @ rest[:, -1])
    taken = [column for column in range(rest.shape[1] - 1) if column not in prerequisites]
    for column in taken:
        rest = _without(rest, column)

    def gains(left: Array, chosen: set[int]) -> list[tuple[float, int]]:
        ready = [
            column
            for column in prerequisites
            if column not in chosen and chosen.issuperset(prerequisites[column])
        ]
        lengths = (left[:, ready] ** 2).sum(axis=0)
        reductions = (left[:, -1] @ left[:, ready]) ** 2 / np.where(lengths > _DEPENDENT**2, lengths, np.inf)
        return list(zip(reductions.tolist(), ready, strict=True))

    while (total := float(rest[:, -1] @ rest[:, -1])) > rounding and (singles := gains(rest, set(taken))):
        gain, *best = max(singles)
        if not _is_significant(gain, 1, total, points and points - len(taken)):
            pairs = [
                (own + further, first, second)
                for own, first in singles
                if any(first in needed for needed in prerequisites.values())
                for further, second in gains(_without(rest, first), {*taken, first})
            ]
            gain, *best = max(pairs, default=(0.0, 0, 0))
            if not _is_significant(gain, 2, total, points and points - len(taken)):
                break
        for column in best:
            rest = _without(rest, column)
        taken += best
    return sorted(taken)


def _without(columns: Array, column: int) -> Array:
    """The columns, made orthogonal to one of them."""
    length = float(np.linalg.norm(columns[:, column]))
    if length <= _DEPENDENT:
        return columns
    direction = columns[:, column] / length
    return columns - np.outer(direction, direction @ columns)


def _is_significant(gain: float, added: int, total: float, freedom: int | None) -> bool:
    if freedom is None:
        return gain > added * GAIN_A_TERM
    if freedom <= added:
        return False
    from scipy.special import fdtri

    return bool(
        gain / added > fdtri(added, freedom - added, F_TEST_CONFIDENCE) * (total - gain) / (freedom - added)
    )
