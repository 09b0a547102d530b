"""Values that no liquid has, or that are far off the scale of the pure liquids."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks import thresholds
from thermodb.checks.flags import flag_points, state_text, value_text
from thermodb.checks.observations import state_of
from thermodb.checks.pure_liquids import PureLiquids, fullest_isotherm, pure_values_text, usual_value
from thermodb.core.arrays import Mask
from thermodb.core.findings import UNIT_SLIP, Finding
from thermodb.core.properties import property_of
from thermodb.store.stored import StoredDataset


def check(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    prop, values = property_of(table.property), table.values * table.to_si
    impossible = usable & ((values < prop.plausible[0]) | (values > prop.plausible[1]))
    if impossible.any():
        first = int(impossible.argmax())
        # If many are impossible, those of the same magnitude just within the limit have the wrong unit too.
        if impossible.sum() >= max(
            thresholds.MANY_IMPOSSIBLE, usable.sum() / thresholds.POINTS_PER_IMPOSSIBLE
        ):
            sizes = np.abs(values)
            smallest, largest = sizes[impossible].min(), sizes[impossible].max()
            factor = thresholds.SAME_MAGNITUDE_FACTOR
            impossible = usable & (sizes >= smallest / factor) & (sizes <= largest * factor)
        evidence = f"No liquid has {value_text(table, values[first])} (at {state_text(table, first)})."
        yield flag_points(UNIT_SLIP, table, impossible, evidence)
    if len(table.compounds) == 1:
        return
    mixed = usable & ~impossible & (table.x > 0).all(axis=1)
    if table.property == "excess_molar_enthalpy" and len(table.compounds) == 2:
        too_large = mixed & (np.abs(values) > thresholds.LARGEST_PARTIAL_ENTHALPY * table.x.min(axis=1))
        if 2 * too_large.sum() > mixed.sum():
            first = int(too_large.argmax())
            evidence = (
                f"No mixture so dilute has {value_text(table, values[first])} "
                f"(at {state_text(table, first)}). The values may be for a mole of solute."
            )
            yield flag_points(UNIT_SLIP, table, mixed, evidence)
    elif prop.mixing:
        yield from off_scale(table, mixed, pure)
        yield from _slipped_ends(table, usable & ~impossible & (values > 0), pure)


def _allowed_factor(table: StoredDataset) -> float:
    logarithmic = property_of(table.property).logarithmic
    return thresholds.OFF_SCALE_LOGARITHMIC_FACTOR if logarithmic else thresholds.OFF_SCALE_FACTOR


def off_scale(table: StoredDataset, mixed: Mask, pure: PureLiquids) -> Iterator[Finding]:
    """Mixtures that are far above or below all their pure liquids."""
    if fullest := fullest_isotherm(table, mixed & (table.values > 0), pure):
        (isotherm, ends), allowed = fullest, _allowed_factor(table)
        y = table.values[isotherm] * table.to_si
        factors = np.maximum(min(ends) / y, y / max(ends))
        # A point near the other pure liquid is off by a smaller factor, so the closest one has a lower limit.
        if np.median(factors) > allowed and factors.min() > allowed**thresholds.OFF_SCALE_CLOSEST_POWER:
            span = " to ".join(dict.fromkeys(value_text(table, value) for value in (y.min(), y.max())))
            evidence = (
                f"At {table.T_K[isotherm][0]:g} K the mixtures have {span}, "
                f"and the pure liquids {pure_values_text(table, ends)}."
            )
            yield flag_points(UNIT_SLIP, table, mixed, evidence)


def _slipped_ends(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    """The pure ends of a mixture's table, where the paper's own table of that liquid has another scale."""
    for compound, x in zip(table.compounds, table.x.T, strict=True):
        if compound.id in pure and (end := usable & (x == 1)).any():
            state, first = state_of(table), int(end.argmax())
            T, p = state.T[first], state.p[first]
            own = usual_value(pure[compound.id], T, p, thresholds.CLOSE_PURE_STATE_K, table, own_table=True)
            value = table.values[first] * table.to_si
            if own > 0 and max(value / own, own / value) > _allowed_factor(table):
                evidence = (
                    f"At {T:g} K pure {compound.name} is given {value_text(table, value)}, but "
                    f"{value_text(table, own)} in the paper's own table of that liquid."
                )
                yield flag_points(UNIT_SLIP, table, end, evidence)
