"""Standard uncertainties from the forms that ThermoML has."""

from statistics import NormalDist

from thermodb.readers.thermoml.document import Node, number_of

# (element, assessment number): coverage factor
Coverages = dict[tuple[str, str | None], float | None]

_STANDARD = ("nCombStdUncertValue", "nStdUncertValue", "AsymCombStdUncert", "AsymStdUncert")
_EXPANDED = ("nCombExpandUncertValue", "nExpandUncertValue", "AsymCombExpandUncert", "AsymExpandUncert")
# element: its assessment number, coverage factor and level of confidence; the most complete form first
_ASSESSMENTS = {
    "CombinedUncertainty": ("nCombUncertAssessNum", "nCombCoverageFactor", "nCombUncertLevOfConfid"),
    **dict.fromkeys(
        ("PropUncertainty", "VarUncertainty", "ConstrUncertainty"),
        ("nUncertAssessNum", "nCoverageFactor", "nUncertLevOfConfid"),
    ),
}


def coverages(column: Node) -> Coverages:
    """The coverage factors that a property, variable or constraint declares for its values."""
    return {
        (tag, assessment.text(_ASSESSMENTS[tag][0])): _coverage(assessment, tag)
        for tag in _ASSESSMENTS
        if tag in column
        for assessment in column.all(tag)
    }


def _coverage(assessment: Node, tag: str) -> float | None:
    _, factor_tag, level_tag = _ASSESSMENTS[tag]
    factor, level = assessment.number(factor_tag), assessment.number(level_tag)
    if factor is not None and factor >= 0.5:
        return factor
    if level is None or not 50 <= level <= 99.9999:
        return None
    return 2.0 if level == 95 else round(NormalDist().inv_cdf(0.5 + level / 200), 2)


def _width(node: Node, tags: tuple[str, ...]) -> float | None:
    """An uncertainty's size; the larger side of an asymmetric one."""
    for tag in tags:
        if tag in node:
            sides = node.one(tag) if tag.startswith("Asym") else ()
            return (
                max((abs(number_of(side)) for side in sides), default=None)
                if len(sides)
                else node.number(tag)
            )
    return None


def standard_uncertainty(cell: Node, declared: Coverages) -> float | None:
    """None where there is none, and for an expanded one of unknown coverage."""
    for tag, (number, _, _) in _ASSESSMENTS.items():
        for assessment in cell.all(tag):
            width = _width(assessment, _STANDARD)
            if width and width > 0:
                return width
            width = _width(assessment, _EXPANDED)
            coverage = _coverage(assessment, tag) or declared.get((tag, assessment.text(number)))
            if width and width > 0 and coverage:
                return width / coverage
    return None
