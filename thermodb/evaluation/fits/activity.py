"""An activity model fitted to chosen papers alone, by the regression that evaluates a pair."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from thermodb.checks.observations import is_own, state_of
from thermodb.checks.tie_lines import KINDS, tie_lines_of
from thermodb.checks.tie_lines_join import phases_of
from thermodb.checks.usable import parts_of
from thermodb.core.errors import FitError
from thermodb.core.text import listing
from thermodb.evaluation.activity import reasons
from thermodb.evaluation.activity.evidence import Evidence, evidence_of
from thermodb.evaluation.activity.pair import activity_set
from thermodb.evaluation.evaluations import Evaluations, members_in
from thermodb.evaluation.fits.task import FitTask
from thermodb.fitting.fitter import require_points
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.store.stored import StoredDataset, StoredSet


def selected_tables(task: FitTask, tables: Sequence[StoredDataset]) -> list[StoredDataset]:
    """What the task's windows leave of the named papers, or else of those that have bubble points there."""
    measured = [
        table.take(table.statuses != "rejected")
        for table in tables
        if table.origin != "predicted" and task.allows(table.source)
    ]
    measured = [table for table in measured if is_own(table)] or measured
    papers = set(task.sources or ())
    unwanted = defaultdict(list)
    for kind in KINDS:
        for series in tie_lines_of(measured, task.compounds, kind):
            wanted = task.selects(series.T, series.p, series.x.T)
            if kind == "vle" and (wanted & series.mixed).any():
                papers.add(series.datasets[0].source.key)
            # A tie line's T, p, x and y may stand in several datasets, and are left out together.
            for dataset, index in (point for row in series.points[~wanted] for point in row):
                unwanted[dataset.dataset_id].append(index)
    selected = []
    for table in (table for table in measured if table.source.key in papers):
        if phases_of(table):
            selected.append(table.take(~np.isin(np.arange(len(table)), unwanted[table.dataset_id])))
        else:
            state, x1 = state_of(table), table.x[:, table.compounds.index(task.compounds[0])]
            selected.append(table.take(task.selects(state.T, state.p, [x1])))
    return [table for table in selected if len(table)]


def evidence_in(evaluations: Evaluations, task: FitTask, tables: Sequence[StoredDataset]) -> Evidence:
    """These tables alone, without the library's papers. Only the vapour pressures are the evaluated ones."""
    pair = evaluations.system_sets(members_in(task.compounds))
    parts = [part for table in tables for part in parts_of(table) if part.compounds == pair.compounds]
    return evidence_of(pair, tables, parts)


def fit_activity(task: FitTask, evidence: Evidence) -> StoredSet:
    """The set has the evaluation's order of components, so that the caller's order cannot change it."""
    pair, model = evidence.system.compounds, ACTIVITY_MODELS[task.model]
    held = model.reorder(task.hold, [task.compounds.index(compound) for compound in pair])
    constants = model.constants(pair)
    if constants is None and not held.keys() >= set(model.held):
        raise FitError(f"Its constants are not known for both compounds. Hold {listing(model.held)}.")
    if not evidence.rows:
        raise FitError(evidence.unused or reasons.NO_EQUILIBRIA)
    stored = activity_set(task.model, evidence, {**(constants or {}), **held})
    if stored is None:
        with_held = f"No set follows its points with {listing(task.hold)} held at these values."
        raise FitError(with_held if task.hold else reasons.UNDETERMINED)
    return replace(
        stored,
        source=stored.fitted_to[0],
        refit=True,
        conventions=stored.conventions | {"fitted_to": ", ".join(paper.key for paper in stored.fitted_to)},
        reported={name: figure for name, figure in stored.reported.items() if name != "rank"},
        note=f"Held: {listing(task.hold)}." if task.hold else None,
    )


def require_spare_values(stored: StoredSet, evidence: Evidence) -> None:
    """The regression's priors give a set even for one tie line, but no scatter can be told from that."""
    fitted = [name for name, figure in stored.values.items() if figure.uncertainty is not None]
    require_points(sum(map(len, evidence.rows)), fitted)
