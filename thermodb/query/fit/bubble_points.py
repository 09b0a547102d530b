"""An activity model's fit as callers see it: beside the bubble points that it was fitted to."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from thermodb.checks.observations import Observations, rms
from thermodb.checks.tie_lines import TieLines, tie_lines_of
from thermodb.core.arrays import Array
from thermodb.core.errors import FitError, NoDataError
from thermodb.core.notes import Note, NoteKind, Severity
from thermodb.core.records import Figure
from thermodb.core.text import listing, span
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import Question
from thermodb.engine.equilibrium.pairs import placed
from thermodb.engine.equilibrium.system import System
from thermodb.evaluation.activity.evidence import Evidence
from thermodb.evaluation.fits.activity import evidence_in, fit_activity, require_spare_values, selected_tables
from thermodb.evaluation.fits.task import FitTask, FittedSet
from thermodb.query.calculate import system_name
from thermodb.query.literature import where_values_are
from thermodb.query.parameters import in_order
from thermodb.query.tie_lines import VAPOR_FRACTION, as_dataset, tables_of
from thermodb.store.stored import StoredDataset, StoredSet

_OTHER_DATA = {
    "lle": "mutual solubilities",
    "enthalpy": "excess enthalpies",
    "dilution": "activity coefficients at infinite dilution",
}
_VAPOR = NoteKind(
    "vapor", Severity.INFO, "The vapour is taken as {vapor}, with the evaluated vapour pressures."
)
_ALSO_FITTED = NoteKind("also_fitted", Severity.INFO, "The same papers' {data} are fitted too.")
_LEFT_OUT = NoteKind(
    "left_out",
    Severity.WARNING,
    "Left out {unused} of the {count} bubble points: they are flagged or reprinted, "
    "or beyond what the vapour pressures and the vapour's description hold for.",
)


def fit_bubble_points(engine: Engine, task: FitTask) -> tuple[list[FittedSet], list[Note]]:
    """The set in the caller's order of components, and notes."""
    tables = tables_of(engine, task.compounds)
    selected = selected_tables(task, tables)
    if not (count := _count(tie_lines_of(selected, task.compounds, "vle"))):
        raise NoDataError(_what_there_is(engine, task, tables))
    evidence = evidence_in(engine.evaluations, task, selected)
    try:
        if evidence.unused:
            raise FitError(evidence.unused)
        stored = in_order(engine, fit_activity(task, evidence), task.compounds)
        require_spare_values(stored, evidence)
    except FitError as error:
        raise FitError(f"{task.model} cannot be fitted to {system_name(task.compounds)}. {error}") from None
    notes = [_VAPOR(vapor=evidence.vapor.name)]
    if others := [words for kind, words in _OTHER_DATA.items() if kind in stored.kinds_of_data]:
        notes.append(_ALSO_FITTED(data=listing(others)))
    if unused := count - _count(evidence.bubble_points):
        notes.append(_LEFT_OUT(unused=unused, count=count))
    return [_with_residuals(engine, task, stored, evidence)], notes


def _count(series: Sequence[TieLines]) -> int:
    return sum(int(lines.mixed.sum()) for lines in series)


def _with_residuals(engine: Engine, task: FitTask, stored: StoredSet, evidence: Evidence) -> FittedSet:
    """Of the asked property and of the vapour, by the solver that `calculate` uses."""
    system = System(engine, task.compounds, placed(task.compounds, [stored]))
    prop, order = task.properties[0], [evidence.system.compounds.index(c) for c in task.compounds]
    series = [
        replace(lines, compounds=task.compounds, x=lines.x[:, order], y=lines.y[:, order])
        for lines in evidence.bubble_points
    ]

    def calculated(name: str, points: Observations) -> Array:
        T, p, x = points.state.T, points.state.p, np.array(points.state.x)
        # A table of x and y at one temperature states no pressure to solve at.
        stated = points.per_point([np.isfinite(dataset.p_MPa) for dataset in points.datasets])
        at_p = stated & (prop == "bubble_temperature")
        values = np.empty(len(points))
        for rows, given_T, given_p in ((at_p, None, p[at_p]), (~at_p, T[~at_p], None)):
            question = Question(system, given_T, given_p, x[:, rows])
            solved = question.attempt()
            values[rows] = solved.y[0] if name == VAPOR_FRACTION else getattr(solved, question.free)
        return values

    kinds = {
        name: Observations.of([as_dataset(lines, name) for lines in series], 2)
        for name in (prop, VAPOR_FRACTION)
    }
    kinds = {name: points for name, points in kinds.items() if len(points)}
    residuals = [points.values - calculated(name, points) for name, points in kinds.items()]
    first, count = next(iter(kinds.values())).datasets[0], len(residuals[0])
    freedom = max(count - sum(figure.uncertainty is not None for figure in stored.values.values()), 1)
    sigma = Figure(rms(residuals[0]) * (count / freedom) ** 0.5 / first.to_si, first.unit)
    if not np.isfinite(sigma.value):
        raise FitError(f"The {task.model} fit of {system.name} gives no bubble point at these states.")
    stored = replace(stored, reported=stored.reported | {"sigma": sigma})
    return FittedSet(stored, list(kinds.values()), np.concatenate(residuals))


def _what_there_is(engine: Engine, task: FitTask, tables: Sequence[StoredDataset]) -> str:
    message = f"There are no bubble points of {system_name(task.compounds)} to fit"
    if series := [lines for lines in tie_lines_of(tables, task.compounds, "vle") if lines.mixed.any()]:
        T = np.concatenate([lines.T for lines in series])
        papers = listing(lines.datasets[0].source.key for lines in series)
        measured = span(np.nanmin(T), np.nanmax(T), "K")
        return f"{message} in this selection. There are some at {measured} ({papers})."
    hints = (
        where_values_are(engine.catalog, name, task.compounds, None, None, None)
        for name in ("vapor_pressure", "boiling_temperature")
    )
    return f"{message}. {next(filter(None, hints), 'Import a table of T, p and x first.')}"
