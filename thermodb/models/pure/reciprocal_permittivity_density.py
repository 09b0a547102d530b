"""What Owen-Brinkley's and Tait's equations give together where D equals B.

    1/ε = (1 − A/C)/ε0 + (A/C)(ρ0/ε0)/ρ

Reference: Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84, eq. 10, which is misprinted.
"""

from thermodb.models.kinds import DensityEquation
from thermodb.models.model import Fitting, Start, any_size

MODEL = DensityEquation(
    name="reciprocal_permittivity_density",
    equation="1 / eps = intercept + slope / rho",
    parameters=any_size({"intercept": "1", "slope": "kg/m3"}),
    properties=("relative_permittivity",),
    steps_for=lambda names: ("Y = 1/(intercept + slope/rho)",),
    fitting=Fitting(
        "x",
        lambda system, measured, held: Start(
            {"intercept": 1.0 / measured["relative_permittivity"][1].mean(), "slope": 0.0}
        ),
    ),
)
