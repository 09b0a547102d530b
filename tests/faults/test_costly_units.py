"""Units that would take for ever to evaluate are refused wherever one can be given.

A child process does the work, under a limit on CPU time that only such an evaluation reaches.
"""

import resource

import pytest

import thermodb
from tests.faults.children import Child, command
from tests.faults.test_seed_folders import MANIFEST, TABLE, write_folder

COSTLY = [
    "9**9**9 K",
    "9^9^9 K",
    "K**9**9**9",
    "1 (K)^999999999999",
    "1 (((km^99)^99)^99)^99",
    "10^999999999 Pa",
    "1e999999999 Pa",
    "1 psi^15 R^15",
    "1 " + "(" * 5000 + "K",
    "9" * 5000 + " K",
    "1" + " " * 50_000 + "K!",
]
PAIR = ["benzene", "cyclohexane"]


def uses(lab, folder, text):
    def sheet(header="x1,T/K,density (kg/m3)", row="0.5,298.15,818", **options):
        (folder / "run.csv").write_text(f"{header}\n{row}\n")
        lab.import_files(folder / "run.csv", components=PAIR, **options)

    def seeds(old, new):
        assert old in MANIFEST + TABLE
        lab.import_files(write_folder(folder, MANIFEST.replace(old, new), TABLE.replace(old, new)))

    for argument in ("T", "p", "unit"):
        given = {"T": 298.15, argument: text}
        yield lambda given=given: lab.calculate("density", "benzene", **given)
        yield lambda given=given: lab.points("density", "benzene", **given)
        yield lambda given=given: lab.compare("density", "benzene", **given)
        yield lambda given=given: lab.export(folder / "points.csv", property="density", **given)
    yield lambda: lab.calculate("density", {"benzene": text, "cyclohexane": None}, T=298.15)
    yield lambda: lab.points("density", T=(280, text))
    yield lambda: lab.parameters("tait", T=text)
    yield lambda: lab.fit("tait", "density", "benzene", T=298.15, hold={"B": text})
    yield lambda: lab.add_compound("mine", molar_mass=text)
    yield lambda: sheet(p=text)
    yield lambda: sheet(f"x1,T/K,density ({text})")
    yield lambda: sheet(f"x1,T/{text},density (kg/m3)")
    yield lambda: sheet(f"T = {text}\nx1,density (kg/m3)", "0.5,818")
    yield lambda: sheet(row=f"0.5,{text},818")
    yield lambda: sheet("x1,T/K,property,value,unit", f"0.5,298.15,density,818,{text}")
    yield lambda: seeds("J/mol", text)
    yield lambda: seeds("MPa", text)
    yield lambda: seeds("298", text)


@pytest.mark.parametrize("text", COSTLY, ids=lambda text: text[:24])
def test_on_every_path(lab, tmp_path, text):
    def try_all():
        resource.setrlimit(resource.RLIMIT_CPU, (20, 20))
        for use in uses(lab, tmp_path, text):
            with pytest.raises(thermodb.ThermoDBError):
                use()
        for flag in ("-T", "-p", "--unit"):
            assert command("calc", "density", "benzene", "-T", "25C", flag, text).error
            assert command("points", "density", flag, text).error

    Child(try_all).result()


def test_a_power_in_a_title_is_not_dropped(lab, tmp_path):
    (tmp_path / "run.csv").write_text("T = 298 K^999999999999\nx1,density (kg/m3)\n0.5,818\n")
    with pytest.raises(thermodb.ReadError):
        lab.import_files(tmp_path / "run.csv", components=PAIR)
