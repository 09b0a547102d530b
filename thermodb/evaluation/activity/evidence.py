"""All that has been measured of a pair's activity coefficients, screened."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from thermodb.checks.observations import measurer
from thermodb.checks.thresholds import REPRINT_SHARE, UNTESTED_FACTOR
from thermodb.checks.tie_lines import TieLines, tie_lines_of
from thermodb.checks.usable import independent
from thermodb.core.arrays import Array
from thermodb.core.findings import Finding
from thermodb.evaluation.activity import reasons, thresholds
from thermodb.evaluation.activity.bubble_points import boiling_of, screen, vapor_pressures
from thermodb.evaluation.activity.solubility import solubilities_of
from thermodb.evaluation.gathering import SystemSets, gather
from thermodb.evaluation.stand_ins import StandIn
from thermodb.fitting.equilibria import (
    ActivityCoefficients,
    BubblePressures,
    ExcessEnthalpies,
    Kind,
    Splits,
    Targets,
    VaporFractions,
)
from thermodb.models.activity.vapor import IDEAL, Vapor, liquid_obstacle, obstacle, vapor_for
from thermodb.models.model import Reorderable
from thermodb.models.registry import model_of
from thermodb.store.stored import ACTIVITY, Grade, StoredDataset, StoredSet


@dataclass
class Evidence:
    """`datasets` are by paper and kind. `unused` says why no bubble point is among the `rows`."""

    system: SystemSets
    vapor: Vapor
    prior: Mapping[str, StoredSet]  # the library's sets by model, where it has papers that the database lacks
    rows: list[Targets] = field(default_factory=list)
    bubble_points: list[TieLines] = field(default_factory=list)  # those among the rows
    papers: dict[str, int] = field(default_factory=dict)
    datasets: dict[tuple[int, Kind], list[StoredDataset]] = field(default_factory=dict)
    split_T: Array = field(default_factory=lambda: np.empty(0))  # where two liquids were seen
    # The relative uncertainty that the vapour pressures give each bubble pressure.
    saturation_errors: list[float] = field(default_factory=list)
    grades: list[Grade] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unused: str | None = None

    def paper(self, datasets: Sequence[StoredDataset], *kinds: Kind) -> int:
        """Files the datasets under these kinds, and returns the number of their paper."""
        number = self.papers.setdefault(measurer(datasets[0]), len(self.papers))
        for kind in kinds:
            self.datasets.setdefault((number, kind), []).extend(datasets)
        return number

    def is_new(self, dataset: StoredDataset) -> bool:
        """False if the prior already rests on its paper, which would then count twice."""
        return not (isinstance(dataset, StandIn) or (self.prior and dataset.source.in_library))

    def add(self, *rows: Targets) -> None:
        self.rows += [targets for targets in rows if len(targets)]


def evidence_of(
    system: SystemSets, tables: Sequence[StoredDataset], own: Sequence[StoredDataset]
) -> Evidence:
    """`tables` are whole and `own` their points of this pair, both with their findings."""
    prior = _prior_sets(system)
    vapor = next((stored.conventions["vapor"] for stored in prior.values()), IDEAL)
    evidence = Evidence(system, Vapor(vapor, system.compounds), prior)
    with np.errstate(all="ignore"):
        _add_boiling(evidence, tie_lines_of(tables, system.compounds, "vle"))
        if not liquid_obstacle(system.compounds):
            _add_splits(evidence, _counted(evidence, tie_lines_of(tables, system.compounds, "lle")))
            if evidence.rows or prior:  # these two kinds alone do not determine G^E
                _add_dilution(evidence, [dataset for dataset in own if evidence.is_new(dataset)])
                _add_enthalpies(evidence, own)
    return evidence


def _prior_sets(system: SystemSets) -> dict[str, StoredSet]:
    """By model, in the order of `system.compounds`. Where all are suspect, a user's points start afresh."""
    sets = [stored for stored in system.prior if stored.property == ACTIVITY]
    if all(stored.status == "suspect" for stored in sets):
        return {}
    return {
        stored.model: stored if stored.compounds[0].id == system.compounds[0].id else _swapped(stored)
        for stored in sets
    }


def _swapped(stored: StoredSet) -> StoredSet:
    reorder, region, old = model_of(stored.model, Reorderable).reorder, stored.region, list(stored.values)
    assert region
    names = {old[int(n)]: new for new, n in reorder({name: n for n, name in enumerate(old)}, (1, 0)).items()}
    return replace(
        stored,
        compounds=stored.compounds[::-1],
        values={names[name]: value for name, value in stored.values.items()},
        covariance={(names[a], names[b]): value for (a, b), value in stored.covariance.items()},
        region=replace(region, x=tuple((1 - high, 1 - low) for low, high in region.x[::-1])),
    )


