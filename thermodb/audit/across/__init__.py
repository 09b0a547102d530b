"""Checks of stored points against their own tables, the pure liquids and other papers.

`thermodb.consensus` finds the faults, so that a calculation leaves out exactly what is reported here.
"""

from thermodb.audit.across.copied_isotherms import copied_isotherms
from thermodb.audit.across.outliers import outliers
from thermodb.audit.across.swapped_components import swapped_components
from thermodb.audit.across.unit_slips import unit_slips
from thermodb.audit.scope import Check

CHECKS: tuple[Check, ...] = (copied_isotherms, swapped_components, unit_slips, outliers)
