"""Where the modified LIR's group contributions hold, and how well.

The method's error is mostly a bias that grows with the distance from its basic compounds, so it is
measured for each family and chain length. u is half the 95th percentile of the absolute relative
deviation at 283–353 K and up to 140 MPa, after gross outliers are dropped. It is at least 0.1 %, and
for a longer chain at least that of the family's five-carbon member. A mixture takes its components'
values, weighted by their groups, and an allowance for its excess volume.

The reference values are the liquid densities in a quarter of NIST's ThermoML archive (doi
10.18434/mds2-2422), derivatives of quadratics through their isotherms and isobars, and CoolProp's
equations for propane to dodecane. scripts/benchmarks/mlir_groups_accuracy.py measures them again.

    Share within 2u                           density        compressibility   expansivity
    pure liquids, the table's own data        94 % of 4920   94 % of 3042      94 % of 3421
    pure liquids, papers left out of it       92 % of 4668   90 % of 2439      89 % of 2829
    binary mixtures                           93 % of 3675   95 % of 726       92 % of 2636

Being a bias, the deviation is seldom small: only 20–40 % of the values lie within u. Butylamine, the
ketones, the acids and the longer secondary alcohols rest on few values, near room conditions.

>>> from thermodb.models.predictive.mlir_groups import groups_of
>>> problem([groups_of("CCO")])
'the group contribution method holds for 3 to 12 carbons in the primary alcohol family, not 2'
"""

from collections.abc import Mapping, Sequence

import numpy as np

from thermodb.core.arrays import Values
from thermodb.models.theory.dielectric import weighted_sum

Groups = Mapping[str, int]
ALKYL_GROUPS = ("CH3", "CH2_terminal", "CH2_middle")

PROPERTIES = ("density", "isothermal_compressibility", "thermal_expansion")
T_RANGE = (283.0, 353.3)
FAMILIES = {
    "CH2OH": "primary alcohol",
    "CHOH": "secondary alcohol",
    "COH": "tertiary alcohol",
    "CO": "ketone",
    "COOH": "acid",
    "CH2NH2": "1-alkylamine",
    "CHNH2": "sec-alkylamine",
}
# Pa. The other families were compared to 140 MPa.
PRESSURE_LIMITS = {"cyclohexane": 40e6, "tertiary alcohol": 0.2e6, "ketone": 0.2e6, "acid": 0.2e6}
HIGHEST_PRESSURE = 140.5e6
# Per cent. Beyond this the method is no use: ethanol, for one, comes out 17 % low.
WORST_USABLE_DENSITY = 4.0
# Per cent of an equimolar mixture's density, for the excess volume that pooled groups do not give.
MIXING_DENSITY = 0.25

