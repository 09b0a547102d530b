import pytest

import thermodb
from tests.faults.papers import content, write_papers
from thermodb.importing import importer


@pytest.fixture(scope="module", autouse=True)
def _small_databases(module_without_library):
    """These tests copy and compare whole databases, which the library would make sixty times as large."""


@pytest.fixture(autouse=True)
def _small_batches(monkeypatch):
    """Many commits, and the importer's second process, from a few small files."""
    monkeypatch.setattr(importer, "BATCH_FILES", 3)


@pytest.fixture(scope="session")
def papers(tmp_path_factory):
    return write_papers(tmp_path_factory.mktemp("input") / "papers")


@pytest.fixture(scope="module")
def fresh(tmp_path_factory):
    """The content of a new database."""
    path = tmp_path_factory.mktemp("fresh") / "lab.sqlite"
    thermodb.create(path).close()
    return content(path)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory, papers):
    """The content after an import of `papers` that nothing disturbed."""
    path = tmp_path_factory.mktemp("unbroken") / "lab.sqlite"
    with thermodb.create(path) as lab:
        lab.import_files(papers)
    return content(path)
