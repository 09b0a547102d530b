"""The stored points of a topic, as one table.

The columns are the variables (see `variables.py`), `value`, `uncertainty`, `source` (a label),
`remark` (what sets a point apart, such as its phase), `suspect` with its `reason`, `flagged` (by the audit),
`comparable` (with a model of the liquid) and, if asked for, `consensus` (of the other sources).
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import pandas as pd

from thermodb.checks.flags import marked
from thermodb.checks.thresholds import D_LINE_NM, STATIC_MHZ
from thermodb.core.errors import NoDataError
from thermodb.core.properties import PROPERTIES
from thermodb.core.state import State
from thermodb.core.text import counted, listing
from thermodb.core.thresholds import ROOM_K
from thermodb.core.units import parse_unit
from thermodb.engine.liquid import at_stated_pressure
from thermodb.output.plotting.curves import model_states
from thermodb.output.plotting.labels import literal, source_label
from thermodb.output.plotting.sheet import Footnote
from thermodb.output.plotting.topic import Topic
from thermodb.output.plotting.variables import ATMOSPHERE_MPA, series_states, within_composition
from thermodb.query.calculate import surface_for, system_name
from thermodb.query.others import consensus_at, stored_family
from thermodb.query.points import select
from thermodb.store.stored import StoredDataset

_COLUMNS = ["T", "p", "share", "ratio", "value", "uncertainty", "source", "remark", "suspect", "flagged"]
_COMPOSITIONS = ("fraction", "molality", "molarity", "ratio", "concentration")
_MOST_REMARKS = 4


@dataclass(frozen=True)
class Points:
    topic: Topic
    table: pd.DataFrame
    note: Footnote  # what is stored and not in the table; a figure adds its own

    @cached_property
    def states(self) -> pd.DataFrame:
        """The states to lay a figure out by: the points', or else some that the models cover."""
        states = self.table if len(self.table) else model_states(self.topic)
        if not len(states):
            raise NoDataError(_nothing_to_draw(self.topic, self.note))
        return states


def read_points(topic: Topic, *, with_consensus: bool = False) -> Points:
    subject, catalog = topic.subject, topic.engine.catalog
    wanted = select(catalog, topic.name, topic.compounds, T=subject.T, p=subject.p, source=subject.source)
    # Rejected points are counted, not drawn.
    datasets = list(topic.engine.evaluations.datasets(replace(wanted, include_rejected=True)))
    # A later edition repeats its paper's points.
    keys = {series.source.key for series in datasets}
    datasets = [series for series in datasets if series.source.edition_of not in keys]
    note = Footnote()
    topic, datasets = _of_one_component(topic, datasets, note)
    topic.requests()  # checks the names of the models
    if not datasets:
        return Points(topic, pd.DataFrame(columns=_COLUMNS), note)
    table = series_states(topic, datasets)
    described = [_columns(topic, series) for series in datasets]
    table["comparable"] = np.concatenate([at_stated_pressure(topic.engine, dataset) for dataset in datasets])
    if with_consensus:  # as in `compare`, among all that are stored, not only among those shown
        stored = stored_family(topic.engine, topic.name, topic.compounds)
        table["consensus"] = topic.unit.from_si(consensus_at(topic.engine, datasets, stored).value)
    for name in described[0]:
        table[name] = np.concatenate([columns[name] for columns in described])
    table = table[within_composition(topic, table)]
    note.omit_points(int(table["rejected"].sum()), "rejected by errata")
    table = _alike(table[~table["rejected"]], note)
    unstated = table["p"].isna() & table["comparable"]
    if topic.ignores_air_pressure and unstated.any() and table["p"].notna().any():
        table = table.assign(p=table["p"].mask(unstated, ATMOSPHERE_MPA))
        note.sentences.append(
            f"1 atm is assumed for {counted(int(unstated.sum()), 'point')} without a pressure."
        )
    return Points(topic, table, note)


def _of_one_component(
    topic: Topic, datasets: list[StoredDataset], note: Footnote
) -> tuple[Topic, list[StoredDataset]]:
    """A property of each component is drawn for one of them: by default the first that has points."""
    owners = {series.subject for series in datasets}
    component = topic.component
    if component is None and None not in owners:
        component = next((compound for compound in topic.compounds if compound in owners), None)
    if component is None and topic.name in PROPERTIES and PROPERTIES[topic.name].partial:
        component = topic.compounds[0]
    others = sorted(literal(owner) for owner in owners - {component, None})
    if others and not topic.component:
        note.omitted.append(f"the values of {listing(others)}")
    return replace(topic, component=component), [series for series in datasets if series.subject == component]


