"""One grade from the tests, after the quality factor of Kang et al., J. Chem. Eng. Data 55 (2010) 3631."""

from thermodb.checks.equilibria import area_test, point_test, pure_ends
from thermodb.checks.equilibria.boiling import Reduced

UNTESTED = 0.5  # what a test that does not apply counts for


def grade(reduced: Reduced, constant: str | None) -> tuple[float, str]:
    """From 0.01 to 1, and what the tests found."""
    ends = pure_ends.check(reduced)
    tests = point_test.check(reduced), area_test.check(reduced.points, constant)
    value = ends.factor * sum(one.factor if one else UNTESTED for one in tests) / len(tests)
    texts = [one.text for one in (ends, *tests) if one]
    if missing := [name for name, one in zip(("point", "area"), tests, strict=True) if one is None]:
        texts.append(f"no {' or '.join(missing)} test")
    return round(value, 2), "; ".join(texts)
