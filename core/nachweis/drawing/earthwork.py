"""Shaped ground in section, with its surcharges and its worst slip lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from nachweis.drawing.canvas import BLUE, GREY, INK, RED, Point, arc
from nachweis.drawing.ground import Strata
from nachweis.drawing.view import Drawing, Subject, View
from nachweis.language.quantity import Curve
from nachweis.language.text import Text

_CIRCLE = Text(
    "The worst slip circle, with the table's slices",
    "Maßgebender Gleitkreis mit den Lamellen der Tabelle",
)
_BLOCK = Text(
    "The worst block, with the table's slices", "Maßgebender Block mit den Lamellen der Tabelle"
)
_GROUNDWATER = Text("GW {depth}", "GW {depth}")

Structure = Callable[[View], None]


def ground_in_section(
    subject: Subject, left: float, right: float, depth: float, *, with_loads: bool = True
) -> View:
    """The layers below the terrain, the water and the surcharges; in the distances of the slip lines."""
    section = subject.get("section")
    inner = [
        (x, z)
        for x, z in zip(section.x.tolist(), section.y.tolist(), strict=True)
        if left < x < right
    ]
    ends = np.interp([left, right], section.x, section.y).tolist()
    surface = [(left, ends[0]), *inner, (right, ends[1])]
    top = min(0, *(z for _, z in surface))
    view = View.fitting((right - left, depth - top), (340, 200))
    strata, canvas = Strata(subject, view, left, right, depth), view.canvas
    strata.draw()
    if top < 0:
        fill = [(left, 0.0), *((x, min(z, 0)) for x, z in surface), (right, 0.0)]
        canvas.area(
            [view(x, z + 1 / view.scale * (z == 0)) for x, z in fill], strata.tint(0), "none"
        )
    points, sky = [view(*each) for each in surface], view(0, top)[1] - 1
    canvas.area(
        [(points[0][0] - 1, sky), (points[0][0] - 1, points[0][1]), *points, (points[-1][0], sky)],
        "#fff",
        "none",
    )
    canvas.line(points, INK, 1)
    _water(subject, view, surface, depth)
    if with_loads:
        _surcharges(subject, view, surface)
    strata.annotate()
    view.scale_bar(subject.style, view(left, 0)[0])
    return view


def _water(subject: Subject, view: View, surface: list[Point], depth: float) -> None:
    if (high := subject.get("z_w")) is None or high > depth:
        return
    low = subject.get("z_w_low")
    x = np.linspace(surface[0][0], surface[-1][0], 200)
    table = np.clip(
        np.interp(x, *np.transpose(surface)), high, np.inf if low is None else max(low, high)
    )
    view.canvas.line(
        [view(*each) for each in zip(x.tolist(), table.tolist(), strict=True)], BLUE, 0.7, "5 2"
    )
    at = int(np.argmin(table[::-1] + (np.arange(len(x)) < 40) * 1e3)) + 1
    words = subject.style(_GROUNDWATER.fill(depth=subject.depth(float(table[-at]))))
    view.canvas.label(view(float(x[-at]), float(table[-at])), words, (0, -1), BLUE, gap=2)


def _surcharges(subject: Subject, view: View, surface: list[Point]) -> None:
    left, right, row = surface[0][0], surface[-1][0], 0
    for at, name in enumerate(subject.names("load")):
        p, V = subject.get("p", load=at), subject.get("V_line", load=at)
        near, far = subject.get("x_near", load=at), subject.get("x_far", load=at)
        near, far = (
            max(left, left if near is None else near),
            min(right, right if far is None else far),
        )
        if not (p or V) or near > far or subject.get("is_part", load=at):
            continue
        xs = (
            np.linspace(near, far, 2 + int((far - near) * view.scale / 14))
            if p
            else np.array([near])
        )
        depths = np.interp(xs, *np.transpose(surface))
        tips = [
            (x * view.scale, z * view.scale - 11 * row)
            for x, z in zip(xs.tolist(), depths.tolist(), strict=True)
        ]
        for x, y in tips:
            view.canvas.arrow((x, y - 10), (x, y), GREY, 0.5)
        view.canvas.line([(x, y - 10) for x, y in tips], GREY, 0.5)
        x, y = tips[len(tips) // 2]
        view.canvas.label(
            (x, y - 10), [f"{name}: ", *subject.stated("p" if p else "V_line", p or V)], (0, -1)
        )
        row += 1


def worst_circle_drawn(
    subject: Subject, structure: Structure = lambda view: None
) -> Iterator[Drawing]:
    item = subject.governing("overall_stability").item
    names = ("x_circle", "z_circle", "r_circle", "x_circle_from", "x_circle_to")
    x, z, r, start, end = figures = [subject.get(name, item) for name in names]
    if None in figures or not r:
        return
    first, last = (math.acos(max(-1, min(1, (each - x) / r))) for each in (start, end))
    line = arc((x, z), r, first, last, 48)
    view = _with_slip_line(subject, line, subject.get("b_slice", item), structure)
    if r < 2.5 * (subject.get("z_lowest") - subject.get("z_crest")):
        view.canvas.line([view(*line[0]), view(x, z), view(*line[-1])], RED, 0.3)
        at = view(x, z)
    else:
        at = view(*line[24])
    view.canvas.label(
        at,
        subject.all_stated([*zip(names[:3], figures, strict=False)]),
        (0, -1 if at == view(x, z) else 1),
        RED,
    )
    caption = subject.style(_CIRCLE)
    yield view.canvas.svg(caption), caption


def worst_block_drawn(
    subject: Subject, structure: Structure = lambda view: None
) -> Iterator[Drawing]:
    subject.drawn.add("block_line")
    check, section = subject.governing("block_sliding"), subject.get("section")
    if check.quantity.name != "block_sliding" or not check.utilisation:
        return
    corners = subject.get("block_line", check.item)
    order = np.argsort(corners.x, kind="stable")
    x = np.linspace(corners.x.min(), corners.x.max(), 400)
    z = np.interp(x, corners.x[order], corners.y[order])
    is_inside = z >= np.interp(x, section.x, section.y)
    line = [*zip(x[is_inside].tolist(), z[is_inside].tolist(), strict=True)]
    view = _with_slip_line(subject, line, subject.get("b_block", check.item), structure)
    start, end = sorted(corners.x[1:3].tolist())
    view.measure((start, corners.y[1]), (end, corners.y[1]), subject.style, -7)
    caption = subject.style(_BLOCK)
    yield view.canvas.svg(caption), caption


def _with_slip_line(
    subject: Subject, line: list[Point], widths: Curve | None, structure: Structure
) -> View:
    """The terrain that slopes and all of the line, with the slices' edges."""
    (across, down), section = np.transpose(line), subject.get("section")
    lowest = max(down.max(), subject.get("z_lowest"))
    height = lowest - subject.get("z_crest")
    left = min(across.min(), across.max() - height, -(subject.get("b_passed") or -np.inf))
    right = max(across.max(), left + height)
    view = ground_in_section(subject, left - height / 2, right + height / 2, lowest + 0.3 * height)
    structure(view)
    edges = (widths.x - widths.y / 2) if widths else np.zeros(0)
    for x in edges[np.isfinite(edges)].tolist():
        top, base = np.interp(x, section.x, section.y), np.interp(x, across, down)
        view.canvas.line([view(x, float(top)), view(x, float(base))], RED, 0.25)
    view.canvas.line([view(*each) for each in line], RED, 1.2)
    return view
