"""Formulas as chemists write them: NaCl, Ca(NO3)2 and CuSO4·5H2O. Organic compounds keep Hill's order."""

from collections import Counter

from rdkit import Chem

from thermodb.core.formula import same_atoms

# Metals come first, and then these, in the order of IUPAC's 2005 Red Book (table VI), but for
# oxygen after the heavier halogens, as in ClO4.
NONMETALS = "He Ne Ar Kr Xe Rn B Si C Sb As P N H D Te Se S I Br Cl O F".split()  # noqa: SIM905
_FIRST_METALS = "Cs Rb K Na Li Ba Sr Ca Mg".split()  # noqa: SIM905
_USUAL = {
    "HO": "OH",
    "CNS": "SCN",
    "CNH": "HCN",
    "N3H": "HN3",
    "CSO": "COS",
    "CNO": "OCN",
    "SCl2O2": "SO2Cl2",
}
_WATER = ("H2O", "D2O")
_ORGANIC = Chem.MolFromSmarts("[$([#6;!H0]),$([#6]~[#6,#1,F,Cl,Br,I]),$([#6](~[#7])~[#7])]")

Ion = tuple[Counter[str], int]  # atoms and charge


def is_organic(molecule: Chem.Mol) -> bool:
    return bool(molecule.HasSubstructMatch(_ORGANIC))


def _rank(symbol: str) -> tuple[int, str]:
    if symbol in NONMETALS:
        return len(_FIRST_METALS) + 1 + NONMETALS.index(symbol), symbol
    return (_FIRST_METALS.index(symbol) if symbol in _FIRST_METALS else len(_FIRST_METALS)), symbol


def _ion(fragment: Chem.Mol) -> Ion:
    atoms = Chem.AddHs(fragment).GetAtoms()
    symbols = ("D" if (a.GetSymbol(), a.GetIsotope()) == ("H", 2) else a.GetSymbol() for a in atoms)
    return Counter(symbols), Chem.GetFormalCharge(fragment)


def _written(atoms: Counter[str]) -> str:
    symbols = sorted(+atoms, key=_rank)
    if atoms["O"] > 1 or (atoms["F"] > 3 and len(symbols) > 2):  # an acid, or its anion
        symbols.sort(key=lambda symbol: symbol not in ("H", "D"))
    text = "".join(symbol + (str(atoms[symbol]) if atoms[symbol] > 1 else "") for symbol in symbols)
    return _USUAL.get(text, text)


def _with_ammonium(ions: list[Ion]) -> list[Ion]:
    """InChI writes an ammonium salt as ammonia and the acid."""
    for index, (atoms, charge) in enumerate(ions):
        if (_written(atoms), charge) != ("NH3", 0):
            continue
        acids = [
            n
            for n, (counts, _) in enumerate(ions)
            if counts["H"] and _written(counts) not in ("NH3", "NH4", *_WATER)
        ]
        if acids:
            acid = max(acids, key=lambda n: ions[n][0]["H"])
            ions[acid] = ions[acid][0] - Counter(H=1), ions[acid][1] - 1
            ions[index] = atoms + Counter(H=1), 1
    return ions


def readable_formula(molecule: Chem.Mol, hill: str | None) -> str | None:
    if not hill or is_organic(molecule):
        return hill
    ions = _with_ammonium([_ion(part) for part in Chem.GetMolFrags(molecule, asMols=True)])
    ions.sort(key=lambda ion: (ion[1] < 0, len(ion[0]) > 1, min(map(_rank, ion[0])), _written(ion[0])))
    parts = Counter(_written(atoms) for atoms, _ in ions)
    waters = {water: parts.pop(water) for water in _WATER if water in parts and len(parts) > 1}
    text = ""
    for part, count in parts.items():
        single = part.isalpha() and sum(map(str.isupper, part)) == 1
        text += part if count == 1 else f"{part}{count}" if single else f"({part}){count}"
    text += "".join(f"·{count if count > 1 else ''}{water}" for water, count in waters.items())
    return text if same_atoms(text, hill) else hill
