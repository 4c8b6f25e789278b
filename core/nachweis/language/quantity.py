"""Quantities and checks as they are declared: once, and free of any code."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from nachweis.language.condition import ALWAYS, Condition, condition_from
from nachweis.language.text import Text
from nachweis.language.units import Unit, amount, unit
from nachweis.numerics import Array

Kind = Literal["number", "text", "flag", "curve", "check", "warning"]

# The order in which an engineer reads a calculation.
PARTS = ("inputs", "factors", "geometry", "actions", "effects", "resistances", "checks")


@dataclass(frozen=True, eq=False)
class Curve:
    """A line of y over x. The last axis holds the points; those before it are the quantity's own."""

    x: Array
    y: Array

    def __post_init__(self) -> None:
        for name in ("x", "y"):
            object.__setattr__(self, name, np.asarray(getattr(self, name)).view())
            getattr(self, name).setflags(write=False)

    def is_like(self, other: Curve) -> bool:
        pairs = (self.x, other.x), (self.y, other.y)
        return all(a.shape == b.shape and np.allclose(a, b, equal_nan=True) for a, b in pairs)


@dataclass(frozen=True, eq=False)
class Quantity:
    """One name in the graph. `docs/plugins.md` describes every field."""

    name: str
    label: Text
    display: str = ""
    by: tuple[str, ...] = ()
    kind: Kind = "number"
    part: str = "resistances"
    symbol: str = ""
    shown: bool = False
    follows: str = ""
    key: str = ""
    default: str | float | None = None
    plausible: tuple[str | float, ...] = ()
    missing: Text | None = None
    remedy: Text | None = None
    measured_for: tuple[str, ...] = ()
    over: Quantity | None = None
    when: Condition = ALWAYS
    only_if: str = ""
    combination: tuple[tuple[str, str], ...] = ()
    condition_of_use: bool = False
    detailing: bool = False
    bound: Literal["", "lower", "upper"] = ""
    option: bool = False
    counts_from: str = ""
    words: tuple[str, ...] = ()
    place: str = ""

    @cached_property
    def unit(self) -> Unit:
        return unit(self.display)

    @cached_property
    def default_value(self) -> str | float | None:
        if self.default is None or self.kind == "text":
            return self.default
        return float(self.default) if self.kind == "flag" else amount(self.default)[0]

    @property
    def is_target(self) -> bool:
        """Whether the graph starts from it."""
        return self.shown or self.kind in ("check", "warning")

    @property
    def is_minor(self) -> bool:
        """A condition of use or a detailing rule: it is met or not, and does not govern."""
        return self.condition_of_use or self.detailing

    def figure(self, value: float | str) -> Text:
        """The value in its display unit, for a message."""
        if isinstance(value, str):
            return Text.of(value)
        pattern = f"{{value}} {self.display}".rstrip()
        return Text(pattern, pattern).fill(value=value / self.unit.factor)


def quantity_from(name: str, part: str, entry: Mapping[str, Any], place: str = "") -> Quantity:
    """From its TOML table. Raises KeyError or TypeError if a field is missing or unknown."""
    fields = dict(entry)
    label = Text(fields.pop("en"), fields.pop("de"))
    fields["display"] = fields.pop("unit", "")
    fields.setdefault("kind", "check" if part == "checks" else "number")
    for key, convert in _CONVERSIONS.items():
        if key in fields:
            fields[key] = convert(fields[key])
    if "over" in fields:
        fields["kind"] = "curve"
    return Quantity(name, label, part=part, place=place, **fields)


_CONVERSIONS: dict[str, Any] = {
    "by": lambda axes: (axes,) if isinstance(axes, str) else tuple(axes),
    "plausible": tuple,
    "measured_for": tuple,
    "words": tuple,
    "missing": Text.of,
    "remedy": Text.of,
    "when": condition_from,
    "combination": lambda parts: tuple(parts.items()),
    "over": lambda x: quantity_from(x.get("symbol", "x"), "geometry", x),
}
