"""A pure liquid's reduction parameters must follow from its volume, expansivity and compressibility."""

from collections.abc import Iterator

import numpy as np

from thermodb.checks.printed import wording
from thermodb.checks.printed.scope import Scope
from thermodb.checks.printed.verdict import Verdict
from thermodb.models.registry import FORMS
from thermodb.store.stored import StoredSet

CHECK = "reduction_parameters"
# What rounding alpha and kappa to three digits can do.
_LIMITS = {"V_star": 0.003, "p_star": 0.01}


def check(scope: Scope, stored: StoredSet) -> Iterator[Verdict]:
    reduction = FORMS[stored.model].reduction
    if reduction is None or len(stored.compounds) > 1:
        return
    with np.errstate(all="ignore"):
        values = {name: np.float64(value) for name, value in stored.si.items()}
        ours = reduction(values, np.float64(stored.T_min or np.nan))
        off = {name: float(abs(ours[name] / values[name] - 1.0)) for name in _LIMITS}
    sound = all(off[name] <= limit for name, limit in _LIMITS.items())
    limits = " and ".join(map(wording.percent, _LIMITS.values()))
    message = (
        f"V* and p* from its own V, α and κ differ from the printed ones by {wording.percent(off['V_star'])} "
        f"and {wording.percent(off['p_star'])} (limits: {limits})."
    )
    yield Verdict(CHECK, "validated" if sound else "suspect", message, (stored,))