def _columns(topic: Topic, series: StoredDataset) -> dict[str, np.ndarray]:
    stored = parse_unit(series.unit)
    label = source_label(series.source)
    if series.quoted_from:
        label = f"{source_label(series.quoted_from)}, quoted in {label}"
    elif series.origin in ("quoted", "extrapolated", "predicted"):
        label += f", {series.origin}"
    return {
        "value": topic.unit.from_si(stored.to_si(series.values)),
        "uncertainty": series.uncertainties * stored.factor / topic.unit.factor,
        "source": np.full(len(series), label, dtype=object),
        "remark": _remarks(series),
        "suspect": series.statuses == "suspect",
        "reason": _reasons(series),
        "rejected": series.statuses == "rejected",
        "flagged": np.isin(series.positions, [n for finding in series.findings for n in finding.positions]),
    }


def _reasons(series: StoredDataset) -> np.ndarray:
    """Why each point is in doubt: what the checks find, or else the row's own note."""
    blank = replace(series, notes=np.full(len(series), None), findings=())
    flagged = marked(blank, series.findings).notes
    return np.where(pd.isna(flagged), series.notes, flagged)


def _remarks(series: StoredDataset) -> np.ndarray:
    """Why each point is not simply the liquid's property at its T, p and x; empty if it is."""
    shared = []
    if not series.liquid:
        beside = f" beside {series.other_phases}" if series.other_phases else ""
        shared.append(f"{series.phase or 'phase not stated'}{beside}")
    if series.reference_state:
        shared.append(f"reference: {series.reference_state}")
    remarks = [list(shared) for _ in range(len(series))]
    for condition in series.conditions:
        values = condition.values
        if condition.name == "frequency":
            unusual = values > STATIC_MHZ
        elif condition.name == "wavelength":
            unusual = (values < D_LINE_NM[0]) | (values > D_LINE_NM[1])
        else:
            unusual = np.isfinite(values) & (not any(word in condition.name for word in _COMPOSITIONS))
        unit = "" if condition.unit == "1" else f" {condition.unit}"
        for index in np.flatnonzero(unusual):
            remarks[index].append(f"{condition.name.replace('_', ' ')} {values[index]:g}{unit}")
    texts = {words: literal(", ".join(words)) for words in set(map(tuple, remarks))}
    return np.array([texts[tuple(words)] for words in remarks], dtype=object)


def _alike(table: pd.DataFrame, note: Footnote) -> pd.DataFrame:
    """The plain liquid's points or, if there are none, those with the commonest remarks."""
    remarks = table["remark"].value_counts().index.tolist()
    kept = table["remark"].isin([""] if "" in remarks else remarks[:_MOST_REMARKS])
    note.omit_points(int((~kept).sum()), f"of another kind ({listing(table['remark'][~kept], 3)})")
    return table[kept]


def _nothing_to_draw(topic: Topic, note: Footnote) -> str:
    message = f"There are no points of the {topic.name} of {system_name(topic.compounds)}"
    if topic.T_K or topic.p_MPa or topic.fractions:
        message += " at this state"
    if topic.subject.source is not None:
        message += " from this source"
    ranges = []
    for request in topic.requests():
        surface = surface_for(topic.engine, request)  # or an error that says what there is instead
        ranges += surface.limits(_asked_state(topic))
    covers = f": {'; '.join(ranges[:4])}" if ranges else ""
    return f"{message}, and no model is in range{covers}. {note}".strip()


def _asked_state(topic: Topic) -> State:
    def middle(window: tuple[float, float] | None, default: float) -> np.ndarray:
        ends = [end for end in window or () if np.isfinite(end)]
        return np.array([np.mean(ends) if ends else default])

    size = len(topic.compounds)
    x = tuple(np.array([share]) for share in topic.fractions or [1 / size] * size)
    return State(middle(topic.T_K, ROOM_K), middle(topic.p_MPa, ATMOSPHERE_MPA) * 1e6, x)
