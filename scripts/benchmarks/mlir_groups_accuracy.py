"""Measure the group contribution method's deviations, for thermodb/models/predictive/mlir_accuracy.py.

    python scripts/benchmarks/mlir_groups_accuracy.py FOLDER_OF_THERMOML_FILES

Prints that module's table, then how many values lie within twice the uncertainty. Needs CoolProp.
"""

import re
import sys
import zlib
from collections import defaultdict
from pathlib import Path

import numpy as np
from lxml import etree

import thermodb
from thermodb.models.predictive import mlir_accuracy, mlir_groups

MASSES = {"C": 12.011e-3, "H": 1.008e-3, "N": 14.007e-3, "O": 15.999e-3}
ALKANES = {3: "Propane", 4: "Butane", 5: "Pentane", 6: "Hexane", 7: "Heptane", 8: "Octane", 9: "Nonane"}
ALKANES |= {10: "Decane", 11: "n-Undecane", 12: "n-Dodecane"}
PROPERTIES = mlir_accuracy.PROPERTIES


def molar_mass(inchi):
    return sum(MASSES[e] * int(n or 1) for e, n in re.findall(r"([CHNO])(\d*)", inchi.split("/")[1]))


def density_rows(block, numbers):
    """(x1, T, p, density) of a block of liquid densities."""

    def name(element):
        kind = element.find(
            ".//{*}ConstraintType/*" if "Constraint" in element.tag else ".//{*}VariableType/*"
        )
        return numbers.index(element.findtext(".//{*}nOrgNum")) if kind.text == "Mole fraction" else kind.text

    wanted = [
        p.findtext("{*}nPropNumber")
        for p in block.iterfind("{*}Property")
        if p.findtext(".//{*}ePropName") == "Mass density, kg/m3"
        and p.findtext("{*}ePresentation", "").startswith("Direct")
    ]
    fixed = {name(c): float(c.findtext("{*}nConstraintValue")) for c in block.iterfind("{*}Constraint")}
    names = {v.findtext("{*}nVarNumber"): name(v) for v in block.iterfind("{*}Variable")}
    for row in block.iterfind("{*}NumValues"):
        s = fixed | {names[v[0].text]: float(v[1].text) for v in row.iterfind("{*}VariableValue")}
        x = 1.0 if len(numbers) == 1 else s.get(0, 1 - s.get(1, np.nan))
        T, p = s.get("Temperature, K", np.nan), s.get("Pressure, kPa", np.nan) * 1e3
        for value in row.iterfind("{*}PropertyValue"):
            if value[0].text in wanted and 283 <= T <= 353.3 and p <= 140.5e6 and np.isfinite(x):
                yield x, T, p, float(value.findtext("{*}nPropValue"))


def series_in(folder):
    """(paper, groups of each component, x1, T, p, molar density) of each covered series."""
    for path in sorted(Path(folder).rglob("*.xml")):
        if b"Mass density" not in (text := path.read_bytes()):
            continue
        root = etree.fromstring(text)
        inchis = {
            c.findtext(".//{*}nOrgNum"): c.findtext("{*}sStandardInChI", "")
            for c in root.iterfind("{*}Compound")
        }
        for block in root.iterfind("{*}PureOrMixtureData"):
            numbers = [c.findtext(".//{*}nOrgNum") for c in block.iterfind("{*}Component")]
            groups = [mlir_groups.groups_of(inchis[number]) for number in numbers]
            phases = [p.findtext("{*}ePhase") for p in block.iterfind("{*}PhaseID")]
            if len(groups) <= 2 and all(groups) and phases == ["Liquid"]:
                x, T, p, density = np.array(list(density_rows(block, numbers))).reshape(-1, 4).T
                mass = x * molar_mass(inchis[numbers[0]]) + (1 - x) * molar_mass(inchis[numbers[-1]])
                yield path.stem, groups, x, T, p, density / mass


def log_slopes(along, fixed, density, least_span):
    """d ln ρ/d`along` from a quadratic through each run of five or more points at one `fixed`."""
    slopes = np.full(density.size, np.nan)
    for value in np.unique(fixed):
        run = fixed == value
        if np.unique(along[run]).size >= 5 and np.ptp(along[run]) >= least_span:
            slopes[run] = np.polynomial.Polynomial.fit(along[run], np.log(density[run]), 2).deriv()(
                along[run]
            )
    return slopes


