"""Parameter sets as JSON, each with all that is needed to evaluate it. `schema.json` describes the file."""

import json
from collections.abc import Iterable, Iterator
from dataclasses import asdict, replace
from typing import IO, Any

import numpy as np

from thermodb import __version__
from thermodb.core.records import Compound, Figure, Source, credit
from thermodb.core.region import Region
from thermodb.core.text import counted, listing
from thermodb.core.units import parse_unit, si_unit, tidy
from thermodb.engine.engine import Engine
from thermodb.engine.sets import T_range, required_sets
from thermodb.evaluation.correlation import Correlation
from thermodb.models.kinds import PairTheory
from thermodb.models.model import IncompleteError, Recipe
from thermodb.models.registry import FORMS
from thermodb.output.export.job import Job
from thermodb.query.evaluated_sets import EvaluatedSet
from thermodb.query.parameters import ParameterSet, in_order, public_set
from thermodb.store.stored import ACTIVITY, StoredSet

VERSION = 1  # raised only by a change that would mislead a reader of the version before

_NOTATION = (
    "A set's `steps` are evaluated in order, in coherent SI units. Each is `name = expression`, or "
    "`name(argument) = expression` for a function. Expressions have + - * / **, sqrt, exp, ln, log10, and "
    "root(f, low, high), the one zero of f between low and high. They use the `si` of the set's `values`, "
    "its `constants` and its `inputs`; `A.K` is the `si` of K in the set that it `requires` as A. "
    "x1, x2 and x3 are the mole fractions of its `components`, in that order."
)


def write(job: Job, file: IO[bytes]) -> int:
    allowed = {"suspect": job.wanted.include_suspect, "rejected": job.wanted.include_rejected}
    left_out: dict[str, list[str]] = {}
    incomplete: list[str] = []
    sets = []
    cited: dict[str, Source] = {}
    for stored, recipe, requires, lack in _with_recipes(job):
        rests_on_suspect = any(part.status == "suspect" for part in requires.values())
        if not allowed.get(stored.status, True):
            reason = f"with the status {stored.status} (include_{stored.status} writes them)"
            left_out.setdefault(reason, []).append(stored.label)
        elif not allowed["suspect"] and stored.status != "rejected" and rests_on_suspect:
            reason = "that rest on a suspect set (include_suspect writes them)"
            left_out.setdefault(reason, []).append(stored.label)
        else:
            sets.append(_described(stored) | {"evaluation": recipe and _evaluation(recipe, requires)})
            cited |= {paper.key: paper for paper in _papers([stored, *requires.values()])}
            incomplete += [f"{stored.label} ({lack})"] if lack else []
    for reason, labels in left_out.items():
        number = counted(len(labels), "parameter set")
        job.notices.append(f"Left out {number} {reason}: {listing(labels, 6)}.")
    if incomplete:
        number = counted(len(incomplete), "parameter set")
        job.notices.append(f"Wrote {number} with no evaluation: {listing(incomplete, 6)}.")
    if not sets:
        raise job.nothing("parameter sets")
    content = {
        "format": "thermodb-parameters",
        "version": VERSION,
        "generator": f"thermodb {__version__}",
        "notation": _NOTATION,
        "notices": job.notices,
        "credit": credit(cited.values()),
        "sets": sets,
        "papers": {key: _source(cited[key]) for key in sorted(cited)},
    }
    file.write(json.dumps(content, indent=1, ensure_ascii=False, allow_nan=False).encode() + b"\n")
    return len(sets)


def _with_recipes(job: Job) -> Iterator[tuple[StoredSet, Recipe | None, dict[str, StoredSet], str | None]]:
    """Each set with how to evaluate it and the sets that this requires, or else with what is lacking."""
    engine, evaluated = job.engine, job.wanted.evaluated
    for chosen in job.evaluated_sets() if evaluated else map(EvaluatedSet, job.parameter_sets()):
        try:
            recipe, requires = (
                evaluated_recipe(engine, chosen) if evaluated else recipe_for(engine, chosen.stored)
            )
        except IncompleteError as error:
            yield chosen.stored, None, {}, str(error)
        else:
            yield chosen.stored, recipe, requires, None


