"""The tables within a footing: its loads, its column and its bars."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Annotated

from nachweis.elements.sections.cuts import CutConcrete, Mesh
from nachweis.plugin import Action, Problem
from nachweis.plugin.fields import Coordinate, EitherUnit, InOtherUnit, InUnit, Model, Size

Force = Annotated[float, EitherUnit("kN", other=InUnit("kN/m"))]
Moment = Annotated[float, EitherUnit("kNm", other=InUnit("kNm/m"))]

FORCES = {"V": "kN", "H_x": "kN", "H_y": "kN", "M_x": "kNm", "M_y": "kNm", "M_z": "kNm"}
ALONG_STRIP = ("H_x", "M_y", "M_z", "x")


class FootingLoad(Action):
    V: Force | None = None
    """Vertical force, positive downwards."""
    H_x: Force | None = None
    """Horizontal force in +x."""
    H_y: Force | None = None
    """Horizontal force in +y."""
    M_x: Moment | None = None
    """Moment about x; it presses down the +y side."""
    M_y: Moment | None = None
    """Moment about y; it presses down the -x side."""
    M_z: Moment | None = None
    """Moment about the vertical, from +x to +y."""
    x: Coordinate | None = None
    """Where it acts, from the centre of the base; at the column if absent."""
    y: Coordinate | None = None
    """Where it acts, from the centre of the base; at the column if absent."""
    height: Coordinate | None = None
    """How far above the base it acts; 0 if absent."""

    def force_problems(self, path: str, *, on_strip: bool) -> Iterator[Problem]:
        if all(getattr(self, key) is None for key in FORCES):
            yield Problem(
                "The load has no force or moment.", f"Give one of {', '.join(FORCES)}.", path
            )
        for key in (*FORCES, "x"):
            if (value := getattr(self, key)) is None or math.isnan(value):
                continue
            if on_strip and key in ALONG_STRIP:
                if value:
                    remedy = "Remove it, or give the footing a `length`."
                    yield Problem(
                        "A strip is loaded across its width alone.", remedy, f"{path}.{key}"
                    )
            elif key != "x" and on_strip and not isinstance(value, InOtherUnit):
                remedy = f"Give it in {FORCES[key]}/m, or give the footing a `length`."
                yield Problem(
                    "A footing without a length is a strip, with loads per metre.",
                    remedy,
                    f"{path}.{key}",
                )
            elif not on_strip and isinstance(value, InOtherUnit):
                yield Problem(
                    "Only a strip takes loads per metre.",
                    f"Give it in {FORCES[key]}.",
                    f"{path}.{key}",
                )


class Column(Model):
    """The column, or the wall on a strip."""

    width: Size | None = None
    """Along y."""
    length: Size | None = None
    """Along x; as its width if absent."""
    diameter: Size | None = None
    """Of a round column."""
    x: Coordinate | None = None
    """Its axis, from the centre of the base; 0 if absent."""
    y: Coordinate | None = None
    """Its axis, from the centre of the base; 0 if absent."""

    def side(self, axis: str) -> float:
        return (self.length if axis == "x" else None) or self.width or self.diameter or 0.0


class FootingBars(CutConcrete):
    bottom: Mesh
    """The bars at the bottom: across a strip, or both ways in a pad."""
    bottom_x: Mesh | None = None
    """Those along x, if they differ."""
    top: Mesh | None = None
    """The bars at the top."""
