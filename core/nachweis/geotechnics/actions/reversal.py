"""A load that acts in both directions, as two loads that exclude each other."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from nachweis.language.units import unit
from nachweis.readers.quantities import read_any

REVERSED = "{} reversed"
_FORCES = ("kN", "kN/m", "kPa", "kNm")


def in_both_directions(loads: Mapping[str, Any], reversible: list[str]) -> dict[str, Any]:
    """Of loads as the file has them."""
    found: dict[str, Any] = {}
    for name, load in loads.items():
        if name in reversible:
            load = {"exclusive": name, **load}
            found |= {name: load, REVERSED.format(name): _negated(load)}
        else:
            found[name] = load
    return found


def _negated(written: Any, key: str = "") -> Any:
    if isinstance(written, Mapping):
        return {name: _negated(each, name) for name, each in written.items()}
    if isinstance(written, list):
        return [_negated(each) for each in written]
    try:
        value, given = read_any(written)
    except ValueError:
        return written
    is_force = any(given.dimension == unit(each).dimension for each in _FORCES)
    return (
        f"{-value / given.factor:.17e} {given.text}" if is_force and key != "exclusive" else written
    )
