"""Plots of imported data: many sources, other phases, odd names. The numbers are made up."""

import xml.etree.ElementTree as ElementTree

import numpy as np
import pytest
from matplotlib.contour import ContourSet
from numpy.testing import assert_allclose

from tests.plotting import drawn
from tests.thermoml import builder
from tests.thermoml.builder import BENZENE, ETHANOL, WATER, block, constraint, prop, row, variable
from thermodb.output.plotting import render

pytestmark = pytest.mark.usefixtures("no_library")
AMBIENT = constraint("Pressure, kPa", 101.325)


def import_papers(lab, folder, *papers):
    for number, blocks in enumerate(papers):
        (folder / f"{number}.xml").write_bytes(builder.document(*blocks, doi=f"10.0000/paper{number}"))
    lab.import_files(sorted(folder.glob("*.xml")))


def isobar(values, phase="Liquid", label=builder.DENSITY):
    columns = prop(label, phase=phase), constraint("Pressure, kPa", 101.325, phase=phase)
    rows = [row(T, value) for T, value in values]
    return block([WATER], *columns, variable("Temperature, K", phase=phase), *rows, phases=[phase])


def liquid(offset=0.0, temperatures=(290, 300, 310, 320)):
    return isobar([(T, round(1090 - 0.31 * T + offset, 3)) for T in temperatures])


def import_table(lab, folder, text, components, source="run"):
    (folder / "run.csv").write_text(text)
    lab.import_files([folder / "run.csv"], components=components, source=source)


def test_other_phases_are_kept_from_the_liquid(lab, tmp_path):
    import_papers(lab, tmp_path, [liquid(), isobar([(400, 0.55)], "Gas"), isobar([(260, 918)], "Crystal")])
    figure = lab.plot("density", "water")
    assert drawn.points(figure.axes[0])[:, 0].tolist() == [290, 300, 310, 320]
    assert "2 points of another kind (gas, crystal)" in drawn.footnote(figure)
    assert drawn.legend(figure)[0] == "Müller 2020 [paper0]"


def test_without_the_liquid_each_phase_is_named(lab, tmp_path):
    import_papers(lab, tmp_path, [isobar([(400, 0.55), (450, 0.49)], "Gas"), isobar([(260, 918)], "Crystal")])
    figure = lab.plot("density", "water")
    assert drawn.legend(figure) == ["Müller 2020 [paper0], gas", "Müller 2020 [paper0], crystal"]
    assert drawn.points(figure.axes[0], "Müller 2020 [paper0], crystal").tolist() == [[260, 918]]
    assert figure.axes[0].get_yscale() == "log"


@pytest.fixture
def crowd(lab, tmp_path):
    """Fourteen papers that agree, and a short one that is 3 % high."""
    agreeing = [[liquid(0.013 * n, (290 + n / 2, 300, 310, 320 - n / 2))] for n in range(14)]
    import_papers(lab, tmp_path, *agreeing, [liquid(30, (303, 307))])
    return lab


def test_many_sources_keep_a_short_legend_and_all_their_points(crowd):
    figure = crowd.plot("density", "water")
    assert len(drawn.points(figure.axes[0])) == 14 * 4 + 2
    assert drawn.legend(figure)[9:] == [
        "6 other sources",
        "data fit (6 or more sources)",
        "flagged by the audit",
    ]
    assert "Suspect in Müller 2020 [paper14]: Flagged (" in drawn.footnote(figure)
    assert drawn.points(figure.axes[0], "flagged by the audit")[:, 0].tolist() == [303, 307]


def test_a_trend_counts_all_the_sources_of_a_model_in_one_entry(lab, tmp_path):
    for name, density, papers in (("methanol", 786.6, 3), ("ethanol", 785.1, 4)):
        for n in range(papers):
            rows = "".join(
                f"{298.15 + d},0.1,{density - 0.9 * d + 0.011 * n:.3f}\n" for d in (-10, -5, 0, 5, 10)
            )
            import_table(lab, tmp_path, f"T/K,p/MPa,ρ/kg·m-3\n{rows}", [name], f"{name}{n}")
    keys = [f"{name}{n}" for name, papers in (("methanol", 3), ("ethanol", 4)) for n in range(papers)]
    figure = lab.plot("density", "1-alkanol", source=keys)
    assert drawn.legend(figure) == ["data fit (7 or more sources)"]


def test_an_error_bar_that_spans_the_axis_is_counted_and_not_drawn(crowd, tmp_path):
    import_table(crowd, tmp_path, "T/K,p/MPa,ρ/kg·m-3,u(ρ)\n300,0.1,997.1,20\n", ["water"])
    figure = crowd.plot("density", "water", kind="deviations")
    assert "1 error bar longer than the axis" in drawn.footnote(figure)
    assert (drawn.bar_halves(figure.axes[0]) < 1).all()


def test_wild_deviations_stand_at_the_edge_and_are_named(crowd):
    figure = crowd.plot("density", "water", kind="deviations")
    (axes,) = figure.axes
    assert axes.get_ylim()[1] < 0.1
    (entry,) = (entry for entry in drawn.legend(figure) if "off scale" in entry)
    assert entry == "2 off scale, to +3.01 % (Müller 2020 [paper14])"
    assert_allclose(drawn.points(axes, entry), drawn.points(axes, "flagged by the audit"))
    assert (drawn.points(axes, entry)[:, 1] < axes.get_ylim()[1]).all()


