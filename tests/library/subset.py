"""A library of a few compounds, cut from the shipped one, for tests that would otherwise load all of it."""

import csv

from thermodb.core.resources import SHIPPED_LIBRARY


def write_subset(folder, names, version, properties=None):
    """It has the sets, datasets and findings of these compounds' systems, and no predictors."""

    def rows(table, **wanted):
        with (SHIPPED_LIBRARY / f"{table}.csv").open(encoding="utf-8", newline="") as file:
            header, *lines = csv.reader(file)
        for column, values in wanted.items():
            place = header.index(column)
            lines = [line for line in lines if line[place] in values]
        return [dict(zip(header, line, strict=True)) for line in lines]

    tables = {"compounds": rows("compounds", name=names)}
    keys = {row["compound"] for row in tables["compounds"]}
    assert len(keys) == len(names)
    systems = {f"compound_{n}": {*keys, ""} for n in "123"} | ({"property": properties} if properties else {})
    tables |= {table: rows(table, compound=keys) for table in ("synonyms", "spellings")}
    tables |= {table: rows(table, **systems) for table in ("sets", "datasets", "findings")}
    numbers = {row["set"] for row in tables["sets"]}
    tables |= {path.stem: rows(path.stem, set=numbers) for path in SHIPPED_LIBRARY.glob("set_*.csv")}
    cited = {row["source"] for table in ("set_sources", "datasets", "findings") for row in tables[table]}
    used = {row["property"] for table in ("sets", "datasets", "findings") for row in tables[table]}
    tables |= {"sources": rows("sources", source=cited), "properties": rows("properties", property=used)}
    tables["collections"] = rows("collections")
    folder.mkdir(exist_ok=True)
    for table, content in tables.items():
        if content:
            write_rows(folder / f"{table}.csv", content)
    (folder / "version.txt").write_text(f"{version}\n")
    return folder


def write_rows(path, rows):
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, rows[0].keys())
        writer.writeheader()
        writer.writerows(rows)
