"""The peak memory of 10,000 bubble points of 12 components, in range and out of it, by API and by POST.

Usage: bubble_memory.py

Each figure is that of a whole new process. The server listens on loopback.
"""

import json
import multiprocessing
import os
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import closing
from http.client import HTTPConnection
from typing import Any

import numpy as np
import psutil
from bars import Bar, report
from serving import started

import thermodb

SOLVENTS = (
    *("methanol", "ethanol", "1-propanol", "2-propanol", "1-butanol", "acetone", "ethyl acetate"),
    *("benzene", "toluene", "tetrahydrofuran", "1,4-dioxane", "acetonitrile"),
)
STATES, MOST_MB = 10_000, 500
SERVED, REFUSED = "served", "refused"
# The temperatures in K, and the right outcome.
CASES = {"in range": ((300, 340), SERVED), "out of range": ((150, 200), REFUSED)}


def question(kelvins: tuple[int, int]) -> dict[str, Any]:
    mixture = dict.fromkeys(SOLVENTS, 1 / len(SOLVENTS))
    return {"property": "bubble_pressure", "mixture": mixture, "T": np.linspace(*kelvins, STATES).tolist()}


def watched(process: psutil.Process, job: Callable[[], str]) -> tuple[str, float, float]:
    """The job's outcome, and the process's peak resident MB and processor seconds."""
    peak, done = 0, threading.Event()

    def watch() -> None:
        nonlocal peak
        while not done.wait(0.005):
            peak = max(peak, process.memory_info().rss)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        outcome = job()
    finally:
        done.set()
        watcher.join()
    return outcome, peak / 1e6, sum(process.cpu_times()[:2])


def calculated(asked: dict[str, Any]) -> str:
    try:
        thermodb.connect().calculate(**asked)
    except thermodb.OutOfRangeError:
        return REFUSED
    return SERVED


def by_api(asked: dict[str, Any]) -> tuple[str, float, float]:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        worker = psutil.Process(pool.submit(os.getpid).result())
        return watched(worker, lambda: pool.submit(calculated, asked).result())


def by_post(asked: dict[str, Any]) -> tuple[str, float, float]:
    with started(None) as (server, port), closing(HTTPConnection("127.0.0.1", port, timeout=600)) as client:

        def post() -> str:
            client.request(
                "POST", "/api/v1/calculate", json.dumps(asked), {"Content-Type": "application/json"}
            )
            response = client.getresponse()
            response.read()
            return {200: SERVED, 422: REFUSED}.get(response.status, f"status {response.status}")

        return watched(server, post)


def bars() -> Iterator[Bar]:
    for way, ask in (("API", by_api), ("POST", by_post)):
        for case, (kelvins, expected) in CASES.items():
            outcome, megabytes, seconds = ask(question(kelvins))
            figure = megabytes if outcome == expected else float("nan")
            name = f"MB for 10,000 bubble points, {way}, {case}"
            yield Bar(name, figure, at_most=MOST_MB, detail=f"{outcome} after {seconds:.0f} s")


if __name__ == "__main__":
    sys.exit(report(bars()))
