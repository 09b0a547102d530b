"""Made-up papers, and what a database holds of them."""

from contextlib import closing

import pytest
from sqlalchemy import func, select

from tests.thermoml import builder as b
from thermodb.store import schema
from thermodb.store.connection import Store
from thermodb.store.location import Location

HALF = {"ethanol": 0.5, "benzene": None}
COUNT = 48
ROWS = 10  # of each of a paper's two tables


def paper(n, rows=ROWS, shift=0.0):
    """Densities of ethanol + benzene at two temperatures, linear in x and off by `shift`."""
    tables = [
        b.block(
            [b.ETHANOL, b.BENZENE],
            b.prop(b.DENSITY, b.AT_95),
            b.constraint("Temperature, K", T),
            b.constraint("Pressure, kPa", 101.325),
            b.variable("Mole fraction", of=b.ETHANOL),
            *(
                b.row(x, b.value(round(1172 - T - 88 * x + shift + n / 1000, 4), b.expanded(0.2)))
                for x in (round(i / (rows - 1), 5) for i in range(rows))
            ),
        )
        for T in (298.15, 308.15)
    ]
    return b.document(*tables, doi=f"10.0000/test.{n}", title=f"Made-up densities, part {n}")


def write_papers(folder, numbers=range(COUNT), **options):
    folder.mkdir()
    for n in numbers:
        (folder / f"{n:03}.xml").write_bytes(paper(n, **options))
    return folder


def whole_papers(target, rows=ROWS):
    """The number of imported papers, each of which must have all its points and its file's digest."""
    sources, datasets, files = schema.sources, schema.datasets, schema.source_files
    points = select(func.count()).select_from(datasets.join(schema.points))
    query = select(
        points.where(datasets.c.source_id == sources.c.id).scalar_subquery(),
        select(func.count()).where(files.c.source_id == sources.c.id).scalar_subquery(),
    ).where(sources.c.kind == "thermoml", sources.c.stored)
    with closing(Store(Location.parse(target))) as store, store.connect() as connection:
        found = [tuple(row) for row in connection.execute(query)]
    assert set(found) <= {(2 * rows, 1)}
    return len(found)


def content(target):
    """Every row of every table, after SQLite's own check of the file."""
    with closing(Store(Location.parse(target))) as store, store.connect() as connection:
        if store.location.path:
            assert connection.exec_driver_sql("PRAGMA integrity_check").scalar() == "ok"
        return {
            name: {tuple(row) for row in connection.execute(select(table))}
            for name, table in schema.metadata.tables.items()
            if table is not schema.state
        }


def density(database):
    """From test.0 alone, whose line gives 829.85 plus its shift, within the 0.1 kg/m3 that it states as u.

    No liquid's density is linear in x, and the fit in molar volumes passes 0.065 above the line.
    """
    value = database.calculate("density", HALF, T=298.15, source="test.0").value.m
    assert database.function("density", list(HALF), source="test.0")(298.15, 101325, 0.5) == pytest.approx(
        value
    )
    assert database.points("density", list(HALF), T=298.15).value.mean() == pytest.approx(value, abs=0.1)
    return pytest.approx(value, abs=0.1)


def evaluated(database):
    """From the stored evaluation, which also weighs the bundled papers' pure liquids."""
    return database.calculate("density", HALF, T=298.15, model="data_fit").value.m
