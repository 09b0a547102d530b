"""ERAS, the extended real associated solution model: H^E, V^E and G^E of a binary mixture.

Each is a chemical part, from hydrogen-bonded chains, plus a physical part, from Flory's equation of
state. With n_A, n_B and n_AB the moles of bonds that mixing forms, per mole of mixture:

    V_c = Σ n Δv*  (times ṽ_M in the self-association form)      H_c = Σ n Δh* − p*_M V_c/ṽ_M²
    V_p = V*_M (ṽ_M − Φ_A ṽ_A − Φ_B ṽ_B)      H_p = V*_M (Φ_A p*_A/ṽ_A + Φ_B p*_B/ṽ_B − p*_M/ṽ_M)
    p*_M = Φ_A p*_A + Φ_B p*_B − Φ_A θ_B X_AB

G^E follows eqs. 8, 9 and 18 of the reference. The form "self_association" (eqs. 5 and 11) is for an
associating liquid A in an inert B; "cross_association" (eqs. 24 and 27) is for an alcohol A with an
amine B. They differ by the factor ṽ_M, so the form belongs to the parameter set. The surface ratio
in θ_B is (V*_A/V*_B)^(1/3). Eqs. 18 and 20–24 take molar volumes, as printed, which makes them
slightly unsymmetric: always pass the components in the cross set's own order.

Reference: Funke, Wetzel and Heintz, Pure Appl. Chem. 61 (1989) 1429–1439.

Methanol at 298.15 K, for which its Table 1 has V* = 32.1 cm³/mol and p* = 423.1 MPa:

>>> methanol = dict(K=986, V_m=40.72e-6, alpha=11.89e-4, kappa=12.48e-10, delta_h=-25.1e3, delta_v=-5.6e-6)
>>> reduced = reduction_parameters(methanol, 298.15)
>>> round(float(reduced["V_star"]) * 1e6, 1), round(float(reduced["p_star"]) / 1e6)
(32.1, 423)
"""

from collections.abc import Collection, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Parameters, Values
from thermodb.core.errors import FitError, InputError
from thermodb.core.quantities import half_digit
from thermodb.core.records import Compound, Figure
from thermodb.core.state import State
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.models.constants import R
from thermodb.models.kinds import MovableTheory
from thermodb.models.model import (
    GAS_CONSTANT,
    Fitting,
    IncompleteError,
    Measured,
    Recipe,
    Required,
    SetView,
    Start,
    StatusReasons,
    System,
)
from thermodb.models.steps import Steps, lines, run
from thermodb.models.theory import flory
from thermodb.models.thresholds import ERAS_CONSTANT_TOLERANCE

SELF_ASSOCIATION, CROSS_ASSOCIATION = FORMS = "self_association", "cross_association"
_H, _V, _G = _PROPERTIES = "excess_molar_enthalpy", "excess_molar_volume", "excess_molar_gibbs_energy"
# Typical of an alcohol with an amine, in the paper's Table 2.
_USUAL = {"K_AB": 500.0, "delta_h_AB": -35e3, "delta_v_AB": -13e-6, "X_AB": 8e6, "Q_AB": 5e4}
_NO_CROSS_BONDS = {"K_AB": 0.0, "delta_h_AB": 0.0, "delta_v_AB": 0.0}
_CHUNK = 8192  # states solved at a time, so that the work arrays stay in the processor's cache
_TOLERANCE, _MOST_STEPS = 1e-13, 100

