"""The permittivity as a straight line in the density, for all T and p of one composition.

Reference: Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84.
"""

from thermodb.models.kinds import DensityEquation
from thermodb.models.model import Fitting, Start, any_size

MODEL = DensityEquation(
    name="permittivity_density",
    equation="eps = intercept + slope rho",
    parameters=any_size({"intercept": "1", "slope": "m3/kg"}),
    properties=("relative_permittivity",),
    steps_for=lambda names: ("Y = intercept + slope*rho",),
    fitting=Fitting("x", lambda *_: Start({"intercept": 0.0, "slope": 0.0})),
)
