"""The public interface, one promise a line. Run this module to add new promises to interface.txt."""

import inspect
from pathlib import Path

import typer

import thermodb
from thermodb.cli import make_app
from thermodb.core.properties import PROPERTIES
from thermodb.engine.precedence import MODELS
from thermodb.web import create_app

PINNED = Path(__file__).with_name("interface.txt")


def _arguments(name, function):
    yield f"{name}()"
    parameters = [one for one in inspect.signature(function).parameters.values() if one.name != "self"]
    for position, one in enumerate(parameters):
        place = "keyword" if one.kind == one.KEYWORD_ONLY else f"position {position}"
        default = "required" if one.default is one.empty else f"default {one.default!r}"
        yield f"{name}({one.name}): {place}, {default}"


def _python():
    for name in thermodb.__all__:
        thing = getattr(thermodb, name)
        if not isinstance(thing, type):
            yield from _arguments(name, thing)
        elif issubclass(thing, Exception):
            yield from (f"{name} is a {base.__name__}" for base in thing.__mro__[1:-2])
        else:
            fields = getattr(thing, "__dataclass_fields__", ())
            ours = [base for base in thing.__mro__[::-1] if base.__module__.startswith("thermodb")]
            members = {key: value for base in ours for key, value in vars(base).items()}
            for member in (one for one in [*fields, *members] if not one.startswith("_")):
                if inspect.isfunction(found := members.get(member)):
                    yield from _arguments(f"{name}.{member}", found)
                else:
                    yield f"{name}.{member}"


def _results(db):
    fit = db.fit("tait", "density", "benzene", T=298.15)
    comparison = db.compare("density", "hexylamine")
    yield from (f"Fit.{name}" for name in vars(fit) if not name.startswith("_"))
    shapes = {
        **{name: getattr(db, name)() for name in ("compounds", "sources", "systems", "samples", "errata")},
        "points": db.points(),
        "audit": db.audit("funke1989"),
        "compare": comparison,
        "trend": db.trend("density", "1-alkanol", T=298.15),
        "Comparison.summary": comparison.summary,
        "Fit.residuals": fit.residuals,
        "Fit.published": fit.published,
        "Fit.to_dict": fit.to_dict(),
        "ParameterSet.to_dict": fit.sets[0].to_dict(),
        "Result.to_dict": db.calculate("density", "benzene", T=300).to_dict(),
    }
    for name, shape in shapes.items():
        yield from (f"{name} gives {key}" for key in shape)
    yield from (f"property {known.name} in {known.unit}" for known in PROPERTIES.values())
    yield from (f"model {name}" for name in MODELS)


def commands(command=None, name="thermodb"):
    """Each command of the program, by its full name."""
    command = command or typer.main.get_command(make_app())
    yield name, command
    for word, inner in getattr(command, "commands", {}).items():
        yield from commands(inner, f"{name} {word}")


def _command_line():
    for name, command in commands():
        yield name
        arguments = [one for one in command.params if one.param_type_name == "argument"]
        for position, one in enumerate(arguments):
            yield f"{name} argument {position}: {one.name}" + ", required" * one.required
        for one in (one for one in command.params if one not in arguments):
            yield from (f"{name} {flag}" + ", required" * one.required for flag in one.opts)


def _routes(db):
    document = create_app(db).openapi()
    for path, methods in document["paths"].items():
        for method, operation in methods.items():
            route = f"{method.upper()} {path}"
            yield route
            for one in operation.get("parameters", ()):
                yield f"{route} {one['name']}" + ", required" * one.get("required", False)
    for name, shape in document["components"]["schemas"].items():
        yield from (f"JSON {name}.{field}" for field in shape.get("properties", ()))


def current(db):
    return {*_python(), *_results(db), *_command_line(), *_routes(db)}


def pinned():
    return set(PINNED.read_text(encoding="utf-8").splitlines())


if __name__ == "__main__":
    lines = sorted(current(thermodb.connect()) | pinned())
    PINNED.write_text("".join(f"{line}\n" for line in lines), encoding="utf-8")
