from pathlib import Path

import pytest
from hypothesis import settings

ROOT = Path(__file__).parent.parent

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder with NIST's files, which may not be distributed with the project."""
    folder = ROOT.parent / "shared"
    if not (folder / "thermoml").is_dir():
        pytest.skip("NIST's ThermoML files are not in ../shared/thermoml")
    return folder
