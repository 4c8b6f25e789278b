"""The system on which a pile buckles: its supports, and the soil as springs."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.plugin import Text
from nachweis.plugin.drawing import GREY, INK, Canvas, Drawing, Point, Subject, View

_HEIGHT, _SPRINGS = 85, 12
_SYSTEM = Text(
    "The system for buckling: the head {sway} and {turn}, and the toe is a hinge",
    "System für das Knicken: Kopf {sway} und {turn}, Fuß gelenkig gehalten",
)
_SWAY = Text("sways", "verschieblich"), Text("is held sideways", "seitlich gehalten")
_TURN = Text("turns freely", "frei drehbar"), Text("does not turn", "eingespannt")


def buckling_system(subject: Subject) -> Iterator[Drawing]:
    item = subject.governing("pile_buckling").item
    if subject.get("N_ki", item) is None:
        return
    head, toe = subject.get("z_head", item), subject.get("z_toe", item)
    is_held, is_clamped = (bool(subject.get(each)) for each in ("head_held", "head_clamped"))
    view = View.fitting((0, toe - head), (_HEIGHT, _HEIGHT))
    canvas, top, foot = view.canvas, view(0, head), view(0, toe)
    canvas.line([top, foot], INK, 1.6)
    canvas.arrow((0, top[1] - 22), (0, top[1] - 3))
    canvas.label((0, top[1] - 15), subject.symbol(subject.quantity("F_c_d")), (1, 0))
    _bearing(canvas, foot, (0, 1))
    if is_held:
        _bearing(canvas, top, (-1, 0))
    if is_clamped:
        canvas.line([(-7, top[1]), (7, top[1])], INK, 2.2)
    for z in (head + (n + 0.5) * (toe - head) / _SPRINGS for n in range(_SPRINGS)):
        y = view(0, z)[1]
        if z > 0:
            canvas.line([(0, y), *((4 + 2 * n, y + 1.5 * (-1) ** n) for n in range(6)), (18, y)], GREY, 0.5)  # fmt: skip
    for at, name in enumerate(subject.names("layer")):
        upper, lower = (subject.get(each, item, layer=at) for each in ("z_1", "z_3"))
        if lower > upper:
            canvas.line([(18, view(0, upper)[1]), (24, view(0, upper)[1])], GREY, 0.5)
            canvas.line([(18, view(0, upper)[1]), (18, view(0, lower)[1])], GREY, 0.5)
            canvas.label((24, view(0, (upper + lower) / 2)[1]), name, (1, 0))
    view.measure((0, toe), (0, head), subject.style, 18)
    caption = subject.style(_SYSTEM.fill(sway=_SWAY[is_held], turn=_TURN[is_clamped]))
    yield canvas.svg(caption), caption


def _bearing(canvas: Canvas, at: Point, side: Point) -> None:
    (x, y), (dx, dy) = at, side
    base = [(x + 7 * dx + sense * 4 * dy, y + 7 * dy + sense * 4 * dx) for sense in (-1, 1)]
    canvas.area([at, *base], "#fff", INK, 0.6)