def _papers(sets: Iterable[StoredSet]) -> Iterator[Source]:
    for stored in sets:
        yield from stored.fitted_to if stored.region else (stored.source, *stored.fitted_to)


def _described(stored: StoredSet) -> dict[str, Any]:
    public = public_set(stored)
    log_base = public.conventions.get("log_base")
    return {
        "model": stored.model,
        "variant": stored.variant,
        "property": stored.property,
        "components": [_compound(compound) for compound in stored.compounds],
        "status": stored.status,
        "status_reason": stored.status_reason,
        "range": {"T_K": public.T_range, "p_MPa": public.p_range, "x": stored.x},
        "region": _region(stored.region, public) if stored.region and any(public.T_range) else None,
        "equation": public.equation,
        "log_base": log_base and int(log_base),
        "conventions": public.conventions,
        "values": {name: _figure(figure) for name, figure in stored.values.items()},
        "covariance": _covariance(stored),
        "reported": {name: _figure(figure) for name, figure in stored.reported.items()},
        "source": _source(stored.source),
        "quoted_from": stored.quoted_source and _source(stored.quoted_source),
        "table": stored.table,
        "refit": stored.refit,
        "evaluated": public.evaluated,
        "predicted": public.predicted,
        "sources": public.sources,
        "errata": public.errata,
        "note": stored.note,
    }


def _region(region: Region, public: ParameterSet) -> dict[str, Any]:
    with_p = public.p_range[1] is not None
    return {
        "measured_T_K": region.measured_T,
        "measured_p_MPa": [tidy(p / 1e6) for p in region.measured_p] if with_p else None,
        "x1": public.x_ranges if region.x else None,
        "cuts": [dict(zip(("T", "p", "x1", "x2", "at_most"), cut, strict=True)) for cut in region.cuts],
    }


def _compound(compound: Compound) -> dict[str, Any]:
    identifiers = {name: getattr(compound, name) for name in ("name", "formula", "cas", "inchikey")}
    return identifiers | {"molar_mass_g_per_mol": compound.molar_mass}


def _source(source: Source) -> dict[str, Any]:
    fields = ("key", "citation", "authors", "title", "journal", "year", "volume", "pages", "doi", "url")
    return {name: getattr(source, name) for name in fields}


def _figure(figure: Figure) -> dict[str, Any]:
    return asdict(figure) | {"si": tidy(figure.si), "si_unit": si_unit(figure.unit)}


def _covariance(stored: StoredSet) -> dict[str, Any] | None:
    if not stored.covariance:
        return None
    names, figures = list(stored.values), stored.values.values()
    matrix = np.diag([(figure.uncertainty or 0.0) ** 2 for figure in figures])
    for (first, second), value in stored.covariance.items():
        row, column = names.index(first), names.index(second)
        matrix[row, column] = matrix[column, row] = value
    factors = [parse_unit(figure.unit).factor for figure in figures]
    # A value that the fit held has an unknown variance, which is not zero.
    fitted = np.flatnonzero(np.diag(matrix))
    si = (matrix * np.outer(factors, factors))[np.ix_(fitted, fitted)]
    return {"names": [names[index] for index in fitted], "si": si.tolist()}


def _evaluation(recipe: Recipe, requires: dict[str, StoredSet]) -> dict[str, Any]:
    def quantities(units: dict[str, str]) -> dict[str, Any]:
        return {name: {"si_unit": si_unit(unit)} for name, unit in units.items()}

    return {
        "inputs": quantities(recipe.inputs),
        "constants": {
            name: {"si": figure.si, "si_unit": si_unit(figure.unit)}
            for name, figure in recipe.constants.items()
        },
        "requires": {role: _described(stored) for role, stored in requires.items()},
        "steps": recipe.steps,
        "results": quantities(recipe.results),
    }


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
