"""Writes seeds/constants.csv: python -m scripts.library.constants

It covers the library's compounds, and all others with measured critical constants in `chemicals`. UNIQUAC's
r and q are sums over the original UNIFAC groups that the Dortmund Data Bank assigns, as thermo ships them.
An assignment is used only if its groups' atoms add up to the formula.
"""

import csv
from collections import Counter
from collections.abc import Iterator

from chemicals import acentric, critical, dipole, identifiers
from thermo import unifac

from thermodb.core.formula import atoms
from thermodb.core.resources import CONSTANTS, SHIPPED_LIBRARY
from thermodb.store.library import read_table

# The tables of `chemicals` with measurements or reference equations, the best first. Estimates are left out.
_MEASURED = ("HEOS", "IUPAC", "MATTHEWS", "CRC", "PD", "WEBBOOK", "PSRK", "CCCBDB", "POLING", "MULLER")
_TABULATED = {
    "critical_temperature": ("K", critical.Tc, critical.Tc_methods),
    "critical_pressure": ("Pa", critical.Pc, critical.Pc_methods),
    "acentric_factor": ("1", acentric.omega, acentric.omega_methods),
    "dipole_moment": ("D", dipole.dipole_moment, dipole.dipole_moment_methods),
}
_FROM_ISOTHERMS = "estimated from where the isotherms of Kashiwagi et al. (1980) end, as the liquid freezes"
_MELTING_SLOPES = {  # in K/MPa, by CAS number
    "71-43-2": (0.25, _FROM_ISOTHERMS),
    "110-82-7": (0.52, _FROM_ISOTHERMS),
    "75-65-0": (0.52, "taken as cyclohexane's by judgement: both molecules are globular"),
}

Constant = tuple[str, float, str, str]  # its name, value, unit and origin


def _tabulated(cas: str) -> Iterator[Constant]:
    for name, (unit, function, methods) in _TABULATED.items():
        if table := next((table for table in _MEASURED if table in methods(cas)), None):
            yield name, function(cas, method=table), unit, f"the table {table} of chemicals"
    if cas in _MELTING_SLOPES:
        slope, origin = _MELTING_SLOPES[cas]
        yield "melting_slope", slope, "K/MPa", origin


def _sizes(inchikey: str, formula: str) -> Iterator[Constant]:
    groups = unifac.DDBST_UNIFAC_assignments.get(inchikey) or {}
    counted: Counter[str] = Counter()
    for group, count in groups.items():
        counted.update({name: n * count for name, n in (unifac.UFSG[group].atoms or {}).items()})
    if groups and +counted == atoms(formula):
        for name, size in zip(("uniquac_r", "uniquac_q"), unifac.UNIFAC_RQ(groups), strict=True):
            yield name, size, "1", "UNIFAC groups as DDBST assigns them in thermo"


def _molecules() -> dict[str, tuple[str, str]]:
    """The CAS number and the formula, by InChIKey."""
    registry, molecules = identifiers.get_pubchem_db(), {}
    registry.autoload_main_db()
    for row in read_table(SHIPPED_LIBRARY / "compounds.csv"):
        if row["inchikey"]:
            entry = registry.search_InChI_key(row["inchikey"])
            molecules[row["inchikey"]] = (entry.CASs if entry else "", row["formula"])
    for table in (critical.critical_data_IUPAC, critical.critical_data_CRC, critical.critical_data_PSRKR4):
        for entry in filter(None, map(registry.search_CAS, table.index)):
            if entry.InChI_key and not molecules.get(entry.InChI_key, ("",))[0]:
                molecules[entry.InChI_key] = (entry.CASs, entry.formula)
    return molecules


def main() -> None:
    unifac.load_group_assignments_DDBST()
    with CONSTANTS.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["inchikey", "cas", "constant", "value", "unit", "origin"])
        for inchikey, (cas, formula) in sorted(_molecules().items()):
            for name, value, unit, origin in (*_sizes(inchikey, formula), *(_tabulated(cas) if cas else ())):
                writer.writerow([inchikey, cas, name, f"{value:.6g}", unit, origin])


if __name__ == "__main__":
    main()
