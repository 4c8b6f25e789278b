"""Tables and factors: data with a source, a range, and a rule for what holds outside it."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from math import isnan, prod
from typing import Any, Literal

import numpy as np

from nachweis.language.expression import Expr, Operand, lift
from nachweis.language.operations import ROUNDING
from nachweis.language.source import Document, Source
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.numerics import Array

Outside = Literal["open", "hold", "zero"]
Between = Literal["linear", "lower", "upper"]

_NO_ENTRY = Text(
    "{table} has no entry for {key} = {value}.", "{table} hat keinen Eintrag für {key} = {value}."
)
_OUTSIDE = Text(
    "{key} = {value} {unit} lies outside {table} ({low} to {high} {unit})",
    "{key} = {value} {unit} liegt außerhalb von {table} ({low} bis {high} {unit})",
)
_THEN = {
    "open": Text("{what}.", "{what}."),
    "hold": Text("{what}: the nearest value holds.", "{what}: Es gilt der Randwert."),
    "zero": Text("{what}: the value is zero.", "{what}: Der Wert ist null."),
}


@dataclass(frozen=True)
class Key:
    """One direction of a table: a list of words, or of rising numbers in `unit`."""

    name: str
    at: tuple[Any, ...]
    unit: str = ""
    between: Between = "linear"
    below: Outside = "open"
    above: Outside = "open"

    @property
    def is_text(self) -> bool:
        return isinstance(self.at[0], str)

    @cached_property
    def points(self) -> Array:
        return np.array([each * unit(self.unit).factor for each in self.at])

    def weights(self, argument: Any) -> list[tuple[Any, Any]]:
        """The entries that take part, each with its weight; NaN where the table says nothing."""
        if self.is_text:
            words = np.asarray(argument)
            if words.size == 1 and words.item() in self.at:
                return [(self.at.index(words.item()), 1.0)]
            found = [self.at.index(word) if word in self.at else -1 for word in words.flat]
            index = np.array(found, dtype=int).reshape(words.shape)
            return [(index, np.where(index < 0, np.nan, 1.0))]
        points, last = self.points, len(self.at) - 1
        position = np.interp(argument, points, np.arange(last + 1.0))
        nearest = np.rint(position)
        position = np.where(np.abs(position - nearest) < 1e-9, nearest, position)
        scale = np.interp(argument, self._range, (1.0, 1.0), _SCALE[self.below], _SCALE[self.above])
        if self.between != "linear":
            position = np.floor(position) if self.between == "lower" else np.ceil(position)
        lower = np.fmax(position, 0).astype(int)
        share = position - lower
        return [(lower, scale * (1 - share)), (np.minimum(lower + 1, last), scale * share)]

    @cached_property
    def _range(self) -> tuple[float, float]:
        low, high = self.points[0], self.points[-1]
        return low - ROUNDING * abs(low), high + ROUNDING * abs(high)

    def outside(self, argument: Any) -> tuple[Any, Any]:
        return argument < self._range[0], argument > self._range[1]


_SCALE = {"open": np.nan, "hold": 1.0, "zero": 0.0}


@dataclass(frozen=True)
class Cell:
    """A cell that a look-up used: its position, its headings and value as printed, its weight."""

    index: tuple[int, ...]
    headings: tuple[Any, ...]
    value: float
    weight: float


@dataclass(frozen=True)
class Reading:
    """One look-up, spelled out."""

    table: Table
    cells: tuple[Cell, ...]
    source: Source
    notes: tuple[Text, ...]


@dataclass(frozen=True, eq=False)
class Table:
    """Call it in a formula, with its keys by name: `TABLE(q_c=q_c, bound="lower")`.

    `cells` are as printed, in `unit`; NaN is an empty cell. `recalled` selects the cells that
    were not seen, in a table that otherwise was.
    """

    name: str
    title: Text
    source: Source
    keys: tuple[Key, ...]
    cells: Array
    unit: str = ""
    recalled: tuple[Mapping[str, Any], ...] = ()

    def __post_init__(self) -> None:
        shape = tuple(len(key.at) for key in self.keys)
        if self.cells.shape != shape:
            raise ValueError(
                f"table {self.name} has values of shape {self.cells.shape}, but its keys need {shape}"
            )
        for key in self.keys:
            if not key.is_text and (np.diff(key.points) <= 0).any():
                raise ValueError(f"the key {key.name} of table {self.name} must rise")

    def __call__(self, **arguments: Operand | str) -> Expr:
        names = [key.name for key in self.keys]
        if sorted(arguments) != sorted(names):
            raise TypeError(f"table {self.name} is looked up by {', '.join(names) or 'nothing'}")
        return Lookup(self, tuple(lift(arguments[name]) for name in names))

    def _corners(self, arguments: Sequence[Any]) -> Iterator[tuple[tuple[Array, ...], Any]]:
        weights = (key.weights(value) for key, value in zip(self.keys, arguments, strict=True))
        for corner in product(*weights):
            yield tuple(index for index, _ in corner), prod(weight for _, weight in corner)

    def look_up(self, *arguments: Any) -> Array:
        value: Any = 0.0
        for index, weight in self._corners(arguments):
            value = value + np.where(weight == 0, 0.0, weight * self.cells[index])
        return np.asarray(value * unit(self.unit).factor)

    def read(self, *arguments: Any) -> Reading:
        """The cells behind `look_up` for single values."""
        cells = []
        for corner, weight in self._corners(arguments):
            if weight > 0:
                index = tuple(map(int, corner))
                headings = tuple(key.at[i] for key, i in zip(self.keys, index, strict=True))
                cells.append(Cell(index, headings, float(self.cells[index]), float(weight)))
        source = self.source
        if source.standing == "secondary" and any(map(self.is_recalled, cells)):
            source = replace(source, standing="recalled", seen_in="")
        return Reading(self, tuple(cells), source, tuple(self._notes(arguments, cells)))

    def is_recalled(self, cell: Cell) -> bool:
        at = {key.name: heading for key, heading in zip(self.keys, cell.headings, strict=True)}
        return any(all(at[name] == value for name, value in part.items()) for part in self.recalled)

    def _notes(self, arguments: Sequence[Any], cells: list[Cell]) -> Iterator[Text]:
        table = str(self.source)
        for key, value in zip(self.keys, arguments, strict=True):
            if key.is_text:
                if value and value not in key.at:
                    yield _NO_ENTRY.fill(table=table, key=key.name, value=str(value))
            elif any(outside := key.outside(value)):
                shown = value / unit(key.unit).factor
                what = _OUTSIDE.fill(
                    key=key.name,
                    value=shown,
                    unit=key.unit,
                    table=table,
                    low=key.at[0],
                    high=key.at[-1],
                )
                yield _THEN[key.below if outside[0] else key.above].fill(what=what)
        for cell in cells:
            if isnan(cell.value):
                names = ", ".join(key.name for key in self.keys)
                yield _NO_ENTRY.fill(
                    table=table, key=names, value=", ".join(map(str, cell.headings))
                )


@dataclass(frozen=True, eq=False, slots=True)
class Lookup(Expr):
    """A table's value, with one argument for each of its keys."""

    table: Table
    arguments: tuple[Expr, ...]

    @property
    def children(self) -> tuple[Expr, ...]:
        return self.arguments


def table_from(name: str, entry: Mapping[str, Any], document: Document) -> Table:
    """From its TOML table; `docs/plugins.md` has the format."""
    fields = dict(entry)
    source = document.clause(
        fields.pop("clause"),
        seen_in=fields.pop("seen_in", ""),
        number_seen=fields.pop("number_seen", False),
    )
    title = Text(fields.pop("en"), fields.pop("de"))
    keys = tuple(Key(**{**key, "at": tuple(key["at"])}) for key in fields.pop("keys", ()))
    cells = np.array(fields.pop("values" if keys else "value"), dtype=float)
    recalled = tuple(fields.pop("recalled", ()))
    return Table(name, title, source, keys, cells, recalled=recalled, **fields)
