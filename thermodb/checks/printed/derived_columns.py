"""Values that authors derive, such as excess volumes and volume fractions, must follow from their data."""

from collections.abc import Callable, Iterator, Sequence

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import point_text, report_points, row_keys, value_text
from thermodb.checks.observations import Observations, projected, state_of
from thermodb.checks.printed.pure_values import medians_at
from thermodb.checks.printed.scope import Scope
from thermodb.core.arrays import Array, Mask, Values
from thermodb.core.findings import DERIVED_COLUMN, Finding
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import half_digit, size
from thermodb.core.records import Compound, molar_masses
from thermodb.models.theory.dielectric import EXCESS_OF, ideal_value, volume_fractions, weighted_sum
from thermodb.store.stored import StoredCondition, StoredDataset

_MEASURED_FOR = {excess: measured for measured, excess in EXCESS_OF.items()}

Rounded = tuple[Array, float]  # numbers, and how far rounding may have moved them


def excess_columns(scope: Scope) -> Iterator[Finding]:
    """Excess values and volume fractions are held to the measured columns of their own rows."""
    for source in scope.transcribed:
        for dataset in scope.datasets_of(source):
            masses = molar_masses(dataset.compounds)
            if len(masses) < 2 or dataset.origin == "quoted":
                continue
            if (measured := _measured_column(scope, dataset)) is not None:
                yield from _excess_values(scope, dataset, measured, masses)
            elif dataset.origin == "measured":
                for printed in dataset.conditions:
                    if printed.name == "volume_fraction" and printed.compound in dataset.compounds:
                        yield from _volume_fractions(scope, dataset, printed, masses)


def other_columns(scope: Scope) -> Iterator[Finding]:
    """All other derived values are held to what `calculate` makes of the paper's data."""
    for source in scope.transcribed:
        for dataset in scope.datasets_of(source):
            if dataset.origin != "derived" or not (prop := PROPERTIES.get(dataset.property)):
                continue
            if prop.partial == (dataset.subject is not None) and not _measured_column(scope, dataset):
                yield from _recalculated(scope, dataset)


def _recalculated(scope: Scope, dataset: StoredDataset) -> Iterator[Finding]:
    points = Observations.of([dataset], len(dataset.compounds), doubted_too=True)
    calculated, u = scope.calculator.recalculated(points)
    # Where the uncertainty is NaN, as without an excess volume, no comparison fails.
    limit = thresholds.TABLE_SIGMAS * u + 2.0 * half_digit(dataset.values) * dataset.to_si
    for index in np.flatnonzero(np.abs(calculated - points.values) > limit):
        point = points.point(index)
        evidence = (
            f"The {point_text(point)} does not follow from the paper's data, which give "
            f"{value_text(point, float(f'{calculated[index]:.5g}'))} ± {size(u[index], point.property)}."
        )
        yield report_points(DERIVED_COLUMN, "error", evidence, point)


def _measured_column(scope: Scope, excess: StoredDataset) -> StoredDataset | None:
    """The whole column of measured values that has all the rows of an excess column."""
    candidates = (
        dataset
        for dataset in scope.datasets_of(excess.source)
        if dataset.property == _MEASURED_FOR.get(excess.property)
        and (dataset.table, dataset.compounds) == (excess.table, excess.compounds)
    )
    return next((dataset for dataset in candidates if _same_rows(excess, dataset) is not None), None)


def _same_rows(excess: StoredDataset, column: StoredDataset) -> list[int] | None:
    """Where `column` has each row of `excess`, or None if it lacks one."""
    places = {key: index for index, key in enumerate(row_keys(column))}
    indices = [places[key] for key in row_keys(excess) if key in places]
    return indices if len(indices) == len(excess) else None


def _pure_values(
    scope: Scope, rows: StoredDataset, prop: str, compound: Compound, column: StoredDataset | None = None
) -> Rounded:
    """The pure liquid at each row's T and p: the end of `column`, or else the paper's value elsewhere."""
    state, elsewhere = state_of(rows), scope.sound_pure_points(rows.source, prop, compound)
    ends = Observations.of([] if column is None else [projected(column, [compound])], 1, doubted_too=True)
    values = medians_at(state, ends)
    return np.where(np.isnan(values), medians_at(state, elsewhere), values), half_digit(elsewhere.values)


