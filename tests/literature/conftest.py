"""A small library, built from made-up papers."""

import pytest

import thermodb
from scripts.library.compounds import write_compounds
from scripts.library.drafts import library_keys
from scripts.library.literature import write_literature
from scripts.library.tables import finish
from tests.literature.papers import PAPERS
from thermodb.importing.seeding import with_compounds


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    folder = tmp_path_factory.mktemp("archive")
    for key, content in PAPERS.items():
        (folder / f"{key}.xml").write_bytes(content)
    return folder


@pytest.fixture(scope="session")
def build(tmp_path_factory):
    def build(files):
        folder = tmp_path_factory.mktemp("library")
        with thermodb.Database(with_compounds(None)) as filled:
            assert not filled.import_files(files).failures
            write_compounds(filled, folder)
            write_literature(filled, folder, library_keys(filled, folder))
        finish(folder, 1)
        return folder

    return build


@pytest.fixture(scope="session")
def small_library(build, archive):
    return build(archive)


@pytest.fixture
def library(small_library, monkeypatch):
    """Databases that are opened from here on answer from the small library."""
    monkeypatch.setenv("THERMODB_LIBRARY", str(small_library))
    return small_library


@pytest.fixture
def fresh(library):
    with thermodb.connect() as bundled:
        yield bundled
