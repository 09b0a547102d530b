"""Commands that calculate, fit and check."""

from typing import TYPE_CHECKING, Annotated, Any

import typer

from thermodb.cli import options
from thermodb.cli.looking_up import flat_set, print_sets_csv
from thermodb.cli.options import Style, database, pairs, system, window
from thermodb.cli.output import (
    LABEL_WIDTH,
    flags_of,
    paragraph,
    print_basis,
    print_blocks,
    print_csv,
    print_json,
    print_table,
    rounded,
    show,
    tell,
    tell_warnings,
)
from thermodb.core.notes import outline, sentences
from thermodb.core.text import name_key

if TYPE_CHECKING:
    from thermodb.query.result import Result


def calc(
    context: typer.Context,
    property: options.Property,
    mixture: options.Mixture,
    T: Annotated[
        list[str] | None,
        typer.Option("-T", "--temperature", metavar="T", help="Such as 40C, or 290:330:5. Repeatable."),
    ] = None,
    p: Annotated[
        list[str] | None,
        typer.Option("-p", "--pressure", metavar="P", help="Such as 250bar. Repeatable. By default, 1atm."),
    ] = None,
    basis: options.Basis = "mole",
    model: options.Model = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    component: options.Component = None,
    variant: options.Variant = None,
    extrapolate: options.Extrapolate = False,
    predict: options.Predict = True,
    format: options.Format = Style.TABLE,
    verbose: options.Verbose = False,
) -> None:
    """Calculate a property, with its uncertainty and citation."""
    from thermodb.cli.states import states

    if not T and not name_key(property).endswith("temperature"):
        context.fail("Missing option '-T' / '--temperature'.")
    fractions, temperatures, pressures = states(mixture, T or (), p or ["1 atm"])
    result = database(context).calculate(
        property,
        fractions,
        T=temperatures,
        p=pressures,
        basis=basis,
        model=model,
        source=source,
        unit=unit,
        extrapolate=extrapolate,
        predict=predict,
        component=component,
        variant=variant,
    )
    if format == Style.JSON:
        print_json(result.to_dict())
    elif format == Style.CSV:
        shared = {"unit": result.unit, "model": result.model, "sources": ", ".join(result.sources)}
        shared |= {"notes": " ".join(result.notes)}
        flags = {"extrapolated": result.extrapolated, "suspect": result.suspect, "evidence": result.evidence}
        rows = [row | shared | flags for row in _per_state(result)]
        print_csv(list(rows[0]), rows)
        tell_warnings(result.warnings)
    else:
        _print_result(result, verbose)


def _per_state(result: "Result") -> list[dict[str, Any]]:
    plain = result.to_dict()
    columns = {name: plain[name] for name in ("T_K", "p_MPa")}
    columns |= {f"x_{n}": x for n, x in enumerate(plain["x"], start=1)}
    columns |= {name: plain[name] for name in ("value", "uncertainty")} | plain["parts"]
    if not isinstance(plain["value"], list):
        return [columns]
    return [
        {name: column and column[n] for name, column in columns.items()} for n in range(len(plain["value"]))
    ]


def _not_of_state(property: str) -> tuple[str, ...]:
    """The columns that the value does not depend on, or that are the value itself."""
    from thermodb.core.properties import PROPERTIES

    prop = PROPERTIES[property]
    if prop.kind == "constant":
        return ("T_K", "p_MPa")
    if prop.kind == "equilibrium" and prop.unit == "K":
        return ("T_K",)
    return ("p_MPa",) if prop.kind == "equilibrium" and property.endswith("pressure") else ()


def _print_result(result: "Result", verbose: bool) -> None:
    from thermodb.query.result import with_uncertainty

    rows, unit = _per_state(result), "" if result.unit == "1" else result.unit
    words = result.to_dict()
    flags = flags_of(words)
    unseen = [*_not_of_state(result.name), f"x_{len(result.components)}"]
    print(f"{result.name} of {' + '.join(result.components)}")
    if len(rows) == 1:
        (row,) = rows
        x = [f"x({name}) = {row[f'x_{n}']:.6g}" for n, name in enumerate(result.components[:-1], start=1)]
        paragraph(
            "value", f"{with_uncertainty(row['value'], row['uncertainty'] or 0.0)} {unit}{flags}", LABEL_WIDTH
        )
        state = [f"{row[name]:g} {name[2:]}" for name in ("T_K", "p_MPa") if name not in unseen]
        if state or x:
            paragraph("state", ", ".join([*state, *x]), LABEL_WIDTH)
        for name in words["parts"]:
            paragraph("part", f"{name}: {row[name]:.5g} {unit}", LABEL_WIDTH)
    else:
        brief = [
            row | {"uncertainty": row["uncertainty"] and float(f"{row['uncertainty']:.2g}")} for row in rows
        ]
        print_table([name for name in rows[0] if name not in unseen], brief, hoist=False)
        paragraph("unit", result.unit + flags, LABEL_WIDTH)
    citations = dict(zip(result.sources, result.citations, strict=True))
    print_basis(words, sentences(outline(result._notes)), citations, verbose=verbose)


