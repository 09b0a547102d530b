"""One system: screen its points, fit them, check them against the fit, and fit again."""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import numpy as np

from thermodb.checks import paper_outlier, stray_point
from thermodb.checks.consensus import other_papers
from thermodb.checks.flags import marked, with_other_columns
from thermodb.checks.observations import Observations
from thermodb.checks.pure_liquids import PureLiquids
from thermodb.checks.screening import by_property, screen_by_matching, screen_tables
from thermodb.checks.usable import independent, is_saturated, parts_of
from thermodb.core.arrays import Mask
from thermodb.core.errors import FitError
from thermodb.core.findings import Finding
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.text import listing
from thermodb.evaluation.activity.evidence import evidence_of
from thermodb.evaluation.activity.pair import activity_sets
from thermodb.evaluation.constants import boiling_point, evaluate_constant
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.fitted import Fitted
from thermodb.evaluation.gathering import SystemSets, family_of, gather, is_evaluated
from thermodb.evaluation.mixtures import evaluate_binary, evaluate_ternary, excess_volume_of
from thermodb.evaluation.pure import evaluate_pure
from thermodb.store.stored import Grade, StoredDataset, StoredSet

# The others need these: the limits of the liquid, the pressure of a saturated one, and its density.
_FITTED_FIRST = (
    "critical_temperature",
    "normal_melting_temperature",
    "vapor_pressure",
    "density",
    "viscosity",
)
_SOURCES_IN_NOTES = 4


@dataclass
class Evaluation:
    """`correlations` are by property. `activity` are a pair's sets of activity models."""

    correlations: dict[str, Correlation]
    findings: list[Finding]
    activity: list[StoredSet] = field(default_factory=list)
    grades: list[Grade] = field(default_factory=list)


def evaluate_system(
    system: SystemSets, tables: Sequence[StoredDataset], pure: Mapping[str, PureLiquids]
) -> Evaluation:
    """`tables` are whole, and have points of the system. `pure` has a mixture's liquids, by property."""
    ids = tuple(compound.id for compound in system.compounds)
    tables = sorted(tables, key=lambda table: (table.source.year or 0, table.source.key, table.dataset_id))
    own = [part for table in tables for part in parts_of(table) if tuple(c.id for c in part.compounds) == ids]
    if len(ids) == 1:
        liquid = by_property([dataset for dataset in own if dataset.liquid and dataset.origin != "predicted"])
        pure = {name: {ids[0]: Observations.of(liquid[name], 1)} for name in liquid if name in PROPERTIES}
    evaluator = _Evaluator(system, own, pure, screening=True)
    evaluator.flag(screen_tables(tables, own, pure))
    fitted = evaluator.fit_all()
    for name, datasets in by_property(evaluator.datasets).items():
        if name not in fitted and len(datasets) > 1:
            evaluator.flag(list(screen_by_matching(datasets)))
    findings = evaluator.findings
    if len(ids) != 2:
        return Evaluation(system.correlations, findings)
    evidence = evidence_of(system, [marked(table, findings) for table in tables], evaluator.datasets)
    return Evaluation(
        system.correlations, findings + evidence.findings, activity_sets(evidence), evidence.grades
    )


def fit_screened(
    system: SystemSets, datasets: Sequence[StoredDataset], pure: Mapping[str, PureLiquids]
) -> Evaluation:
    """Fits to some of a system's datasets, which have already been screened beside all the others."""
    _Evaluator(system, list(datasets), pure, screening=False).fit_all()
    return Evaluation(system.correlations, [])


