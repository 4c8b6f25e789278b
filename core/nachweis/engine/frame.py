"""The axes of one element. Every array has all of them, at length 1 where it does not vary."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from operator import mod, mul
from typing import Any

import numpy as np

from nachweis.engine.description import Axis
from nachweis.numerics import Array

Item = tuple[int, ...]
"""A position on every axis: 0 on those that a quantity lacks."""

EVERY = -1
"""In place of a position: all items of that axis, written `*` in an id."""

# A procedure on a thousand piles names `x[*]` once, not every pile for every result.
LISTED_ITEMS = 30

_ID = re.compile(r"\s*([^.\[\]]+?)\s*\.\s*([^.\[\]]+?)\s*(?:\[([^\[\]]*)\])?\s*")


def split_id(id: str) -> tuple[str, str, tuple[str, ...]] | None:
    """`axis30.q_s[R5,gravel]` as element, quantity and items."""
    if not (found := _ID.fullmatch(id)):
        return None
    return (
        found[1],
        found[2],
        tuple(label.strip() for label in found[3].split(",")) if found[3] else (),
    )


@lru_cache(maxsize=64)
def _known_layouts(layout: object) -> dict[tuple[str, ...], tuple[Item, Item, Item]]:
    """Shared by all frames with the same axes and sizes."""
    return {}


class Frame:
    def __init__(self, axes: Sequence[Axis]) -> None:
        self.axes = tuple(axes)
        self.position = {axis.name: at for at, axis in enumerate(axes)}
        self.sizes = tuple(len(axis.items) for axis in axes)
        self.layout = tuple(self.position), self.sizes
        self._positions: dict[tuple[str, ...], Item] = {}
        self._kept: dict[tuple[str, ...], Item] = {}
        self._layouts = _known_layouts(self.layout)

    def positions(self, by: Iterable[str]) -> Item:
        if (found := self._positions.get(by := tuple(by))) is None:
            found = self._positions[by] = tuple(self.position[n] for n in by if n in self.position)
        return found

    def _layout(self, by: tuple[str, ...]) -> tuple[Item, Item, Item]:
        if by not in self._layouts:
            own = self.positions(by)
            shape = tuple(size if at in own else 1 for at, size in enumerate(self.sizes))
            compact = tuple(self.sizes[self.position[n]] if n in self.position else 1 for n in by)
            order = (*own, *(at for at in range(len(self.axes)) if at not in own))
            self._layouts[by] = shape, compact, order
        return self._layouts[by]

    def shape(self, by: tuple[str, ...]) -> Item:
        return self._layout(by)[0]

    def compact(self, values: Array, by: tuple[str, ...]) -> Array:
        """With the quantity's own axes alone, in their declared order, as procedures take it."""
        _, compact, order = self._layout(by)
        return values.transpose(order).reshape(compact)

    def spread(self, values: Array, by: tuple[str, ...]) -> Array:
        """The reverse of `compact`. Axes of length 1 are repeated."""
        shape, compact, order = self._layout(by)
        if values.shape != compact:
            values = filled(values, compact)
        if len(by) < 2:
            return values.reshape(shape)
        return values.reshape([shape[at] for at in order]).transpose(
            [order.index(at) for at in range(len(order))]
        )

    def items(self, by: tuple[str, ...]) -> Iterator[Item]:
        return product(*map(range, self.shape(by)))

    def restricted(self, item: Item, by: tuple[str, ...]) -> Item:
        if (kept := self._kept.get(by)) is None:
            own = self.positions(by)
            kept = self._kept[by] = tuple(int(at in own) for at in range(len(self.axes)))
        return tuple(map(mul, item, kept))

    def labels(self, item: Item, by: Iterable[str]) -> dict[str, str]:
        """The item's name on each of these axes that shows in ids."""
        return {
            self.axes[at].name: "*" if item[at] == EVERY else self.axes[at].items[item[at]]
            for at in self.positions(by)
            if self.axes[at].is_named
        }

    def without_envelopes(self, by: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(self.axes[at].name for at in self.positions(by) if not self.axes[at].envelope)

    def select(self, labels: Sequence[str], by: tuple[str, ...]) -> dict[int, int] | None:
        """The positions that these labels name, in the order of `by`, of which any may be left out."""
        return self._select(labels, self.positions(by))

    def _select(self, labels: Sequence[str], positions: Item) -> dict[int, int] | None:
        """A name with commas has come as several labels."""
        if not labels:
            return {}
        for taken, (skipped, at) in product(range(1, len(labels) + 1), enumerate(positions, 1)):
            index = (
                EVERY if labels[0] == "*" else self.axes[at].indices.get(",".join(labels[:taken]))
            )
            if (
                index is not None
                and (rest := self._select(labels[taken:], positions[skipped:])) is not None
            ):
                return {at: index, **rest}
        return None

    def mask(self, chosen: dict[int, int], by: tuple[str, ...]) -> Array:
        mask = np.zeros(self.shape(by), dtype=bool)
        index = (chosen.get(at, EVERY) for at in range(len(self.axes)))
        mask[tuple(slice(None) if each == EVERY else each for each in index)] = True
        return mask


def filled(values: Any, shape: Item) -> Array:
    """A broadcast copy; several times quicker than `np.broadcast_to` on small arrays."""
    values = np.asarray(values)
    result = np.empty(shape, dtype=object if values.dtype.kind == "U" else values.dtype)
    result[...] = values
    return result


def pick(values: Any, item: Item) -> Any:
    """One item of an array that may have length 1 on any axis."""
    values = np.asarray(values)
    if not values.ndim:
        return values.item()
    return values.item(tuple(map(mod, item, values.shape)))


def moved(item: Item, at: int, index: int) -> Item:
    return (*item[:at], index, *item[at + 1 :])


def items_of(mask: Array) -> list[Item]:
    return [tuple(item) for item in np.argwhere(mask).tolist()] if mask.any() else []
