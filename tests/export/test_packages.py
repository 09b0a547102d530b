"""Our sets inside the real thermo and chemicals."""

import copy
import json
import pickle
import sys
from itertools import permutations

import chemicals
import pytest
import thermo

import thermodb

# chemicals reads its own tables with an argument that pandas has deprecated.
pytestmark = pytest.mark.filterwarnings("ignore:The 'float_precision' argument")

DIOXANE, IPA, TCE = "1,4-dioxane", "2-propanol", "1,1,2,2-tetrachloroethane"
ISOTHERMS = (288.15, 298.15, 308.15, 318.15)
ATM = 101325.0


def mixture(fractions, T=298.15):
    return thermo.Mixture(list(fractions), zs=list(fractions.values()), T=T, P=ATM)


def excess(mix):
    """V^E in cm³/mol, from what a user of thermo reads."""
    pure = [one.Vml for one in mix.Chemicals]
    return 1e6 * (mix.Vml - sum(z * V for z, V in zip(mix.zs, pure, strict=True)))


@pytest.mark.parametrize("names", list(permutations([DIOXANE, TCE])))
def test_a_binary_gives_the_measured_excess_volume_in_either_order(db, names):
    fractions = {name: {DIOXANE: 0.25, TCE: 0.75}[name] for name in names}
    mix = mixture(fractions, T=288.15)
    assert excess(mix) == pytest.approx(0, abs=1e-9)
    assert db.to_thermo(mix) is mix
    assert excess(mix) == pytest.approx(-0.208, abs=0.005)  # Benabida, Table 2
    mix.flash_caloric(T=298.15, P=ATM)
    assert excess(mix) == pytest.approx(-0.254, abs=0.005)


def test_the_ternary_gives_the_measured_excess_volume(db):
    mix = db.to_thermo(mixture({TCE: 0.333, DIOXANE: 0.167, IPA: 0.5}, T=288.15))
    assert excess(mix) == pytest.approx(-0.334, abs=2 * 0.017)  # Benabida, Table 6, with Table 7's sigma


@pytest.mark.parametrize(
    "names", [*permutations([DIOXANE, IPA, TCE], 2), *permutations([DIOXANE, IPA, TCE])], ids=str
)
def test_thermo_gives_our_numbers_on_and_between_the_isotherms(db, names):
    fractions = dict(zip(names, (0.3, 0.7) if len(names) == 2 else (0.2, 0.5, 0.3), strict=True))
    mix = db.to_thermo(mixture(fractions))
    for T in (*ISOTHERMS, 291.0, 303.15, 316.0):
        mix.flash_caloric(T=T, P=ATM)
        assert excess(mix) == pytest.approx(
            db.calculate("excess_molar_volume", fractions, T=T).value.m, abs=1e-9
        )


def test_thermos_own_method_takes_the_exported_values_if_n_t_is_the_number_of_components(db, tmp_path):
    db.export(tmp_path / "rk.json", model="redlich_kister", components=[IPA, TCE], T=298.15)
    (entry,) = json.loads((tmp_path / "rk.json").read_text(encoding="utf-8"))["sets"]
    fractions = {IPA: 0.7, TCE: 0.3}
    terms = [[figure["si"], 0.0] for figure in entry["values"].values()]
    turned = [[(-1) ** k * a, b] for k, (a, b) in enumerate(terms)]
    zeros = [[0.0, 0.0]] * len(terms)
    table = [[zeros, terms], [turned, zeros]]
    native = mixture(fractions)
    volume = native.VolumeLiquidMixture
    volume.add_excess_correlation("rk", "redlick_kister", coeffs=table, N_terms=len(terms), N_T=2)
    assert excess(native) == pytest.approx(excess(db.to_thermo(mixture(fractions))), abs=1e-9)
    assert abs(excess(native)) > 0.05


def test_outside_the_range_is_an_error_and_thermos_methods_stay_usable(db):
    mix = db.to_thermo(mixture({DIOXANE: 0.5, TCE: 0.5}))
    volume = mix.VolumeLiquidMixture
    mix.flash_caloric(T=330, P=ATM)
    with pytest.raises(thermodb.OutOfRangeError, match=r"288\.15.*318\.15 K"):
        _ = mix.rhol
    with pytest.raises(thermodb.OutOfRangeError, match="10 MPa"):
        volume(298.15, 1e7, ws=[0.5, 0.5])
    assert not volume.test_method_validity(330, ATM, mix.zs, mix.ws, "thermodb")
    assert volume(330, ATM, [1.0, 0.0]) == pytest.approx(mix.Chemicals[0].Vml)
    volume.method = "LINEAR"
    assert excess(mix) == pytest.approx(0, abs=1e-9)


def test_a_correlations_package_is_changed_in_place_and_survives_copying(db):
    _, correlations = thermo.ChemicalConstantsPackage.from_IDs([DIOXANE, TCE])
    volume = correlations.VolumeLiquidMixture
    db.to_thermo(correlations)
    through_json = type(volume).from_json(json.loads(json.dumps(volume.as_json())))
    for one in (volume, copy.deepcopy(volume), pickle.loads(pickle.dumps(volume)), through_json):
        assert one.excess_property(298.15, ATM, [0.25, 0.75]) == pytest.approx(-0.254e-6, abs=0.005e-6)
    assert "@article{benabida2019," in db.bibtex(volume)


