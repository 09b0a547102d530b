"""The library against measurements that it has not seen. NIST's archive, its only source, begins in 2003.

They are Kashiwagi's of 1980 and the older values that the curated papers quote, so no download is needed.
`pytest -rP` shows the share that is answered, and the errors.
"""

import pytest

import thermodb
from scripts.benchmarks.coverage import COMPONENTS, FRACTIONS, compared, summary

ARCHIVE_BEGINS = 2003
PROPERTIES = ["density", "refractive_index", "relative_permittivity", "excess_molar_enthalpy"]


@pytest.fixture(scope="module")
def old_papers(db):
    return db.sources().query("year < @ARCHIVE_BEGINS")


@pytest.fixture(scope="module")
def held_out(db, old_papers):
    points = db.points().query("property in @PROPERTIES and origin in ('measured', 'quoted')")
    points = points.assign(source=points["quoted_from"].fillna(points["source"]))
    points = points[points["source"].isin(old_papers["key"]) & (points["status"] != "suspect")]
    unstated = dict.fromkeys(COMPONENTS, "") | dict.fromkeys([*FRACTIONS, "uncertainty"], 0.0)
    return points.fillna(unstated | {"p_MPa": 0.101325}).dropna(subset="T_K")


@pytest.fixture(scope="module")
def library_alone(db, tmp_path_factory):
    with thermodb.create(tmp_path_factory.mktemp("lab") / "lab.sqlite") as lab:
        for key in db.sources().query("kind == 'curated'")["key"]:
            lab.remove_source(key)
        yield lab


@pytest.fixture(scope="module")
def answers(library_alone, held_out):
    return compared(library_alone, held_out)


def test_the_papers_are_unseen(library_alone, old_papers, held_out):
    assert library_alone.points().empty
    earliest = library_alone.datasets(year=(1900, ARCHIVE_BEGINS))
    assert set(earliest["year"]) == {ARCHIVE_BEGINS}
    assert not set(old_papers["doi"].dropna().str.lower()) & set(earliest["doi"].str.lower())
    assert held_out["source"].nunique() >= 20


def test_most_states_are_answered_within_their_uncertainty(held_out, answers):
    """Each paper has one vote for each property, since Kashiwagi has nine tenths of the points."""
    series = ["source", "property"]
    answered = answers.groupby(series).size().div(held_out.groupby(series).size()).fillna(0).mean()
    within = answers.assign(within=answers["z"] <= 2).groupby(series)["within"].mean().mean()
    print(f"Answered: {len(answers)} of {len(held_out)} points of {held_out['source'].nunique()} papers.")
    print(f"By paper: {answered:.0%} are answered, and {within:.0%} of those are within 2 u.")
    assert answered >= 0.75
    assert within >= 0.90


def test_the_uncertainties_of_densities_are_not_inflated(answers):
    """Authors quote the values that agree with their own, so only a measured table can show a u too large."""
    figures = summary(answers.query("property == 'density' and origin == 'measured'"))
    print(f"{figures['points']} densities deviate by {figures['deviation']:.2%} in the median.")
    assert figures["points"] > 100
    assert 0.33 <= figures["median_z"] <= 1.0  # 0.67 for normal errors
