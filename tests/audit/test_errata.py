"""With the errata switched off, the audit must find them."""

import pytest

from thermodb.checks.printed import printed_findings
from thermodb.core.resources import SEEDS
from thermodb.core.text import parse_number
from thermodb.engine.precedence import RankedEngine
from thermodb.importing.seeding import build_database
from thermodb.query.audit import scope_of, screening_findings
from thermodb.readers.seeds import read_seed_folder
from thermodb.store.catalog import Catalog
from thermodb.store.series import Selection

# Kashiwagi's rows.
WITHIN_SCATTER = {("Table 1", row) for row in ("204", "205", "208", "209", "211")} | {
    ("Table 3", row) for row in ("185", "209")
}


@pytest.fixture(scope="module")
def as_printed(tmp_path_factory):
    store = build_database(tmp_path_factory.mktemp("printed") / "printed.sqlite", apply_errata=False)
    engine = RankedEngine(Catalog(store))
    yield engine.catalog, printed_findings(scope_of(engine)) + screening_findings(engine)
    store.close()


def touches(finding, erratum):
    if not finding.positions:
        return finding.set_id in erratum.set_ids
    return not set(finding.points).union(*finding.related).isdisjoint(erratum.points)


def is_garbled(erratum):
    return erratum.action == "corrected" and parse_number(erratum.printed) is None


def test_every_erratum_beyond_the_scatter_is_found(as_printed):
    catalog, found = as_printed
    errata = [one for one in catalog.errata if one.action != "note" and not is_garbled(one)]
    missed = {(one.table, one.rows) for one in errata if not any(touches(finding, one) for finding in found)}
    assert len(errata) == 42
    assert missed == WITHIN_SCATTER


@pytest.mark.parametrize(("table", "row"), sorted(WITHIN_SCATTER))
def test_each_missed_point_is_within_three_uncertainties_of_its_papers_equation(as_printed, db, table, row):
    catalog = as_printed[0]
    found = catalog.series(Selection(source_ids=list(catalog.find_sources("kashiwagi1980"))))
    (point,) = (
        one.take(one.rows == int(row)) for one in found if one.table == table and int(row) in one.rows
    )
    mixture = {compound.name: x for compound, x in zip(point.compounds, point.x[0], strict=True)}
    equation = db.calculate(
        point.property, mixture, T=point.T_K[0], p=f"{point.p_MPa[0]} MPa", unit=point.unit
    )
    assert abs(point.values[0] - equation.value.m) < 3 * point.uncertainties[0]


def test_cells_that_are_no_numbers_do_not_get_past_the_reader(as_printed):
    garbled = [one for one in as_printed[0].errata if is_garbled(one)]
    assert garbled
    for erratum in garbled:
        warnings = read_seed_folder(SEEDS / erratum.source.key, apply_errata=False).warnings
        assert any(erratum.printed in warning for warning in warnings)


def test_the_bundled_data_have_no_unexplained_finding(db):
    found = db.audit()
    assert found["explained"].all()
    assert {"copied_isotherm", "set_fit", "no_solution", "reduction_parameters"} <= set(found["check"])
    assert set(db.audit("10.1021/acs.jced.9b00347")["source"]) == {"benabida2019"}


@pytest.mark.parametrize(
    ("model", "components", "T", "status", "reason"),
    [
        ("tait", "benzene", 298.15, "validated", "fits 11 points"),
        ("eras", ["1-propanol", "butylamine"], 298.15, "validated", "excess molar enthalpy"),
        ("eras", ["ethanol", "triethylamine"], 298.15, "unchecked", "Nothing stored"),
        ("eras", "decane", 298.15, "suspect", "4.3 %"),
        ("pfp", ["2-propanol", "1,1,2,2-tetrachloroethane"], 298.15, "suspect", "59 %"),
        ("mlir", "2-aminobutane", 303.15, "rejected", "no physical density"),
    ],
)
def test_statuses_come_with_their_evidence(db, model, components, T, status, reason):
    (found,) = db.parameters(model, components, T=T)
    assert found.status == status
    assert reason in found.status_reason
