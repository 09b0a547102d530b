"""Reading compounds, and finding the one that a user means."""

import re
from collections.abc import Collection, Iterable
from difflib import SequenceMatcher, get_close_matches
from enum import StrEnum

from thermodb.core.errors import AmbiguousCompoundError, InputError, UnknownCompoundError
from thermodb.core.records import Compound
from thermodb.core.text import DASHES, listing, name_key
from thermodb.core.units import parse_unit
from thermodb.store.sql import Sql

LONGEST_KEY = 1000
DETAILS = ("formula", "molar_mass", "family", "carbon_number", "cas", "inchikey", "inchi", "smiles")
COLUMNS = ("name", *DETAILS, "melting_point", "boiling_point")

_MOST_CHOICES = 200
_SUBSCRIPTS = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789")
_BRACKETED_IONS = re.compile(r"\[[^][]+\]\+?(\[[^][]+\]|[a-z0-9]{1,8})")
_NOT_OF_AN_ION = re.compile(r"[][(){},+/.·^]")
_LONGEST_SALT = 120  # characters; the longest pair of listed spellings is shorter
# How alike a suggestion must be, by difflib's ratio. Among thousands of names, chance gives 0.75 too often.
_LIKENESS_AMONG_FEW, _LIKENESS_AMONG_ALL = 0.75, 0.85
_MOST_TYPOS = 2


class Kind(StrEnum):
    """What a spelling may be trusted for."""

    REVIEWED = "reviewed"  # a name that a person gave the compound
    NAME = "name"  # the main name, the archive's, or a usual one
    SHORT = "short"  # a usual abbreviation
    SYNONYM = "synonym"  # from an archive; it holds unless it also fits another compound
    DOUBTFUL = "doubtful"
    FORMULA = "formula"  # one that leaves no room for isomers
    ALIKE = "alike"  # any other formula, or a name without its locants or its handedness
    SALT = "salt"  # the labels of two ions
    CATION = "cation"  # these two lead to the ion's label, and not to a compound
    ANION = "anion"


def read_compounds(sql: Sql, ids: Collection[int] | None) -> dict[int, Compound]:
    """With None, all of them."""
    chosen = "1 = 1" if ids is None else "c.id IN :ids"
    names = sql.grouped(
        "SELECT c.id, n.name FROM compounds c JOIN compound_names n ON n.compound_id = c.id "
        f"WHERE {chosen} AND n.position > 0 ORDER BY c.id, n.position",
        ids=ids,
    )
    constants = sql.grouped(
        " UNION ALL ".join(
            "SELECT c.id, k.name, k.value, k.unit "
            f"FROM compounds c JOIN compound_constants k ON {identified} WHERE {chosen}"
            for identified in ("k.inchikey = c.inchikey", "k.cas = c.cas AND c.inchikey || '' IS NULL")
        ),
        ids=ids,
    )
    return {
        compound_id: Compound(
            **dict(zip(COLUMNS, columns, strict=True)),
            id=compound_id,
            synonyms=tuple(name for (name,) in names[compound_id]),
            _constants={name: parse_unit(unit).to_si(value) for name, value, unit in constants[compound_id]},
        )
        for compound_id, *columns in sql.tuples(
            f"SELECT id, {', '.join(COLUMNS)} FROM compounds c WHERE {chosen} ORDER BY id", ids=ids
        )
    }


def spelt(sql: Sql, spelling: str, *kinds: Kind) -> set[int]:
    """The compounds that have this spelling, as `name_key` leaves it."""
    rows = sql.tuples("SELECT kind, compound_id FROM compound_spellings WHERE spelling = :key", key=spelling)
    return {compound_id for kind, compound_id in rows if kind in kinds}


def identified(sql: Sql, code: str | None) -> set[int]:
    """The compounds with this CAS number or InChIKey."""
    query = "SELECT id FROM compounds WHERE cas = :code UNION SELECT id FROM compounds WHERE inchikey = :code"
    return set(sql.column(query, code=code))


def ion_key(spelling: str) -> str:
    """`[P6,6,6,14]+` as `p66614`."""
    return _NOT_OF_AN_ION.sub("", name_key(spelling))


def salt_key(cation: str, anion: str) -> str:
    return f"[{cation}][{anion}]"


def _ions(sql: Sql, spelling: str) -> list[tuple[str, str]]:
    """The ways to read this as a cation and then an anion. Brackets say where one ends."""
    if len(spelling) > _LONGEST_SALT or not spelling.isprintable():
        return []
    first, bracket, second = spelling.partition("]")
    joined = ion_key(spelling)
    cuts = [len(ion_key(first))] if bracket and spelling[0] == "[" and second else range(1, len(joined))
    halves = [(joined[:cut], joined[cut:]) for cut in cuts]
    query = "SELECT spelling, kind, ion FROM ion_spellings WHERE spelling IN :halves"
    ions = {row[:2]: row[2] for row in sql.tuples(query, halves={half for pair in halves for half in pair})}
    return [
        (ions[cation, Kind.CATION], ions[anion, Kind.ANION])
        for cation, anion in halves
        if (cation, Kind.CATION) in ions and (anion, Kind.ANION) in ions
    ]


