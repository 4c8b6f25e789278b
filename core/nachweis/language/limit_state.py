"""A way in which an element can fail, with the checks that verify it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from nachweis.language.condition import ALWAYS, Condition, condition_from
from nachweis.language.text import Text


@dataclass(frozen=True, eq=False)
class LimitState:
    """`docs/plugins.md` describes every field.

    One without a label only adds its checks to the limit state of that name.
    """

    name: str
    label: Text | None = None
    made_by: tuple[str, ...] = ()
    reason: Text | None = None
    when: Condition = ALWAYS
    only_if: str = ""
    left_out: str = ""
    place: str = ""

    @property
    def flags(self) -> list[str]:
        return [name for name in (self.only_if, self.left_out) if name]


def limit_state_from(name: str, entry: Mapping[str, Any], place: str) -> LimitState:
    """From its TOML table. Raises KeyError or TypeError if a field is missing or unknown."""
    fields = dict(entry)
    made_by = tuple(fields.pop("made_by", ()))
    if not fields:
        return LimitState(name, made_by=made_by, place=place)
    label = Text(fields.pop("en"), fields.pop("de"))
    reason = Text.of(fields.pop("reason")) if "reason" in fields or not made_by else None
    when = condition_from(fields.pop("when", {}))
    return LimitState(name, label, made_by, reason, when, place=place, **fields)
