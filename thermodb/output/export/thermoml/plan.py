"""A dataset in ThermoML's terms, or the reason why it cannot be written."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask
from thermodb.core.errors import UnitError
from thermodb.core.phases import phase_named
from thermodb.core.records import Compound
from thermodb.core.text import counted, listing
from thermodb.core.units import parse_unit, unit_like
from thermodb.output.export.thermoml.phases import (
    PhaseID,
    Reference,
    UnwritableError,
    phase_label,
    phases_of,
    reference_of,
)
from thermodb.readers.thermoml.composition import basis_of
from thermodb.readers.thermoml.terms import Term, property_terms, variable_term
from thermodb.readers.thermoml.vocabulary import IMPLIED_CONDITIONS, PRESENTATIONS
from thermodb.store.stored import StoredCondition, StoredDataset

_ROUNDING = 2.001e-3  # how far from 1 the import lets fractions sum
_DECIMALS = 13


class Meaning(NamedTuple):
    """What the name of a stored property says."""

    terms: list[Term]  # two where a condition tells them apart, the implied one first
    presentation: str
    unit_cancels: bool
    limit: str | None  # `upper` or `lower`, where the values are bounds


class Variable(NamedTuple):
    """A column of the state. Values and uncertainty are in ThermoML's unit once divided by `factor`."""

    term: Term
    values: Array
    factor: float
    phase: str
    compound: Compound | None
    uncertainty: float | None
    derived: bool = False  # a mole fraction of the property's own phase, which the source may not print


@dataclass(frozen=True)
class Block:
    """One property with its state: a PureOrMixtureData block, or a part of one that holds tie lines."""

    series: StoredDataset
    components: tuple[Compound, ...]
    term: Term
    factor: float
    meaning: Meaning
    phases: list[PhaseID]  # the property's own comes first
    reference: Reference
    variables: list[Variable]
    doubt: str | None  # `suspect` or `rejected`, where all its points are


class Omissions:
    """Counts the points that a document leaves out, or holds without their status."""

    def __init__(self, include_suspect: bool) -> None:
        self.include_suspect = include_suspect
        self.reasons: defaultdict[str, Counter[str]] = defaultdict(Counter)
        self.doubtful = 0

    def add(self, reason: str, what: str, points: int) -> None:
        self.reasons[reason][what] += points

    def sentences(self) -> list[str]:
        sentences = [
            f"Left out {counted(counts.total(), 'point')} {reason}: "
            f"{listing((f'{what} ({n})' for what, n in counts.items()), 40)}."
            for reason, counts in self.reasons.items()
        ]
        if self.doubtful:
            sentences.append(
                f"Wrote {counted(self.doubtful, 'point')} with the status suspect or rejected. ThermoML has "
                "no status, so only their method's name says so, and a reader may take them for sound."
            )
        return sentences


def blocks_of(series: StoredDataset, omissions: Omissions) -> list[Block]:
    """Doubtful points get blocks of their own, as do those with another label."""
    if series.origin == "quoted":
        reason = "quoted from other works, since ThermoML credits every value to the document's one citation"
        omissions.add(reason, series.source.key, len(series))
        return []
    groups: dict[str | None, Mask] = {None: series.sound, "rejected": series.statuses == "rejected"}
    suspect: Mask = series.statuses == "suspect"
    if omissions.include_suspect:
        groups["suspect"] = suspect
    try:
        meaning = _meaning(series.property)
        blocks = [
            _block(series.take(rows & labelled), term, meaning, doubt)
            for doubt, rows in groups.items()
            for term, labelled in _labels(series, meaning.terms)
            if (rows & labelled).any()
        ]
    except UnwritableError as error:
        omissions.add(f"whose {error.kind} ThermoML has no name for", error.name, len(series))
        return []
    if suspect.any() and not omissions.include_suspect:
        reason = "with the status suspect, which ThermoML cannot state (include_suspect writes them)"
        omissions.add(reason, series.source.key, int(suspect.sum()))
    omissions.doubtful += sum(len(block.series) for block in blocks if block.doubt)
    return blocks


@lru_cache(maxsize=512)
def _meaning(name: str) -> Meaning:
    """The reverse of the import's naming, such as `density_ratio_upper_limit`."""
    presentations = {suffix: (label, cancels) for label, (suffix, cancels) in PRESENTATIONS.items()}
    plain = re.sub("_(upper|lower)_limit$", "", name)
    limit = None if plain == name else name.split("_")[-2]
    # The empty suffix comes first, since `mass_ratio` is a property of its own.
    for suffix, (presentation, cancels) in presentations.items():
        base = plain.removesuffix(suffix)
        plain = base.removesuffix("_at_unknown_wavelength")
        if terms := property_terms(plain):
            return Meaning(terms if plain == base else terms[1:], presentation, cancels, limit)
    raise UnwritableError("property", name)


