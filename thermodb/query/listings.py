"""Tables of the stored compounds, sources, systems, samples and errata."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import pandas as pd

from thermodb.checks import known_fault
from thermodb.core.records import Compound, Source
from thermodb.engine.engine import Engine
from thermodb.models.constants import ConstantName, constant_of
from thermodb.query.arguments import Components, Name, Sources, find_compounds, find_sources
from thermodb.query.calculate import system_name
from thermodb.query.evaluated_sets import properties_of
from thermodb.query.literature import Filters, matching_sources
from thermodb.store import summaries
from thermodb.store.catalog import Catalog
from thermodb.store.stored import Members, StoredErratum


def _table(rows: list[dict[str, Any]], columns: str) -> pd.DataFrame:
    return pd.DataFrame(rows, columns=columns.split())


def all_compounds(engine: Engine) -> list[Compound]:
    """As `with_limits` gives each, from one read of all."""
    index = engine.evaluations.index(lambda members: len(members) == 1)

    def evaluated(name: str, compound: Compound) -> float | None:
        listed = index[compound.id,].get(name)
        return listed.constant if listed else None

    def limit(compound: Compound, name: ConstantName) -> float | None:
        T = constant_of(compound, name, evaluated)
        return round(T, 2) if T else None

    return [
        replace(
            compound,
            melting_point=limit(compound, "normal_melting_temperature"),
            boiling_point=limit(compound, "normal_boiling_temperature"),
        )
        if (compound.id,) in index
        else compound
        for compound in engine.catalog.compounds
    ]


def compound_table(compounds: Iterable[Compound]) -> pd.DataFrame:
    rows = [vars(compound) | {"synonyms": "; ".join(compound.synonyms)} for compound in compounds]
    columns = "name formula molar_mass family carbon_number cas inchikey inchi smiles"
    columns += " melting_point boiling_point synonyms"
    return _table(rows, columns).astype({"carbon_number": "Int64"})


def _cited(source: Source) -> dict[str, Any]:
    return vars(source) | {"authors": "; ".join(source.authors), "citation": source.citation}


def sources(catalog: Catalog, filters: Filters) -> pd.DataFrame:
    """With no filter, only what is stored: the library's 10,000 papers would bury it."""
    stored_sources = catalog.sources  # first, so that a paper imported meanwhile is not listed as empty
    points, sets = (
        catalog.read(summaries.point_counts),
        Counter(stored.source.key for stored in catalog.parameter_sets),
    )
    rows = [
        _cited(source) | {"points": points.get(source_id, 0), "parameter_sets": sets[source.key]}
        for source_id, source in sorted(stored_sources.items(), key=lambda item: item[1].kind == "cited")
    ]
    columns = "key kind year authors title journal volume pages doi url edition_of"
    columns += " points parameter_sets citation note"
    if filters.on_data() or filters.on_citations():
        fitting = matching_sources(catalog, filters)
        keys = {source.key for source in fitting}
        listed = sorted((source for source in fitting if not source.stored), key=lambda source: source.key)
        rows = [row | {"stored": row["kind"] != "cited"} for row in rows if row["key"] in keys]
        rows += [_cited(source) | {"points": 0, "parameter_sets": 0, "stored": False} for source in listed]
        rows.sort(key=lambda row: row["kind"] == "cited")
        return _table(rows, f"{columns} stored").astype({"year": "Int64", "stored": "bool"})
    return _table(rows, columns).astype({"year": "Int64"})


def _place(item: tuple[Members, dict[str, Any]]) -> tuple[object, ...]:
    """By size: those with stored data as they came, and then the others by name."""
    ids, row = item
    names = [] if row["sources"] else sorted(member.name for member in row["members"])
    return len(ids), names, ids


def systems(engine: Engine, components: Components | None) -> pd.DataFrame:
    catalog = engine.catalog
    wanted = () if components is None else find_compounds(catalog, components)
    by_system: dict[tuple[int, ...], dict[str, Any]] = {}

    def entry(members: tuple[Compound, ...]) -> dict[str, Any]:
        empty = {"members": members, "properties": set(), "models": set(), "sources": set(), "points": 0}
        return by_system.setdefault(tuple(sorted(member.id for member in members)), empty)

    for holding in catalog.holdings(wanted):
        row = entry(holding.compounds)
        row["properties"].add(holding.property)
        row["sources"].add(holding.source)
        row["points"] += holding.points
    for stored in catalog.parameter_sets:
        if all(compound in stored.compounds for compound in wanted):
            entry(stored.compounds)["models"].add(stored.model)
            entry(stored.compounds)["sources"].add(stored.source.key)
    wanted_ids = {compound.id for compound in wanted}
    evaluated = engine.evaluations.index(wanted_ids.issubset)
    by_id = catalog.compounds_by_id({i for ids in evaluated for i in ids})
    for ids in evaluated:
        entry(tuple(by_id[i] for i in ids))
    rows = []
    for ids, row in sorted(by_system.items(), key=_place):
        members = [*wanted, *(member for member in row["members"] if member not in wanted)]
        names = {f"component_{n}": member.name for n, member in enumerate(members, start=1)}
        joined = {key: ", ".join(sorted(row[key])) for key in ("properties", "models", "sources")}
        joined["evaluated"] = ", ".join(sorted(properties_of(ids, evaluated.get(ids, {}))))
        rows.append(row | names | joined | {"system": system_name(members)})
    columns = "system component_1 component_2 component_3 properties models sources points evaluated"
    return _table(rows, columns)


def samples(catalog: Catalog, compound: Name | None, source: Sources | None) -> pd.DataFrame:
    named = find_sources(catalog, source)
    rows = catalog.read(
        summaries.samples,
        None if named is None else list(named),
        None if compound is None else catalog.compound(compound),
    )
    return _table(rows, "source compound purity purity_basis supplier purification note")


def all_errata(catalog: Catalog) -> list[StoredErratum]:
    """The stored ones, and then the known faults of NIST's files, whether imported or in the library."""
    papers = sorted(catalog.all_sources.values(), key=lambda paper: paper.key)
    return [*catalog.errata, *(erratum for paper in papers for erratum in known_fault.errata_of(paper))]


def errata(catalog: Catalog, source: Sources | None) -> pd.DataFrame:
    named = find_sources(catalog, source)
    rows = [
        vars(erratum)
        | {"source": erratum.source.key, "doi": erratum.source.doi, "labelled_by": erratum.labelled_by}
        for erratum in all_errata(catalog)
        if named is None or any(erratum.source.key == edition.key for edition in named.values())
    ]
    return _table(rows, "source doi table rows column action printed corrected evidence labelled_by")
