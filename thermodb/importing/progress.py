"""The progress bar, on standard error."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

Advance = Callable[[int, int], None]  # bytes read, papers stored


@contextmanager
def progress_bar(total_bytes: int, shown: bool) -> Iterator[Advance]:
    if not shown:
        yield lambda done, papers: None
        return
    from rich.console import Console
    from rich.progress import Progress, TextColumn

    columns = (*Progress.get_default_columns(), TextColumn("{task.fields[papers]:,} new"))
    with Progress(*columns, console=Console(stderr=True), redirect_stdout=False, refresh_per_second=4) as bar:
        task = bar.add_task("Importing", total=total_bytes or 1, papers=0)
        yield lambda done, papers: bar.update(task, completed=done if total_bytes else 1, papers=papers)