def trend(
    context: typer.Context,
    property: options.Property,
    mixture: Annotated[
        list[str],
        typer.Argument(metavar="NAME[=FRACTION]", help="One name is a family, such as 1-alkanol."),
    ],
    T: Annotated[str, typer.Option("-T", "--temperature", metavar="T", help="Such as 25C.")],
    p: Annotated[str, typer.Option("-p", "--pressure", metavar="P", help="Such as 250bar.")] = "1 atm",
    basis: options.Basis = "mole",
    model: options.Model = None,
    source: options.Sources = None,
    unit: options.Unit = None,
    component: options.Component = None,
    predict: options.Predict = False,
    format: options.Format = Style.TABLE,
    verbose: options.Verbose = False,
) -> None:
    """Follow a property along a family of compounds."""
    frame = database(context).trend(
        property,
        pairs(mixture),
        T=T,
        p=p,
        basis=basis,
        model=model,
        source=source,
        unit=unit,
        component=component,
        predict=predict,
    )
    tell_warnings(f"{name}: {text}" for name, texts in frame.attrs["warnings"].items() for text in texts)
    if format == Style.TABLE and not verbose:
        # A printed value has no model, and only its note says where it is from.
        frame = frame.assign(notes=frame["notes"].where(frame["model"].isna()))
    show(rounded(frame) if format == Style.TABLE else frame, format)


def fit(
    context: typer.Context,
    model: Annotated[str, typer.Argument(metavar="MODEL", help="Such as redlich_kister.")],
    property: Annotated[str, typer.Argument(metavar="PROPERTY", help="For eras, several joined by commas.")],
    components: options.Components,
    T: options.Temperatures = None,
    p: options.Pressures = None,
    x: Annotated[list[float] | None, typer.Option("-x", metavar="X", help="Only this mole fraction.")] = None,
    source: options.Sources = None,
    terms: Annotated[int | None, typer.Option(metavar="N", help="By default, the F-test decides.")] = None,
    shared: Annotated[bool, typer.Option("--shared", help="One C or A for all isotherms.")] = False,
    hold: Annotated[
        list[str] | None, typer.Option(metavar="NAME=VALUE", help="Hold a parameter. Repeatable.")
    ] = None,
    variant: options.Variant = None,
    save: Annotated[bool, typer.Option("--save", help="Store the sets as refits.")] = False,
    residuals: Annotated[bool, typer.Option("--residuals", help="Show the residuals instead.")] = False,
    format: options.Format = Style.TABLE,
) -> None:
    """Fit a model to stored points."""
    fitted = database(context, writing=save).fit(
        model,
        property.split(","),
        system(components) or [],
        T=window(T),
        p=window(p),
        x=x,
        source=source,
        terms=terms,
        shared=shared,
        hold=pairs(hold or []),
        variant=variant,
        save=save,
    )
    if residuals:
        show(rounded(fitted.residuals) if format == Style.TABLE else fitted.residuals, format)
    elif format == Style.JSON:
        print_json(fitted.to_dict())
    elif format == Style.CSV:
        print_sets_csv(fitted.sets)
    else:
        rows = [flat_set(parameters) for parameters in fitted.sets]
        print_blocks(list(rows[0]), rows)
        if len(fitted.published):
            print("\nBeside the published values:")
            show(rounded(fitted.published), format)
    tell_warnings(fitted.warnings)
    for note in fitted.notes:
        if note not in fitted.warnings:
            tell(note)
    if save:
        tell("Saved.")


def audit(
    context: typer.Context,
    source: options.Sources = None,
    unexplained: Annotated[bool, typer.Option("--unexplained", help="Hide what errata explain.")] = False,
    format: options.Format = Style.TABLE,
) -> None:
    """Check the data. Exits with 3 on a finding that no erratum explains."""
    findings = database(context).audit(source)
    news = findings[~findings["explained"]]
    shown = news if unexplained else findings
    if len(shown) or format != Style.TABLE:
        brief = ("source", "table", "rows", "system", "check", "severity", "message", "erratum")
        show(shown, format, brief, blocks=True)
    tell(f"Findings: {len(findings):,}. Not explained by an erratum: {len(news):,}.")
    if len(news):
        raise typer.Exit(3)