def _with_rounding_error(formula: Callable[..., Values], inputs: Sequence[Rounded]) -> tuple[Array, Array]:
    """The formula's values, and the most that the rounding of its inputs can change them."""
    numbers = [column for column, _ in inputs]
    with np.errstate(all="ignore"):
        values = np.asarray(formula(*numbers))
        moved = [
            formula(*numbers[:n], column + rounding, *numbers[n + 1 :])
            for n, (column, rounding) in enumerate(inputs)
        ]
        return values, np.abs(np.array(moved) - values).sum(axis=0)


def _failing_rows(
    dataset: StoredDataset, compare: Callable[[list[Rounded]], tuple[Array, Mask]]
) -> tuple[Array, list[int]]:
    """From the independent mole fractions, `compare` gives the calculated values and the rows that miss them.

    Trailing zeros are not stored, so 0.050, 0.100, ... look coarsely rounded. They are taken to be so
    only if many rows fail otherwise.
    """
    fractions = [(x, half_digit(x)) for x in dataset.x.T[:-1]]
    calculated, failing = compare([(x, min(rounding, thresholds.X_ROUNDING)) for x, rounding in fractions])
    if failing.mean() >= thresholds.MANY_FAILING_ROWS:
        calculated, failing = compare(fractions)
    return calculated, np.flatnonzero(failing).tolist()


def _excess_values(
    scope: Scope, excess: StoredDataset, column: StoredDataset, masses: Sequence[float]
) -> Iterator[Finding]:
    rows, prop, free = column.take(_same_rows(excess, column)), column.property, len(masses) - 1
    pure = [_pure_values(scope, rows, prop, compound, column) for compound in rows.compounds]
    if prop != "density":  # the ideal value is a mean by volume fractions
        pure = [*(_pure_values(scope, rows, "density", compound) for compound in rows.compounds), *pure]
    measured = (rows.values * rows.to_si, half_digit(rows.values) * rows.to_si)

    def formula(value: Array, *fractions_and_pure: Array) -> Values:
        x = [*fractions_and_pure[:free], 1.0 - sum(fractions_and_pure[:free])]
        real = weighted_sum(x, masses) / value if prop == "density" else value
        return real - ideal_value(prop, x, masses, fractions_and_pure[free:])

    def compare(fractions: list[Rounded]) -> tuple[Array, Mask]:
        calculated, rounding = _with_rounding_error(formula, [measured, *fractions, *pure])
        rounding += half_digit(excess.values) * excess.to_si
        limit = np.fmax(thresholds.ROUNDING_ALLOWANCE * rounding, excess.uncertainties * excess.to_si)
        return calculated, np.abs(calculated - excess.values * excess.to_si) > limit

    calculated, failing = _failing_rows(rows, compare)
    for index in failing:
        evidence = (
            f"The {point_text(excess, index)} does not follow from its row's {prop.replace('_', ' ')} "
            f"{value_text(rows, measured[0][index])}, "
            f"which gives {value_text(excess, float(f'{calculated[index]:.3g}'))}."
        )
        yield report_points(DERIVED_COLUMN, "error", evidence, excess.take([index]), [rows.take([index])])


def _volume_fractions(
    scope: Scope, dataset: StoredDataset, printed: StoredCondition, masses: Sequence[float]
) -> Iterator[Finding]:
    free, component = len(masses) - 1, dataset.compounds.index(printed.compound)
    densities = [_pure_values(scope, dataset, "density", compound) for compound in dataset.compounds]

    def formula(*columns: Array) -> Values:
        volumes = [mass / density for mass, density in zip(masses, columns[free:], strict=True)]
        return volume_fractions([*columns[:free], 1.0 - sum(columns[:free])], volumes)[component]

    def compare(fractions: list[Rounded]) -> tuple[Array, Mask]:
        calculated, rounding = _with_rounding_error(formula, [*fractions, *densities])
        limit = thresholds.ROUNDING_ALLOWANCE * (rounding + half_digit(printed.values))
        limit += thresholds.UNPRINTED_DENSITY_ERROR * calculated * (1.0 - calculated)
        return calculated, np.abs(calculated - printed.values) > limit

    calculated, failing = _failing_rows(dataset, compare)
    for index in failing:
        evidence = (
            f"The {point_text(dataset, index)} has the volume fraction {printed.values[index]:g}, "
            f"but its mole fraction and the paper's densities give {calculated[index]:.4f}."
        )
        yield report_points(DERIVED_COLUMN, "error", evidence, dataset.take([index]))
