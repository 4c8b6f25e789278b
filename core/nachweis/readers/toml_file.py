"""A TOML file that can say on which line each of its keys stands."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import tomli

from nachweis.language.errors import Problem
from nachweis.language.text import Text
from nachweis.readers import limits
from nachweis.readers.text_file import decoded, folded, read_bytes, refused
from nachweis.readers.toml_lines import Location, lines_of_keys

if TYPE_CHECKING:
    from nachweis.readers.listing import Listing

_TYPOGRAPHIC = re.compile("[\u201c\u201d\u201e\u201f\u00ab\u00bb\u2018\u2019\u201a\u2033]")
_DECIMAL_COMMA = re.compile(r"=\s*[+-]?\d+,\d")


@dataclass(frozen=True, eq=False)
class TomlFile:
    """`name` is the file as messages show it; paths inside it count from `folder`.

    `listings` are the parts of `data` that came from table files. `already_read` keeps the other
    files that it names, for all copies that are made of it.
    """

    data: Mapping[str, Any]
    name: str = ""
    text: str = ""
    folder: Path = Path()
    listings: Mapping[Location, Listing] = field(default_factory=dict)
    already_read: dict[Any, Any] = field(default_factory=dict)

    @cached_property
    def _lines(self) -> dict[Location, int]:
        lines = lines_of_keys(self.text)
        return {_in_any_case(location): line for location, line in lines.items()} | lines

    def with_data(
        self, data: Mapping[str, Any], listings: Mapping[Location, Listing] | None = None
    ) -> TomlFile:
        every = {**self.listings, **listings} if listings else self.listings
        return TomlFile(data, self.name, self.text, self.folder, every, self.already_read)

    def at(self, path: str) -> Any:
        """What it holds at a path; None if nothing."""
        return value_at(self.data, location_of(self.data, path))

    def line(self, location: Location) -> int | None:
        """Of the key, or else of the nearest table that holds it."""
        prefixes = (location[:length] for length in range(len(location), 0, -1))
        spellings = (each for prefix in prefixes for each in (prefix, _in_any_case(prefix)))
        return next((self._lines[each] for each in spellings if each in self._lines), None)

    def problem(self, location: Location, cause: str, remedy: str = "") -> Problem:
        for listing, inside in self._listed(location):
            return listing.problem(inside, cause, remedy)
        return Problem(cause, remedy, path_of(self.data, location), self.name, self.line(location))

    def placed(self, problem: Problem) -> Problem:
        """A problem that knows only its path, with this file and the line."""
        if problem.file:
            return problem
        location = location_of(self.data, problem.path)
        for listing, inside in self._listed(location):
            return listing.problem(inside, problem.cause, problem.remedy)
        return replace(problem, file=self.name, line=self.line(location))

    def remark(self, path: str) -> Text | None:
        """The file and row of a value that came from a table."""
        found = self._listed(location_of(self.data, path)) if self.listings else ()
        return next((listing.remark(inside[0]) for listing, inside in found), None)

    def _listed(self, location: Location) -> Iterator[tuple[Listing, Location]]:
        """The table that this place came from, unless its value has been changed since."""
        for at, listing in self.listings.items():
            inside = location[len(at) :]
            if location[: len(at)] == at and inside and inside[0] in listing.rows:
                item = value_at(self.data, (*at, inside[0]))
                if item is not None and value_at(item, inside[1:]) == value_at(
                    listing.data, inside
                ):
                    yield listing, inside


def _in_any_case(location: Location) -> Location:
    return tuple(folded(step) if isinstance(step, str) else step for step in location)


def read_toml(path: Path) -> TomlFile:
    content = read_bytes(path, limits.TOML_BYTES)
    if content.startswith((b"PK\x03\x04", b"{\\rtf", b"%PDF")):
        raise refused(path, "This is a document or a workbook.", "Give a TOML file in plain text.")
    text = decoded(content, path)
    if not text.strip():
        raise refused(path, "The file is empty.", "Check that it was saved.")
    too_deep = f"Lists and tables are nested deeper than the limit of {limits.NESTING}."
    try:
        data = tomli.loads(text)
    except tomli.TOMLDecodeError as error:
        raise refused(path, *_syntax_fault(text, error), error.lineno) from None
    except RecursionError:
        raise refused(path, too_deep, "Check the brackets.") from None
    except ValueError:
        raise refused(path, "A number in the file is too long.", "Shorten it.") from None
    if _is_deeper(data, limits.NESTING):
        raise refused(path, too_deep, "Check the brackets.")
    return TomlFile(data, str(path), text, path.parent)


def _syntax_fault(text: str, error: tomli.TOMLDecodeError) -> tuple[str, str]:
    line = text.split("\n")[error.lineno - 1]
    rest = line[error.colno - 1 :]
    if quote := _TYPOGRAPHIC.match(rest) or (line.count('"') % 2 and _TYPOGRAPHIC.search(line)):
        cause = (
            f"This line has the typographic quotation mark {quote[0]}, as word processors type it."
        )
        return cause, 'Replace it by a straight one: ".'
    cause = f"This is not valid TOML: {error.msg}."
    if "\\" in line and ("\\" in error.msg or "hex value" in error.msg):
        return cause, 'Write a path with forward slashes, like "data/loads.xlsx".'
    if re.match("True|False|TRUE|FALSE", rest):
        return cause, "Write true and false in small letters."
    if "overwrite" in error.msg or "twice" in error.msg or "Duplicate" in error.msg:
        return cause, "Give each key and each table once."
    if rest[:1].isalpha() and not rest[:1].isascii():
        return cause, 'A name with an umlaut or an accent stands in quotes: [elements."Süd"].'
    if "table declaration" in error.msg:
        return cause, 'A name with spaces stands in quotes: [elements."axis 30"].'
    if _DECIMAL_COMMA.search(line):
        return cause, 'A number with a decimal comma stands in quotes, like "0,8".'
    return cause, 'A quantity stands in quotes, like toe = "15 m".'


def _is_deeper(data: Any, limit: int) -> bool:
    children = data.values() if isinstance(data, dict) else data if isinstance(data, list) else ()
    return limit < 0 or any(_is_deeper(child, limit - 1) for child in children)


def value_at(data: Any, location: Location) -> Any:
    """None if there is none."""
    for step in location:
        data = child_at(data, step)
    return data


def path_of(data: Any, location: Location) -> str:
    """With list items by their name where they have one, and otherwise counted from 1."""
    parts = []
    for step in location:
        data = child_at(data, step)
        name = data.get("name") if isinstance(data, Mapping) else None
        parts.append(
            step if isinstance(step, str) else name if isinstance(name, str) else str(step + 1)
        )
    return ".".join(parts)


def location_of(data: Any, path: str) -> Location:
    """The reverse of `path_of`. What the data does not hold is kept as it is written."""
    location: list[str | int] = []
    for part in filter(None, path.split(".")):
        location.append(position_in(data, part) if isinstance(data, list) else part)
        data = child_at(data, location[-1])
    return tuple(location)


def position_in(items: list[Any], part: str) -> str | int:
    for position, item in enumerate(items):
        if isinstance(item, Mapping) and item.get("name") == part:
            return position
    return (
        int(part) - 1
        if part.isdecimal() and len(part) < 10 and 0 < int(part) <= len(items)
        else part
    )


def child_at(data: Any, step: str | int) -> Any:
    if isinstance(data, Mapping):
        return data.get(step)
    return (
        data[step]
        if isinstance(data, list) and isinstance(step, int) and step < len(data)
        else None
    )
