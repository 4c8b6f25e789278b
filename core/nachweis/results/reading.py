"""Which places of the project file an element's result rests on."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np

from nachweis.engine.frame import Item, items_of
from nachweis.engine.run import Run
from nachweis.language.quantity import Quantity
from nachweis.numerics import Array


def unread(run: Run, live: Mapping[str, Array]) -> dict[str, str]:
    """The paths of the inputs that no live value reads, each with the key that wins over it."""
    found: dict[str, str] = {}
    read: list[tuple[Quantity, Array]] = []
    for name in run.inputs.given:
        quantity = run.vocabulary.quantities[name]
        is_given = ~run.inputs.gaps(quantity)
        is_read = is_given & live.get(name, False)
        read.append((quantity, is_read))
        for item in items_of(is_given & ~is_read):
            if (path := run.path_of(quantity, item)) and path not in found:
                found[path] = _winner(run, live, quantity, item)
    # One key may give several inputs, or one input for many items.
    keys = {_key(path) for path in found}
    for quantity, is_read in read if found else ():
        items = items_of(is_read)
        if items and _key(run.path_of(quantity, items[0])) in keys:
            for item in items:
                found.pop(run.path_of(quantity, item), None)
    return found


def _key(path: str) -> str:
    return path.rpartition(".")[2]


def _winner(run: Run, live: Mapping[str, Array], loser: Quantity, item: Item) -> str:
    """A given value that takes the place of the one that a rule would have made from this input."""
    for name in run.inputs.given:
        quantity = run.vocabulary.quantities[name]
        if quantity.by != loser.by or name not in live or not live[name][item]:
            continue
        rules = run.vocabulary.rules.get(name, ())
        if not run.inputs.gaps(quantity)[item] and any(
            loser.name in rule.needs and np.any(run.holds(rule.when)) for rule in rules
        ):
            return _key(run.path_of(quantity, item))
    return ""
