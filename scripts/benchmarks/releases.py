"""Creating and importing, beside earlier releases. It needs a git checkout.

    python scripts/benchmarks/releases.py ARCHIVE

Each job is a whole command, with its bundled database already built. The releases take turns.
"""

import argparse
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterator
from io import BytesIO
from itertools import count
from pathlib import Path

from bars import Bar, ratio, report
from importing import write_tenth

ROOT = Path(__file__).parents[2]
FORMAT_0001, FORMAT_0002 = "ffd800e", "e16a6e3"
_ROUNDS = 5


def checkout(commit: str, scratch: Path) -> Path:
    packed = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, capture_output=True).stdout
    with tarfile.open(fileobj=BytesIO(packed)) as archive:
        archive.extractall(scratch / commit, filter="data")
    return scratch / commit


def quickest(*jobs: Callable[[], float]) -> list[float]:
    """The first round, which builds the caches, is never the quickest."""
    rounds = [[job() for job in jobs] for _ in range(_ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def measure(archive: Path, scratch: Path) -> Iterator[Bar]:
    sys.path.append(str(ROOT))
    from tests.postgres import Server

    environment = os.environ | {"THERMODB_CACHE_DIR": str(scratch), "PYTHONPYCACHEPREFIX": f"{scratch}/pyc"}
    for name in ("PYTHONDONTWRITEBYTECODE", "THERMODB_URL"):
        environment.pop(name, None)
    names, papers = (f"lab{number}" for number in count()), scratch / "tenth.tar.xz"

    def timed(release: Path, *arguments: str | Path) -> float:
        start, command = time.perf_counter(), [sys.executable, "-m", "thermodb", *arguments]
        subprocess.run(command, cwd=release, env=environment, check=True, capture_output=True)
        return time.perf_counter() - start

    def creating(release: Path) -> float:
        return timed(release, "db", "create", scratch / next(names))

    def importing(release: Path) -> float:
        timed(release, "db", "create", path := scratch / next(names))
        return timed(release, "--db", path, "import", papers)

    first, second = checkout(FORMAT_0001, scratch), checkout(FORMAT_0002, scratch)
    now, before = quickest(lambda: creating(ROOT), lambda: creating(second))
    yield ratio(f"create on SQLite / at {FORMAT_0002}", now, before, 1)
    with Server() as server:
        (served,) = quickest(lambda: timed(ROOT, "db", "create", server.get_uri(next(names))))
    yield ratio(f"create on PostgreSQL / on SQLite at {FORMAT_0002}", served, before, 10)
    write_tenth(archive, papers)
    times = quickest(lambda: importing(ROOT), lambda: importing(first))
    yield ratio(f"import of a tenth / at {FORMAT_0001}", *times, 1)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("archive", type=Path)
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(report(measure(parser.parse_args().archive, Path(folder))))
