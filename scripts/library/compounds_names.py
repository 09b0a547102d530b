"""Each compound's main name and synonyms, and how far a lookup may trust each spelling."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from scripts.library.compounds_curated import curated_rows
from scripts.library.compounds_registry import common_name, structure_named
from thermodb.core.formula import atoms
from thermodb.core.records import Compound
from thermodb.core.substances import NO_LAYERS, form_of
from thermodb.core.text import name_key, name_stem
from thermodb.store.compounds import Kind

_CHAIN = "prop|but|pent|hex|hept|oct|non|dec|undec|dodec"
_BISTRIFLIMIDE = "bis(trifluoromethylsulfonyl)imide"
_USUAL_SPELLINGS = {
    r"(?<= )ethanoate$": "acetate",
    r"(?<= )methanoate$": "formate",
    rf"^({_CHAIN})an-([0-9])-(ol|one)$": r"\2-\1an\3",
    rf"^({_CHAIN})-([0-9])-(ene|yne)$": r"\2-\1\3",
    r"(?<=ium )(?:bis[\[(]+trifluorometh(?:yl|ane)\)?sulfonyl[\])][ia]mide"
    r"|1,1,1-trifluoro-N-\[\(trifluoromethyl\)sulfonyl\]methanesulfonamide)$": _BISTRIFLIMIDE,
    r"-1H-imidazol(?:-3-)?ium ": "imidazolium ",
    r"^(?:1-methyl-3-([a-z]+yl)|3-([a-z]+yl)-1-methyl)imidazolium ": r"1-\1\2-3-methylimidazolium ",
    r"^1-methyl-3-methyl": "1,3-dimethyl",
    r"\(\.\+-\.\)": "(±)",
    r"^([a-z]+ [a-z]+) \([A-Z][A-Za-z0-9]+\)$": r"\1",  # ammonium chloride (NH4Cl)
}
_HANDEDNESS = re.compile(r"^(?:(?:DL|[DL]|cis|trans|rac|meso|\((?:[RSEZ±+-]|\.\+-\.)\))-)+")
_UNCLEAR_CATION = re.compile(r"\[(?:pmim|dmim|bmpy?)\]", re.IGNORECASE)  # see curated/cations.txt
_ACRONYM = re.compile("[A-Z]{2,4}")
_LONGEST_STEM = 24  # characters; nobody types a longer name and leaves out its locants
_MUCH_SHORTER = 0.6  # diazepam replaces its systematic name, but butyric acid does not replace butanoic acid
_AGREEING_NAMES = 3  # if this many synonyms agree on another structure, ours is the one in error
_SKELETON = slice(14)  # the part of an InChIKey that stereoisomers share

Row = tuple[str, Kind, str]


def _usual_spelling(name: str) -> str:
    for pattern, replacement in _USUAL_SPELLINGS.items():
        name = re.sub(pattern, replacement, name)
    return name


class Names:
    def __init__(self, compounds: Mapping[str, Compound], curated: Collection[str]) -> None:
        """`curated` has the keys of the seed compounds, which keep their names."""
        self._kinds: dict[str, dict[str, Kind]] = {}
        self._doubtful: set[tuple[str, str]] = set()
        self._listed_doubtful = {name_key(name): meant for name, *meant in curated_rows("doubtful.txt")}
        self.compounds = dict(compounds)
        self._owners = {name_key(compound.name): key for key, compound in compounds.items()}
        self._vague = _vague_names(compounds.values())
        for key, compound in compounds.items():
            kind = Kind.NAME if key in curated else Kind.SYNONYM
            synonyms = [name for name in compound.synonyms if "|" not in name]
            self._kinds[key] = dict.fromkeys(synonyms, kind) | {compound.name: Kind.NAME}
            if key not in curated:
                self._rename(key, _trivial_name(compound, self._vague) or _usual_spelling(compound.name))
        self._add_curated(curated)
        self._find_doubtful()
        for key, compound in self.compounds.items():
            names = {name_key(compound.name): compound.name}
            for name, kind in sorted(self._kinds[key].items(), key=lambda item: item[1] == Kind.SYNONYM):
                if kind != Kind.SYNONYM or (name_key(name), key) not in self._doubtful:
                    names.setdefault(name_key(name), name)
            self.compounds[key] = replace(compound, synonyms=tuple(names.values())[1:])

    def _rename(self, key: str, name: str) -> None:
        spelling = name_key(name)
        if spelling not in self._listed_doubtful and self._owners.setdefault(spelling, key) == key:
            self._kinds[key][name] = Kind.NAME
            self.compounds[key] = replace(self.compounds[key], name=name)

    def _add_curated(self, curated: Collection[str]) -> None:
        """Applies the curated names. Absent compounds are skipped, since a partial build lacks most."""
        for former, usual, *others in curated_rows("names.txt"):
            if key := self._owners.get(name_key(former)):
                if usual and key not in curated:
                    self._rename(key, usual)
                for name in others:
                    self._owners.setdefault(name_key(name), key)
                    self._kinds[key][name] = Kind.NAME
        for name, *abbreviations in curated_rows("abbreviations.txt"):
            if key := self._owners.get(name_key(name)):
                self._kinds[key] |= dict.fromkeys(abbreviations, Kind.SHORT)

    def _find_doubtful(self) -> None:
        listed = self._listed_doubtful
        for spelling, meant in listed.items():
            self._doubtful |= {(spelling, key) for name in meant if (key := self._owners.get(name_key(name)))}
        for key, kinds in self._kinds.items():
            unconfirmed = _unconfirmed(self.compounds[key])
            for name in (name for name, kind in kinds.items() if kind == Kind.SYNONYM):
                foreign = self._owners.get(name_key(name), key) != key
                if foreign or name_key(name) in listed or name in unconfirmed:
                    self._doubtful.add((name_key(name), key))

    def rows(self) -> Iterator[Row]:
        yield from ((spelling, Kind.DOUBTFUL, key) for spelling, key in self._doubtful)
        for key, kinds in self._kinds.items():
            trusted = {name_key(name) for name, kind in kinds.items() if kind != Kind.SYNONYM}
            for name, kind in kinds.items():
                spelling = name_key(name)
                if kind == Kind.SYNONYM and (spelling in trusted or (spelling, key) in self._doubtful):
                    continue
                yield spelling, kind, key
                stems = set(filter(str.isalpha, [name_stem(name)])) | ({_unhanded(name)} & self._vague)
                for stem in stems - trusted - {spelling}:
                    if kind != Kind.SHORT and 3 < len(stem) <= _LONGEST_STEM:
                        yield stem, Kind.ALIKE, key
        yield from self._formula_rows()

    def _formula_rows(self) -> Iterator[Row]:
        isomers = defaultdict(list)
        for key, compound in self.compounds.items():
            if counts := atoms(compound.formula):
                isomers[frozenset(counts.items())].append(key)
        for composition, keys in isomers.items():
            counts = dict(composition)
            if sum(counts.values()) == 1:  # K, Pa and V are also units and symbols in a spreadsheet
                continue
            for key in keys:
                compound = self.compounds[key]
                # With two carbon atoms a formula can have isomers, whether or not the archive has them.
                certain = len(keys) == 1 and counts.get("C", 0) < 2 and not _is_small_organic(compound)
                yield name_key(compound.formula or ""), Kind.FORMULA if certain else Kind.ALIKE, key


def _unhanded(name: str) -> str:
    return name_key(_HANDEDNESS.sub("", name))


def _vague_names(compounds: Iterable[Compound]) -> set[str]:
    """Names such as `menthol` that fit several stereoisomers, and no entry without stereochemistry."""
    fitting = defaultdict(set)
    unspecified = set()
    for compound in compounds:
        for name in (compound.name, *compound.synonyms):
            fitting[_unhanded(name)].add(compound.name)
            if NO_LAYERS in (compound.inchikey or "") and not compound.name.startswith("DL-"):
                unspecified.add(name_key(name))
    return {name for name, owners in fitting.items() if len(owners) > 1} - unspecified


def _is_small_organic(compound: Compound) -> bool:
    """CH3NO2 is nitromethane, but also methyl nitrite."""
    counts = atoms(compound.formula) or {}
    return compound.family not in ("inorganic", "element") and counts.get("N", 0) + counts.get("O", 0) > 1


def _other_structure(name: str, compound: Compound) -> str | None:
    """The InChIKey skeleton that `chemicals` has for this name, if it is not the compound's."""
    inchikey, smiles = structure_named(name) or ("", "")
    if "." in smiles + (compound.smiles or ".") or compound.family in ("inorganic", "element", "sugar"):
        return None  # salts, minerals and sugars are drawn in several ways
    return inchikey[_SKELETON] if inchikey[_SKELETON] != (compound.inchikey or "")[_SKELETON] else None


def _unconfirmed(compound: Compound) -> set[str]:
    """The synonyms that `chemicals` gives to another molecule, and unclear abbreviations."""
    others = {name: _other_structure(name, compound) for name in (compound.name, *compound.synonyms)}
    votes = Counter(others.values())
    return {
        name
        for name, other in others.items()
        if (other and votes[other] < _AGREEING_NAMES)
        or _UNCLEAR_CATION.match(name)
        or (_ACRONYM.fullmatch(name) and not structure_named(name))
    }


def _trivial_name(compound: Compound, vague: Collection[str]) -> str | None:
    """The common name in `chemicals`, if it is a synonym and the archive's name is long or inverted."""
    common = name_key(common_name(compound.inchikey))
    for name in compound.synonyms:
        if name_key(name) != common or common in vague or name.isupper() or ", " in name:
            continue
        better = len(name) < _MUCH_SHORTER * len(compound.name) or ", " in compound.name
        if better and form_of(replace(compound, name=name)) == form_of(compound):
            return name.lower() if name.isalpha() else name
    return None
