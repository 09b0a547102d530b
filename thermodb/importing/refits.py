"""Storing fits and refits, and the statuses that the audit gives to all sets."""

from collections.abc import Collection, Sequence, Set
from dataclasses import replace

import numpy as np

from thermodb.checks.observations import state_of
from thermodb.checks.printed import status_of
from thermodb.checks.printed.trial import has_own_points
from thermodb.core.errors import ReadError, ThermoDBError
from thermodb.core.records import Figure, Refit
from thermodb.core.text import listing
from thermodb.engine.engine import Engine
from thermodb.engine.precedence import RankedEngine
from thermodb.engine.sets import in_range
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.query.audit import scope_of
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store
from thermodb.store.series import Selection
from thermodb.store.stored import StoredSet
from thermodb.store.writer import Writer

_LEFT_OUT = "flagged_points"  # among the figures of a saved fit


def with_status(engine: Engine, stored: StoredSet) -> StoredSet:
    status: str
    if stored.model in ACTIVITY_MODELS and stored.refit:  # its regression has judged it
        status, reason = stored.status, stored.status_reason
    else:
        status, reason = status_of(scope_of(engine), stored)
    if stored.saved and status != "rejected" and (doubt := _flagged_since(engine, stored)):
        status, reason = "suspect", doubt
    return replace(stored, status=status, status_reason=reason)


def _flagged(engine: Engine, stored: StoredSet) -> list[tuple[str, str]]:
    """The source and the check of each flagged point that the set's tables have within its range."""
    flagged = []
    for dataset in engine.evaluations.datasets(Selection(compounds=stored.compounds)):
        if dataset.dataset_id in stored.dataset_ids:
            inside = in_range(stored, state_of(dataset)) | np.isnan(dataset.T_K)
            for position in dataset.positions[inside].tolist():
                checks = [finding.check for finding in dataset.findings if position in finding.positions]
                flagged += [(dataset.source.key, check.replace("_", " ")) for check in checks[:1]]
    return flagged


def _flagged_since(engine: Engine, stored: StoredSet) -> str | None:
    """Why a saved fit can no longer be trusted. It had left out the points that were flagged by then."""
    flagged, before = _flagged(engine, stored), stored.reported.get(_LEFT_OUT)
    if len(flagged) <= (before.value if before else 0):
        return None
    papers, checks = (listing(column, 4) for column in zip(*flagged, strict=True))
    return f"It was fitted to points of {papers} that have been flagged since ({checks}). Fit it again."


def save(engine: Engine, sets: Sequence[StoredSet]) -> None:
    """Store the fits that were made with `engine`, but none twice."""
    with Writer.open(engine.catalog.store) as writer:
        present = [_content(stored) for stored in _engine(writer).catalog.parameter_sets if stored.refit]
        for stored in (fit for fit in sets if _content(fit) not in present):
            count = len(_flagged(engine, stored))
            reported = stored.reported | ({_LEFT_OUT: Figure(float(count), "1")} if count else {})
            saved = replace(stored, saved=True, reported=reported)
            writer.add_parameter_set(stored.source.key, saved, stored.compounds)


def _content(stored: StoredSet) -> tuple[object, ...]:
    return stored.source.key, stored.model, stored.property, stored.compounds, stored.T_min, stored.values


def _engine(writer: Writer) -> Engine:
    return RankedEngine(Catalog(writer.view()))


def settle(writer: Writer, source: str, refits: Sequence[Refit]) -> None:
    """Compute the refits that a stored paper asks for, and give its sets their statuses."""
    add_refits(writer, source, refits)
    judge(writer, [source])


def judge(writer: Writer, sources: Collection[str]) -> None:
    engine = _engine(writer)
    for stored in engine.catalog.parameter_sets:
        if stored.source.key in sources:
            judged = with_status(engine, stored)
            writer.set_status(stored.id, judged.status, str(judged.status_reason))


def _outdated(engine: Engine, compound_ids: Set[int] | None) -> list[StoredSet]:
    """Sets without points of their own are tested by other papers' points, which come and go.

    A saved fit rests on points that another paper may come to contradict.
    """
    scope = scope_of(engine)
    open_to_others = [
        stored
        for stored in engine.catalog.parameter_sets
        if stored.status != "rejected"
        and (compound_ids is None or any(compound.id in compound_ids for compound in stored.compounds))
        and (stored.saved or not has_own_points(scope, stored))
    ]
    judged = ((stored, with_status(engine, stored)) for stored in open_to_others)
    return [new for old, new in judged if (old.status, old.status_reason) != (new.status, new.status_reason)]


def refresh_statuses(store: Store, compound_ids: Set[int] | None = None) -> None:
    """Bring the statuses up to date after points were added or removed: of these compounds, or of any."""
    engine = RankedEngine(Catalog(store))
    revision = store.revision()
    if outdated := _outdated(engine, compound_ids):
        with Writer.open(store) as writer:
            if store.revision() != revision:  # another process has written, so judge again under the lock
                outdated = _outdated(_engine(writer), compound_ids)
            for stored in outdated:
                writer.set_status(stored.id, stored.status, str(stored.status_reason))


def add_refits(writer: Writer, source: str, refits: Sequence[Refit]) -> None:
    from thermodb.query.fit.run import refit_sets  # it loads pandas, which an archive's import does without

    for refit in refits:
        engine = _engine(writer)  # a refit may rest on the one before it
        try:
            sets = refit_sets(engine, source, refit)
        except ThermoDBError as error:
            raise ReadError(f"{source}: the {refit.model} refit fails. {error}") from None
        for stored in sets:
            note = " ".join(filter(None, (refit.reason, stored.note)))
            writer.add_parameter_set(source, replace(stored, note=note), stored.compounds)
