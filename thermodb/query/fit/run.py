"""Running a caller's fit: what the engine hands to it, and what to say where there is nothing to fit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from thermodb.core.arrays import Mask, Parameters
from thermodb.core.errors import NoDataError
from thermodb.core.notes import Note, NoteKind, Severity
from thermodb.core.records import Compound, Refit
from thermodb.core.state import State
from thermodb.core.text import listing
from thermodb.engine.engine import Engine
from thermodb.engine.equations import equation_of
from thermodb.engine.liquid import at_stated_pressure
from thermodb.engine.sets import SetsOverTemperature, in_range, required_sets
from thermodb.evaluation.fits.equations import fit_groups, with_borrowed_terms
from thermodb.evaluation.fits.task import Equation, FitTask, FittedSet, described, grouped, points_for
from thermodb.models.kinds import ExcessEquation
from thermodb.models.registry import ACTIVITY_MODELS, FORMS
from thermodb.query.calculate import system_name
from thermodb.query.fit.arguments import make_task
from thermodb.query.literature import where_values_are
from thermodb.store.stored import StoredDataset, StoredSet

_NOT_FITTED = NoteKind("not_fitted", Severity.WARNING, "Not fitted. {reason}")


class _Inputs:
    """The engine, as `FitInputs`."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def datasets(self, prop: str, compounds: Sequence[Compound]) -> list[StoredDataset]:
        datasets = self._engine.series(prop, compounds)
        return [dataset.take(at_stated_pressure(self._engine, dataset)) for dataset in datasets]

    def sets(self, model: str, compounds: Sequence[Compound]) -> list[StoredSet]:
        return self._engine.sets(model, compounds)

    def required(self, stored: StoredSet) -> Mapping[str, Sequence[StoredSet]]:
        required = required_sets(self._engine, FORMS[stored.model], stored.compounds, stored)
        return {role: isotherms.sets for role, isotherms in required.items()}

    def interpolated(self, sets: Sequence[StoredSet], T: float) -> Parameters:
        return SetsOverTemperature(sets).at(T)

    def in_range(self, stored: StoredSet, state: State) -> Mask:
        return in_range(stored, state)

    def equation(self, stored: StoredSet, prop: str) -> tuple[Equation, Sequence[Callable[[State], Mask]]]:
        equation = equation_of(self._engine, stored, prop)
        return equation.value, [surface.covers for surface in equation.inputs]


def fit_sets(engine: Engine, task: FitTask) -> tuple[list[FittedSet], list[Note]]:
    """At least one set. An activity model's has its status, and the others are not yet audited."""
    if task.model in ACTIVITY_MODELS:
        from thermodb.query.fit.bubble_points import fit_bubble_points

        return fit_bubble_points(engine, task)
    fitted, failures = fit_groups(_Inputs(engine), task)
    if not fitted:
        raise NoDataError(_what_there_is(engine, task))
    return fitted, [_NOT_FITTED(reason=failure) for failure in failures]


def refit_sets(engine: Engine, source: str, refit: Refit) -> list[StoredSet]:
    """The sets that a paper's manifest asks for, by rising temperature."""
    arguments = (engine.catalog, refit.model, refit.property, refit.components)
    tasks = {
        T: make_task(*arguments, T=T, x=refit.x, source=source, variant=refit.variant)
        for T in sorted(refit.T)
    }
    sets = {T: [fit.stored for fit in fit_sets(engine, task)[0]] for T, task in tasks.items()}
    first = {T: isotherm[0] for T, isotherm in sets.items()}
    for T, task in tasks.items():
        if isinstance(model := FORMS[task.model], ExcessEquation) and model.optional:
            sets[T] = with_borrowed_terms(_Inputs(engine), task, T, first) or sets[T]
    return [stored for isotherm in sets.values() for stored in isotherm]


def _what_there_is(engine: Engine, task: FitTask) -> str:
    message = f"There are no points of {listing(task.properties)} of {system_name(task.compounds)} to fit"
    flagged = [
        (dataset.source.key, finding.check.replace("_", " "))
        for prop in task.properties
        for dataset in engine.series(prop, task.compounds)
        for finding in dataset.findings
        if task.sources is None or dataset.source.key in task.sources
    ]
    if flagged:
        papers, checks = (listing(column, 4) for column in zip(*flagged, strict=True))
        message = f"Points of {papers} are flagged ({checks}) and left out: see `points`. {message}"
    anywhere = replace(task, T=None, p=None, x=(), sources=None)
    kinds = [points_for(_Inputs(engine), anywhere, prop) for prop in task.properties]
    if isotherms := grouped(kinds, "T"):
        sources = listing(dataset.source.key for points in kinds for dataset in points.as_datasets())
        where = listing(map(described, isotherms))
        return f"{message} in this selection. There are some at {where} ({sources})."
    holdings = engine.catalog.holdings(task.compounds)
    others = [holding.property for holding in holdings if len(holding.compounds) == len(task.compounds)]
    sentences = [
        f"{message}.",
        f"It has points of {listing(others)}." if others and not flagged else None,
        where_values_are(engine.catalog, task.properties[0], task.compounds, None, None, None),
    ]
    return " ".join(filter(None, sentences))
