"""Citations as BibTeX."""

import hashlib
import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping
from typing import IO, Any
from urllib.parse import quote

from thermodb.core.errors import InputError
from thermodb.core.records import Collection, Source, collections_of
from thermodb.evaluation.correlation import Correlation
from thermodb.output.export.job import Job
from thermodb.query.arguments import find_sources
from thermodb.store.catalog import Catalog


def _greek(letter: str) -> str:
    name = unicodedata.name(letter).split()[-1].replace("LAMDA", "LAMBDA")
    return f"$\\{name.lower() if letter.islower() else name.title()}$"


_COLLECTION = "collection"  # the kind of entry whose note says what thermodb changed
_SOURCE_FIELDS = ("key", "source", "sources", "quoted_from")
_LATEX = {
    **{character: f"\\{character}" for character in "&%$#_"},
    # BibTeX counts braces even behind a backslash.
    "{": r"\textbraceleft{}",
    "}": r"\textbraceright{}",
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "@": "{@}",
    # pdfLaTeX reads accented letters in UTF-8, but not these.
    "−": "$-$",
    "′": "$'$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "≈": r"$\approx$",
    "∞": r"$\infty$",
    **{digit: rf"\textsubscript{{{n}}}" for n, digit in enumerate("₀₁₂₃₄₅₆₇₈₉")},
    **{sign: rf"\textsuperscript{{{plain}}}" for sign, plain in zip("⁰⁴⁵⁶⁷⁸⁹⁺⁻", "0456789+-", strict=True)},
    **{letter: _greek(letter) for letter in "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ"},
}


def bibtex(catalog: Catalog, cited: Any = None) -> str:
    """The entries for whatever names sources, or for all of them."""
    if cited is None:
        return entries(catalog.sources.values())
    return entries(source for name in dict.fromkeys(_names(cited)) for source in _named(catalog, name))


def write(job: Job, file: IO[bytes]) -> int:
    sources = {source.key: source for source in _selected(job) if source}
    if not sources:
        raise job.nothing("sources")
    file.write(entries(sources.values()).encode())
    return len(sources)


def _selected(job: Job) -> Iterator[Source | None]:
    """The sources of the selected points and parameter sets, and the works that they quote."""
    catalog, wanted = job.engine.catalog, job.wanted
    if wanted.evaluated:
        for stored, parts in job.evaluated_sets():
            yield from stored.fitted_to
            for _, part in Correlation(stored, parts).requires():
                yield from job.engine.evaluations.papers(part)
        return
    if not wanted.filters():
        yield from catalog.sources.values()
        return
    if wanted.filters().keys() == {"source"}:
        yield from (find_sources(catalog, wanted.source) or {}).values()
    if wanted.model is None:
        for series in catalog.series(job.selection):
            yield from (series.source, series.quoted_from)
    for stored in job.parameter_sets():
        if stored.status != "rejected" or wanted.include_rejected:
            yield from (stored.source, stored.quoted_source)


def _names(cited: Any) -> Iterator[str]:
    """The keys and DOIs in a result, fit, table, row or parameter set, or in a list of these."""
    if isinstance(cited, str | Source):
        yield str(cited)
    elif _field(cited, "evaluated") is True:  # its `source` is thermodb, which is no paper
        yield from _field(cited, "sources")
    elif parts := [part for name in _SOURCE_FIELDS if (part := _field(cited, name)) is not None]:
        for part in parts:
            # An empty cell of a table is None or NaN.
            yield from (name for name in _flattened(part) if isinstance(name, str) and name)
    elif isinstance(cited, Iterable) and not isinstance(cited, bytes | Mapping) and not _is_table(cited):
        for item in cited.dropna() if hasattr(cited, "dropna") else cited:
            yield from _names(item)
    else:
        raise InputError(
            f"Cannot tell the sources of this {type(cited).__name__}. Give a result, a fit, a parameter set, "
            "a key, a DOI, or a table with a column source, sources, quoted_from or key."
        )


