"""A published result beside ours."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import pint
from numpy.typing import ArrayLike

import thermodb


@dataclass
class Check:
    """One value or a column of them. `why` is given where the result is known not to reproduce."""

    what: str
    published: ArrayLike
    ours: ArrayLike
    limit: ArrayLike
    why: str | None = None
    at_most: bool = False  # the published figure is an upper bound
    labels: Sequence[str] = ()  # for each value, a pattern such as "B = {} MPa"

    @cached_property
    def _columns(self) -> list[np.ndarray]:
        columns = (
            np.asarray(column, dtype=float).ravel() for column in (self.published, self.ours, self.limit)
        )
        return np.broadcast_arrays(*columns)

    @cached_property
    def misses(self) -> np.ndarray:
        """Each difference divided by its limit."""
        published, ours, limit = self._columns
        return np.round((ours - published if self.at_most else np.abs(ours - published)) / limit, 4)

    @property
    def reproduces(self) -> bool:
        return bool(len(self.misses) and (self.misses <= 1).all())

    @property
    def cells(self) -> list[str]:
        """The count within the limit, and the pair that is furthest apart."""
        worst = int(np.argmax(self.misses))
        published, ours, limit = (float(column[worst]) for column in self._columns)
        default_label = "≤ {}" if self.at_most else "{}"
        printed = (self.labels[worst] if self.labels else default_label).format(f"{published:g}")
        decimals = 1 - int(np.floor(np.log10(limit) + 1e-9))  # to the limit's second digit
        rounded = (f"{round(number, decimals) + 0.0:.7g}" for number in (ours, limit))
        return [self.what, f"{(self.misses <= 1).sum()} of {len(self.misses)}", printed, *rounded]


def at_points(
    db: thermodb.Database, points: pd.DataFrame, property: str | None = None, **options
) -> pd.Series:
    """What `calculate` gives at the states of stored points, by default for their own property."""
    keys = [
        name
        for name in ("property", "component_1", "component_2", "component_3", "component")
        if name in points
    ]
    ours = pd.Series(np.nan, points.index)
    for _, rows in points.groupby(keys, dropna=False):
        first = rows.iloc[0]
        names = first[["component_1", "component_2", "component_3"]].dropna().tolist()
        mixture = {name: rows[f"x_{n}"].to_numpy() for n, name in enumerate(names[:-1], start=1)}
        ours[rows.index] = db.calculate(
            property or first["property"],
            mixture | {names[-1]: None},
            T=rows["T_K"].to_numpy(),
            p=pint.Quantity(rows["p_MPa"].fillna(0.101325).to_numpy(), "MPa"),
            component=first["component"] if pd.notna(first.get("component")) else None,
            **options,
        ).value.m
    return ours


def against_points(
    db: thermodb.Database,
    what: str,
    points: pd.DataFrame,
    limit: ArrayLike,
    why: str | None = None,
    **options,
) -> Check:
    return Check(what, points["value"], at_points(db, points, **options), limit, why)


def refit(what: str, fits: list, why: str | None = None, printed_in: str = "") -> Check:
    """Printed parameters, which must lie within twice the refits' uncertainties."""
    rows = pd.concat([fit.published for fit in fits])
    rows = rows[rows["printed_in"].str.contains(printed_in, regex=False) & rows["published"].notna()]
    labels = [
        f"{row.parameter} = {{}} {'' if row.unit == '1' else row.unit}".strip() for row in rows.itertuples()
    ]
    return Check(what, rows["published"], rows["value"], 2 * rows["uncertainty"], why, labels=labels)


def in_si(parameter_set: thermodb.ParameterSet) -> dict[str, float]:
    return {name: value.to_base_units().m for name, value in parameter_set.values.items()}
