"""What the programs' files share: where each pair comes from, and CSV in which text stays text."""

import csv
import io
from collections.abc import Iterable, Mapping, Sequence

from thermodb import __version__
from thermodb.core import records
from thermodb.core.records import Source
from thermodb.output.export.csv import as_text
from thermodb.output.export.simulators.pairs import Pair

Cell = str | float | None


def references(papers: Iterable[Source]) -> list[str]:
    return [f"doi:{paper.doi}" if paper.doi else paper.citation for paper in papers]


def credit(papers: Sequence[Source]) -> str:
    return " ".join(filter(None, (f"Fitted by thermodb {__version__}.", records.credit(papers))))


def provenance(pair: Pair) -> dict[str, Cell]:
    stored = pair.stored
    spread = stored.reported.get("spread")
    return {
        "status": stored.status,
        "vapor": stored.conventions.get("vapor"),
        "x1_ranges": "; ".join(f"{a:.3g} to {b:.3g}" for a, b in stored.region.x) if stored.region else None,
        "relative_uncertainty_of_p": float(f"{spread.si:.2g}") if spread else None,
        "remarks": " ".join(pair.caveats()),
        "sources": "; ".join(references(stored.fitted_to)),
        "credit": credit(stored.fitted_to),
    }


def as_csv(rows: Sequence[Mapping[str, Cell]], above: Sequence[str] = ()) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerows([*([line] for line in above), list(rows[0])])
    for row in rows:
        writer.writerow(as_text(" ".join(c.split())) if isinstance(c, str) else c for c in row.values())
    return text.getvalue().encode()
