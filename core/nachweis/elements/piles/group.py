"""The element `pile_group`: a strip of rows, or any piles in plan, under a rigid cap."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from nachweis.elements.piles.foundation import Foundation
from nachweis.elements.piles.loads import load_problems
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
from nachweis.plugin.fields import Coordinate, Model, Size, refusal, repeated_names
from nachweis.plugin.ground import Ground, unknown_ground

_KEY_OF = {name: key for key, name in INPUTS.items()}
_MAKE = ("system", "diameter", "side", "section", "thickness", "E", "concrete", "k_axial")
_MOST_PILES = 10_000
Count = Annotated[int, Field(ge=1, le=500, strict=True)]


class PileGrid(Model):
    """Vertical piles A1, A2, ... B1, ...: the letter counts along x, the number along y."""

    count: tuple[Count, Count]
    """The number of piles along x and along y."""
    spacing: tuple[Size, Size]
    """Their distance along x and along y."""
    centre: tuple[Coordinate, Coordinate] = (0.0, 0.0)
    """The middle of the grid."""

    @model_validator(mode="after")
    def _is_within_reach(self) -> Self:
        if (count := math.prod(self.count)) > _MOST_PILES:
            raise refusal(
                f"This grid has {count:,} piles, and {_MOST_PILES:,} is the limit. Check `count`, or split the group."
            )
        return self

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
    analysis: Literal["elastic", "equivalent_piles"] | None = None
    """`elastic`, the default, is a rigid cap on springs; `equivalent_piles` merges parallel rows."""
    springs: Literal["shortening", "curve"] | None = None
    """`shortening`, the default, is EA/L. `curve` adds the settlement from each pile's curve."""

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
        if self.cap:
            yield from self.cap.problems(self._piles, self.loads, on_strip=bool(self.rows))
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

        if self.analysis == "equivalent_piles" and (
            self.springs or any(pile["k_axial"] for pile in self._piles)
        ):
            yield Problem(
                "Equivalent piles have no springs.", 'Use analysis = "elastic".', "analysis"
            )

    def describe(self, site: Site) -> Description:
        piles = self._piles
        inputs: dict[str, Any] = {"analysis": self.analysis, "springs": self.springs}
        inputs["like_piles"] = all(pile[key] == piles[0][key] for pile in piles for key in _MAKE)
        names = [pile["name"] for pile in piles]
        common = self._describe(site, names, piles, on_strip=bool(self.rows))
        topics = (
            "settlement",
            *("spatial",) * (not self.rows),
            *("bedded_group",) * bool(self.lateral),
        )
        return common | Description(
            topics, (), inputs, locate=self._locate, locate_alone=self._locate_alone
        )

    def _locate(self, quantity: str, labels: Mapping[str, str]) -> str | None:
        if quantity not in _KEY_OF:
            return super()._locate(quantity, labels)
        return _in_element(self._path(labels["pile"], _KEY_OF[quantity]))

    def _locate_alone(self, quantity: str, labels: Mapping[str, str]) -> str | None:
        if quantity not in _KEY_OF or labels["pile"] not in self._listed:
            return None
        listing = "rows" if self.rows else "piles"
        return _in_element(f"{listing}.{labels['pile']}.{_KEY_OF[quantity]}")


def _in_element(path: str) -> str:
    return "{element}." + path.replace("{", "{{").replace("}", "}}")


def _lean(member: Member) -> tuple[float, float]:
    reach, towards = math.sin(member.rake or 0), member.towards or 0
    return round(reach * math.cos(towards), 9), round(reach * math.sin(towards), 9)
