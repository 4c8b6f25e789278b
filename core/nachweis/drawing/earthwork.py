"""Shaped ground in section, with its surcharges and its worst slip lines."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator

import numpy as np

from nachweis.drawing.canvas import BLUE, GREY, INK, RED, Point, arc
from nachweis.drawing.ground import Strata
from nachweis.drawing.view import Drawing, Subject, View
from nachweis.language.text import Text

_SLIP_LINES = Text("The worst slip lines", "Maßgebende Gleitlinien")
_CIRCLE = Text("circle: {utilisation}", "Kreis: {utilisation}")
_BLOCK = Text("block: {utilisation}", "Block: {utilisation}")


def ground_in_section(subject: Subject, left: float, right: float, depth: float) -> View:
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
    view = View.fitting((right - left, depth - top), (340, 240))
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
    _surcharges(subject, view, surface)
    strata.annotate()
    view.scale_bar(subject.style, view(left, 0)[0])
    return view


def _water(subject: Subject, view: View, surface: list[Point], depth: float) -> None:
    if (level := subject.get("z_w")) is None or level > depth:
        return
    low = subject.get("z_w_low")
    x = np.linspace(surface[0][0], surface[-1][0], 200)
    table = np.clip(
        np.interp(x, *np.transpose(surface)), level, np.inf if low is None else max(low, level)
    )
    view.canvas.line(
        [view(*each) for each in zip(x.tolist(), table.tolist(), strict=True)], BLUE, 0.7, "5 2"
    )


def _surcharges(subject: Subject, view: View, surface: list[Point]) -> None:
    left, right, row = surface[0][0], surface[-1][0], 0
    for at, name in enumerate(subject.names("load")):
        p, V = subject.get("p", load=at), subject.get("V_line", load=at)
        near, far = subject.get("x_near", load=at), subject.get("x_far", load=at)
        near, far = (
            max(left, left if near is None else near),
            min(right, right if far is None else far),
        )
        if not (p or V) or near > far:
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


def slip_lines(
    subject: Subject, add_structure: Callable[[View], None] = lambda view: None
) -> Iterator[Drawing]:
    """The worst circle, and the worst block if there is one."""
    subject.drawn.add("block_line")
    check = subject.governing("overall_stability")
    names = ("x_circle", "z_circle", "r_circle", "x_circle_from", "x_circle_to")
    x, z, r, start, end = figures = [subject.get(name, check.item) for name in names]
    if None in figures or check.quantity.name != "overall_stability":
        return
    first, last = (math.acos(max(-1, min(1, (each - x) / r))) for each in (start, end))
    lines = [(arc((x, z), r, first, last, 48), _CIRCLE, check, "")]
    block, section = subject.governing("block_sliding"), subject.get("section")
    if block.quantity.name == "block_sliding" and block.utilisation:
        line = subject.get("block_line", block.item)
        order = np.argsort(line.x, kind="stable")
        xs = np.linspace(line.x.min(), line.x.max(), 400)
        zs = np.interp(xs, line.x[order], line.y[order])
        is_inside = zs >= np.interp(xs, section.x, section.y)
        lines.append(
            (
                [*zip(xs[is_inside].tolist(), zs[is_inside].tolist(), strict=True)],
                _BLOCK,
                block,
                "4 2",
            )
        )
    across, down = np.transpose([point for points, *_ in lines for point in points])
    height = max(down.max(), subject.get("z_lowest")) - subject.get("z_crest")
    view = ground_in_section(
        subject,
        across.min() - height,
        across.max() + height,
        max(down.max(), subject.get("z_lowest")) + 0.3 * height,
    )
    add_structure(view)
    for points, words, verdict, dash in lines:
        view.canvas.line([view(*each) for each in points], RED, 1.2, dash)
        label = subject.style(words.fill(utilisation=verdict.spelt(subject.style)))
        view.canvas.label(view(*points[len(points) // 2]), label, (1, 1), RED)
    if r < 2.5 * height:
        view.canvas.line([view(*lines[0][0][0]), view(x, z), view(*lines[0][0][-1])], RED, 0.3)
        view.canvas.label(view(x, z), subject.stated("r_circle", r), (0, -1), RED)
    caption = subject.style(_SLIP_LINES)
    yield view.canvas.svg(caption), caption
