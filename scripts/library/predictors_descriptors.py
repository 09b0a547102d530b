"""Molecular descriptors from RDKit, and Dortmund UNIFAC groups as thermo ships them."""

from collections.abc import Mapping
from math import log
from pathlib import Path

import numpy as np
from rdkit import Chem
from rdkit.Chem import Crippen, rdMolDescriptors
from thermo import unifac

from scripts.library.tables import write_table

# Abraham and McGowan, Chromatographia 23 (1987) 243, in cm3/mol. Other elements count as phosphorus.
_ATOM_VOLUMES = {"H": 8.71, "C": 16.35, "N": 14.39, "O": 12.43, "F": 10.48, "Si": 26.83, "P": 24.87}
_ATOM_VOLUMES |= {"S": 22.91, "Cl": 20.95, "Br": 26.21, "I": 34.53, "B": 18.32}
_BOND_VOLUME = 6.56
_PATTERNS = {
    "methyl": "[CH3]",
    "chain": "[CH2;!R]",
    "branch": "[CX4;H1,H0;!R]",
    "ring": "[C;R]",
    "aromatic": "a",
    "double bond": "[$(C=C),$(C#C)]",
    "alcohol": "[OH][CX4]",
    "phenol": "[OH]c",
    "acid": "[OH][$(C=O),S,P]",
    "ester": "[#6,#1][OX2H0]C=O",
    "carbonyl": "[CX3;!$(C[O,N])]=O",
    "ether": "[OX2;!$(OC=O)]([#6])[#6]",
    "amine": "[NX3;H2,H1;!$(NC=O);!$(N[S,P])]",
    "tertiary amine": "[NX3H0;!$(NC=O);!$(N~[O,S,P])]",
    "aromatic nitrogen": "[nX2]",
    "amide": "[NX3]C=O",
    "nitrile": "N#C",
    "nitro or sulfoxide": "[$([N+][O-]),$([S,P]~[OX1])]",
    "water": "[OH2]",
    "acidic CH": "[CH,CH2;$(C([F,Cl,Br])[F,Cl,Br])]",
    "fluorine": "F",
    "chlorine": "Cl",
    "bromine or iodine": "[Br,I]",
    "oxygen": "[#8]",
    "nitrogen": "[#7]",
    "sulfur": "[#16]",
    "silicon, boron or phosphorus": "[#14,#5,#15]",
    "metal": "[!#1;!#2;!#5;!#6;!#7;!#8;!#9;!#10;!#14;!#15;!#16;!#17;!#18;!#35;!#36;!#53;!#54]",
}
_SMARTS = {name: Chem.MolFromSmarts(pattern) for name, pattern in _PATTERNS.items()}
_IN_CATION = {"aromatic": "a", "phosphorus": "[P]", "NH": "[#7;!H0]", "OH": "[OH]"}
_IN_ANION = {
    "fluorine": "F",
    "oxygen": "[#8]",
    "carboxylate": "C(=O)[O-]",
    "halide": "[Cl,Br,I]",
    "nitrile": "N#C",
}
_CATION, _ANION = ([*map(Chem.MolFromSmarts, patterns.values())] for patterns in (_IN_CATION, _IN_ANION))
_EXTENSIVE = (
    "molar mass",
    "log P",
    "refractivity",
    "polar area",
    "donors",
    "rotatable bonds",
    "rings",
    *_PATTERNS,
)
# The descriptors' names, in the order of `structure_of`.
NAMES = [
    name.replace(",", "").replace(" ", "_")
    for name in (
        *("ln volume", "area", "ln length", "root of donors"),
        *(f"{name} by volume" for name in _EXTENSIVE),
        *(f"cation {name}" for name in ("charge", "ln volume", *_IN_CATION)),
        *(f"anion {name}" for name in ("charge", "ln volume", *_IN_ANION)),
    )
]


def volume_of(molecule: Chem.Mol) -> float:
    with_hydrogens = Chem.AddHs(molecule)
    atoms = sum(_ATOM_VOLUMES.get(atom.GetSymbol(), _ATOM_VOLUMES["P"]) for atom in with_hydrogens.GetAtoms())
    return atoms - _BOND_VOLUME * with_hydrogens.GetNumBonds()


def _count(molecule: Chem.Mol, pattern: Chem.Mol) -> int:
    return len({match[0] for match in molecule.GetSubstructMatches(pattern, uniquify=False)})


def _ion(ions: list[Chem.Mol], patterns: list[Chem.Mol]) -> list[float]:
    if not ions:
        return [0.0] * (len(patterns) + 2)
    ion = max(ions, key=volume_of)
    shares = [_count(ion, pattern) / ion.GetNumAtoms() ** 0.5 for pattern in patterns]
    return [abs(Chem.GetFormalCharge(ion)), log(volume_of(ion) / 8), *shares]


def structure_of(molecule: Chem.Mol, molar_mass: float) -> list[float]:
    """The descriptors. Most are divided by the volume, so that they vary smoothly along a series."""
    volume, parts = volume_of(molecule), Chem.GetMolFrags(molecule, asMols=True, sanitizeFrags=False)
    charged = [[part for part in parts if sign * Chem.GetFormalCharge(part) > 0] for sign in (1, -1)]
    paths = Chem.GetDistanceMatrix(molecule)
    extensive = [
        molar_mass / 100,
        Crippen.MolLogP(molecule),
        Crippen.MolMR(molecule) / 10,
        rdMolDescriptors.CalcTPSA(molecule) / 10,
        rdMolDescriptors.CalcNumHBD(molecule),
        rdMolDescriptors.CalcNumRotatableBonds(molecule),
        rdMolDescriptors.CalcNumRings(molecule),
        *(_count(molecule, pattern) for pattern in _SMARTS.values()),
    ]
    return [
        log(volume),
        (volume / 100) ** 0.67,
        log(1.0 + paths[paths < 1e3].max()),
        rdMolDescriptors.CalcNumHBD(molecule) ** 0.5,
        *np.arcsinh(np.multiply(extensive, 100 / volume)),
        *_ion(charged[0], _CATION),
        *_ion(charged[1], _ANION),
    ]


def looks_solid(molecule: Chem.Mol) -> bool:
    """A metal's salt, an amino acid, a diacid or a sugar."""
    count = {name: _count(molecule, _SMARTS[name]) for name in ("metal", "acid", "amine", "alcohol")}
    neutral = len(Chem.GetMolFrags(molecule)) == 1
    acidic = count["acid"] > 1 or (count["acid"] and count["amine"])
    return bool(count["metal"] or (neutral and (acidic or count["alcohol"] > 3)))


def groups_of(inchikey: str | None) -> list[tuple[int, int]]:
    """(subgroup, count) pairs. Empty if Dortmund UNIFAC lacks any of the subgroups."""
    unifac.load_group_assignments_DDBST()
    groups = unifac.DDBST_MODIFIED_UNIFAC_assignments.get(inchikey) or {}
    return sorted(groups.items()) if set(groups) <= set(unifac.DOUFSG) else []


def write_unifac(folder: Path, inchikeys: Mapping[str, str | None]) -> None:
    assigned = [(key, *group) for key, inchikey in sorted(inchikeys.items()) for group in groups_of(inchikey)]
    write_table(folder, "unifac_assignments", assigned)
    groups = [(n, group.group, group.main_group_id, group.R, group.Q) for n, group in unifac.DOUFSG.items()]
    write_table(folder, "unifac_groups", sorted(groups))
    pairs = [(m, n, *terms) for m, others in unifac.DOUFIP2016.items() for n, terms in others.items()]
    write_table(folder, "unifac_interactions", sorted(pairs))
