"""How much nachweis reads. Each limit lies well above real use; docs/files.md lists them."""

from __future__ import annotations

from collections.abc import Mapping
from math import prod

MB = 1024 * 1024

TOML_BYTES = 10 * MB
DATA_BYTES = 100 * MB
UNPACKED_BYTES = 500 * MB
NESTING = 20
ROWS = 1_000_000
TITLE_ROWS = 200
LINES = ROWS + TITLE_ROWS
COLUMNS = 1000
HEADING_LENGTH = 300
CELLS = 20_000_000
READINGS = 200_000

# By the key that lists them. Any other list or table of named things has ITEMS.
ITEMS = 10_000
ITEMS_OF = {
    "grounds": 1000,
    "elements": 1000,
    "layers": 500,
    "loads": 2000,
    "points": 1000,
    "terrain": 200,
    "berm": 200,
    "surcharges": 100,
    "stages": 50,
}
# Of any two axes of an element, as piles times loads. An array of so many numbers takes 20 MB.
PAIRS = 2_500_000


def too_many_pairs(counts: Mapping[str, int]) -> str:
    """The cause of a refusal, from the number of items on each axis; empty if there is none."""
    largest = sorted(counts, key=counts.__getitem__, reverse=True)[:2]
    if (pairs := prod(counts[axis] for axis in largest)) <= PAIRS:
        return ""
    factors = " times ".join(f"{counts[axis]} {axis}s" for axis in largest)
    return f"{factors} make {pairs} values for each quantity, but the limit is {PAIRS}."


def beyond(count: int, limit: int, things: str) -> str:
    """The cause of a refusal."""
    return f"There are {count} {things}, but the limit is {limit}."
