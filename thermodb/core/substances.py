"""A compound's identity: checks on its identifiers, and what tells apart substances that share them.

Handedness, isotopes and polymer grades do. NIST gives a racemate the InChIKey of one enantiomer, and a
polymer has none, so only their names differ.
"""

import math
import re
from collections.abc import Sequence
from typing import Any

from thermodb.core import formula
from thermodb.core.errors import InputError
from thermodb.core.records import Compound
from thermodb.core.text import name_key
from thermodb.core.thresholds import MASS_TOLERANCE

NO_LAYERS = "-UHFFFAOYSA-"  # in an InChIKey that says nothing of stereochemistry or isotopes
RACEMIC = "racemic"

_START = r"(?<![A-Za-z0-9])"
_RACEMATE = re.compile(_START + r"(?:DL-|dl-|D,L-|rac-|racemic )|\((?:\.\+-\.|±|\+/?-|R,?S)\)")
_RELATIVE = re.compile(_START + r"rel-|(?<![RS]-)\([0-9]*[RS](?:\*|[RS],)")  # [R-(R*,S*)] is absolute
_GEOMETRIC = re.compile(r"(?:cis|trans)-")
_HAND = re.compile(_START + r"([DL])-|^([dl])-|[(,][0-9]*[a-z]?'*([RS])(?=[,)])|\(([-+])\)")
_ISOTOPE = re.compile(r"-d[0-9]+\b|-d$|deuter|\b1[345][CN]\b|\b1[78]O\b")
_POLYMER = re.compile(r"poly|(?:m?PEG|PEO|PPG|PVP|PVA|PDMS)\b|(?:PEG|PPG)[0-9]", re.IGNORECASE)
_GRADE = re.compile(r"(?:[ =_(-]|(?<=PEG)|(?<=PPG))([1-9][0-9]+(?:[ ,][0-9]{3})*)(?: ?g/mol| ?Da)?\)?$")


def grade_of(name: str) -> str:
    """`400` for `PEG 400` and for `poly(ethylene glycol) (Mn = 400)`."""
    match = _GRADE.search(name)
    return re.sub("[ ,]", "", match[1]) if match else ""


def _hand(name: str) -> str:
    marks = [next(filter(None, groups)).upper() for groups in _HAND.findall(name)]
    return "".join([mark for mark in marks if mark.isalpha()] or marks)


def _is_racemic(name: str) -> bool:
    return bool(_RACEMATE.search(name) or _RELATIVE.search(name))


def _has_grades(name: str, inchikey: str | None) -> bool:
    return not inchikey or bool(_POLYMER.match(name))


def most_specific_name(names: Sequence[str], inchikey: str | None, inchi: str | None) -> str:
    """The first name, unless a later one says which grade or that it is the racemate."""
    first = names[0]
    if _has_grades(first, inchikey) and any(map(_POLYMER.match, names)):
        return next((name for name in names if _POLYMER.match(name) and grade_of(name)), first)
    if "/m" in (inchi or "") and not (_hand(first) or _is_racemic(first) or any(map(_hand, names[1:2]))):
        return next(filter(_RACEMATE.search, names), first)
    return first


def form_of(compound: Compound) -> str:
    """What the names say of a substance and its InChIKey does not. It is empty for nearly all."""
    inchikey, inchi = compound.inchikey, compound.inchi
    name = most_specific_name((compound.name, *compound.synonyms), inchikey, inchi)
    grade = grade_of(name) if _has_grades(name, inchikey) else ""
    if not inchikey or NO_LAYERS in inchikey:
        # A chiral liquid whose name gives no handedness is the racemate.
        hand = "" if _is_racemic(name) else _hand(name)
        return hand + "".join(_ISOTOPE.findall(name)) + grade
    if inchi and "/m" not in inchi:  # achiral
        return grade
    relative = bool(inchi and _GEOMETRIC.match(name) and not _hand(name))
    return RACEMIC + grade if relative or _is_racemic(name) else grade


def same_form(first: Compound, second: Compound) -> bool:
    """Whether two compounds with one InChIKey, CAS number or name are the same substance."""
    if first.inchikey and second.inchikey:
        return form_of(first) == form_of(second)
    by_names = [form_of(Compound(compound.name, compound.synonyms)) for compound in (first, second)]
    bare, keyed = (second, first) if first.inchikey else (first, second)
    listed = keyed.inchikey and name_key(bare.name) in map(name_key, (keyed.name, *keyed.synonyms))
    return by_names[0] == by_names[1] or bool(listed)


def is_cas(text: str) -> bool:
    if not re.fullmatch(r"[0-9]{2,7}-[0-9]{2}-[0-9]", text):
        return False
    *digits, check = map(int, text.replace("-", ""))
    return sum(place * digit for place, digit in enumerate(reversed(digits), start=1)) % 10 == check


def describe_compound(**details: Any) -> Compound:
    """A checked compound. Its molar mass and carbon number follow from the formula where not given."""
    synonyms = details.get("synonyms") or ()
    details["synonyms"] = (synonyms,) if isinstance(synonyms, str) else tuple(synonyms)
    for name in (details["name"], *details["synonyms"]):
        if not isinstance(name, str) or not name_key(name) or not name.isprintable() or len(name) > 500:
            raise InputError(f"A compound's name must be 1 to 500 printable characters, not {name!r:.60}.")
    details["name"] = details["name"].strip()
    if details.get("cas") and not is_cas(details["cas"]):
        raise InputError(f"{details['cas']!r} is not a CAS number: its form or its check digit is wrong.")
    if details.get("inchikey") and not re.fullmatch(r"[A-Z]{14}-[A-Z]{10}-[A-Z]", details["inchikey"]):
        raise InputError(f"{details['inchikey']!r} is not an InChIKey.")
    mass = details.get("molar_mass")
    if mass is not None and not 0 < mass < math.inf:
        raise InputError(f"A molar mass must be above zero, not {mass}.")
    if written := details.get("formula"):
        computed = formula.molar_mass(written)
        if computed is None:
            raise InputError(f"Cannot read the formula {written!r}. Write it like C6H12O.")
        if mass is not None and not math.isclose(mass, computed, rel_tol=MASS_TOLERANCE):
            raise InputError(f"The molar mass of {written} is {computed:.3f} g/mol, not {mass:g}.")
        details["molar_mass"] = mass or computed
        details["carbon_number"] = details.get("carbon_number") or formula.carbon_number(written)
    if details.get("carbon_number") is not None:
        details["carbon_number"] = int(details["carbon_number"])
    return Compound(**details)
