"""Kirkwood-Fröhlich correlation factor of a polar liquid, or of a mixture taken as one fluid.

    g_K = 9 k_B T V_m ε0 (ε − ε∞)(2ε + ε∞) / (N_A μ² ε (ε∞ + 2)²),   ε∞ = 1.1 n²,   μ² = Σ xi μi²

ε is the relative permittivity, n the refractive index, V_m the molar volume (m³/mol) and mu the
dipole moment of the free molecule (C m).

Reference: Hevia et al., Fluid Phase Equilib. (2018), doi 10.1016/j.fluid.2018.04.007, eqs. 10–11.

1-Butanol + hexylamine at 298.15 K and φ1 = 0.5, from its Tables 2 and 6 with ε^E = −1.424 and
n^E = 0.0043. It gives g_K^E = −0.421, with an excess volume that is left out here:

>>> from thermodb.models.constants import DEBYE
>>> mu = mixture_dipole_moment([0.5914, 0.4086], [1.614 * DEBYE, 1.3 * DEBYE])
>>> ideal = kirkwood_factor(10.7245, 1.40651, 108.77e-6, mu, 298.15)
>>> real = kirkwood_factor(10.7245 - 1.424, 1.40651 + 0.0043, 108.77e-6, mu, 298.15)
>>> round(real - ideal, 1)
-0.4
"""

from collections.abc import Sequence

from thermodb.core.arrays import Values
from thermodb.core.records import Figure
from thermodb.models.constants import AVOGADRO, BOLTZMANN, VACUUM_PERMITTIVITY
from thermodb.models.model import Model, Recipe, Required, SetView
from thermodb.models.steps import as_function, lines, with_result
from thermodb.models.theory.dielectric import weighted_sum

_STEPS = lines("""
    eps_high = 1.1*n_D**2
    Y = 9*k_B*T*V_m*eps_0*(eps - eps_high)*(2*eps + eps_high)/(N_A*mu**2*eps*(eps_high + 2)**2)
""")
_CONSTANTS = {
    "k_B": Figure(BOLTZMANN, "J/K"),
    "N_A": Figure(AVOGADRO, "1/mol"),
    "eps_0": Figure(VACUUM_PERMITTIVITY, "A2 s4/(kg m3)"),
}
_VALUES = {name: figure.value for name, figure in _CONSTANTS.items()}
_factor = as_function(_STEPS, _VALUES, ("eps", "n_D", "V_m", "mu", "T"))


def mixture_dipole_moment(mole_fractions: Sequence[Values], dipole_moments: Sequence[Values]) -> Values:
    """Root mean square dipole moment."""
    moment: Values = weighted_sum(mole_fractions, [mu * mu for mu in dipole_moments]) ** 0.5
    return moment


def kirkwood_factor(
    permittivity: Values, refractive_index: Values, molar_volume: Values, mu: Values, T: Values
) -> Values:
    """g_K. Its ideal value is this function of the ideal ε, n and V_m."""
    return _factor(_VALUES, permittivity, refractive_index, molar_volume, mu, T)


class KirkwoodFrohlich(Model):
    def recipe(self, stored: SetView, required: Required) -> Recipe:
        inputs = {"T": "K", "eps": "1", "n_D": "1", "V_m": "m3/mol"}
        return Recipe(inputs, with_result(_STEPS, "kirkwood_factor"), _CONSTANTS)


MODEL = KirkwoodFrohlich(
    name="kirkwood_frohlich",
    equation="g_K = 9 k T V_m eps_0 (eps - e)(2 eps + e) / (N_A mu^2 eps (e + 2)^2); e = 1.1 n_D^2",
    parameters={1: {"mu": "D"}},
)
