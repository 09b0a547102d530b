"""Load `thermodb serve` with 50 clients at once on loopback, and watch its statuses and its memory.

    python scripts/benchmarks/serving.py [--db PATH_OR_URL] [--rounds N]

Each round has the same mix of requests with new numbers and misspellings, so a cache without a bound
shows as growth. The first third of the rounds warms up. Growth is the median resident memory of the
last third over that of the middle third. Any status but the expected one, or growth, fails the run.
"""

import argparse
import random
import re
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from http.client import HTTPConnection, HTTPException
from statistics import median
from string import ascii_lowercase
from typing import NamedTuple

import psutil
from bars import Bar, report

CLIENTS = 50
ROUNDS = 18
NO_ANSWER = 0

_PAIR = "components=benzene&components=cyclohexane"
_BLEND = "mixture=benzene={x}&mixture=cyclohexane"
_AMINE = "property=excess_molar_enthalpy&mixture=methanol={x}&mixture=diethylamine&T=298.15"
# request: (the expected status, how many a round has)
MIX = {
    "about": (200, 30),
    "search?text={word}": (200, 30),
    "search?text=benz%2Bcyclo": (200, 30),
    "compound?name=111-26-2": (200, 30),
    "compound?name={word}": (404, 20),
    "compounds?offset={n}": (200, 10),
    f"properties?{_PAIR}": (200, 20),
    f"sources?{_PAIR}": (200, 10),
    "systems?components=hexylamine": (200, 10),
    "samples?source=hevia2018": (200, 10),
    f"errata?{_PAIR}": (200, 10),
    f"points?{_PAIR}&T=290&T={{T}}&limit=50&offset={{n}}": (200, 40),
    "points?{word}=1": (422, 10),
    "parameters?model=eras&limit=10&offset={n}": (200, 20),
    f"calculate?property=density&{_BLEND}&T={{T}}&p={{n}}bar": (200, 100),
    f"calculate?{_AMINE}": (200, 40),
    f"calculate?property=density&{_BLEND}&T=9**9**9+K": (422, 10),
    f"calculate?property=density&{_BLEND}&T={{T}}&unit={{word}}": (422, 10),
    "trend?property=excess_relative_permittivity&mixture=1-alkanol={x}&mixture=hexylamine&T=25C": (200, 10),
    "bibtex?cited=hevia2018": (200, 10),
    "compare?property=density&components=hexylamine&T=290&T={T}": (200, 10),
    f"fit?model=tait&property=density&{_PAIR}&source=kashiwagi1980&x=0.25&T=290&T={{T}}": (200, 4),
    "audit?source=funke1989": (200, 4),
    f"export?format=csv&{_PAIR}&T=290&T={{T}}": (200, 4),
    f"export?format=xlsx&{_PAIR}&T=290&T={{T}}": (200, 2),
    "export?format=thermoml&source=kashiwagi1980&T=290&T={T}": (200, 2),
    "plot?property=density&components=hexylamine&T=290&T={T}": (200, 3),
    "plot?property=density&components=hexylamine&T=290&T={T}&format=png": (200, 1),
}


class Request(NamedTuple):
    route: str
    expected: int


class Round(NamedTuple):
    statuses: Counter[int]
    unexpected: int
    megabytes: float


def _requests(generator: random.Random) -> list[Request]:
    def filled(template: str) -> str:
        return template.format(
            x=round(generator.uniform(0.1, 0.9), 6),
            T=round(generator.uniform(300, 340), 4),
            n=generator.randint(1, 30),
            word="".join(generator.choices(ascii_lowercase, k=10)),
        )

    requests = [
        Request(filled(route), status) for route, (status, times) in MIX.items() for _ in range(times)
    ]
    return generator.sample(requests, len(requests))


@contextmanager
def started(database: str | None) -> Iterator[tuple[psutil.Process, int]]:
    chosen = ["--db", database] if database else []
    command = [sys.executable, "-m", "thermodb", *chosen, "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            assert process.stderr is not None
            first = process.stderr.readline()
            if not (address := re.search(r"http://127\.0\.0\.1:(\d+)/", first)):
                sys.exit(f"The server did not start: {first}{process.stderr.read()}")
            threading.Thread(target=sys.stderr.writelines, args=(process.stderr,), daemon=True).start()
            yield psutil.Process(process.pid), int(address[1])
        finally:
            process.terminate()
            process.wait()


def _load(port: int, requests: list[Request]) -> list[tuple[Request, int]]:
    together = threading.Barrier(CLIENTS)

    def status(connection: HTTPConnection, request: Request) -> int:
        try:
            connection.request("GET", f"/api/v1/{request.route}", headers={"Accept-Encoding": "gzip"})
            response = connection.getresponse()
            response.read()
        except (OSError, HTTPException):
            connection.close()
            return NO_ANSWER
        return response.status

    def client(number: int) -> list[tuple[Request, int]]:
        with closing(HTTPConnection("127.0.0.1", port, timeout=300)) as connection:
            together.wait()
            return [(request, status(connection, request)) for request in requests[number::CLIENTS]]

    with ThreadPoolExecutor(CLIENTS) as pool:
        return [answer for answers in pool.map(client, range(CLIENTS)) for answer in answers]


def run_rounds(database: str | None, rounds: int) -> Iterator[Round]:
    generator = random.Random(1)
    with started(database) as (server, port):
        for _ in range(rounds):
            answers = _load(port, _requests(generator))
            wrong = [(request, status) for request, status in answers if status != request.expected]
            for request, status in wrong[:3]:
                print(f"{status}, not {request.expected}: {request.route}", file=sys.stderr)
            yield Round(Counter(status for _, status in answers), len(wrong), server.memory_info().rss / 1e6)


def bars(rounds: list[Round]) -> list[Bar]:
    memory, third = [round_.megabytes for round_ in rounds], len(rounds) // 3
    growth = median(memory[-third:]) / median(memory[-2 * third : -third])
    return [
        Bar("server, unexpected statuses", sum(round_.unexpected for round_ in rounds), at_most=0),
        Bar("server, memory, last third / middle third", growth, at_most=1.01),  # 1 % for the allocator
    ]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--db", help="a SQLite path or a postgresql:// URL; by default the bundled data")
    parser.add_argument("--rounds", type=int, default=ROUNDS)
    arguments = parser.parse_args()
    if arguments.rounds < 3:
        parser.error("--rounds must be at least 3")
    rounds: list[Round] = []
    start = time.perf_counter()
    for round_ in run_rounds(arguments.db, arguments.rounds):
        rounds.append(round_)
        counts = ", ".join(f"{status or 'no answer'}: {n}" for status, n in sorted(round_.statuses.items()))
        elapsed = time.perf_counter() - start
        print(f"round {len(rounds):2}{elapsed:6.0f} s{round_.megabytes:8.1f} MB   {counts}", flush=True)
    return report(bars(rounds))


if __name__ == "__main__":
    sys.exit(main())