@dataclass
class _Evaluator:
    """It adds its fits to `system`, and marks its findings in `datasets`."""

    system: SystemSets
    datasets: list[StoredDataset]
    pure: Mapping[str, PureLiquids]
    screening: bool
    findings: list[Finding] = field(default_factory=list)

    def flag(self, findings: Sequence[Finding]) -> None:
        if on_stored := [finding for finding in findings if finding.dataset_id]:  # stand-ins have no id
            extended = with_other_columns(on_stored, self.datasets)
            self.datasets = [marked(dataset, extended) for dataset in self.datasets]
            self.findings += extended

    def fit_all(self) -> set[str]:
        """Returns the stored properties that have entered a fit."""
        measured, correlations = {dataset.property for dataset in self.datasets}, self.system.correlations
        done: set[str] = set()
        for name in dict.fromkeys((*_FITTED_FIRST, *PROPERTIES)):
            prop = PROPERTIES[name]
            if measured.isdisjoint(family_of(name)) or not is_evaluated(prop, len(self.system.compounds)):
                continue
            # Excess volumes that have entered the density need their own set, unless that yields one.
            if name in done and (
                name != "excess_molar_volume" or excess_volume_of(correlations.get("density"))
            ):
                continue
            if fitted := self._evaluate(prop):
                correlations[name] = fitted.correlation
                done |= {name, *(dataset.converted_from or name for dataset, _ in fitted.points.by_dataset())}
                if name == "vapor_pressure" and (boiling := boiling_point(fitted.correlation)):
                    correlations["normal_boiling_temperature"] = boiling
        return done

    def _evaluate(self, prop: Property) -> Fitted | None:
        fitted, points, counted = self._fit(prop)
        if fitted and self.screening and prop.kind != "constant":
            if findings := list(stray_point.check(fitted.points, fitted.residuals, fitted.scatter, prop)):
                self.flag(findings)
                fitted, points, counted = self._fit(prop)
            if fitted and (findings := _outlying_papers(fitted.correlation, points, counted)):
                self.flag(findings)
                fitted, points, counted = self._fit(prop)
        if fitted:
            stored = fitted.correlation.stored
            stored.note = " ".join(filter(None, (stored.note, *self._notes(prop, fitted.points)))) or None
        return fitted

    def _fit(self, prop: Property) -> tuple[Fitted | None, Observations, Mask]:
        """The fit, all the sound points, and those of them that count as independent."""
        points = gather(prop.name, self.datasets, self.system)
        counted = independent(points, any_edition=not self.screening)
        fitted = None
        if counted.any():
            with suppress(FitError), np.errstate(all="ignore"):
                fitted = self._fit_to(prop, points.take(counted))
        return fitted, points, counted

    def _fit_to(self, prop: Property, points: Observations) -> Fitted | None:
        compounds = self.system.compounds
        if prop.kind == "constant":
            return evaluate_constant(prop, points)
        if len(compounds) == 1:
            return evaluate_pure(prop, points, self.system)
        no_points, liquids = Observations.of([], 1), self.pure.get(prop.name, {})
        pure = [liquids.get(compound.id, no_points) for compound in compounds]
        return (evaluate_binary if len(compounds) == 2 else evaluate_ternary)(prop, points, self.system, pure)

    def _notes(self, prop: Property, points: Observations) -> list[str]:
        notes = []
        family = [dataset for dataset in self.datasets if dataset.property in family_of(prop.name)]
        if flagged := [(dataset, finding) for dataset in family for finding in dataset.findings]:
            keys = listing((dataset.source.key for dataset, _ in flagged), _SOURCES_IN_NOTES)
            checks = listing(finding.check.replace("_", " ") for _, finding in flagged)
            notes.append(f"Flagged values of {keys} are left out ({checks}).")
        without_pressure = [
            dataset.source.key
            for dataset, rows in points.by_dataset()
            if np.isnan(dataset.p_MPa[points.index[rows]]).any()
            and (is_saturated(dataset) or not dataset.other_phases)
        ]
        if without_pressure and prop.kind in ("bulk", "excess"):
            keys = listing(without_pressure, _SOURCES_IN_NOTES)
            notes.append(f"Where {keys} gives no pressure, it is taken as 1 atm.")
        return notes


def _outlying_papers(correlation: Correlation, points: Observations, counted: Mask) -> list[Finding]:
    """The points within the correlation's range are held against the other papers'."""
    if points.papers.max() == points.papers.min():
        return []
    prop, curve = correlation.prop, correlation.values(points.state)
    inside = correlation.region.covers(points.state) & (prop.excess | (curve > 0))
    judged = points.take(inside)
    papers = other_papers(judged, curve[inside], counted[inside], prop)
    return list(paper_outlier.check(judged, papers, prop, points))
