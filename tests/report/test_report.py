"""Reports on spreadsheets that hold only the raw points of two papers, beside what those papers derived."""

import re

import bibtexparser
import openpyxl
import pandas as pd
import pytest

import thermodb
from tests.tie_lines import papers as made_up
from thermodb.core.resources import SEEDS

TCE = "1,1,2,2-tetrachloroethane"


def printed(paper, name, first):
    return pd.read_csv(SEEDS / paper / f"{name}.csv").query("component_1 == @first")


def tables_of(page):
    """By their titles."""
    found = {}
    for sheet in openpyxl.load_workbook(page.with_suffix(".xlsx")):
        (title, *_), _, heads, *rows = sheet.iter_rows(values_only=True)
        found[title] = pd.DataFrame(rows, columns=heads)
    return found


def table(page, start):
    (found,) = (one for title, one in tables_of(page).items() if title.startswith(start))
    return found


def report(db, folder, columns, components):
    pd.DataFrame(columns).to_csv(folder / "run.csv", index=False)
    db.report(folder / "run.csv", folder / "report.html", components=components, p="1 atm")
    return folder / "report.html"


@pytest.fixture(scope="module")
def benabida(db, tmp_path_factory):
    raw = printed("benabida2019", "table2", "2-propanol").query("quoted_from.isna()")
    columns = {"x1": raw["x_1"], "T/K": raw["T"], "density (g/cm3)": raw["rho"], "u(density)": 0.00005}
    return raw, report(db, tmp_path_factory.mktemp("report"), columns, ["2-propanol", TCE])


@pytest.fixture(scope="module")
def hevia(db, tmp_path_factory):
    raw = printed("hevia2018", "table3", "methanol")
    columns = {"x1": raw["x_1"], "T/K": raw["T"], "relative permittivity": raw["eps"]}
    return raw, report(db, tmp_path_factory.mktemp("report"), columns, ["methanol", "hexylamine"])


def rounding(density):
    """What fractions that are printed to 0.001 do to V^E, and the paper's own 0.004 cm3/mol."""
    return 0.0005 * ((167.85 - 60.10) / density - (105.7 - 76.9)) + 0.004


def test_benabidas_excess_volumes(benabida):
    raw, page = benabida
    found = table(page, "V^E of")
    assert found["Row"].astype(int).tolist() == list(range(2, len(raw) + 2))
    misses = abs(found["V^E / (cm3/mol)"].to_numpy() - raw["VE"].to_numpy())
    assert (misses < rounding(raw["rho"].to_numpy())).all()


def test_benabidas_coefficients_and_partial_volumes(benabida):
    _, page = benabida
    ours, theirs = table(page, "Redlich-Kister"), printed("benabida2019", "table3", "2-propanol")
    assert ours["T / K"].tolist() == theirs["T"].tolist()
    assert (ours["A_0"] / 4).tolist() == pytest.approx((theirs["A0"] / 4).tolist(), abs=rounding(1.25))
    partial = table(page, "Partial molar").rename(columns={"T / K": "T"})
    both = partial.merge(printed("benabida2019", "table4", "2-propanol"), on=["T", "x_1"])
    assert len(both) >= 8
    assert (abs(both["V_1"] - both["V1"]) <= 2 * both["u(V_1)"] + 0.014).all()


def test_hevias_copied_isotherm_comes_first_with_its_rows(hevia):
    _, page = hevia
    title, doubts = next(iter(tables_of(page).items()))
    (copied,) = doubts[doubts["Finding"].str.contains("digit for digit")].itertuples()
    assert (title.startswith("Doubted"), copied.Rows) == (True, "32-46")


def test_hevias_excess_permittivities(hevia):
    raw, page = hevia
    found = table(page, "ε_r^E of").rename(columns={"T / K": "T"}).query("T < 300")
    both = found.merge(raw.dropna(subset="epsE"), on=["T", "x_1"])
    assert len(both) == 26
    assert both["ε_r^E"].tolist() == pytest.approx(both["epsE"].tolist(), abs=0.005)
    ours = table(page, "Redlich-Kister")
    assert ours["T / K"].tolist() == [293.15, 298.15]  # the copy is not fitted
    theirs = printed("hevia2018", "table5_permittivity", "methanol")["A0"][:2].to_numpy()
    assert (abs(ours["A_0"] - theirs) < 2 * ours["u(A_0)"]).all()


