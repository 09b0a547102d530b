"""Papers of NIST's archive, which may not be distributed with the project. Without it, their tests skip."""

from functools import cache
from pathlib import Path

import pytest

from thermodb.readers.archives import members
from thermodb.readers.thermoml import MAX_BYTES

FOLDER = Path(__file__).parents[2] / "shared" / "thermoml"
QUARTER, REST = "archive-quarter.tar.xz", "archive-rest.tar.xz"

# The papers that tests name. They are kept from one pass through the archive, which unpacks to 1.8 GB.
_NAMED = """
    acs.jced.5b00018 acs.jced.5b00049 acs.jced.5b00273 acs.jced.5b00300 acs.jced.6b00355 acs.jced.6b00646
    acs.jced.7b00995 acs.jced.8b00403 acs.jced.8b01095 acs.jced.8b01121 acs.jced.8b01200 acs.jced.9b00424
    j.fluid.2004.02.021 j.fluid.2006.02.023 j.fluid.2007.05.030 j.fluid.2010.07.011 j.fluid.2011.01.005
    j.fluid.2013.08.029 j.fluid.2013.11.026 j.fluid.2018.04.007 j.jct.2005.03.020 j.jct.2006.08.001
    j.jct.2006.10.008 j.jct.2008.01.006 j.jct.2009.06.001 j.jct.2009.08.013 j.jct.2011.01.014
    j.jct.2011.06.020 j.jct.2018.01.018 je020140j je034225b je050020m je050052+ je050062a je060026r
    je200595b je3007474 je400679k je4007184 je500314x je5007373 je8009336 je800786k je900468u
"""


def papers_in(archive):
    """Each paper's key, and the function that reads it before the next is asked for."""
    if not FOLDER.is_dir():
        pytest.skip("NIST's ThermoML files are not in ../shared/thermoml")
    with (FOLDER / archive).open("rb") as file:
        for member in members(file, MAX_BYTES):
            yield Path(member.name).stem, member.read


@cache
def _named_in(archive):
    named = set(_NAMED.split())
    return {key: read() for key, read in papers_in(archive) if key in named}


def nist_files(folder, *keys):
    """Writes these papers into the folder, and returns their paths."""
    assert set(keys) <= set(_NAMED.split()), "add the paper to the list in tests/nist.py"
    paths = [folder / f"{key}.xml" for key in keys]
    for key, path in zip(keys, paths, strict=True):
        path.write_bytes(_named_in(QUARTER).get(key) or _named_in(REST)[key])
    return paths
