"""What the library has learnt: compounds' descriptors, the examples, the kernels, and tables of groups."""

import json
from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from thermodb.core.arrays import Array, Indices
from thermodb.models.predictive.unifac import Unifac
from thermodb.store.connection import Store

UNIFAC, MLIR_GROUPS = "unifac", "mlir_groups"  # the other rows of `predictors` are tasks


class Structure(NamedTuple):
    compound_id: int
    solid: bool
    volume: float  # by McGowan's rule, in cm3/mol
    boiling_point: float  # an estimate, in K
    unifac_groups: str  # JSON: how often it has each group


class Predictors:
    """Compounds go by their keys. Those of one library are equal, so databases share what is trained."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._contents: dict[str, Any] = {}

    @cached_property
    def _version(self) -> str:
        with self._store.read() as sql:
            return str(sql.value("SELECT library FROM thermodb"))

    def __hash__(self) -> int:
        return hash(self._version)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Predictors) and other._version == self._version

    def _described(self, columns: str) -> list[Any]:
        with self._store.read() as sql:
            joined = "compound_descriptors d JOIN compounds c ON c.id = d.compound_id"
            return sql.tuples(f"SELECT c.library_key, {columns} FROM {joined}")

    @cached_property
    def structures(self) -> dict[str, Structure]:
        rows = self._described(", ".join(f"d.{column}" for column in Structure._fields))
        return {row[0]: Structure(*row[1:]) for row in rows}

    @cached_property
    def keys(self) -> dict[int, str]:
        """By compound id."""
        return {structure.compound_id: key for key, structure in self.structures.items()}

    def volumes(self, keys: Sequence[str]) -> list[float]:
        return [self.structures[key].volume for key in keys]

    def has_solid(self, keys: Sequence[str]) -> bool:
        return any(self.structures[key].solid for key in keys)

    @cached_property
    def _descriptors(self) -> dict[str, str]:
        return dict(self._described("d.descriptors"))

    def descriptors(self, keys: list[str]) -> Array:
        return np.loadtxt([self._descriptors[key][1:-1] for key in keys], delimiter=",", ndmin=2)

    def content(self, name: str) -> Any:
        """Empty where the library has none, as for a task with too few examples."""
        if name not in self._contents:
            with self._store.read() as sql:
                text = sql.value("SELECT content FROM predictors WHERE name = :name", name=name)
            self._contents[name] = json.loads(text or "{}")
        return self._contents[name]

    def kernel(self, task: str) -> dict[str, Array]:
        return {name: np.array(numbers) for name, numbers in self.content(task).get("kernel", {}).items()}

    def examples(self, task: str) -> tuple[list[list[str]], Indices, Array]:
        """Each example's keys, and for each of all the values its example and its columns."""
        examples: dict[str, list[list[float]]] = self.content(task)["examples"]
        owner = np.repeat(np.arange(len(examples)), [len(values) for values in examples.values()])
        columns = np.array([row for values in examples.values() for row in values])
        return [system.split("+") for system in examples], owner, columns

    def unifac(self, keys: list[str]) -> Unifac | None:
        """None if a compound has no groups, or two groups have no parameters."""
        counts = [json.loads(self.structures[key].unifac_groups) for key in keys]
        if not all(counts):
            return None
        tables, numbers = self.content(UNIFAC), sorted({number for count in counts for number in count})
        mains, R, Q = zip(*(tables["groups"][number] for number in numbers), strict=True)
        terms = np.zeros((len(mains), len(mains), 3))
        for k, m in np.ndindex(len(mains), len(mains)):
            if mains[k] != mains[m]:
                if not (pair := tables["interactions"].get(f"{mains[k]} {mains[m]}")):
                    return None
                terms[k, m] = pair
        matrix = np.array([[count.get(number, 0) for number in numbers] for count in counts], dtype=float)
        return Unifac(matrix, np.array(R), np.array(Q), terms)
