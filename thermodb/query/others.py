"""What the other papers have measured at the states of some stored points."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from thermodb.checks.consensus import Consensus, combined, other_papers
from thermodb.checks.matching import matching_papers, rows_of
from thermodb.checks.observations import Observations, projected, runs_of
from thermodb.checks.usable import comparable, independent, parts_of
from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound, molar_masses
from thermodb.core.thresholds import P_TOLERANCE, T_TOLERANCE
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import options_for
from thermodb.engine.request import Request
from thermodb.evaluation.evaluations import members_in
from thermodb.evaluation.gathering import family_of, gather
from thermodb.models.model import Tier
from thermodb.query.thresholds import UNCANCELLED_UNCERTAINTY
from thermodb.store.series import Selection
from thermodb.store.stored import StoredDataset


def stored_family(engine: Engine, name: str, compounds: Sequence[Compound]) -> list[StoredDataset]:
    """The system's datasets of a property, and of those that are the same thing in other terms."""
    return list(engine.evaluations.datasets(Selection(family_of(name), compounds)))


def consensus_at(
    engine: Engine, shown: Sequence[StoredDataset], stored: Sequence[StoredDataset]
) -> Consensus:
    """For each point of `shown`, without the work that it comes from. `stored` is their `stored_family`."""
    name, compounds = shown[0].property, shown[0].compounds
    starts = np.cumsum([0, *map(len, shown)])
    whole = Consensus(
        np.full(starts[-1], np.nan), np.full(starts[-1], np.nan), np.zeros(starts[-1], dtype=np.intp)
    )
    places = {
        dataset.dataset_id: (start, dataset.positions) for start, dataset in zip(starts, shown, strict=False)
    }
    systems = dict.fromkeys(part.compounds for dataset in shown for part in parts_of(dataset))
    done = np.zeros(starts[-1], dtype=bool)
    fitted = name in PROPERTIES and not PROPERTIES[name].partial
    # The mixture comes first, with its pure ends. Each pure end is then overwritten by its comparison
    # with all papers on the pure liquid.
    for own in sorted(systems, key=len, reverse=True) if fitted else ():
        family = stored if len(own) == len(compounds) else stored_family(engine, name, own)
        datasets = [projected(dataset, own) for dataset in family]
        points, consensus = _against_a_curve(engine, name, own, datasets)
        positions = points.per_point([dataset.positions for dataset in points.datasets])
        for dataset, rows in points.by_dataset():
            if dataset.dataset_id in places and not dataset.converted_from:
                start, shown_positions = places[dataset.dataset_id]
                _, there, here = np.intersect1d(shown_positions, positions[rows], True, return_indices=True)
                done[start + there] = True
                for column, values in zip(whole, consensus, strict=True):
                    column[start + there] = values[rows[here]]
    if not done.all():
        rows_by_kind = rows_of([other for other in stored if other.property == name])
        for start, dataset in zip(starts, shown, strict=False):
            if len(rest := np.flatnonzero(~done[start : start + len(dataset)])):
                for column, values in zip(
                    whole, combined(matching_papers(dataset.take(rest), rows_by_kind)), strict=True
                ):
                    column[start + rest] = values
    return whole


def _against_a_curve(
    engine: Engine, name: str, compounds: tuple[Compound, ...], datasets: Sequence[StoredDataset]
) -> tuple[Observations, Consensus]:
    """The points that a fit covers, and the consensus at each."""
    prop, evaluations = PROPERTIES[name], engine.evaluations
    points = gather(
        name, datasets, evaluations.system_sets(members_in(compounds), with_own=True), doubted_too=True
    )
    if name == "excess_molar_volume" and len(compounds) > 1:
        points = points.joined(_from_densities(engine, compounds, points))
    curve: Array = np.full(len(points), np.nan)
    surface = options_for(engine, Request(name, compounds, "data_fit"), Tier.THEORY)
    if surface and len(points) and prop.spread and prop.kind != "constant":
        with np.errstate(all="ignore"):
            curve = np.asarray(surface.value(points.state))
    inside = np.isfinite(curve) & (prop.excess | (curve > 0))
    points, curve = points.take(inside), curve[inside]
    if not len(points):
        return points, Consensus(curve, curve, points.owner)
    counted = points.sound.copy()
    counted[counted] = independent(points.take(counted), quoted_too=True)
    return points, combined(other_papers(points, curve, counted, prop))


def _from_densities(engine: Engine, compounds: tuple[Compound, ...], printed: Observations) -> Observations:
    """Excess volumes of the papers that print none, with their own pure liquids so that an offset cancels."""

    def sound(system: Sequence[Compound]) -> Observations:
        usable = (dataset.take(comparable(dataset)) for dataset in engine.series("density", system))
        return Observations.of(
            [replace(dataset, converted_from="density") for dataset in usable], len(system)
        )

    mixtures, masses = sound(compounds), molar_masses(compounds)
    sources = {printed.datasets[n].source for n in np.unique(printed.owner)}
    unprinted = np.array([dataset.source not in sources for dataset in mixtures.datasets], dtype=bool)[
        mixtures.owner
    ]
    mixtures = mixtures.take(unprinted & (np.min(mixtures.state.x, axis=0) > 0) & bool(masses))
    ideal = np.zeros(len(mixtures))
    for compound, mass, x in zip(compounds, masses, mixtures.state.x, strict=False):
        pure = sound([compound])
        for rows in runs_of(mixtures.papers):
            own, at = pure.of_papers(mixtures.take(rows)), mixtures.state.take(rows)
            same = np.abs(at.T[:, None] - own.state.T) <= T_TOLERANCE
            same &= np.abs(at.p[:, None] - own.state.p) <= P_TOLERANCE + 0.003 * own.state.p
            with np.errstate(all="ignore"):
                ideal[rows] += x[rows] * mass * same.sum(axis=1) / (same @ own.values)
    volumes = np.array(masses or [0.0] * len(compounds)) @ mixtures.state.x / mixtures.values
    errors = UNCANCELLED_UNCERTAINTY * volumes * mixtures.uncertainties / mixtures.values
    return replace(mixtures, values=volumes - ideal, uncertainties=errors).take(np.isfinite(ideal))
