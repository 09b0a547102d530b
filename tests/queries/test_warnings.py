"""What a user must not miss is a warning, and nothing else is."""

import warnings

import pytest

PREDICTED = {"hexylamine": 0.5, "toluene": None}


def test_a_well_measured_liquid_has_notes_and_no_warning(db):
    result = db.calculate("density", "toluene", T="25 °C")
    assert result.notes
    assert result.warnings == ()


@pytest.mark.parametrize(
    ("prop", "mixture", "options", "word"),
    [
        ("density", "water", {"T": "-5 °C"}, "supercooled"),
        ("density", PREDICTED, {"T": 298.15}, "Predicted"),
        ("density", "benzene", {"T": 300, "p": "900 MPa", "extrapolate": True}, "Extrapolated"),
        ("excess_molar_gibbs_energy", {"methanol": 0.5, "diethylamine": None}, {"T": 298.15}, "suspect"),
    ],
)
def test_each_doubt_is_a_warning_and_a_note(db, prop, mixture, options, word):
    result = db.calculate(prop, mixture, **options)
    assert any(word in warning for warning in result.warnings)
    assert set(result.warnings) < set(result.notes)
    assert result.to_dict()["warnings"] == list(result.warnings)


def test_the_gravest_warning_comes_first(db):
    mixture = {"methanol": 0.5, "diethylamine": None}
    result = db.calculate("excess_molar_gibbs_energy", mixture, T=330, model="eras", extrapolate=True)
    assert result.extrapolated
    assert "suspect" in result.warnings[0]


def test_a_function_tells_of_a_prediction_once(db):
    density = db.function("density", list(PREDICTED))
    expected = db.calculate("density", PREDICTED, T=298.15).warnings
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        density(298.15, 1e5, 0.5), density(300.0, 1e5, 0.4)
    (warning,) = caught
    assert issubclass(warning.category, RuntimeWarning)
    assert all(text in str(warning.message) for text in expected)


def test_a_trend_keeps_the_warnings_of_its_members(db):
    frame = db.trend("density", "1-alkanol", T="20 °C", predict=True)  # 1-dodecanol melts at 24 °C
    assert any("supercooled" in warning for warning in frame.attrs["warnings"]["1-dodecanol"])
    assert "ethanol" not in frame.attrs["warnings"]
