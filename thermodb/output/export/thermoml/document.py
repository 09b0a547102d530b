"""One source's document: its citation, its compounds and its blocks."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

from lxml import etree

from thermodb import __version__
from thermodb.core.records import Compound, Source, credit
from thermodb.core.units import tidy
from thermodb.output.export.thermoml.phases import solvent_of
from thermodb.output.export.thermoml.plan import Block, Variable
from thermodb.output.export.thermoml.tie_lines import Joined, join
from thermodb.readers.thermoml.vocabulary import ORIGIN_WORDS

Element: TypeAlias = etree._Element
NAMESPACE = "http://www.iupac.org/namespaces/ThermoML"

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

Sample = Mapping[str, Any]

_PURITY_TAGS = {"mole": "nPurityMol", "mass": "nPurityMass", "volume": "nPurityVol"}

_PREDICTION = re.compile(
    "Prediction: (Ab initio|Molecular (?:dynamics|mechanics)|Semiempirical quantum methods"
    "|Statistical mechanics|Corresponding states|Correlation|Group contribution)(?:: (.*))?"
)


def add(parent: Element, tag: str, text: object = None) -> Element:
    child = etree.SubElement(parent, f"{{{NAMESPACE}}}{tag}")
    if text is not None:
        child.text = _NOT_XML.sub(" ", str(text))
    return child


def add_known(parent: Element, **texts: object) -> None:
    """A child for each text that is not None, in the given order."""
    for tag, text in texts.items():
        if text is not None:
            add(parent, tag, text)


def add_comment(parent: Element, text: str) -> None:
    parent.append(etree.Comment(f" {re.sub('-(?=-)', '- ', _NOT_XML.sub(' ', text))} "))


def number(value: float, factor: float = 1.0) -> str:
    """The shortest text of `value / factor`."""
    return repr(float(value) if factor == 1 else tidy(value / factor)).removesuffix(".0")


def add_number(parent: Element, tag: str, digits_tag: str, text: str) -> None:
    """A number, and how many significant digits its text has."""
    add(parent, tag, text)
    add(parent, digits_tag, len(text.partition("e")[0].replace(".", "").lstrip("-0")) or 1)


class Registry:
    """Numbers a document's compounds as they are referred to."""

    def __init__(self) -> None:
        self.numbers: dict[Compound, int] = {}

    def refer(self, parent: Element, compound: Compound | None) -> None:
        if compound:
            add(add(parent, "RegNum"), "nOrgNum", self.numbers.setdefault(compound, len(self.numbers) + 1))


