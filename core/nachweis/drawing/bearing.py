"""The failure figure below a base."""

import numpy as np

from nachweis.drawing.canvas import RED, Point
from nachweis.drawing.view import Subject, View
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


def draw_failure(subject: Subject, view: View, item: Item, centre: float, towards: int) -> None:
    """That figure with its soil, the resultant on the base, and the plug that it punches down."""
    figure, canvas = failure_outline(subject, item, centre, towards), view.canvas
    base, half, level = subject.get("z_base"), subject.get("b_eff", item) / 2, figure[0][1]
    canvas.line([view(*each) for each in (*figure, figure[0])], RED, 1.1)
    for edge in (centre - half, centre + half) if level > base else ():
        canvas.line([view(edge, base), view(edge, level)], RED, 0.8, "3 2")
    x, y = view(centre, base)
    N, T = subject.get("N_e", item), subject.get("T_e", item)
    canvas.arrow((x - 30 * towards * min(T / N, 1) if N > 0 else x, y - 30), (x, y), RED)
    soil = [(name, subject.get(name, item) or 0.0) for name in ("b_eff", "phi_m", "c_m")]
    deepest = max(figure, key=lambda each: each[1])
    canvas.label(view(*deepest), subject.all_stated(soil), (0, 1), RED)
    far = figure[-1][0]
    view.measure((far, level), (far, deepest[1]), subject.style, 6 * towards)