def _labels(series: StoredDataset, terms: list[Term]) -> list[tuple[Term, Mask]]:
    """The rows of each label, such as the D line's index and that of other wavelengths."""
    if len(terms) == 1:
        return [(terms[0], np.ones(len(series), dtype=bool))]
    name, _, implied = IMPLIED_CONDITIONS[terms[0].label]
    values = series.condition(name)
    # A refractive index without a wavelength is the D line's; a permittivity need not be the static one.
    rows = (values == implied) | (np.isnan(values) & (name == "wavelength"))
    return [(terms[0], rows), (terms[1], ~rows)]


def _block(series: StoredDataset, term: Term, meaning: Meaning, doubt: str | None) -> Block:
    # A pure end is written with its whole system, to which its conditions and subject refer.
    components = tuple(dict.fromkeys((*series.compounds, *series.system)))
    phases = phases_of(series)
    conditions = [
        condition
        for condition in series.conditions
        if not (np.isnan(condition.values).all() or _is_implied(condition, term))
    ]
    own = phases[0].label
    variables = [
        _variable("temperature", "K", series.T_K, own, None, series.u_T),
        _variable("pressure", "MPa", series.p_MPa, own, None, series.u_p),
        *_mole_fractions(series, components, own),
        *(
            _variable(
                condition.name,
                condition.unit,
                condition.values,
                _phase_of(condition, own),
                condition.compound,
                None,
            )
            for condition in conditions
        ),
    ]
    variables = [variable for variable in variables if not np.isnan(variable.values).all()]
    factor = 1.0 if meaning.unit_cancels else _factor(term, series.unit)
    return Block(series, components, term, factor, meaning, phases, reference_of(series), variables, doubt)


def _is_implied(condition: StoredCondition, term: Term) -> bool:
    name, _, value = IMPLIED_CONDITIONS.get(term.label, (None, None, None))
    return condition.name == name and bool(np.all((condition.values == value) | np.isnan(condition.values)))


def _phase_of(condition: StoredCondition, own: str) -> str:
    return own if condition.phase is None else phase_label(phase_named(condition.phase))


def _mole_fractions(series: StoredDataset, components: tuple[Compound, ...], phase: str) -> list[Variable]:
    """All mole fractions but one, less those that a condition or the property itself states."""
    stated = {
        condition.compound
        for condition in series.conditions
        if condition.name == "mole_fraction" and condition.phase in (None, series.phase)
    }
    sums = _printed_sums(series)
    if sums is not None:
        stated.add(series.subject)
    missing = [compound for compound in components if compound not in stated]
    if sums is None or (sums == 1).all():
        missing, x = missing[:-1], _within_one(series.x)
    else:  # no fraction is the others' remainder, so all are written as they were printed
        x = (series.x * sums[:, None]).round(_DECIMALS)
    absent = np.where(np.isnan(x[:, 0]), np.nan, 0.0)
    columns = dict.fromkeys(components, absent) | dict(zip(series.compounds, x.T, strict=True))
    variables = (
        _variable("mole_fraction", "1", columns[compound], phase, compound, series.u_x)
        for compound in missing
    )
    return [variable._replace(derived=True) for variable in variables]


def _within_one(x: Array) -> Array:
    """Rounding may leave a sum just above 1, which would make an absent compound's remainder negative."""
    x, excess = x.copy(), x.sum(axis=1) - 1
    rows = np.flatnonzero(excess.round(14) > 0)
    x[rows, x[rows].argmax(axis=1)] -= excess[rows]
    return x


def _printed_sums(series: StoredDataset) -> Array | None:
    """Where the values are the subject's mole fraction in this phase, as a solubility is: what each row's
    fractions summed to before the import scaled them to 1."""
    if basis_of(series.property) != "mole_fraction" or series.subject not in series.compounds:
        return None
    own = series.x[:, series.compounds.index(series.subject)]
    same = (own == series.values) | np.isnan(own)
    with np.errstate(divide="ignore", invalid="ignore"):
        sums = np.where(same, 1.0, series.values / own)
    return sums if np.all(np.abs(sums - 1) <= _ROUNDING) else None


def _variable(
    name: str, unit: str, values: Array, phase: str, compound: Compound | None, uncertainty: float | None
) -> Variable:
    term = variable_term(name)
    if term is None:
        raise UnwritableError("condition", name)
    return Variable(term, values, _factor(term, unit), phase, compound, uncertainty)


def _factor(term: Term, unit: str) -> float:
    """ThermoML's unit in units of `unit`."""
    if unit == term.unit:
        return term.factor
    try:
        stored = unit_like(unit, term.unit, term.name)
    except UnitError:
        stored = None
    if stored is None or stored.offset:
        raise UnwritableError("unit", f"{term.name} in {unit}")
    return term.factor * parse_unit(term.unit).factor / stored.factor
