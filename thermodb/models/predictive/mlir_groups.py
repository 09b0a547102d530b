"""Modified LIR coefficients by group contribution.

    √B = Σ xg √Bg,   √(|A|/B) = Σ xg √(|Ag|/Bg)

xg is the fraction of group g among the carbon groups. A mixture pools its groups, and its n is the
mole-fraction mean. Each group's values come, at each temperature, from the parameter sets of ten
basic compounds. A methylene is terminal when it is next to a methyl or a functional group.

Reference: Kalantar, Nikoofard and Javadi, ISRN Phys. Chem. 2013, 804576, eqs. 9–11.

The groups of its eq. 9:

>>> groups_of("CCCCCN")
{'CH3': 1, 'CH2_terminal': 2, 'CH2_middle': 1, 'CH2NH2': 1}
"""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import Any

import numpy as np

from thermodb.core.arrays import Parameters, Values
from thermodb.core.records import Compound, Figure
from thermodb.core.state import State
from thermodb.models.kinds import GroupMethod
from thermodb.models.model import (
    GAS_CONSTANT,
    IncompleteError,
    Recipe,
    Required,
    Requirement,
    SetView,
    System,
    any_size,
    molar_mass,
)
from thermodb.models.predictive import mlir_accuracy
from thermodb.models.predictive.chain_structure import Atom, skeleton
from thermodb.models.predictive.mlir_accuracy import ALKYL_GROUPS, Groups
from thermodb.models.steps import as_part, total
from thermodb.models.theory import mlir
from thermodb.models.theory.dielectric import weighted_sum

# A carbon's group, by its hydrogens, its carbon neighbours and what else is bound to it.
_CARBONS = {
    (3, 1, ()): "CH3",
    (2, 2, ()): "CH2",
    (2, 1, ("OH1",)): "CH2OH",
    (1, 2, ("OH1",)): "CHOH",
    (0, 3, ("OH1",)): "COH",
    (0, 2, ("OH0",)): "CO",
    (0, 1, ("OH0", "OH1")): "COOH",
    (2, 1, ("NH2",)): "CH2NH2",
    (1, 2, ("NH2",)): "CHNH2",
}
BASIC_COMPOUNDS: dict[str, Groups] = {
    "propane": {"CH3": 2, "CH2_terminal": 1},
    "butane": {"CH3": 2, "CH2_terminal": 2},
    "cyclohexane": {"CH2_middle": 6},
    "1-pentanol": {"CH3": 1, "CH2_terminal": 2, "CH2_middle": 1, "CH2OH": 1},
    "2-pentanol": {"CH3": 2, "CH2_terminal": 2, "CHOH": 1},
    "tert-butanol": {"CH3": 3, "COH": 1},
    "2-pentanone": {"CH3": 2, "CH2_terminal": 2, "CO": 1},
    "pentanoic acid": {"CH3": 1, "CH2_terminal": 2, "CH2_middle": 1, "COOH": 1},
    "pentylamine": {"CH3": 1, "CH2_terminal": 2, "CH2_middle": 1, "CH2NH2": 1},
    "2-aminopentane": {"CH3": 2, "CH2_terminal": 2, "CHNH2": 1},
}
GROUPS = tuple(dict.fromkeys(group for groups in BASIC_COMPOUNDS.values() for group in groups))
# Row g: how many of each basic compound add up to one group g.
_BASICS_OF_GROUP = np.linalg.inv(
    [[groups.get(group, 0) for group in GROUPS] for groups in BASIC_COMPOUNDS.values()]
)


def groups_of(structure: str) -> dict[str, int] | None:
    """Group counts from a standard InChI or a SMILES; None for what the method does not cover.

    It covers n-alkanes, cyclohexane, and open chains with one alcohol, ketone, acid or primary amine
    group and no branch but that of a tertiary alcohol.
    """
    atoms = skeleton(structure)
    if not atoms or any(atom.element != "C" and len(atom.neighbours) != 1 for atom in atoms):
        return None
    kinds = {index: _carbon_kind(atom, atoms) for index, atom in enumerate(atoms) if atom.element == "C"}
    counts: Counter[str | None] = Counter()
    for index, kind in kinds.items():
        if kind == "CH2":
            inner = all(kinds[neighbour] == "CH2" for neighbour in atoms[index].neighbours)
            kind = "CH2_middle" if inner else "CH2_terminal"
        counts[kind] += 1
    if not counts or None in counts:
        return None
    groups = {group: counts[group] for group in GROUPS if group in counts}
    if sum(len(atom.neighbours) for atom in atoms) != 2 * (len(atoms) - 1):
        return groups if groups == BASIC_COMPOUNDS["cyclohexane"] else None
    return groups if sum(n for group, n in groups.items() if group not in ALKYL_GROUPS) <= 1 else None


def _carbon_kind(carbon: Atom, atoms: list[Atom]) -> str | None:
    bound = [atoms[index] for index in carbon.neighbours]
    others = tuple(sorted(f"{atom.element}H{atom.hydrogens}" for atom in bound if atom.element != "C"))
    return _CARBONS.get((carbon.hydrogens, len(bound) - len(others), others))