# The steps up to the two equations that must be solved. s is φ1/(Φ (1 − K φ1)) for the monomers'
# fraction φ1, which stays finite at both pure ends.
_SET_UP = flory.MIXTURE_STEPS + lines("""
    p_star = Phi_A*A.p_star + Phi_B*B.p_star - Phi_A*theta_B*X_AB
    reduced_T(v) = (v**(1/3) - 1)/v**(4/3)
    thermal_A = Phi_A*A.p_star*reduced_T(v_A)
    thermal_B = Phi_B*B.p_star*reduced_T(v_B)
    T_mixture = (thermal_A + thermal_B)/p_star
    r = A.V_m/B.V_m
    chain(z) = 2/(1 + sqrt(1 + 4*z))
""")
# For the export. `excess` finds the same roots by Newton's method.
_ROOTS = lines("""
    equation_of_state(v) = reduced_T(v) - T_mixture
    v = root(equation_of_state, 1, 64/27)
    s_B_at(s) = chain(B.K*Phi_B/(1 + K_AB*Phi_A*s))/(1 + K_AB*Phi_A*s)
    mass_balance(s) = s*(1 + A.K*Phi_A*s)*(1 + r*K_AB*Phi_B*s_B_at(s)) - 1
    s_A = root(mass_balance, 0, 2)
    s_B = s_B_at(s_A)
""")
_BONDS = lines("""
    monomers_per_x_A = s_A*A.V_star/V_star/(1 + A.K*Phi_A*s_A)
    monomers_per_x_B = s_B*B.V_star/V_star/(1 + B.K*Phi_B*s_B)
    n_A = x_A*A.K*(x_A*monomers_per_x_A - chain(A.K)**2)
    n_B = x_B*B.K*(x_B*monomers_per_x_B - chain(B.K)**2)
    n_AB = x_A*r*K_AB*Phi_B*s_B*s_A
    V_bonds = n_A*A.delta_v + n_B*B.delta_v + n_AB*delta_v_AB
""")
_VOLUME_AND_ENTHALPY = lines("""
    V_physical = V_star*(v - Phi_A*v_A - Phi_B*v_B)
    H_physical = V_star*(Phi_A*A.p_star/v_A + Phi_B*B.p_star/v_B - p_star/v)
    H_chemical = n_A*A.delta_h + n_B*B.delta_h + n_AB*delta_h_AB - p_star*V_chemical/v**2
    excess_molar_volume = V_chemical + V_physical
    excess_molar_enthalpy = H_chemical + H_physical
""")
_CHEMICAL_VOLUME = {SELF_ASSOCIATION: "V_chemical = V_bonds*v", CROSS_ASSOCIATION: "V_chemical = V_bonds"}
_MOLECULES_LOST = {
    SELF_ASSOCIATION: "molecules_lost = n_A + n_B + n_AB",
    CROSS_ASSOCIATION: "molecules_lost = x_A*chain(A.K) + x_B*chain(B.K)"
    " - (x_A*r + x_B)*(Phi_A*s_A/r + Phi_B*s_B + K_AB*Phi_A*s_A*Phi_B*s_B)",
}
_GIBBS_ENERGY = lines("""
    G_chemical = R*T*(x_A*ln(monomers_per_x_A/chain(A.K)**2) + x_B*ln(monomers_per_x_B/chain(B.K)**2)
        + molecules_lost)
    free_volume_loss(v_pure) = ln((v_pure**(1/3) - 1)/(v**(1/3) - 1))
    TS_physical = T*V_star*Phi_A*theta_B*Q_AB
        - 3*V_star*(thermal_A*free_volume_loss(v_A) + thermal_B*free_volume_loss(v_B))
    G_physical = H_physical - TS_physical
    excess_molar_gibbs_energy = G_chemical + G_physical
""")


class Parts(NamedTuple):
    """An excess property, split by its cause."""

    chemical: Values
    physical: Values

    @property
    def total(self) -> Values:
        return self.chemical + self.physical


class Excess(NamedTuple):
    """H^E (J/mol), V^E (m³/mol) and G^E (J/mol). G^E is None where the cross set has no Q_AB."""

    enthalpy: Parts
    volume: Parts
    gibbs_energy: Parts | None


