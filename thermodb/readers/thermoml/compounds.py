"""The compounds of a ThermoML file, and their samples."""

import re
from functools import lru_cache

from thermodb.formula import carbon_number, molar_mass
from thermodb.readers.thermoml.document import Node, fault
from thermodb.readers.thermoml.families import family_of
from thermodb.records import Compound, Sample
from thermodb.text import name_key, name_stem

_GREEK = re.compile(r"\.(alpha|beta|gamma|delta|epsilon|omega|eta|mu|kappa|psi|lambda)\.")
_INCHIKEY = re.compile("[A-Z]{14}-[A-Z]{10}-[A-Z]")
_PURITIES = {"nPurityMol": "mole", "nPurityMass": "mass", "nPurityVol": "volume", "nUnknownPerCent": None}
_IMPURITIES = {
    "nWaterMassPerCent": "water {:g} % by mass",
    "nWaterMolPerCent": "water {:g} % by amount",
    "nHalideMassPerCent": "halide {:g} % by mass",
    "nHalideMolPerCent": "halide {:g} % by amount",
}

Reference = tuple[str, str]


def _references(node: Node) -> list[Reference]:
    """The numbers by which the file refers to a compound."""
    found = [("index", index) for index in node.texts("nCompIndex")]
    for registry in node.all("RegNum"):
        found += [(kind, number) for kind in ("nOrgNum", "nCASRNum") for number in registry.texts(kind)]
    return found


class Compounds:
    """A file's compounds in order, and the way from a reference to one of them."""

    def __init__(self, nodes: list[Node]) -> None:
        self.records = [_compound(node) for node in nodes]
        self.samples = [_sample(one, index) for index, node in enumerate(nodes) for one in node.all("Sample")]
        self._indices: dict[Reference, int] = {}
        for index, node in enumerate(nodes):
            for reference in _references(node):
                if self._indices.setdefault(reference, index) != index and reference[0] != "nCASRNum":
                    raise fault(node.element, f"two compounds have the number {reference[1][:20]}")

    def named_in(self, node: Node) -> list[int]:
        references = _references(node)
        for reference in references:
            if reference not in self._indices:
                raise fault(node.element, f"there is no compound with the number {reference[1][:20]}")
        own = [reference for reference in references if reference[0] != "nCASRNum"]
        return list(dict.fromkeys(self._indices[reference] for reference in own or references))

    def one_in(self, node: Node) -> int | None:
        if "RegNum" not in node and "nCompIndex" not in node:
            return None
        found = self.named_in(node)
        if len(found) != 1:
            raise fault(node.element, "it must name exactly one compound")
        return found[0]


def _compound(node: Node) -> Compound:
    inchi, formula = node.text("sStandardInChI"), node.text("sFormulaMolec")
    inchikey = (node.text("sStandardInChIKey") or "").removeprefix("InChIKey=").upper()
    cas = next((_cas(number) for kind, number in _references(node) if kind == "nCASRNum"), None)
    names = _names(tuple(node.texts("sCommonName", "sIUPACName", "sCASName")))
    name = names[0] if names else cas or inchikey or inchi or formula
    if not name:
        raise fault(node.element, "a compound has no name, formula or identifier")
    # The formula of a polymer or a blend is not that of its molecules.
    molecule = None if "polymer" in node or "MulticomponentSubstance" in node else formula
    return Compound(
        name=name,
        synonyms=names[1:],
        formula=formula,
        molar_mass=molar_mass(molecule),
        family=family_of(inchi) if molecule else None,
        carbon_number=carbon_number(molecule),
        cas=cas,
        inchikey=inchikey if _INCHIKEY.fullmatch(inchikey) else None,
        inchi=inchi,
        smiles=node.text("sSmiles"),
    )


@lru_cache(maxsize=2048)
def _names(given: tuple[str, ...]) -> tuple[str, ...]:
    """Distinct names, without those that only drop the locants of another: `propanol` fits two isomers."""
    names = {name_key(name): name for name in (_GREEK.sub(r"\1", name) for name in reversed(given))}
    vague = {name_stem(name) for name in names.values() if re.search("[0-9]", name)}
    ordered = dict.fromkeys(name_key(_GREEK.sub(r"\1", name)) for name in given)
    return tuple(names[key] for key in ordered if key and key not in vague)


def _cas(number: str) -> str | None:
    """`71432` as `71-43-2`, if its check digit holds."""
    digits = number.replace("-", "").lstrip("0")
    if not re.fullmatch("[0-9]{5,10}", digits):
        return None
    check = sum(place * int(digit) for place, digit in enumerate(digits[-2::-1], 1)) % 10
    return f"{digits[:-3]}-{digits[-3:-1]}-{check}" if check == int(digits[-1]) else None


def _sample(node: Node, compound: int) -> Sample:
    """The purity is the last that is stated: the one after purification."""
    sample = Sample(compound, supplier=node.text("eSource"))
    steps = node.all("purity")
    notes: list[str] = []
    for step in steps:
        for tag, basis in _PURITIES.items():
            if tag in step and (purity := step.number(tag)) is not None and 0 < purity <= 100:
                sample.purity, sample.purity_basis = purity, basis
                break
        for tag, form in _IMPURITIES.items():
            if tag in step and (share := step.number(tag)) is not None:
                notes.append(form.format(share))
        notes += step.texts("eAnalMeth", "sAnalMeth")
    methods = (method for step in steps for method in step.texts("ePurifMethod", "sPurifMethod"))
    sample.purification = "; ".join(dict.fromkeys(methods)) or None
    sample.note = "; ".join(dict.fromkeys(notes)) or None
    return sample
