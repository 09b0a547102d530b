"""Redlich-Kister series for an excess property of a binary mixture.

    F^E = x1 x2 Σ A_k (x1 − x2)^k

x1 and x2 are mole fractions; A0..An have the unit of F^E.

Reference: Redlich and Kister, Ind. Eng. Chem. 40 (1948) 345–348.

2-Propanol + 1,1,2,2-tetrachloroethane at 288.15 K, in cm³/mol (Benabida et al. 2019, Tables 3 and 5):

>>> A = [-0.879, -1.863, -1.043, -0.987, 0.511]
>>> round(excess_partials(A, 0.0)[0], 3), round(excess_partials(A, 1.0)[1], 3)
(1.439, -4.261)
"""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from thermodb.core.arrays import Parameters, Values
from thermodb.core.quantities import size
from thermodb.models.kinds import ExcessEquation
from thermodb.models.model import Fitting, Required, SetView, Start, StatusReasons
from thermodb.models.steps import Steps, polynomial
from thermodb.models.thresholds import DERIVATIVE_SIGMAS, MOST_REDLICH_KISTER_TERMS

_TERMS = [f"A{k}" for k in range(16)]
_SLOPE_OF = {
    "excess_permittivity_temperature_derivative": "excess_relative_permittivity",
    "excess_refractive_index_temperature_derivative": "excess_refractive_index",
}


def coefficients_of(parameters: Mapping[str, Any]) -> list[Any]:
    """A0..An of a parameter set, in order. A term left out below the highest is zero."""
    terms = {int(name[1:]): value for name, value in parameters.items() if _is_term(name)}
    return [terms.get(k, 0.0) for k in range(max(terms, default=-1) + 1)]


def _is_term(name: str) -> bool:
    return name.startswith("A") and name[1:].isdecimal()


def steps_of_pair(names: Iterable[str], result: str, i: int = 1, j: int = 2, owner: str = "") -> Steps:
    """The series for components i and j, with the coefficients of the set that has the role `owner`."""
    z, prefix = f"z{i}{j}", f"{owner}." if owner else ""
    series = polynomial({(int(name[1:]),): prefix + name for name in names if _is_term(name)}, z)
    return f"{z} = x{i} - x{j}", f"{result} = x{i}*x{j}*({series})"


def pair_term(parameters: Parameters, xi: Values, xj: Values) -> Values:
    """The series in a larger mixture's own fractions, which need not add up to 1."""
    return MODEL.calculate(parameters, xi, xj)


def excess(coefficients: Sequence[Values], x1: Values) -> Values:
    """The excess property from A0, A1, …"""
    return MODEL.evaluate({f"A{k}": value for k, value in enumerate(coefficients)}, 0.0, (x1,))


def excess_partials(coefficients: Sequence[Values], x1: Values) -> tuple[Values, Values]:
    """Excess partial molar values of components 1 and 2, finite at every composition."""
    x2 = 1.0 - x1
    z = x1 - x2
    series: Values = 0.0
    slope: Values = 0.0
    for coefficient in reversed(coefficients):  # Horner's scheme, with the derivative in z
        slope = slope * z + series
        series = series * z + coefficient
    return x2 * x2 * (series + 2.0 * x1 * slope), x1 * x1 * (series - 2.0 * x2 * slope)


def partials(parameters: Parameters, x1: Values) -> tuple[Values, Values]:
    """The same for a set's parameters."""
    return excess_partials(coefficients_of(parameters), x1)


class RedlichKister(ExcessEquation):
    def check(self, stored: SetView, printed: Sequence[SetView], required: Required) -> StatusReasons:
        """A set for a temperature derivative must be the slope between the isotherms' sets."""
        rows = [row for row in printed if set(row.compounds) == set(stored.compounds)]
        for slope in (row for row in rows if row.property in _SLOPE_OF):
            isotherms = [row for row in rows if row.property == _SLOPE_OF[str(slope.property)]]
            isotherms.sort(key=lambda row: row.T_min or 0.0)
            compared = [*isotherms[:1], *isotherms[-1:], slope]
            width = (compared[1].T_min or 0.0) - (compared[0].T_min or 0.0) if isotherms else 0.0
            if not width or stored not in compared or any("sigma" not in row.reported for row in compared):
                continue
            x = np.linspace(0.05, 0.95, 19)
            low, high, stated = (
                excess(coefficients_of(row.si), x if row.compounds == slope.compounds else 1 - x)
                for row in compared
            )
            deviation = float(np.sqrt(np.mean(((high - low) / width - stated) ** 2)))
            sigmas = [row.reported["sigma"].si for row in compared]
            limit = DERIVATIVE_SIGMAS * (sigmas[2] + sum(sigmas[:2]) / width)
            shown = [size(number, str(slope.property)) for number in (deviation, limit)]
            message = (
                f"The slope between the sets at {compared[0].T_min:g} and {compared[1].T_min:g} K differs "
                f"from the printed temperature derivative by {shown[0]} (limit: {shown[1]})."
            )
            if deviation <= limit:
                yield "validated", message
            elif stored is slope:  # the isotherms' sets are tested against their own points
                yield "suspect", message


MODEL = RedlichKister(
    name="redlich_kister",
    equation="F^E = x1 x2 sum_k A_k (x1 - x2)^k",
    parameters={2: dict.fromkeys(_TERMS, "{F}")},
    optional=frozenset(_TERMS[1:]),
    steps_for=lambda names: steps_of_pair(names, "Y"),
    reorder=lambda values, order: {name: v * (-1) ** int(name[1:]) for name, v in values.items()},
    fitting=Fitting(
        "Tp",
        lambda *_: Start(dict.fromkeys(_TERMS, 0.0)),
        ("terms", "hold"),
        most_terms=MOST_REDLICH_KISTER_TERMS,
        partials=partials,
    ),
)
