"""The erratum that takes another paper's measurements to find."""

import pytest

import thermodb
from tests.nist import nist_files
from thermodb.importing.seeding import build_database

pytestmark = pytest.mark.usefixtures("module_without_library")


def test_an_outside_excess_volume_shows_that_hevias_refractions_do_not_follow(tmp_path):
    def refractions():
        return printed.audit("hevia2018").query("table == 'Section 4.3'")

    build_database(tmp_path / "printed.sqlite", apply_errata=False).close()
    with thermodb.connect(tmp_path / "printed.sqlite") as printed:
        assert refractions().empty
        printed.import_files(nist_files(tmp_path, "j.fluid.2010.07.011"))
        found = refractions()
    assert sorted(found["property"]) == ["excess_molar_refraction", "molar_refraction"]
    assert set(zip(found["check"], found["system"], strict=True)) == {
        ("derived_column", "1-butanol + hexylamine")
    }
