"""One system: screen its points, fit them, judge them against the fit, and fit again."""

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
from thermodb.core.errors import FitError
from thermodb.core.findings import Finding
from thermodb.core.properties import PROPERTIES, Property
from thermodb.core.text import listing
from thermodb.evaluation.activity.evidence import evidence_of
from thermodb.evaluation.activity.pair import activity_sets
from thermodb.evaluation.constants import boiling_point, evaluate_constant
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.fitted import Fitted
from thermodb.evaluation.gathering import SystemSets, family_of, gather
from thermodb.evaluation.mixtures import evaluate_binary, evaluate_ternary, excess_volume_of
from thermodb.evaluation.pure import evaluate_pure
from thermodb.store.stored import Grade, StoredDataset, StoredSet

# The others need these: the limits of the liquid, the pressure of a saturated one, and its density.
_FIRST = ("critical_temperature", "normal_melting_temperature", "vapor_pressure", "density", "viscosity")
_IN_NOTES = 4  # sources named


def is_evaluated(known: Property, size: int) -> bool:
    if known.kind == "constant":  # a measured boiling point counts as a vapour pressure
        return size == 1 and known.name not in family_of("vapor_pressure")
    if size == 1:
        return bool(known.equations)
    return bool(known.mixing or (known.excess and known.spread) or (known.kind == "bulk" and known.equations))


@dataclass
class Evaluation:
    """`correlations` are by property. `activity` are a pair's sets of activity models."""

    correlations: dict[str, Correlation]
    findings: list[Finding]
    activity: list[StoredSet] = field(default_factory=list)
    grades: list[Grade] = field(default_factory=list)


def evaluate_system(
    known: SystemSets, tables: Sequence[StoredDataset], pure: Mapping[str, PureLiquids]
) -> Evaluation:
    """`tables` are all that have points of the system, whole. `pure` has a mixture's liquids, by property."""
    ids = tuple(compound.id for compound in known.compounds)
    tables = sorted(tables, key=lambda one: (one.source.year or 0, one.source.key, one.dataset_id))
    own = [part for table in tables for part in parts_of(table) if tuple(c.id for c in part.compounds) == ids]
    if len(ids) == 1:
        liquids = by_property([one for one in own if one.liquid and one.origin != "predicted"])
        pure = {
            name: {ids[0]: Observations.of(found, 1)} for name, found in liquids.items() if name in PROPERTIES
        }
    system = _System(known, own, pure)
    system.flag(screen_tables(tables, own, pure))
    fitted = system.fit_all(judging=True)
    for name, found in by_property(system.datasets).items():
        if name not in fitted and len(found) > 1:
            system.flag(list(screen_by_matching(found)))
    if len(ids) != 2:
        return Evaluation(known.correlations, system.findings)
    evidence = evidence_of(known, [marked(table, system.findings) for table in tables], system.datasets)
    return Evaluation(
        known.correlations, system.findings + evidence.findings, activity_sets(evidence), evidence.grades
    )


def fit_screened(
    known: SystemSets, datasets: Sequence[StoredDataset], pure: Mapping[str, PureLiquids]
) -> Evaluation:
    """Some of a system's datasets by themselves, with the findings that they have from all."""
    _System(known, list(datasets), pure).fit_all(judging=False)
    return Evaluation(known.correlations, [])


class _System:
    def __init__(
        self, known: SystemSets, datasets: list[StoredDataset], pure: Mapping[str, PureLiquids]
    ) -> None:
        self._known, self._pure, self.datasets = known, pure, datasets
        self.findings: list[Finding] = []

    def flag(self, findings: Sequence[Finding]) -> None:
        if findings := [one for one in findings if one.dataset_id]:  # the library's stand-ins have no id
            found = with_other_columns(findings, self.datasets)
            self.datasets = [marked(dataset, found) for dataset in self.datasets]
            self.findings += found

    def fit_all(self, *, judging: bool) -> set[str]:
        """Returns the stored properties that have been fitted."""
        present, own, fitted = {one.property for one in self.datasets}, self._known.correlations, set()
        for name in dict.fromkeys((*_FIRST, *PROPERTIES)):
            known = PROPERTIES[name]
            if present.isdisjoint(family_of(name)) or not is_evaluated(known, len(self._known.compounds)):
                continue
            if name in fitted and (name != "excess_molar_volume" or excess_volume_of(own.get("density"))):
                continue
            if found := self._evaluate(known, judging):
                own[name] = found.correlation
                datasets = (found.points.datasets[n] for n in np.unique(found.points.owner))
                fitted |= {name, *(one.converted_from or name for one in datasets)}
            if name == "vapor_pressure" and found and (boiling := boiling_point(found.correlation)):
                own["normal_boiling_temperature"] = boiling
        return fitted

    def _evaluate(self, known: Property, judging: bool) -> Fitted | None:
        points = gather(known.name, self.datasets, self._known)
        counted = independent(points, any_edition=not judging)
        found = self._fit(known, points.take(counted))
        if found and judging and known.kind != "constant":
            findings = list(stray_point.check(found.points, found.residuals, found.scatter, known))
            if findings:
                found = self._fit_without(known, findings)
                points = gather(known.name, self.datasets, self._known)
                counted = independent(points)
            if found and points.papers.max() > points.papers.min():
                curve = found.correlation.values(points.state)
                inside = found.correlation.region.covers(points.state) & (known.excess | (curve > 0))
                judged = points.take(inside)
                papers = other_papers(judged, curve[inside], counted[inside], known)
                if findings := list(paper_outlier.check(judged, papers, known, points)):
                    found = self._fit_without(known, findings)
        if found:
            stored = found.correlation.stored
            stored.note = " ".join(filter(None, (stored.note, *self._notes(known, found.points)))) or None
        return found

    def _fit_without(self, known: Property, findings: Sequence[Finding]) -> Fitted | None:
        self.flag(findings)
        points = gather(known.name, self.datasets, self._known)
        return self._fit(known, points.take(independent(points)))

    def _fit(self, known: Property, points: Observations) -> Fitted | None:
        compounds = self._known.compounds
        if not len(points):
            return None
        with suppress(FitError), np.errstate(all="ignore"):
            if known.kind == "constant":
                return evaluate_constant(known, points)
            if len(compounds) == 1:
                return evaluate_pure(known, points, self._known)
            none, liquids = Observations.of([], 1), self._pure.get(known.name, {})
            pure = [liquids.get(compound.id, none) for compound in compounds]
            return (evaluate_binary if len(compounds) == 2 else evaluate_ternary)(
                known, points, self._known, pure
            )
        return None

    def _notes(self, known: Property, points: Observations) -> list[str]:
        notes = []
        family = [one for one in self.datasets if one.property in family_of(known.name)]
        flagged = [(one.source.key, finding.check) for one in family for finding in one.findings]
        if flagged:
            keys = listing((key for key, _ in flagged), _IN_NOTES)
            checks = listing(check.replace("_", " ") for _, check in flagged)
            notes.append(f"Flagged values of {keys} are left out ({checks}).")
        unstated = [
            one.source.key
            for one, places in points.by_dataset()
            if np.isnan(one.p_MPa[points.index[places]]).any() and (is_saturated(one) or not one.other_phases)
        ]
        if unstated and known.kind in ("bulk", "excess"):
            notes.append(f"Where {listing(unstated, _IN_NOTES)} gives no pressure, it is taken as 1 atm.")
        return notes