def _counted(evidence: Evidence, series: Sequence[TieLines]) -> list[TieLines]:
    """Each measurement once: no second edition or reprint, and quoted values only for want of others."""
    originals = [
        lines
        for lines in series
        if evidence.is_new(lines.datasets[0]) and not lines.datasets[0].source.edition_of
    ]
    originals = [lines for lines in originals if lines.datasets[0].origin != "quoted"] or originals
    seen: set[bytes] = set()
    counted = []
    for lines in sorted(
        originals, key=lambda lines: (lines.datasets[0].source.year or 0, lines.datasets[0].source.key)
    ):
        rows = [row.tobytes() for row in np.column_stack([lines.T, lines.p, lines.x])[lines.mixed]]
        if sum(row in seen for row in rows) < REPRINT_SHARE * len(rows):
            counted.append(lines)
        seen.update(rows)
    return counted


def _add_boiling(evidence: Evidence, series: Sequence[TieLines]) -> None:
    compounds = evidence.system.compounds
    series = [lines for lines in series if (lines.mixed & np.isfinite(lines.T + lines.x[:, 0])).any()]
    if not series:
        return
    if obstacle(compounds):
        evidence.unused = reasons.SALT if liquid_obstacle(compounds) else reasons.VAPOR
        return
    T, p = (np.concatenate([getattr(lines, name)[lines.mixed] for lines in series]) for name in ("T", "p"))
    evidence.vapor = vapor = evidence.vapor if evidence.prior else vapor_for(compounds, T, p)
    if not vapor.describes(T, np.nan_to_num(p)).any():
        evidence.unused = reasons.SUPERCRITICAL if not vapor.describes(T, 0.0).any() else reasons.PRESSURE
        return
    if (pure := vapor_pressures(evidence.system)) is None:
        evidence.unused = reasons.NO_VAPOR_PRESSURE
        return
    counted = _counted(evidence, series)
    for lines, (points, places) in zip(series, boiling_of(series, pure, vapor), strict=True):
        screened = screen(lines.take(places), points)
        evidence.grades += [screened.grade] if screened.grade else []
        evidence.findings += screened.findings
        used = screened.sound & points.mixed
        points = points.take(used)
        if len(points) and lines in counted:
            evidence.bubble_points.append(lines.take(places[used]))
            paper = evidence.paper(lines.datasets, Kind.PRESSURE, Kind.VAPOR)
            grade = screened.grade.value if screened.grade else UNTESTED_FACTOR
            evidence.add(BubblePressures.of(points, grade, paper), VaporFractions.of(points, grade, paper))
            evidence.saturation_errors += np.hypot(
                points.vapor * points.doubt[0], (1 - points.vapor) * points.doubt[1]
            ).tolist()
    if not evidence.rows:
        flagged = evidence.findings or not any(lines.sound[lines.mixed].any() for lines in series)
        evidence.unused = reasons.FLAGGED if flagged else reasons.FAR_VAPOR_PRESSURE


def _add_splits(evidence: Evidence, series: Sequence[TieLines]) -> None:
    if series:
        papers = [evidence.paper(lines.datasets, Kind.SPLIT) for lines in series]
        splits = solubilities_of(series, papers)
        liquid = min(evidence.vapor.critical) > splits.T
        evidence.split_T = splits.T[liquid]
        T, lean, rich = splits.T[liquid], splits.lean[liquid], splits.rich[liquid]
        paper = np.array(papers)[splits.series[liquid]]
        evidence.add(*(Splits.of(T, lean, rich, paper, component) for component in (0, 1)))


def _add_dilution(evidence: Evidence, own: Sequence[StoredDataset]) -> None:
    for dataset in own:
        if (
            dataset.property == ACTIVITY
            and dataset.liquid
            and dataset.subject in dataset.compounds
            and dataset.origin in ("measured", "derived", "extrapolated")
        ):
            solute = dataset.compounds.index(dataset.subject)
            keep = (
                dataset.sound
                & (dataset.x[:, solute] == 0)
                & (dataset.values > 0)
                & ~(dataset.p_MPa * 1e6 > thresholds.HIGHEST_PRESSURE_PA)
            )
            keep &= min(evidence.vapor.critical) > dataset.T_K
            if keep.any() and not dataset.source.edition_of:
                paper = evidence.paper([dataset], Kind.LN_GAMMA)
                evidence.add(
                    ActivityCoefficients.at_infinite_dilution(
                        dataset.T_K[keep], solute, dataset.values[keep], paper
                    )
                )


def _add_enthalpies(evidence: Evidence, own: Sequence[StoredDataset]) -> None:
    points = gather("excess_molar_enthalpy", own, evidence.system)
    if not len(points):
        return
    state = points.state
    keep = (
        independent(points)
        & (state.p <= thresholds.HIGHEST_PRESSURE_PA)
        & (min(evidence.vapor.critical) > state.T)
    )
    keep &= np.array([evidence.is_new(dataset) for dataset in points.datasets])[points.owner]
    if evidence.rows:
        T = np.concatenate([targets.T for targets in evidence.rows])
        reach = thresholds.ENTHALPY_REACH_K
        keep &= (T.min() - reach < state.T) & (T.max() + reach > state.T)
    points = points.take(keep)
    for dataset, rows in points.by_dataset():
        paper = evidence.paper([dataset], Kind.ENTHALPY)
        evidence.add(
            ExcessEnthalpies.of(points.state.T[rows], points.state.x[0][rows], points.values[rows], paper)
        )
