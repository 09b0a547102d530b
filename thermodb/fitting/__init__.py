"""Least-squares fits of the models to points, on arrays in SI. Each returns a `Solution`."""

from thermodb.fitting.eras import fit_eras
from thermodb.fitting.excess import fit_cibulka, fit_pfp, fit_redlich_kister
from thermodb.fitting.least_squares import Solution
from thermodb.fitting.mlir import fit_mlir
from thermodb.fitting.pressure import (
    fit_linear_permittivity,
    fit_owen_brinkley,
    fit_owen_brinkley_isotherms,
    fit_pressure_polynomial,
    fit_reciprocal_permittivity,
    fit_tait,
    fit_tait_isotherms,
)

__all__ = [
    "Solution",
    "fit_cibulka",
    "fit_eras",
    "fit_linear_permittivity",
    "fit_mlir",
    "fit_owen_brinkley",
    "fit_owen_brinkley_isotherms",
    "fit_pfp",
    "fit_pressure_polynomial",
    "fit_reciprocal_permittivity",
    "fit_redlich_kister",
    "fit_tait",
    "fit_tait_isotherms",
]
