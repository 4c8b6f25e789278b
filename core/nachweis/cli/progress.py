"""A bar for long work, on a terminal."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import count

_REDRAWS = 200


@contextmanager
def progress(total: int, title: str = "Checking") -> Iterator[Callable[[], None]]:
    """Gives the function to call after each step."""
    from rich.console import Console
    from rich.progress import Progress

    console, between = Console(stderr=True), total // _REDRAWS + 1
    # Without a thread of its own, which would not go well with forking workers.
    with Progress(
        console=console, transient=True, auto_refresh=False, disable=not console.is_terminal
    ) as bar:
        task, counter = bar.add_task(title, total=total), count(1)
        yield lambda: bar.update(task, advance=1, refresh=next(counter) % between == 0)
