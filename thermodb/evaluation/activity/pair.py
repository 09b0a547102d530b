"""A pair's sets: each activity model fitted to all its evidence, the best first."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from thermodb.checks.usable import parts_of
from thermodb.core.errors import FitError
from thermodb.core.records import SET_STATUSES, Figure
from thermodb.core.region import Region
from thermodb.evaluation.activity import reasons, thresholds
from thermodb.evaluation.activity.evidence import Evidence, evidence_of
from thermodb.evaluation.activity.judging import Judged, region_of
from thermodb.evaluation.activity.regression import Regression
from thermodb.evaluation.gathering import SystemSets
from thermodb.evaluation.stand_ins import LIBRARY_PAPERS
from thermodb.fitting.equilibria import KINDS, Kind, Targets
from thermodb.models.registry import ACTIVITY_MODELS, FORMS
from thermodb.store.stored import ACTIVITY, EVALUATION, StoredDataset, StoredSet

_FEWEST_ROWS = 2  # for the two parameters that every model has
_MOST_STARTS = 2


class _Fit(NamedTuple):
    judged: Judged
    values: dict[str, float]
    covariance: dict[tuple[str, str], float]

    @property
    def usable(self) -> bool:
        return self.judged.status[0] != "suspect"

    @property
    def ranking(self) -> tuple[int, float]:
        return SET_STATUSES.index(self.judged.status[0]), self.judged.misfit


def _fit_model(name: str, evidence: Evidence, constants: Mapping[str, float] | None) -> _Fit | None:
    if not evidence.rows or constants is None:
        return None
    rows, model, prior = Targets.joined(evidence.rows), ACTIVITY_MODELS[name], evidence.prior.get(name)
    if not evidence.prior and len(rows) < _FEWEST_ROWS:
        return None
    if not model.can_split:
        rows = rows.take(rows.kind != Kind.SPLIT)
    enough = prior and len(rows) if evidence.prior else model.can_split or (rows.kind <= Kind.VAPOR).any()
    if not enough:
        return None
    with np.errstate(all="ignore"):
        return _best_fit(Regression(model, constants, rows, prior), evidence)


def activity_set(name: str, evidence: Evidence, constants: Mapping[str, float]) -> StoredSet | None:
    """One model's set, in which `constants` are held."""
    best = _fit_model(name, evidence, constants)
    with np.errstate(divide="ignore"):
        return _stored(name, best, rank=1) if best else None


def activity_sets(evidence: Evidence) -> list[StoredSet]:
    fits = {
        name: best
        for name, model in ACTIVITY_MODELS.items()
        if evidence.rows and (best := _fit_model(name, evidence, model.constants(evidence.system.compounds)))
    }
    penalty = {name: thresholds.CLEARLY_BETTER**-n for n, name in enumerate(ACTIVITY_MODELS)}
    order = sorted(fits, key=lambda name: (fits[name].ranking[0], fits[name].ranking[1] * penalty[name]))
    if evidence.prior:  # the library's papers have ranked them
        order.sort(key=lambda name: (fits[name].ranking[0], evidence.prior[name].reported["rank"].value))
    with np.errstate(divide="ignore"):  # a non-volatile component's vapour pressure is zero
        return [_stored(name, fits[name], rank) for rank, name in enumerate(order, 1)]


def why_no_set(system: SystemSets, tables: Sequence[StoredDataset]) -> str:
    """One of `reasons`, for a pair that has none. `tables` are its own, as `Catalog.tables` gives them."""
    own = [part for table in tables for part in parts_of(table) if part.compounds == system.compounds]
    evidence = evidence_of(system, tables, own)
    return evidence.unused or (reasons.UNDETERMINED if evidence.rows else reasons.NO_EQUILIBRIA)


def _best_fit(regression: Regression, evidence: Evidence) -> _Fit | None:
    """From the two best starts. Other forms of the model are tried only if both fits are suspect."""
    region = region_of(evidence, regression.rows)
    fits: list[_Fit] = []
    for start in regression.starts()[:_MOST_STARTS]:
        fits += _from_start(regression, start, evidence, region)
        if any(fit.usable and fit.judged.misfit < thresholds.CLOSE_MISFIT for fit in fits):
            break
    for other in regression.alternatives():
        if not any(fit.usable for fit in fits):
            fits += (fit for fit in _from_start(other, other.starts()[0], evidence, region) if fit.usable)
    return min(fits, key=lambda fit: fit.ranking, default=None)


