"""A pair's parameters: rewritten for a program that has other terms in T, and with where they come from."""

import csv
import io
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from thermodb import __version__
from thermodb.core import records
from thermodb.core.arrays import Array
from thermodb.core.records import Compound, Source
from thermodb.core.text import span
from thermodb.engine.sets import T_range
from thermodb.evaluation.fits.theories import fit_linear
from thermodb.models.activity.liquid import ActivityModel, ln_gamma
from thermodb.models.activity.vapor import IDEAL
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.output.export.job import system_of
from thermodb.output.export.tables import as_text
from thermodb.store.stored import StoredSet

ONE, INVERSE, LOGARITHM, LINEAR = "1", "1/T", "ln T", "T"
OWN_TERMS = (ONE, INVERSE, LOGARITHM)  # in the order of `ActivityModel.terms`
_FUNCTIONS: dict[str, Callable[[Array], Array]] = {
    ONE: np.ones_like,
    INVERSE: np.reciprocal,
    LOGARITHM: np.log,
    LINEAR: np.positive,
}
_NODES = 41

Cell = str | float | None


@dataclass(frozen=True)
class Pair:
    """`terms` has the coefficients of E_12 and E_21 for each function of T that is in use."""

    stored: StoredSet
    terms: Mapping[str, tuple[float, float]]
    T_range: tuple[float, float]
    error: float = 0.0  # the largest relative change of an activity coefficient that rewriting has made

    @classmethod
    def of(cls, stored: StoredSet) -> "Pair":
        letters = ACTIVITY_MODELS[stored.model].terms
        both = ((stored.si.get(f"{letter}12", 0.0), stored.si.get(f"{letter}21", 0.0)) for letter in letters)
        terms = {term: values for term, values in zip(OWN_TERMS, both, strict=True) if any(values)}
        return cls(stored, terms, T_range(stored))

    @cached_property
    def activity(self) -> ActivityModel:
        return ACTIVITY_MODELS[self.stored.model]

    def term(self, name: str, factor: float = 1.0) -> tuple[float, float]:
        first, second = self.terms.get(name, (0.0, 0.0))
        return first * factor + 0.0, second * factor + 0.0

    def constant(self, letter: str, place: int) -> float:
        """Such as r of the first component, at place 0."""
        return self.stored.si[f"{letter}{place + 1}"]

    def with_terms(self, names: Sequence[str], window: tuple[float, float] | None) -> "Pair":
        """As it is if these terms hold it. Otherwise they are fitted to it over its range, or the window."""
        if self.terms.keys() <= set(names):
            return self
        low, high = np.clip(window or self.T_range, *self.T_range).tolist()
        T = np.linspace(low, high, _NODES)
        basis = np.column_stack([_FUNCTIONS[name](T) for name in names])
        coefficients = fit_linear(basis, self._interactions(T))
        terms = {
            name: (first, second) for name, (first, second) in zip(names, coefficients.tolist(), strict=True)
        }
        rewritten = replace(self, terms=terms, T_range=(low, high))
        change = np.abs(rewritten._ln_gamma(T) - self._ln_gamma(T)).max()
        return replace(rewritten, error=float(np.expm1(change)))

    def _interactions(self, T: Array) -> Array:
        functions = np.column_stack([_FUNCTIONS[name](T) for name in self.terms])
        return np.asarray(functions @ np.array(list(self.terms.values())))

    def _ln_gamma(self, T: Array) -> Array:
        E, x = self._interactions(T), np.linspace(0.0, 1.0, _NODES)[:, None]
        gibbs = self.activity.gibbs(self.activity.binary(self.stored.si), {(0, 1): E[:, 0], (1, 0): E[:, 1]})
        return ln_gamma(gibbs, [x, 1.0 - x])

    def caveats(self) -> list[str]:
        """What a user of these numbers must know, as sentences."""
        stored, sentences = self.stored, []
        name = f"The {stored.model} set of {system_of(stored)}"
        if stored.saved:
            sentences.append(f"{name} is your saved fit to {stored.conventions['fitted_to']}.")
        if stored.status != "validated":
            sentences.append(f"{name} is {stored.status}. {stored.status_reason or ''}".strip())
        if (vapor := stored.conventions.get("vapor", IDEAL)) != IDEAL:
            sentences.append(f"{name} was fitted with a {vapor} vapour, so do not use it with an ideal gas.")
        if self.error:
            sentences.append(
                f"{name} is rewritten with the terms {', '.join(self.terms)} for {span(*self.T_range, 'K')}. "
                f"That changes an activity coefficient by at most {100 * self.error:.2g} %."
            )
        return sentences


def compounds_of(pairs: Sequence[Pair]) -> list[Compound]:
    """In the order in which the pairs name them."""
    return list({compound.id: compound for pair in pairs for compound in pair.stored.compounds}.values())


def matrix(
    pairs: Sequence[Pair], compounds: Sequence[Compound], values: Callable[[Pair], tuple[float, float]]
) -> list[list[float]]:
    """Row i and column j hold the value for ij; the diagonal is zero."""
    ids = [compound.id for compound in compounds]
    entries = [[0.0] * len(ids) for _ in ids]
    for pair in pairs:
        i, j = (ids.index(compound.id) for compound in pair.stored.compounds)
        entries[i][j], entries[j][i] = values(pair)
    return entries


def constants(pairs: Sequence[Pair], compounds: Sequence[Compound], letter: str) -> list[float]:
    """One a compound, such as r."""
    by_id = {
        compound.id: pair.constant(letter, n)
        for pair in pairs
        for n, compound in enumerate(pair.stored.compounds)
    }
    return [by_id[compound.id] for compound in compounds]


def references(papers: Iterable[Source]) -> list[str]:
    return [f"doi:{paper.doi}" if paper.doi else paper.citation for paper in papers]


def credit(papers: Sequence[Source]) -> str:
    return " ".join(filter(None, (f"Fitted by thermodb {__version__}.", records.credit(papers))))


def provenance(pair: Pair) -> dict[str, Cell]:
    stored = pair.stored
    spread = stored.reported.get("spread")
    return {
        "status": stored.status,
        "vapor": stored.conventions.get("vapor"),
        "x1_ranges": "; ".join(f"{a:.3g} to {b:.3g}" for a, b in stored.region.x) if stored.region else None,
        "relative_uncertainty_of_p": float(f"{spread.si:.2g}") if spread else None,
        "remarks": " ".join(pair.caveats()),
        "sources": "; ".join(references(stored.fitted_to)),
        "credit": credit(stored.fitted_to),
    }


def as_csv(rows: Sequence[Mapping[str, Cell]], above: Sequence[str] = ()) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([*([line] for line in above), list(rows[0])])
    for row in rows:
        writer.writerow(as_text(" ".join(c.split())) if isinstance(c, str) else c for c in row.values())
    return text.getvalue().encode()
