"""Fits to the stored points of a pure liquid or a binary, made on demand."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import numpy as np

from thermodb.consensus.blend import Blend, Estimate
from thermodb.consensus.cloud import P, T, X
from thermodb.consensus.patch import Patch
from thermodb.consensus.pool import Paper, pool_of
from thermodb.consensus.traits import TRAITS
from thermodb.engine.request import Request
from thermodb.engine.surface import Provenance, State, Surface, span
from thermodb.models._types import Array, Values
from thermodb.store.stored import Mask

if TYPE_CHECKING:
    from thermodb.engine.engine import Engine

MODEL = "data_fit"
_AXES = {None: None, "T": T, "p": P, "x": X}
_LISTED_RANGES = 4


def data_fit(engine: "Engine", request: Request) -> list[Surface]:
    if not request.allows(MODEL) or request.property not in TRAITS or len(request.compounds) > 2:
        return []
    papers = [
        paper
        for paper in pool_of(engine, request.property, request.compounds).papers
        if _allowed(paper, request)
    ]
    editions = {paper.cloud.series[0].source.key for paper in papers}
    if request.sources is not None:  # a DOI names every edition, even one whose points are all rejected
        editions |= request.sources
    papers = [paper for paper in papers if paper.cloud.series[0].source.edition_of not in editions]
    fit = DataFit(papers)
    return [fit] if papers and fit.has_points else []


def _allowed(paper: Paper, request: Request) -> bool:
    return any(
        request.allows_source(series.source)
        or (request.sources and paper.cloud.source.key in request.sources)
        for series in paper.cloud.series
    )


class DataFit(Surface):
    def __init__(self, papers: list[Paper]) -> None:
        self._papers = papers
        self._blend = Blend([patch for paper in papers for patch in paper.patches])
        self.has_points = bool(self._blend.patches)
        printed_in = {series.source.key for patch in self._blend.patches for series in patch.cloud.series}
        self.source = printed_in.pop() if len(printed_in) == 1 else None

    def value(self, state: State) -> Values:
        if isinstance(state.T, np.ndarray):
            return self._estimate(state).value
        if state.along is None:
            patches = self._blend.covering(state.T, state.p, state.x[0], 2)
            if len(patches) == 1:
                return patches[0].at(state.T, state.p, state.x[0])
        return float(self._estimate(state).value[0])

    def covers(self, state: State) -> Any:
        scalar = not isinstance(state.T, np.ndarray)
        if scalar and state.along is None:
            return bool(self._blend.covering(state.T, state.p, state.x[0], 1))
        anchor, axis = _rows(state.anchor or state), _AXES[state.along]
        parts = [self._blend.members(anchor[:, part], axis).any(axis=0) for part in self._parts(anchor)]
        return bool(parts[0][0]) if scalar else np.concatenate(parts)

    def uncertainty(self, state: State) -> Array:
        return self._estimate(state).uncertainty

    def explain(self, state: State) -> Provenance:
        used = np.logical_or.reduce([members.any(axis=1) for _, members in self._members(state)])
        patches = [patch for patch, counts in zip(self._blend.patches, used, strict=True) if counts]
        sources = [
            source
            for patch in patches
            for series in patch.cloud.series
            for source in (series.quoted_from, series.source)
            if source
        ]
        notes = [note for patch in patches for note in patch.cloud.notes]
        return Provenance.merged([Provenance([MODEL], sources, notes)])

    def limits(self, state: State) -> list[str]:
        ranges = list(dict.fromkeys(_described(patch) for patch in self._blend.patches))
        return ranges[:_LISTED_RANGES]

    def _parts(self, states: Array) -> Iterator[slice]:
        return self._blend.chunks(max(states.shape[1], 1))

    def _members(self, state: State) -> Iterator[tuple[slice, Mask]]:
        anchor, axis = _rows(state.anchor or state), _AXES[state.along]
        for part in self._parts(anchor):
            members = self._blend.members(anchor[:, part], axis)
            if (outside := ~members.any(axis=0)).any():
                members[:, outside] = self._blend.nearest(anchor[:, part][:, outside], axis)
            yield part, members

    def _estimate(self, state: State) -> Estimate:
        states, anchor, axis = _rows(state), _rows(state.anchor or state), _AXES[state.along]
        parts = [
            self._blend.estimate(states[:, part], members, axis, anchor[:, part])
            for part, members in self._members(state)
        ]
        return Estimate(*map(np.concatenate, zip(*parts, strict=True)))


def _rows(state: State) -> Array:
    return np.array(np.broadcast_arrays(*np.atleast_1d(state.T, state.p, state.x[0])), dtype=float)


def _described(patch: Patch) -> str:
    low, high = patch.cloud.states.min(axis=1), patch.cloud.states.max(axis=1)
    ranges = [span(low[T], high[T], "K"), span(low[P] / 1e6, high[P] / 1e6, "MPa")]
    return f"{MODEL} ({patch.cloud.source.key}) covers {', '.join(ranges)}"