def reduction_parameters(pure: Parameters, T: Values) -> dict[str, Values]:
    """V_star, p_star and T_star from V_m, alpha, kappa, K, delta_h and delta_v."""
    K, delta_h, delta_v = pure["K"], pure["delta_h"], pure["delta_v"]
    root = np.sqrt(4.0 * K + 1.0)
    # (r − 2K/r − 1)/(2K), written so that it is finite at K = 0.
    bonds = 4.0 * K / (root * (root + 1.0) ** 2)
    # The association's share of alpha depends on V*, but so weakly that substitution converges fast.
    V_star = pure["V_m"]
    for _ in range(20):
        alpha = pure["alpha"] - delta_v * delta_h * bonds / (V_star * R * T * T)
        V_star = pure["V_m"] / flory.volume_from_expansivity(alpha, T)
    kappa = pure["kappa"] - delta_v * delta_v * bonds / (V_star * R * T)
    return flory.reduction_parameters(pure["V_m"], alpha, kappa, T)


def association_constant(K0: Values, delta_h: Values, T0: Values, T: Values) -> Values:
    """K at T from its value at T0 (eq. 2)."""
    K: Values = K0 * np.exp(-delta_h / R * (1.0 / T - 1.0 / T0))
    return K


def pure_at(pure: Parameters, T0: Values, T: Values) -> dict[str, Values]:
    """A pure set moved from T0 to a nearby T.

    K follows eq. 2, V_m follows alpha, and kappa follows Flory's d ln κ/dT = (7 + 4αT) α. The core
    volume, p_star and alpha are held.
    """
    expansion = pure["alpha"] * (T - T0)
    return {
        **pure,
        "K": association_constant(pure["K"], pure["delta_h"], T0, T),
        "V_m": pure["V_m"] * np.exp(expansion),
        "kappa": pure["kappa"] * np.exp((7.0 + 4.0 * pure["alpha"] * T0) * expansion),
    }


def cross_at(cross: Parameters, T0: Values, T: Values) -> dict[str, Values]:
    """A cross set moved from T0 to a nearby T: K_AB follows eq. 2, and the rest is held."""
    return {**cross, "K_AB": association_constant(cross["K_AB"], cross["delta_h_AB"], T0, T)}


def excess(
    A: Parameters, B: Parameters, cross: Parameters, x_A: Values, T: Values, form: str = CROSS_ASSOCIATION
) -> Excess:
    """The excess properties at mole fraction `x_A`. All three sets must be those of temperature T."""
    if form not in FORMS:
        raise InputError(f"The ERAS form is {' or '.join(FORMS)}, not {form!r}.")
    symbols = {**flory.symbols_of(A, B), **cross, "x_A": x_A, "T": T, "R": R}
    # On NumPy's numbers, an impossible set gives NaN and no complex root.
    scope = run(_SET_UP, {name: np.asarray(value, float)[()] for name, value in symbols.items()})
    scope["v"] = flory.volume_from_temperature(scope["T_mixture"])
    scope["s_A"], scope["s_B"] = solve_association(
        A["K"], B["K"], cross["K_AB"], scope["r"], scope["Phi_A"], scope["Phi_B"]
    )
    scope = run(_steps_from_roots(form, cross), scope)

    def parts(letter: str) -> Parts:
        return Parts(scope[f"{letter}_chemical"], scope[f"{letter}_physical"])

    return Excess(parts("H"), parts("V"), parts("G") if "Q_AB" in cross else None)


def _steps_from_roots(form: str, names: Collection[str]) -> Steps:
    """G^E needs Q_AB: a set that lacks it was not fitted to G^E, so it is unknown and not zero."""
    steps = (*_BONDS, _CHEMICAL_VOLUME[form], *_VOLUME_AND_ENTHALPY)
    return (*steps, _MOLECULES_LOST[form], *_GIBBS_ENERGY) if "Q_AB" in names else steps


def _chain_ratio(K_phi: Values) -> Values:
    """a/Φ where Φ = a (1 + K a), as a function of K Φ."""
    ratio: Values = 2.0 / (1.0 + np.sqrt(1.0 + 4.0 * K_phi))
    return ratio