def observations(folder):
    """(paper, groups, fractions, T, p, the three observed properties) of each series."""
    from CoolProp.CoolProp import PropsSI

    for paper, groups, x, T, p, density in series_in(folder):
        # In ln(p + 80 MPa), an isotherm is nearly straight.
        kappa = log_slopes(np.log(p + 80e6), T.round() + 1j * x, density, 0.1) / (p + 80e6)
        alpha = -log_slopes(T, (p / 1e6).round() + 1j * x, density, 19)
        mixed = (x > 0) & (x < 1) if len(groups) == 2 else x == 1
        fractions = [x[mixed], 1 - x[mixed]][: len(groups)]
        yield paper, groups, fractions, T[mixed], p[mixed], np.array([density, kappa, alpha])[:, mixed]
    T, p = (
        a.ravel() for a in np.meshgrid(np.linspace(283.15, 353.15, 8), [1e5, *np.linspace(1e7, 14e7, 14)])
    )
    for n, fluid in ALKANES.items():
        liquid = (p > PropsSI("P", "T", T, "Q", 0, fluid)) & (p <= PropsSI("pmax", fluid))
        outputs = ("Dmolar", "isothermal_compressibility", "isobaric_expansion_coefficient")
        values = np.array([PropsSI(output, "T", T[liquid], "P", p[liquid], fluid) for output in outputs])
        yield fluid, [mlir_groups.groups_of("C" * n)], [1.0], T[liquid], p[liquid], values


def percentile_95(deviations):
    """Of all series' absolute deviations, without those far from the rest: gross errors in the data."""
    values = np.concatenate(deviations)
    values = values[np.isfinite(values)]
    if values.size < 1:
        return None
    low, high = np.percentile(values, [10, 90])
    margin = 3 * (high - low)
    return np.percentile(abs(values[(values >= low - margin) & (values <= high + margin)]), 95)


def table(series):
    cells = defaultdict(list)
    for _, groups, _, _, _, deviation in series:
        if len(groups) == 1:
            cells[mlir_accuracy.family(groups[0]), sum(groups[0].values())].append(deviation)
    result = defaultdict(dict)
    for (family, n), deviations in sorted(cells.items()):
        halves = [percentile_95([d[i] for d in deviations]) for i in range(3)]
        # A long chain that was measured at few states must not look better than its basic compound.
        floors = result[family].get(5, (None,) * 3)
        result[family][n] = tuple(
            half and float(f"{max(50 * half, floor or 0.1):.2g}")
            for half, floor in zip(halves, floors, strict=True)
        )
    return result


def scores_of(series, scores):
    for _, groups, fractions, T, p, deviation in series:
        if mlir_accuracy.problem(groups, T, p) is None:
            for name, d in zip(PROPERTIES, deviation, strict=True):
                if (u := mlir_accuracy.relative_uncertainty(name, groups, fractions)) is not None:
                    scores[name].extend(abs(d / u)[np.isfinite(d)])
    return scores


def report(label, scores):
    for name, z in scores.items():
        z = np.array(z)
        print(f"{label}, {name}: {z.size} values, within 2u {np.mean(z <= 2):.1%}, u {np.mean(z <= 1):.1%}")


def basic_sets():
    with thermodb.connect() as db:
        sets = {name: db.parameters("mlir", name)[0].values for name in mlir_groups.BASIC_COMPOUNDS}
    return {name: {key: v.to_base_units().m for key, v in values.items()} for name, values in sets.items()}


def main(folder):
    basics = basic_sets()
    series = [
        (paper, groups, x, T, p, observed / np.array(mlir_groups.liquid(basics, groups, x, T, p)) - 1)
        for paper, groups, x, T, p, observed in observations(folder)
        if T.size
    ]
    for family, rows in table(series).items():
        highest = max(
            s[4].max() for s in series if len(s[1]) == 1 and mlir_accuracy.family(s[1][0]) == family
        )
        print(f"{family!r}: {rows},  # to {highest / 1e6:g} MPa")
    pure = [s for s in series if len(s[1]) == 1]
    report("pure liquids", scores_of(pure, defaultdict(list)))
    report("binary mixtures", scores_of([s for s in series if len(s[1]) == 2], defaultdict(list)))
    # The same procedure on four fifths of the papers, judged on the fifth that it has not seen.
    unseen = defaultdict(list)
    for fold in range(5):
        mlir_accuracy.DEVIATIONS.update(table([s for s in pure if zlib.crc32(s[0].encode()) % 5 != fold]))
        scores_of([s for s in pure if zlib.crc32(s[0].encode()) % 5 == fold], unseen)
    report("unseen papers", unseen)


if __name__ == "__main__":
    main(sys.argv[1])
