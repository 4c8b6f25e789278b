"""Which input values come from a place in the project file."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from nachweis.language.errors import InputError
from nachweis.project.preparation import prepared
from nachweis.readers.quantities import read_any
from nachweis.results.calculation import Calculation
from nachweis.results.value import Value

_FIGURES_NUDGED = 40
_NUDGE = 1e-6


def written_at(calculation: Calculation, path: str) -> Any:
    """What the file holds there, within a ground or an element; None if nothing."""
    is_input = path.partition(".")[0] in ("grounds", "elements")
    return calculation.structure.figure_at(path) if is_input else None


def is_at(value: Value, path: str) -> bool:
    is_given = value.origin in ("input", "default") and bool(value.path)
    return is_given and f"{value.path}.".startswith(f"{path}.")


def derived_from(calculation: Calculation, path: str) -> set[str]:
    """The ids of the inputs that move when a figure at or under the path is nudged.

    Their own paths do not always tell: a layer's bottom is also the top of the next.
    """
    moved: set[str] = set()
    for place, figure, unit in islice(
        _figures(calculation, written_at(calculation, path), path), _FIGURES_NUDGED
    ):
        for step in (_NUDGE, -_NUDGE):
            try:
                moved.update(
                    _moved(calculation, place, f"{figure * (1 + step) or step:.17e} {unit}")
                )
                break
            except InputError:
                continue
    return moved


def _figures(calculation: Calculation, data: Any, path: str) -> Iterator[tuple[str, float, str]]:
    if isinstance(data, Mapping | list):
        for key, each in data.items() if isinstance(data, Mapping) else enumerate(data, 1):
            yield from _figures(calculation, each, f"{path}.{key}")
        return
    try:
        value, unit = read_any(calculation.structure.figure_at(path))
    except ValueError:
        return
    yield path, value / unit.factor, unit.text


def _moved(calculation: Calculation, path: str, written: str) -> Iterator[str]:
    structure = calculation.structure.with_values({path: written.strip()})
    for element in calculation.elements.values():
        nudged = prepared(replace(element.setup, structure=structure)).run.inputs.given
        for name, old in element.inputs.items():
            new = nudged.get(name, old)
            are_figures = all(isinstance(a, np.ndarray) and a.dtype == float for a in (old, new))
            if name in element.nodes and are_figures and np.shape(new) == old.shape:
                changed = np.argwhere((old != new) & ~np.isnan(old)).tolist()
                yield from (element.value(name, tuple(item)).id for item in changed)
