"""The pairs that an export for one program holds."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import combinations

from thermodb.core.errors import InputError, NoDataError
from thermodb.core.records import SET_STATUSES, Compound
from thermodb.core.text import choose, listing, span
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.output.export.job import Job, distrust, system_of
from thermodb.output.export.simulators.pairs import Pair
from thermodb.query.arguments import property_name, temperature_window
from thermodb.store.stored import ACTIVITY, StoredSet

# The largest relative change of γ that rewriting a set in a program's terms may cause. Chosen by judgement,
# as about the error of good sets on unseen bubble pressures.
LARGEST_ERROR = 0.02
_NAMED_CAVEATS = 6

Terms = Mapping[str, Sequence[str]]  # by model: the functions of T that a program has


def chosen_pairs(job: Job, program: str, terms: Terms) -> list[Pair]:
    """Of one model: every pair of the named compounds, or else all pairs that can be written.

    Without a named model, it is the first of the program's that has them all.
    """
    models = _models(job, program, terms)
    compounds = job.any_compounds()
    if compounds is None:
        pairs = _all_pairs(job, program, models[0], terms[models[0]])
    else:
        pairs = _of_mixture(job, program, compounds, {model: terms[model] for model in models})
    caveats = [sentence for pair in pairs for sentence in pair.caveats()]
    job.notices.extend(caveats[:_NAMED_CAVEATS])
    if len(caveats) > _NAMED_CAVEATS:
        job.notices.append(f"The file has {len(caveats) - _NAMED_CAVEATS:,} more such remarks.")
    return pairs


def _models(job: Job, program: str, terms: Terms) -> list[str]:
    wanted = job.wanted
    if wanted.property is not None and property_name(job.engine.catalog, wanted.property) != ACTIVITY:
        raise InputError(f"A file for {program} holds only activity models. Ask for {ACTIVITY}, or all.")
    if wanted.model is None:
        return list(terms)
    model = choose("activity model", wanted.model, ACTIVITY_MODELS)
    if model not in terms:
        raise InputError(
            f"{program} cannot hold thermodb's {model} sets: its own form takes the liquids' volumes from "
            f"its own data, and has no free constant in their place. Export {' or '.join(terms)}."
        )
    return [model]


def _saved(job: Job, pair: tuple[Compound, ...] | None) -> list[StoredSet]:
    """As in `calculate`, a saved fit replaces the evaluated set when its model is named. The best is last."""
    if job.wanted.model is None or job.wanted.evaluated:
        return []
    sets = replace(job, wanted=replace(job.wanted, components=pair)).parameter_sets()
    saved = [stored for stored in sets if stored.saved]
    return sorted(saved, key=lambda stored: (-SET_STATUSES.index(stored.status), stored.id))


def _written(job: Job, program: str, stored: StoredSet, terms: Sequence[str]) -> Pair | str:
    """The pair, or why it cannot be written."""
    if reason := distrust(stored, job.wanted.include_suspect):
        return reason
    pair = Pair.of(stored).with_terms(terms, temperature_window(job.wanted.T))
    if pair.error <= LARGEST_ERROR:
        return pair
    return (
        f"{program} has only the terms {', '.join(terms)} for {stored.model}. "
        f"Over {span(*pair.T_range, 'K')} they miss an activity coefficient of {system_of(stored)} "
        f"by {100 * pair.error:.3g} %. Give a narrower range of T."
    )


def _of_mixture(job: Job, program: str, compounds: Sequence[Compound], terms: Terms) -> list[Pair]:
    if len(compounds) < 2:
        raise InputError(f"A file for {program} holds the parameters of pairs. Name two or more compounds.")
    sets = {
        pair: {stored.model: stored for stored in job.evaluated_of(pair) if stored.property == ACTIVITY}
        | {stored.model: stored for stored in _saved(job, pair)}
        for pair in combinations(compounds, 2)
    }
    reasons: list[str] = []
    for model, names in terms.items():
        outcomes = [
            _written(job, program, own[model], names)
            if model in own
            else f"No {model} set of {first} + {second} matches."
            for (first, second), own in sets.items()
        ]
        pairs = [outcome for outcome in outcomes if isinstance(outcome, Pair)]
        if len(pairs) == len(outcomes):
            job.notices.extend([f"The file has {model}. {reasons[0]}"] if reasons else [])
            return pairs
        reasons += [outcome for outcome in outcomes if isinstance(outcome, str)]
    hint = "A pair that is left out would count as ideal. `parameters(evaluated=True)` lists the sets."
    raise NoDataError(" ".join([*reasons[:_NAMED_CAVEATS], hint]))


def _all_pairs(job: Job, program: str, model: str, terms: Sequence[str]) -> list[Pair]:
    pairs, left_out = [], defaultdict(list)
    sets = {
        frozenset(stored.compounds): stored for stored in (*job.evaluated_of(None, model), *_saved(job, None))
    }
    for stored in sets.values():
        outcome = _written(job, program, stored, terms)
        if isinstance(outcome, Pair):
            pairs.append(outcome)
        elif distrust(stored, job.wanted.include_suspect):
            left_out[f"with the status {stored.status}"].append(system_of(stored))
        else:
            left_out[f"that {program}'s terms cannot follow over their range"].append(system_of(stored))
    for reason, names in left_out.items():
        job.notices.append(f"Left out {len(names):,} of the {model} sets {reason}: {listing(names, 6)}.")
    if not pairs:
        raise job.nothing(f"{model} sets")
    return pairs
