"""What a data block declares: its phases, and its variables and properties with their uncertainties."""

from dataclasses import dataclass, field
from statistics import NormalDist
from typing import NamedTuple

from thermodb.core.phases import Phase
from thermodb.readers.thermoml.compounds import Reference, references_in
from thermodb.readers.thermoml.document import Element, Node, by_content, fault, number_of, text_of
from thermodb.readers.thermoml.terms import Term, term_of
from thermodb.readers.thermoml.vocabulary import ORIGIN_WORDS, PRESENTATIONS

# (element, assessment number): coverage factor
Coverages = dict[tuple[str, str | None], float | None]

_STANDARD = ("nCombStdUncertValue", "nStdUncertValue", "AsymCombStdUncert", "AsymStdUncert")
_EXPANDED = ("nCombExpandUncertValue", "nExpandUncertValue", "AsymCombExpandUncert", "AsymExpandUncert")
# element: its assessment number, coverage factor and level of confidence; the most complete form first
_ASSESSMENTS = {
    "CombinedUncertainty": ("nCombUncertAssessNum", "nCombCoverageFactor", "nCombUncertLevOfConfid"),
    **dict.fromkeys(
        ("PropUncertainty", "VarUncertainty", "ConstrUncertainty"),
        ("nUncertAssessNum", "nCoverageFactor", "nUncertLevOfConfid"),
    ),
}


def coverages(column: Node) -> Coverages:
    """The coverage factors that a property, variable or constraint declares for its values."""
    return {
        (tag, assessment.text(_ASSESSMENTS[tag][0])): _coverage(assessment, tag)
        for tag in _ASSESSMENTS
        if tag in column
        for assessment in column.all(tag)
    }


def _coverage(assessment: Node, tag: str) -> float | None:
    _, factor_tag, level_tag = _ASSESSMENTS[tag]
    factor, level = assessment.number(factor_tag), assessment.number(level_tag)
    if factor is not None and factor >= 0.5:
        return factor
    if level is None or not 50 <= level <= 99.9999:
        return None
    return 2.0 if level == 95 else round(NormalDist().inv_cdf(0.5 + level / 200), 2)


def _width(node: Node, tags: tuple[str, ...]) -> float | None:
    """An uncertainty's size; the larger side of an asymmetric one."""
    for tag in tags:
        if tag in node:
            sides = node.one(tag) if tag.startswith("Asym") else ()
            return (
                max((abs(number_of(side)) for side in sides), default=None)
                if len(sides)
                else node.number(tag)
            )
    return None


def standard_uncertainty(cell: Node, declared: Coverages) -> float | None:
    """None where there is none, and for an expanded one of unknown coverage."""
    for tag, (number, _, _) in _ASSESSMENTS.items():
        for assessment in cell.all(tag):
            width = _width(assessment, _STANDARD)
            if width and width > 0:
                return width
            width = _width(assessment, _EXPANDED)
            coverage = _coverage(assessment, tag) or declared.get((tag, assessment.text(number)))
            if width and width > 0 and coverage:
                return width / coverage
    return None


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
    solvent = [reference for listed in node.all("Solvent") for reference in references_in(listed)]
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
    parts += [text.lower() for phase in node.all("RefPhaseID") for text in phase.texts("eRefPhase")]
    for tag, unit in (("nRefTemp", "K"), ("nRefPressure", "kPa")):
        if (number := node.number(tag)) is not None:
            parts.append(f"{number:.10g} {unit}")
    parts += [f"standard state: {text.lower()}" for text in node.texts("eStandardState")]
    return "; ".join(parts) or None
