"""The ground's surface in section, as a key of an element and as an input of the graph."""

from nachweis.geotechnics.terrain import TerrainPoints, surface_of, terrain_curve

__all__ = ["TerrainPoints", "surface_of", "terrain_curve"]