def _from_start(
    regression: Regression, start: Mapping[str, float], evidence: Evidence, region: Region
) -> Iterator[_Fit]:
    """The free fit and, if that has a split which nobody measured, the best one that has none."""
    miscible_at = None
    with suppress(FitError, np.linalg.LinAlgError):
        for _ in range(2):
            solution = regression.solve(start, miscible_at)
            values, covariance = regression.parameters(solution)
            judged = Judged(
                regression.model.binary(values), len(solution.names), evidence, regression.rows, region
            )
            yield _Fit(judged, values, covariance)
            if not judged.may_be_refitted_as_miscible:
                return
            start, miscible_at = solution.parameters, judged.tested_T[::2]


def _two_digits(number: float, unit: str = "1") -> Figure:
    return Figure(float(f"{number:.2g}"), unit)


def _stored(name: str, fit: _Fit, rank: int) -> StoredSet:
    judged, evidence, rows = fit.judged, fit.judged.evidence, fit.judged.rows
    region: Region = judged.region
    # The papers that the set follows best come first, and are the ones that a result cites.
    groups = [
        (paper, kind)
        for kind, papers in sorted(judged.by_paper.items(), key=lambda item: item[0] != Kind.PRESSURE)
        for paper in sorted(
            papers, key=lambda n: (np.median(papers[n]) + judged.deviations[kind]) / min(len(papers[n]), 30)
        )
    ]
    grouped = [evidence.datasets[group] for group in groups]
    datasets = [*(group[0] for group in grouped), *(dataset for group in grouped for dataset in group)]
    counts = np.bincount(rows.kind, minlength=len(Kind))
    bubble_points = max(counts[Kind.PRESSURE], counts[Kind.VAPOR])
    points = bubble_points + counts[Kind.ENTHALPY] + counts[Kind.LN_GAMMA] + counts[Kind.SPLIT] // 2
    reported = {
        "points": Figure(int(points), "1"),
        "papers": Figure(len(np.unique(rows.paper)), "1"),
        "bubble_points": Figure(int(bubble_points), "1"),
        "rank": Figure(rank, "1"),
        **{
            KINDS[kind].DEVIATION[0]: _two_digits(size, KINDS[kind].DEVIATION[1])
            for kind, size in judged.deviations.items()
        },
    }
    if bubble_points or not evidence.prior:
        reported["spread"] = _two_digits(judged.spread)
    if len(seen := judged.split_T):
        reported |= {"split_from": Figure(round(seen.min()), "K"), "split_to": Figure(round(seen.max()), "K")}
    units, sizes = FORMS[name].parameters[2], {a: v**0.5 for (a, b), v in fit.covariance.items() if a == b}
    stored = StoredSet(
        id=0,
        source=EVALUATION,
        compounds=evidence.system.compounds,
        components=(0, 1),
        model=name,
        property=ACTIVITY,
        values={n: Figure(value, units[n], sizes.get(n)) for n, value in fit.values.items()},
        covariance=fit.covariance,
        conventions={
            "vapor": evidence.vapor.name,
            "evidence": " ".join(dict.fromkeys(KINDS[kind].EVIDENCE for kind in KINDS if counts[kind])),
        },
        reported=reported,
        region=region,
        T_min=region.T[0],
        T_max=region.T[1],
        p_min=region.p[0] / 1e6,
        p_max=region.p[1] / 1e6,
        status=judged.status[0],
        status_reason=judged.status[1],
        dataset_ids=tuple(dict.fromkeys(dataset.dataset_id for dataset in datasets)),
        fitted_to=tuple(
            dict.fromkeys(
                source for dataset in datasets for source in (dataset.source, dataset.quoted_from) if source
            )
        ),
    )
    if not evidence.prior:
        return stored
    stored = _with_prior(stored, evidence.prior[name])
    if judged.misses_points:
        stored.note = "The database's own points miss it by far: the library's papers outweigh them."
    return replace(
        stored,
        reported=stored.reported
        | {n: reported[n] for n in ("rank", "split_from", "split_to") if n in reported},
    )


def _with_prior(stored: StoredSet, prior: StoredSet) -> StoredSet:
    """Adds the prior's counts, deviations, evidence and papers to those of the user's points."""
    own, theirs = stored.reported, prior.reported
    papers = own["papers"].value, theirs["papers"].value
    reported = {LIBRARY_PAPERS: theirs["papers"]} | theirs | own
    for name in own.keys() & theirs.keys():
        both = own[name].value, theirs[name].value
        mean = (both[0] * papers[0] + both[1] * papers[1]) / sum(papers)
        reported[name] = Figure(
            sum(both) if name.endswith(("points", "papers")) else float(f"{mean:.3g}"), own[name].unit
        )
    words = dict.fromkeys(prior.kinds_of_data + stored.kinds_of_data)
    return replace(
        stored,
        reported=reported,
        conventions=stored.conventions | {"evidence": " ".join(words)},
        fitted_to=tuple(dict.fromkeys((*stored.fitted_to, *prior.fitted_to))),
    )
