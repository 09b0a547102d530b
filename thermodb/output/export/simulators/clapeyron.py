"""Clapeyron.jl's database files. The row of species1 = i and species2 = j holds the value for ij.

    NRTL:      τ_ij = a + b/T,  α = c
    aspenNRTL: τ_ij = t0 + t1/T + t2 ln T + t3 T,  α = a0 + a1 T
    UNIQUAC:   ln τ_ij = −a/T, with r, q and q_p in a second file

The second line of a file names its kind and the third its columns. Every column but `source` would be read
as a parameter, so that one has the range and the credit.
"""

import zipfile
from collections.abc import Callable, Iterator, Sequence
from typing import IO

from thermodb.core.errors import InputError
from thermodb.core.text import span
from thermodb.output.export.job import Job
from thermodb.output.export.simulators.choosing import chosen_pairs
from thermodb.output.export.simulators.pairs import (
    INVERSE,
    LOGARITHM,
    ONE,
    OWN_TERMS,
    Cell,
    Pair,
    as_csv,
    compounds_of,
    constants,
    provenance,
)

Columns = Callable[[Pair], dict[str, tuple[float, float]]]


def _alpha(pair: Pair) -> tuple[float, float]:
    return pair.stored.si["alpha"], pair.stored.si["alpha"]


# Zeros are written too, or Clapeyron's own values for the pair would stay in force.
_COLUMNS: dict[str, Columns] = {
    "NRTL": lambda pair: {"a": pair.term(ONE), "b": pair.term(INVERSE), "c": _alpha(pair)},
    "aspenNRTL": lambda pair: {
        **{f"t{n}": pair.term(term) for n, term in enumerate(OWN_TERMS)},
        **{"t3": (0.0, 0.0), "a0": _alpha(pair), "a1": (0.0, 0.0)},
    },
    "UNIQUAC": lambda pair: {"a": pair.term(INVERSE, -1.0)},
}


def write(job: Job, file: IO[bytes]) -> int:
    pairs = chosen_pairs(job, "Clapeyron.jl", {"nrtl": OWN_TERMS, "uniquac": (INVERSE,)})
    model = pairs[0].stored.model.upper()
    if any(LOGARITHM in pair.terms for pair in pairs):
        model = "aspenNRTL"
        job.notices.append("A set has a term in ln T, so load the file with aspenNRTL, not with NRTL.")
    files = {f"{model}_unlike.csv": _table(model, "Unlike", list(_unlike(pairs, _COLUMNS[model])))}
    if "r1" in pairs[0].stored.si:
        files[f"{model}_like.csv"] = _table(model, "Like", _like(pairs))
    if job.file_name.lower().endswith(".zip"):
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in files.items():
                archive.writestr(name, content)
    elif len(files) > 1:
        raise InputError(f"Clapeyron.jl takes {model} from two files. End the file's name in .zip.")
    else:
        file.writelines(files.values())
    return len(pairs)


def _table(model: str, kind: str, rows: Sequence[dict[str, Cell]]) -> bytes:
    return as_csv(rows, ("Clapeyron Database File", f"{model} {kind} Parameters"))


def _unlike(pairs: Sequence[Pair], columns: Columns) -> Iterator[dict[str, Cell]]:
    for pair in pairs:
        names, about = [compound.name for compound in pair.stored.compounds], provenance(pair)
        source = "{sources}. {credit} Status {status}, {vapor} vapour, {T}. {remarks}".format(
            **about, T=span(*pair.T_range, "K")
        )
        for n in (0, 1):
            values = {name: both[n] for name, both in columns(pair).items()}
            yield {"species1": names[n], "species2": names[1 - n], **values, "source": source}


def _like(pairs: Sequence[Pair]) -> list[dict[str, Cell]]:
    """Clapeyron's own q_p of water and the alcohols is not their q, so it is set too."""
    compounds = compounds_of(pairs)
    sizes = zip(compounds, constants(pairs, compounds, "r"), constants(pairs, compounds, "q"), strict=True)
    source = "Sums over the groups of UNIFAC, as thermodb fitted the pairs with them"
    return [
        {"species": compound.name, "r": r, "q": q, "q_p": q, "Mw": compound.molar_mass, "source": source}
        for compound, r, q in sizes
    ]
