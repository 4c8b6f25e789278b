"""The failure figure below a base, as points to draw."""

import numpy as np

from nachweis.drawing.canvas import Point
from nachweis.drawing.view import Subject
from nachweis.engine.frame import Item
from nachweis.geotechnics.bearing.figure import failure_line


def failure_outline(subject: Subject, item: Item, centre: float, towards: int) -> list[Point]:
    """In metres, for the effective area about `centre`; empty if the check has no figure."""
    b, phi, tan_delta, level = (
        subject.get(name, item) for name in ("b_eff", "phi_m", "tan_delta", "z_level")
    )
    if not b or phi is None or tan_delta is None:
        return []
    x, z = failure_line(*map(np.asarray, (b, phi, tan_delta)))
    return list(zip((centre + towards * (x + b / 2)).tolist(), (level + z).tolist(), strict=True))
