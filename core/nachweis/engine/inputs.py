"""An element's input values as arrays, with their defaults filled in and marked."""

from __future__ import annotations

from collections.abc import Mapping
from copy import copy
from typing import Any

import numpy as np

from nachweis.engine.frame import Frame
from nachweis.engine.vocabulary import Vocabulary
from nachweis.language.condition import Condition
from nachweis.language.errors import PluginError
from nachweis.language.operations import is_missing
from nachweis.language.quantity import Curve, Quantity
from nachweis.numerics import Array


class Inputs:
    """`signature` holds all that the choice of rules can depend on: words, flags and gaps."""

    def __init__(self, given: Mapping[str, Any], vocabulary: Vocabulary, frame: Frame) -> None:
        self.given: dict[str, Any] = {}
        self._quantities, self._topics, self._frame = (
            vocabulary.quantities,
            vocabulary.topics,
            frame,
        )
        last = vocabulary.last_inputs(frame.layout)
        signature: list[object] = []
        for name, values in given.items():
            if values is None:
                continue
            # An unchanged input stays the same array, which is how a plan's memory knows it.
            is_plain = _is_plain(values)
            known = last.get(name) if is_plain else None
            if known is None or known[0] != values:
                known = copy(values) if is_plain else None, *self._converted(name, values)
                last[name] = known
            self.given[name] = known[1]
            signature += name, known[2]
        self.signature = tuple(signature)

    def _converted(self, name: str, values: Any) -> tuple[Any, object]:
        """The array, and its part of the signature."""
        if (quantity := self._quantities.get(name)) is None:
            raise PluginError(
                f"An element gives the input '{name}', which none of its topics declares."
            )
        if quantity.kind == "curve":
            return values, None
        if quantity.kind == "text":
            array = np.array(values, dtype=object)
            array[np.equal(array, np.array(None))] = ""
            return self._frame.spread(array, quantity.by), tuple(array.flat)
        array = np.array(values, dtype=float)
        gaps = array if quantity.kind == "flag" else np.isnan(array)
        return self._frame.spread(array, quantity.by), gaps.tobytes()

    def with_default(self, name: str) -> Any:
        """None if there is neither a value nor a default."""
        values, quantity = self.given.get(name), self._quantities.get(name)
        if quantity is None or (default := quantity.default_value) is None:
            return values
        if values is None:
            dtype = object if quantity.kind == "text" else float
            return np.full(self._frame.shape(quantity.by), default, dtype=dtype)
        return np.where(is_missing(values), default, values)

    def holds(self, condition: Condition, codes: frozenset[str]) -> Array:
        facts = {"element": self._topics, "code": codes}
        return condition.mask(lambda name: facts.get(name) or self.with_default(name), self.given)

    def gaps(self, quantity: Quantity) -> Array:
        """Where the project file gives no value."""
        values = self.given.get(quantity.name)
        if isinstance(values, np.ndarray):
            return is_missing(values)
        return np.full(self._frame.shape(quantity.by), values is None)


def are_alike(first: Any, second: Any) -> bool:
    """Whether two given inputs hold the same values, gaps and all."""
    if isinstance(first, Curve) and isinstance(second, Curve):
        return are_alike(first.x, second.x) and are_alike(first.y, second.y)
    if first is second or not (isinstance(first, np.ndarray) and isinstance(second, np.ndarray)):
        return first is second
    return np.array_equal(first, second, equal_nan=first.dtype == second.dtype == float)


def _is_plain(values: Any) -> bool:
    """Whether `==` on a shallow copy tells that it is unchanged."""
    if type(values) in (list, tuple):
        return not values or not isinstance(values[0], list | tuple | np.ndarray)
    return isinstance(values, float | int | str) and not isinstance(values, np.generic)