def test_the_page_needs_nothing_else_and_the_files_agree(benabida):
    _, page = benabida
    html, count = page.read_text(encoding="utf-8"), len(tables_of(page))
    assert not re.findall(r"""(?:src|<link[^>]*href)=["'](?!data:)""", html)
    assert html.count("<figure>") >= 2 and html.count("<table>") == count
    assert page.with_suffix(".tex").read_text(encoding="utf-8").count(r"\caption") == count
    assert len(bibtexparser.parse_string(page.with_suffix(".bib").read_text(encoding="utf-8")).entries) > 3


def test_a_source_is_never_compared_with_itself(db, tmp_path):
    """Hevia's paper is bundled, and is in the library too."""
    db.report("hevia2018", tmp_path / "report.html")
    tables = [table(tmp_path / "report.html", start) for start in ("Pure liquids", "Each series")]
    cited = " ".join(str(one) for found in tables for one in found["From"])
    assert "hevia2018" not in cited and "j.fluid.2018.04.007" not in cited


def test_the_pure_liquids_stand_beside_the_literature(db, benabida, tmp_path):
    found = table(benabida[1], "Pure liquids")
    assert set(found["Liquid"]) == {TCE} and found["From"].str.len().all()
    assert found["Literature"].tolist() == pytest.approx(found["This work"].tolist(), abs=1)  # kg/m3
    # The paper only quotes its pure 2-propanol, so the rows above lack it.
    columns = {"T/K": [288.15, 298.15], "density (g/cm3)": [0.78968, 0.78108]}
    found = table(report(db, tmp_path, columns, ["2-propanol"]), "Pure liquids").query("`T / K` == 298.15")
    assert found["Literature"].tolist() == pytest.approx([781.0], abs=0.5)  # the handbook's, in kg/m3


def test_runs_under_pressure_get_taits_equation(db, tmp_path):
    db.report("kashiwagi1980", tmp_path / "report.html")
    found = next(one for title, one in tables_of(tmp_path / "report.html").items() if "Tait" in title)
    (B,) = (name for name in found if name.startswith("B"))
    benzene = found[(found["x_1"] == 1) & (found["T / K"] == 298.15)]
    assert benzene[B].tolist() == pytest.approx([88], abs=6)  # MPa, in the paper's Table 4


def test_tie_lines_get_their_tests_and_nrtl(db, tmp_path):
    x = made_up.X
    found = db.equilibrium({"ethanol": x, "water": None}, T=340)
    page = tmp_path / "report.html"
    columns = {"T/K": 340, "p/kPa": found.p.m.round(2), "x1": x, "y1": found.y[0].round(4)}
    pd.DataFrame(columns).to_csv(tmp_path / "vle.csv", index=False)
    db.report(tmp_path / "vle.csv", page, components=["ethanol", "water"])
    assert len(table(page, "Tie lines")) == len(x)
    assert [
        word for word in ("NRTL", "onsisten") if not any(word in title for title in tables_of(page))
    ] == []


def test_users_text_stays_text(lab, tmp_path):
    name = r"=oil<script>50%\input"
    lab.add_compound(name, formula="C20H42")
    (tmp_path / "run.csv").write_text("T/K,p/MPa,density (kg/m3)\n298.15,0.1,800\n308.15,0.1,793\n")
    lab.import_files(tmp_path / "run.csv", components=[name], source="mylab")
    page, tex, book, _ = lab.report("mylab", tmp_path / "report.html")
    assert "<script>" not in page.read_text(encoding="utf-8")
    assert r"50%\input" not in tex.read_text(encoding="utf-8")
    cells = [cell for sheet in openpyxl.load_workbook(book) for row in sheet for cell in row]
    assert {cell.data_type for cell in cells if cell.value == name} == {"s"}


def test_a_bad_file_writes_nothing(db, tmp_path):
    (tmp_path / "run.csv").write_text("T/K,density (g/cm3)\n298.15,870\n")
    with pytest.raises(thermodb.ReadError, match="row 2"):
        db.report(tmp_path / "run.csv", tmp_path / "report.html", components=["toluene"])
    assert [path.name for path in tmp_path.iterdir()] == ["run.csv"]