# Standard uncertainties in per cent, in the order of PROPERTIES, by family and number of carbons.
DEVIATIONS: dict[str, dict[int, tuple[float | None, ...]]] = {
    "1-alkylamine": {
        3: (4.8, None, None),
        4: (1.1, None, None),
        5: (0.17, 4.3, 4.8),
        6: (0.51, 6.9, 6.0),
        7: (0.4, 6.8, 6.1),
    },
    "acid": {
        2: (17.0, None, 38.0),
        3: (2.2, None, 7.5),
        4: (0.45, None, None),
        5: (0.1, None, None),
        6: (0.32, None, None),
        7: (0.58, None, 10.0),
        8: (0.85, None, 9.6),
        9: (1.2, None, 11.0),
        10: (1.5, None, None),
        12: (2.0, None, None),
        14: (2.5, None, None),
    },
    "alkane": {
        3: (0.44, 6.3, 10.0),
        4: (2.5, 23.0, 27.0),
        5: (1.0, 8.3, 13.0),
        6: (1.2, 8.3, 13.0),
        7: (1.5, 9.7, 15.0),
        8: (1.8, 8.3, 15.0),
        9: (2.1, 10.0, 16.0),
        10: (2.5, 11.0, 17.0),
        11: (2.7, 12.0, 20.0),
        12: (2.9, 14.0, 19.0),
        13: (3.2, 15.0, 20.0),
        14: (3.4, None, 21.0),
        16: (3.6, 17.0, 20.0),
        17: (4.0, None, 21.0),
    },
    "cyclohexane": {6: (0.12, 3.2, 6.1)},
    "ketone": {
        3: (0.8, None, 12.0),
        4: (0.58, None, 8.5),
        5: (0.29, None, None),
        6: (0.29, None, None),
        7: (1.3, None, None),
    },
    "primary alcohol": {
        2: (11.0, 37.0, 16.0),
        3: (1.5, 7.4, 7.9),
        4: (0.35, 6.3, 3.2),
        5: (0.11, 2.6, 0.89),
        6: (0.18, 4.9, 3.9),
        7: (0.26, 14.0, 3.4),
        8: (0.55, None, 5.4),
        9: (0.8, None, 6.1),
        10: (1.1, None, 7.2),
        11: (1.4, None, 8.8),
        12: (1.6, None, 9.2),
    },
    "sec-alkylamine": {4: (0.16, 4.0, 4.6), 8: (0.6, 7.2, 8.1)},
    "secondary alcohol": {
        3: (1.7, None, 23.0),
        4: (1.4, 11.0, 20.0),
        5: (1.1, None, 19.0),
        6: (1.1, None, None),
        7: (1.1, None, None),
        8: (1.1, None, None),
    },
    "tertiary alcohol": {4: (0.14, None, 6.2), 5: (1.2, None, 3.9), 6: (3.0, None, 10.0)},
}


def family(groups: Groups) -> str:
    """The family of a compound with these groups."""
    functional = [FAMILIES[group] for group in groups if group not in ALKYL_GROUPS]
    return functional[0] if functional else "alkane" if "CH3" in groups else "cyclohexane"


def _percent(name: str, groups: Groups) -> float | None:
    """Interpolated between the chain lengths measured, and never extrapolated."""
    column, n = PROPERTIES.index(name), sum(groups.values())
    by_length = {
        length: u for length, row in DEVIATIONS[family(groups)].items() if (u := row[column]) is not None
    }
    if not by_length or not min(by_length) <= n <= max(by_length):
        return None
    return float(np.interp(n, list(by_length), list(by_length.values())))


def _is_usable(groups: Groups) -> bool:
    percent = _percent("density", groups)
    return percent is not None and percent <= WORST_USABLE_DENSITY


def pressure_limit(groups: Sequence[Groups]) -> float:
    """The highest pressure, in Pa, at which the families of these components were compared."""
    return min(PRESSURE_LIMITS.get(family(counts), HIGHEST_PRESSURE) for counts in groups)


def problem(groups: Sequence[Groups], T: Values | None = None, p: Values | None = None) -> str | None:
    """Why the method is not valid for these components and states, or None if it is."""
    for counts in groups:
        if not _is_usable(counts):
            usable = [
                n for n, (u, *_) in DEVIATIONS[family(counts)].items() if u and u <= WORST_USABLE_DENSITY
            ]
            return (
                f"the group contribution method holds for {min(usable)} to {max(usable)} carbons "
                f"in the {family(counts)} family, not {sum(counts.values())}"
            )
    low, high = T_RANGE
    if T is not None and np.any((low > T) | (high < T)):
        return f"the group contribution method holds from {low:.0f} to {high:.0f} K"
    if p is not None and np.any(p > (limit := pressure_limit(groups))):
        return f"the group contribution method holds up to {limit / 1e6:.3g} MPa for these components"
    return None


def relative_uncertainty(name: str, groups: Sequence[Groups], fractions: Sequence[Values]) -> Values | None:
    """Relative standard uncertainty of one of PROPERTIES; None where no measurement supports one."""
    total: Values = 0.0
    n: Values = 0.0
    for counts, x in zip(groups, fractions, strict=True):
        percent = _percent(name, counts)
        if percent is None:
            return None
        share = x * sum(counts.values())
        total, n = total + share * percent, n + share
    mixing = 2.0 * MIXING_DENSITY * (1.0 - weighted_sum(fractions, fractions)) if name == "density" else 0.0
    uncertainty: Values = 0.01 * np.hypot(total / n, mixing)
    return uncertainty
