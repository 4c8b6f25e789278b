"""The element `pile_group`: a strip of rows, or any piles in plan, under a rigid cap."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Any, Literal

from pydantic import Field

from nachweis.elements.piles.foundation import Foundation
from nachweis.elements.piles.loads import Load, load_problems
from nachweis.elements.piles.pile import (
    INPUTS,
    Keys,
    Member,
    PileRow,
    PlacedPile,
    merged,
    pile_problems,
)
from nachweis.plugin import Description, Problem, Site
from nachweis.plugin.fields import Coordinate, Model, Size, Weight, repeated_names
from nachweis.plugin.ground import Ground, unknown_ground

CAP_WEIGHT = "cap_weight"
_KEY_OF = {name: key for key, name in INPUTS.items()}
_MAKE = ("system", "diameter", "side", "section", "thickness", "E")
Count = Annotated[int, Field(ge=1, le=500, strict=True)]


class Cap(Model):
    thickness: Size
    """Its underside is at the highest pile head."""
    unit_weight: Weight
    """Its weight is a permanent load."""
    y: tuple[Coordinate, Coordinate]
    """Its edges, [from, to]."""
    x: tuple[Coordinate, Coordinate] | None = None
    """Its edges, [from, to]; not for a strip."""


class PileGrid(Model):
    """Vertical piles A1, A2, ... B1, ...: the letter counts along x, the number along y."""

    count: tuple[Count, Count]
    """The number of piles along x and along y."""
    spacing: tuple[Size, Size]
    """Their distance along x and along y."""
    centre: tuple[Coordinate, Coordinate] = (0.0, 0.0)
    """The middle of the grid."""

    def piles(self) -> Iterator[PlacedPile]:
        for i in range(self.count[0]):
            letters = (chr(64 + i // 26) if i >= 26 else "") + chr(65 + i % 26)
            for j in range(self.count[1]):
                x, y = (
                    centre + (index - (count - 1) / 2) * spacing
                    for index, count, spacing, centre in zip(
                        (i, j), self.count, self.spacing, self.centre, strict=True
                    )
                )
                yield PlacedPile.model_construct(name=f"{letters}{j + 1}", x=x, y=y)


class PileGroup(Foundation):
    rows: list[PileRow] = Field(default_factory=list)
    """The rows of a strip, whose loads are per metre."""
    piles: list[PlacedPile] = Field(default_factory=list)
    """The piles of a group in plan."""
    grid: PileGrid | None = None
    """A regular layout, beside or in place of `piles`."""
    cap: Cap | None = None
    """If absent, the cap has no weight."""
    analysis: Literal["elastic", "equivalent_piles"] | None = None
    """`elastic`, the default, is a rigid cap on springs; `equivalent_piles` merges parallel rows."""

    @cached_property
    def _members(self) -> Sequence[Member]:
        return self.rows or [*(self.grid.piles() if self.grid else ()), *self.piles]

    @cached_property
    def _piles(self) -> list[Keys]:
        return [merged(self.pile, member) for member in self._members]

    @cached_property
    def _listed(self) -> dict[str, Member]:
        return {member.name: member for member in (*self.rows, *self.piles)}

    def _path(self, name: str, key: str) -> str:
        """Where the file gives a key of this member, or should."""
        member = self._listed.get(name)
        if member and (getattr(member, key, None) is not None or not hasattr(self.pile, key)):
            return f"{'rows' if self.rows else 'piles'}.{name}.{key}"
        return f"pile.{key}" if hasattr(self.pile, key) else "grid"

    def problems(self, grounds: Mapping[str, Ground | None]) -> Iterator[Problem]:
        yield from unknown_ground(self.ground, grounds)
        yield from self.resistance.problems()
        if bool(self.rows) == bool(self.piles or self.grid):
            yield Problem(
                "A group needs either rows (a strip), or piles or a grid.",
                "Give one of the two.",
                "rows",
            )
            return
        ground = grounds.get(self.ground)
        for pile in self._piles:
            for problem in pile_problems(
                pile,
                "{key}",
                ground.bottom if ground else None,
                is_rolled=getattr(self, "has_profile", False),
            ):
                yield replace(problem, path=self._path(pile["name"], problem.path))
        yield from repeated_names(
            "rows" if self.rows else "piles", (each.name for each in self._members)
        )
        yield from load_problems(self.loads, on_strip=bool(self.rows))
        yield from self._layout_problems()
        yield from self._cap_problems()
        yield from self.structure_problems(self._piles)

    def _layout_problems(self) -> Iterator[Problem]:
        for row in self.rows:
            if row.rake and abs(math.cos(row.towards or math.pi / 2)) > 1e-9:
                yield Problem(
                    "A strip's piles lean in the y-z plane.",
                    'Write "+y" or "-y".',
                    f"rows.{row.name}.towards",
                )
        leans = [_lean(member) for member in self._members]
        first_at: dict[tuple[Any, ...], str] = {}
        for pile, lean in zip(self._piles if not self.rows else (), leans, strict=False):
            if (first := first_at.setdefault((pile["x"], pile["y"], *lean), pile["name"])) != pile[
                "name"
            ]:
                yield Problem(
                    f"This pile stands in the place of '{first}'.",
                    "Move or remove it.",
                    f"piles.{pile['name']}",
                )
        if self.analysis == "equivalent_piles" and (not self.rows or len(set(leans)) != 3):
            found = f"there are {len(set(leans))}" if self.rows else "this group is no strip"
            cause = f"Equivalent piles need a strip with exactly three sets of parallel rows, but {found}."
            yield Problem(cause, 'Use analysis = "elastic".', "analysis")

        if self.analysis == "equivalent_piles" and self.lateral:
            yield Problem(
                "Equivalent piles have no bedding.", 'Use analysis = "elastic".', "lateral"
            )

    def _cap_problems(self) -> Iterator[Problem]:
        if not self.cap:
            return
        if CAP_WEIGHT in self.loads:
            yield Problem(
                "This is the name of the cap's own weight.",
                "Rename the load.",
                f"loads.{CAP_WEIGHT}",
            )
        if bool(self.rows) == bool(self.cap.x):
            cause = (
                "A strip's cap has no edges in x." if self.rows else "The cap has no edges in x."
            )
            yield Problem(cause, "Remove the key." if self.rows else "Add x = [from, to].", "cap.x")
        for key in ("y",) if self.rows else ("x", "y"):
            low, high = sorted(getattr(self.cap, key) or (-math.inf, math.inf))
            if outside := [
                pile["name"] for pile in self._piles if pile[key] < low or pile[key] > high
            ]:
                yield Problem(
                    f"The head of '{outside[0]}' lies outside the cap.",
                    "Check the edges and its position.",
                    f"cap.{key}",
                )

    def describe(self, site: Site) -> Description:
        piles, loads = self._piles, dict(self.loads)
        inputs: dict[str, Any] = {"analysis": self.analysis}
        inputs["like_piles"] = all(pile[key] == piles[0][key] for pile in piles for key in _MAKE)
        if cap := self.cap:
            inputs |= {
                "is_cap": [False] * len(loads) + [True],
                "t_cap": cap.thickness,
                "gamma_cap": cap.unit_weight,
            }
            inputs |= zip(("y_from", "y_to"), sorted(cap.y), strict=True)
            inputs |= zip(("x_from", "x_to"), sorted(cap.x or ()), strict=False)
            loads[CAP_WEIGHT] = _WEIGHT
        common = self._describe(
            site, [pile["name"] for pile in piles], piles, loads, on_strip=bool(self.rows)
        )
        topics = ("spatial",) * (not self.rows) + ("bedded_group",) * bool(self.lateral)
        return common | Description(
            topics, (), inputs, locate=self._locate, locate_alone=self._locate_alone
        )

    def _locate(self, quantity: str, labels: Mapping[str, str]) -> str | None:
        if quantity == "load_kind" and self.cap and labels["load"] == CAP_WEIGHT:
            return "{element}.cap"
        if quantity not in _KEY_OF:
            return None
        return _in_element(self._path(labels["pile"], _KEY_OF[quantity]))

    def _locate_alone(self, quantity: str, labels: Mapping[str, str]) -> str | None:
        if quantity not in _KEY_OF or labels["pile"] not in self._listed:
            return None
        listing = "rows" if self.rows else "piles"
        return _in_element(f"{listing}.{labels['pile']}.{_KEY_OF[quantity]}")


def _in_element(path: str) -> str:
    return "{element}." + path.replace("{", "{{").replace("}", "}}")


_WEIGHT = Load.model_construct(kind="permanent")


def _lean(member: Member) -> tuple[float, float]:
    reach, towards = math.sin(member.rake or 0), member.towards or 0
    return round(reach * math.cos(towards), 9), round(reach * math.sin(towards), 9)
