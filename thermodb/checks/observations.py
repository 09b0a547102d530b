"""Points of several datasets as arrays in SI: what every check, fit and test of a model works on."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from thermodb.core.arrays import Array, Indices, Mask
from thermodb.core.records import Compound
from thermodb.core.state import ATMOSPHERE, State
from thermodb.store.stored import StoredDataset


@dataclass(frozen=True, eq=False)
class Observations:
    """Point i is number `index[i]` of `datasets[owner[i]]`. An unknown uncertainty is NaN."""

    state: State
    values: Array
    uncertainties: Array
    datasets: tuple[StoredDataset, ...]
    owner: Indices
    index: Indices

    @classmethod
    def of(cls, datasets: Iterable[StoredDataset], size: int, *, doubted_too: bool = False) -> "Observations":
        """The sound points, with a known state, of datasets of `size` components."""
        datasets = tuple(datasets)
        sizes = [len(dataset) for dataset in datasets]

        def column(name: str, *shape: int) -> Array:
            return np.concatenate([np.empty((0, *shape)), *(getattr(dataset, name) for dataset in datasets)])

        owner = np.repeat(np.arange(len(sizes)), sizes)
        index = np.arange(len(owner)) - np.cumsum([0, *sizes])[owner]
        to_si, x = np.array([dataset.to_si for dataset in datasets])[owner], column("x", size)
        state = State(column("T_K"), _pascals(column("p_MPa")), tuple(x.T))
        whole = cls(state, column("values") * to_si, column("uncertainties") * to_si, datasets, owner, index)
        return whole.take(np.isfinite(state.T + x.sum(axis=1)) & (doubted_too or whole.sound))

    def __len__(self) -> int:
        return len(self.values)

    def take(self, which: Any) -> "Observations":
        """The points picked by a mask or by indices."""
        numbers = self.state.take(which), self.values[which], self.uncertainties[which]
        return Observations(*numbers, self.datasets, self.owner[which], self.index[which])

    def point(self, index: int | np.intp) -> StoredDataset:
        """One point as it is stored."""
        return self.datasets[int(self.owner[index])].take([self.index[index]])

    def joined(self, other: "Observations") -> "Observations":
        ours, theirs = ((o.state.T, o.state.p, o.values, o.uncertainties, *o.state.x) for o in (self, other))
        T, p, values, uncertainties, *x = map(np.concatenate, zip(ours, theirs, strict=True))
        owner = np.concatenate([self.owner, other.owner + len(self.datasets)])
        places = self.datasets + other.datasets, owner, np.concatenate([self.index, other.index])
        return Observations(State(T, p, tuple(x)), values, uncertainties, *places)

    def per_point(self, columns: Sequence[Any]) -> Any:
        """Each point's entry, from a whole column for each of `datasets`."""
        if not columns:
            return np.empty(0, dtype=bool)
        return np.concatenate(columns)[np.cumsum([0, *map(len, columns)])[self.owner] + self.index]

    @cached_property
    def sound(self) -> Mask:
        """Points that are neither suspect nor rejected."""
        return np.asarray(self.per_point([dataset.sound for dataset in self.datasets]), dtype=bool)

    @cached_property
    def papers(self) -> Indices:
        """For each point, a number that it shares with the other points of the same work."""
        numbers: dict[str, int] = {}
        of_datasets = [numbers.setdefault(measurer(dataset), len(numbers)) for dataset in self.datasets]
        return np.array(of_datasets, dtype=np.intp)[self.owner]

    def of_papers(self, others: "Observations") -> "Observations":
        """The points from the same works as `others`."""
        works = {measurer(others.datasets[n]) for n in np.unique(others.owner)}
        return Observations.of(
            [self.datasets[n] for work in sorted(works) for n in self._by_work.get(work, ())],
            len(self.state.x),
        )

    @cached_property
    def _by_work(self) -> dict[str, list[int]]:
        by_work: dict[str, list[int]] = {}
        for number, dataset in enumerate(self.datasets):
            by_work.setdefault(measurer(dataset), []).append(number)
        return by_work

    def by_dataset(self) -> Iterator[tuple[StoredDataset, Indices]]:
        """Each dataset that has points here, with their indices in the arrays."""
        for places in runs_of(self.owner):
            yield self.datasets[self.owner[places[0]]], places

    def as_datasets(self) -> list[StoredDataset]:
        """The same points as they are stored, a dataset at a time."""
        return [dataset.take(self.index[places]) for dataset, places in self.by_dataset()]


def runs_of(labels: Indices) -> list[Indices]:
    """The indices of each label, in the order of the labels."""
    order = np.argsort(labels, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(labels[order])) + 1) if len(order) else []


def _pascals(p_MPa: Array) -> Array:
    return np.where(np.isnan(p_MPa), ATMOSPHERE, p_MPa * 1e6)


def state_of(dataset: StoredDataset) -> State:
    """A dataset's states. A point without a pressure is taken to be at 1 atm."""
    return State(dataset.T_K, _pascals(dataset.p_MPa), tuple(dataset.x.T))


def measurer(dataset: StoredDataset) -> str:
    """The work that the values come from, whoever prints them."""
    source = dataset.quoted_from or dataset.source
    return source.work or source.key


def is_own(dataset: StoredDataset) -> bool:
    """Whether the paper treats these values as its own: not quoted, or quoted with an uncertainty."""
    return dataset.origin != "quoted" or bool(np.isfinite(dataset.uncertainties).any())


def projected(dataset: StoredDataset, compounds: Sequence[Compound]) -> StoredDataset:
    """The points that hold no other compounds than these, with a fraction for each of these."""
    if dataset.compounds == tuple(compounds):
        return dataset
    fractions = dict(zip(dataset.compounds, dataset.x.T, strict=True))
    x = np.column_stack([fractions.pop(compound, np.zeros(len(dataset))) for compound in compounds])
    others = sum(fractions.values(), np.zeros(len(dataset)))
    return replace(dataset, compounds=tuple(compounds), x=x).take(others == 0)


def rms(values: Array) -> float:
    """The root mean square of the finite values; NaN if there is none."""
    finite = values[np.isfinite(values)]
    return float(np.sqrt(np.mean(finite**2))) if finite.size else np.nan
