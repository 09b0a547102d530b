"""Plants one error at a time in the bundled papers, and counts how often the audit finds it.

python scripts/benchmarks/planted_errors.py [TRIALS_PER_KIND [SEED]]
"""

import random
import sys
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterator
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

from thermodb.checks.printed import printed_findings
from thermodb.core.errors import ReadError
from thermodb.core.findings import Finding
from thermodb.core.records import Dataset, Paper, ParameterRecord
from thermodb.core.resources import SEEDS
from thermodb.database.managing import new_store
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import RankedEngine
from thermodb.importing.refits import add_refits
from thermodb.query.audit import scope_of, screening_findings
from thermodb.readers.seeds import read_seed_folder
from thermodb.store.catalog import Catalog
from thermodb.store.removal import remove_source
from thermodb.store.writer import Writer

HARMLESS = "control: last digit of a value off by one, within its uncertainty"


@dataclass
class Planted:
    """What was done, and to which table and rows."""

    kind: str
    table: str | None
    rows: set[int | None]


def slip(number: float, rng: random.Random) -> tuple[float, int]:
    """The number with one significant digit misread, and which digit that is."""
    mantissa, exponent = f"{abs(number):.9e}".split("e")
    digits = list(mantissa.replace(".", "").rstrip("0"))
    place = rng.randrange(len(digits))
    digits[place] = rng.choice(
        [d for d in ("123456789" if place == 0 else "0123456789") if d != digits[place]]
    )
    sign = "-" if number < 0 else ""
    return float(f"{sign}{digits[0]}.{''.join(digits[1:])}0e{exponent}"), place


def _row(dataset: Dataset, index: int) -> int:
    return dataset.rows[index] if dataset.rows else index + 1


def _point(paper: Paper, rng: random.Random, suits: Callable[[Dataset], bool]) -> tuple[Dataset, int] | None:
    """A random nonzero point that the paper measured or derived, and that is not already flagged."""
    places = [
        (dataset, n)
        for dataset in paper.datasets
        if dataset.origin in ("measured", "derived") and suits(dataset)
        for n, value in enumerate(dataset.values)
        if value and (not dataset.statuses or dataset.statuses[n] == "ok")
    ]
    return rng.choice(places) if places else None


def _set_value(dataset: Dataset, index: int, value: float) -> None:
    dataset.values = [*dataset.values[:index], value, *dataset.values[index + 1 :]]


def slip_in_value(paper: Paper, rng: random.Random) -> Planted | None:
    if not (place := _point(paper, rng, lambda dataset: True)):
        return None
    dataset, index = place
    old, u = dataset.values[index], dataset.uncertainties[index]
    _set_value(dataset, index, slip(old, rng)[0])
    moved = abs(dataset.values[index] - old)
    size = "with no stated uncertainty" if not u else "by over 3 u" if moved > 3 * u else "by under 3 u"
    return Planted(f"digit slip in a value, {size}", dataset.table, {_row(dataset, index)})


def harmless(paper: Paper, rng: random.Random) -> Planted | None:
    if not (place := _point(paper, rng, lambda dataset: all(dataset.uncertainties))):
        return None
    dataset, index = place
    step = 10.0 ** -max(len(f"{value:.9f}".rstrip("0").partition(".")[2]) for value in dataset.values)
    if step > (dataset.uncertainties[index] or 0):
        return None
    _set_value(dataset, index, round(dataset.values[index] + rng.choice((-step, step)), 9))
    return Planted(HARMLESS, dataset.table, {_row(dataset, index)})


def sign_of_value(paper: Paper, rng: random.Random) -> Planted | None:
    if not (place := _point(paper, rng, lambda dataset: dataset.property.startswith("excess"))):
        return None
    dataset, index = place
    _set_value(dataset, index, -dataset.values[index])
    return Planted("sign error in an excess value", dataset.table, {_row(dataset, index)})


def swapped_series(paper: Paper, rng: random.Random) -> Planted | None:
    """Swaps the two components' mole fractions in one isotherm, in every column of its table."""
    if not (
        place := _point(
            paper, rng, lambda candidate: len(candidate.components) == 2 and len(candidate.values) > 9
        )
    ):
        return None
    chosen, index = place
    names, rows = [paper.compounds[n] for n in chosen.components], set()
    for dataset in paper.datasets:
        if dataset.table == chosen.table and [paper.compounds[n] for n in dataset.components] == names:
            here = [chosen.T[index] == T for T in dataset.T]
            pairs = [pair[::-1] if swap else pair for swap, *pair in zip(here, *dataset.x, strict=True)]
            dataset.x = [list(column) for column in zip(*pairs, strict=True)]
            rows |= {_row(dataset, n) for n, swap in enumerate(here) if swap}
    return Planted("swapped components in an isotherm", chosen.table, {*rows})


def _parameter_set(paper: Paper, rng: random.Random, validated: set[object]) -> ParameterRecord | None:
    sets = [
        record
        for record in paper.parameter_sets
        if record.values and _identity(paper.source.key, record) in validated
    ]
    return rng.choice(sets) if sets else None


def _identity(key: str, record: ParameterRecord) -> object:
    return key, record.table, record.row, record.property


