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
from thermodb.evaluation.prediction.pairs import on_parts, predicted_pair, predicted_solution
from thermodb.evaluation.prediction.pure import predicted_pure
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
        """None at all if the library has no structure for one of the compounds."""
        keys = [self._catalog.predictors.keys.get(compound.id, "") for compound in compounds]
        return keys if all(keys) else []

    def _sorted(self, pair: Sequence[Compound]) -> tuple[Sequence[Compound], list[str]]:
        """One order for both orders, so that the result is the same to the last digit."""
        keys = self._keys(pair)
        return pair if keys == sorted(keys) else pair[::-1], sorted(keys)

    def _pure(self, name: str, compound: Compound) -> Correlation | None:
        boiling = constant_of(compound, "normal_boiling_temperature", self._evaluations.constant)
        keys = self._keys([compound])
        return predicted_pure(self._catalog, name, compound, keys[0], boiling) if keys else None

    def _pair(self, name: str, pair: tuple[Compound, ...]) -> StoredSet | None:
        compounds, keys = self._sorted(pair)
        return (
            predicted_pair(self._catalog, name, compounds, keys)
            if keys and name not in (GIBBS, ENTHALPY)
            else None
        )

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
        liquids = {
            c: one
            for c in compounds
            if (one := self._evaluations.correlation(name, [c]) or self.pure(name, c))
        }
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
        if seen := next((one.reported for one in measured if "split_from" in one.reported), None):
            where = span(seen["split_from"].value, seen["split_to"].value, "K")
            return _KNOWN_SPLIT(names=names, where=where)
        if any(one.status == "validated" for one in measured):
            return None
        if (
            not keys
            or not (gibbs := targets_of(self._catalog.predictors, GIBBS, keys, np.full(len(_Z), T), _Z))
            or not gibbs.sure
        ):
            return None
        # The edge of a split is not sharp, so the test takes G^E half an uncertainty higher.
        excess = (gibbs.values + np.linalg.norm(gibbs.errors, axis=1) / 2) * _Z * (1.0 - _Z)
        mixing = excess + (gibbs.x * np.log(gibbs.x)).sum(axis=0)
        if (np.diff(np.diff(mixing) / np.diff(gibbs.x[0])) < 0).any():
            return _LIKELY_SPLIT(names=names)
        return None
