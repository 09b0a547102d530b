"""Figures of points and models. Matplotlib and pandas are imported only when one is drawn."""

import os
from typing import TYPE_CHECKING

from thermodb.core.errors import InputError
from thermodb.core.resources import require
from thermodb.core.text import choose, name_key
from thermodb.engine.engine import Engine
from thermodb.engine.request import SATURATION
from thermodb.output.plotting.output import FORMATS, format_of, render, save
from thermodb.output.plotting.topic import Subject, family_in

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["FORMATS", "KINDS", "Subject", "is_diagram", "plot", "render"]

DIAGRAMS = ("txy", "pxy", "xy")
KINDS = ("composition", "pressure", "temperature", "deviations", "trend", "ternary", *DIAGRAMS)
# What a phase diagram shows, so that each may stand as its property beside a kind of diagram.
_IN_DIAGRAMS = ("vapor_pressure", "boiling_temperature")


def plot(
    engine: Engine, subject: Subject, kind: str | None = None, path: str | os.PathLike[str] | None = None
) -> "Figure":
    """A figure of the subject, also saved to `path` if given. Without `kind`, the data choose it."""
    kind = None if kind is None else choose("kind of plot", kind, KINDS)
    if path is not None:
        format_of(path)  # refuse a bad path before the work is done
    require("matplotlib", "plot")
    figure = _draw(engine, subject, kind)
    if path is not None:
        save(figure, path)
    return figure


def is_diagram(property: object, kind: str | None) -> bool:
    """Bubble and dew points have no points of their own, so they are shown with the tie lines."""
    names = map(name_key, ("vle", "equilibrium", *DIAGRAMS, *SATURATION))
    return name_key(str(property)) in names or name_key(str(kind)) in DIAGRAMS


def _diagram_kind(property: object, kind: str | None) -> str | None:
    name = name_key(str(property))
    if not is_diagram(property, None) and name not in map(name_key, _IN_DIAGRAMS):
        raise InputError(f'A phase diagram does not show {property!r:.60}. Ask for the property "vle".')
    if kind not in (None, *DIAGRAMS) or (name in DIAGRAMS and kind not in (None, name)):
        raise InputError(f"A plot of {name} cannot be of the kind {kind}. Diagrams are txy, pxy and xy.")
    free = {name_key(prop): "txy" if unknown == "T" else "pxy" for prop, (unknown, _) in SATURATION.items()}
    return name if name in DIAGRAMS else kind or free.get(name)


def _draw(engine: Engine, subject: Subject, kind: str | None) -> "Figure":
    if is_diagram(subject.property, kind):
        from thermodb.output.plotting import diagram

        return diagram.draw(engine, subject, _diagram_kind(subject.property, kind))
    from thermodb.output.plotting import deviations, profile, ternary, trend
    from thermodb.output.plotting.layout import best_kind
    from thermodb.output.plotting.points import read_points
    from thermodb.output.plotting.topic import Topic

    if kind == "trend" or (kind is None and family_in(engine.catalog, subject.components)):
        return trend.draw(engine, subject)
    points = read_points(Topic.of(engine, subject, kind), with_consensus=kind == "deviations")
    if kind == "deviations":
        return deviations.draw(points)
    kind = kind or best_kind(points)
    return ternary.draw(points) if kind == "ternary" else profile.draw(points, kind)
