"""Writes the library's citations and its index of datasets.

The index must hold no measured value, but the end of a range can be one: a melting point, a vapour pressure
or a boiling temperature. So ranges are rounded outwards, and an end that is a measured value is rounded
coarsely enough to hide it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import astuple
from decimal import ROUND_CEILING, ROUND_FLOOR, Context
from pathlib import Path

from scripts.library.tables import padded, write_table
from thermodb import Database
from thermodb.core import nist
from thermodb.core.records import Source
from thermodb.store.catalog import Catalog
from thermodb.store.series import Range, Selection, value_axis
from thermodb.store.sql import Sql
from thermodb.store.summaries import Extent, extents

COARSE_KELVIN = 10
_DIGEST_LENGTH = 8  # with the DOI, this is enough to tell NIST's file from an edited one
_DOWN, _UP = (Context(prec=2, rounding=way) for way in (ROUND_FLOOR, ROUND_CEILING))


def write_literature(db: Database, folder: Path, keys: Mapping[int, str]) -> None:
    """`db` holds the imported archive. `keys` maps its compound ids to library keys."""
    catalog = db._engine.catalog
    papers = {i: source for i, source in catalog.sources.items() if source.kind == "thermoml"}
    digests = dict(
        catalog.read(Sql.tuples, "SELECT source_id, min(digest) FROM source_files GROUP BY source_id")
    )
    write_sources(folder, [(source, digests[i]) for i, source in papers.items()])
    write_table(folder, "properties", sorted(catalog.property_units.items()))
    measured, rows = _measured_states(catalog), []
    for extent in catalog.read(extents, source_ids=papers.keys()):
        source = papers[extent.source_id].key
        spans = (
            _rounded(extent, axis, span, measured[source, axis])
            for axis, span in zip("Tp", extent[4:6], strict=True)
        )
        ends = [
            end for span in spans for end in (span and [float(f"{end:g}") for end in span]) or (None, None)
        ]
        system = padded(sorted(keys[i] for i in extent.compound_ids))
        rows.append([source, extent.property, *system, extent.phase, extent.points, *ends])
    write_datasets(folder, rows)


def write_datasets(folder: Path, rows: Iterable[list[object]]) -> None:
    write_table(folder, "datasets", sorted(rows, key=lambda row: [str(cell or "") for cell in row]))


def write_sources(folder: Path, papers: Iterable[tuple[Source, str]]) -> None:
    """`papers` pairs each source with the digest of its file."""
    write_table(folder, "collections", [astuple(nist.ARCHIVE)])
    rows = [
        (
            *(source.key, nist.ARCHIVE.key, source.doi, source.year, "; ".join(source.authors), source.title),
            *(source.journal, source.volume, source.pages, digest[:_DIGEST_LENGTH]),
        )
        for source, digest in papers
    ]
    write_table(folder, "sources", sorted(rows, key=lambda row: row[0]))


def _mark(number: float) -> str:
    return f"{number:.7g}"


def _measured_states(catalog: Catalog) -> dict[tuple[str, str], set[str]]:
    """The temperatures (K) and pressures (MPa) that are measured results, by source and axis."""
    axes = {name: axis for name, unit in catalog.property_units.items() if (axis := value_axis(name, unit))}
    states = defaultdict(set)
    for series in catalog.series(Selection(list(axes), include_rejected=True)):
        axis = axes[series.property]
        values = series.values / 1000 if axis == "p" else series.values
        states[series.source.key, axis].update(map(_mark, values.tolist()))
    return states


def _rounded(extent: Extent, axis: str, span: Range | None, measured: set[str]) -> Range | None:
    if span is None:
        return None
    low, high = span
    # A pure compound's single two-phase point lies on a phase boundary, so its T and p are results too.
    on_boundary = extent.points == 1 and extent.equilibrium and len(extent.compound_ids) == 1
    coarse_low, coarse_high = (on_boundary or _mark(end) in measured for end in span)
    if low == high and not coarse_low:  # the set point of an isotherm or isobar is not a result
        return span
    return _bracket(axis, low, coarse_low)[0], _bracket(axis, high, coarse_high)[1]


def _bracket(axis: str, end: float, coarse: bool) -> Range:
    """Round numbers around `end`: whole kelvins or two digits; if coarse, tens of kelvins or a decade."""
    if axis == "T":
        tens = math.floor(end / COARSE_KELVIN) * COARSE_KELVIN
        return (tens, tens + COARSE_KELVIN) if coarse else (math.floor(end), math.ceil(end))
    if coarse and end > 0:
        power = math.floor(math.log10(end))
        return 10.0**power, 10.0 ** (power + 1)
    return float(_DOWN.create_decimal(_mark(end))), float(_UP.create_decimal(_mark(end)))
