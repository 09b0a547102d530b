"""What `fit` returns."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from thermodb.core.notes import Note, NoteKind, Severity, sentences, warnings_among
from thermodb.core.text import listing, span
from thermodb.core.thresholds import T_TOLERANCE, X_TOLERANCE
from thermodb.core.units import parse_unit
from thermodb.engine.engine import Engine
from thermodb.engine.sets import T_range
from thermodb.evaluation.fits.task import FittedSet
from thermodb.query.parameters import ParameterSet, in_order, public_set
from thermodb.query.points import to_frame
from thermodb.query.result import with_uncertainty
from thermodb.query.thresholds import AGREES_WITHIN
from thermodb.store.stored import StoredSet

_POINT_COLUMNS = ["property", "x_1", "x_2", "T_K", "p_MPa", "value", "uncertainty", "unit", "source"]
_PUBLISHED_COLUMNS = [
    "set",
    "parameter",
    "value",
    "uncertainty",
    "published",
    "unit",
    "z",
    "agrees",
    "printed_in",
]
_OF_SET = NoteKind("set_note", Severity.INFO, "{label}: {text}")
_NOT_VALIDATED = {
    status: NoteKind(f"{status}_fit", severity, f"{{label}}: The set is {status}. {{reason}}")
    for status, severity in (
        ("unchecked", Severity.WARNING),
        ("suspect", Severity.SUSPECT),
        ("rejected", Severity.SUSPECT),
    )
}
_DIFFERS = NoteKind(
    "differs_from_printed",
    Severity.INFO,
    "The refit differs from {printed} by over twice its uncertainty in {names}.",
)


def _label(stored: StoredSet, with_pressure: bool) -> str:
    parts = [span(stored.T_min or 0.0, stored.T_max or 0.0, "K")]
    parts += [f"x{n} = {x:g}" for n, x in enumerate((stored.x or ())[:-1], start=1)]
    return ", ".join([*parts, f"{stored.p_min:g} MPa"] if with_pressure else parts)


def _printed_counterparts(engine: Engine, refit: StoredSet) -> Iterator[StoredSet]:
    (low, high), compounds = T_range(refit), set(refit.compounds)
    for stored in engine.catalog.parameter_sets:
        alike = stored.model == refit.model and stored.property in (None, refit.property) and not stored.refit
        if not alike or stored.present != refit.present or not compounds <= set(stored.compounds):
            continue
        if T_range(stored)[0] - T_TOLERANCE <= high and low <= T_range(stored)[1] + T_TOLERANCE:
            ordered = in_order(engine, stored, refit.compounds)
            if all(abs(a - b) <= X_TOLERANCE for a, b in zip(ordered.x or (), refit.x or (), strict=False)):
                yield ordered


def _beside_published(engine: Engine, refit: StoredSet, label: str) -> Iterator[dict[str, Any]]:
    """One row for each fitted parameter of each printed set. `z` is in the refit's uncertainties."""
    for printed in _printed_counterparts(engine, refit):
        where = f"{printed.label} ({printed.variant})" if printed.variant else printed.label
        for name, figure in refit.values.items():
            if figure.uncertainty:
                theirs = parse_unit(figure.unit).from_si(printed.si.get(name, math.nan))
                z = (figure.value - theirs) / figure.uncertainty
                cells = (label, name, figure.value, figure.uncertainty, theirs, figure.unit, z)
                yield dict(zip(_PUBLISHED_COLUMNS, (*cells, abs(z) <= AGREES_WITHIN, where), strict=True))


def _remarks(
    labelled: Sequence[tuple[StoredSet, str]], published: Sequence[dict[str, Any]]
) -> Iterator[Note]:
    for stored, label in labelled:
        if stored.note:
            yield _OF_SET(label=label, text=stored.note)
        if stored.status != "validated":
            yield _NOT_VALIDATED[stored.status](label=label, reason=stored.status_reason or "")
    differing = defaultdict(list)
    for row in published:
        if not row["agrees"]:
            differing[row["printed_in"]].append(row["parameter"])
    yield from (_DIFFERS(printed=where, names=listing(names)) for where, names in differing.items())


def _records(frame: pd.DataFrame) -> list[dict[Any, Any]]:
    return frame.astype(object).where(frame.notna(), None).to_dict("records")


class Fit:
    """One fit, with a parameter set for each isotherm or composition.

    Where there are several sets, parameters are named like `B[298.15 K, x1 = 0.5]`. `sets` has each as a
    ParameterSet, `sources` the keys of the papers, and `published` each parameter beside the printed one.
    `warnings` are the `notes` that must not be missed: points left out, and sets that are not validated.

    >>> fit = db.fit("tait", "density", "benzene", T="25 °C")
    >>> fit.model, fit.sources
    ('tait', ('kashiwagi1980',))
    """

    def __init__(self, engine: Engine, fitted: Sequence[FittedSet], notes: Sequence[Note]) -> None:
        sets = [fit.stored for fit in fitted]
        self._fitted, self._stored = fitted, sets
        isobars = len({_label(stored, False) for stored in sets}) < len(sets)
        self._labels = [_label(stored, isobars) for stored in sets]
        self.model: str = sets[0].model
        self.sets: list[ParameterSet] = [public_set(stored) for stored in sets]
        self.sources: tuple[str, ...] = tuple(
            dict.fromkeys(key for stored in sets for key in stored.conventions["fitted_to"].split(", "))
        )
        labelled = list(zip(sets, self._labels, strict=True))
        rows = [row for stored, label in labelled for row in _beside_published(engine, stored, label)]
        self.published: pd.DataFrame = pd.DataFrame(rows, columns=_PUBLISHED_COLUMNS)
        notes = [*notes, *_remarks(labelled, rows)]
        self.notes: tuple[str, ...] = sentences(notes)
        self.warnings: tuple[str, ...] = sentences(warnings_among(notes))

    def _name(self, name: str, label: str) -> str:
        return name if len(self.sets) == 1 else f"{name}[{label}]"

    def _gathered(self, attribute: str) -> dict[str, Any]:
        return {
            self._name(name, label): value
            for public, label in zip(self.sets, self._labels, strict=True)
            for name, value in getattr(public, attribute).items()
        }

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
        sigmas = [public.reported["sigma"] for public in self.sets]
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
            datasets = [dataset for points in fitted.points for dataset in points.as_datasets()]
            frame = to_frame(datasets)[_POINT_COLUMNS]
            factors = np.repeat(
                [dataset.to_si for dataset in datasets], [len(dataset) for dataset in datasets]
            )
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
            "sets": [public.to_dict() for public in self.sets],
            "residuals": _records(self.residuals),
            "published": _records(self.published),
            "sources": list(self.sources),
            "notes": list(self.notes),
            "warnings": list(self.warnings),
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
