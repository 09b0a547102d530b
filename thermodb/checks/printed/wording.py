"""Points and sets, as messages name them."""

from thermodb.checks.flags import amount, at_state
from thermodb.core.digits import percent, size
from thermodb.store.stored import StoredDataset, StoredSet

__all__ = ["counted", "percent", "place", "point", "size"]


def point(dataset: StoredDataset, index: int = 0) -> str:
    name = dataset.property.replace("_", " ")
    return f"{name} {amount(dataset, dataset.values[index] * dataset.to_si)} at {at_state(dataset, index)}"


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def place(stored: StoredSet) -> str:
    """A set's label without its source."""
    return stored.label.removeprefix(stored.source.key).strip() or "the set"
