"""A Gaussian process over compounds or pairs, whose outputs are the coefficients of a short series.

An example is a system with a few values, and each value is `basis @ coefficients` plus noise. Systems with
similar descriptors have similar coefficients (a Matérn 3/2 kernel), and more so if they share a compound,
as in matrix completion. A pair's kernel is summed over both orders, so swapping the components only changes
the sign of the odd coefficients. A prediction uses the nearest examples alone.
Reference: Rasmussen and Williams, Gaussian Processes for Machine Learning (MIT Press, 2006), ch. 2 and 4.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices, Mask
from thermodb.models.thresholds import EXAMPLE_FREEDOM, NEAREST_EXAMPLES


class Kernel(NamedTuple):
    """All are variances or their factors, but for `weights`, which are inverse squared lengths."""

    weights: Array  # one a feature
    identity: Array  # what a shared compound adds
    shared: Array  # one a coefficient: what similar systems have in common
    own: Array  # one a coefficient: what a system and its measurement have alone
    noise: Array  # one a column of `Examples.noise_basis`
    mean: Array


@dataclass(frozen=True, eq=False)
class Examples:
    """`members` has a row of compounds for each example. The others have one for each value, by `owner`."""

    members: Indices
    owner: Indices
    basis: Array
    noise_basis: Array
    y: Array

    def take(self, chosen: Indices) -> "Examples":
        """`chosen` is sorted."""
        rows = np.flatnonzero(np.isin(self.owner, chosen))
        owner = np.searchsorted(chosen, self.owner[rows])
        return Examples(self.members[chosen], owner, self.basis[rows], self.noise_basis[rows], self.y[rows])

    @cached_property
    def starts(self) -> Indices:
        return np.searchsorted(self.owner, np.arange(len(self.members)))


class Posterior(NamedTuple):
    mean: Array
    covariance: Array
    nearest: Indices  # examples, the most similar first
    remoteness: float  # the share of the first coefficient's prior variance that is left


@dataclass(frozen=True, eq=False)
class Process:
    """`parity` is each coefficient's sign under swapped components, or None if their order matters."""

    descriptors: Array
    examples: Examples
    kernel: Kernel
    parity: Array | None

    def features(self, members: Indices) -> Array:
        blocks = [self.descriptors[column] for column in members.T]
        return np.hstack([*blocks, blocks[0] - blocks[1]] if len(blocks) == 2 else blocks)

    def orders(self, members: Indices) -> Iterator[tuple[Indices, Array]]:
        """The systems as given and swapped, each with the coefficients' signed variances."""
        yield members, self.kernel.shared
        if self.parity is not None:
            yield members[:, ::-1], self.kernel.shared * self.parity

    def distance(self, these: Indices, those: Indices) -> Array:
        a, b = (self.features(members) * np.sqrt(self.kernel.weights) for members in (these, those))
        squares = (a * a).sum(axis=1)[:, None] + (b * b).sum(axis=1) - 2.0 * a @ b.T
        return np.asarray(np.sqrt(np.maximum(squares, 0.0)))

    def overlap(self, these: Indices, those: Indices) -> Array:
        """The factor on the similarity of systems that share compounds."""
        same = (these[:, None, :] == those[None, :, :]).sum(axis=2)
        return np.asarray((1.0 + self.kernel.identity) ** same)

    def similarity(self, these: Indices, those: Indices) -> Array:
        r = self.distance(these, those)
        return np.asarray((1.0 + r) * np.exp(-r) * self.overlap(these, those))

    def shared_covariance(self) -> Array:
        members, owner, basis = self.examples.members, self.examples.owner, self.examples.basis
        return np.asarray(
            sum(
                self.similarity(order, members)[owner][:, owner] * ((basis * variances) @ basis.T)
                for order, variances in self.orders(members)
            )
        )

    def own_covariance(self) -> Array:
        owner, basis = self.examples.owner, self.examples.basis
        own = (owner[:, None] == owner) * ((basis * self.kernel.own) @ basis.T)
        return np.asarray(own + np.diag(self.examples.noise_basis @ self.kernel.noise))

    @property
    def residuals(self) -> Array:
        return np.asarray(self.examples.y - self.examples.basis @ self.kernel.mean)

    def nearest(self, system: Indices, allowed: Mask | None = None, count: int = NEAREST_EXAMPLES) -> Indices:
        members = self.examples.members
        by_order = [self.similarity(order, members)[0] for order, _ in self.orders(system[None])]
        order = np.argsort(-np.max(by_order, axis=0), kind="stable")
        return (order if allowed is None else order[allowed[order]])[:count]

    def around(self, chosen: Indices) -> "Process":
        return replace(self, examples=self.examples.take(np.sort(chosen)))

    def _cross_covariance(self, system: Indices) -> Array:
        """The covariance of a system's coefficients with the examples' values."""
        members, owner = self.examples.members, self.examples.owner
        shared = sum(
            variances[:, None] * self.similarity(order, members)[0]
            for order, variances in self.orders(system[None])
        )
        itself = self.kernel.own[:, None] * (members == system).all(axis=1)
        return np.asarray((shared + itself)[:, owner] * self.examples.basis.T)

    def _leave_one_out(self, inverse: Array) -> Array:
        """Each example's chi-square per value, when it is predicted from the others."""
        weighted, starts = inverse @ self.residuals, self.examples.starts
        chi_squares = [
            weighted[a:b] @ np.linalg.solve(inverse[a:b, a:b], weighted[a:b]) / (b - a)
            for a, b in zip(starts, [*starts[1:], len(weighted)], strict=True)
        ]
        return np.array(chi_squares)

    def predict(self, system: Indices, allowed: Mask | None = None) -> Posterior:
        """A symmetric pair's compounds come in the examples' order. `allowed` are the examples to use."""
        nearest = self.nearest(system, allowed)
        near = self.around(nearest)
        shared, own, cross = near.shared_covariance(), near.own_covariance(), near._cross_covariance(system)
        chi_squares = near._leave_one_out(np.asarray(np.linalg.inv(shared + own), float))
        inflation = np.maximum((EXAMPLE_FREEDOM + chi_squares**2) / (EXAMPLE_FREEDOM + 1.0), 1.0)
        gains = np.linalg.solve(shared + own * inflation[near.examples.owner], cross.T).T
        prior = self.kernel.own + sum(
            variances * self.similarity(order, system[None])[0]
            for order, variances in self.orders(system[None])
        )
        covariance = np.diag(prior) - gains @ cross.T
        # Where the nearest examples scatter more than usual, so will this system.
        weights = (1.0 / (3.0 + np.arange(len(nearest))))[np.argsort(nearest)]
        scatter = np.average(np.sqrt(chi_squares), weights=weights) ** 2
        return Posterior(
            self.kernel.mean + gains @ near.residuals,
            scatter * (covariance + covariance.T) / 2,
            nearest,
            float(covariance[0, 0] / prior[0]),
        )
