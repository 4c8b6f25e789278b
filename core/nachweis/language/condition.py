"""When a rule or check holds. Decided from the input alone, item by item, before any computing."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from nachweis.language.operations import is_missing
from nachweis.numerics import Array

Wanted = str | bool | Iterable[str]


@dataclass(frozen=True)
class Condition:
    """Made by `when` and `has`, and combined with `&`, `|` and `~`."""

    operation: str
    name: str = ""
    words: tuple[str, ...] = ()
    parts: tuple[Condition, ...] = ()

    def __and__(self, other: Condition) -> Condition:
        return Condition("and", parts=(self, other))

    def __or__(self, other: Condition) -> Condition:
        return Condition("or", parts=(self, other))

    def __invert__(self) -> Condition:
        return Condition("not", parts=(self,))

    def leaves(self) -> list[Condition]:
        return [self] if self.name else [leaf for part in self.parts for leaf in part.leaves()]

    def mask(self, input_named: Callable[[str], Any], given: Mapping[str, Any]) -> Array:
        """Where it holds. `input_named` gives an input with its default; `given` has no defaults."""
        if self.name:
            values = given.get(self.name) if self.operation == "has" else input_named(self.name)
            return np.asarray(self._test(values), dtype=bool)
        masks = [part.mask(input_named, given) for part in self.parts]
        if self.operation == "not":
            return np.asarray(~masks[0])
        if self.operation == "or":
            return np.asarray(reduce(np.logical_or, masks))
        return np.asarray(reduce(np.logical_and, masks, np.asarray(True)))

    def _test(self, values: Any) -> Any:
        if values is None:
            return False
        if self.operation == "has":
            return ~is_missing(values) if isinstance(values, np.ndarray) else True
        if isinstance(values, frozenset):
            return not values.isdisjoint(self.words)
        return values == 1 if self.operation == "flag" else np.isin(values, self.words)

    def __str__(self) -> str:
        if self.operation == "is":
            return f"{self.name} is {' or '.join(self.words)}"
        if self.name:
            return f"{self.name} is given" if self.operation == "has" else self.name
        if self.operation == "not":
            return f"not ({self.parts[0]})"
        text = f" {self.operation} ".join(filter(None, map(str, self.parts)))
        return f"({text})" if self.operation == "or" else text


ALWAYS = Condition("and")


def when(**wanted: Wanted) -> Condition:
    """Text inputs among the given words, and flags as given: `when(system="bored", base=True)`.

    Two names are no inputs: `element` (its type, or a topic) and `code`.
    """
    return condition_from(wanted)


def has(name: str) -> Condition:
    """Where the project file gives this input."""
    return Condition("has", name)


def condition_from(wanted: Mapping[str, Wanted]) -> Condition:
    """`when` as a TOML table, in which `has = "name"` and `lacks = "name"` may stand too."""
    parts = []
    for name, value in wanted.items():
        if isinstance(value, bool):
            parts.append(Condition("flag", name) if value else ~Condition("flag", name))
            continue
        words = (value,) if isinstance(value, str) else tuple(value)
        if name in ("has", "lacks"):
            parts += (has(word) if name == "has" else ~has(word) for word in words)
        else:
            parts.append(Condition("is", name, words))
    return parts[0] if len(parts) == 1 else Condition("and", parts=tuple(parts))
