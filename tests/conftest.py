import gc
import os
import shutil
import uuid
from pathlib import Path

import pytest
from hypothesis import settings
from sqlalchemy import make_url

import thermodb
from tests.postgres import Server, programs

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="module", autouse=True)
def _cheap_collections():
    """A worker gathers millions of objects, which every full garbage collection would walk again."""
    gc.collect()
    gc.freeze()
    gc.set_threshold(100_000, 10, 10)  # as in the command line


@pytest.fixture(scope="session", autouse=True)
def _own_environment(pytestconfig):
    """Tests leave the user's cache alone, and do not see the user's database. All workers share one cache."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMODB_CACHE_DIR", os.fspath(pytestconfig.cache.mkdir("thermodb")))
        patch.delenv("THERMODB_URL", raising=False)
        yield


@pytest.fixture(scope="session")
def _empty_folder(pytestconfig):
    return os.fspath(pytestconfig.cache.mkdir("no-library"))


@pytest.fixture
def no_library(monkeypatch, _empty_folder):
    """Name it before any fixture that opens a database."""
    monkeypatch.setenv("THERMODB_LIBRARY", _empty_folder)


@pytest.fixture(scope="module")
def module_without_library(_empty_folder):
    """For modules whose invented numbers the library would contradict."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMODB_LIBRARY", _empty_folder)
        yield


@pytest.fixture(scope="session")
def papers_alone(_empty_folder):
    """The bundled papers without the library."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("THERMODB_LIBRARY", _empty_folder)
        bundled = thermodb.connect()
        bundled.compounds()
    with bundled:
        yield bundled


@pytest.fixture(scope="session")
def shared():
    """The folder with NIST's files, which may not be distributed with the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "thermoml").is_dir():
        pytest.skip("NIST's ThermoML files are not in ../shared/thermoml")
    return folder


@pytest.fixture(scope="session")
def db():
    with pytest.MonkeyPatch.context() as patch:  # a module without the library may be the first to ask
        patch.delenv("THERMODB_LIBRARY", raising=False)
        bundled = thermodb.connect()
    with bundled:
        yield bundled


@pytest.fixture
def sqlite_path(tmp_path_factory):
    """For a database that does not exist yet. It is apart from `tmp_path`, which tests import whole."""
    folder = tmp_path_factory.mktemp("lab")
    yield os.fspath(folder / "lab.sqlite")
    shutil.rmtree(folder, ignore_errors=True)


@pytest.fixture
def lab(sqlite_path):
    with thermodb.create(sqlite_path) as database:
        yield database


@pytest.fixture(scope="session")
def postgres():
    if not programs():
        pytest.skip("PostgreSQL is not installed")
    with Server() as server:
        yield server


def _url(postgres, name):
    url = make_url(postgres.get_uri()).set(drivername="postgresql", database=name)
    return url.render_as_string(hide_password=False)


def _on_server(postgres, statement):
    import psycopg

    with psycopg.connect(_url(postgres, "postgres"), autocommit=True) as connection:
        connection.execute(statement)


@pytest.fixture
def postgres_url(postgres):
    """The URL of a database that does not exist yet."""
    name = f"test_{uuid.uuid4().hex}"
    yield _url(postgres, name)
    _on_server(postgres, f"DROP DATABASE IF EXISTS {name} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgresql"])
def any_target(request):
    """Where to create a database, on each engine."""
    return request.getfixturevalue("sqlite_path" if request.param == "sqlite" else "postgres_url")


@pytest.fixture(scope="session")
def create(request):
    """`thermodb.create`, except that a server copies the first database that was made with this library."""
    templates = {}

    def create(target):
        if "://" not in os.fspath(target):
            return thermodb.create(target)
        postgres, library = request.getfixturevalue("postgres"), os.environ.get("THERMODB_LIBRARY")
        if library not in templates:
            templates[library] = f"template_{uuid.uuid4().hex}"
            thermodb.create(_url(postgres, templates[library])).close()
        copy = f"CREATE DATABASE {make_url(target).database} TEMPLATE {templates[library]}"
        _on_server(postgres, copy)
        return thermodb.connect(target)

    return create


@pytest.fixture
def any_lab(any_target, create):
    with create(any_target) as database:
        yield database
