"""Rows of the name index for looking up a salt by its cation and anion."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product

from rdkit import Chem

from scripts.library.compounds_curated import curated_rows
from thermodb.core.records import Compound
from thermodb.core.substances import form_of
from thermodb.store.compounds import Kind, ion_key, salt_key

_ALKYLS = "methyl ethyl propyl butyl pentyl hexyl heptyl octyl nonyl decyl undecyl dodecyl tridecyl"
_ALKYLS += " tetradecyl pentadecyl hexadecyl heptadecyl octadecyl"


def ions(name: str) -> dict[str, list[str]]:
    """The spellings of each ion, by SMILES. A line with `{R}` stands for every chain length."""
    by_smiles: dict[str, list[str]] = {}
    for smiles, *spellings in curated_rows(name):
        for n, alkyl in enumerate(_ALKYLS.split() if "{R}" in smiles else [""], start=1):
            ion = Chem.CanonSmiles(smiles.format(R="C" * n))
            by_smiles.setdefault(ion, []).extend(
                ion_key(template.format(n=n, alkyl=alkyl)) for template in spellings
            )
    uses = Counter(spelling for spellings in by_smiles.values() for spelling in set(spellings))
    if repeated := sorted(spelling for spelling, count in uses.items() if count > 1):
        raise ValueError(f"{name} gives these spellings to several ions: {', '.join(repeated)}.")
    return by_smiles


def ion_rows(compounds: Mapping[str, Compound]) -> Iterator[tuple[str, Kind, str]]:
    cations, anions = ions("cations.txt"), ions("anions.txt")
    for kind, listed in ((Kind.CATION, cations), (Kind.ANION, anions)):
        yield from ((spelling, kind, spellings[0]) for spellings in listed.values() for spelling in spellings)
    keys = {compound.inchikey: key for key, compound in compounds.items() if not form_of(compound)}
    molecules = {smiles: Chem.MolFromSmiles(smiles) for smiles in (*cations, *anions)}
    for cation, anion in product(cations, anions):
        if key := keys.get(Chem.MolToInchiKey(Chem.CombineMols(molecules[cation], molecules[anion]))):
            yield salt_key(cations[cation][0], anions[anion][0]), Kind.SALT, key
