from itertools import count

import pytest

from tests.evaluation.papers import document


@pytest.fixture
def write(tmp_path):
    """Writes papers, each given as its key and a table or a list of tables, and returns their paths."""
    numbers = count()

    def write(**papers):
        files = []
        for key, tables in papers.items():
            files.append(tmp_path / f"{next(numbers):03}.xml")
            files[-1].write_bytes(document(f"10.0000/{key}", [tables] if isinstance(tables, str) else tables))
        return files

    return write


@pytest.fixture
def store(no_library, lab, write):
    """Imports such papers, and returns the database."""

    def store(**papers):
        lab.import_files(write(**papers))
        assert set(papers) <= set(lab.sources()["key"])
        return lab

    return store