def solve_association(
    K_A: Values, K_B: Values, K_AB: Values, r: Values, phi_A: Values, phi_B: Values
) -> tuple[Values, Values]:
    """s_A = a/Φ_A and s_B = b/Φ_B at equilibrium (eqs. 15 and 20–22); NaN where there is no solution.

    With a = φ_A1/(1 − K_A φ_A1), b likewise and r = V_A/V_B, the two mass balances read

        Φ_A = a (1 + K_A a)(1 + r K_AB b),   Φ_B = b (1 + K_B b)(1 + K_AB a)

    The second is a quadratic in b, which leaves one bracketed unknown. It is taken as ln s_A, which
    stays finite and keeps its digits at infinite dilution.
    """
    strengths = np.broadcast_arrays(K_A * phi_A, K_B * phi_B, K_AB * phi_A, r * K_AB * phi_B)
    columns = [strength.ravel() for strength in strengths]
    ratios = np.empty((2, columns[0].size))
    for start in range(0, columns[0].size, _CHUNK):
        chunk = slice(start, start + _CHUNK)
        ratios[:, chunk] = _solve_chunk(*(strength[chunk] for strength in columns))
    shape = strengths[0].shape
    return ratios[0].reshape(shape)[()], ratios[1].reshape(shape)[()]


def _solve_chunk(self_A: Array, self_B: Array, cross_A: Array, cross_B: Array) -> tuple[Values, Values]:
    """Newton's method, falling back on bisection. Each argument is a constant K times a fraction Φ."""

    def free_ratio(chained: Array, bound: Values) -> Values:
        free = 1.0 / (1.0 + bound)
        return free * _chain_ratio(chained * free)

    # B binds most of A when all of B is free, and none when none is.
    low = np.log(free_ratio(self_A, cross_B * _chain_ratio(self_B)))
    high = np.log(_chain_ratio(self_A))
    u = 0.5 * (low + high)
    for _ in range(_MOST_STEPS):
        s_A = np.exp(u)
        chain_A, bound_B = self_A * s_A, cross_A * s_A
        s_B = free_ratio(self_B, bound_B)
        chain_B, bound_A = self_B * s_B, cross_B * s_B
        error = np.log(s_A * (1.0 + chain_A) * (1.0 + bound_A))
        unsolved = np.abs(error) > _TOLERANCE
        if not unsolved.any():
            break
        coupling = bound_A * bound_B * (1.0 + chain_B)
        coupling /= (1.0 + bound_A) * (1.0 + bound_B) * (1.0 + 2.0 * chain_B)
        newton = u - error / (1.0 + chain_A / (1.0 + chain_A) - coupling)
        above = error > 0
        low, high = np.where(above, low, u), np.where(above, u, high)
        inside = (newton >= low - _TOLERANCE) & (newton <= high + _TOLERANCE)
        u = np.where(inside, newton, 0.5 * (low + high))
    return np.where(unsolved, np.nan, s_A), np.where(unsolved, np.nan, s_B)


def arranged(system: System) -> tuple[tuple[Compound, ...], str]:
    """A is the component that associates more strongly. B can bind it if it has nitrogen or oxygen."""
    A, B = system.compounds
    if system.required["B"]["K"] > system.required["A"]["K"]:
        A, B = B, A
    return (A, B), CROSS_ASSOCIATION if set(B.formula or "N") & set("NO") else SELF_ASSOCIATION


def _start(system: System, measured: Measured, stored: Mapping[str, float]) -> Start:
    """The cross parameters that these properties determine are fitted, and the others are held."""
    crossed = system.variant == CROSS_ASSOCIATION
    freed = {
        "K_AB": crossed and _H in measured,
        "delta_h_AB": crossed and _H in measured,
        "delta_v_AB": crossed and _V in measured,
        "X_AB": {_H, _G} <= set(measured) if crossed else set(measured) != {_G},
        "Q_AB": _G in measured,
    }
    guesses = {name: stored.get(name) or _USUAL[name] for name, free in freed.items() if free}
    given = {**({} if crossed else _NO_CROSS_BONDS), **stored}
    if missing := sorted(_USUAL.keys() - {"Q_AB", *guesses, *given}):
        raise FitError(
            f"These data do not determine {', '.join(missing)}: give values to hold, or more data."
        )
    return Start(guesses, {name: value for name, value in given.items() if name not in guesses})


