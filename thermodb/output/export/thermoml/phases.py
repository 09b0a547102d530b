"""Phases, solvents and reference states, from the text that the import made of them."""

import re
from typing import NamedTuple

from thermodb.core.phases import Gas, Phase, Phases, phase_named, solvent_names
from thermodb.core.records import Compound
from thermodb.core.text import name_key
from thermodb.store.stored import StoredDataset


def _numbered(name: str, last: int) -> list[str]:
    return [f"{name} {n}" for n in range(1, last + 1)]


_LABELS = (
    *("Liquid", *_numbered("Liquid mixture", 3), "Solution", *_numbered("Solution", 4)),
    *("Gas", "Ideal gas", "Air at 1 atmosphere", "Fluid (supercritical or subcritical phases)"),
    *("Crystal", *_numbered("Crystal", 5), *_numbered("Crystal of intercomponent compound", 3)),
    *("Crystal of unknown type", "Metastable crystal", "Glass"),
    *("Smectic liquid crystal", *_numbered("Smectic liquid crystal", 2)),
    *("Nematic liquid crystal", *_numbered("Nematic liquid crystal", 2)),
    *("Cholesteric liquid crystal", "Liquid crystal of unknown type"),
)
_BY_NAME = {label.partition(" (")[0].lower(): label for label in _LABELS}
_STANDARD_STATES = (
    *("Pure compound", "Pure liquid solute", "Infinite dilution solute"),
    *("Standard molality (1 mol/kg) solute", "Standard amount concentration (1 mol/dm3) solute"),
)
_REFERENCE_KINDS = (
    "Reference phase with the same composition at fixed temperature and pressure",
    "Reference phase with the same composition, temperature and pressure",
    "Reference phase at fixed temperature and the same pressure",
    "Reference phase at the same temperature and fixed pressure",
    "Ideal gas at the same amount density, temperature, and composition",
    "Ideal mixture of pure fluid components at the same amount density, temperature, and composition",
    "Phase in equilibrium with primary phase at the same temperature and pressure",
    "Pure components in the same proportion at fixed temperature and pressure",
    "Pure components in the same proportion at the same temperature and pressure",
    "Pure solvent at the temperature of the same phase equilibrium",
    "Pure solvent at the same temperature and pressure",
    "Pure solute at the same temperature and pressure",
)


class UnwritableError(Exception):
    """ThermoML's closed lists lack something that the values would be wrong without."""

    def __init__(self, kind: str, name: str) -> None:
        self.kind, self.name = kind, name


class PhaseID(NamedTuple):
    label: str
    compound: Compound | None = None  # the one that a pure phase consists of
    description: str | None = None


class Reference(NamedTuple):
    kind: str | None = None
    T_K: float | None = None
    p_kPa: float | None = None
    phase: str | None = None
    standard_state: str | None = None


def phase_label(phase: Phase) -> str:
    label = "Gas" if type(phase) is Gas else _BY_NAME.get(phase.name.partition(" (")[0])
    if label is None:
        raise UnwritableError("phase", phase.name)
    return label


def phases_of(series: StoredDataset) -> list[PhaseID]:
    """The series' own phase comes first."""
    identifiers = []
    for phase in Phases.of(series):
        compound = _compound(series, phase.compound or "")
        identifiers.append(PhaseID(phase_label(phase), compound, None if compound else phase.compound))
    return identifiers


def solvent_of(series: StoredDataset) -> list[Compound]:
    """Empty unless all of its compounds are in the system."""
    compounds = [_compound(series, name) for name in solvent_names(series.note)]
    return [compound for compound in compounds if compound] if all(compounds) else []


def _compound(series: StoredDataset, name: str) -> Compound | None:
    for compound in series.system if name else ():
        if name_key(name) in map(name_key, (compound.name, *compound.synonyms)):
            return compound
    return None


def reference_of(series: StoredDataset) -> Reference:
    """The parts of a text such as `Pure solute at the same temperature and pressure; crystal`."""
    standard = {f"standard state: {state.lower()}": state for state in _STANDARD_STATES}
    reference = Reference()
    for part in filter(None, (series.reference_state or "").split("; ")):
        number = re.fullmatch("(-?[0-9.]+(?:e[-+][0-9]+)?) (K|kPa)", part)
        if part in _REFERENCE_KINDS:
            reference = reference._replace(kind=part)
        elif part in standard:
            reference = reference._replace(standard_state=standard[part])
        elif number and number[2] == "K":
            reference = reference._replace(T_K=float(number[1]))
        elif number:
            reference = reference._replace(p_kPa=float(number[1]))
        elif part.partition(" (")[0] in _BY_NAME:
            reference = reference._replace(phase=phase_label(phase_named(part)))
        else:
            raise UnwritableError("reference state", part)
    return reference
