"""What a data block declares: its phases, and a column for each variable, constraint and property."""

from dataclasses import dataclass, field
from typing import NamedTuple

from thermodb.core.phases import Phase
from thermodb.readers.thermoml.compounds import Reference, references_in
from thermodb.readers.thermoml.document import Element, Node, by_content, fault, number_of, text_of
from thermodb.readers.thermoml.terms import Term, term_of
from thermodb.readers.thermoml.uncertainty import Coverages, coverages, standard_uncertainty
from thermodb.readers.thermoml.vocabulary import ORIGIN_WORDS, PRESENTATIONS


class Heading(NamedTuple):
    """A column's declaration, with compounds as the file refers to them."""

    term: Term
    unit: str
    factor: float
    compound: Reference | None
    phase: tuple[str, Reference | None] | None
    solvent: list[Reference]
    coverages: Coverages
    number: str = ""
    constant: tuple[float, float | None] | None = None  # a constraint's value and uncertainty
    suffix: str = ""  # what a presentation other than the direct one adds to a property's name
    method: str | None = None
    origin: str = "measured"
    reference_state: str | None = None


@dataclass(eq=False, slots=True)
class Series:
    """A column, with one entry a row."""

    heading: Heading
    name: str
    compound: int | None
    phase: Phase | None
    solvent: list[int]
    basis: str | None  # for a composition, its key in BASES
    values: list[float | None] = field(default_factory=list)
    uncertainties: list[float | None] = field(default_factory=list)
    limits: dict[int, tuple[str, float]] = field(default_factory=dict)  # row: (suffix of the name, bound)
    notes: dict[int, str] = field(default_factory=dict)


def _reference(node: Node) -> Reference | None:
    """`references_in` puts the file's own numbers first."""
    return next(iter(references_in(node)), None)


@by_content
def read_component(node: Node) -> Reference:
    reference = _reference(node)
    if reference is None:
        raise fault(node.element, "a component names no compound")
    return reference


@by_content
def read_phase(node: Node) -> tuple[str, Reference | None]:
    name = node.text("ePhase", "ePropPhase", "eVarPhase", "eConstraintPhase", "sPhaseDescription")
    name = (name or "unknown").lower()
    return "fluid" if name.startswith("fluid (") else name, _reference(node)


def _heading(node: Node, label: Element, owner: Node, phase_tag: str) -> Heading:
    term = term_of(text_of(label))
    phase = read_phase(node.children[phase_tag][0]) if phase_tag in node else None
    solvent = [reference for one in node.all("Solvent") for reference in references_in(one)]
    return Heading(term, term.unit, term.factor, _reference(owner), phase, solvent, coverages(node))


@by_content
def read_variable(node: Node) -> Heading:
    owner = node.child("VariableID")
    heading = _heading(node, owner.child("VariableType").only_child(), owner, "VarPhaseID")
    return heading._replace(number=text_of(node.required("nVarNumber")))


@by_content
def read_constraint(node: Node) -> Heading:
    owner = node.child("ConstraintID")
    heading = _heading(node, owner.child("ConstraintType").only_child(), owner, "ConstraintPhaseID")
    value = number_of(node.required("nConstraintValue"))
    return heading._replace(constant=(value, standard_uncertainty(node, heading.coverages)))


@by_content
def read_property(node: Node) -> Heading:
    owner = node.child("Property-MethodID")
    groups = owner.child("PropertyGroup")
    kinds = groups.children.keys() - {"RegNum"}  # some of NIST's files have a stray one
    if len(kinds) != 1:
        raise fault(groups.element, "<PropertyGroup> must hold exactly one property")
    group = groups.child(kinds.pop())
    heading = _heading(node, group.required("ePropName"), owner, "PropPhaseID")
    presentation = text_of(node.required("ePresentation"))
    if presentation not in PRESENTATIONS:
        raise fault(node.element, f"{presentation[:100]!r} is not a presentation of ThermoML")
    suffix, unit_cancels = PRESENTATIONS[presentation]
    method, origin = _method(group)
    return heading._replace(
        unit="1" if unit_cancels else heading.unit,
        factor=1.0 if unit_cancels else heading.factor,
        number=text_of(node.required("nPropNumber")),
        suffix=suffix,
        method=method,
        origin=origin,
        reference_state=_reference_state(node),
    )


def _method(group: Node) -> tuple[str | None, str]:
    """The method and the origin of the values."""
    if "Prediction" in group:
        words = group.child("Prediction").texts("ePredictionType", "sPredictionMethodName")
        return ": ".join(["Prediction", *words]), "predicted"
    if "CriticalEvaluation" in group:
        return "Critical evaluation", "derived"
    method = group.text("eMethodName", "sMethodName")
    parts = (method or "").split("; ")
    for origin, phrase in ORIGIN_WORDS.items():
        if phrase in parts:
            return "; ".join(part for part in parts if part != phrase) or None, origin
    return method, "measured"


def _reference_state(node: Node) -> str | None:
    parts = node.texts("eRefStateType")
    parts += [text.lower() for one in node.all("RefPhaseID") for text in one.texts("eRefPhase")]
    for tag, unit in (("nRefTemp", "K"), ("nRefPressure", "kPa")):
        if (number := node.number(tag)) is not None:
            parts.append(f"{number:.10g} {unit}")
    parts += [f"standard state: {text.lower()}" for text in node.texts("eStandardState")]
    return "; ".join(parts) or None
