"""A table of DWSIM's interaction parameters: A in cal/mol, B in cal/(mol K) and C in cal/(mol K²).

    NRTL:    τ_12 = (A12 + B12 T + C12 T²) / RT
    UNIQUAC: ln τ_12 = (−A12 + B12 T + C12 T²) / RT

Only A changes its sign. Both are as in DWSIM's source, `PropertyPackages/Models/NRTL.vb` and `UNIQUAC.vb`.
"""

from typing import IO

from thermodb.output.export.job import Job
from thermodb.output.export.simulators.choosing import chosen_pairs
from thermodb.output.export.simulators.pairs import INVERSE, LINEAR, ONE, Cell, Pair, as_csv, provenance

_R = 1.98721  # cal/(mol K), as DWSIM has it
_SIGN_OF_A = {"nrtl": 1.0, "uniquac": -1.0}


def write(job: Job, file: IO[bytes]) -> int:
    pairs = chosen_pairs(job, "DWSIM", dict.fromkeys(_SIGN_OF_A, (ONE, INVERSE, LINEAR)))
    if "r1" in pairs[0].stored.si:
        job.notices.append("Give DWSIM's compounds the file's R and Q: the set holds only with those.")
    file.write(as_csv([_row(pair) for pair in pairs]))
    return len(pairs)


def _row(pair: Pair) -> dict[str, Cell]:
    stored = pair.stored
    first, second = stored.compounds
    row: dict[str, Cell] = {
        "model": stored.model.upper(),
        "compound_1": first.name,
        "compound_2": second.name,
    }
    for letter, term, sign in (("A", INVERSE, _SIGN_OF_A[stored.model]), ("B", ONE, 1), ("C", LINEAR, 1)):
        row[f"{letter}12"], row[f"{letter}21"] = pair.term(term, sign * _R)
    if "alpha" in stored.si:
        row["alpha12"] = stored.si["alpha"]
    if "r1" in stored.si:
        row |= {f"{letter.upper()}{n + 1}": pair.constant(letter, n) for n in (0, 1) for letter in "rq"}
    row["units"] = "A in cal/mol, B in cal/(mol K), C in cal/(mol K2)"
    row["T_min_K"], row["T_max_K"] = pair.T_range
    return row | {"cas_1": first.cas, "cas_2": second.cas} | provenance(pair)
