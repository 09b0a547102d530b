"""A few rows of the papers' tables, in SI."""

import numpy as np


def eras_pure(K, p_star, V_m, V_star, alpha, kappa, delta_h, delta_v):
    return {
        "K": K, "p_star": p_star * 1e6, "V_m": V_m * 1e-6, "V_star": V_star * 1e-6, "alpha": alpha * 1e-4,
        "kappa": kappa * 1e-10, "delta_h": delta_h * 1e3, "delta_v": delta_v * 1e-6,
    }  # fmt: skip


def eras_cross(K, delta_h, delta_v, X, Q=None):
    cross = {"K_AB": K, "delta_h_AB": delta_h * 1e3, "delta_v_AB": delta_v * 1e-6, "X_AB": X * 1e6}
    return cross if Q is None else {**cross, "Q_AB": Q * 1e6}


def mlir_set(b1_R, b2, a1_R, a2):
    return {"a1_R": a1_R * 1e-6, "a2": a2 * 1e-10, "b1_R": b1_R * 1e-16, "b2": b2 * 1e-19}


# Funke et al., Table 1 at 298.15 K.
METHANOL = eras_pure(986, 423.1, 40.72, 32.1, 11.89, 12.48, -25.1, -5.6)
ETHANOL = eras_pure(317, 411.8, 58.66, 46.9, 11.2, 11.53, -25.1, -5.6)
PROPANOL = eras_pure(197, 414.1, 75.12, 61.1, 10.2, 10.06, -25.1, -5.6)
BUTANOL = eras_pure(175, 396.7, 91.98, 75.7, 9.32, 9.42, -25.1, -5.6)
DIETHYLAMINE = eras_pure(0.84, 511.3, 104.57, 78.8, 15.3, 14.71, -8.5, -4.7)
TRIETHYLAMINE = eras_pure(0, 467.6, 140.01, 107.4, 12.85, 13.92, 0, 0)
BUTYLAMINE = eras_pure(0.96, 374.6, 99.77, 77.5, 13.1, 15.90, -13.2, -2.8)
HEXANE = eras_pure(0, 421.4, 131.57, 99.5, 13.9, 17.2, 0, 0)
HEPTANE = eras_pure(0, 431.7, 147.42, 113.7, 12.47, 14.47, 0, 0)
# Its Table 2, one row a system: A, B, the cross set and its temperature.
ERAS_SYSTEMS = {
    "diethylamine+heptane": (DIETHYLAMINE, HEPTANE, eras_cross(0, 0, 0, 8.8, 0.012), 298.15),
    "butylamine+hexane": (BUTYLAMINE, HEXANE, eras_cross(0, 0, 0, 7.3), 298.15),
    "methanol+diethylamine": (METHANOL, DIETHYLAMINE, eras_cross(3663, -44.6, -15.2, 11.2, 0.22), 298.15),
    "ethanol+diethylamine": (ETHANOL, DIETHYLAMINE, eras_cross(1394, -35.6, -14, 12.9, 0.035), 303.25),
    "ethanol+triethylamine": (ETHANOL, TRIETHYLAMINE, eras_cross(101, -32.4, -15.1, 8, 0.091), 307.95),
    "propanol+triethylamine": (PROPANOL, TRIETHYLAMINE, eras_cross(125, -32.4, -15.2, 6.9, 0.11), 293.15),
    "butanol+triethylamine": (BUTANOL, TRIETHYLAMINE, eras_cross(41, -32.4, -15.8, 3.4, 0.1), 313.15),
    "propanol+butylamine": (PROPANOL, BUTYLAMINE, eras_cross(1162, -38.5, -10.1, 11.8), 298.15),
}

# Kalantar et al., Tables 1 and 2.
BASICS = {
    "propane": mlir_set(3.330, 4.677, -0.982, 6.057),
    "butane": mlir_set(2.830, 1.810, -0.911, 6.570),
    "cyclohexane": mlir_set(1.006, 1.323, -0.532, 0.2458),
    "1-pentanol": mlir_set(3.559, 1.605, -1.139, 4.759),
    "2-pentanol": mlir_set(4.914, -3.473, -1.582, 21.24),
    "tert-butanol": mlir_set(3.285, 5.264, -1.098, 2.289),
    "2-pentanone": mlir_set(3.549, -0.329, -1.207, 10.624),
    "pentanoic acid": mlir_set(3.860, -0.0648, -1.191, 8.182),
    "pentylamine": mlir_set(5.075, 0.478, -1.488, 11.992),
    "2-aminopentane": mlir_set(4.524, 1.550, -1.346, 9.116),
}
HEXYLAMINE = mlir_set(4.307, 0.237, -1.350, 10.334)

# Benabida et al., Table 8, and Table 2's excess volumes of dioxane + tetrachloroethane at 298.15 K.
DIOXANE = {"V_m": 85.72e-6, "alpha": 1.097e-3, "kappa": 741.35e-12, "V_star": 67.64e-6, "p_star": 708.79e6}
IPA = {"V_m": 76.94e-6, "alpha": 1.101e-3, "kappa": 1163.72e-12, "V_star": 60.68e-6, "p_star": 453.65e6}
TCE = {"V_m": 105.75e-6, "alpha": 0.981e-3, "kappa": 659.02e-12, "V_star": 85.02e-6, "p_star": 686.52e6}
DIOXANE_TCE_X = np.array([0, 25, 50, 150, 250, 350, 452, 500, 550, 650, 750, 850, 950, 1000]) / 1000
DIOXANE_TCE_VE = -1e-9 * np.array([0, 32, 67, 169, 254, 289, 287, 276, 246, 198, 126, 77, 29, 0])