def test_a_pair_without_a_set_is_refused_and_the_mixture_is_unchanged(db):
    mix = mixture({DIOXANE: 0.3, TCE: 0.3, "benzene": 0.4})
    with pytest.raises(thermodb.NoDataError, match=r"1,4-dioxane \+ benzene"):
        db.to_thermo(mix)
    assert mix.VolumeLiquidMixture.method == "LINEAR"
    with pytest.raises(thermodb.NoDataError):
        db.to_thermo(mixture({DIOXANE: 0.5, TCE: 0.5}), source="hevia2018")
    with pytest.raises(thermodb.NoDataError):  # its sets are of the permittivity and the refractive index
        db.to_thermo(mixture({"methanol": 0.5, "hexylamine": 0.5}))
    for wrong in ("benzene", mixture({"benzene": 1.0})):
        with pytest.raises(thermodb.InputError):
            db.to_thermo(wrong)


MADE_UP_SETS = """
[[tables]]
file = "sets.csv"
label = "Table 1"
model = "redlich_kister"
property = "excess_molar_volume"
units = { T = "K", p = "MPa" }
constants = { T = 298.15, p = 0.1 }
[tables.columns]
A0 = { unit = "cm3/mol" }
[[tables]]
file = "tait.csv"
label = "Table 2"
model = "tait"
property = "density"
units = { T = "K", p = "MPa" }
constants = { component_1 = "hexane", p_min = 0.1, p_max = 50 }
[tables.columns]
rho0 = { unit = "kg/m3" }
B = { unit = "MPa" }
C = { unit = "1" }
p0 = { unit = "MPa" }
"""


@pytest.fixture
def doubtful(lab, add_paper):
    errata = ["sets.csv,3,suspect,Made up.", "tait.csv,1,suspect,Made up.", "tait.csv,2,rejected,Made up."]
    files = {
        "sets.csv": "component_1,component_2,A0\nbenzene,hexane,1\nbenzene,heptane,2\nhexane,heptane,4\n",
        "tait.csv": "T,rho0,B,C,p0\n298.15,655,55,0.2,0.1\n308.15,646,50,0.2,0.1\n",
        "errata.csv": "\n".join(["file,rows,action,evidence", *errata, ""]),
    }
    add_paper(tables=MADE_UP_SETS, files=files)
    return lab


def test_a_suspect_set_and_a_missing_ternary_term_are_never_silent(doubtful):
    mix = mixture({"benzene": 0.2, "hexane": 0.3, "heptane": 0.5})
    with pytest.raises(thermodb.NoDataError, match="include_suspect"):
        doubtful.to_thermo(mix)
    with pytest.warns(UserWarning, match="only the sum of the binary terms"):
        doubtful.to_thermo(mix, include_suspect=True)
    assert excess(mix) == pytest.approx(0.2 * 0.3 * 1 + 0.2 * 0.5 * 2 + 0.3 * 0.5 * 4)


def test_chemicals_tait_gives_the_measured_density_of_benzene(db):
    (tait,) = db.parameters("tait", "benzene", T="25 °C")
    assert chemicals.Tait(70.01e6, **db.to_chemicals(tait)) == pytest.approx(920.3, abs=0.05)  # Table 3


def test_chemicals_tait_gives_our_numbers_for_every_set(db):
    sets = db.parameters("tait", ["cyclohexane", "benzene"])
    assert len(sets) == 15
    for tait in sets:
        p = tait.p_range[1]
        fractions = dict(zip(tait.components, tait.x, strict=True))
        ours = db.calculate("density", fractions, T=tait.T_range[0], p=f"{p} MPa", model="tait")
        assert chemicals.Tait(p * 1e6, **db.to_chemicals(tait)) == pytest.approx(ours.value.m, rel=1e-10)


def test_chemicals_gets_no_other_model_and_no_doubtful_set_unasked(doubtful):
    suspect, rejected = doubtful.parameters("tait", "hexane")
    for wrong in (doubtful.parameters("eras")[0], [suspect], suspect):
        with pytest.raises(thermodb.InputError):
            doubtful.to_chemicals(wrong)
    assert doubtful.to_chemicals(suspect, include_suspect=True)["B"] == 55e6
    with pytest.raises(thermodb.InputError, match="rejected"):
        doubtful.to_chemicals(rejected, include_suspect=True)


def test_a_missing_extra_gives_the_install_command(db, monkeypatch, tmp_path):
    for module in ("thermo", "pyarrow"):
        monkeypatch.setitem(sys.modules, module, None)
    with pytest.raises(thermodb.MissingExtraError, match=r'pip install "\.\[thermo\]"'):
        db.to_thermo(None)
    with pytest.raises(thermodb.MissingExtraError, match=r'pip install "\.\[parquet\]"'):
        db.export(tmp_path / "all.parquet")
    assert not list(tmp_path.iterdir())
