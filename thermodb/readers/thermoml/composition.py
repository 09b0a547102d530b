"""Mole fractions from compositions on any basis that needs no density.

Each basis is a ratio of two sums of amounts or masses, so each stated value is one linear equation
in the amounts. One equation fixes a binary, and two a ternary.
"""

from collections.abc import Sequence
from typing import NamedTuple

from thermodb.core.properties import BASES
from thermodb.core.records import Column
from thermodb.core.units import tidy
from thermodb.readers.thermoml.columns import Series

Fractions = tuple[float, ...]
Vector = list[float]


class Equation(NamedTuple):
    """Σ (above − value × below) × amount = 0, over the components."""

    above: Vector
    below: Vector
    values: Column
    only_at: tuple[float, ...] | None  # the values for which it holds without a density or molar mass

    def at(self, value: float | None) -> Vector | None:
        if value is None or (self.only_at is not None and value not in self.only_at):
            return None
        return [a - value * b for a, b in zip(self.above, self.below, strict=True)]


def basis_of(name: str) -> str | None:
    """The basis of a composition. At an azeotrope or a consolute point, all phases have the same one."""
    basis = name.removeprefix("azeotropic_").removeprefix("upper_consolute_").removeprefix("lower_consolute_")
    return basis if basis in BASES else None


def mole_fractions(
    statements: list[Series], components: tuple[int, ...], masses: Sequence[float | None], solvent: list[int]
) -> list[Fractions | None] | None:
    """Each row's mole fractions, from the compositions stated for one phase. None if no row has any."""
    needed = len(components) - 1
    direct = {
        statement.compound: statement
        for statement in reversed(statements)
        if statement.basis == "mole_fraction"
    }
    rows: list[Fractions | None]
    if len(direct) >= needed and all(None not in statement.values for statement in direct.values()):
        rows = _completed([direct[index].values if index in direct else None for index in components])
    else:
        equations = _equations(statements, components, masses, solvent)
        if len(equations) < needed:
            return None
        stated = list(zip(*(equation.values for equation in equations), strict=True))
        solved = {values: _solve(equations, values, needed) for values in set(stated)}
        rows = [solved[values] for values in stated]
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
    statement: Series, statements: list[Series], components: tuple[int, ...], solvent: list[int]
) -> set[int]:
    """The compounds below the line, or none where the file leaves that open."""
    whom = BASES[statement.basis or ""][2]
    if whom == "all":
        return set(components)
    members = set(statement.solvent or solvent)
    if not members:
        solutes = {other.compound for other in statements if not other.name.startswith("solvent_")}
        members = set(components) - solutes
        if statement.name.startswith("solvent_") and not solutes:
            return set()
    if statement.name.startswith("solvent_") and (statement.compound not in members or len(members) < 2):
        # Some files list only the solvent's main component.
        members = (
            members | {statement.compound} if statement.compound is not None and len(members) == 1 else set()
        )
    members -= {statement.compound} if whom == "rest" else set()
    return members if members <= set(components) else set()


def _equations(
    statements: list[Series], components: tuple[int, ...], masses: Sequence[float | None], solvent: list[int]
) -> list[Equation]:
    """One compound's share on two bases is one fact: solving both would only magnify their rounding."""
    best: dict[tuple[int | None, bool], Equation] = {}
    for statement in statements:
        equation = _equation(statement, statements, components, masses, solvent)
        share = (statement.compound, statement.name.startswith("solvent_"))
        if equation and (share not in best or best[share].only_at):
            best[share] = equation
    return list(best.values())


def _equation(
    statement: Series,
    statements: list[Series],
    components: tuple[int, ...],
    masses: Sequence[float | None],
    solvent: list[int],
) -> Equation | None:
    above, below, whom = BASES[statement.basis or ""]
    members = _members(statement, statements, components, solvent)
    if not members - {statement.compound}:
        return None
    exact = below != "volume" and (above == below == "amount" or all(masses))
    kilograms = [(mass or 0) / 1000 for mass in masses]

    def weights(kind: str, counted: set[int] | set[int | None]) -> Vector:
        sizes = kilograms if exact and kind == "mass" else [1.0] * len(components)
        return [weight if index in counted else 0.0 for index, weight in zip(components, sizes, strict=True)]

    ends = (0.0, 1.0) if above == below and whom != "rest" else (0.0,)
    return Equation(
        weights(above, {statement.compound}),
        weights(below, members),
        statement.values,
        None if exact else ends,
    )


def _solve(equations: list[Equation], values: tuple[float | None, ...], needed: int) -> Fractions | None:
    vectors = [
        vector for equation, value in zip(equations, values, strict=True) if (vector := equation.at(value))
    ]
    if len(vectors) < needed:
        return None
    if needed == 1:
        amounts = [vectors[0][1], -vectors[0][0]]
    else:
        (a, b, c), (d, e, f) = vectors[:2]
        amounts = [b * f - c * e, c * d - a * f, a * e - b * d]
    total = sum(amounts)
    if abs(total) < 1e-13:  # two statements of one ratio leave only rounding noise
        return None
    fractions = [amount / total for amount in amounts]
    if not min(fractions) > -1e-14:
        return None
    return tuple([min(tidy(x), 1.0) if x > 0 else 0.0 for x in fractions])
