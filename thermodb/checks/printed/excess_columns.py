"""Excess values and volume fractions must follow from the measured columns of their own rows."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from thermodb.checks.flags import amount
from thermodb.checks.observations import Observations, projected, state_of
from thermodb.checks.printed import wording
from thermodb.checks.printed.finding import Finding
from thermodb.checks.printed.pure_values import medians, sound_pure_points
from thermodb.checks.printed.scope import Scope
from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.digits import half_digit
from thermodb.core.records import Compound, molar_masses
from thermodb.engine.conversions import EXCESS_OF, ideal_value
from thermodb.models.theory.dielectric import volume_fractions, weighted_sum
from thermodb.store.stored import StoredCondition, StoredDataset

CHECK = "derived_column"
_SLACK = 1.5  # on the worst that rounding can do
_USUAL_X_ROUNDING = 5e-4
_MOST_ROWS = 0.8
_RAW_OF = {excess: raw for raw, excess in EXCESS_OF.items()}

Rounded = tuple[Array, float]  # numbers, and how far rounding may have moved them


def raw_column(scope: Scope, excess: StoredDataset) -> StoredDataset | None:
    """The measured values in the rows of an excess series, among others."""
    candidates = (
        dataset
        for dataset in scope.series_of(excess.source)
        if dataset.property == _RAW_OF.get(excess.property)
        and (dataset.table, dataset.compounds) == (excess.table, excess.compounds)
    )
    return next((dataset for dataset in candidates if _indices(excess, dataset) is not None), None)


def _indices(excess: StoredDataset, raw: StoredDataset) -> list[int] | None:
    def keys(dataset: StoredDataset) -> list[bytes]:
        return [row.tobytes() for row in np.column_stack([dataset.rows, dataset.T_K, dataset.x])]

    places = {key: index for index, key in enumerate(keys(raw))}
    found = [places[key] for key in keys(excess) if key in places]
    return found if len(found) == len(excess) else None


def check(scope: Scope) -> Iterator[Finding]:
    for source in scope.transcribed:
        for dataset in scope.series_of(source):
            masses = molar_masses(dataset.compounds)
            if len(masses) < 2 or dataset.origin == "quoted":
                continue
            if (raw := raw_column(scope, dataset)) is not None:
                yield from _excess(scope, dataset, raw, masses)
            elif dataset.origin == "measured":
                for printed in dataset.conditions:
                    if printed.name == "volume_fraction" and printed.compound in dataset.compounds:
                        yield from _volume_fractions(scope, dataset, printed, masses)


def _pure(
    scope: Scope, at: StoredDataset, property: str, compound: Compound, own: StoredDataset | None = None
) -> Rounded:
    """The pure liquid at each row's conditions: the series' own end, or else the paper's value."""
    state, elsewhere = state_of(at), sound_pure_points(scope, at.source, property, compound)
    ends = Observations.of([] if own is None else [projected(own, [compound])], 1, doubted_too=True)
    values = medians(state, ends)
    return np.where(np.isnan(values), medians(state, elsewhere), values), half_digit(elsewhere.values)


def _recomputed(formula: Callable[..., Values], inputs: Sequence[Rounded]) -> tuple[Array, Array]:
    """The formula's values, and the most that the rounding of its inputs can change them."""
    numbers = [column for column, _ in inputs]
    with np.errstate(all="ignore"):
        values = np.asarray(formula(*numbers))
        moved = [
            formula(*numbers[:n], column + rounding, *numbers[n + 1 :])
            for n, (column, rounding) in enumerate(inputs)
        ]
        return values, np.abs(np.array(moved) - values).sum(axis=0)


def _misfits(
    dataset: StoredDataset, compare: Callable[[list[Rounded]], tuple[Array, Mask]]
) -> tuple[Array, list[int]]:
    """`compare` gives recomputed values and which rows miss them, from the free mole fractions.

    Trailing zeros are not stored, so 0.050, 0.100, ... look coarsely rounded. They are taken to be so
    only if many rows fail otherwise.
    """
    fractions = [(x, half_digit(x)) for x in dataset.x.T[:-1]]
    ours, wrong = compare([(x, min(rounding, _USUAL_X_ROUNDING)) for x, rounding in fractions])
    if wrong.mean() > 1.0 - _MOST_ROWS:
        ours, wrong = compare(fractions)
    return ours, np.flatnonzero(wrong).tolist()


def _excess(
    scope: Scope, excess: StoredDataset, whole: StoredDataset, masses: Sequence[float]
) -> Iterator[Finding]:
    raw, name, free = whole.take(_indices(excess, whole)), whole.property, len(masses) - 1
    pure = [_pure(scope, raw, name, compound, whole) for compound in raw.compounds]
    if name != "density":
        pure = [*(_pure(scope, raw, "density", compound) for compound in raw.compounds), *pure]

    def formula(measured: Array, *rest: Array) -> Values:
        x = [*rest[:free], 1.0 - sum(rest[:free])]
        real = weighted_sum(x, masses) / measured if name == "density" else measured
        return real - ideal_value(name, x, masses, rest[free:])

    measured = (raw.values * raw.to_si, half_digit(raw.values) * raw.to_si)

    def compare(fractions: list[Rounded]) -> tuple[Array, Mask]:
        ours, rounding = _recomputed(formula, [measured, *fractions, *pure])
        rounding += half_digit(excess.values) * excess.to_si
        limit = np.fmax(_SLACK * rounding, excess.uncertainties * excess.to_si)
        return ours, np.abs(ours - excess.values * excess.to_si) > limit

    ours, wrong = _misfits(raw, compare)
    for index in wrong:
        message = (
            f"The {wording.point(excess, index)} does not follow from its row's {name.replace('_', ' ')} "
            f"{amount(raw, measured[0][index])}, which gives {amount(excess, float(f'{ours[index]:.3g}'))}."
        )
        yield Finding(CHECK, "error", message, excess.take([index]), related=(raw.take([index]),))


def _volume_fractions(
    scope: Scope, dataset: StoredDataset, printed: StoredCondition, masses: Sequence[float]
) -> Iterator[Finding]:
    free, which = len(masses) - 1, dataset.compounds.index(printed.compound)
    densities = [_pure(scope, dataset, "density", compound) for compound in dataset.compounds]

    def formula(*columns: Array) -> Values:
        volumes = [mass / density for mass, density in zip(masses, columns[free:], strict=True)]
        return volume_fractions([*columns[:free], 1.0 - sum(columns[:free])], volumes)[which]

    def compare(fractions: list[Rounded]) -> tuple[Array, Mask]:
        ours, rounding = _recomputed(formula, [*fractions, *densities])
        # Authors may have used other densities than those that they print.
        limit = _SLACK * (rounding + half_digit(printed.values)) + 1e-3 * ours * (1.0 - ours)
        return ours, np.abs(ours - printed.values) > limit

    ours, wrong = _misfits(dataset, compare)
    for index in wrong:
        message = (
            f"The {wording.point(dataset, index)} has the volume fraction {printed.values[index]:g}, "
            f"but its mole fraction and the paper's densities give {ours[index]:.4f}."
        )
        yield Finding(CHECK, "error", message, dataset.take([index]))
