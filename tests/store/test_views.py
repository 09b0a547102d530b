"""The public views, and the manual's SQL on both engines."""

import re
from pathlib import Path

import numpy as np
import pytest

from thermodb.store.views import views

PAGE = (Path(__file__).parents[2] / "docs/sql.md").read_text(encoding="utf-8")
TOLUENE = "property = 'viscosity' AND component_1 = 'toluene' AND component_2 IS NULL"


def ask(database, query):
    with database._store.read() as sql:
        return sql.tuples(query)


def test_the_manuals_examples(any_lab):
    examples = re.findall(r"```sql\n(.*?);\n(.*?)```", PAGE, re.DOTALL)
    assert len(examples) == PAGE.count("```sql")
    for query, expected in examples:
        assert "".join(f"-- {'|'.join(map(str, row))}\n" for row in ask(any_lab, query)) == expected


def test_each_view_has_its_documented_columns(any_lab):
    documented = re.findall(r"^\| `(\w+)` \|.*\| (`.*`) \|$", PAGE, re.MULTILINE)
    assert sorted(view for view, _ in documented) == sorted(views("sqlite"))
    with any_lab._store.read() as sql:
        for view, columns in documented:
            (row,) = sql.rows(f"SELECT * FROM {view} LIMIT 1")
            assert list(row._fields) == re.findall(r"\w+", columns)


def test_the_coefficients_alone_give_toluenes_viscosity(any_lab):
    c, T = dict(ask(any_lab, f"SELECT parameter, value FROM coefficients WHERE {TOLUENE}")), 298.15
    viscosity = np.exp(c["A"] + c["B"] / T + c["C"] * np.log(T) + c.get("D", 0) * T ** c.get("E", 0))
    assert viscosity == pytest.approx(0.555e-3, rel=0.01)  # IUPAC's standard


def test_a_users_points_move_the_set_and_join_its_papers(any_lab, tmp_path):
    papers = f"SELECT origin, source FROM sets JOIN set_papers USING (set_id) WHERE {TOLUENE}"
    before = ask(any_lab, papers)
    (tmp_path / "run.csv").write_text("T/K,p/MPa,viscosity (mPa s)\n293.15,0.1,0.590\n303.15,0.1,0.523\n")
    any_lab.import_files(tmp_path / "run.csv", components=["toluene"], source="mylab")
    expected = [("evaluated", source) for _, source in [*before, (None, "mylab")]]
    assert sorted(ask(any_lab, papers)) == sorted(expected)


def test_the_measurements_are_those_of_points(any_lab):
    ternary = ["1,4-dioxane", "2-propanol", "1,1,2,2-tetrachloroethane"]
    listed = any_lab.points("density", ternary, source="benabida2019", include_rejected=True)
    rows = ask(
        any_lab,
        "SELECT x_1, x_2, t_k, value FROM measurements WHERE source = 'benabida2019' "
        "AND property = 'density' AND component_1 = '1,4-dioxane' AND component_2 = '2-propanol'",
    )
    assert rows and sorted(rows) == sorted(listed[["x_1", "x_2", "T_K", "value"]].itertuples(False, None))