def in_parameter(paper: Paper, rng: random.Random, validated: set[object], *, sign: bool) -> Planted | None:
    if not (record := _parameter_set(paper, rng, validated)):
        return None
    name = rng.choice([name for name, figure in record.values.items() if figure.value and name != "p0"])
    value, place = (-record.values[name].value, 0) if sign else slip(record.values[name].value, rng)
    record.values[name] = replace(record.values[name], value=value)
    digit = f"digit slip in a parameter, {('first', 'second', 'later')[min(place, 2)]} digit"
    return Planted("sign error in a parameter" if sign else digit, record.table, {record.row})


def swapped_set(paper: Paper, rng: random.Random, validated: set[object]) -> Planted | None:
    record = _parameter_set(paper, rng, validated)
    if not record or len(record.components) != 2 or (record.x and abs(record.x[0] - 0.5) < 0.01):
        return None
    record.components = record.components[::-1]
    return Planted("swapped components in a parameter set", record.table, {record.row})


Places = frozenset[tuple[str | None, int | None]]  # tables and rows


def _places(catalog: Catalog, finding: Finding) -> Places:
    points = set(finding.points).union(*finding.related)
    rows: set[tuple[str | None, int | None]] = {
        (dataset.table, row)
        for dataset_id, dataset in catalog.datasets({dataset_id for dataset_id, _ in points}).items()
        for position, row in zip(dataset.positions.tolist(), dataset.rows.tolist(), strict=True)
        if (dataset_id, position) in points
    }
    sets = {(stored.table, stored.row) for stored in catalog.parameter_sets if stored.id == finding.set_id}
    return frozenset(rows | sets)


def _findings_on(engine: Engine, key: str) -> set[tuple[str, Places]]:
    """The check and the places of each finding on one paper."""
    catalog, sources = engine.catalog, engine.catalog.find_sources(key)
    screened = screening_findings(engine, sources)
    datasets = catalog.datasets({finding.dataset_id for finding in screened})
    findings = printed_findings(scope_of(engine, sources))
    findings += [finding for finding in screened if datasets[finding.dataset_id].source.key == key]
    return {(finding.check, _places(catalog, finding)) for finding in findings}


class _RolledBackError(Exception):
    pass


class Bench:
    """The bundled database without one paper, so that versions of that paper can be tried in it."""

    def __init__(self, folder: Path, key: str) -> None:
        self._store = new_store(folder / f"{key}.sqlite")
        catalog = Catalog(self._store)
        sets = catalog.parameter_sets
        self.validated = {
            _identity(stored.source.key, stored) for stored in sets if stored.status == "validated"
        }
        self.paper = read_seed_folder(SEEDS / key, resolve=catalog.compound)
        remove_source(self._store, key)
        self._before = self._audit(self.paper)

    def _audit(self, paper: Paper) -> set[tuple[str, Places]]:
        try:
            with Writer.open(self._store) as writer:
                key = str(writer.add(paper))
                try:
                    add_refits(writer, key, paper.refits)
                except ReadError:
                    print(f"A refit of {key} fails with the planted error.", file=sys.stderr)
                findings = _findings_on(RankedEngine(Catalog(writer.view())), key)
                raise _RolledBackError
        except _RolledBackError:
            return findings

    def new_findings(self, paper: Paper) -> list[Places]:
        return [places for _, places in self._audit(paper) - self._before]


def trials(count: int, seed: int) -> Iterator[tuple[str, bool, bool]]:
    """For each planted error: its kind, whether anything new was reported, and whether that names its row."""
    rng = random.Random(seed)
    with tempfile.TemporaryDirectory() as folder:
        benches = [Bench(Path(folder), path.parent.name) for path in sorted(SEEDS.glob("*/source.toml"))]
        validated = benches[0].validated
        by_points = [sum(len(dataset.values) for dataset in bench.paper.datasets) for bench in benches]
        by_sets = [len(bench.paper.parameter_sets) for bench in benches]
        planters: list[tuple[Callable[[Paper, random.Random], Planted | None], list[int], int]] = [
            (slip_in_value, by_points, 3),
            (sign_of_value, by_points, 1),
            (swapped_series, by_points, 1),
            (partial(in_parameter, validated=validated, sign=False), by_sets, 3),
            (partial(in_parameter, validated=validated, sign=True), by_sets, 1),
            (partial(swapped_set, validated=validated), by_sets, 1),
            (harmless, by_points, 2),
        ]
        for plant, weights, times in planters:
            left = count * times
            while left:
                (bench,) = rng.choices(benches, weights)
                paper = deepcopy(bench.paper)
                if planted := plant(paper, rng):
                    left -= 1
                    new_findings = bench.new_findings(paper)
                    where = {(planted.table, row) for row in planted.rows}
                    yield planted.kind, bool(new_findings), any(where & places for places in new_findings)


def main(count: int = 50, seed: int = 1) -> None:
    outcomes = defaultdict(list)
    for kind, *outcome in trials(count, seed):
        outcomes[kind].append(outcome)
    print("| Planted | Trials | Reported | With its row |\n|---|---|---|---|")
    for kind, results in sorted(outcomes.items()):
        shares = (f"{100 * sum(column) / len(results):.0f} %" for column in zip(*results, strict=True))
        print(f"| {kind} | {len(results)} | {' | '.join(shares)} |")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
