"""The loads on a pile or a cap: per metre on a strip, whole everywhere else."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import Annotated, Any

from nachweis.plugin import Problem
from nachweis.plugin.actions import Action
from nachweis.plugin.fields import Coordinate, EitherUnit, InOtherUnit, InUnit

_UNITS = {"V": "kN", "H_x": "kN", "H_y": "kN", "M_x": "kNm", "M_y": "kNm", "M_z": "kNm"}
_ACROSS_STRIP = ("H_x", "M_y", "M_z", "x")


Force = Annotated[float, EitherUnit("kN", other=InUnit("kN/m"))]
Moment = Annotated[float, EitherUnit("kNm", other=InUnit("kNm/m"))]


class Load(Action):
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
    """Where it acts; 0 if absent."""
    y: Coordinate | None = None
    """Where it acts; 0 if absent."""
    height: Coordinate | None = None
    """How far above the highest pile head it acts; 0 if absent."""


def load_problems(loads: Mapping[str, Load], *, on_strip: bool) -> Iterator[Problem]:
    for name, load in loads.items():
        path = f"loads.{name}"
        yield from load.problems(path)
        if all(getattr(load, key) is None for key in _UNITS):
            yield Problem(
                "The load has no force or moment.", "Give V, H_x, H_y, M_x, M_y or M_z.", path
            )
        for key in (*_UNITS, "x"):
            if (value := getattr(load, key)) is None or math.isnan(value):
                continue
            if on_strip and key in _ACROSS_STRIP:
                if value:
                    remedy = "Remove it, or describe the group with `piles`."
                    yield Problem(
                        "A strip is loaded in the y-z plane alone.", remedy, f"{path}.{key}"
                    )
            elif key != "x" and isinstance(value, InOtherUnit) != on_strip:
                cause = (
                    "A strip takes its loads per metre."
                    if on_strip
                    else "Only a strip takes loads per metre."
                )
                yield Problem(
                    cause, f"Give it in {_UNITS[key]}{'/m' if on_strip else ''}.", f"{path}.{key}"
                )


def load_inputs(loads: Mapping[str, Load], *, on_strip: bool) -> dict[str, Any]:
    keys = (key for key in (*_UNITS, "x", "y", "height") if not (on_strip and key in _ACROSS_STRIP))
    inputs = {key: [getattr(load, key) for load in loads.values()] for key in keys}
    return {key: values for key, values in inputs.items() if values.count(None) < len(loads)}
