"""Tests the bundled database's results and uncertainties against other papers' measurements.

    python scripts/benchmarks/coverage.py DATABASE [MODEL]

DATABASE has NIST's ThermoML archive imported. With MODEL, that model is asked for by name.
"""

import sys
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np
import pandas as pd
import pint

import thermodb
from thermodb.checks.thresholds import D_LINE_NM, STATIC_MHZ
from thermodb.core.arrays import Array
from thermodb.core.properties import PROPERTIES
from thermodb.core.quantities import half_digit
from thermodb.core.resources import SEEDS
from thermodb.readers.seeds import Folder, read_compounds

COMPONENTS, FRACTIONS = ([f"{name}_{n}" for n in (1, 2, 3)] for name in ("component", "x"))
SERIES = ["source", "property", *COMPONENTS]
# derivative: (property, variable, minimum number of points, minimum span of the variable)
SLOPES = {
    "thermal_expansion": ("density", "T_K", 4, 15.0),
    "isothermal_compressibility": ("density", "p_MPa", 5, 20.0),
    "refractive_index_temperature_derivative": ("refractive_index", "T_K", 3, 10.0),
    "permittivity_temperature_derivative": ("relative_permittivity", "T_K", 3, 10.0),
}
FITTED_TO = ("j.jct.2008.01.006", "je800786k")  # Kalantar's parameters come from these
PASCAL = pint.Unit("Pa")
TAIT_B = 80.0  # MPa; in ln(p + B), an isotherm is nearly straight


def measurements(archive: thermodb.Database, bundled: thermodb.Database) -> pd.DataFrame:
    """Liquid points of the bundled compounds, from papers that the bundled data neither hold nor quote."""
    listed = archive.systems()[COMPONENTS]
    seeded = {compound.name for compound in read_compounds(Folder(SEEDS))}
    ours = (listed.isin(seeded) | listed.isna()).all(axis=1)
    systems = listed[ours].itertuples(index=False)
    points = pd.concat([archive.points(components=[n for n in names if pd.notna(n)]) for names in systems])
    extra = ["other_phases", "reference_state", "frequency_MHz", "wavelength_nm"]
    points = points.reindex(columns=points.columns.union(extra))
    bundled_sources = bundled.sources()
    points = points[
        points["property"].isin([name for name, prop in PROPERTIES.items() if not prop.partial])
        & ~points["source"].isin(bundled_sources["key"])
        & ~points["doi"].str.lower().isin(bundled_sources["doi"].dropna().str.lower())
        & ~points["source"].isin(FITTED_TO)
        & (points["phase"] == "liquid")
        & points[["other_phases", "reference_state"]].isna().all(axis=1)
        & points[["T_K", "p_MPa", "x_1", "uncertainty"]].notna().all(axis=1)
        & ~(points["frequency_MHz"] > STATIC_MHZ)
        & points["wavelength_nm"].fillna(589.3).between(*D_LINE_NM)
    ]
    points = points[[*SERIES, *FRACTIONS, "T_K", "p_MPa", "value", "uncertainty"]].copy()
    points[COMPONENTS], points[FRACTIONS] = points[COMPONENTS].fillna(""), points[FRACTIONS].fillna(0.0)
    # Drop the end points of composition series: they repeat a smaller system's points, once per series.
    whole = (points[FRACTIONS] > 0).sum(axis=1) == (points[COMPONENTS] != "").sum(axis=1)
    whole &= (points["x_1"] < 1) | ~points["property"].str.startswith("excess")
    points = points[whole].drop_duplicates([*SERIES, *FRACTIONS, "T_K", "p_MPa"], ignore_index=True)
    return pd.concat([points, *slopes(points)], ignore_index=True)


