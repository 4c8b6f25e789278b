"""An element as the engine sees it: topics, axes and input values. Nothing more."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from nachweis.language.text import Text

Locate = Callable[[str, Mapping[str, str]], str | None]


@dataclass(frozen=True)
class Axis:
    """What values are indexed by, and its items by name.

    An `envelope` axis (stages, design situations) is one that a check is summed up over: an id
    without it means the governing item. A lone item is left out of ids if it is called "" or
    lies on an envelope axis. With `may_coincide`, a report lists items with one result only once.
    """

    name: str
    items: tuple[str, ...]
    envelope: bool = False
    may_coincide: bool = False

    @cached_property
    def indices(self) -> dict[str, int]:
        """By each item's name, without the spaces around its commas."""
        return {",".join(map(str.strip, item.split(","))): at for at, item in enumerate(self.items)}

    @cached_property
    def is_named(self) -> bool:
        return len(self.items) != 1 or not (self.envelope or self.items[0] == "")


@dataclass(frozen=True)
class Description:
    """An element's topics, axes and inputs.

    `inputs` are in the inner units, shaped by the quantity's axes; None is a missing value.

    `places` fills the placeholders in a quantity's `key`, beside `{element}` and the axes' names.
    `locate` may name a better path in the project file for an input at some items, and
    `locate_alone` the one that would give it for a single item where several share a key. `remarks`
    are shown with an input in the trace, such as the file that it was read from. `offered` are
    inputs that count only where a plugin declares them.
    """

    topics: tuple[str, ...]
    axes: tuple[Axis, ...]
    inputs: Mapping[str, Any]
    places: Mapping[str, str] = field(default_factory=dict)
    locate: Locate | None = None
    remarks: Mapping[str, Text] = field(default_factory=dict)
    offered: Mapping[str, Any] = field(default_factory=dict)
    locate_alone: Locate | None = None

    def __or__(self, other: Description) -> Description:
        """Both parts of one element together."""
        return Description(
            tuple(dict.fromkeys(self.topics + other.topics)),
            self.axes + other.axes,
            {**self.inputs, **other.inputs},
            {**self.places, **other.places},
            _first_of(other.locate, self.locate),
            {**self.remarks, **other.remarks},
            {**self.offered, **other.offered},
            _first_of(other.locate_alone, self.locate_alone),
        )


def _first_of(first: Locate | None, second: Locate | None) -> Locate | None:
    if first and second:
        return lambda name, labels: first(name, labels) or second(name, labels)
    return first or second
