"""Excess volumes from one paper's densities, with its own pure ends so that its offset cancels."""

from dataclasses import replace

import numpy as np

from thermodb.consensus.cloud import Cloud, P, T, X
from thermodb.consensus.patch import MARGINS

# The share of a density's stated uncertainty, mostly purity and calibration, that does not cancel.
_UNCANCELLED = 0.2


def excess_volumes(densities: Cloud) -> Cloud:
    """Of the mixtures whose pure liquids were measured at the same T and p."""
    masses = [compound.molar_mass for compound in densities.series[0].compounds]
    mixtures = densities.take(densities.mixed)
    x = mixtures.states[X]
    ideal, mass = np.zeros(len(x)), np.zeros(len(x))
    for molar_mass, end, share in zip(masses, (1.0, 0.0), (x, 1.0 - x), strict=True):
        pure = densities.take(densities.states[X] == end)
        if not molar_mass or not len(pure):
            return mixtures.take(slice(0))
        apart = np.abs(mixtures.states[:X, :, None] - pure.states[:X, None, :])
        distance = np.maximum(apart[T] / MARGINS[T], apart[P] / (MARGINS[P] + 0.003 * pure.states[P]))
        distance[distance > 1.0] = np.inf
        nearest = (distance + (mixtures.owner[:, None] != pure.owner)).argmin(axis=1)
        matched = np.isfinite(distance.min(axis=1))
        mass += share * molar_mass / 1e3
        ideal += np.where(matched, share * molar_mass / 1e3 / pure.values[nearest], np.nan)
    volumes = mass / mixtures.values
    uncertainties = _UNCANCELLED * volumes * mixtures.uncertainties / mixtures.values
    found = replace(mixtures, values=volumes - ideal, uncertainties=uncertainties).take(np.isfinite(ideal))
    return found.noting("Excess volumes are computed from a paper's densities and its own pure liquids.")
