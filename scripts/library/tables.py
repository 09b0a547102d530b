"""The library's files: what each column holds, and how they are written. Its README is made from this."""

import csv
import hashlib
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from thermodb.store.library import VERSION_FILE

_COMPOUNDS = "compound_1, compound_2, compound_3"
_RANGE = "T_min_K, T_max_K, p_min_MPa, p_max_MPa"
_SET = {"set": "the set's number in sets.csv"}
_COMPOUND = {"compound": "its key in compounds.csv"}

# Each file's subject, and its columns in their order. Several columns may share a description.
TABLES: dict[str, tuple[str, dict[str, str]]] = {
    "sets": (
        "The evaluated parameter sets: one for each property of a system, and for each activity model.",
        {
            "set": "its number, which holds for this edition only",
            _COMPOUNDS: "keys in compounds.csv, in the order that the parameters refer to",
            "property, model, variant": "what it gives and by which equation; see docs/reference/models.md",
            "status, status_reason": "validated, unchecked or suspect, and why",
            _RANGE: "where it is served",
            "measured_T_min_K, measured_T_max_K, measured_p_min_Pa, measured_p_max_Pa": "its points' range",
            "own_T_min_K, own_T_max_K, own_p_min_Pa, own_p_max_Pa": "the same with a margin. A mixture's "
            "excess term may be served further, where its pure liquids are known",
            "liquid_at_1_atm_to_K": "up to where the liquid was seen not to boil in air",
            "points, papers": "how many it was fitted to",
            "median_deviation, rms_deviation": "of those points from the curve",
            "spread": "how far another laboratory is expected to lie, as a standard deviation",
            "deviation_unit": "of those three. With 1 they are relative, or of a property without a unit",
            "note": "what else its user should know",
        },
    ),
    "set_parameters": (
        "The coefficients of each set.",
        _SET | {"parameter, value, unit": "in SI", "uncertainty": "standard; empty if it was not fitted"},
    ),
    "set_covariances": (
        "The upper triangle of each set's covariance matrix. Keep all its digits: correlations are strong.",
        _SET | {"parameter_1, parameter_2, covariance": "in the product of their units"},
    ),
    "set_sources": (
        "The papers that each set rests on, those that count most first.",
        _SET | {"source": "its key in sources.csv"},
    ),
    "set_conventions": (
        "What must be known to use a set, such as its vapour model or the smaller systems that it requires.",
        _SET | {"convention, value": "see docs/reference/exports.md"},
    ),
    "set_figures": (
        "Further figures about a set, such as its deviations from each kind of data.",
        _SET | {"figure, value, unit": "see docs/reference/evaluation.md"},
    ),
    "set_compositions": (
        "The stretches of composition where a mixture's set holds. The liquid may split between them.",
        _SET | {"x_1_min, x_1_max": "mole fractions of its first compound"},
    ),
    "set_cuts": (
        "Corners of a set's range that have no points.",
        _SET
        | {
            "per_K, per_Pa, per_x_1, per_x_2, limit": "it holds where "
            "per_K T + per_Pa p + per_x_1 x_1 + per_x_2 x_2 ≤ limit"
        },
    ),
    "set_ceilings": (
        "A pure liquid's highest measured pressure, at some temperatures.",
        _SET | {"T_K, p_Pa": "between them, the pressure is interpolated"},
    ),
    "compounds": (
        "The substances.",
        {
            "compound": "its key: the start of its InChIKey, with a short hash for a stereoisomer or a form",
            "name, formula, molar_mass_g_mol, carbon_number, family": "the family follows from the structure",
            "cas, inchikey, smiles, inchi": "empty where none is confirmed",
        },
    ),
    "synonyms": ("Their other names.", _COMPOUND | {"name": "as it is shown"}),
    "spellings": (
        "The index from what a user types to a compound.",
        {
            "spelling": "in lower case, without spaces and hyphens",
            "kind": "its trust: name, short, synonym, doubtful, formula, alike, or salt for two ions",
        }
        | _COMPOUND,
    ),
    "ions": (
        "The spellings of ions, by which a salt is found.",
        {
            "spelling, kind": "the kind is cation or anion",
            "ion": "its label, as a salt has it in spellings.csv",
        },
    ),
    "collections": (
        "The archives and compilations that the papers come from.",
        {
            "collection": "its key",
            "name, title, publisher, year, doi": "its citation",
            "credit, changes, terms": "what to say when you use it, what thermodb changed, and its terms",
        },
    ),
    "sources": (
        "The papers.",
        {
            "source, collection": "its key, and that of its collection",
            "doi, year, authors, title, journal, volume, pages": "semicolons part the authors",
            "file_digest": "the start of the SHA-256 digest of the file that it was read from",
        },
    ),
    "datasets": (
        "Who measured what: one row for each property of a system in a paper. It holds no measured value.",
        {
            "source, property": "keys in sources.csv and properties.csv",
            _COMPOUNDS: "keys in compounds.csv, sorted",
            "phase, points": "the phase that the property is of, and the number of values",
            _RANGE: "rounded outwards, and coarsely where an end is itself a result",
        },
    ),
    "properties": (
        "The properties of the datasets and sets.",
        {"property, unit": "the unit of stored points"},
    ),
    "findings": (
        "What the checks found in the papers' tables. The evaluation leaves these rows out.",
        {
            "source, table, table_compounds, property, phase": "the table, with its compounds by name",
            "subject": "the InChIKey of the compound that the column is of, where it is of one",
            "rows, check, evidence": "which rows are flagged, by which check, and why",
            "inherited": "true if it only follows from a finding on another column of the same rows",
            "disputed": "true if the evidence is one other paper, which may as well be the wrong one",
            _COMPOUNDS: "the system whose evaluation found it",
        },
    ),
    "descriptors": (
        "What the predictors know of each compound.",
        _COMPOUND
        | {
            "solid": "true if nothing shows it as a liquid, and it was seen or looks like a crystal",
            "volume_cm3_mol, boiling_point_K": "McGowan's volume, and an estimate of the boiling point",
            "…": "its structure as numbers, and then its predicted properties at 298.15 K, as the predictors "
            "scale them",
        },
    ),
    "examples": (
        "The evaluated systems that each predictor has learnt from.",
        {
            "example, task": "its number, and the kind of system and the property that are predicted",
            "compound_1, compound_2": "a solvent comes before its solute",
        },
    ),
    "example_values": (
        "Values of the evaluated curves at a few states, which stand for each example.",
        {
            "example": "its number in examples.csv",
            "T_K, p_MPa, fraction": "the state",
            "baseline, value": "a simple estimate and the evaluated value, both as the task scales them",
        },
    ),
    "kernels": (
        "The trained numbers of each predictor, a Gaussian process.",
        {"task, name, value": "a name with several rows is a vector"},
    ),
    "unifac_assignments": (
        "Each compound's groups in Dortmund UNIFAC, as the Dortmund Data Bank assigns them.",
        _COMPOUND | {"group, count": "its number in unifac_groups.csv, and how often the compound has it"},
    ),
    "unifac_groups": (
        "The groups of Dortmund UNIFAC, as thermo ships them.",
        {"group, name, main_group": "in the published numbering", "R, Q": "its volume and area"},
    ),
    "unifac_interactions": (
        "The interactions of its main groups.",
        {
            "main_group_1, main_group_2": "in this order",
            "a_K, b, c_per_K": "the energy over R is a + b T + c T²",
        },
    ),
    "mlir_groups": (
        "The modified linear isotherm regularity's basic compounds, refitted to the evaluated densities.",
        {
            "basic_compound, a1_R, a2, b1_R, b2": "in SI; see docs/reference/models.md",
            "uncertainty, liquids": "a density's relative uncertainty, and how many liquids were fitted",
        },
    ),
}

