"""Ideal dielectric mixing, and molar quantities made from a permittivity or refractive index.

    φi = xi Vi / Σ xj Vj        ε^id = Σ φi εi        n^id = (Σ φi ni²)^½
    P_m = V_m (ε − 1)/(ε + 2)   (Clausius-Mossotti)
    R_m = V_m (n² − 1)/(n² + 2) (Lorentz-Lorenz)
    χ_m = V_m (ε − 1)

ε is the relative permittivity and n the refractive index; V_m, P_m, R_m and χ_m are in m³/mol.

References: Hevia et al., Fluid Phase Equilib. (2018), doi 10.1016/j.fluid.2018.04.007, eqs. 1, 2
and 9; Kashiwagi et al., Rev. Phys. Chem. Japan 49 (1980) 70–84.

Methanol at 298.15 K, in cm³/mol (Hevia et al., Tables 2 and 6):

>>> round(molar_susceptibility(32.619, 0.032042 / 786.95) * 1e6)
1287
"""

from collections.abc import Sequence

from thermodb.core.arrays import Values

EXCESS_OF = {
    "density": "excess_molar_volume",
    "relative_permittivity": "excess_relative_permittivity",
    "refractive_index": "excess_refractive_index",
}


def weighted_sum(fractions: Sequence[Values], values: Sequence[Values]) -> Values:
    """Σ fraction × value over the components."""
    total: Values = 0.0
    for fraction, value in zip(fractions, values, strict=True):
        total = total + fraction * value
    return total


def volume_fractions(mole_fractions: Sequence[Values], molar_volumes: Sequence[Values]) -> list[Values]:
    """Volume fractions before mixing, from the pure liquids' molar volumes."""
    total = weighted_sum(mole_fractions, molar_volumes)
    return [x * volume / total for x, volume in zip(mole_fractions, molar_volumes, strict=True)]


def ideal_permittivity(phi: Sequence[Values], permittivities: Sequence[Values]) -> Values:
    """Relative permittivity of the ideal mixture with volume fractions `phi`."""
    return weighted_sum(phi, permittivities)


def ideal_refractive_index(phi: Sequence[Values], indices: Sequence[Values]) -> Values:
    """Refractive index of the ideal mixture with volume fractions `phi`."""
    index: Values = weighted_sum(phi, [n * n for n in indices]) ** 0.5
    return index


def ideal_value(total: str, x: Sequence[Values], masses: Sequence[float], pure: Sequence[Values]) -> Values:
    """The ideal molar volume, permittivity or index. `pure` has the densities, then the pure values."""
    volumes = [mass / density for mass, density in zip(masses, pure, strict=False)]
    if total == "density":
        return weighted_sum(x, volumes)
    ideal = ideal_permittivity if total == "relative_permittivity" else ideal_refractive_index
    return ideal(volume_fractions(x, volumes), pure[len(masses) :])


def molar_polarization(permittivity: Values, molar_volume: Values) -> Values:
    """Clausius-Mossotti polarisation; with 1/ρ for the molar volume, the specific one."""
    return molar_volume * (permittivity - 1.0) / (permittivity + 2.0)


def molar_refraction(refractive_index: Values, molar_volume: Values) -> Values:
    """Lorentz-Lorenz refraction."""
    return molar_polarization(refractive_index * refractive_index, molar_volume)


def molar_susceptibility(permittivity: Values, molar_volume: Values) -> Values:
    """Molar dielectric susceptibility."""
    return (permittivity - 1.0) * molar_volume
