"""Owen-Brinkley equation for the relative permittivity of a liquid along an isotherm.

    (ε − ε0)/ε = A log10((D + p)/(D + p0))

eps0 is the relative permittivity at p0 (Pa); D is in Pa; A has no unit.

Reference: Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84, eq. 9.

Cyclohexane at 25 °C and 33.85 MPa, measured as 2.0570 (its Tables 1 and 5):

>>> cyclohexane = {"eps0": 2.0150, "A": 0.1703, "D": 105.8e6, "p0": 0.101e6}
>>> round(float(MODEL.evaluate(cyclohexane, 33.85e6)), 3)
2.057
"""

from dataclasses import replace

from thermodb.models.kinds import PressureEquation
from thermodb.models.model import any_size
from thermodb.models.pure import tait

MODEL = PressureEquation(
    name="owen_brinkley",
    equation="eps = eps0 / (1 - A log10((D + p) / (D + p0)))",
    parameters=any_size({"eps0": "1", "A": "1", "D": "Pa", "p0": "Pa"}),
    properties=("relative_permittivity",),
    steps_for=lambda names: (f"Y = eps0/({tait.contraction('A', 'D', 'p0')})",),
    conventions={"log_base": "10"},
    held=("p0",),
    fitting=replace(
        tait.fitting_of("eps0", "D", "A"), holdable=("eps0", "D"), borrows={"D": (tait.MODEL.name, "B")}
    ),
)
