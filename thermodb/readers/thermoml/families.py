"""The chemical family of a compound, where its InChI leaves no doubt."""

import re
from functools import lru_cache

# One neutral molecule with no stereo or isotope layer, of C and H and at most one other element.
_SIMPLE = re.compile(
    r"InChI=1S?/C([0-9]{0,2})H([0-9]{0,3})(?:(O|N|Cl)([0-9]?))?(?:/c([-0-9(),]+))?/h([-0-9(),H]+)"
)

Bonds = dict[int, set[int]]


def _bonds(layer: str, atoms: int) -> Bonds | None:
    """Each heavy atom's neighbours. InChI numbers the carbon atoms first."""
    bonds: Bonds = {atom: set() for atom in range(1, atoms + 1)}
    branches: list[int] = []
    last = 0
    for token in re.findall(r"[0-9]{1,3}|[(),]", layer):
        if token == "(":
            branches.append(last)
        elif token in "),":
            if not branches:
                return None
            last = branches.pop() if token == ")" else branches[-1]
        elif (atom := int(token)) not in bonds:
            return None
        else:
            if last:
                bonds[last].add(atom)
                bonds[atom].add(last)
            last = atom
    return bonds if atoms == 1 or all(bonds.values()) else None


def _position(bonds: Bonds, group: int) -> int | None:
    """1 or 2, where `group` sits on the first or second atom of an unbranched chain."""
    chain = {atom: len(others - {group}) for atom, others in bonds.items() if atom != group}
    if len(bonds[group]) != 1 or max(chain.values()) > 2:
        return None
    (carrier,) = bonds[group]
    if chain.get(carrier, 2) <= 1:
        return 1
    return 2 if any(chain.get(atom) == 1 for atom in bonds[carrier]) else None


def _hydrocarbon(bonds: Bonds, missing: int, rings: int) -> str | None:
    unbranched = all(len(others) <= 2 for others in bonds.values())
    if missing == 0:
        return "alkane" if unbranched else "branched alkane"
    return "cycloalkane" if (missing, rings, unbranched) == (2, 1, True) else None


def _with_one_oxygen(bonds: Bonds, missing: int, rings: int, protonated: bool) -> str | None:
    oxygen = len(bonds)
    carrier = bonds[min(bonds[oxygen])]
    if missing == 0 and len(bonds[oxygen]) == 1:
        position = _position(bonds, oxygen)
        return f"{position}-alkanol" if position else "tertiary alkanol" if len(carrier) == 4 else None
    carbonyl = (missing, rings, len(bonds[oxygen])) == (2, 0, 1) and not protonated
    return "ketone" if carbonyl and len(carrier) == 3 else None


def _amine(bonds: Bonds) -> str | None:
    position = _position(bonds, len(bonds))
    if position:
        return f"{position}-alkylamine"
    return {2: "secondary amine", 3: "tertiary amine"}.get(len(bonds[len(bonds)]))


@lru_cache(maxsize=4096)
def family_of(inchi: str | None) -> str | None:
    match = _SIMPLE.fullmatch(inchi or "") if len(inchi or "") < 1000 else None
    if not match:
        return None
    carbons, hydrogens, element = int(match[1] or 1), int(match[2] or 1), match[3]
    others = int(match[4] or 1) if element else 0
    bonds = _bonds(match[5] or "", carbons + others)
    if not bonds or not carbons:
        return None
    rings = sum(map(len, bonds.values())) // 2 - len(bonds) + 1
    # Hydrogen atoms fewer than in the saturated open-chain molecule.
    missing = 2 * carbons + 2 + {"N": others, "Cl": -others}.get(element, 0) - hydrogens
    if element is None:
        return _hydrocarbon(bonds, missing, rings)
    if element == "Cl":
        return "chloroalkane" if missing == 0 else None
    if (element, others) == ("N", 1):
        return _amine(bonds) if missing == 0 else None
    if (element, others) == ("O", 1):
        protonated = str(len(bonds)) in re.findall("(?<![H0-9])[0-9]+", match[6])
        return _with_one_oxygen(bonds, missing, rings, protonated)
    acid = (element, others, missing, rings) == ("O", 2, 2, 0)
    return "carboxylic acid" if acid and f"(H,{carbons + 1},{carbons + 2})" in match[6] else None
