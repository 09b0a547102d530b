"""All that has been measured of a pair's activity coefficients, screened."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from thermodb.checks.observations import measurer
from thermodb.checks.thresholds import UNTESTED_FACTOR
from thermodb.checks.tie_lines import TieLines, tie_lines_of
from thermodb.checks.usable import independent
from thermodb.core.arrays import Array
from thermodb.core.findings import Finding
from thermodb.evaluation.activity import reasons
from thermodb.evaluation.activity.prior import prior_sets
from thermodb.evaluation.activity.saturation import boiling_of, vapor_pressures
from thermodb.evaluation.activity.screening import screen
from thermodb.evaluation.activity.solubility import HIGHEST_PRESSURE, splits_of
from thermodb.evaluation.gathering import SystemSets, gather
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
from thermodb.store.stored import ACTIVITY, Grade, StoredDataset, StoredSet

_ENTHALPY_BEYOND_K = 100.0  # from the equilibria. Further off, H^E would bend the set where it is used
_REPRINTED = 0.8  # the share of a series that stands digit for digit in an earlier one


@dataclass
class Evidence:
    """`datasets` are by paper and kind. `unused` says why no bubble point is among the `rows`."""

    known: SystemSets
    vapor: Vapor
    prior: Mapping[str, StoredSet]  # the library's sets by model, where it has papers that the database lacks
    rows: list[Targets] = field(default_factory=list)
    bubble_points: list[TieLines] = field(default_factory=list)  # those among the rows
    papers: dict[str, int] = field(default_factory=dict)
    datasets: dict[tuple[int, Kind], list[StoredDataset]] = field(default_factory=dict)
    split_T: Array = field(default_factory=lambda: np.empty(0))  # where two liquids were seen
    doubts: list[float] = field(default_factory=list)  # the vapour pressures' part in each bubble pressure
    grades: list[Grade] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    unused: str | None = None

    def paper(self, datasets: Sequence[StoredDataset], *kinds: Kind) -> int:
        number = self.papers.setdefault(measurer(datasets[0]), len(self.papers))
        for kind in kinds:
            self.datasets.setdefault((number, kind), []).extend(datasets)
        return number

    def is_new(self, dataset: StoredDataset) -> bool:
        """A paper that is behind the library's sets counts there."""
        return dataset.dataset_id > 0 and not (self.prior and dataset.source.in_library)

    def add(self, *rows: Targets) -> None:
        self.rows += [one for one in rows if len(one)]


def evidence_of(known: SystemSets, tables: Sequence[StoredDataset], own: Sequence[StoredDataset]) -> Evidence:
    """`tables` are whole and `own` their points of this pair, both with their findings."""
    prior = prior_sets(known)
    vapor = next((one.conventions["vapor"] for one in prior.values()), IDEAL)
    found = Evidence(known, Vapor(vapor, known.compounds), prior)
    with np.errstate(all="ignore"):
        _add_boiling(found, tie_lines_of(tables, known.compounds, "vle"))
        if not liquid_obstacle(known.compounds):
            _add_splits(found, _counted(found, tie_lines_of(tables, known.compounds, "lle")))
            if found.rows or prior:  # by themselves, these two determine no G^E
                _add_dilution(found, [one for one in own if found.is_new(one)])
                _add_enthalpies(found, own)
    return found


def _counted(evidence: Evidence, series: Sequence[TieLines]) -> list[TieLines]:
    """Each measurement once: no second edition or reprint, and quoted values only for want of others."""
    first = [
        one for one in series if evidence.is_new(one.datasets[0]) and not one.datasets[0].source.edition_of
    ]
    first = [one for one in first if one.datasets[0].origin != "quoted"] or first
    seen: set[bytes] = set()
    found = []
    for one in sorted(first, key=lambda one: (one.datasets[0].source.year or 0, one.datasets[0].source.key)):
        rows = [row.tobytes() for row in np.column_stack([one.T, one.p, one.x])[one.mixed]]
        if sum(row in seen for row in rows) < _REPRINTED * len(rows):
            found.append(one)
        seen.update(rows)
    return found


