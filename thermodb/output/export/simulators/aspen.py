"""A table with the elements of Aspen Plus's binary parameters NRTL, UNIQ and WILSON, with T in K.

NRTL:    τ_ij = aij + bij/T + eij ln T + fij T,  α = cij + dij (T − 273.15 K)
UNIQUAC: ln τ_ij = aij + bij/T + cij ln T + dij T + eij/T², with GMUQR and GMUQQ for r and q
Wilson:  ln A_ij, with the same terms
"""

from typing import IO

from thermodb.output.export.job import Job
from thermodb.output.export.simulators.choosing import chosen_pairs
from thermodb.output.export.simulators.pairs import OWN_TERMS, Cell, Pair, as_csv, provenance

# Aspen's name of the parameter, and its elements in the order of its form.
_FORMS = {
    "nrtl": ("NRTL", "aij aji bij bji cij dij eij eji fij fji Tlower Tupper"),
    "uniquac": ("UNIQ", "aij aji bij bji cij cji dij dji Tlower Tupper eij eji"),
    "wilson": ("WILSON", "aij aji bij bji cij cji dij dji Tlower Tupper eij eji"),
}
_SIZES = {"r": "GMUQR", "q": "GMUQQ"}


def write(job: Job, file: IO[bytes]) -> int:
    pairs = chosen_pairs(job, "Aspen Plus", dict.fromkeys(_FORMS, OWN_TERMS))
    if "r1" in pairs[0].stored.si:
        job.notices.append("Enter the file's GMUQR and GMUQQ too: the set does not hold with Aspen's own.")
    file.write(as_csv([_row(pair) for pair in pairs]))
    return len(pairs)


def _row(pair: Pair) -> dict[str, Cell]:
    (i, j), values = pair.stored.compounds, pair.stored.si
    name, elements = _FORMS[pair.stored.model]
    row: dict[str, Cell] = {"parameter": name, "component_i": i.name, "component_j": j.name}
    row |= {"temperature_units": "K", **dict.fromkeys(elements.split(), 0.0)}
    for letter, term in zip(pair.activity.terms, OWN_TERMS, strict=True):
        row[f"{letter}ij"], row[f"{letter}ji"] = pair.term(term)
    row["Tlower"], row["Tupper"] = pair.T_range
    if "alpha" in values:
        row["cij"] = values["alpha"]
    if "r1" in values:
        row |= {f"{_SIZES[c]}_{at}": pair.constant(c, n) for n, at in enumerate("ij") for c in _SIZES}
    return row | {"cas_i": i.cas, "cas_j": j.cas} | provenance(pair)
