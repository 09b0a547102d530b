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
    put_library(path, path.with_name("no library"))  # it is built from all the papers
    with closing(sqlite3.connect(path)) as connection, connection:
        connection.execute("PRAGMA foreign_keys = ON")
        papers = connection.execute(
            "SELECT id, doi FROM sources WHERE kind = 'thermoml' AND doi IS NOT NULL"
        ).fetchall()
        gone = [(i,) for i, doi in papers if seventh(doi) in sevenths]
        connection.executemany("DELETE FROM datasets WHERE source_id = ?", gone)
        connection.execute("DELETE FROM parameter_sets WHERE origin = 'evaluated'")
        connection.execute("UPDATE thermodb SET evaluation = NULL")


def draw_properties(db, tested, most):
    """Measured liquid states of the tested papers: one a table and up to `most` a paper, faults included."""
    catalog = db._engine.catalog
    ids = [
        i
        for i, one in catalog.sources.items()
        if one.doi and seventh(one.doi) == tested and not one.edition_of
    ]
    tables = defaultdict(list)
    for one in catalog.series(Selection([*PURE, *EXCESS], source_ids=ids, liquid_only=True)):
        size, known = len(one.compounds), all(compound.inchikey for compound in one.compounds)
        rows = np.flatnonzero(comparable(one) & ((one.x > 0).all(axis=1)))
        wanted = one.property in (PURE if size == 1 else MIXED + EXCESS) and one.source.kind == "thermoml"
        if wanted and known and len(rows) and one.origin == "measured":
            tables[one.property, size, one.source.doi].append((one, rows))
    states = []
    for (name, size, doi), found in sorted(tables.items()):
        rng = random.Random(f"{doi} {name} {size}")
        for one, rows in rng.sample(found, min(most, len(found))):
            n = rng.choice(rows.tolist())
            stated = np.isfinite(one.p_MPa[n]) and PROPERTIES[name].kind != "equilibrium"
            states.append(
                {
                    "property": name,
                    "doi": doi,
                    "keys": [c.inchikey for c in one.compounds],
                    "x": one.x[n].tolist(),
                }
                | {
                    "T": one.T_K[n],
                    "p": one.p_MPa[n] * 1e6 if stated else None,
                    "saturated": is_saturated(one),
                }
                | {"value": one.values[n] * one.to_si, "u": one.uncertainties[n] * one.to_si}
            )
    return states


def bubble_points(series):
    return np.flatnonzero(series.mixed & np.isfinite(series.T + series.p + series.x.sum(axis=1)))


def draw_bubble_points(db, tested, most):
    """One measured bubble point a table and at most `most` a paper, faults included."""
    catalog = db._engine.catalog
    ids = [
        i
        for i, one in catalog.sources.items()
        if one.kind == "thermoml" and one.doi and seventh(one.doi) == tested and not one.edition_of
    ]
    systems, tables = defaultdict(list), defaultdict(lambda: defaultdict(list))
    for one in catalog.series(Selection(sorted(tie_lines_join.PROPERTIES), source_ids=ids)):
        if one.origin == "measured" and all(compound.inchikey for compound in one.compounds):
            systems[one.source.doi, members_in(one.compounds)].append(one)
    for (doi, members), datasets in systems.items():
        for series in tie_lines_of(datasets, datasets[0].compounds, "vle"):
            tables[doi, len(members)][series.anchor[0]] += [(series, n) for n in bubble_points(series)]
    states = []
    for (doi, size), found in sorted(tables.items()):
        rng, filled = (
            random.Random(f"{doi} bubble_pressure {size}"),
            [rows for rows in found.values() if rows],
        )
        for series, n in map(rng.choice, rng.sample(filled, min(most, len(filled)))):
            keys = [compound.inchikey for compound in series.compounds]
            numbers = {"T": series.T[n], "x": series.x[n].tolist(), "value": series.p[n], "u": np.nan}
            states.append({"property": "bubble_pressure", "doi": doi, "keys": keys, "p": None, **numbers})
    return states
