"""One PureOrMixtureData block as columns, in thermodb's units and before any interpretation."""

from collections.abc import Callable
from dataclasses import dataclass

from lxml import etree

from thermodb.core.phases import Phase
from thermodb.core.units import tidy
from thermodb.readers.thermoml import columns
from thermodb.readers.thermoml.columns import Heading, Series
from thermodb.readers.thermoml.composition import basis_of
from thermodb.readers.thermoml.compounds import Compounds
from thermodb.readers.thermoml.document import Element, Node, fault, local_name, text_of
from thermodb.readers.thermoml.rows import read_rows, read_usual_rows

MAX_COLUMNS = 32  # variables, constraints, properties and phases of one block

# Properties of the solute. Files name only the solvent, so the solute is the remaining component.
_OF_THE_SOLUTE = (
    *("apparent_", "molar_enthalpy_of_solution", "molar_enthalpy_of_dilution"),
    *("molar_conductivity", "binary_diffusion_coefficient"),
)
_COLUMNS = ("Property", "Variable", "Constraint")
_BLOCK_PARTS = frozenset(
    (
        *("nPureOrMixtureDataNumber", "eExpPurpose", "sCompiler", "sContributor", "dateDateAdded"),
        *("Component", "AuxiliarySubstance", "PhaseID", *_COLUMNS, "NumValues", "Equation"),
    )
)

_NOT_GIVEN = {"ng", "na", "n/a", "nan", "none", "null", "-", "?", "unknown", "not given"}
_OF_UNCERTAINTY = ("Uncert", "CoverageFactor", "RepeatValue")


@dataclass
class Table:
    components: tuple[int, ...]
    phases: list[Phase]
    variables: list[Series]  # with the constraints
    properties: list[Series]
    length: int


def columns_in(block: Node) -> int:
    return sum(len(block.elements(tag)) for tag in _COLUMNS)


def read_table(block: Node, compounds: Compounds, length: int, lifted: bytes | None) -> Table:
    """`lifted` is the text of the block's `length` rows, where they were taken out of the document."""
    block.allow(_BLOCK_PARTS)
    if columns_in(block) + len(block.elements("PhaseID")) > MAX_COLUMNS:
        raise fault(block.element, f"a block has more than the limit of {MAX_COLUMNS} columns and phases")
    components = _substances(block, "Component", compounds)
    if not 0 < len(components) == len(set(components)):
        raise fault(block.element, "a data block must name each of its components once")
    present = {None, *components, *_substances(block, "AuxiliarySubstance", compounds)}

    def read(tag: str, read_heading: Callable[[Element], Heading]) -> list[Series]:
        declared = [
            _series(read_heading(element), element, compounds, components) for element in block.elements(tag)
        ]
        if any(series.compound not in present for series in declared):
            raise fault(block.element, f"a <{tag}> belongs to a compound that is not in its block")
        return declared

    variables, properties = read("Variable", columns.read_variable), read("Property", columns.read_property)
    numbered = _numbered(variables, block), _numbered(properties, block)
    if lifted is None:
        read_rows(block.elements("NumValues"), *numbered)
    else:
        read_usual_rows(lifted, *numbered)
    variables += read("Constraint", columns.read_constraint)
    for series in (*variables, *properties):
        if constant := series.heading.constant:
            series.values, series.uncertainties = [constant[0]] * length, [constant[1]] * length
        if (factor := series.heading.factor) != 1:
            series.values = scaled(series.values, factor)
            series.uncertainties = scaled(series.uncertainties, factor)
    phases = [compounds.phase(*columns.read_phase(element), element) for element in block.elements("PhaseID")]
    return Table(components, phases, variables, properties, length)


def scaled(column: list[float | None], factor: float) -> list[float | None]:
    distinct = {value: None if value is None else tidy(value * factor) for value in set(column)}
    return list(map(distinct.__getitem__, column))


def _substances(block: Node, tag: str, compounds: Compounds) -> tuple[int, ...]:
    return tuple(compounds.index(columns.read_component(element), element) for element in block.elements(tag))


def _series(heading: Heading, element: Element, compounds: Compounds, components: tuple[int, ...]) -> Series:
    name = heading.term.name
    compound = compounds.index(heading.compound, element) if heading.compound else None
    phase = compounds.phase(*heading.phase, element) if heading.phase else None
    solvent = list(dict.fromkeys(compounds.index(reference, element) for reference in heading.solvent))
    basis = basis_of(name)
    if compound is None and solvent and (basis or name.startswith(_OF_THE_SOLUTE)):
        solutes = set(components) - set(solvent)
        compound = solutes.pop() if len(solutes) == 1 and not name.startswith("solvent_") else None
    return Series(heading, name, compound, phase, solvent, basis)


def _numbered(declared: list[Series], block: Node) -> dict[str, Series]:
    numbered = {series.heading.number: series for series in declared}
    if len(numbered) < len(declared):
        raise fault(block.element, "two variables or two properties of a block have one number")
    return numbered


def _add(parent: Element, path: str, text: str) -> None:
    for name in path.split("/"):
        parent = etree.SubElement(parent, name)
    parent.text = text


def lacks_phase(block: Node) -> bool:
    return "PhaseID" not in block and not any("PropPhaseID" in prop for prop in block.all("Property"))


def mend(block: Element) -> list[str]:
    """Supply what other programs leave out, and drop words in place of numbers. Returns the warnings."""
    node, warnings = Node(block), []
    for prop in node.all("Property"):
        if "ePresentation" not in prop:
            _add(prop.element, "ePresentation", "Direct value, X")
            warnings.append("a property has no <ePresentation>, so its values are taken as direct ones")
    if lacks_phase(node):
        _add(block, "PhaseID/ePhase", "Liquid")
        warnings.append("no phase is named, so it is taken to be the liquid")
    for element in list(block.iter()):
        name = local_name(element.tag)
        if (
            not len(element)
            and any(word in name for word in _OF_UNCERTAINTY)
            and text_of(element).lower() in _NOT_GIVEN
        ):
            warnings.append(f"an uncertainty is given as {text_of(element)!r}, so none is stored")
            element.getparent().remove(element)
    return list(dict.fromkeys(warnings))
