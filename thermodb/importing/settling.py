"""What follows a write: the evaluation of its systems, and the statuses of the sets that they test."""

from collections.abc import Collection

from thermodb.core.errors import InputError
from thermodb.evaluation import run
from thermodb.evaluation.evaluations import MOST_IN_PASSING, method
from thermodb.evaluation.gathering import RELATED, family_of
from thermodb.importing.progress import progress_bar
from thermodb.importing.refits import refresh_statuses
from thermodb.query.arguments import Components, find_compounds, property_name
from thermodb.store.catalog import Catalog
from thermodb.store.connection import Store
from thermodb.store.series import Selection
from thermodb.store.stored import Members

_MOST_VALUES = 50_000  # more take longer to evaluate than to import


def outdated_stamps(store: Store) -> dict[Members, int]:
    return Catalog(store).outdated(method())


def settle_write(store: Store, before: dict[Members, int], values: int = 0) -> int:
    """Evaluate what a write has outdated since `before`, if that is little. Returns how many systems wait.

    The statuses of printed sets rest on the evaluation, so after a large write they wait for it too.
    """
    compound_ids: set[int] = set()
    for is_own in (True, False):  # the write's own systems, and then the mixtures that rest on those
        now = outdated_stamps(store)
        compound_ids.update(*now)
        touched = [members for members, stamp in now.items() if before.get(members) != stamp]
        is_large = len(touched) > MOST_IN_PASSING or values > _MOST_VALUES
        if is_large and is_own:
            return len(now)
        if is_large or not touched:
            break
        run.evaluate(store, touched)
    # New values outdate all their systems. A removal may delete its systems, and leaves no such trace.
    refresh_statuses(store, compound_ids if values else None)
    return len(outdated_stamps(store))


def evaluate(
    store: Store, components: Components | None, property: str | None, progress: bool
) -> run.EvaluationReport:
    store.require_writable()
    catalog = Catalog(store)
    wanted: Collection[Members] | None = None
    if property is not None:
        name = property_name(catalog, property)
        names = {kin for head in (name, *RELATED) if name in family_of(head) for kin in family_of(head)}
        if not (wanted := catalog.systems_with(Selection(sorted(names)))):
            raise InputError(f"No points of {name} are stored. Evaluate the properties that it follows from.")
    if components is not None:
        members = tuple(sorted(compound.id for compound in find_compounds(catalog, components)))
        wanted = [members] if wanted is None or members in wanted else []
    with progress_bar("Evaluating", progress) as advance:
        report = run.evaluate(store, wanted, lambda done, total: advance(done, total, f"{done:,} systems"))
    refresh_statuses(store)
    return report
