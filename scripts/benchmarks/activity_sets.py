"""Counts the binaries with bubble points in an evaluated database, by the status of their best activity set.

Usage: activity_sets.py EVALUATED.sqlite
"""

import argparse
import sys
from collections import Counter

import numpy as np

import thermodb
from thermodb.checks import tie_lines_join
from thermodb.checks.tie_lines import tie_lines_of
from thermodb.evaluation.activity.pair import why_no_set
from thermodb.store.bulk import chunks
from thermodb.store.series import Selection


def count(db):
    """Binaries by the status and the reason of their best set, and sets by model and status."""
    catalog, evaluations = db._engine.catalog, db._engine.evaluations
    pairs = [
        system
        for system in catalog.systems_with(Selection(sorted(tie_lines_join.PROPERTIES)))
        if len(system) == 2
    ]
    binaries, models = Counter(), Counter()
    for chunk in chunks(pairs):
        for members, tables in catalog.tables(chunk).items():
            sets = sorted(
                evaluations.activity_sets(members), key=lambda stored: stored.reported["rank"].value
            )
            models.update((stored.model, stored.status) for stored in sets)
            series = tie_lines_of(tables, list(catalog.compounds_by_id(members).values()), "vle")
            if not any(
                (tie_lines.mixed & np.isfinite(tie_lines.T + tie_lines.p + tie_lines.x[:, 0])).any()
                for tie_lines in series
            ):
                binaries["no bubble points", "It has a set from other equilibria."] += bool(sets)
            elif sets and sets[0].reported["bubble_points"].value:
                binaries[sets[0].status, sets[0].status_reason] += 1
            else:
                binaries["not fitted", why_no_set(evaluations.system_sets(members), tables)] += 1
    return +binaries, models


def main():
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("database")
    with thermodb.connect(parser.parse_args().database, read_only=True) as db:
        if db._engine.evaluations.outdated or db._engine.catalog.predictors.structures:
            sys.exit("Name the evaluated archive.sqlite that the library's build leaves with --work.")
        binaries, models = count(db)
    print("| Binaries | Best set | Reason |\n|---|---|---|")
    for (status, reason), number in sorted(binaries.items(), key=lambda item: (item[0][0], -item[1])):
        print(f"| {number:,} | {status} | {reason} |")
    total = sum(n for (status, _), n in binaries.items() if status != "no bubble points")
    print(f"\nWith bubble points: {total:,}.")
    print("Sets:", ", ".join(f"{n:,} {model} {status}" for (model, status), n in sorted(models.items())))


if __name__ == "__main__":
    main()
