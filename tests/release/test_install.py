"""Installed outside the checkout, with no extras, it works from any folder."""

import json
import os
import subprocess
import sys

import pytest


def run(*command, check=True, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, **options)
    assert not check or done.returncode == 0, done.stderr
    return done


@pytest.fixture(scope="module")
def installed(request, tmp_path_factory):
    """From a clone to an sdist, which pip makes a wheel of. So each must hold every file that is needed."""
    source, folder = request.config.rootpath, tmp_path_factory.mktemp("elsewhere")
    if (source / ".git").exists():
        run("git", "clone", "--quiet", source, source := tmp_path_factory.mktemp("clone"))
    run(sys.executable, "-m", "build", "--sdist", "--outdir", folder / "dist", source)
    environment = folder / "venv" / "bin"
    run(sys.executable, "-m", "venv", environment.parent)
    run(environment / "pip", "install", "--no-compile", *folder.glob("dist/*.tar.gz"))
    variables = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    variables["THERMODB_CACHE_DIR"] = os.fspath(folder / "cache")
    return lambda program, *arguments, **options: run(
        environment / program, *arguments, cwd=folder, env=variables, **options
    )


def test_it_calculates_from_the_seeds(installed):
    done = installed("thermodb", "calc", "density", "benzene", "-T", "25C", "--format", "json")
    assert json.loads(done.stdout)["value"] == pytest.approx(873.80, abs=0.01)  # Kashiwagi's Table 4


def test_its_first_use_builds_nothing(installed):
    code = "import os, thermodb; thermodb.connect(); print(os.path.exists(os.environ['THERMODB_CACHE_DIR']))"
    assert installed("python", "-c", code).stdout == "False\n"


def test_it_creates_imports_and_exports(installed, request):
    installed("thermodb", "db", "create", "lab.sqlite")
    installed("thermodb", "--db", "lab.sqlite", "import", request.config.rootpath / "tests/release/lab/paper")
    done = installed("thermodb", "--db", "lab.sqlite", "export", "-", "-f", "json", "--source", "madeup2026")
    assert "Made-up excess volumes" in done.stdout


def test_it_ships_the_library_and_the_notices(installed):
    done = installed("thermodb", "sources", "--doi", "10.1016/j.jct.2006.08.001")
    assert "tributyl phosphate" in done.stdout
    coolant = ["water=0.7", "ethylene glycol", "--basis", "mass", "-T", "20C", "-f", "json"]
    assert json.loads(installed("thermodb", "calc", "viscosity", *coolant).stdout)["evidence"] == "measured"
    unmeasured = ["hexylamine=0.5", "toluene", "-T", "25C", "-f", "json"]
    assert json.loads(installed("thermodb", "calc", "density", *unmeasured).stdout)["evidence"] == "predicted"
    files = installed("pip", "show", "--files", "thermodb").stdout
    assert "licenses/LICENSE" in files and "licenses/NOTICE" in files


def test_it_ships_the_web_page(installed):
    code = "import pkgutil; print(pkgutil.get_data('thermodb', 'web/static/index.html'))"
    assert "<title>" in installed("python", "-c", code).stdout


@pytest.mark.parametrize(
    ("arguments", "extra"),
    [
        ("plot density benzene -o plot.png", "plot"),
        ("serve", "server"),
        ("export points.parquet", "parquet"),
        ("--db postgresql:///lab?host=/nowhere sources", "postgres"),
    ],
)
def test_a_missing_extra_names_the_install_command(installed, arguments, extra):
    done = installed("thermodb", *arguments.split(), check=False)
    assert done.returncode == 1
    assert "pip install" in done.stderr
    assert f"[{extra}]" in done.stderr
    assert "Traceback" not in done.stderr