def basic_amounts(groups: Groups) -> dict[str, float]:
    """How many of each basic compound add up to these groups. Its keys are the sets a result rests on."""
    amounts = np.array([groups.get(group, 0) for group in GROUPS]) @ _BASICS_OF_GROUP
    pairs = zip(BASIC_COMPOUNDS, amounts.tolist(), strict=True)
    return {name: amount for name, amount in pairs if abs(amount) > 1e-9}


def _weights(groups: Sequence[Groups], fractions: Sequence[Values]) -> tuple[dict[str, Any], Any]:
    """The group sums, regrouped as weights of the basic compounds, and the mean number of groups."""
    n = weighted_sum(fractions, [sum(counts.values()) for counts in groups])
    weights: dict[str, Values] = {}
    for counts, x in zip(groups, fractions, strict=True):
        for name, amount in basic_amounts(counts).items():
            weights[name] = weights.get(name, 0.0) + x * amount * sum(BASIC_COMPOUNDS[name].values()) / n
    return weights, n


def isotherm(
    basics: Mapping[str, Parameters], groups: Sequence[Groups], fractions: Sequence[Values], T: Values
) -> tuple[mlir.Isotherm, Values]:
    """The coefficients at T and the mean number of groups, of components with these mole fractions."""
    weights, n = _weights(groups, fractions)
    sums: list[Values] = [0.0] * 4
    for name, weight in weights.items():
        terms = _additive_terms(basics[name], T)
        sums = [total + weight * term for total, term in zip(sums, terms, strict=True)]
    u, w, du, dw = sums
    u = np.where((u > 0) & (w > 0), u, np.nan)
    return mlir.Isotherm(-((u * w) ** 2), u * u, -2.0 * u * w * (du * w + u * dw), 2.0 * u * du), n


def _additive_terms(parameters: Parameters, T: Values) -> tuple[Values, Values, Values, Values]:
    """√B and √(|A|/B), and their temperature derivatives."""
    A, B, dA_dT, dB_dT = mlir.isotherm(parameters, T)
    B = np.where((A < 0) & (B > 0), B, np.nan)
    u, w = np.sqrt(B), np.sqrt(-A / B)
    return u, w, 0.5 * u * dB_dT / B, 0.5 * w * (dA_dT / A - dB_dT / B)


def liquid(
    basics: Mapping[str, Parameters],
    groups: Sequence[Groups],
    fractions: Sequence[Values],
    T: Values,
    p: Values,
) -> mlir.Liquid:
    """The predicted liquid, from the basic compounds' sets by name. A pure liquid has fractions [1]."""
    coefficients, n = isotherm(basics, groups, fractions, T)
    return mlir.liquid(coefficients, n, T, p)


@lru_cache(maxsize=256)
def groups_of_each(compounds: tuple[Compound, ...]) -> list[Groups]:
    """Each component's groups; empty if the method does not cover one."""
    counted = [groups_of(compound.smiles or compound.inchi or "") for compound in compounds]
    return [groups for groups in counted if groups] if all(counted) else []


def _basic_names(groups: Sequence[Groups]) -> list[str]:
    return list(dict.fromkeys(name for counts in groups for name in basic_amounts(counts)))


class LirGroups(GroupMethod):
    def requires(self, compounds: Sequence[Compound]) -> dict[str, Requirement]:
        if not (groups := groups_of_each(tuple(compounds))):
            raise IncompleteError("the method has no groups for its compounds")
        names = _basic_names(groups)
        return {f"basic_{k}": Requirement(mlir.MODEL.name, name=name) for k, name in enumerate(names, 1)}

    def parts(self, values: Parameters, system: System, prop: str, state: State) -> dict[str, Values]:
        groups = groups_of_each(system.compounds)
        basics = dict(zip(_basic_names(groups), system.required.values(), strict=True))
        mass = weighted_sum(state.x, [molar_mass(compound) for compound in system.compounds])
        return liquid(basics, groups, state.x, state.T, state.p).part(prop, mass)

    def recipe(self, stored: SetView, required: Required) -> Recipe:
        groups, x = groups_of_each(stored.compounds), stored.x or (1.0,)
        if problem := mlir_accuracy.problem(groups):
            raise IncompleteError(problem)
        weights, n = _weights(groups, x)
        mass = float(weighted_sum(x, [molar_mass(compound) for compound in stored.compounds]))
        constants = {"n": Figure(n, "1"), "M": Figure(mass, "kg/mol"), "R": GAS_CONSTANT}
        steps: list[str] = []
        for k, weight in enumerate(weights.values(), 1):
            constants[f"w{k}"] = Figure(weight, "1")
            steps += as_part(mlir.COEFFICIENT_STEPS, f"basic_{k}", mlir.MODEL.parameters[1], ("T",))
        basics = range(1, len(weights) + 1)
        steps.append(f"B = ({total(f'w{k}*sqrt(basic_{k}_B)' for k in basics)})**2")
        steps.append(f"A = -B*({total(f'w{k}*sqrt(-basic_{k}_A/basic_{k}_B)' for k in basics)})**2")
        return Recipe({"T": "K", "p": "Pa"}, [*steps, *mlir.LIQUID_STEPS], constants)


MODEL = LirGroups(
    name="mlir_groups",
    equation="The modified LIR, with sqrt(B) and sqrt(|A| / B) linear in the group fractions",
    parameters=any_size({}),
)
