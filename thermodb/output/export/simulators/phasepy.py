"""JSON with the arguments of phasepy's `mixture.NRTL` and `mixture.uniquac`.

NRTL:    τ = g/T + g1
UNIQUAC: ln τ = −(a0 + a1 T)/T, with each component's ri and qi
"""

import json
from typing import IO, Any

from thermodb.core.errors import InputError
from thermodb.output.export.job import Job
from thermodb.output.export.simulators.choosing import chosen_pairs
from thermodb.output.export.simulators.pairs import INVERSE, ONE, compounds_of, constants, matrix, provenance

# The method of a mixture, the sign of its arguments, and their names.
_FORMS = {
    "nrtl": ("NRTL", 1.0, {"g": INVERSE, "g1": ONE}),
    "uniquac": ("uniquac", -1.0, {"a0": INVERSE, "a1": ONE}),
}


def write(job: Job, file: IO[bytes]) -> int:
    if job.wanted.components is None:
        raise InputError("phasepy takes the matrices of one mixture. Name its compounds.")
    pairs = chosen_pairs(job, "phasepy", dict.fromkeys(_FORMS, (ONE, INVERSE)))
    stored, compounds = pairs[0].stored, compounds_of(pairs)
    method, sign, names = _FORMS[stored.model]

    def of_term(term: str) -> list[list[float]]:
        return matrix(pairs, compounds, lambda pair: pair.term(term, sign))

    arguments = {name: of_term(term) for name, term in names.items()}
    if "alpha" in stored.si:
        arguments["alpha"] = matrix(pairs, compounds, lambda pair: (pair.stored.si["alpha"],) * 2)
    components: list[dict[str, Any]] = [
        {"name": compound.name, "Mw": compound.molar_mass} for compound in compounds
    ]
    for letter in "rq" if "r1" in stored.si else "":
        for component, value in zip(components, constants(pairs, compounds, letter), strict=True):
            component[f"{letter}i"] = value
    content = {
        "actmodel": stored.model,
        "method": method,
        "arguments": arguments,
        "units": {name: "K" if names.get(name) == INVERSE else "1" for name in arguments},
        "components": components,
        "pairs": [
            {"components": [compound.name for compound in pair.stored.compounds], "T_K": pair.T_range}
            | provenance(pair)
            for pair in pairs
        ],
    }
    file.write(json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False).encode() + b"\n")
    return len(pairs)