def _is_table(cited: Any) -> bool:
    return hasattr(cited, "columns")


def _field(cited: Any, name: str) -> Any:
    if _is_table(cited) and name in cited.index.names:
        return cited.index.get_level_values(name)
    return cited.get(name) if isinstance(cited, Mapping) else getattr(cited, name, None)


def _flattened(part: Any) -> Iterator[Any]:
    if isinstance(part, str) or not isinstance(part, Iterable):
        yield part
    else:
        for item in part:
            yield from _flattened(item)


def _named(catalog: Catalog, name: str) -> list[Source]:
    """The source with a key or DOI, or those of a table's cell such as `hevia2018, funke1989`."""
    pieces = re.split("[,;] ", name)
    if len(pieces) > 1 and all(source.key != name for source in catalog.sources.values()):
        return [source for piece in pieces for source in _named(catalog, piece)]
    # A DOI names every edition and every citation of a paper, which needs one entry.
    return [min((find_sources(catalog, name) or {}).values(), key=lambda source: source.kind == "cited")]


def _cited(collection: Collection) -> Source:
    return Source(
        collection.key,
        kind=_COLLECTION,
        authors=(collection.publisher,),
        title=collection.title,
        year=collection.year,
        doi=collection.doi,
        note=collection.changes,
    )


def entries(sources: Iterable[Source]) -> str:
    """One entry a source, and then one for each collection that they came from."""
    entries: dict[str, str] = {}
    distinct = list({source.key: source for source in sources}.values())
    for source in (*distinct, *map(_cited, collections_of(distinct))):
        key = _key(source.key)
        if key.lower() in entries:  # BibTeX ignores case
            key += f"-{_digest(source.key)}"
        entries[key.lower()] = _entry(source, key)
    return "\n".join(entries.values())


def _digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:6]


def _key(key: str) -> str:
    """The source's own key where BibTeX allows it, and otherwise one that is the same in every export."""
    letters = unicodedata.normalize("NFKD", key).encode("ascii", "ignore").decode()
    allowed = re.sub("[^A-Za-z0-9_.:-]+", "-", letters).strip("-")
    return key if allowed == key else f"{allowed or 'source'}-{_digest(key)}"


def _entry(source: Source, key: str) -> str:
    title = source.title or (None if source.journal else source.key)
    fields = {
        "author": " and ".join(map(_author, source.authors)),
        "title": title and f"{{{latex_text(title)}}}",  # the braces keep the capitals of formulas
        "journal": latex_text(source.journal),
        "year": source.year,
        "volume": latex_text(source.volume),
        "pages": re.sub(r"(?<=\w) ?[-–]+ ?(?=\w)", "--", latex_text(source.pages)),
        "doi": _verbatim(source.doi),
        "url": _verbatim(source.url),
        "note": source.kind == _COLLECTION and latex_text(source.note),
    }
    lines = "".join(f"  {name} = {{{value}}},\n" for name, value in fields.items() if value)
    return f"@{'article' if source.journal else 'misc'}{{{key},\n{lines}}}\n"


def _author(name: str) -> str:
    """Braces keep together what BibTeX would split into several authors, or refuse."""
    if name.lower().rstrip(".") == "et al":
        return "others"
    whole = re.search(r"(?i)(^|\s)and(\s|$)|,\s*$", name) or name.count(",") > 2
    return f"{{{latex_text(name)}}}" if whole else latex_text(name)


def latex_text(text: str | None) -> str:
    words = " ".join(unicodedata.normalize("NFC", text or "").split())
    return "".join(_LATEX.get(character, character) for character in words if character.isprintable())


def _verbatim(link: str | None) -> str:
    """Styles print a DOI or URL as it stands, so only what would end the field is encoded."""
    return re.sub(r"[{}\\\s]", lambda match: quote(match[0]), link or "")
