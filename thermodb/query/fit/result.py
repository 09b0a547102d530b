"""What `fit` returns."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from thermodb.core.text import listing, span
from thermodb.engine.engine import Engine
from thermodb.evaluation.fits.task import FittedSet
from thermodb.query.fit import published
from thermodb.query.parameters import ParameterSet, public_set
from thermodb.query.points import to_frame
from thermodb.query.result import with_uncertainty
from thermodb.store.stored import StoredSet

_POINT_COLUMNS = ["property", "x_1", "x_2", "T_K", "p_MPa", "value", "uncertainty", "unit", "source"]


def _label(stored: StoredSet, with_pressure: bool) -> str:
    parts = [span(stored.T_min or 0.0, stored.T_max or 0.0, "K")]
    parts += [f"x{n} = {x:g}" for n, x in enumerate((stored.x or ())[:-1], start=1)]
    return ", ".join(parts + [f"{stored.p_min:g} MPa"] * with_pressure)


def _records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


class Fit:
    """One fit, with a parameter set for each isotherm or composition.

    Where there are several sets, parameters are named like `B[298.15 K, x1 = 0.5]`. `sets` has each as a
    ParameterSet, `sources` the keys of the papers, and `published` each parameter beside the printed one.

    >>> fit = db.fit("tait", "density", "benzene", T="25 °C")
    >>> fit.model, fit.sources
    ('tait', ('kashiwagi1980',))
    """

    def __init__(
        self, engine: Engine, fitted: Sequence[FittedSet], sets: Sequence[StoredSet], notes: Sequence[str]
    ) -> None:
        self._fitted, self._stored = fitted, sets
        isobars = len({_label(stored, False) for stored in sets}) < len(sets)
        self._labels = [_label(stored, isobars) for stored in sets]
        self.model: str = sets[0].model
        self.sets: list[ParameterSet] = [public_set(stored) for stored in sets]
        self.sources: tuple[str, ...] = tuple(
            dict.fromkeys(key for stored in sets for key in stored.conventions["fitted_to"].split(", "))
        )
        pairs = zip(sets, self._labels, strict=True)
        rows = [row for stored, label in pairs for row in published.beside_published(engine, stored, label)]
        self.published: pd.DataFrame = pd.DataFrame(rows, columns=list(published.COLUMNS))
        differing: dict[str, list[str]] = {}
        for row in (row for row in rows if not row["agrees"]):
            differing.setdefault(row["printed_in"], []).append(row["parameter"])
        self.notes: tuple[str, ...] = (
            *notes,
            *(f"{label}: {s.note}" for label, s in zip(self._labels, sets, strict=True) if s.note),
            *(
                f"The refit differs from {where} by over twice its uncertainty in {listing(names)}."
                for where, names in differing.items()
            ),
        )

    def _name(self, name: str, label: str) -> str:
        return name if len(self.sets) == 1 else f"{name}[{label}]"

    def _gathered(self, attribute: str) -> dict[str, Any]:
        pairs = zip(self.sets, self._labels, strict=True)
        return {self._name(n, label): v for one, label in pairs for n, v in getattr(one, attribute).items()}

    @cached_property
    def values(self) -> dict[str, Any]:
        """The parameters by name as pint quantities, held ones included. Pressures are in MPa.

        >>> fit.values["rho0"].m_as("kg/m^3")
        873.8
        """
        return self._gathered("values")

    @cached_property
    def uncertainties(self) -> dict[str, Any]:
        """Standard uncertainties of the fitted parameters, in the units of `values`.

        >>> list(fit.uncertainties)
        ['B', 'C']
        """
        return self._gathered("uncertainties")

    @cached_property
    def sigma(self) -> Any:
        """The unweighted standard deviation of the residuals, in the property's unit.

        With several sets it is the root mean square of theirs. With several properties it is relative.

        >>> fit.sigma.m_as("kg/m^3") < 0.1
        True
        """
        sigmas = [one.reported["sigma"] for one in self.sets]
        return (sum(sigma**2 for sigma in sigmas) / len(sigmas)) ** 0.5

    @cached_property
    def covariance(self) -> pd.DataFrame:
        """Of the fitted parameters, as plain numbers in the units of `values`. Between sets it is NaN.

        >>> list(fit.covariance.columns)
        ['B', 'C']
        """
        entries = {
            (self._name(a, label), self._name(b, label)): value
            for stored, label in zip(self._stored, self._labels, strict=True)
            for pair, value in stored.covariance.items()
            for a, b in (pair, pair[::-1])
        }
        names = list(dict.fromkeys(first for first, _ in entries))
        return pd.DataFrame([[entries.get((a, b), np.nan) for b in names] for a in names], names, names)

    @cached_property
    def residuals(self) -> pd.DataFrame:
        """One row a point, with `calculated`, and `residual` as value minus calculated, in its `unit`.

        >>> bool(fit.residuals["residual"].abs().max() < 0.2)
        True
        """
        frames = []
        for fitted, label in zip(self._fitted, self._labels, strict=True):
            found = [dataset for points in fitted.points for dataset in points.as_datasets()]
            frame = to_frame(found)[_POINT_COLUMNS]
            factors = np.repeat([dataset.to_si for dataset in found], [len(dataset) for dataset in found])
            residual = fitted.residuals / factors
            frames.append(frame.assign(calculated=frame["value"] - residual, residual=residual, set=label))
        return pd.concat(frames, ignore_index=True)

    def to_dict(self) -> dict[str, Any]:
        """Plain numbers, lists and strings, fit for JSON: the sets, residuals, sources and notes.

        >>> fit.to_dict()["sources"]
        ['kashiwagi1980']
        """
        return {
            "model": self.model,
            "sets": [one.to_dict() for one in self.sets],
            "residuals": _records(self.residuals),
            "published": _records(self.published),
            "sources": list(self.sources),
            "notes": list(self.notes),
        }

    def __repr__(self) -> str:
        lines = [f"{self.model} fit of {' + '.join(self.sets[0].components)} ({', '.join(self.sources)})"]
        for stored, label in zip(self._stored, self._labels, strict=True):
            sigma, count = stored.reported["sigma"], stored.reported["points"].value
            lines.append(
                f"{label}: {count:g} points, sigma {sigma.value:.2g}{_unit(sigma.unit)}, {stored.status}"
            )
            lines += [
                f"  {name} = {with_uncertainty(figure.value, figure.uncertainty or 0.0)}{_unit(figure.unit)}"
                for name, figure in stored.values.items()
            ]
        return "\n".join(lines)


def _unit(text: str) -> str:
    return "" if text == "1" else f" {text}"
