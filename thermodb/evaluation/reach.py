"""The old names, until the engine imports them from `regions`."""

from thermodb.evaluation.regions import if_near_boiling as telling_of_boiling
from thermodb.evaluation.regions import in_limits, is_built_on_all

__all__ = ["in_limits", "is_built_on_all", "telling_of_boiling"]
