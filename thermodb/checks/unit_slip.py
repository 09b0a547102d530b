"""Values that no liquid has, or that are far off the scale of the pure liquids."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.consensus import PureLiquids, usual_value
from thermodb.checks.flags import flag_points, state_text, value_text
from thermodb.checks.observations import state_of
from thermodb.checks.swapped_components import each_value, fullest_isotherm
from thermodb.core.arrays import Mask
from thermodb.core.findings import UNIT_SLIP, Finding
from thermodb.core.properties import property_of
from thermodb.store.stored import StoredDataset

# In J for a mole of the rarer component. Dissolving sulfuric acid in water gives a tenth of it.
_STEEPEST_ENTHALPY = 1e6
# How far mixtures may pass both pure liquids. Viscosities do so severalfold.
_OFF_SCALE, _OFF_LOGARITHMIC_SCALE = 4.0, 30.0


def check(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    known, values = property_of(table.property), table.values * table.to_si
    impossible = usable & ((values < known.plausible[0]) | (values > known.plausible[1]))
    if impossible.any():
        first = int(impossible.argmax())
        if impossible.sum() >= max(3, usable.sum() / 3):  # the values just within the limit slipped with them
            sizes = np.abs(values)
            impossible = (
                usable & (sizes >= sizes[impossible].min() / 3) & (sizes <= sizes[impossible].max() * 3)
            )
        evidence = f"No liquid has {value_text(table, values[first])} (at {state_text(table, first)})."
        yield flag_points(UNIT_SLIP, table, impossible, evidence)
    mixed = usable & ~impossible & (table.x > 0).all(axis=1) & (len(table.compounds) > 1)
    if table.property == "excess_molar_enthalpy" and len(table.compounds) == 2:
        steep = mixed & (np.abs(values) > _STEEPEST_ENTHALPY * table.x.min(axis=1))
        if 2 * steep.sum() > mixed.sum():
            first = int(steep.argmax())
            evidence = (
                f"No mixture so dilute has {value_text(table, values[first])} (at {state_text(table, first)}). "
                "The values may be for a mole of solute."
            )
            yield flag_points(UNIT_SLIP, table, mixed, evidence)
    elif known.mixing:
        yield from off_scale(table, mixed, pure)
        yield from _slipped_ends(table, usable & ~impossible & (values > 0), pure)


def _factor(table: StoredDataset) -> float:
    return _OFF_LOGARITHMIC_SCALE if property_of(table.property).logarithmic else _OFF_SCALE


def off_scale(table: StoredDataset, mixed: Mask, pure: PureLiquids) -> Iterator[Finding]:
    """Mixtures that are far above or below all their pure liquids."""
    if found := fullest_isotherm(table, mixed & (table.values > 0), pure):
        (isotherm, ends), factor = found, _factor(table)
        y = table.values[isotherm] * table.to_si
        beyond = np.maximum(min(ends) / y, y / max(ends))
        # Some may lie near a pure liquid that is much thinner or lighter than the one that sets the limit.
        if np.median(beyond) > factor and beyond.min() > factor**0.75:
            span = " to ".join(dict.fromkeys(value_text(table, value) for value in (y.min(), y.max())))
            evidence = (
                f"At {table.T_K[isotherm][0]:g} K the mixtures have {span}, "
                f"and the pure liquids {each_value(table, ends)}."
            )
            yield flag_points(UNIT_SLIP, table, mixed, evidence)


def _slipped_ends(table: StoredDataset, usable: Mask, pure: PureLiquids) -> Iterator[Finding]:
    """The pure ends of a mixture's table, where the paper's own table of that liquid has another scale."""
    for compound, x in zip(table.compounds, table.x.T, strict=True):
        if len(table.compounds) > 1 and compound.id in pure and (end := usable & (x == 1)).any():
            state, first = state_of(table), int(end.argmax())
            own = usual_value(pure[compound.id], state.T[first], state.p[first], 1.0, table, own_table=True)
            value = table.values[first] * table.to_si
            if own > 0 and max(value / own, own / value) > _factor(table):
                evidence = (
                    f"At {state.T[first]:g} K pure {compound.name} is given {value_text(table, value)}, but "
                    f"{value_text(table, own)} in the paper's own table of that liquid."
                )
                yield flag_points(UNIT_SLIP, table, end, evidence)
