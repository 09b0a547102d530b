"""A property along a family of compounds."""

from typing import Any

import numpy as np
import pandas as pd

from thermodb.core.errors import InputError, NoDataError, OutOfRangeError
from thermodb.core.records import Compound
from thermodb.core.text import listing, name_key, suggestions
from thermodb.core.thresholds import X_TOLERANCE
from thermodb.engine.engine import Engine
from thermodb.query.arguments import Mixture, read_mixture
from thermodb.query.calculate import calculate
from thermodb.query.points import select, to_frame

_COLUMNS = ["compound", "carbon_number", "value", "uncertainty", "unit", "model", "sources", "notes"]


def _members(engine: Engine, names: list[Any]) -> tuple[Any, list[Compound]]:
    """Which of the names is a family, and its members by chain length."""
    families: dict[str, list[Compound]] = {}
    for compound in engine.catalog.compounds:
        if compound.family:
            families.setdefault(name_key(compound.family), []).append(compound)
    keys = {name: key for name in names for key in families if name_key(str(name)) in (key, f"{key}s")}
    if len(keys) != 1:
        names_of_families = [str(members[0].family) for members in families.values()]
        hint = "".join(suggestions(str(name), names_of_families) for name in names if name not in keys)
        raise InputError(f"Exactly one component must be a family: {listing(names_of_families, 40)}.{hint}")
    name, key = keys.popitem()
    return name, sorted(families[key], key=lambda compound: (compound.carbon_number or 0, compound.id))


def _stored_value(
    engine: Engine, property: str, mixture: Mixture, options: dict[str, Any]
) -> dict[str, Any] | None:
    """A value that a paper gives at exactly this state, for a system with too few points to calculate."""
    compounds, fractions = read_mixture(engine.catalog, mixture)
    selection = select(
        engine.catalog, property, compounds, T=options["T"], p=options["p"], source=options["source"]
    )
    for series in engine.evaluations.datasets(selection):
        shares = [series.x[:, 0]] if options["basis"] == "mole" else []
        for condition in series.conditions:
            if condition.name == f"{options['basis']}_fraction":
                shares.append(
                    condition.values if condition.compound == compounds[0] else 1 - condition.values
                )
        here = series.sound & (np.abs(shares[0] - fractions[0]) <= X_TOLERANCE) if shares else np.array(False)
        first_edition = options["source"] or series.source.edition_of is None
        if here.any() and first_edition and series.liquid and len(compounds) < 3 and not series.subject:
            point = to_frame([series.take(here)], options["unit"]).iloc[0]
            cited = ", ".join(source.key for source in (series.source, series.quoted_from) if source)
            return {
                **point[["value", "uncertainty", "unit"]],
                "sources": cited,
                "notes": f"As {series.origin} in {series.table}.",
            }
    return None


def trend(engine: Engine, property: str, mixture: Mixture, **options: Any) -> pd.DataFrame:
    given = dict(mixture.items()) if hasattr(mixture, "items") else {mixture: None}
    family, members = _members(engine, list(given))
    others = [engine.catalog.compound(name) for name in given if name != family]
    rows, missing, warnings, suspect = [], {}, {}, []
    for member in (member for member in members if member not in others):
        system = {member if name == family else name: share for name, share in given.items()}
        own: dict[str, Any] = options | {"component": member} if options["component"] == family else options
        row: dict[str, Any] | None
        try:
            result = calculate(engine, property, system, **own).to_dict()
        except (NoDataError, OutOfRangeError) as error:
            row = None if options["model"] else _stored_value(engine, property, system, options)
            missing[member.name] = str(error)
        else:
            if isinstance(result["value"], list):
                raise InputError("A trend is taken at one state: give single values, not arrays.")
            row = result | {"sources": ", ".join(result["sources"]), "notes": " ".join(result["notes"])}
            if result["warnings"]:
                warnings[member.name] = result["warnings"]
            if result["suspect"]:
                suspect.append(member.name)
        if row:
            missing.pop(member.name, None)
            rows.append(row | {"compound": member.name, "carbon_number": member.carbon_number})
    if not rows:
        raise NoDataError(
            f"No {family} has this property at this state. {next(iter(missing.values()), '')}".strip()
        )
    frame = pd.DataFrame(rows, columns=_COLUMNS).astype({"uncertainty": float})
    frame.attrs.update(missing=missing, warnings=warnings, suspect=suspect)
    return frame