def test_boiling_points_at_two_air_pressures_stay_apart(lab, tmp_path):
    def boiling(kPa, shift):
        columns = prop("Boiling temperature at pressure P, K"), constraint("Pressure, kPa", kPa)
        rows = [row(x, 373 - 20 * x + shift) for x in (0.1, 0.5, 0.9)]
        return block(
            [ETHANOL, WATER], *columns, variable("Mole fraction", of=ETHANOL), *rows, phases=["Liquid", "Gas"]
        )

    import_papers(lab, tmp_path, [boiling(80, -6), boiling(100, 0)])
    figure = lab.plot("boiling_temperature", ["ethanol", "water"], unit="°C")
    assert drawn.legend(figure)[:2] == ["$p$ = 0.08 MPa", "$p$ = 0.1 MPa"]
    assert figure.axes[0].get_ylabel() == "boiling temperature / °C"
    assert drawn.points(figure.axes[0])[:, 1].max() == pytest.approx(371 - 273.15)


def test_a_ternary_without_a_model_is_interpolated_only_between_its_points(lab, tmp_path):
    shares = [(a / 10, b / 10) for a in range(2, 7) for b in range(2, 9 - a)]
    columns = variable("Mole fraction", of=WATER), variable("Mole fraction", of=ETHANOL, number=2)
    rows = [row(a, b, 800 + 100 * a) for a, b in shares]
    held = constraint("Temperature, K", 298.15), AMBIENT
    osmotic = prop("Osmotic pressure, kPa")  # which is stored, but has no equation
    import_papers(lab, tmp_path, [block([WATER, ETHANOL, BENZENE], osmotic, *held, *columns, *rows)])
    figure = lab.plot("osmotic_pressure", ["water", "ethanol", "benzene"], unit="kPa")
    assert "linear interpolation between the points" in drawn.legend(figure)
    (lines,) = (one for one in figure.axes[0].collections if isinstance(one, ContourSet) and not one.filled)
    paths = [(level, p.vertices) for level, p in zip(lines.levels, lines.get_paths(), strict=True) if len(p)]
    assert len(paths) > 5
    for level, vertices in paths:
        assert 820 <= level <= 860
        assert_allclose(800 + 100 * vertices[:, 1] / np.sqrt(0.75), level, atol=0.02)


def test_too_many_panels_are_thinned_and_counted(lab, tmp_path):
    states = [(x / 10, T, p) for x in range(1, 9) for T in range(290, 380, 10) for p in range(5, 65, 5)]
    lines = [f"{x},{T},{p},{900 - 0.5 * T + 0.6 * p + 20 * x:.2f}" for x, T, p in states]
    import_table(lab, tmp_path, "\n".join(["x1,T/K,p/MPa,rho/(kg/m3)", *lines]), ["aniline", "decane"])
    figure = lab.plot("density", ["aniline", "decane"], kind="pressure", model=[])
    titles = [axes.get_title() for axes in drawn.panels(figure)]
    assert (len(titles), titles[0], titles[-1]) == (6, "$x_1$ = 0.1", "$x_1$ = 0.8")
    assert f"{2 * 9 * 12} points at other compositions" in drawn.footnote(figure)


def test_states_that_were_never_held_are_split_into_ranges(lab, tmp_path):
    lines = [f"{n / 41:.4f},{290 + 7 * n % 41},{1 + 11 * n % 41},{800 + n}" for n in range(1, 41)]
    import_table(lab, tmp_path, "\n".join(["x1,T/K,p/MPa,rho/(kg/m3)", *lines]), ["aniline", "decane"])
    figure = lab.plot("density", ["aniline", "decane"], kind="composition")
    assert drawn.panels(figure)[0].get_title() == "$T$ = 291 to 300 K"
    assert [len(drawn.points(axes)) for axes in drawn.panels(figure)] == [10] * 4
    assert not any(drawn.curves(axes) for axes in drawn.panels(figure))


@pytest.mark.parametrize("name", [r"$\frac{$ & <b>x</b>", "_a $x^2$ b\\", r"-->\$ 5% #{}"])
def test_names_stay_text(lab, tmp_path, name):
    lab.add_compound(name, molar_mass=100, family=f"family {name}")
    import_table(lab, tmp_path, "T/K,rho/(kg/m3)\n290,800\n300,790\n310,780", [name])
    for figure in lab.plot("density", name), lab.plot("density", f"family {name}", T=300):
        assert name in drawn.title(figure).replace(r"\$", "$")
        assert not any(
            element.tag.endswith("}b") for element in ElementTree.fromstring(render(figure, "svg")).iter()
        )


def test_an_author_stays_text(lab, tmp_path):
    paper = builder.document(liquid()).replace("Müller".encode(), rb"_$\oops{$&lt;")
    (tmp_path / "paper.xml").write_bytes(paper)
    lab.import_files([tmp_path / "paper.xml"])
    figure = lab.plot("density", "water")
    assert drawn.legend(figure)[0].startswith(r"_\$\oops{\$< 2020")
    assert render(figure, "png", 40)


def test_a_vapours_composition_is_drawn_against_the_liquids(lab, tmp_path):
    pairs = [(0.1, 0.44), (0.3, 0.58), (0.5, 0.65), (0.8, 0.82)]
    columns = prop("Mole fraction", of=ETHANOL, phase="Gas"), constraint("Temperature, K", 323.15)
    rows = [variable("Mole fraction", of=ETHANOL), *(row(*pair) for pair in pairs)]
    import_papers(lab, tmp_path, [block([ETHANOL, WATER], *columns, *rows, phases=["Liquid", "Gas"])])
    assert_allclose(drawn.points(lab.plot("mole_fraction", ["ethanol", "water"]).axes[0]), pairs)
