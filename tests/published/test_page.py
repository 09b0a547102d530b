"""Each model against its paper's numbers, and docs/reference/published.md against the program."""

import re

import pytest

import thermodb
from scripts.published import page
from tests.nist import nist_files

STALE = "docs/reference/published.md is stale: run python -m scripts.published.page THERMOML_FOLDER"


@pytest.fixture(scope="module")
def with_nist(tmp_path_factory):
    with thermodb.create(tmp_path_factory.mktemp("lab") / "lab.sqlite") as lab:
        lab.import_files(nist_files(tmp_path_factory.mktemp("nist"), *page.NIST_PAPERS))
        yield lab


@pytest.fixture(scope="module", params=[*page.BUNDLED, *page.WITH_NIST])
def section(request):
    title = request.param
    database = request.getfixturevalue("db" if title in page.BUNDLED else "with_nist")
    return title, list((page.BUNDLED | page.WITH_NIST)[title](database))


def on_page(title):
    return re.search(rf"^## {re.escape(title)}\n.*?(?=^## |\Z)", page.PAGE.read_text("utf-8"), re.M | re.S)[0]


def same_but_for_rounding(first, second):
    """Another platform may round our value or the limit the other way, in the limit's second digit."""
    cells = first.split(" | "), second.split(" | ")
    if first == second or len(cells[0]) != 6 or len(cells[1]) != 6:
        return first == second
    (*text, ours, limit, verdict), (*other_text, other_ours, other_limit, other_verdict) = cells
    numbers = pytest.approx([float(ours), float(limit)], abs=0.101 * float(limit))
    return (text, verdict, [float(other_ours), float(other_limit)]) == (other_text, other_verdict, numbers)


def test_results_reproduce_unless_the_page_says_why_not(section):
    _, checks = section
    assert [check.cells for check in checks if not check.reproduces and not check.why] == []
    assert [check.cells for check in checks if check.reproduces and check.why] == []


def test_the_page_is_current(section):
    written, current = on_page(section[0]).strip().splitlines(), page.section(*section).strip().splitlines()
    assert len(written) == len(current), STALE
    assert [pair for pair in zip(written, current, strict=True) if not same_but_for_rounding(*pair)] == [], (
        STALE
    )


def test_the_introduction_is_current():
    assert page.PAGE.read_text("utf-8").startswith(page.INTRODUCTION), STALE


def test_a_changed_value_is_stale_but_a_rounding_is_not():
    row = "| g_K^E | 1 of 1 | -0.421 | {} | 0.002 | yes |".format
    assert same_but_for_rounding(row(-0.4215), row(-0.4214))
    assert not same_but_for_rounding(row(-0.4215), row(-0.4210))