def salts(sql: Sql, spelling: str) -> set[int]:
    """The compounds that this names by their two ions."""
    return {salt for ions in _ions(sql, spelling) for salt in spelt(sql, salt_key(*ions), Kind.SALT)}


def choices(fitting: Iterable[Compound]) -> str:
    """Their names for a message, with an identifier where names repeat."""
    fitting = list(fitting)
    repeated = len({compound.name for compound in fitting}) < len(fitting)
    return listing(f"{c.name} ({c.inchikey or c.cas or c.formula})" if repeated else c.name for c in fitting)


def find_compound(sql: Sql, text: object) -> Compound:
    """The one compound with this name, synonym, abbreviation, formula, CAS number or InChIKey."""
    if not isinstance(text, str):
        raise InputError(f"A compound is named by a string, not by {text!r:.60}.")
    key = name_key(text)
    if not key or not key.isprintable() or len(key) > LONGEST_KEY:
        raise UnknownCompoundError(f"Unknown compound {text!r:.80}.")
    compact = "".join(text.translate(DASHES).split()).translate(_SUBSCRIPTS)
    # Reviewed names come first, and then main names. An archive's synonyms are sometimes loose.
    fitting = _read(
        sql,
        spelt(sql, key, Kind.REVIEWED)
        or spelt(sql, key, Kind.NAME, Kind.SHORT)
        or identified(sql, compact.upper().removeprefix("INCHIKEY="))
        or _by_formula(sql, key, compact)
        or salts(sql, key),
    )
    if not fitting:
        if meant := _read(sql, spelt(sql, key, Kind.DOUBTFUL)):
            raise AmbiguousCompoundError(
                f"{text!r} is a doubtful name: it is used for {choices(meant)}, but not everyone means "
                f"{'that' if len(meant) == 1 else 'the same'} compound by it. "
                "Give a full name, a CAS number or an InChIKey."
            )
        synonyms = spelt(sql, key, Kind.SYNONYM)
        fitting = _read(sql, synonyms) + _read(sql, spelt(sql, key, Kind.ALIKE) - synonyms)
        if len(fitting) < 2 and not synonyms:
            hint = f" Did you mean {fitting[0].name}?" if fitting else _hint(sql, key)
            raise UnknownCompoundError(f"Unknown compound {text!r}.{hint}")
    if len(fitting) > 1:
        raise AmbiguousCompoundError(
            f"{text!r} fits several compounds: {choices(fitting)}. Name one of them."
        )
    return fitting[0]


def _read(sql: Sql, ids: Collection[int]) -> list[Compound]:
    return list(read_compounds(sql, sorted(ids)[:_MOST_CHOICES]).values()) if ids else []


def _by_formula(sql: Sql, key: str, compact: str) -> set[int]:
    """Case decides where it must: CO is not Co, and `no` is a word."""
    ids = spelt(sql, key, Kind.FORMULA)
    exact = {compound.id for compound in _read(sql, ids) if compound.formula == compact}
    return exact or (ids if len(key) > 2 or not key.isalpha() else set())


def _hint(sql: Sql, key: str) -> str:
    # The nearest spelling of a salt is another salt.
    if _ions(sql, key):
        return " Both ions are known, but not their salt."
    if _BRACKETED_IONS.fullmatch(key):
        return " Try the full names of the cation and the anion."
    key = key[:100]
    rows = sql.tuples(
        "SELECT s.spelling, c.name, s.kind = :reviewed OR c.library_key IS NULL "
        "FROM compound_spellings s JOIN compounds c ON c.id = s.compound_id WHERE s.kind IN :kinds "
        "ORDER BY c.id DESC",
        reviewed=Kind.REVIEWED.value,
        kinds=[kind.value for kind in (Kind.REVIEWED, Kind.NAME, Kind.SYNONYM)],
    )
    users = {spelling: name for spelling, name, is_users in rows if is_users}
    others = {
        spelling: name
        for spelling, name, _ in rows
        if abs(len(spelling) - len(key)) <= _MOST_TYPOS and spelling not in users
    }
    close = get_close_matches(key, users, cutoff=_LIKENESS_AMONG_FEW)
    meant = [users[spelling] for spelling in close]
    for best in get_close_matches(key, others, n=1, cutoff=_LIKENESS_AMONG_ALL):
        if (
            not close
            or SequenceMatcher(None, best, key).ratio() > SequenceMatcher(None, close[0], key).ratio()
        ):
            meant = [others[best]]
    return f" Did you mean {' or '.join(dict.fromkeys(meant))}?" if meant else ""
