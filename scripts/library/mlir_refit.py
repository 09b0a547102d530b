"""Refits the modified LIR's groups to evaluated densities under pressure, and tests on unseen compounds.

The ten groups follow from the parameters of ten basic compounds, so the fit adjusts those parameters.
"""

from pathlib import Path
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

import thermodb
from scripts.library.tables import write_table
from thermodb.core.arrays import Array
from thermodb.core.state import State
from thermodb.models.predictive import mlir_accuracy, mlir_groups
from thermodb.models.theory import mlir

PARAMETERS = ("a1_R", "a2", "b1_R", "b2")
_FOLDS, _FEWEST = 5, 10
_USUAL_MISS, _USUAL_CHANGE = 0.002, 0.2  # relative scales of a density's residual and a parameter's change


class Liquid(NamedTuple):
    name: str
    groups: mlir_accuracy.Groups
    T: Array
    p: Array
    molar_density: Array


def liquids_of(db: thermodb.Database) -> list[Liquid]:
    """The liquids that the method covers and that are measured above 10 MPa, on a grid within their data."""
    liquids, evaluations = [], db._engine.evaluations
    for members, sets in sorted(evaluations.index(lambda members: len(members) == 1).items()):
        if "density" in sets and sets["density"].variant:
            density = evaluations.of(members)["density"]
            (compound,), region = density.compounds, density.region
            groups = mlir_groups.groups_of_each((compound,))
            if groups and not mlir_accuracy.problem(groups) and density.stored.status == "validated":
                span = np.clip(region.measured_T, *mlir_accuracy.T_RANGE)
                T, share = (grid.ravel() for grid in np.meshgrid(np.linspace(*span, 4), (0.1, 0.4, 0.7, 1.0)))
                p = share * np.minimum(region.highest_p(T), mlir_accuracy.HIGHEST_PRESSURE)
                state = State(T, p, (T**0,))
                if region.measured_p[1] > 10e6 and region.covers(state).all():
                    moles = density.values(state) / density.masses[0]
                    liquids.append(Liquid(compound.name, groups[0], T, p, moles))
    return sorted(liquids, key=lambda liquid: liquid.name)


def printed_sets() -> Array:
    with thermodb.connect() as db:
        sets = (db.parameters("mlir", name, source="kalantar2013") for name in mlir_groups.BASIC_COMPOUNDS)
        printed = [
            next(parameter_set for parameter_set in candidates if not parameter_set.refit)._stored.si
            for candidates in sets
        ]
    return np.array([[values[name] for name in PARAMETERS] for values in printed])


def misses(sets: Array, liquids: list[Liquid]) -> Array:
    """Relative density deviations, one row per liquid.

    To compute all at once, the liquids form one mixture, with a mole fraction of 1 for each in its own row.
    """
    basics = {
        name: dict(zip(PARAMETERS, row, strict=True))
        for name, row in zip(mlir_groups.BASIC_COMPOUNDS, sets, strict=True)
    }
    T, p, measured = (
        np.array([getattr(liquid, name) for liquid in liquids]) for name in ("T", "p", "molar_density")
    )
    fractions = list(np.eye(len(liquids))[:, :, None])
    coefficients, n = mlir_groups.isotherm(basics, [liquid.groups for liquid in liquids], fractions, T)
    with np.errstate(all="ignore"):
        return np.nan_to_num(mlir.liquid(coefficients, n, T, p).molar_density / measured - 1.0, nan=1.0)


def refitted(printed: Array, liquids: list[Liquid]) -> Array:
    """Changes are penalised, so a group that occurs in no liquid keeps its published values."""

    def residuals(changes: Array) -> Array:
        deviations = misses(printed * (1.0 + changes.reshape(printed.shape)), liquids)
        return np.append(deviations / _USUAL_MISS, changes / _USUAL_CHANGE)

    changes = least_squares(residuals, np.zeros(printed.size), loss="soft_l1", x_scale=0.01, max_nfev=60).x
    return np.asarray(printed * (1.0 + changes.reshape(printed.shape)))


def left_out(printed: Array, liquids: list[Liquid]) -> Array:
    """Each liquid's deviations in five-fold cross-validation."""
    deviations = np.zeros((len(liquids), len(liquids[0].T)))
    for fold in range(_FOLDS):
        training = [liquid for n, liquid in enumerate(liquids) if n % _FOLDS != fold]
        deviations[fold::_FOLDS] = misses(refitted(printed, training), liquids[fold::_FOLDS])
    return deviations


def write_mlir_groups(db: thermodb.Database, folder: Path) -> None:
    rows = []
    if len(liquids := liquids_of(db)) >= _FEWEST:
        printed = printed_sets()
        u = np.quantile(np.abs(left_out(printed, liquids)), 0.95) / 2
        rows = [
            (name, *(f"{value:.7g}" for value in values), f"{u:.2g}", len(liquids))
            for name, values in zip(mlir_groups.BASIC_COMPOUNDS, refitted(printed, liquids), strict=True)
        ]
    write_table(folder, "mlir_groups", rows)
