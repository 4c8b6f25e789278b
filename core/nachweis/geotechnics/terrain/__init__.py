"""The ground's surface in section: points [distance, depth], level beyond its ends."""

from itertools import pairwise
from typing import Annotated

import numpy as np
from pydantic import AfterValidator

from nachweis.language.quantity import Curve
from nachweis.numerics import Array
from nachweis.readers.fields import Coordinate, refusal

Points = list[tuple[float, float]]


def _in_order(points: Points) -> Points:
    if not points:
        raise refusal('A terrain needs points, such as [["0 m", "0 m"], ["3 m", "-2 m"]].')
    for (before, _), (after, _) in pairwise(points):
        if after < before:
            raise refusal(
                f"The distance {after:g} m follows {before:g} m. List the points by rising distance, each as [distance, depth]."
            )
    return list(dict.fromkeys(points))


TerrainPoints = Annotated[list[tuple[Coordinate, Coordinate]], AfterValidator(_in_order)]


def terrain_curve(points: Points) -> Curve:
    """As an input of the graph: the depth over the distance."""
    return Curve(*np.array(points, dtype=float).T)


def surface_of(curve: Curve) -> Array:
    """The rows [x, z] of such an input, as the mechanics take them."""
    return np.column_stack([curve.x, curve.y])
