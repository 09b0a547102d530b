"""Stored excess volumes for the liquid volume of a mixture of the package thermo."""

import warnings
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from thermodb.core.errors import InputError, NoDataError, UnknownCompoundError
from thermodb.core.records import Compound
from thermodb.core.resources import require
from thermodb.core.thresholds import T_TOLERANCE
from thermodb.engine.axis import Axis
from thermodb.engine.engine import Engine
from thermodb.engine.providers.correlations import families, values_for
from thermodb.engine.sets import T_range, p_range
from thermodb.query.arguments import Sources, find_compounds, make_request
from thermodb.store.catalog import Catalog
from thermodb.store.stored import StoredSet

_PROPERTY = "excess_molar_volume"


def to_thermo(engine: Engine, mixture: Any, *, source: Sources | None, include_suspect: bool) -> Any:
    """Change `mixture` in place, and return it. On an error it stays as it was."""
    require("thermo", "thermo")
    from thermodb.output.export.thermo.volume import LiquidVolume, liquid_volume_of

    volume = liquid_volume_of(mixture)
    if len(volume.CASs) < 2:
        raise InputError(
            "An excess volume needs a mixture of two or three compounds, with their CAS numbers."
        )
    compounds = find_compounds(engine.catalog, [_with_cas(engine.catalog, cas) for cas in volume.CASs])
    chooser = _Chooser(engine, source, include_suspect)
    terms = []
    ternary = chooser.sets("cibulka", compounds) if len(compounds) == 3 else []
    if ternary:
        terms.append(_term(ternary, compounds, (0, 1, 2)))
    elif len(compounds) == 3:
        chooser.notices.append("No usable cibulka set is stored, so V^E is only the sum of the binary terms.")
    for pair in combinations(range(len(compounds)), 2):
        members = (compounds[pair[0]], compounds[pair[1]])
        sets = chooser.sets("redlich_kister", members, ternary[0].source.key if ternary else None)
        if not sets:
            problem = f"No usable redlich_kister set gives the excess volume of {members[0]} + {members[1]}."
            hint = "Ideal mixing is not assumed in its place. `parameters` lists the stored sets."
            raise NoDataError(" ".join([problem, *chooser.notices, hint]))
        terms.append(_term(sets, compounds, pair))
    for notice in chooser.notices:
        warnings.warn(notice, stacklevel=3)
    LiquidVolume.adopt(volume, terms)
    return mixture


def _with_cas(catalog: Catalog, cas: str) -> Compound:
    """thermo names its compounds by CAS number. One that is stored without it is found by its InChIKey."""
    from chemicals.identifiers import search_chemical

    try:
        return catalog.compound(cas)
    except UnknownCompoundError as unknown:
        try:
            return catalog.compound(search_chemical(cas).InChI_key or cas)
        except (ValueError, UnknownCompoundError):
            raise unknown from None


class _Chooser:
    """Picks the sets that a calculation would, less the suspect ones unless they are wanted."""

    def __init__(self, engine: Engine, source: Sources | None, include_suspect: bool) -> None:
        self.engine, self.source, self.include_suspect = engine, source, include_suspect
        self.notices: list[str] = []

    def sets(
        self, model: str, compounds: tuple[Compound, ...], preferred: str | None = None
    ) -> list[StoredSet]:
        """One paper's sets, the most trusted first."""
        request = make_request(self.engine.catalog, _PROPERTY, compounds, source=self.source)
        stored = [
            candidate for candidate in self.engine.sets(model, compounds) if candidate.property == _PROPERTY
        ]
        by_paper = families(request, stored)
        family = min(by_paper, key=lambda sets: sets[0].source.key != preferred, default=[])
        kept = [member for member in family if self.include_suspect or member.status != "suspect"]
        for member in family:
            if all(abs(T_range(member)[0] - T_range(other)[0]) > T_TOLERANCE for other in kept):
                self.notices.append(
                    f"Left out the suspect {model} set of {member.label} at {T_range(member)[0]:g} K "
                    "(include_suspect=True uses it)."
                )
        return kept


def _term(sets: Sequence[StoredSet], compounds: Sequence[Compound], indices: Sequence[int]) -> dict[str, Any]:
    """One term of V^E as plain data, which thermo can hash, copy and serialise."""
    members = [compounds[index] for index in indices]
    isotherms = [(T, stored) for stored in sets for T in set(T_range(stored))]
    axis = Axis([T for T, _ in isotherms], T_TOLERANCE)
    first_at = {axis.index(T): stored for T, stored in reversed(isotherms)}
    used = [first_at[knot] for knot in range(len(axis.knots))]
    values = [values_for(stored, members) for stored in used]
    names = sorted({name for row in values for name in row})
    cited = (source.key for stored in used for source in (stored.source, stored.quoted_source) if source)
    return {
        "label": f"{sets[0].model} of {' + '.join(member.name for member in members)}",
        "indices": list(indices),
        "temperatures": axis.knots,
        "p_range": list(p_range(*used)),
        "parameters": {name: [row.get(name, 0.0) for row in values] for name in names},
        "sources": list(dict.fromkeys(cited)),
    }