def _constant_follows_enthalpy(stored: SetView, printed: Sequence[SetView]) -> StatusReasons:
    """K must follow from the other rows and the bond enthalpy. A row that agrees with any other passes."""
    K, enthalpy = ("K", "delta_h") if len(stored.compounds) == 1 else ("K_AB", "delta_h_AB")
    rows = [row for row in printed if set(row.compounds) == set(stored.compounds) and row is not stored]
    stated, misses = stored.si[K], []
    for row in rows:
        with np.errstate(all="ignore"):
            moved = float(
                association_constant(row.si[K], row.si[enthalpy], row.T_min or 0.0, stored.T_min or 0.0)
            )
        rounding = half_digit(stated) + half_digit(row.si[K]) * abs(moved / (row.si[K] or 1.0))
        miss = abs(moved - stated) - rounding - ERAS_CONSTANT_TOLERANCE * abs(stated)
        misses.append((miss, moved, f"{row.table} row {row.row}"))
    miss, moved, place = min(misses, default=(0.0, 0.0, ""))
    if miss > 0:
        yield "suspect", f"{K} is {stated:g}, but {place} and its bond enthalpy give {moved:.4g}."


class Eras(MovableTheory):
    def parts(self, values: Parameters, system: System, prop: str, state: State) -> dict[str, Values]:
        if not system.required:
            return flory.pure_density(values, system, state)
        A, B = system.required["A"], system.required["B"]
        parts = excess(A, B, values, state.x[0], state.T, str(system.variant))[_PROPERTIES.index(prop)]
        if parts is None:
            raise IncompleteError("no Q_AB in this eras set")
        mixed = (state.x[0] > 0) & (state.x[0] < 1)  # the solver leaves rounding errors at the ends
        return {name: np.where(mixed, part, 0.0 * part)[()] + 0.0 for name, part in parts._asdict().items()}

    def reduction(self, pure: Parameters, T: Values) -> Parameters:
        return reduction_parameters(pure, T)

    def move(self, values: Parameters, T0: Values, T: Values) -> Parameters:
        return cross_at(values, T0, T) if "K_AB" in values else pure_at(values, T0, T)

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        if not required:
            return flory.PURE_RECIPE
        # The equations are not symmetric, so A is the paper's A in either component order.
        x_A = "x1" if stored.conventions["component_A"] == stored.compounds[0].name else "1 - x1"
        steps = [f"x_A = {x_A}", *_SET_UP, *_ROOTS, *_steps_from_roots(str(stored.variant), stored.si)]
        return Recipe({"x1": "1"}, steps, {"R": GAS_CONSTANT, "T": Figure(stored.T_min or 0.0, "K")})

    def check(self, stored: SetView, printed: Sequence[SetView], required: Required) -> StatusReasons:
        yield from _constant_follows_enthalpy(stored, printed)
        T = stored.T_min or 0.0
        for compound in stored.compounds:
            listed = [row.T_min or 0.0 for row in printed if row.compounds == (compound,)]
            if listed and min(abs(T - other) for other in listed) > T_TOLERANCE:
                yield "unchecked", f"The paper has no row for pure {compound.name} at this set's {T:g} K."


MODEL = Eras(
    name="eras",
    equation="F^E = F^E(chemical) + F^E(physical)",
    parameters={
        1: {"K": "1", **flory.PURE_PARAMETERS, "delta_h": "J/mol", "delta_v": "m3/mol"},
        2: {"K_AB": "1", "delta_h_AB": "J/mol", "delta_v_AB": "m3/mol", "X_AB": "Pa", "Q_AB": "Pa/K"},
    },
    optional=frozenset({"Q_AB"}),
    variants=FORMS,
    gives={1: ("density",), 2: _PROPERTIES},
    only_for={"Q_AB": _G},
    tabulated=flory.TABULATED,
    roles=("A", "B"),
    fitting=Fitting(
        "Tp", _start, ("hold", "variant"), binary=True, joint=True, iterative=True, arrange=arranged
    ),
)
