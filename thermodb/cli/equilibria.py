"""Commands for phase equilibria."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Annotated, Any

import typer

from thermodb.cli import options
from thermodb.cli.options import Style, database, system, window
from thermodb.cli.output import (
    flags_of,
    print_basis,
    print_csv,
    print_json,
    print_table,
    records,
    show,
    tell,
    tell_warnings,
)
from thermodb.core.notes import NoteWarning, outline, sentences

if TYPE_CHECKING:
    from pandas import DataFrame

    from thermodb.query.equilibrium import Equilibrium

Temperatures = Annotated[
    list[str] | None,
    typer.Option("-T", "--temperature", metavar="T", help="Such as 80C, or 320:360:5. Repeatable."),
]
Pressures = Annotated[
    list[str] | None,
    typer.Option("-p", "--pressure", metavar="P", help="Such as 1atm, or 20:100kPa:5. Repeatable."),
]


def _for_people(rows: Sequence[Mapping[str, Any]], columns: Sequence[str]) -> list[dict[str, Any]]:
    """Each value beside its uncertainty, which has the column `u_` and the value's name."""
    from thermodb.query.result import with_uncertainty

    def cell(row: Mapping[str, Any], name: str) -> Any:
        value = row[name]
        if not isinstance(value, float):
            return value
        return with_uncertainty(value, u) if (u := row.get(f"u_{name}")) else float(f"{value:.6g}")

    return [{name: cell(row, name) for name in columns} for row in rows]


def _per_state(result: "Equilibrium") -> list[dict[str, Any]]:
    import numpy as np

    plain = result.to_dict()
    columns: dict[str, list[Any]] = {}
    for prefix, numbers in (("", plain), ("u_", plain["uncertainty"])):
        own = {name: numbers[name] for name in ("T_K", "p_MPa", "vapor_fraction")}
        phases = {"x": numbers["x"], "y": numbers["y"]}
        phases |= dict(zip(("first_x", "second_x"), numbers["liquids"] or (), strict=False))
        own |= {f"{name}_{n}": share for name, all_ in phases.items() for n, share in enumerate(all_, 1)}
        columns |= {prefix + name: np.ravel(values).tolist() for name, values in own.items()}
    return [dict(zip(columns, row, strict=True)) for row in zip(*columns.values(), strict=True)]


def equilibrium(
    context: typer.Context,
    mixture: options.Mixture,
    T: Temperatures = None,
    p: Pressures = None,
    given: Annotated[
        str | None,
        typer.Option(metavar="liquid|vapor", help="The phase that is given: vapor for a dew point."),
    ] = None,
    basis: Annotated[str, typer.Option(metavar="mole|mass", help="What the given fractions are.")] = "mole",
    model: options.Model = None,
    extrapolate: options.Extrapolate = False,
    predict: options.Predict = True,
    format: options.Format = Style.TABLE,
    verbose: options.Verbose = False,
) -> None:
    """Find a bubble or dew point at -T or -p, or with both a flash."""
    from thermodb.cli.states import states

    fractions, temperatures, pressures = states(mixture, T or (), p or ())
    result = database(context).equilibrium(
        fractions,
        T=temperatures,
        p=pressures,
        given=given,
        basis=basis,
        model=model,
        extrapolate=extrapolate,
        predict=predict,
    )
    words, rows = result.to_dict(), _per_state(result)
    if format == Style.JSON:
        print_json(words)
    elif format == Style.CSV:
        shared = {name: words[name] for name in ("model", "vapor", "evidence", "extrapolated", "suspect")}
        shared |= {"sources": ", ".join(result.sources), "notes": " ".join(result.notes)}
        print_csv([*rows[0], *shared], [row | shared for row in rows])
        tell_warnings(result.warnings)
    else:
        kind = "flash" if T and p else "dew point" if rows[0]["vapor_fraction"] else "bubble point"
        print(f"{kind} of {_numbered(result.components)}{flags_of(words)}")
        unseen = ("u_", *(["vapor_fraction"] if kind != "flash" else []))
        last = "_2" if len(result.components) == 2 else "none"
        columns = [name for name in rows[0] if not name.startswith(unseen) and not name.endswith(last)]
        print_table(columns, _for_people(rows, columns), hoist=False)
        citations = dict(zip(result.sources, result.citations, strict=True))
        print_basis(words, sentences(outline(result._notes)), citations, verbose=verbose)


def _numbered(names: Sequence[str]) -> str:
    return " + ".join(f"{name} ({n})" for n, name in enumerate(names, 1))


def _show_table(
    make: Callable[[], "DataFrame"], style: Style, names: Sequence[str], what: str, verbose: bool
) -> None:
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", NoteWarning)  # the frame has the warnings too
        frame = make()
    if style != Style.TABLE:
        show(frame, style)
        tell_warnings(frame.attrs["warnings"])
        for note in frame.attrs["notes"] if frame.empty else ():
            if note not in frame.attrs["warnings"]:
                tell(note)
        return
    print(f"{'no ' if frame.empty else ''}{what} of {_numbered(names)}{flags_of(frame.attrs)}")
    numbers = list(frame.columns[: list(frame.columns).index("model")])
    last = "_2" if len(names) == 2 else "none"
    columns = [name for name in numbers if not name.startswith("u_") and not name.endswith(last)]
    print_table(columns, _for_people(records(frame), columns), hoist=False)
    print_basis(frame.attrs, frame.attrs["notes"], frame.attrs["citations"], verbose=verbose)


def azeotropes(
    context: typer.Context,
    components: options.Components,
    T: Temperatures = None,
    p: Pressures = None,
    model: options.Model = None,
    extrapolate: options.Extrapolate = False,
    predict: options.Predict = True,
    format: options.Format = Style.TABLE,
    verbose: options.Verbose = False,
) -> None:
    """Find the azeotropes of two or three compounds at -T or -p."""
    from thermodb.cli.states import states

    names, (_, temperatures, pressures), db = (
        system(components) or [],
        states((), T or (), p or ()),
        database(context),
    )
    _show_table(
        lambda: db.azeotropes(
            names, T=temperatures, p=pressures, model=model, extrapolate=extrapolate, predict=predict
        ),
        format,
        names,
        "azeotropes",
        verbose,
    )


def liquid_split(
    context: typer.Context,
    components: options.Components,
    T: Annotated[
        list[str], typer.Option("-T", "--temperature", metavar="T", help="Such as 25C, or 290:330:5.")
    ],
    model: options.Model = None,
    extrapolate: options.Extrapolate = False,
    predict: options.Predict = True,
    format: options.Format = Style.TABLE,
    verbose: options.Verbose = False,
) -> None:
    """Find the two liquids, x and y, that a binary splits into."""
    from thermodb.cli.states import states

    names, temperatures, db = system(components) or [], states((), T, ())[1], database(context)
    _show_table(
        lambda: db.liquid_split(names, T=temperatures, model=model, extrapolate=extrapolate, predict=predict),
        format,
        names,
        "liquid split",
        verbose,
    )


def tie_lines(
    context: typer.Context,
    components: options.Components,
    kind: Annotated[str, typer.Option(metavar="vle|lle", help="With a vapour, or of two liquids.")] = "vle",
    T: options.Temperatures = None,
    p: options.Pressures = None,
    source: options.Sources = None,
    format: options.Format = Style.TABLE,
) -> None:
    """List measured tie lines: T, p and the compositions of both phases."""
    names = system(components) or []
    show(database(context).tie_lines(names, kind=kind, T=window(T), p=window(p), source=source), format)
