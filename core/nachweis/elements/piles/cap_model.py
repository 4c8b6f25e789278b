"""The key `cap`: a group's cap, or the head block of a single pile."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Sequence
from typing import Any

from nachweis.elements.piles.loads import Load
from nachweis.elements.piles.pile import Keys
from nachweis.plugin import Problem
from nachweis.plugin.fields import Coordinate, Model, Size, Weight

CAP_WEIGHT = "cap_weight"
WEIGHT = Load.model_construct(kind="permanent")


class Cap(Model):
    thickness: Size
    """Its underside is at the highest pile head."""
    unit_weight: Weight
    """Its weight is a permanent load."""
    y: tuple[Coordinate, Coordinate]
    """Its edges, [from, to]."""
    x: tuple[Coordinate, Coordinate] | None = None
    """Its edges, [from, to]; not for a strip."""

    def problems(
        self, piles: Sequence[Keys], loads: Collection[str], *, on_strip: bool
    ) -> Iterator[Problem]:
        if CAP_WEIGHT in loads:
            cause = "This is the name of the cap's own weight."
            yield Problem(cause, "Rename the load.", f"loads.{CAP_WEIGHT}")
        if on_strip and self.x:
            yield Problem("A strip's cap has no edges in x.", "Remove the key.", "cap.x")
        if not on_strip and not self.x:
            yield Problem("The cap has no edges in x.", "Add x = [from, to].", "cap.x")
        for key in ("y",) if on_strip else ("x", "y"):
            low, high = sorted(getattr(self, key) or (-math.inf, math.inf))
            for pile in (each for each in piles if not low <= each.get(key, 0) <= high):
                whose = f"The head of '{pile['name']}'" if "name" in pile else "The pile, at 0,"
                remedy = "Check the edges and its position."
                yield Problem(f"{whose} lies outside the cap.", remedy, f"cap.{key}")
                break

    def inputs(self, other_loads: int) -> dict[str, Any]:
        """Its weight is the last of the loads."""
        return {
            "is_cap": [False] * other_loads + [True],
            "t_cap": self.thickness,
            "gamma_cap": self.unit_weight,
            **dict(zip(("y_from", "y_to"), sorted(self.y), strict=True)),
            **dict(zip(("x_from", "x_to"), sorted(self.x or ()), strict=False)),
        }
