"""What thermo 0.6.1 gives for a state: its default methods, and Dortmund UNIFAC for H^E and bubble points."""

import numpy as np
import thermo
from thermo.unifac import DOUFIP2016, DOUFSG, UNIFAC

_ATTRIBUTES = {
    "density": "rhol",
    "viscosity": "mul",
    "vapor_pressure": "Psat",
    "surface_tension": "sigma",
    "molar_heat_capacity": "Cplm",
    "thermal_conductivity": "kl",
    "relative_permittivity": "permittivity",
}


def _by_unifac(state, names):
    liquids = [thermo.Chemical(name, autocalc=False) for name in names]
    groups = [liquid.UNIFAC_Dortmund_groups for liquid in liquids]
    main = {DOUFSG[group].main_group_id for of_liquid in groups for group in of_liquid}
    if not all(groups) or any(b not in DOUFIP2016[a] for a in main for b in main - {a}):
        return np.nan
    model = UNIFAC.from_subgroups(state["T"], state["x"], groups, DOUFSG, DOUFIP2016, version=1)
    if state["property"] == "excess_molar_enthalpy":
        return model.HE()
    pure = [liquid.VaporPressure(state["T"]) for liquid in liquids]
    return np.sum(np.prod([state["x"], model.gammas(), pure], axis=0))


def by_thermo(state):
    """NaN where it does not know a compound or gives nothing."""
    names, at = [f"InChIKey={key}" for key in state["keys"]], {"T": state["T"], "P": state["p"] or 101325.0}
    try:
        if state["property"] in ("excess_molar_enthalpy", "bubble_pressure"):
            return float(_by_unifac(state, names))
        attribute = _ATTRIBUTES[state["property"]]
        if len(names) == 1:
            return float(getattr(thermo.Chemical(names[0], **at, autocalc=False), attribute))
        return float(getattr(thermo.Mixture(names, zs=state["x"], **at), attribute))
    except Exception:  # thermo raises many unrelated types
        return np.nan
