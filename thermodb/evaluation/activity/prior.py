"""The library's sets of a pair, as what is known before a user's points."""

from dataclasses import replace

from thermodb.core.records import Figure
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.stand_ins import LIBRARY_PAPERS
from thermodb.models.model import Reorderable
from thermodb.models.registry import model_of
from thermodb.store.stored import ACTIVITY, StoredSet


def prior_sets(known: SystemSets) -> dict[str, StoredSet]:
    """By model, in the order of `known.compounds`. Where all are suspect, a user's points start afresh."""
    found = [one for one in known.prior if one.property == ACTIVITY]
    if all(one.status == "suspect" for one in found):
        return {}
    return {
        one.model: one if one.compounds[0].id == known.compounds[0].id else _swapped(one) for one in found
    }


def _swapped(stored: StoredSet) -> StoredSet:
    reorder, region, old = model_of(stored.model, Reorderable).reorder, stored.region, list(stored.values)
    assert region
    names = {old[int(n)]: new for new, n in reorder({name: n for n, name in enumerate(old)}, (1, 0)).items()}
    return replace(
        stored,
        compounds=stored.compounds[::-1],
        values={names[name]: one for name, one in stored.values.items()},
        covariance={(names[a], names[b]): one for (a, b), one in stored.covariance.items()},
        region=replace(region, x=tuple((1 - high, 1 - low) for low, high in region.x[::-1])),
    )


def with_prior(stored: StoredSet, prior: StoredSet) -> StoredSet:
    """A set that tells only of the user's points, with what the library's set says added."""
    own, theirs = stored.reported, prior.reported
    votes = own["papers"].value, theirs["papers"].value
    reported = {LIBRARY_PAPERS: theirs["papers"]} | theirs | own
    for name in own.keys() & theirs.keys():
        both = own[name].value, theirs[name].value
        mean = (both[0] * votes[0] + both[1] * votes[1]) / sum(votes)
        reported[name] = Figure(
            sum(both) if name.endswith(("points", "papers")) else float(f"{mean:.3g}"), "1"
        )
    words = dict.fromkeys(f"{prior.conventions['evidence']} {stored.conventions['evidence']}".split())
    return replace(
        stored,
        reported=reported,
        conventions=stored.conventions | {"evidence": " ".join(words)},
        fitted_to=tuple(dict.fromkeys((*stored.fitted_to, *prior.fitted_to))),
    )
