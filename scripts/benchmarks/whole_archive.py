"""Times the evaluation of NIST's whole archive, queries and the web page, each against a reference job.

Usage: whole_archive.py ARCHIVE... [--keep DATABASE]

Each command is a whole process. With --keep, a database that exists is not imported and evaluated again.
"""

import argparse
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import psutil
from bars import Bar, ratio, report
from playwright.sync_api import sync_playwright
from serving import started

VIEWS = ("overview", "papers", "plot", "points", "compare", "parameters", "calculate")
WARMING, BUNDLED = ["2-propanol", "1,4-dioxane"], ["benzene", "cyclohexane"]
LARGEST = (["water"], ["ethanol", "water"], ["toluene"])


def timed(*arguments: str | Path) -> tuple[float, float]:
    """Seconds, and the peak memory in MB of the process and its children."""
    peak, start = 0, time.perf_counter()
    command = [sys.executable, "-m", "thermodb", *arguments]
    with psutil.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        while process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, sum(member.memory_info().rss for member in (process, *process.children())))
            with suppress(psutil.TimeoutExpired):
                process.wait(0.2)
        if process.returncode:
            sys.exit(f"thermodb {' '.join(map(str, arguments))} failed.")
    return time.perf_counter() - start, peak / 1e6


def evaluating(path: Path, archives: list[Path]) -> Iterator[Bar]:
    timed("db", "create", path)
    importing, _ = timed("--db", path, "import", *archives)
    seconds, memory = timed("--db", path, "evaluate")
    yield ratio("evaluate / import", seconds, importing, 10)
    yield Bar("evaluate, peak memory in MB", memory, at_most=1500)
    run = path.with_name("run.csv")
    run.write_text("x1,T/K,p/MPa,density (kg/m3)\n0.2,298.15,0.1,934.6\n0.5,298.15,0.1,859.9\n")
    one_paper, _ = timed("--db", path, "import", run, "-c", "ethanol", "-c", "water")
    yield ratio("one more paper / evaluate", one_paper, seconds, 0.1)


def querying(path: Path) -> Iterator[Bar]:
    def best(*arguments: str | Path) -> float:
        return min(timed(*arguments)[0] for _ in range(3))

    calc = ("calc", "density", "ethanol=0.5", "water", "-T", "25C")
    yield ratio("first calc, the archive / the bundled data", best("--db", path, *calc), best(*calc), 1.5)
    compare, points = (best("--db", path, name, "density", "water") for name in ("compare", "points"))
    yield ratio("compare / points, density of water", compare, points, 3)


def viewing(path: Path) -> Iterator[Bar]:
    with started(str(path)) as (_, port), sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()

        def first(system: list[str], view: str) -> float:
            start, query = time.perf_counter(), "".join(f"components={name}&" for name in system)
            page.goto(f"http://127.0.0.1:{port}/?{query}property=density&view={view}")
            page.wait_for_selector("main[aria-busy=false]", timeout=300_000)
            return time.perf_counter() - start

        for view in VIEWS:
            first(WARMING, view)
        for view in VIEWS:
            scale = first(BUNDLED, view)
            yield ratio(
                f"page, {view}: largest / bundled", max(first(system, view) for system in LARGEST), scale, 5
            )


def measure(archives: list[Path], path: Path) -> Iterator[Bar]:
    if not path.exists():
        yield from evaluating(path, archives)
    yield from querying(path)
    yield from viewing(path)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("archives", nargs="+", type=Path)
    parser.add_argument("--keep", type=Path)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        sys.exit(report(measure(options.archives, options.keep or Path(scratch) / "archive.sqlite")))
