"""One PureOrMixtureData block as columns, in thermodb's units and before any interpretation."""

from dataclasses import dataclass

from thermodb.readers.thermoml.compounds import Compounds
from thermodb.readers.thermoml.document import Element, Node, fault, number_of, text_of
from thermodb.readers.thermoml.rows import read_rows
from thermodb.readers.thermoml.series import Phase, Series
from thermodb.readers.thermoml.terms import term_of
from thermodb.readers.thermoml.uncertainty import coverages, standard_uncertainty
from thermodb.readers.thermoml.vocabulary import PRESENTATIONS
from thermodb.units import tidy

MAX_COLUMNS = 32  # variables, constraints and properties of one block

_BLOCK_PARTS = frozenset(
    "nPureOrMixtureDataNumber Component AuxiliarySubstance eExpPurpose sCompiler sContributor "  # noqa: SIM905
    "dateDateAdded Property PhaseID Constraint Variable NumValues Equation".split()
)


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
    substances = _substances(block, components, compounds)
    read_rows(block.element, rows, variables, properties)
    for series in (*variables.values(), *properties.values(), *constraints):
        if series.compound is not None and series.compound not in substances:
            raise fault(series.node.element, f"its compound is not a component ({series.term.label})")
        if (factor := series.factor) != 1:
            series.values = scaled(series.values, factor)
            series.uncertainties = scaled(series.uncertainties, factor)
    phases = [_phase(node, "ePhase", compounds) for node in block.all("PhaseID")]
    return Table(components, phases, [*variables.values(), *constraints], [*properties.values()], len(rows))


def scaled(column: list[float | None], factor: float) -> list[float | None]:
    distinct = {value: None if value is None else tidy(value * factor) for value in set(column)}
    return [distinct[value] for value in column]


def _substances(block: Node, components: tuple[int, ...], compounds: Compounds) -> tuple[int, ...]:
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
    series.coverage = coverages(node)
    return series


def _variable(node: Node, compounds: Compounds) -> Series:
    owner = node.child("VariableID")
    return _series(node, owner.child("VariableType").only_child(), owner, "VarPhase", compounds)


def _constraint(node: Node, compounds: Compounds, length: int) -> Series:
    owner = node.child("ConstraintID")
    series = _series(node, owner.child("ConstraintType").only_child(), owner, "ConstraintPhase", compounds)
    series.values = [number_of(node.required("nConstraintValue"))] * length
    series.uncertainties = [standard_uncertainty(node, series.coverage)] * length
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