def slopes(points: pd.DataFrame) -> Iterator[pd.DataFrame]:
    """The archive has few derivatives, so they and their uncertainties are fitted to each paper's runs."""
    for name, (of, along, fewest, least_span) in SLOPES.items():
        selected = points[points["property"] == of]
        fixed = selected["p_MPa"].round(1) if along == "T_K" else selected["T_K"].round(0)
        selected = selected.assign(fixed=fixed)
        for _, run in selected.groupby([*SERIES, *FRACTIONS, "fixed"]):
            if run[along].nunique() < fewest or np.ptp(run[along]) < least_span:
                continue
            t = run[along].to_numpy() if along == "T_K" else np.log(run[along].to_numpy() + TAIT_B)
            y = np.log(run["value"].to_numpy()) if of == "density" else run["value"].to_numpy()
            t, degree = t - t.mean(), 1 if len(run) < 4 else 2 if len(run) < 10 else 3
            coefficients, covariance = np.polyfit(t, y, degree, cov="unscaled")
            # A few rounded values may lie on a line by chance.
            rounding = half_digit(run["value"]) / np.sqrt(3) / (run["value"].mean() if of == "density" else 1)
            scatter = ((y - np.polyval(coefficients, t)) ** 2).sum() / (len(run) - degree - 1)
            covariance *= max(scatter, rounding**2)
            terms = np.vander(t, degree) * np.arange(degree, 0, -1)
            u = np.sqrt(np.einsum("ni,ij,nj->n", terms, covariance[:-1, :-1], terms))
            scale = 1.0 / (run[along].to_numpy() + TAIT_B) if along == "p_MPa" else 1.0
            sign = -1.0 if name == "thermal_expansion" else 1.0
            slope = sign * scale * (terms @ coefficients[:-1])
            yield run.drop(columns="fixed").assign(property=name, value=slope, uncertainty=scale * u)


def _answers(
    bundled: thermodb.Database, system: Sequence[str], states: Array, model: str | None
) -> Iterator[tuple[object, ...]]:
    """A row for each state in range. A batch is bisected until it is in range and uses a single model."""
    (prop, *names), (T, p, *x) = system, states.T
    mixture = {name: fractions for name, fractions in zip(names, x, strict=True) if name}
    try:
        result = bundled.calculate(prop, mixture, T=T, p=pint.Quantity(1e6 * p, PASCAL), model=model)
    except thermodb.OutOfRangeError:
        result = None
    if result and (len(states) == 1 or "," not in result.model):
        u = np.full(len(T), np.nan) if result.uncertainty is None else result.uncertainty.m
        yield from ((*system, *row, result.model) for row in np.column_stack([states, result.value.m, u]))
    elif half := len(states) // 2:
        yield from _answers(bundled, system, states[:half], model)
        yield from _answers(bundled, system, states[half:], model)


def compared(bundled: thermodb.Database, points: pd.DataFrame, model: str | None = None) -> pd.DataFrame:
    """The points that are in range, with `ours`, `u_ours`, `model` and `z` = deviation / combined u."""
    system, state = ["property", *COMPONENTS], ["T_K", "p_MPa", *FRACTIONS]
    answers = []
    for names, states in points[system + state].drop_duplicates().sort_values(state).groupby(system):
        with suppress(thermodb.NoDataError):
            answers += _answers(bundled, names, states[state].to_numpy(float), model)
    merged = points.merge(pd.DataFrame(answers, columns=[*system, *state, "ours", "u_ours", "model"]))
    return merged.assign(
        z=(merged["value"] - merged["ours"]).abs() / np.hypot(merged["uncertainty"], merged["u_ours"])
    )


def summary(comparison: pd.DataFrame) -> dict[str, float]:
    """For normal errors and honest uncertainties, `within` is 0.95 and `median_z` 0.67."""
    judged = comparison[comparison["z"].notna()]
    return {
        "points": len(judged),
        "papers": judged["source"].nunique(),
        "within": (judged["z"] <= 2).mean(),
        "median_z": judged["z"].median(),
        "deviation": (judged["value"] / judged["ours"] - 1).abs().median(),
        "no_uncertainty": len(comparison) - len(judged),
    }


def report(comparison: pd.DataFrame) -> None:
    print(
        "| Property | Model | Points | Papers | Within 2 u | Median deviation / u | Median deviation | No u |"
    )
    print("|---|---|---|---|---|---|---|---|")
    for names, group in [*comparison.groupby(["property", "model"]), (("all", "all"), comparison)]:
        row = summary(group)
        figures = f"{100 * row['within']:.0f} % | {row['median_z']:.2f} | {100 * row['deviation']:.2g} %"
        cells = (*names, row["points"], row["papers"], figures if row["points"] else "| |")
        print(f"| {' | '.join(map(str, cells))} | {row['no_uncertainty']} |")


def main(path: str, model: str | None = None) -> None:
    with thermodb.connect(path, read_only=True) as archive, thermodb.connect() as bundled:
        report(compared(bundled, measurements(archive, bundled), model))


if __name__ == "__main__":
    main(*sys.argv[1:])
