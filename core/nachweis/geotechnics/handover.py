"""How one element's reactions become another's loads: by load case, and unfactored."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from pydantic import BaseModel


@dataclass(frozen=True)
class HandedLoad:
    """One load case. `action` is the `Action` whose kind, category, psi and exclusion it keeps.

    `forces` has, by the receiver's key (perhaps a dotted one), a quantity of the giver and its item on each axis. `keys` are
    written as they are. Loads that are `of` the same load are alternatives.
    """

    name: str
    action: BaseModel
    forces: Mapping[str, tuple[str, Mapping[str, str]]]
    of: str = ""
    keys: Mapping[str, Any] = field(default_factory=dict)


@dataclass(frozen=True)
class Handover:
    """All that an element hands `to` another. `key` is where it says so, counted from the giver.

    `into` is the receiver's key that takes them: a table of loads by name, or a list of them.
    """

    to: str
    key: str
    loads: Sequence[HandedLoad]
    into: str = "loads"