_INTRODUCTION = """\
# The library

This is thermodb's evaluation of NIST's ThermoML Archive: fitted equations with their uncertainties, ranges
and papers. It holds none of the measured tables. `collections.csv` has the credit that a derived work owes.

The files are CSV in UTF-8, and an empty cell is unknown. `python -m scripts.library.build` writes them and
this page, so do not edit them. `version.txt` has the edition and a digest of the files.

```python
import pandas as pd

compounds = pd.read_csv("compounds.csv", index_col="compound")
sets = pd.read_csv("sets.csv", low_memory=False).join(compounds["name"], on="compound_1")
chosen = sets[(sets["name"] == "toluene") & (sets["property"] == "viscosity") & sets["compound_2"].isna()]
print(pd.read_csv("set_parameters.csv").merge(chosen[["set", "model"]]))
```
"""


def _cell(cell: object) -> str:
    """Writes a float in its shortest exact form, and collapses white space in text."""
    if isinstance(cell, float):
        return re.sub(r"\.0$|(?<=e)\+|(?<=e-)0", "", repr(float(cell)))
    return "" if cell is None else " ".join(str(cell).split())


def write_table(
    folder: Path, name: str, rows: Iterable[Sequence[object]], further: Sequence[str] = ()
) -> None:
    """`further` names the columns that "…" stands for in TABLES."""
    columns = [column for group in TABLES[name][1] for column in group.split(", ") if column != "…"]
    columns += further
    with (folder / f"{name}.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(columns)
        writer.writerows([_cell(cell) for cell, _ in zip(row, columns, strict=True)] for row in rows)


def padded(keys: Sequence[str], size: int = 3) -> list[str | None]:
    return [*keys, *[None] * (size - len(keys))]


def digest_of(folder: Path) -> str:
    digest = hashlib.sha256()
    for path in sorted(folder.glob("*.csv")):
        digest.update(path.read_bytes())
    return digest.hexdigest()[:12]


def finish(folder: Path, edition: int) -> None:
    """Write the README and the version."""
    parts = [_INTRODUCTION]
    for name, (subject, columns) in TABLES.items():
        lines = (
            f"| `{'`, `'.join(group.split(', '))}` | {meaning} |\n" for group, meaning in columns.items()
        )
        parts.append(f"## {name}.csv\n\n{subject}\n\n| Columns | Meaning |\n|---|---|\n{''.join(lines)}")
    (folder / "README.md").write_text("\n".join(parts), encoding="utf-8", newline="\n")
    (folder / VERSION_FILE).write_text(f"{edition} {digest_of(folder)}\n", encoding="ascii", newline="\n")
