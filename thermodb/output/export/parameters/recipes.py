"""A set's recipe, from its model, with the sets that it requires."""

from dataclasses import replace

from thermodb.engine.engine import Engine
from thermodb.engine.required import required_sets
from thermodb.engine.sets import T_range
from thermodb.evaluation.correlation import Correlation
from thermodb.models.kinds import PairTheory
from thermodb.models.model import Recipe
from thermodb.models.registry import FORMS
from thermodb.query.evaluated_sets import EvaluatedSet
from thermodb.query.parameters import in_order
from thermodb.store.stored import ACTIVITY, StoredSet


def recipe_for(engine: Engine, stored: StoredSet) -> tuple[Recipe, dict[str, StoredSet]]:
    """The steps, and the sets that they name by role. Raises IncompleteError if something is missing."""
    model, compounds = FORMS[stored.model], stored.compounds
    if isinstance(model, PairTheory) and len(model.roles) == len(compounds):
        # The roles stay with the compounds, in whichever order those are asked for.
        by_name = {compound.name: compound for compound in compounds}
        compounds = tuple(by_name[stored.conventions[f"component_{role}"]] for role in model.roles)
    requires = {}
    for role, sets in required_sets(engine, model, compounds, stored).items():
        required = sets.as_set(T_range(stored)[0])
        requires[role] = in_order(
            engine, required, model.requires(compounds)[role].compounds or required.compounds
        )
    return model.recipe(stored, {role: part.si for role, part in requires.items()}), requires


def evaluated_recipe(engine: Engine, evaluated: EvaluatedSet) -> tuple[Recipe, dict[str, StoredSet]]:
    """The very steps that `calculate` runs, from the pure liquids up."""
    stored, size = evaluated.stored, len(evaluated.stored.compounds)
    if stored.property == ACTIVITY or not stored.region:
        return recipe_for(engine, stored)
    correlation = Correlation(stored, evaluated.parts)
    inputs = {"T": "K", "p": "Pa", **{f"x{n}": "1" for n in range(1, size + 1) if size > 1}}
    requires = {
        role: replace(part, fitted_to=tuple(engine.evaluations.papers(part)))
        for role, part in correlation.requires()
    }
    return Recipe(inputs, [*correlation.steps, f"{stored.property} = Y"]), requires
