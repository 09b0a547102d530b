"""What a parameter set says of its own equation and range."""

from thermodb.core.properties import PROPERTIES
from thermodb.core.region import Span
from thermodb.core.units import si_unit
from thermodb.evaluation.correlation import required
from thermodb.models.excess.mixing import EQUATIONS
from thermodb.models.pure.tait import COMPRESSIONS
from thermodb.models.registry import FORMS
from thermodb.store.stored import ACTIVITY, StoredSet

Range = tuple[float | None, float | None]

_PARTS = {
    "molar_volume": "the pure liquids' molar volumes count by mole fraction, and M is the molar mass",
    "molar": "the pure liquids count by mole fraction",
    "logarithmic": "the pure liquids count by z",
}


def _is_correlation(stored: StoredSet) -> bool:
    return stored.region is not None and stored.property != ACTIVITY


def equation(stored: StoredSet) -> str:
    """An evaluated set's variant is a pure liquid's terms for pressure, or a mixture's rule of mixing."""
    own, variant = FORMS[stored.model].equation, str(stored.variant)
    if not _is_correlation(stored):
        return own
    if variant in COMPRESSIONS:
        return f"At 1 atm: {own}. Under pressure: {COMPRESSIONS[variant].equation}"
    if variant == "excess" and len(stored.compounds) == 2:
        return f"Y = W; {own}"
    return f"{EQUATIONS[variant]}; {own}" if variant in EQUATIONS else own


def conventions(stored: StoredSet) -> dict[str, str]:
    found = {**FORMS[stored.model].conventions, **stored.conventions}
    if not _is_correlation(stored):
        return found
    known, parts = PROPERTIES[str(stored.property)], required(stored)
    parts.sort(key=lambda part: [len(part), *map(stored.compounds.index, part)])
    unit = si_unit(known.unit)
    found["units"] = f"Y is the {known.label}{f' in {unit}' * (unit != '1')}, with T in K and p in Pa"
    if FORMS[stored.model].optional - stored.values.keys():
        found["terms"] = "those that are not given are zero"
    if found.pop("requires", None):
        names = "; ".join(" + ".join(compound.name for compound in part) for part in parts)
        found["parts"] = f"the evaluated {known.label} of {names}"
        if len(stored.compounds) == len(parts) == 2:
            found["parts"] += f" ({_PARTS[str(stored.variant)]})"
    return found


def ranges(stored: StoredSet) -> tuple[Range, Range]:
    """In K and MPa. A melting point has neither, and a vapour pressure does not depend on the pressure."""
    kind = PROPERTIES[str(stored.property)].kind if _is_correlation(stored) else None
    return (
        (None, None) if kind == "constant" else (stored.T_min, stored.T_max),
        (None, None) if kind in ("constant", "equilibrium") else (stored.p_min, stored.p_max),
    )


def x_ranges(stored: StoredSet) -> tuple[Span, ...]:
    """The measured stretches of x1. A ternary that is built from its pairs alone has none."""
    stretches = stored.region.x if stored.region else ()
    return tuple((low, high) for low, high in stretches if high >= 0 and low <= 1)
