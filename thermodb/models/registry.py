"""Every model by its name."""

from importlib import import_module
from typing import TypeVar

from thermodb.models.activity.liquid import ActivityModel
from thermodb.models.model import Model

Kind = TypeVar("Kind", bound=Model)

# Each of these files has a `MODEL`. Among models of one kind, the earlier is preferred.
_FILES = (
    "excess.redlich_kister",
    "excess.cibulka",
    "pure.tait",
    "pure.pressure_polynomial",
    "pure.owen_brinkley",
    "pure.permittivity_density",
    "pure.reciprocal_permittivity_density",
    "theory.kirkwood_frohlich",
    "theory.eras",
    "theory.pfp",
    "theory.mlir",
    "predictive.mlir_groups",
    "pure.dippr100",
    "pure.dippr101",
    "pure.dippr106",
    "pure.wagner",
    "pure.antoine",
    "pure.vogel",
    "pure.constant",
    "excess.skewed_redlich_kister",
    "excess.solution",
    "excess.cibulka_series",
    "activity.nrtl",
    "activity.uniquac",
    "activity.wilson",
)

FORMS: dict[str, Model] = {
    model.name: model for model in (import_module(f"thermodb.models.{file}").MODEL for file in _FILES)
}


def model_of(name: str, kind: type[Kind] | tuple[type[Kind], ...]) -> Kind:
    """For a caller that knows which kind the model is."""
    model = FORMS[name]
    if not isinstance(model, kind):
        raise TypeError(f"{name} is not of the kind {kind}")
    return model


def models_of(kind: type[Kind] | tuple[type[Kind], ...]) -> dict[str, Kind]:
    """The models of one kind or ability, by name."""
    return {name: model for name, model in FORMS.items() if isinstance(model, kind)}


ACTIVITY_MODELS = models_of(ActivityModel)
