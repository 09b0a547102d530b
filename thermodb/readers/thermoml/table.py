"""One PureOrMixtureData block as columns, in thermodb's units and before any interpretation."""

from dataclasses import dataclass, field
from statistics import NormalDist
from typing import NamedTuple

from thermodb.readers.thermoml.compounds import Compounds
from thermodb.readers.thermoml.document import Element, Node, fault, local_name, number_of, text_of
from thermodb.readers.thermoml.terms import Term, term_of
from thermodb.readers.thermoml.vocabulary import PRESENTATIONS
from thermodb.units import tidy

MAX_COLUMNS = 32  # variables, constraints and properties of one block

_BLOCK_PARTS = frozenset(
    "nPureOrMixtureDataNumber Component AuxiliarySubstance eExpPurpose sCompiler sContributor "  # noqa: SIM905
    "dateDateAdded Property PhaseID Constraint Variable NumValues Equation".split()
)
_LIMITS = {"nPropUpperLimitValue": "_upper_limit", "nPropLowerLimitValue": "_lower_limit"}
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


class Phase(NamedTuple):
    name: str
    compound: int | None = None  # the one that a pure phase, such as a crystal, consists of


@dataclass
class Series:
    """A variable, a constraint or a property, with one entry a row."""

    term: Term
    compound: int | None
    phase: Phase | None
    solvent: list[int]
    node: Node
    values: list[float | None] = field(default_factory=list)
    uncertainties: list[float | None] = field(default_factory=list)
    coverage: dict[tuple[str, str | None], float | None] = field(default_factory=dict)
    # Of properties only:
    suffix: str = ""
    unitless: bool = False
    limits: dict[int, tuple[str, float]] = field(default_factory=dict)
    notes: dict[int, str] = field(default_factory=dict)

    @property
    def unit(self) -> str:
        return "1" if self.unitless else self.term.unit

    @property
    def factor(self) -> float:
        return 1.0 if self.unitless else self.term.factor


@dataclass
class Table:
    components: tuple[int, ...]
    phases: list[Phase]
    variables: list[Series]  # with the constraints
    properties: list[Series]
    length: int


def read_table(block: Node, compounds: Compounds) -> Table:
    block.allow(_BLOCK_PARTS)
    components = tuple(index for node in block.all("Component") for index in compounds.named_in(node))
    if not components or len(set(components)) != len(block.children["Component"]):
        raise fault(block.element, "a data block must name each of its components once")
    if sum(len(block.children.get(tag, ())) for tag in ("Property", "Variable", "Constraint")) > MAX_COLUMNS:
        raise fault(block.element, f"a data block has more than the limit of {MAX_COLUMNS} columns")
    rows = block.children.get("NumValues", [])
    variables = _numbered([_variable(node, compounds) for node in block.all("Variable")], "nVarNumber")
    properties = _numbered([_property(node, compounds) for node in block.all("Property")], "nPropNumber")
    constraints = [_constraint(node, compounds, len(rows)) for node in block.all("Constraint")]
    for series in (*variables.values(), *properties.values()):
        series.values, series.uncertainties = [None] * len(rows), [None] * len(rows)
    _read_rows(rows, variables, properties)
    for series in (*variables.values(), *properties.values(), *constraints):
        if series.compound is not None and series.compound not in compounds_of(block, components, compounds):
            raise fault(series.node.element, f"its compound is not a component ({series.term.label})")
        if (factor := series.factor) != 1:
            series.values = [None if value is None else tidy(value * factor) for value in series.values]
            series.uncertainties = [u and tidy(u * factor) for u in series.uncertainties]
    phases = [_phase(node, "ePhase", compounds) for node in block.all("PhaseID")]
    return Table(components, phases, [*variables.values(), *constraints], [*properties.values()], len(rows))


def compounds_of(block: Node, components: tuple[int, ...], compounds: Compounds) -> tuple[int, ...]:
    """The components, and substances beside them such as a buffer."""
    return (*components, *(i for node in block.all("AuxiliarySubstance") for i in compounds.named_in(node)))


def _numbered(columns: list[Series], tag: str) -> dict[str, Series]:
    numbered: dict[str, Series] = {}
    for series in columns:
        number = text_of(series.node.required(tag))
        if numbered.setdefault(number, series) is not series:
            raise fault(series.node.element, f"<{tag}> {number[:20]} is used twice")
    return numbered


