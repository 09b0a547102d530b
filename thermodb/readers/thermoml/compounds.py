"""The compounds of a ThermoML file, with their samples and families."""

import re
from collections import Counter
from functools import lru_cache

from thermodb.core.formula import carbon_number, molar_mass
from thermodb.core.phases import Phase, phase_named
from thermodb.core.records import Compound, Sample
from thermodb.core.substances import grade_of, is_cas, most_specific_name
from thermodb.core.text import name_key, name_stem
from thermodb.models.predictive.chain_structure import Atom, skeleton
from thermodb.readers.thermoml.document import Element, Node, by_content, fault

_GREEK = re.compile(r"\.(alpha|beta|gamma|delta|epsilon|omega|eta|mu|kappa|psi|lambda)\.")
_INCHIKEY = re.compile("[A-Z]{14}-[A-Z]{10}-[A-Z]")
_TRAILING_IONS = re.compile(r"(.+) (\[[^][]+\]\[[^][]+\])")
_POLYMER_MASSES = {"nNumberAvgMolMass": "Mn", "nMassAvgMolMass": "Mw", "nViscosityAvgMolMass": "Mv"}
_PURITIES = {"nPurityMol": "mole", "nPurityMass": "mass", "nPurityVol": "volume", "nUnknownPerCent": None}
_IMPURITIES = {
    "nWaterMassPerCent": "water {:g} % by mass",
    "nWaterMolPerCent": "water {:g} % by amount",
    "nHalideMassPerCent": "halide {:g} % by mass",
    "nHalideMolPerCent": "halide {:g} % by amount",
}

Reference = tuple[str, str]

_LONGEST_INCHI = 1000
_OTHER_LAYERS = ("/b", "/t", "/i")  # one stereoisomer or isotope is no member of a series


def references_in(node: Node) -> list[Reference]:
    """The numbers by which the file refers to compounds; its own numbers come before CAS numbers."""
    references = [("index", index) for index in node.texts("nCompIndex")]
    for registry in node.all("RegNum"):
        references += [(kind, number) for kind in ("nOrgNum", "nCASRNum") for number in registry.texts(kind)]
    return references


class Compounds:
    """A file's compounds in order, and the way from a reference to one of them."""

    def __init__(self, nodes: list[Node]) -> None:
        self.records: list[Compound] = []
        self.samples: list[Sample] = []
        self._indices: dict[Reference, int | None] = {}
        for index, node in enumerate(nodes):
            references = references_in(node)
            self.records.append(_compound(node, references))
            self.samples += [Sample(index, *_sample(element)) for element in node.elements("Sample")]
            for reference in set(references):
                self._indices[reference] = None if reference in self._indices else index

    def index(self, reference: Reference, element: Element) -> int:
        index = self._indices.get(reference)
        if index is None:
            problem = "several compounds have" if reference in self._indices else "no compound has"
            raise fault(element, f"{problem} the number {reference[1][:20]}")
        return index

    def phase(self, name: str, reference: Reference | None, element: Element) -> Phase:
        """A phase, with the compound that it may consist of."""
        return phase_named(name, self.records[self.index(reference, element)].name if reference else None)


def _compound(node: Node, references: list[Reference]) -> Compound:
    inchi, formula = node.text("sStandardInChI"), node.text("sFormulaMolec")
    inchikey = (node.text("sStandardInChIKey") or "").removeprefix("InChIKey=").upper()
    cas = next((_cas(number) for kind, number in references if kind == "nCASRNum"), None)
    names = _names(tuple(node.texts("sCommonName", "sIUPACName", "sCASName")))
    if names:
        telling = _graded(most_specific_name(names, inchikey, inchi), node)
        names = (telling, *(name for name in names if name != telling))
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


def _graded(name: str, node: Node) -> str:
    """A polymer's name with its average molar mass, since each grade is a compound of its own."""
    for polymer in node.all("polymer"):
        for tag, symbol in _POLYMER_MASSES.items():
            if (mass := polymer.number(tag)) and not grade_of(name):
                return f"{name} ({symbol} = {mass:.0f})"
    return name


@lru_cache(maxsize=2048)
def _names(given: tuple[str, ...]) -> tuple[str, ...]:
    """Distinct names, without those that only drop the locants of another: `propanol` fits two isomers."""
    names: dict[str, str] = {}
    for name in (_GREEK.sub(r"\1", name) for name in given):
        with_ions = _TRAILING_IONS.fullmatch(name)
        for spelling in (name, with_ions[2]) if with_ions else (name,):
            names.setdefault(name_key(spelling), spelling)
    vague = {name_stem(name) for name in names.values() if re.search("[0-9]", name)}
    return tuple(name for key, name in names.items() if key and key not in vague)


