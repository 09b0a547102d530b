"""What a check reports, and the list of all checks."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal, TypeAlias

from thermodb.core.records import Compound

# error: it cannot be right as it stands.
# warning: it disagrees with something that may be wrong itself.
# remark: an oddity of a parameter set that proves nothing about its values.
# passed: a parameter set was tested, and holds.
Severity: TypeAlias = Literal["error", "warning", "remark", "passed"]
PointId: TypeAlias = tuple[int, int]  # a dataset's id, and a position in it

# The screening, in `checks/`. It runs in every evaluation, which stores its findings and fits without
# the flagged points.
COPIED_ISOTHERM = "copied_isotherm"
SWAPPED_COMPONENTS = "swapped_components"
SWAPPED_PHASES = "swapped_phases"
UNIT_SLIP = "unit_slip"
MIXING_BASELINE = "mixing_baseline"
KNOWN_FAULT = "known_fault"
PAPER_OUTLIER = "paper_outlier"
STRAY_POINT = "stray_point"

# Of a paper's parameter sets, in `checks/printed/`. They give each set its status.
NO_SOLUTION = "no_solution"
SET_FIT = "set_fit"
REDUCTION_PARAMETERS = "reduction_parameters"
AGAINST_MEASUREMENTS = "against_measurements"
CONTRADICTION = "contradiction"

# Of a paper's tables, in `checks/printed/`. They only report.
FIT_OUTLIER = "fit_outlier"
DERIVED_COLUMN = "derived_column"
PURE_ENDS = "pure_ends"
QUOTED_VALUE = "quoted_value"

_SCREENING_WARNINGS = (KNOWN_FAULT, PAPER_OUTLIER, STRAY_POINT)


@dataclass(frozen=True)
class Finding:
    """It is about some points of one dataset, about a parameter set, or about points beside a set."""

    check: str
    severity: Severity
    evidence: str
    dataset_id: int = 0
    positions: tuple[int, ...] = ()
    set_id: int | None = None
    compounds: tuple[Compound, ...] = ()  # the system of the points, where it is not the dataset's
    related: tuple[tuple[PointId, ...], ...] = ()  # other points that may be at fault instead, by dataset
    inherited: bool = False  # it only follows from a finding on another column of the same rows
    disputed: bool = False  # the evidence is one other paper, which may as well be the wrong one

    @property
    def points(self) -> tuple[PointId, ...]:
        return tuple((self.dataset_id, position) for position in self.positions)


def screening_severity(check: str) -> Severity:
    return "warning" if check in _SCREENING_WARNINGS else "error"


def flag(
    check: str,
    dataset_id: int,
    positions: Iterable[int],
    evidence: str,
    *,
    inherited: bool = False,
    disputed: bool = False,
) -> Finding:
    """A finding of the screening, whose severity follows from the check."""
    severity, points = screening_severity(check), tuple(sorted(positions))
    return Finding(check, severity, evidence, dataset_id, points, inherited=inherited, disputed=disputed)
