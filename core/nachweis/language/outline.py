"""The outline of an element's chapter in the report. It orders and selects, and computes nothing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from nachweis.language.text import Text

INPUT_GROUPS = ("system", "ground", "loads")


@dataclass(frozen=True)
class Listing:
    """A table of quantities: by the items of the axes in `rows`, or, of curves, along their x.

    `docs/report.md` describes every field.
    """

    title: Text
    columns: Sequence[str]
    rows: Sequence[str] = ()
    across: str = ""
    only: str = ""
    sums: Sequence[str] = ()
    at: Sequence[str] = ()
    every_point: bool = False
    note: Text | None = None


@dataclass(frozen=True)
class Drawn:
    """The drawings of the function with this name."""

    name: str


@dataclass(frozen=True)
class Given:
    """The tables of one of the `INPUT_GROUPS`."""

    group: str


Part = str | Listing | Drawn | Given
"""A name stands for that quantity's step, after the steps that it needs."""


@dataclass(frozen=True)
class Section:
    """`each` holds the parts that follow once for each item of an axis."""

    title: Text
    parts: Sequence[Part] = ()
    each: Mapping[str, Sequence[Part]] = field(default_factory=dict)


@dataclass(frozen=True)
class Outline:
    """`sections` come before the checks; `checks` holds the parts that open a check's section."""

    sections: Sequence[Section] = ()
    checks: Mapping[str, Sequence[Part]] = field(default_factory=dict)

    def __add__(self, other: Outline) -> Outline:
        names = {**self.checks, **other.checks}
        checks = {n: (*self.checks.get(n, ()), *other.checks.get(n, ())) for n in names}
        return Outline((*self.sections, *other.sections), checks)

    def parts(self) -> Iterator[Part]:
        for section in self.sections:
            yield from section.parts
            yield from (part for parts in section.each.values() for part in parts)
        yield from (part for parts in self.checks.values() for part in parts)

    def names(self) -> set[str]:
        """The quantities that it shows."""
        listings = (each for each in self.parts() if isinstance(each, Listing))
        steps = {each for each in self.parts() if isinstance(each, str)}
        return steps.union(*(each.columns for each in listings))


def outline_from(data: Mapping[str, Any]) -> Outline:
    """From its TOML file. Raises KeyError, TypeError or ValueError if it is not well formed."""
    if strange := set(data) - {"sections", "checks", "tables"}:
        raise ValueError(f"[{min(strange)}] is none of sections, checks, tables")
    listings = {name: _listing(**entry) for name, entry in data.get("tables", {}).items()}

    def part(words: str) -> Part:
        match words.split():
            case [name]:
                return name
            case ["table", name] if name in listings:
                return listings[name]
            case ["drawing", name]:
                return Drawn(name)
            case ["inputs", group] if group in INPUT_GROUPS:
                return Given(group)
        raise ValueError(f"'{words}' names no quantity, table, drawing or group of inputs")

    def by_name(lists: Mapping[str, Sequence[str]]) -> dict[str, list[Part]]:
        return {name: [*map(part, words)] for name, words in lists.items()}

    sections = [
        Section(Text.of(e), [*map(part, e.get("parts", ()))], by_name(e.get("each", {})))
        for e in data.get("sections", ())
    ]
    return Outline(sections, by_name(data.get("checks", {})))


def _listing(en: str, de: str, note: Mapping[str, str] | None = None, **fields: Any) -> Listing:
    return Listing(Text(en, de), note=Text.of(note) if note else None, **fields)
