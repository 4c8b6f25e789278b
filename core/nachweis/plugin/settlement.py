"""The settlement of a rigid, evenly loaded area: the topic `settlement`, and its mechanics."""

from nachweis.geotechnics.settlement.half_space import Disc, Rectangle
from nachweis.geotechnics.settlement.rules import LIMIT_DEPTH, STEINBRENNER, LoadedArea

__all__ = ["LIMIT_DEPTH", "STEINBRENNER", "Disc", "LoadedArea", "Rectangle"]