def _add_boiling(found: Evidence, series: Sequence[TieLines]) -> None:
    compounds = found.known.compounds
    series = [one for one in series if (one.mixed & np.isfinite(one.T + one.x[:, 0])).any()]
    if not series:
        return
    if obstacle(compounds):
        found.unused = reasons.SALT if liquid_obstacle(compounds) else reasons.VAPOR
        return
    T, p = (np.concatenate([getattr(one, name)[one.mixed] for one in series]) for name in ("T", "p"))
    found.vapor = vapor = found.vapor if found.prior else vapor_for(compounds, T, p)
    if not vapor.describes(T, np.nan_to_num(p)).any():
        found.unused = reasons.SUPERCRITICAL if not vapor.describes(T, 0.0).any() else reasons.PRESSURE
        return
    if (pure := vapor_pressures(found.known)) is None:
        found.unused = reasons.NO_VAPOR_PRESSURE
        return
    counted = _counted(found, series)
    for one, (points, places) in zip(series, boiling_of(series, pure, vapor), strict=True):
        screened = screen(one.take(places), points)
        found.grades += [screened.grade] if screened.grade else []
        found.findings += screened.findings
        used = screened.sound & points.mixed
        points = points.take(used)
        if len(points) and one in counted:
            found.bubble_points.append(one.take(places[used]))
            paper = found.paper(one.datasets, Kind.PRESSURE, Kind.VAPOR)
            grade = screened.grade.value if screened.grade else UNTESTED_FACTOR
            found.add(BubblePressures.of(points, grade, paper), VaporFractions.of(points, grade, paper))
            found.doubts += np.hypot(
                points.vapor * points.doubt[0], (1 - points.vapor) * points.doubt[1]
            ).tolist()
    if not found.rows:
        flagged = found.findings or not any(one.sound[one.mixed].any() for one in series)
        found.unused = reasons.FLAGGED if flagged else reasons.FAR_VAPOR_PRESSURE


def _add_splits(found: Evidence, series: Sequence[TieLines]) -> None:
    if series:
        papers = [found.paper(one.datasets, Kind.SPLIT) for one in series]
        splits = splits_of(series, papers)
        liquid = min(found.vapor.critical) > splits.T
        found.split_T = splits.T[liquid]
        T, lean, rich = splits.T[liquid], splits.lean[liquid], splits.rich[liquid]
        paper = np.array(papers)[splits.series[liquid]]
        found.add(*(Splits.of(T, lean, rich, paper, component) for component in (0, 1)))


def _add_dilution(found: Evidence, own: Sequence[StoredDataset]) -> None:
    for one in own:
        if (
            one.property == ACTIVITY
            and one.liquid
            and one.subject in one.compounds
            and one.origin in ("measured", "derived", "extrapolated")
        ):
            solute = one.compounds.index(one.subject)
            keep = (
                one.sound & (one.x[:, solute] == 0) & (one.values > 0) & ~(one.p_MPa * 1e6 > HIGHEST_PRESSURE)
            )
            keep &= min(found.vapor.critical) > one.T_K
            if keep.any() and not one.source.edition_of:
                paper = found.paper([one], Kind.LN_GAMMA)
                found.add(
                    ActivityCoefficients.at_infinite_dilution(one.T_K[keep], solute, one.values[keep], paper)
                )


def _add_enthalpies(found: Evidence, own: Sequence[StoredDataset]) -> None:
    points = gather("excess_molar_enthalpy", own, found.known)
    if not len(points):
        return
    state = points.state
    keep = independent(points) & (state.p <= HIGHEST_PRESSURE) & (min(found.vapor.critical) > state.T)
    keep &= np.array([found.is_new(one) for one in points.datasets])[points.owner]
    if found.rows:
        T = np.concatenate([one.T for one in found.rows])
        keep &= (T.min() - _ENTHALPY_BEYOND_K < state.T) & (T.max() + _ENTHALPY_BEYOND_K > state.T)
    points = points.take(keep)
    for dataset, rows in points.by_dataset():
        paper = found.paper([dataset], Kind.ENTHALPY)
        found.add(
            ExcessEnthalpies.of(points.state.T[rows], points.state.x[0][rows], points.values[rows], paper)
        )
