"""The formulas of earth pressure and their sources, and pressures over depth."""

from nachweis.geotechnics.earth_pressure.formulas import (
    coulomb,
    mononobe_okabe,
    pregl_on_surcharge,
    pregl_on_weight,
    rankine_passive,
    wedge_thrust,
    within_phi,
)
from nachweis.geotechnics.earth_pressure.rules import COULOMB, EARTH_PRESSURE, MONONOBE_OKABE, PREGL
from nachweis.numerics.profile import Profile, cell_ends, grid, triangle

__all__ = [
    "COULOMB", "EARTH_PRESSURE", "MONONOBE_OKABE", "PREGL", "Profile", "cell_ends", "coulomb",
    "grid", "mononobe_okabe", "pregl_on_surcharge", "pregl_on_weight", "rankine_passive",
    "triangle", "wedge_thrust", "within_phi",
]  # fmt: skip
