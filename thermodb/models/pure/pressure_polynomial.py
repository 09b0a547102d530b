"""A property along an isotherm as a polynomial in pressure.

    F = a + b p + c p² + d p³ + e p⁴

p is in Pa; a has the unit of F, b that of F/Pa, and so on. Absent terms are zero.

Reference: Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84, eqs. 6 and 7.

The permittivity of cyclohexane at 25 °C and 33.85 MPa, measured as 2.0570 (its Tables 1 and 2):

>>> round(MODEL.evaluate({"a": 2.01476, "b": 1.4075e-9, "c": -0.4683e-17}, 33.85e6), 4)
2.057
"""

from collections.abc import Collection

from thermodb.models.kinds import PressureEquation
from thermodb.models.model import Fitting, Start, any_size
from thermodb.models.steps import Steps, polynomial

_NAMES = ("a", "b", "c", "d", "e")


def _steps(names: Collection[str]) -> Steps:
    return (f"Y = {polynomial({(k,): name for k, name in enumerate(_NAMES) if name in names}, 'p')}",)


MODEL = PressureEquation(
    name="pressure_polynomial",
    equation="F = a + b p + c p^2 + d p^3 + e p^4",
    parameters=any_size({name: f"{{F}}/Pa{k}" if k else "{F}" for k, name in enumerate(_NAMES)}),
    optional=frozenset("cde"),
    steps_for=_steps,
    extrapolates=False,
    fitting=Fitting("xT", lambda *_: Start(dict.fromkeys(_NAMES, 0.0)), ("terms",)),
)
