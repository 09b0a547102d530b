"""Chemical families by functional group, for compounds outside the importer's homologous series."""

import re

from rdkit import Chem

from scripts.library.compounds_formulas import NONMETALS, is_organic

_HALOGENS = {"F", "Cl", "Br", "I"}
_GROUPS = {
    name: Chem.MolFromSmarts(pattern)
    for name, pattern in {
        "acid": "[CX3](=O)[OX2H]",
        "carbonate": "[#6][OX2][CX3](=O)[OX2][#6]",
        "ester": "[$([CX3][#6]),$([CX3H])](=O)[OX2][#6]",
        "amide": "[CX3](=O)[NX3]",
        "aldehyde": "[CX3;!H0;!$(C[O,N])]=O",
        "ketone": "[CX3;$(C([#6])[#6])]=O",
        "nitrile": "C#N",
        "nitro": "[N+](=O)[O-]",
        "alcohol": "[OX2H;$(O[CX4])]",
        "phenol": "[OX2H;$(Oc)]",
        "ether": "[#8X2;H0;$([#8]([#6])[#6]);!$(OC=O)]",
        "amine": "[NX3;+0;!$(N[C,S,P]=[O,N,S]);!$(N[N,O])]",
        "ring nitrogen": "n",
    }.items()
}
_ONE_GROUP = {
    "acid": "other carboxylic acid",
    "carbonate": "carbonate ester",
    "ester": "ester",
    "amide": "amide",
    "aldehyde": "aldehyde",
    "ketone": "other ketone",
    "nitrile": "nitrile",
    "nitro": "nitro compound",
    "phenol": "aromatic",  # the family that the seed data give phenol
    "ring nitrogen": "nitrogen heterocycle",
}
_SEVERAL_GROUPS = {
    frozenset({"alcohol", "amine"}): "alkanolamine",
    frozenset({"alcohol", "amine", "ether"}): "alkanolamine",
    frozenset({"acid", "amine"}): "amino acid",
}
_ONIUM = Chem.MolFromSmarts("[#7+,P+,S+;!$(*~[O-])]")
_RING_CATION = Chem.MolFromSmarts("[$([n+]),$([N+;R]),$([P+]),$([S+])]")
_HYDROHALIDE = re.compile("hydro(?:chlor|brom|iod)ide")
_SALT_NAME = re.compile(r"ium\)? \S")


def _has(molecule: Chem.Mol, pattern: str) -> bool:
    return bool(molecule.HasSubstructMatch(Chem.MolFromSmarts(pattern)))


def _elements(molecule: Chem.Mol) -> set[str]:
    return {atom.GetSymbol() for atom in molecule.GetAtoms()} - {"H"}


def _salt(parts: list[Chem.Mol], name: str) -> str | None:
    """Tells ionic liquids from other organic salts by the type of their ions, not by melting point."""
    cations = [
        part
        for part in parts
        if Chem.GetFormalCharge(part) > 0 and is_organic(part) and part.HasSubstructMatch(_ONIUM)
    ]
    charged = any(map(Chem.GetFormalCharge, parts))
    # InChI writes a protic salt as its base and its acid.
    protic = (
        not charged and _SALT_NAME.search(name) and all(_elements(part) <= set(NONMETALS) for part in parts)
    )
    if _HYDROHALIDE.search(name):
        return "organic salt"
    if not cations and not protic:
        return "organic salt" if charged else None
    halide = any(part.GetNumHeavyAtoms() == 1 and _elements(part) <= _HALOGENS for part in parts)
    low_melting = any(cation.HasSubstructMatch(_RING_CATION) for cation in cations) or "imidazolium" in name
    return "ionic liquid" if low_melting or not halide else "organic salt"


def _hydrocarbon(molecule: Chem.Mol) -> str:
    for family, pattern in {"aromatic": "a", "alkyne": "C#C", "alkene": "C=C"}.items():
        if _has(molecule, pattern):
            return family
    return "naphthene" if _has(molecule, "[R]") else "other alkane"


def _by_groups(molecule: Chem.Mol) -> str | None:
    matches_by_group = {name: molecule.GetSubstructMatches(pattern) for name, pattern in _GROUPS.items()}
    groups = {name for name, matches in matches_by_group.items() if matches}
    covered = {index for matches in matches_by_group.values() for match in matches for index in match}
    if any(atom.GetSymbol() in "NO" and atom.GetIdx() not in covered for atom in molecule.GetAtoms()):
        return None
    hydroxyls, aromatic = len(matches_by_group["alcohol"]), _has(molecule, "a")
    if hydroxyls > 3 and groups <= {"alcohol", "ether", "aldehyde", "ketone"} and len(groups) > 1:
        return "sugar" if _has(molecule, "[$(C=O),$(C(O)O)]") else "polyol"
    if groups in ({"alcohol"}, {"alcohol", "ether"}):
        single = "glycol ether" if _has(molecule, "[OH]CC[O;!R][#6]") else "other alcohol"
        return {1: single, 2: "diol"}.get(hydroxyls, "polyol")
    if groups == {"ether"}:
        return "cyclic ether" if _has(molecule, "[#8;R]") else "ether"
    if groups == {"amine"}:
        if aromatic and _has(molecule, "Nc"):
            return "aromatic amine"
        return "cycloalkylamine" if not aromatic and _has(molecule, "[NH2][C;R]") else "other amine"
    return _ONE_GROUP.get(groups.pop()) if len(groups) == 1 else _SEVERAL_GROUPS.get(frozenset(groups))


def family_by_structure(molecule: Chem.Mol, name: str) -> str | None:
    """None where a compound has groups of several families."""
    parts, elements = list(Chem.GetMolFrags(molecule, asMols=True)), _elements(molecule)
    if not is_organic(molecule):
        if len(elements) < 2 and len({atom.GetSymbol() for atom in Chem.AddHs(molecule).GetAtoms()}) == 1:
            return "element"
        return "inorganic"
    if len(parts) > 1:
        return _salt(parts, name)
    if elements == {"C"}:
        return _hydrocarbon(molecule)
    if elements <= {"C", *_HALOGENS}:
        return "halogenated aromatic" if _has(molecule, "a") else "halocarbon"
    if elements <= {"C", "N", "O"}:
        return _by_groups(molecule)
    if "Si" in elements:
        return "silicon compound"
    if elements <= {"C", "O", *_HALOGENS} and not _has(molecule, "[$([OH]),$(O=*)]"):
        return "halogenated ether"
    if elements <= {"C", "O", "S"}:
        return "sulfur compound"
    return "phosphorus compound" if elements <= {"C", "O", "P"} else None
