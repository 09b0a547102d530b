"""The examples on the pages about exports and plots run."""

import doctest
from pathlib import Path

import pytest


@pytest.mark.filterwarnings("ignore:The 'float_precision' argument")  # in chemicals
@pytest.mark.parametrize("page", ["exports.md", "plots.md"])
def test_python_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    path = Path(__file__).parents[2] / "docs" / page
    found = doctest.testfile(str(path), module_relative=False, optionflags=doctest.ELLIPSIS, encoding="utf-8")
    assert found.attempted
    assert not found.failed
