"""A batch from a table file into a table file, as the command line runs it."""

from __future__ import annotations

import os
import signal
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from dataclasses import dataclass, field
from pathlib import Path
from threading import Event, current_thread, main_thread

from nachweis.api.project import Project, structure_of
from nachweis.api.result import calculation_of
from nachweis.language.errors import InputError, PluginError
from nachweis.reports.files import refuse_unwritable
from nachweis.reports.spreadsheet import Entry, Sheet, table_format, write_table
from nachweis.results.calculation import Calculation
from nachweis.results.unused import unread_paths
from nachweis.studies.batch import CHUNK, BatchRow, batch_rows
from nachweis.studies.batch_table import BatchTable
from nachweis.studies.batch_workers import Workers

_ERRORS_KEPT = 20
# Fewer rows are done before other processes have started.
_ROWS_FOR_PROCESSES = 4 * CHUNK


@dataclass
class Tally:
    """`pattern` is the project as it stands, without any row's values.

    `idle_columns` are the paths that no result of the first row depends on. `stopped_by` is what
    ended the batch early, other than an interrupt.
    """

    total: int
    pattern: Calculation
    statuses: Counter[str] = field(default_factory=Counter)
    warned: int = 0
    errors: list[BatchRow] = field(default_factory=list)
    idle_columns: list[str] = field(default_factory=list)
    stopped_by: str = ""

    @property
    def done(self) -> int:
        return self.statuses.total()

    def count(self, row: BatchRow) -> None:
        self.statuses[row.status] += 1
        self.warned += bool(row.warnings)
        if row.status in ("error", "fault") and len(self.errors) < _ERRORS_KEPT:
            self.errors.append(row)


def batch_to_file(
    project: Project,
    table: BatchTable,
    target: Path,
    *,
    code: str | None,
    language: str,
    jobs: int | None,
    on_row: Callable[[], None],
) -> Tally:
    """After an interrupt or a breakdown, the file holds the rows that were done."""
    table_format(target, language)
    refuse_unwritable(target)
    pattern = calculation_of(project.check(code))
    checks, tally = _check_names(pattern), Tally(len(table), pattern)
    tally.idle_columns = _idle_columns(project, table, code)
    with _interrupt() as interrupted, _executor(jobs, len(table)) as executor:

        def entries() -> Iterator[list[Entry]]:
            rows = batch_rows(structure_of(project), code, table.variants(), executor)
            for row in _until_breakdown(rows, tally):
                tally.count(row)
                on_row()
                yield [
                    row.name,
                    row.status,
                    row.utilisation,
                    row.governing,
                    row.message,
                    " ".join(row.warnings),
                    row.code,
                    ", ".join(row.departures),
                    *map(row.utilisations.get, checks),
                    ", ".join(row.not_checked),
                ]
                if interrupted.is_set():
                    return

        headings = ["name", "status", "utilisation", "governing", "message", "warnings"]
        headings += ["code", "departures", *checks, "not_checked"]
        write_table(target, Sheet("Batch", headings, entries()), language=language)
    return tally


def _until_breakdown(rows: Iterator[BatchRow], tally: Tally) -> Iterator[BatchRow]:
    try:
        yield from rows
    except (BrokenExecutor, MemoryError, OSError) as error:
        tally.stopped_by = str(error) or type(error).__name__


def _idle_columns(project: Project, table: BatchTable, code: str | None) -> list[str]:
    """Finding what a result depends on costs as much as the result, so one row stands for all."""
    _, values = next(iter(table.variants()), ("", {}))
    if isinstance(values, InputError):
        return []
    try:
        first = calculation_of(project.with_values(values).check(code))
    except (InputError, PluginError):
        return []
    unread = unread_paths(first.structure, list(first.elements.values()))
    return [path for path in unread if path.casefold() in map(str.casefold, values)]


def _check_names(calculation: Calculation) -> list[str]:
    return [
        f"{element}.{name}"
        for (element, name), each in calculation.verdicts.items()
        if each.ranks.any() and not each.quantity.condition_of_use
    ]


def _executor(jobs: int | None, rows: int) -> AbstractContextManager[Executor | None]:
    if jobs == 1 or (jobs is None and rows < _ROWS_FOR_PROCESSES):
        return nullcontext()
    return Workers(jobs or os.cpu_count() or 1)


@contextmanager
def _interrupt() -> Iterator[Event]:
    """Ctrl+C sets the event, so that the work can stop between two rows."""
    interrupted = Event()
    numbers = (signal.SIGINT, signal.SIGTERM) if current_thread() is main_thread() else ()
    earlier = {number: signal.signal(number, lambda *_: interrupted.set()) for number in numbers}
    try:
        yield interrupted
    finally:
        for number, handler in earlier.items():
            signal.signal(number, handler)
