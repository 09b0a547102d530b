"""Equations and theories that are fitted when asked for, to values that their caller hands in."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Mask, Parameters, Values
from thermodb.core.records import Compound, Figure, Source
from thermodb.core.state import State
from thermodb.core.text import listing
from thermodb.fitting.equation import fit_equation, linearised
from thermodb.fitting.fitter import fit
from thermodb.fitting.residuals import PropertyValues
from thermodb.fitting.weights import Errors
from thermodb.models.kinds import DensityEquation
from thermodb.models.model import Required, System
from thermodb.models.theory import eras, pfp
from thermodb.store.stored import EVALUATION, StoredSet

ERAS_T = 298.15  # K, at which the pure liquids' association constants are printed
# What Flory's equation of state needs of a pure liquid, by its symbols there.
FLORY_INPUTS = {"V_m": "molar_volume", "alpha": "thermal_expansion", "kappa": "isothermal_compressibility"}


def fit_linear(basis: Array, values: Array) -> Array:
    """The coefficients of the basis's columns that come closest to each column of `values`."""
    scale = np.abs(basis).max(axis=0)
    return np.asarray(np.linalg.lstsq(basis / scale, values)[0] / scale[:, None])


def fit_density_line(model: DensityEquation, state: State, values: Array, density: Array) -> Array:
    """The intercept and the slope, by ordinary least squares."""
    start = model.fitting.start(System((), None, {}), {model.properties[0]: (state, values)}, {}).guesses
    data = PropertyValues(lambda line: model.of_density(line, density), values, Errors.alike(len(values)))
    return fit(linearised(data, start), start, data.errors, robust=False).values


def flory_liquid(inputs: Sequence[Values], T: Values) -> dict[str, Values]:
    """A pure liquid's `FLORY_INPUTS`, given in that order, with its reduction parameters."""
    named = dict(zip(FLORY_INPUTS, inputs, strict=True))
    return named | pfp.reduction_parameters(named, T)


class Chi12(NamedTuple):
    """The interaction parameter of Prigogine-Flory-Patterson theory, in Pa: one for each isotherm."""

    value: Array
    residual_squares: Array  # their sum, in V^E
    slope_squares: Array  # the sum of (∂V^E/∂χ12)²

    def uncertainty(self, variance: Values) -> Array:
        """If the excess volumes have this variance."""
        return np.sqrt(variance / self.slope_squares)


def fit_chi12(system: System, state: State, volumes: Values, counted: Mask) -> Chi12:
    """By ordinary least squares, since V^E is linear in χ12. `counted` has one row for each isotherm."""
    parts = pfp.MODEL.parts({"chi12": 1.0}, system, "excess_molar_volume", state)
    interaction = volumes - parts["free_volume"] - parts["internal_pressure"]
    slope, target = (
        np.reshape(column, counted.shape) * counted for column in (parts["interaction"], interaction)
    )
    slope_squares = (slope**2).sum(axis=1)
    chi12 = (slope * target).sum(axis=1) / slope_squares
    return Chi12(chi12, ((target - chi12[:, None] * slope) ** 2).sum(axis=1), slope_squares)


class ExcessIsotherm(NamedTuple):
    """An evaluated excess property at some compositions, and the pure liquids' ERAS sets at its T."""

    state: State
    values: Array
    uncertainties: Array
    liquids: Required
    papers: Sequence[Source]
    single_value: bool  # the evaluation rests on one measurement


def unfitted_eras(compounds: tuple[Compound, ...]) -> StoredSet:
    return StoredSet(
        id=0,
        source=EVALUATION,
        compounds=compounds,
        components=(0, 1),
        model=eras.MODEL.name,
        values={},
        T_min=ERAS_T,
        T_max=ERAS_T,
        refit=True,
        status_reason="It is fitted to few measurements.",
    )


def nearest_eras_sets(sets: Iterable[StoredSet], pair: tuple[Compound, ...], variant: str) -> list[StoredSet]:
    """The pair's own printed sets, or those of the same amine with the nearest alcohol."""
    related = [
        stored
        for stored in sets
        if (stored.model, stored.variant) == (eras.MODEL.name, variant)
        if not stored.refit and stored.status != "rejected"
        if stored.compounds[1:] == pair[1:]
        or (stored.compounds[0] == pair[0] and variant != eras.CROSS_ASSOCIATION)
    ]

    def distance(stored: StoredSet) -> tuple[bool, int]:
        carbons = (stored.compounds[0].carbon_number or 0) - (pair[0].carbon_number or 0)
        return stored.compounds != pair, abs(carbons)

    nearest = min(related, key=distance, default=None)
    return [stored for stored in related if nearest and stored.compounds == nearest.compounds]


def fit_eras(
    pair: tuple[Compound, ...],
    variant: str,
    isotherms: Mapping[str, ExcessIsotherm],
    printed: Parameters,
    printed_for: Sequence[Compound],
) -> StoredSet:
    """The cross parameters that these properties determine. The others keep their `printed` values."""
    model = eras.MODEL
    measured = {prop: (isotherm.state, isotherm.values) for prop, isotherm in isotherms.items()}
    given = {name: float(value) for name, value in printed.items() if name != "Q_AB"}
    start = model.fitting.start(System(pair, variant, {}), measured, given)
    guesses, held = dict(start.guesses), dict(start.held)
    if "K_AB" in guesses and isotherms["excess_molar_enthalpy"].single_value:
        held["K_AB"] = guesses.pop("K_AB")  # one value determines one parameter

    def twice(columns: Iterable[Any]) -> Array:
        """The fitter asks for more points than parameters, which a single value would not give it."""
        return np.tile(np.concatenate(list(columns)), 2)

    def calculated(trial: Parameters, prop: str, isotherm: ExcessIsotherm) -> Values:
        values = model.move({**held, **trial}, ERAS_T, isotherm.state.T[0])
        return sum(
            model.parts(values, System(pair, variant, isotherm.liquids), prop, isotherm.state).values()
        )

    data = PropertyValues(
        lambda trial: twice(calculated(trial, *entry) for entry in isotherms.items()),
        twice(isotherm.values for isotherm in isotherms.values()),
        Errors.independent(twice(isotherm.uncertainties for isotherm in isotherms.values())),
    )
    values = held | fit_equation(data, guesses, iterative=True).parameters
    note = f"{listing(guesses)} fitted to the evaluated {' and '.join(isotherms).replace('_', ' ')}."
    if borrowed := [name for name in held if held[name]]:
        note += f" {listing(borrowed)} as printed for {' + '.join(map(str, printed_for))}."
    return replace(
        unfitted_eras(pair),
        variant=variant,
        values={
            name: Figure(values[name], unit) for name, unit in model.parameters[2].items() if name in values
        },
        fitted_to=tuple(dict.fromkeys(paper for isotherm in isotherms.values() for paper in isotherm.papers)),
        conventions={"fitted": " ".join(guesses), "properties": " ".join(isotherms)},
        note=note,
    )
