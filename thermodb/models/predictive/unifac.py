"""Modified UNIFAC (Dortmund), the baseline of predicted activity coefficients and excess enthalpies.

Reference: Weidlich and Gmehling, Ind. Eng. Chem. Res. 26 (1987) 1372–1381.
"""

from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array

_STEP = 1e-30  # imaginary, so that a slope is exact


class Unifac(NamedTuple):
    """`counts[i, k]` of group k in compound i, and `interactions[k, l]` the three terms of a + b T + c T²."""

    counts: Array
    volumes: Array
    areas: Array
    interactions: Array

    def gibbs(self, T: Any, x: Array) -> Any:
        """G^E/RT. `T` has one entry a state, and `x` one row."""
        r, q = self.counts @ self.volumes, self.counts @ self.areas
        V, F, V_34 = (size / (x @ size)[:, None] for size in (r, q, r**0.75))
        combinatorial = (x * (np.log(V_34) - 5.0 * q * np.log(V / F))).sum(axis=1)
        psi = np.exp(-np.einsum("klj,jn->nkl", self.interactions, np.array([1.0 / T, T**0, T])))

        def residual(areas: Array) -> Any:
            theta = areas / areas.sum(axis=1, keepdims=True)
            return -(areas * np.log(np.einsum("nk,nkl->nl", theta, psi))).sum(axis=1)

        group_areas = self.counts * self.areas
        pure = sum(x[:, i] * residual(np.tile(row, (len(x), 1))) for i, row in enumerate(group_areas))
        return combinatorial + residual(x @ group_areas) - pure

    def enthalpy(self, T: Array, x: Array) -> Array:
        """H^E/R, in K."""
        return np.asarray(-T * T * np.imag(self.gibbs(T + 1j * _STEP, x)) / _STEP)
