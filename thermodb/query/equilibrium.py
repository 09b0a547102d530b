"""Bubble points, dew points and flashes, as callers ask for them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.arrays import Array
from thermodb.core.errors import InputError
from thermodb.core.notes import Note, sentences, warnings_among
from thermodb.core.quantities import kelvin, pascal
from thermodb.core.text import choose
from thermodb.core.units import parse_unit
from thermodb.engine.engine import Engine
from thermodb.engine.equilibrium.answers import equilibrium_of
from thermodb.engine.equilibrium.phases import Equilibria
from thermodb.engine.surface import Provenance
from thermodb.models.model import Tier
from thermodb.models.registry import ACTIVITY_MODELS
from thermodb.query.arguments import MOST_FROM_PAIRS, Mixture, read_mixture
from thermodb.query.calculate import flat_state, to_mole_fractions
from thermodb.query.result import with_uncertainty

_UNITS = {"T": "K", "p": "kPa"}


def _plain(array: Array) -> Any:
    return np.where(np.isnan(array), None, array).tolist()  # type: ignore[call-overload]


def evidence_of(provenance: Provenance) -> str:
    return "predicted" if provenance.tier == Tier.PREDICTION else "measured"


@dataclass(frozen=True, eq=False, repr=False)
class Equilibrium:
    """Phases in equilibrium, with all that is needed to trust and cite them.

    Mole fractions are arrays whose first axis runs over `components`. Those of an absent phase are NaN.

    >>> e = db.equilibrium({"ethanol": 0.3, "water": None}, p="1 atm")
    >>> e.components, e.extrapolated, e.suspect
    (('ethanol', 'water'), False, False)
    """

    components: tuple[str, ...]
    model: str
    vapor: str  # "ideal" or "virial"
    evidence: str  # "measured", or "predicted" where no measurement of its kind is behind it
    sources: tuple[str, ...]  # keys
    citations: tuple[str, ...]  # one for each source
    _notes: tuple[Note, ...]
    extrapolated: bool
    suspect: bool
    _states: Equilibria
    _errors: Equilibria

    @staticmethod
    def _shown(states: Equilibria, name: str) -> Any:
        array = getattr(states, name)
        value = array if array.ndim else float(array)
        unit = parse_unit(_UNITS[name]) if name in _UNITS else None
        return unit.quantity(value / unit.factor) if unit else value

    @cached_property
    def T(self) -> Any:
        """The temperature, a pint quantity in K with the shape of the inputs.

        >>> round(e.T.m_as("degC"))
        82
        """
        return self._shown(self._states, "T")

    @cached_property
    def p(self) -> Any:
        """The pressure, a pint quantity in kPa.

        >>> round(e.p.m, 3)
        101.325
        """
        return self._shown(self._states, "p")

    @property
    def x(self) -> Array:
        """The mole fractions of the liquid; where there are two `liquids`, of both together.

        >>> e.x.tolist()
        [0.3, 0.7]
        """
        return self._states.x

    @property
    def y(self) -> Array:
        """The mole fractions of the vapour.

        >>> e.y.round(1).tolist()
        [0.6, 0.4]
        """
        return self._states.y

    @property
    def vapor_fraction(self) -> Any:
        """The share of the moles that is vapour: 0 at a bubble point and 1 at a dew point.

        >>> e.vapor_fraction
        0.0
        """
        return self._shown(self._states, "vapor_fraction")

    @property
    def liquids(self) -> Array | None:
        """The mole fractions of two liquids, the leaner in the first component first. None if none splits.

        >>> e.liquids is None
        True
        """
        return self._states.liquids if self._states.split.any() else None

    @cached_property
    def uncertainty(self) -> dict[str, Any]:
        """The standard uncertainties of "T", "p", "vapor_fraction", "x", "y" and "liquids", in their units.

        >>> bool(0 < e.uncertainty["T"].m_as("K") < 2)
        True
        """
        return {name: self._shown(self._errors, name) for name in vars(self._errors)}

    @property
    def notes(self) -> tuple[str, ...]:
        """How the result was made and what was assumed, as sentences. They include the `warnings`.

        >>> e.notes[0].split(",")[0]
        'Evaluated: nrtl for ethanol + water'
        """
        return sentences(self._notes)

    @property
    def warnings(self) -> tuple[str, ...]:
        """The notes that must not be missed, the gravest first.

        >>> e.warnings
        ()
        """
        return sentences(warnings_among(self._notes))

    def to_dict(self) -> dict[str, Any]:
        """Plain numbers, lists and strings, fit for JSON. T is in K and p in MPa.

        >>> e.to_dict()["p_MPa"]
        0.101325
        """

        def numbers(states: Equilibria) -> dict[str, Any]:
            return {
                "T_K": _plain(states.T),
                "p_MPa": _plain(states.p / 1e6),
                **{name: _plain(getattr(states, name)) for name in ("vapor_fraction", "x", "y")},
                "liquids": None if self.liquids is None else _plain(states.liquids),
            }

        words = {name: getattr(self, name) for name in self.__dataclass_fields__ if name[0] != "_"}
        words |= {"notes": self.notes, "warnings": self.warnings}
        listed = {name: list(value) if isinstance(value, tuple) else value for name, value in words.items()}
        return {"components": None, **numbers(self._states), "uncertainty": numbers(self._errors), **listed}

    def __repr__(self) -> str:
        states, errors = self._states, self._errors
        if states.T.ndim:
            numbers = f"{states.T.size:,} states"
        else:
            numbers = f"T = {with_uncertainty(float(states.T), float(errors.T))} K, "
            numbers += f"p = {with_uncertainty(float(states.p) / 1e3, float(errors.p) / 1e3)} kPa"
            for name, shares in (("x", states.x), ("y", states.y)):
                if not np.isnan(shares).any():
                    numbers += f", {name} = [{', '.join(f'{share:.4g}' for share in shares)}]"
        flags = [flag for flag in ("extrapolated", "suspect") if getattr(self, flag)]
        behind = "; ".join([self.model, ", ".join(self.sources), *flags])
        return f"{' + '.join(self.components)}: {numbers} ({behind})"

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.__dataclass_fields__}


def activity_model_named(model: str | None) -> str | None:
    return None if model is None else choose("activity model", model, ACTIVITY_MODELS)


def _as_asked(states: Equilibria, present: list[int], size: int, shape: tuple[int, ...]) -> Equilibria:
    """With zeros for the components that were left out, and in the shape of the inputs."""

    def padded(fractions: Array) -> Array:
        whole = np.repeat(fractions[..., :1, :] * 0.0, size, axis=-2)  # an absent phase stays NaN
        whole[..., present, :] = fractions
        return whole

    states = replace(states, x=padded(states.x), y=padded(states.y), liquids=padded(states.liquids))
    return Equilibria(*(array.reshape((*array.shape[:-1], *shape)) for array in states.arrays()))


def equilibrium(
    engine: Engine,
    mixture: Mixture,
    *,
    T: Any = None,
    p: Any = None,
    given: str | None = None,
    basis: str = "mole",
    model: str | None = None,
    extrapolate: bool = False,
) -> Equilibrium:
    compounds, fractions = read_mixture(engine.catalog, mixture, MOST_FROM_PAIRS)
    if T is None and p is None:
        raise InputError("Give T or p for a bubble or dew point, or both for a flash.")
    if given is not None and T is not None and p is not None:
        raise InputError("With both T and p the mixture is the feed of a flash, so leave out `given`.")
    dew = given is not None and choose("phase", given, ("liquid", "vapor", "vapour")) != "liquid"
    unset = np.array(np.nan)
    state, shape = flat_state(unset if T is None else kelvin(T), unset if p is None else pascal(p), fractions)
    state = to_mole_fractions(engine, compounds, state, choose("basis", basis, ("mole", "mass")), False)[0]
    answer = equilibrium_of(
        engine,
        compounds,
        np.array(state.x),
        T=None if T is None else state.T,
        p=None if p is None else state.p,
        dew=dew,
        model=activity_model_named(model),
        extrapolate=extrapolate,
    )
    provenance = answer.provenance
    return Equilibrium(
        tuple(compound.name for compound in compounds),
        ", ".join(provenance.models),
        answer.system.vapor_of(answer.states),
        evidence_of(provenance),
        tuple(source.key for source in provenance.sources),
        tuple(source.citation for source in provenance.sources),
        tuple(provenance.notes),
        bool(answer.extrapolated),
        provenance.suspect,
        _as_asked(answer.states, answer.present, len(compounds), shape),
        _as_asked(answer.errors, answer.present, len(compounds), shape),
    )