def document(
    source: Source, blocks: Sequence[Block], samples: Sequence[Sample], remarks: Sequence[str]
) -> bytes:
    root = etree.Element(f"{{{NAMESPACE}}}DataReport", nsmap={None: NAMESPACE})  # type: ignore[dict-item]
    origin = f"Exported by thermodb {__version__} from its source {source.key}."
    for remark in filter(None, (origin, credit([source]), *remarks)):
        add_comment(root, remark)
    add_known(add(root, "Version"), nVersionMajor=4, nVersionMinor=0)
    previous = _citation(root, source)
    registry = Registry()
    for position, block in enumerate(join(blocks), 1):
        add_block(root, block, position, registry)
    # The blocks tell which compounds there are, but the schema wants these before them.
    for compound, position in registry.numbers.items():
        element = _compound(root, compound, position)
        own = (listed for listed in samples if listed["compound"] == compound.name and listed["purity"])
        for sample_number, sample in enumerate(own, 1):
            _sample(element, sample, sample_number)
        previous.addnext(element)
        previous = element
    return etree.tostring(root, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _citation(root: Element, source: Source) -> Element:
    citation = add(root, "Citation")
    add(citation, "eType", "journal" if source.journal else "unspecified")
    for author in source.authors:
        add(citation, "sAuthor", author)
    add_known(
        citation,
        sPubName=source.journal,
        yrPubYr=f"{source.year:04}" if source.year else None,
        sTitle=source.title or (None if source.journal else source.key),
        sDOI=source.doi,
        urlCit=source.url,
        sVol=source.volume,
        sPage=source.pages,
    )
    return citation


def _compound(root: Element, compound: Compound, position: int) -> Element:
    element = add(root, "Compound")
    add_known(
        add(element, "RegNum"), nCASRNum=compound.cas and compound.cas.replace("-", ""), nOrgNum=position
    )
    add_known(element, sStandardInChI=compound.inchi, sStandardInChIKey=compound.inchikey)
    for name in (compound.name, *compound.synonyms):
        add(element, "sCommonName", name)
    add_known(element, sFormulaMolec=compound.formula, sSmiles=compound.smiles)
    return element


def _sample(compound: Element, sample: Sample, sample_number: int) -> None:
    element = add(compound, "Sample")
    add(element, "nSampleNm", sample_number)
    purity = add(element, "purity")
    add_known(purity, nStep=1, sPurifMethod=sample["purification"])
    tag = _PURITY_TAGS.get(sample["purity_basis"], "nUnknownPerCent")
    add_number(purity, tag, f"{tag}Digits", number(sample["purity"]))


def add_block(root: Element, joined: Joined, position: int, registry: Registry) -> None:
    block, series = joined.parts[0], joined.parts[0].series
    element = add(root, "PureOrMixtureData")
    add(element, "nPureOrMixtureDataNumber", position)
    notes = dict.fromkeys(part.series.note for part in joined.parts)
    for remark in filter(None, (series.table and f"In the source: {series.table}", *notes)):
        add_comment(element, remark)
    for compound in block.components:
        registry.refer(add(element, "Component"), compound)
    subjects = (part.series.subject for part in joined.parts)
    for named in dict.fromkeys((*subjects, *(variable.compound for variable in joined.variables))):
        if named and named not in block.components:
            registry.refer(add(element, "AuxiliarySubstance"), named)
    for property_number, part in enumerate(joined.parts, 1):
        _property(add(element, "Property"), part, property_number, registry)
    for phase in block.phases:
        phase_id = add(element, "PhaseID")
        add_known(phase_id, ePhase=phase.label, sPhaseDescription=phase.description)
        registry.refer(phase_id, phase.compound)
    variables = []
    for variable in joined.variables:
        if len(series) > 1 and (variable.values == variable.values[0]).all():
            _constraint(add(element, "Constraint"), variable, registry)
        else:
            variables.append(variable)
    for variable_number, variable in enumerate(variables, 1):
        _variable(add(element, "Variable"), variable, variable_number, registry)
    for row in range(len(series)):
        _row(add(element, "NumValues"), joined.parts, variables, row)


def _property(element: Element, block: Block, property_number: int, registry: Registry) -> None:
    reference = block.reference
    add(element, "nPropNumber", property_number)
    identity = add(element, "Property-MethodID")
    group = add(add(identity, "PropertyGroup"), block.term.group)
    add(group, "ePropName", block.term.label)
    _method(group, block)
    registry.refer(identity, block.series.subject)
    add(add(element, "PropPhaseID"), "ePropPhase", block.phases[0].label)
    add_known(element, ePresentation=block.meaning.presentation, eRefStateType=reference.kind)
    for tag, value in (("nRefTemp", reference.T_K), ("nRefPressure", reference.p_kPa)):
        if value is not None:
            add_number(element, tag, f"{tag}Digits", number(value))
    if reference.phase:
        add(add(element, "RefPhaseID"), "eRefPhase", reference.phase)
    if solvent := solvent_of(block.series):
        members = add(element, "Solvent")
        for compound in solvent:
            registry.refer(members, compound)
    add_known(element, eStandardState=reference.standard_state)
    if (block.series.uncertainties > 0).any():
        add(add(element, "PropUncertainty"), "nUncertAssessNum", 1)


def _method(group: Element, block: Block) -> None:
    """The method's name is the one free text that readers show, so it carries status and origin too."""
    method, origin = block.series.method, block.series.origin
    prediction = _PREDICTION.fullmatch(method or "")
    if prediction and not block.doubt:
        add_known(
            add(group, "Prediction"), ePredictionType=prediction[1], sPredictionMethodName=prediction[2]
        )
    elif method == "Critical evaluation" and not block.doubt:
        add(add(group, "CriticalEvaluation"), "SingleProp")
    else:
        doubt = block.doubt and f"{block.doubt.upper()} in thermodb"
        add(group, "sMethodName", "; ".join(filter(None, (doubt, ORIGIN_WORDS.get(origin), method))))


def _identify(element: Element, kind: str, variable: Variable, registry: Registry) -> None:
    identity = add(element, f"{kind}ID")
    add(add(identity, f"{kind}Type"), variable.term.group, variable.term.label)
    registry.refer(identity, variable.compound)


def _constraint(element: Element, variable: Variable, registry: Registry) -> None:
    _identify(element, "Constraint", variable, registry)
    add(add(element, "ConstraintPhaseID"), "eConstraintPhase", variable.phase)
    add_number(element, "nConstraintValue", "nConstrDigits", number(variable.values[0], variable.factor))
    if variable.uncertainty:
        add(
            add(element, "ConstrUncertainty"),
            "nStdUncertValue",
            number(variable.uncertainty, variable.factor),
        )


def _variable(element: Element, variable: Variable, variable_number: int, registry: Registry) -> None:
    add(element, "nVarNumber", variable_number)
    _identify(element, "Variable", variable, registry)
    add(add(element, "VarPhaseID"), "eVarPhase", variable.phase)
    if variable.uncertainty:
        add(add(element, "VarUncertainty"), "nUncertAssessNum", 1)


def _row(element: Element, parts: list[Block], variables: list[Variable], row: int) -> None:
    for status, note in dict.fromkeys((part.series.statuses[row], part.series.notes[row]) for part in parts):
        if remark := ": ".join(filter(None, (status != "ok" and status, note))):
            add_comment(element, remark)
    for variable_number, variable in enumerate(variables, 1):
        if not math.isnan(variable.values[row]):
            cell = add(element, "VariableValue")
            add(cell, "nVarNumber", variable_number)
            add_number(cell, "nVarValue", "nVarDigits", number(variable.values[row], variable.factor))
            _uncertainty(cell, "VarUncertainty", variable.uncertainty, variable.factor)
    for property_number, part in enumerate(parts, 1):
        _value(add(element, "PropertyValue"), part, property_number, row)


def _value(cell: Element, block: Block, property_number: int, row: int) -> None:
    series = block.series
    add(cell, "nPropNumber", property_number)
    value = number(series.values[row], block.factor)
    if limit := block.meaning.limit:
        add_number(add(cell, "PropLimit"), f"nProp{limit.title()}LimitValue", "nPropLimitDigits", value)
    else:
        add_number(cell, "nPropValue", "nPropDigits", value)
    _uncertainty(cell, "PropUncertainty", series.uncertainties[row], block.factor)


def _uncertainty(cell: Element, tag: str, uncertainty: float | None, factor: float) -> None:
    if uncertainty is not None and uncertainty > 0:
        add_known(add(cell, tag), nUncertAssessNum=1, nStdUncertValue=number(uncertainty, factor))
