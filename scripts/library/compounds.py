"""The library's compounds and their index of names, from a database that holds the archive."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path

from rdkit import Chem, rdBase

import thermodb
from scripts.library.compounds_families import family_by_structure
from scripts.library.compounds_formulas import readable_formula
from scripts.library.compounds_ions import ion_rows
from scripts.library.compounds_names import Names
from scripts.library.compounds_registry import confirmed_cas, listed_smiles
from scripts.library.tables import write_table
from thermodb.core.records import Compound
from thermodb.core.resources import SEEDS
from thermodb.core.substances import form_of
from thermodb.readers.seeds import Folder, read_compounds
from thermodb.store.compounds import Kind
from thermodb.store.identity import key_for

_IMIDIC_ACID = Chem.MolFromSmarts("[OX2H]-C=[NX2]")
_DETAILS = ("name", "formula", "molar_mass", "carbon_number", "family", "cas", "inchikey", "smiles", "inchi")


def write_compounds(db: thermodb.Database, folder: Path) -> None:
    """`db` must hold the imported archive, with no library loaded."""
    curated = {key_for(compound) for compound in read_compounds(Folder(SEEDS))}
    stored = _by_key(db._engine.catalog.compounds)
    with rdBase.BlockLogs():
        described = {key: _described(compound) for key, compound in stored.items()}
        names = Names(described, curated)
        index = {*names.rows(), *ion_rows(names.compounds)}
    for key, compound in names.compounds.items():
        if compound.inchikey and key_for(compound) != key:
            raise ValueError(f"The name {compound.name!r} is of another form than {stored[key].name!r}.")
    write_named(folder, names.compounds, index)


def write_named(
    folder: Path, compounds: Mapping[str, Compound], index: Collection[tuple[str, Kind, str]]
) -> None:
    ordered = sorted(compounds.items())
    rows = [(key, *(getattr(compound, name) for name in _DETAILS)) for key, compound in ordered]
    write_table(folder, "compounds", rows)
    write_table(folder, "synonyms", [(key, name) for key, compound in ordered for name in compound.synonyms])
    ions = {row for row in index if row[1] in (Kind.CATION, Kind.ANION)}
    write_table(folder, "ions", sorted(ions))
    write_table(folder, "spellings", sorted({*index} - ions))


def _by_key(compounds: Iterable[Compound]) -> dict[str, Compound]:
    """Merges entries with the same key, which arise when a paper lists one substance twice."""
    groups = defaultdict(list)
    for compound in compounds:
        groups[key_for(compound)].append(compound)
    merged = {}
    for key, group in sorted(groups.items()):
        first, *others = sorted(group, key=lambda compound: compound.name)
        if any(other.inchikey != first.inchikey for other in others):
            raise ValueError(f"{first.name} and {others[0].name} would share the key {key}.")
        other_names = [name for other in others for name in (other.name, *other.synonyms)]
        merged[key] = replace(first, synonyms=(*first.synonyms, *other_names))
    return merged


def _drawings(compound: Compound, molecule: Chem.Mol) -> Iterator[Chem.Mol | None]:
    """Candidate structures, best first. An InChI does not tell an amide from its imidic acid tautomer."""
    yield Chem.MolFromSmiles(listed_smiles(compound.inchikey))
    amide = Chem.RWMol(molecule)
    while match := amide.GetSubstructMatch(_IMIDIC_ACID):
        oxygen, carbon, nitrogen = match
        amide.GetBondBetweenAtoms(carbon, oxygen).SetBondType(Chem.BondType.DOUBLE)
        amide.GetBondBetweenAtoms(carbon, nitrogen).SetBondType(Chem.BondType.SINGLE)
        for index, hydrogens in ((oxygen, -1), (nitrogen, 1)):
            atom = amide.GetAtomWithIdx(index)
            atom.SetNumExplicitHs(atom.GetTotalNumHs() + hydrogens)
            atom.SetNoImplicit(True)
        amide.UpdatePropertyCache(strict=False)
    yield amide
    yield molecule


def _smiles(compound: Compound, molecule: Chem.Mol) -> str | None:
    """The first candidate SMILES that reproduces the compound's InChIKey."""
    for smiles in (Chem.MolToSmiles(drawing) for drawing in _drawings(compound, molecule) if drawing):
        if (
            (parsed := Chem.MolFromSmiles(smiles))
            and smiles
            and Chem.MolToInchiKey(parsed) == compound.inchikey
        ):
            return smiles
    return None


def _described(compound: Compound) -> Compound:
    """Fills in missing identifiers and the family from the structure, and makes the formula readable."""
    molecule = Chem.MolFromInchi(compound.inchi) if compound.inchi else None
    molecule = molecule or (Chem.MolFromSmiles(compound.smiles) if compound.smiles else None)
    # A racemate has one enantiomer's InChIKey, so a lookup would give that enantiomer's CAS number.
    cas = compound.cas or (None if form_of(compound) else confirmed_cas(compound.inchikey))
    if not molecule:
        return replace(compound, cas=cas)
    smiles = _smiles(compound, molecule)
    drawn = Chem.MolFromSmiles(smiles) if smiles and "." not in smiles + (compound.inchi or "") else molecule
    return replace(
        compound,
        cas=cas,
        smiles=compound.smiles or smiles,
        inchi=compound.inchi or (Chem.MolToInchi(molecule) if smiles else None),
        formula=readable_formula(molecule, compound.formula),
        family=compound.family or family_by_structure(drawn, compound.name),
    )
