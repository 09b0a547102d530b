"""Activity sets as thermo's own models of G^E, which have the same terms in the same order of indices."""

import warnings
from collections.abc import Sequence
from itertools import combinations
from typing import Any

import numpy as np

from thermodb.core.errors import InputError
from thermodb.core.quantities import kelvin
from thermodb.core.records import Compound
from thermodb.core.resources import require
from thermodb.core.text import listing, span
from thermodb.engine.engine import Engine
from thermodb.output.export.job import any_compounds, system_of, trusted
from thermodb.output.export.simulators.pairs import OWN_TERMS, Pair, compounds_of, constants, matrix
from thermodb.query.arguments import Components
from thermodb.query.parameters import ParameterSet

# thermo's class, and how its arguments begin.
_CLASSES = {"nrtl": ("NRTL", "tau"), "uniquac": ("UNIQUAC", "tau"), "wilson": ("Wilson", "lambda")}
_WANTED = f"to_thermo_model takes sets of {listing(_CLASSES)} from `parameters(evaluated=True)`"
_ROUNDING = 1e-6  # of a sum of mole fractions


def to_thermo_model(
    engine: Engine,
    parameter_sets: ParameterSet | Sequence[ParameterSet],
    T: Any,
    x: Any,
    *,
    components: Components | None = None,
    include_suspect: bool = False,
) -> Any:
    """`x` is in the order of `components`, or else in that in which the sets name their compounds."""
    thermo = require("thermo", "thermo")
    pairs = _pairs(parameter_sets, include_suspect)
    compounds = compounds_of(pairs) if components is None else any_compounds(engine.catalog, components)
    _check_complete(pairs, compounds)
    temperature, fractions = kelvin(T), _fractions(x, compounds)
    if temperature.size != 1:
        raise InputError("thermo's models hold one state: give one temperature.")
    first = pairs[0]
    name, prefix = _CLASSES[first.stored.model]

    def of_term(term: str) -> list[list[float]]:
        return matrix(pairs, compounds, lambda pair: pair.term(term))

    arguments: dict[str, Any] = {
        f"{prefix}_{letter}s": of_term(term)
        for letter, term in zip(first.activity.terms, OWN_TERMS, strict=True)
    }
    if "alpha" in first.stored.si:
        arguments["alpha_cs"] = matrix(pairs, compounds, lambda pair: (pair.stored.si["alpha"],) * 2)
    if "r1" in first.stored.si:
        arguments |= {f"{letter}s": constants(pairs, compounds, letter) for letter in "rq"}
    for pair in pairs:
        for sentence in (*pair.caveats(), *_beyond(pair, temperature.item())):
            warnings.warn(sentence, stacklevel=3)
    return getattr(thermo, name)(T=temperature.item(), xs=fractions, **arguments)


def _pairs(given: Any, include_suspect: bool) -> list[Pair]:
    listed = given if isinstance(given, list | tuple) and given else [given]
    sets = [trusted(parameters, include_suspect, _WANTED) for parameters in listed]
    models = sorted({stored.model for stored in sets})
    if others := [model for model in models if model not in _CLASSES]:
        raise InputError(f"{_WANTED}, not a {others[0]} set.")
    if len(models) > 1:
        raise InputError(f"The sets must be of one model, not of {listing(models)}.")
    return [Pair.of(stored) for stored in sets]


def _check_complete(pairs: Sequence[Pair], compounds: Sequence[Compound]) -> None:
    """thermo would take a pair without parameters as ideal."""
    missing = {frozenset((a.id, b.id)): f"{a} + {b}" for a, b in combinations(compounds, 2)}
    for pair in pairs:
        if missing.pop(frozenset(compound.id for compound in pair.stored.compounds), None) is None:
            raise InputError(
                f"The set of {system_of(pair.stored)} is given twice, or is not of this mixture."
            )
    if missing:
        raise InputError(f"Give a set for every pair. There is none of {listing(missing.values())}.")


def _fractions(x: Any, compounds: Sequence[Compound]) -> list[float]:
    try:
        fractions = np.asarray(x, dtype=float)
    except (TypeError, ValueError):
        fractions = np.empty(0)
    if fractions.shape != (len(compounds),) or not (
        fractions.min() >= 0 and abs(fractions.sum() - 1) <= _ROUNDING
    ):
        raise InputError(
            f"x must be the {len(compounds)} mole fractions of {' + '.join(map(str, compounds))}, "
            f"which sum to 1, not {x!r:.60}."
        )
    return [float(share) for share in fractions]


def _beyond(pair: Pair, T: float) -> list[str]:
    low, high = pair.T_range
    outside = f"{T:g} K is outside the {span(low, high, 'K')} of the set of {system_of(pair.stored)}."
    return [] if low <= T <= high else [outside]
