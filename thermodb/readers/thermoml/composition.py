"""Mole fractions from compositions on any basis that needs no density.

Each basis is a ratio of two sums of amounts or masses, so each stated value is one linear equation
in the amounts. One equation fixes a binary, and two a ternary.
"""

from collections.abc import Sequence
from typing import NamedTuple

from thermodb.readers.thermoml.columns import Series
from thermodb.records import Column
from thermodb.units import tidy

# basis: (what is counted of the compound, what is counted below the line, of whom)
# `rest` is the solvent without the compound.
BASES = {
    "mole_fraction": ("amount", "amount", "all"),
    "mass_fraction": ("mass", "mass", "all"),
    "amount_per_mass_of_solution": ("amount", "mass", "all"),
    "molality": ("amount", "mass", "rest"),
    "amount_ratio": ("amount", "amount", "rest"),
    "mass_ratio": ("mass", "mass", "rest"),
    "solvent_mole_fraction": ("amount", "amount", "solvent"),
    "solvent_mass_fraction": ("mass", "mass", "solvent"),
    "solvent_amount_per_mass": ("amount", "mass", "solvent"),
    "solvent_molality": ("amount", "mass", "rest"),
    "solvent_amount_ratio": ("amount", "amount", "rest"),
    "solvent_mass_ratio": ("mass", "mass", "rest"),
    # These need a density, so they only tell where a compound is absent or alone.
    "volume_fraction": ("volume", "volume", "all"),
    "volume_ratio": ("volume", "volume", "rest"),
    "molarity": ("amount", "volume", "all"),
    "mass_concentration": ("mass", "volume", "all"),
    "solvent_volume_fraction": ("volume", "volume", "solvent"),
    "solvent_volume_ratio": ("volume", "volume", "rest"),
    "solvent_molarity": ("amount", "volume", "solvent"),
    "solvent_mass_concentration": ("mass", "volume", "solvent"),
}
_ROUNDING = 1e-9

Fractions = tuple[float, ...]
Vector = list[float]


class Equation(NamedTuple):
    """Σ (above − value × below) × amount = 0, over the components."""

    above: Vector
    below: Vector
    values: Column
    only_at: tuple[float, ...] | None  # the values for which it holds without a density or molar mass

    def at(self, row: int) -> Vector | None:
        value = self.values[row]
        if value is None or (self.only_at is not None and value not in self.only_at):
            return None
        return [a - value * b for a, b in zip(self.above, self.below, strict=True)]


def mole_fractions(
    statements: list[Series], components: tuple[int, ...], masses: Sequence[float | None], solvent: list[int]
) -> list[Fractions | None] | None:
    """Each row's mole fractions, from the compositions stated for one phase. None if no row has any."""
    needed = len(components) - 1
    direct = {one.compound: one for one in reversed(statements) if one.name == "mole_fraction"}
    rows: list[Fractions | None]
    if len(direct) >= needed and all(None not in one.values for one in direct.values()):
        rows = _completed([direct[index].values if index in direct else None for index in components])
    else:
        equations = [_equation(one, statements, components, masses, solvent) for one in statements]
        known = [equation for equation in equations if equation]
        if len(known) < needed:
            return None
        rows = [_solve(known, row, needed) for row in range(len(statements[0].values))]
    return rows if any(rows) else None


def _completed(columns: list[Column | None]) -> list[Fractions | None]:
    """Stated mole fractions stay exactly as they are, and the last is the remainder."""
    gap = columns.index(None) if None in columns else None
    stated: list[Sequence[float]] = [column for column in columns if column is not None]  # type: ignore[misc]
    rows: list[Fractions | None] = []
    for given in zip(*stated, strict=True):
        rest = round(1 - sum(given), 14) + 0.0
        if min(given) < 0 or rest < (0 if gap is not None else -2e-3) or (gap is None and rest > 2e-3):
            rows.append(None)
        elif gap is None:
            rows.append(given if rest == 0 else tuple(tidy(x / (1 - rest)) for x in given))
        else:
            rows.append((*given[:gap], rest, *given[gap:]))
    return rows


def _members(
    one: Series, statements: list[Series], components: tuple[int, ...], solvent: list[int]
) -> set[int]:
    """The compounds below the line, or none where the file leaves that open."""
    whom = BASES[one.name][2]
    if whom == "all":
        return set(components)
    members = set(one.solvent or solvent)
    if not members:
        solutes = {other.compound for other in statements if not other.name.startswith("solvent_")}
        members = set(components) - solutes
        if one.name.startswith("solvent_") and not solutes:
            return set()
    if one.name.startswith("solvent_") and (one.compound not in members or len(members) < 2):
        # Some files list only the solvent's main component.
        members = members | {one.compound} if one.compound is not None and len(members) == 1 else set()
    members -= {one.compound} if whom == "rest" else set()
    return members if members <= set(components) else set()


def _equation(
    one: Series,
    statements: list[Series],
    components: tuple[int, ...],
    masses: Sequence[float | None],
    solvent: list[int],
) -> Equation | None:
    above, below, whom = BASES[one.name]
    members = _members(one, statements, components, solvent)
    if not members - {one.compound}:
        return None
    exact = below != "volume" and (above == below == "amount" or all(masses))
    kilograms = [(mass or 0) / 1000 for mass in masses]

    def weights(kind: str, counted: set[int] | set[int | None]) -> Vector:
        each = kilograms if exact and kind == "mass" else [1.0] * len(components)
        return [weight * (index in counted) for index, weight in zip(components, each, strict=True)]

    ends = (0.0, 1.0) if above == below and whom != "rest" else (0.0,)
    return Equation(
        weights(above, {one.compound}), weights(below, members), one.values, None if exact else ends
    )


def _solve(equations: list[Equation], row: int, needed: int) -> Fractions | None:
    known = [vector for equation in equations if (vector := equation.at(row))]
    if len(known) < needed:
        return None
    if needed == 1:
        amounts = [known[0][1], -known[0][0]]
    else:
        (a, b, c), (d, e, f) = known[:2]
        amounts = [b * f - c * e, c * d - a * f, a * e - b * d]
    total = sum(amounts)
    # Two statements of one ratio leave only rounding noise.
    if abs(total) <= _ROUNDING * min(max(map(abs, vector)) for vector in known) ** needed:
        return None
    fractions = [amount / total for amount in amounts]
    if not all(-1e-14 <= x <= 1 + 1e-14 for x in fractions):
        return None
    return tuple(tidy(x) if x > 0 else 0.0 for x in fractions)