def _cas(number: str) -> str | None:
    """`71432` as `71-43-2`, if its check digit holds."""
    digits = number.replace("-", "").lstrip("0")
    written = f"{digits[:-3]}-{digits[-3:-1]}-{digits[-1:]}"
    return written if is_cas(written) else None


@by_content
def _sample(node: Node) -> tuple[str | None, float | None, str | None, str | None, str | None]:
    """A Sample's fields. The purity is the last that is stated: the one after purification."""
    purity, basis = None, None
    steps = node.all("purity")
    notes: list[str] = []
    for step in steps:
        for tag in _PURITIES:
            if (share := step.number(tag)) is not None and 0 < share <= 100:
                purity, basis = share, _PURITIES[tag]
                break
        for tag, form in _IMPURITIES.items():
            if (share := step.number(tag)) is not None:
                notes.append(form.format(share))
        notes += step.texts("eAnalMeth", "sAnalMeth")
    methods = (method for step in steps for method in step.texts("ePurifMethod", "sPurifMethod"))
    purification = "; ".join(dict.fromkeys(methods)) or None
    return node.text("eSource"), purity, basis, purification, "; ".join(dict.fromkeys(notes)) or None


def _position(atoms: list[Atom], group: Atom) -> int | None:
    """1 or 2, where `group` sits on the first or second atom of an unbranched chain."""
    bonds = [sum(atoms[n] is not group for n in atom.neighbours) for atom in atoms]
    if len(group.neighbours) != 1 or max(bonds) > 2:
        return None
    (carrier,) = group.neighbours
    if bonds[carrier] <= 1:
        return 1
    return 2 if any(bonds[n] == 1 and atoms[n] is not group for n in atoms[carrier].neighbours) else None


def _hydrocarbon(atoms: list[Atom], missing: int, rings: int) -> str | None:
    unbranched = all(len(atom.neighbours) <= 2 for atom in atoms)
    if missing == 0:
        return "alkane" if unbranched else "branched alkane"
    return "cycloalkane" if (missing, rings, unbranched) == (2, 1, True) else None


def _with_oxygen(atoms: list[Atom], oxygens: list[Atom], missing: int, rings: int) -> str | None:
    carriers = {n for oxygen in oxygens for n in oxygen.neighbours}
    if rings or len(carriers) != 1:
        return None
    bonds = len(atoms[carriers.pop()].neighbours)
    hydrogens = sorted(oxygen.hydrogens for oxygen in oxygens)
    if (missing, hydrogens) == (0, [1]):
        position = _position(atoms, oxygens[0])
        return f"{position}-alkanol" if position else "tertiary alkanol" if bonds == 4 else None
    if (missing, hydrogens, bonds) == (2, [0], 3):
        return "ketone"
    return "carboxylic acid" if (missing, hydrogens) == (2, [0, 1]) else None


def _amine(atoms: list[Atom], nitrogen: Atom) -> str | None:
    if position := _position(atoms, nitrogen):
        return f"{position}-alkylamine"
    return {2: "secondary amine", 3: "tertiary amine"}.get(len(nitrogen.neighbours))


@lru_cache(maxsize=4096)
def family_of(inchi: str | None) -> str | None:
    if not inchi or len(inchi) > _LONGEST_INCHI or any(layer in inchi for layer in _OTHER_LAYERS):
        return None
    atoms = skeleton(inchi) if inchi.startswith("InChI=") else None
    if not atoms:
        return None
    counts = Counter(atom.element for atom in atoms)
    others = [atom for atom in atoms if atom.element != "C"]
    rings = sum(len(atom.neighbours) for atom in atoms) // 2 - len(atoms) + 1
    # Hydrogen atoms fewer than in the saturated open-chain molecule.
    missing = 2 * counts["C"] + 2 + counts["N"] - counts["Cl"] - sum(atom.hydrogens for atom in atoms)
    elements = set(counts) - {"C"}
    if not elements:
        return _hydrocarbon(atoms, missing, rings)
    if elements == {"O"}:
        return _with_oxygen(atoms, others, missing, rings)
    if missing == 0 and elements == {"Cl"}:
        return "chloroalkane"
    return _amine(atoms, others[0]) if missing == 0 and len(others) == 1 else None