def _phase(node: Node, tag: str, compounds: Compounds) -> Phase:
    name = (node.text(tag, "sPhaseDescription") or "unknown").lower()
    return Phase("fluid" if name.startswith("fluid (") else name, compounds.one_in(node))


def _series(node: Node, label: Element, owner: Node, phase: str, compounds: Compounds) -> Series:
    phases = [_phase(one, f"e{phase}", compounds) for one in node.all(f"{phase}ID")]
    solvent = [index for one in node.all("Solvent") for index in compounds.named_in(one)]
    series = Series(term_of(text_of(label)), compounds.one_in(owner), next(iter(phases), None), solvent, node)
    for tag, (number, _, _) in _ASSESSMENTS.items():
        for assessment in node.all(tag):
            series.coverage[tag, assessment.text(number)] = _coverage(assessment, tag)
    return series


def _variable(node: Node, compounds: Compounds) -> Series:
    owner = node.child("VariableID")
    return _series(node, owner.child("VariableType").only_child(), owner, "VarPhase", compounds)


def _constraint(node: Node, compounds: Compounds, length: int) -> Series:
    owner = node.child("ConstraintID")
    series = _series(node, owner.child("ConstraintType").only_child(), owner, "ConstraintPhase", compounds)
    series.values = [number_of(node.required("nConstraintValue"))] * length
    series.uncertainties = [_uncertainty(node, series)] * length
    return series


def property_group(node: Node) -> Node:
    """The element with a property's name and method."""
    group = node.child("Property-MethodID").child("PropertyGroup")
    kinds = group.children.keys() - {"RegNum"}  # some of NIST's files have a stray one
    if len(kinds) != 1:
        raise fault(group.element, "<PropertyGroup> must hold exactly one property")
    return group.child(kinds.pop())


def _property(node: Node, compounds: Compounds) -> Series:
    label = property_group(node).required("ePropName")
    series = _series(node, label, node.child("Property-MethodID"), "PropPhase", compounds)
    presentation = text_of(node.required("ePresentation"))
    if presentation not in PRESENTATIONS:
        raise fault(node.element, f"{presentation[:100]!r} is not a presentation of ThermoML")
    series.suffix, series.unitless = PRESENTATIONS[presentation]
    return series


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


def _uncertainty(cell: Node, series: Series) -> float | None:
    for tag, (number, _, _) in _ASSESSMENTS.items():
        for assessment in cell.all(tag):
            width = _width(assessment, _STANDARD)
            if width and width > 0:
                return width
            width = _width(assessment, _EXPANDED)
            coverage = _coverage(assessment, tag) or series.coverage.get((tag, assessment.text(number)))
            if width and width > 0 and coverage:
                return tidy(width / coverage)
    return None


def _read_rows(rows: list[Element], variables: dict[str, Series], properties: dict[str, Series]) -> None:
    for position, row in enumerate(rows):
        for element in row:
            _read_cell(Node(element), position, variables, properties)


def _read_cell(cell: Node, row: int, variables: dict[str, Series], properties: dict[str, Series]) -> None:
    kind = local_name(cell.element.tag)
    if kind not in ("VariableValue", "PropertyValue"):
        raise fault(cell.element, f"<{kind[:60]}> does not belong in <NumValues>")
    prefix, columns = ("nVar", variables) if kind == "VariableValue" else ("nProp", properties)
    number = text_of(cell.required(f"{prefix}Number"))
    series = columns.get(number)
    if series is None:
        raise fault(cell.element, f"<{prefix}Number> {number[:20]} is not declared in its block")
    if series.values[row] is not None or row in series.limits:
        raise fault(cell.element, f"a row has two values for <{prefix}Number> {number[:20]}")
    if kind == "PropertyValue" and "PropLimit" in cell:
        limit = cell.child("PropLimit")
        tag = "nPropUpperLimitValue" if "nPropUpperLimitValue" in limit else "nPropLowerLimitValue"
        series.limits[row] = _LIMITS[tag], tidy(number_of(limit.required(tag)) * series.factor)
        return
    series.values[row] = number_of(cell.required(f"{prefix}Value"))
    series.uncertainties[row] = _uncertainty(cell, series)
    if "PropRepeatability" in cell and (spread := cell.child("PropRepeatability").number("nPropRepeatValue")):
        series.notes[row] = f"repeatability {spread * series.factor:g} {series.unit}".removesuffix(" 1")
