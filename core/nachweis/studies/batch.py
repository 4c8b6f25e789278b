"""Many variants of one project, in chunks, on any executor, in the order in which they came."""

from __future__ import annotations

import os
import pickle
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from concurrent.futures import BrokenExecutor, Executor, Future, wait
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import islice
from typing import Any, Literal

from nachweis.audit.departures import departures
from nachweis.language.errors import InputError, PluginError
from nachweis.project.structure import Structure, loaded
from nachweis.results.calculation import Calculation
from nachweis.results.departed import departed, options_given
from nachweis.results.numbers import doubtful_numbers
from nachweis.results.verdict import OPEN, Status

CHUNK = 25
_CHUNKS_AHEAD = 4 * (os.cpu_count() or 1)
_DIED = "The process that computed this row died, perhaps for lack of memory."

# A row that could not even be read carries its error in place of its values.
Variant = tuple[str, Mapping[str, Any] | InputError]


@dataclass(frozen=True, kw_only=True)
class BatchRow:
    """One variant. `status` is `error` for bad input and `fault` for a fault in nachweis or a plugin.

    `message` says why it is that, or open. `utilisations` holds the highest of each check, by
    ELEMENT.NAME. `departures` names what is overridden, waived, given by a company's rule or
    chosen in place of the code's value; `not_checked` has the ids of such limit states.
    """

    name: str
    status: Status | Literal["error", "fault"]
    utilisation: float | None = None
    governing: str = ""
    message: str = ""
    warnings: Sequence[str] = ()
    code: str = ""
    departures: Sequence[str] = ()
    utilisations: Mapping[str, float | None] = field(default_factory=dict)
    not_checked: Sequence[str] = ()


def batch_rows(
    structure: Structure, code: str | None, variants: Iterable[Variant], executor: Executor | None
) -> Iterator[BatchRow]:
    """Only a few chunks are under way at a time, so memory does not grow with the batch."""
    if executor is None:
        yield from (_row(structure, code, variant) for variant in variants)
        return
    file = replace(structure.file, folder=structure.file.folder.absolute())
    project, remaining = pickle.dumps((file, structure.extra_plugins)), iter(variants)

    def submit(chunk: list[Variant]) -> Future[list[BatchRow]]:
        return executor.submit(_rows, project, code, chunk)

    waiting: deque[tuple[list[Variant], Future[list[BatchRow]]]] = deque()
    try:
        while (chunk := list(islice(remaining, CHUNK))) or waiting:
            if chunk:
                waiting.append((chunk, submit(chunk)))
            if chunk and len(waiting) < _CHUNKS_AHEAD:
                continue
            if isinstance(waiting[0][1].exception(), BrokenExecutor):
                # All that was under way, so that no other row runs beside a suspect one.
                wait([future for _, future in waiting])
                while waiting:
                    yield from _rescued(*waiting.popleft(), submit)
            else:
                yield from waiting.popleft()[1].result()
    finally:
        for _, future in waiting:
            future.cancel()


def _rescued(
    chunk: list[Variant],
    future: Future[list[BatchRow]],
    submit: Callable[[list[Variant]], Future[list[BatchRow]]],
) -> Iterator[BatchRow]:
    """The rows that a dead worker took with it, one at a time. An executor that cannot replace
    the worker raises."""
    if not isinstance(future.exception(), BrokenExecutor):
        yield from future.result()
        return
    for variant in chunk:
        alone = submit([variant])
        if isinstance(alone.exception(), BrokenExecutor):
            yield BatchRow(name=variant[0], status="fault", message=_DIED)
        else:
            yield from alone.result()


@lru_cache(maxsize=1)
def _structure(project: bytes) -> Structure:
    """Once for each worker. The bytes come from `batch_rows`, never from a file."""
    file, plugins = pickle.loads(project)
    return loaded(file, None, plugins)


def _rows(project: bytes, code: str | None, variants: list[Variant]) -> list[BatchRow]:
    structure = _structure(project)
    return [_row(structure, code, variant) for variant in variants]


def _row(structure: Structure, code: str | None, variant: Variant) -> BatchRow:
    name, values = variant
    try:
        if isinstance(values, InputError):
            raise values
        changed = structure.with_values(values)
        return _summary(name, Calculation(changed, changed.rulebook(code)), values)
    except InputError as error:
        # A line of the project file would mislead: the value came from the row.
        problems = (
            replace(p, file="", line=None) if p.file == structure.file.name else p
            for p in error.problems
        )
        return BatchRow(name=name, status="error", message=" ".join(map(str, problems)))
    except PluginError as error:
        return BatchRow(name=name, status="fault", message=str(error))
    except Exception as error:
        # One row must not cost the results of all the others.
        message = f"A fault in nachweis: {type(error).__name__}: {error}"
        return BatchRow(name=name, status="fault", message=message)


def _summary(name: str, calculation: Calculation, values: Mapping[str, Any]) -> BatchRow:
    governing, reasons, utilisations = calculation.governing, [], {}
    for (element, check), verdicts in calculation.verdicts.items():
        if not verdicts.quantity.condition_of_use and verdicts.worst:
            utilisations[f"{element}.{check}"] = verdicts.worst.utilisation
        if calculation.status != "pass" and (is_open := verdicts.ranks == OPEN).any():
            unsettled = verdicts.most_severe(is_open)
            assert unsettled
            reasons.append(f"{unsettled.id} is open: {unsettled.reason}")
    if governing and governing.utilisation is None:
        reasons.insert(0, f"{governing.id}: {governing.reason}")
    if calculation.status == "open" and not reasons and calculation.not_checked:
        reasons.append("The project is strict, and a limit state is not checked.")
    found = [
        *doubtful_numbers(values),
        *(notice for each in calculation.elements.values() for notice in each.notices()),
    ]
    return BatchRow(
        name=name,
        status=calculation.status,
        utilisation=governing.utilisation if governing else None,
        governing=governing.id if governing else "",
        message=" ".join(reasons),
        warnings=[notice.message for notice in found],
        code=calculation.rulebook.code.name,
        departures=_departures(calculation, values),
        utilisations=utilisations,
        not_checked=[each.id for each in calculation.not_checked],
    )


def _departures(calculation: Calculation, values: Mapping[str, Any]) -> list[str]:
    """Judging takes a rerun, so only the options that the row itself sets are judged."""
    own = {
        f"{element.name}.{name}": paths
        for element in calculation.elements.values()
        for name in options_given(element)
        if (paths := [e for e in element.paths_of(name) if e.startswith(tuple(values))])
    }
    easing = [e.target for e in departures(calculation) if e.kind == "option"] if own else []
    return [
        f"{target} (LESS STRICT)" if target in own else target
        for target in departed(calculation)
        if target not in own or any(path in each for path in own[target] for each in easing)
    ]
