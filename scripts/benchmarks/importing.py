"""Import, lookup and audit of a ThermoML archive, beside thermoml-io, which only parses it to its table.

    python scripts/benchmarks/importing.py ARCHIVE

Each job runs in a fresh process, and its clock starts once its modules are loaded. Memory is the
largest sum over that process and its children. thermoml-io gets one file at a time, its quickest way.
"""

import argparse
import io
import json
import subprocess
import sys
import tarfile
import tempfile
import time
import timeit
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from importlib import import_module
from itertools import islice
from pathlib import Path

import psutil
from bars import Bar, report

import thermodb
from thermodb.importing.inputs import kind_of
from thermodb.readers.archives import members
from thermodb.readers.thermoml import MAX_BYTES

# Each lookup names its source, so both databases return the same rows and must filter out other papers.
LOOKUPS = (
    {"property": "relative_permittivity", "components": ["1-heptanol", "hexylamine"], "source": "hevia2018"},
    {"property": "density", "components": ["benzene", "cyclohexane"], "source": "kashiwagi1980"},
    {"property": "density", "components": "benzene", "source": "kashiwagi1980"},
)


def _files(archive: Path) -> Iterator[tuple[str, bytes]]:
    with archive.open("rb") as file:
        for member in members(file, MAX_BYTES):
            if member.name and kind_of(member.name) == "thermoml":
                yield member.name, member.read()


def write_tenth(archive: Path, path: Path) -> None:
    with tarfile.open(path, "w:xz", preset=1) as tenth:
        for name, data in islice(_files(archive), 0, None, 10):
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            tenth.addfile(entry, io.BytesIO(data))


def _peer_job(archive: str, _: str) -> Callable[[], int]:
    import thermoml_io as peer

    def rows(data: bytes) -> int:
        try:
            papers = peer.ThermoMLCollection((peer.parse_thermoml(data),))
            return len(peer.build_experimental_table(papers).rows)
        except peer.ThermoMLError:
            return 0

    return lambda: sum(rows(data) for _, data in _files(Path(archive)))


def _import_job(archive: str, target: str) -> Callable[[], int]:
    import_module("thermodb.importing")
    db = thermodb.connect(target)
    return lambda: db.import_files(archive).values


def _audit_job(_: str, target: str) -> Callable[[], int]:
    import_module("pandas")
    import_module("thermodb.query.audit")
    db = thermodb.connect(target)
    return lambda: len(db.audit())


JOBS = {"peer": _peer_job, "import": _import_job, "audit": _audit_job}


def _time_job(name: str, archive: str, target: str) -> None:
    job = JOBS[name](archive, target)
    start = time.perf_counter()
    rows = job()
    print(json.dumps({"seconds": time.perf_counter() - start, "rows": rows}))


def _run(label: str, job: str, archive: Path, target: str = "") -> dict[str, float]:
    peak, command = 0, [sys.executable, __file__, str(archive), "--job", job, target]
    with psutil.Popen(command, stdout=subprocess.PIPE) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children())))
            time.sleep(0.1)
        if process.returncode:
            raise RuntimeError(f"The job {label!r} failed.")
        figures = {**json.load(process.stdout), "MB": peak / 1e6}
    print("  {:32}{seconds:8.1f} s{rows:11,} rows{MB:6.0f} MB".format(label, **figures), flush=True)
    return figures


def _created(target: str | Path) -> str:
    thermodb.create(target).close()
    return str(target)


def _slowest_lookup(name: str, target: str, reference: str | None) -> Bar:
    with thermodb.connect(target) as db, thermodb.connect(reference) as other:
        pairs = []
        for lookup in LOOKUPS:
            jobs = [partial(database.points, **lookup) for database in (db, other)]
            if not jobs[0]().equals(jobs[1]()):
                raise RuntimeError(f"The rows of {lookup} differ.")
            rounds = [[timeit.timeit(job, number=20) / 20 for job in jobs] for _ in range(7)]
            pairs.append([min(times) for times in zip(*rounds, strict=True)])
    slow, quick = max(pairs, key=lambda pair: pair[0] / pair[1])
    return Bar(name, slow / quick, at_most=2, detail=f"{slow * 1e3:.1f} ms beside {quick * 1e3:.1f} ms")


def measure(archive: Path, folder: Path) -> list[Bar]:
    sys.path.append(str(Path(__file__).parents[2]))
    from tests.postgres import Server

    write_tenth(archive, folder / "tenth.tar.xz")
    tenth = _run("import of a tenth, SQLite", "import", folder / "tenth.tar.xz", _created(folder / "tenth"))
    file = _created(folder / "whole")
    whole, audit = (_run(f"{job}, SQLite", job, archive, file) for job in ("import", "audit"))
    lookups = [_slowest_lookup("lookup, archive / bundled data", file, None)]
    with Server() as server:
        url = _created(server.get_uri("archive"))
        served, served_audit = (_run(f"{job}, PostgreSQL", job, archive, url) for job in ("import", "audit"))
        lookups.append(_slowest_lookup("lookup, PostgreSQL / SQLite", url, file))
    peer = _run("thermoml-io", "peer", archive)
    growth = (whole["seconds"] / whole["rows"]) / (tenth["seconds"] / tenth["rows"])
    return [
        Bar("import, times as fast as thermoml-io", peer["seconds"] / whole["seconds"], at_least=6),
        Bar("import, time a value, all files / a tenth", growth, at_most=1.25),
        Bar("import, peak memory in MB", max(whole["MB"], served["MB"]), at_most=500),
        Bar("import, PostgreSQL / SQLite", served["seconds"] / whole["seconds"], at_most=2),
        *lookups,
        Bar("audit / import", audit["seconds"] / whole["seconds"], at_most=1),
        Bar("audit, PostgreSQL / SQLite", served_audit["seconds"] / audit["seconds"], at_most=2),
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("archive", type=Path)
    parser.add_argument("--job", nargs=2, help=argparse.SUPPRESS)
    arguments = parser.parse_args()
    if arguments.job:
        _time_job(arguments.job[0], arguments.archive, arguments.job[1])
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        return report(measure(arguments.archive, Path(scratch)))


if __name__ == "__main__":
    sys.exit(main())
