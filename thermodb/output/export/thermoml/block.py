"""A PureOrMixtureData block as XML. The order of the elements is the schema's."""

import math
import re

from thermodb.output.export.thermoml.elements import (
    Element,
    Registry,
    add,
    add_comment,
    add_known,
    add_number,
    number,
)
from thermodb.output.export.thermoml.phases import solvent_of
from thermodb.output.export.thermoml.plan import Block, Variable
from thermodb.output.export.thermoml.tie_lines import Joined
from thermodb.readers.thermoml.vocabulary import ORIGIN_WORDS

_PREDICTION = re.compile(
    "Prediction: (Ab initio|Molecular (?:dynamics|mechanics)|Semiempirical quantum methods"
    "|Statistical mechanics|Corresponding states|Correlation|Group contribution)(?:: (.*))?"
)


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
