"""Holding papers out, and drawing measured states from them."""

import hashlib
import random
import shutil
import sqlite3
from collections import defaultdict
from contextlib import closing

import numpy as np

from thermodb.checks import tie_lines_join
from thermodb.checks.tie_lines import tie_lines_of
from thermodb.checks.usable import comparable, is_saturated
from thermodb.core.properties import PROPERTIES
from thermodb.evaluation.evaluations import members_in
from thermodb.store.connection import Store
from thermodb.store.library import load_library
from thermodb.store.location import Location
from thermodb.store.series import Selection

MIXED = (
    "density",
    "viscosity",
    "speed_of_sound",
    "refractive_index",
    "surface_tension",
    "molar_heat_capacity",
)
PURE = (*MIXED, "vapor_pressure", "thermal_conductivity", "relative_permittivity")
EXCESS = ("excess_molar_enthalpy", "excess_molar_volume")


def seventh(doi):
    return int(hashlib.sha256(doi.lower().encode()).hexdigest(), 16) % 7


def put_library(path, folder):
    with closing(Store.open(Location.parse(path))) as store, store.write() as connection:
        load_library(connection, folder)


def without_papers(whole, path, sevenths):
    shutil.copy(whole, path)
    put_library(path, path.with_name("no library"))  # unload the library: it has seen all papers
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("PRAGMA foreign_keys = ON")
        papers = connection.execute(
            "SELECT id, doi FROM sources WHERE kind = 'thermoml' AND doi IS NOT NULL"
        ).fetchall()
        held_out = [(i,) for i, doi in papers if seventh(doi) in sevenths]
        connection.executemany("DELETE FROM datasets WHERE source_id = ?", held_out)
        connection.execute("DELETE FROM parameter_sets WHERE origin = 'evaluated'")
        connection.execute("UPDATE thermodb SET evaluation = NULL")


def draw_properties(db, tested, most):
    """Liquid states of the tested papers: one per table, up to `most` per paper, bad data included."""
    catalog = db._engine.catalog
    ids = [
        i
        for i, source in catalog.sources.items()
        if source.doi and seventh(source.doi) == tested and not source.edition_of
    ]
    tables = defaultdict(list)
    for series in catalog.series(Selection([*PURE, *EXCESS], source_ids=ids, liquid_only=True)):
        size, identified = len(series.compounds), all(compound.inchikey for compound in series.compounds)
        rows = np.flatnonzero(comparable(series) & ((series.x > 0).all(axis=1)))
        wanted = (
            series.property in (PURE if size == 1 else MIXED + EXCESS) and series.source.kind == "thermoml"
        )
        if wanted and identified and len(rows) and series.origin == "measured":
            tables[series.property, size, series.source.doi].append((series, rows))
    states = []
    for (name, size, doi), candidates in sorted(tables.items()):
        rng = random.Random(f"{doi} {name} {size}")
        for series, rows in rng.sample(candidates, min(most, len(candidates))):
            n = rng.choice(rows.tolist())
            stated = np.isfinite(series.p_MPa[n]) and PROPERTIES[name].kind != "equilibrium"
            states.append(
                {
                    "property": name,
                    "doi": doi,
                    "keys": [compound.inchikey for compound in series.compounds],
                    "x": series.x[n].tolist(),
                }
                | {
                    "T": series.T_K[n],
                    "p": series.p_MPa[n] * 1e6 if stated else None,
                    "saturated": is_saturated(series),
                }
                | {"value": series.values[n] * series.to_si, "u": series.uncertainties[n] * series.to_si}
            )
    return states


def bubble_points(series):
    return np.flatnonzero(series.mixed & np.isfinite(series.T + series.p + series.x.sum(axis=1)))


def draw_bubble_points(db, tested, most):
    """Measured bubble points: one per table, up to `most` per paper, bad data included."""
    catalog = db._engine.catalog
    ids = [
        i
        for i, source in catalog.sources.items()
        if source.kind == "thermoml"
        and source.doi
        and seventh(source.doi) == tested
        and not source.edition_of
    ]
    systems, tables = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for dataset in catalog.series(Selection(sorted(tie_lines_join.PROPERTIES), source_ids=ids)):
        if dataset.origin == "measured" and all(compound.inchikey for compound in dataset.compounds):
            systems[dataset.source.doi, members_in(dataset.compounds)].append(dataset)
    for (doi, members), datasets in systems.items():
        for series in tie_lines_of(datasets, datasets[0].compounds, "vle"):
            tables[doi, len(members)][series.anchor[0]] += [(series, n) for n in bubble_points(series)]
    states = []
    for (doi, size), by_table in sorted(tables.items()):
        rng, filled = (
            random.Random(f"{doi} bubble_pressure {size}"),
            [rows for rows in by_table.values() if rows],
        )
        for series, n in map(rng.choice, rng.sample(filled, min(most, len(filled)))):
            keys = [compound.inchikey for compound in series.compounds]
            numbers = {"T": series.T[n], "x": series.x[n].tolist(), "value": series.p[n], "u": np.nan}
            states.append({"property": "bubble_pressure", "doi": doi, "keys": keys, "p": None, **numbers})
    return states
