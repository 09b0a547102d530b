"""The predicted sets of one database's compounds. They rest on the library alone, and nothing is stored."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from thermodb.core.notes import Note, NoteKind, Severity
from thermodb.core.properties import PROPERTIES
from thermodb.core.records import Compound
from thermodb.core.text import span
from thermodb.evaluation.correlation import Correlation
from thermodb.evaluation.evaluations import Evaluations, members_in
from thermodb.evaluation.prediction.activity import predicted_activity, targets_of
from thermodb.evaluation.prediction.sets import on_parts, predicted_pair, predicted_pure, predicted_solution
from thermodb.evaluation.prediction.tasks import ENTHALPY, GIBBS
from thermodb.models.constants import constant_of
from thermodb.store.catalog import Catalog
from thermodb.store.stored import StoredSet

_REMEMBERED = 1000
_Z = np.linspace(0.01, 0.99, 50)
_KNOWN_SPLIT = NoteKind(
    "known_split",
    Severity.WARNING,
    "{names} are known to form two liquids at {where}, so they may not mix here.",
)
_LIKELY_SPLIT = NoteKind(
    "likely_split",
    Severity.WARNING,
    "{names} are likely not to mix in all proportions, by their predicted Gibbs energy.",
)


class Predictions:
    def __init__(self, catalog: Catalog, evaluations: Evaluations) -> None:
        self._catalog, self._evaluations, remembering = catalog, evaluations, lru_cache(_REMEMBERED)
        self.pure, self.pair = remembering(self._pure), remembering(self._pair)
        self.solution, self.activity = remembering(self._solution), remembering(self._activity)

    def _keys(self, compounds: Sequence[Compound]) -> list[str]:
        """Empty if the library has no structure for one of the compounds."""
        keys = [self._catalog.predictors.keys.get(compound.id, "") for compound in compounds]
        return keys if all(keys) else []

    def _sorted(self, pair: Sequence[Compound]) -> tuple[Sequence[Compound], list[str]]:
        """In the order of their keys, so that the caller's order cannot change the result."""
        keys = self._keys(pair)
        return pair if keys == sorted(keys) else pair[::-1], sorted(keys)

    def _pure(self, name: str, compound: Compound) -> Correlation | None:
        boiling = constant_of(compound, "normal_boiling_temperature", self._evaluations.constant)
        keys = self._keys([compound])
        return predicted_pure(self._catalog, name, compound, keys[0], boiling) if keys else None

    def _pair(self, name: str, pair: tuple[Compound, ...]) -> StoredSet | None:
        compounds, keys = self._sorted(pair)
        if not keys or name in (GIBBS, ENTHALPY):  # those two come from the activity model
            return None
        return predicted_pair(self._catalog, name, compounds, keys)

    def _solution(self, name: str, solvent: Compound, solute: Compound) -> StoredSet | None:
        keys = self._keys([solvent, solute])
        return predicted_solution(self._catalog, name, [solvent, solute], keys) if keys else None

    def _activity(self, pair: tuple[Compound, ...]) -> StoredSet | None:
        compounds, keys = self._sorted(pair)
        return predicted_activity(self._catalog, compounds, keys) if keys else None

    def correlation(self, name: str, compounds: Sequence[Compound]) -> Correlation | None:
        """A whole equation for export, on the evaluated pure liquids or else on predicted ones."""
        if len(compounds) != 2:
            return self.pure(name, compounds[0]) if len(compounds) == 1 else None
        if PROPERTIES[name].excess:
            stored = self.pair(name, tuple(compounds))
            return Correlation(stored) if stored else None
        pure = {c: self._evaluations.correlation(name, [c]) or self.pure(name, c) for c in compounds}
        liquids = {compound: liquid for compound, liquid in pure.items() if liquid}
        if len(liquids) == 2:
            stored = self.pair(name, tuple(compounds))
        else:
            stored = next((self.solution(name, a, b) for a in liquids for b in compounds if b != a), None)
        return on_parts(stored, [liquids[c] for c in stored.compounds if c in liquids]) if stored else None

    def why_unmixed(self, pair: Sequence[Compound], T: float) -> Note | None:
        """A warning, if the two liquids are known or likely to split."""
        keys = sorted(self._keys(pair))
        names = " and ".join(compound.name for compound in pair)
        measured = self._evaluations.activity_sets(members_in(pair))
        if split := next((stored.reported for stored in measured if "split_from" in stored.reported), None):
            where = span(split["split_from"].value, split["split_to"].value, "K")
            return _KNOWN_SPLIT(names=names, where=where)
        if any(stored.status == "validated" for stored in measured):
            return None
        gibbs = targets_of(self._catalog.predictors, GIBBS, keys, np.full(len(_Z), T), _Z) if keys else None
        if not gibbs or not gibbs.reliable:
            return None
        # It splits where the Gibbs energy of mixing is concave. G^E is taken half an uncertainty high.
        excess = (gibbs.values + np.linalg.norm(gibbs.errors, axis=1) / 2) * _Z * (1.0 - _Z)
        mixing = excess + (gibbs.x * np.log(gibbs.x)).sum(axis=0)
        if (np.diff(np.diff(mixing) / np.diff(gibbs.x[0])) < 0).any():
            return _LIKELY_SPLIT(names=names)
        return None
