"""Between the engine's curves and the profiles that the mechanics compute with."""

import numpy as np

from nachweis.plugin import Array, Curve
from nachweis.plugin.earth_pressure import Profile


def profile(curve: Curve) -> Profile:
    return Profile.from_points(curve.x, curve.y)


def curve(line: Profile) -> Curve | None:
    """A line with a gap is no line, so that the trace goes on to the value that is missing."""
    return None if np.isnan(line.ends).any() else Curve(*line.points)


def joined(depths: Array, ordinates: Array, lengths: Array) -> Profile:
    """Through the points (last axis) of the layers that have a length."""
    return Profile.through(depths[lengths > 0].ravel(), ordinates[lengths > 0].ravel())
