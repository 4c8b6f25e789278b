"""A wall in section, with the pit on the left; and the same with its slip surfaces."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import (
    BLUE,
    CONCRETE,
    GREY,
    INK,
    RED,
    Box,
    Drawing,
    Item,
    Point,
    Strata,
    Subject,
    View,
    arc,
    is_over_depth,
    profiles,
    thickened,
)

# In metres, where the project gives no length.
_SUPPORT = 4.0
_BAND = 9
_NAMED_LOADS = 6
_STAGES = 4
_ENVELOPES = ("M_max", "M_min", "V_max", "V_min")

rule = RuleSet("wall", __file__)
rule.words("words.toml")

_PIT_BASE = Text("The dashed line is the pit base", "Gestrichelt: die Baugrubensohle")
_SECTION = Text("Section with the loads", "Schnitt mit den Lasten")
_CIRCLE = Text("Least favourable slip circle", "Ungünstigster Gleitkreis")
_BOTH = Text(
    "Least favourable slip circle, and deep slip planes",
    "Ungünstigster Gleitkreis und tiefe Gleitfugen",
)
_BASE, _TOE = Text("pit base {depth}", "Sohle {depth}"), Text("toe {depth}", "Fuß {depth}")


@dataclass(frozen=True)
class _Support:
    """`points` are its head, the start of its grouted body if it has one, and its end."""

    name: str
    points: Sequence[Point]
    is_anchor: bool


def _supports(subject: Subject, item: Item) -> Iterator[_Support]:
    for at, name in enumerate(subject.names("support")):
        kind, z, dip, free, bond = (
            subject.get(each, item, support=at)
            for each in ("support_kind", "z_A", "epsilon", "l_free", "l_bond")
        )
        if subject.get("acts", item, support=at):
            lengths = (0, free, free + bond) if free and bond else (0, _SUPPORT)
            side, dip = 1 if kind == "anchor" else -1, dip or 0
            points = [(side * each * math.cos(dip), z + each * math.sin(dip)) for each in lengths]
            yield _Support(name, points, kind == "anchor")


class _Scene:
    """Ground, pit, wall and supports in one stage. `extra` are points that must be in view."""

    def __init__(self, subject: Subject, item: Item, extra: Sequence[Point] = ()) -> None:
        self.subject, self.item = subject, item
        self.base = subject.get("H", item)
        self.toe = subject.get("H_final") + subject.get("embedment")
        self.slope = math.tan(subject.get("beta") or 0)
        self.supports = list(_supports(subject, item))
        points = [*extra, *(point for each in self.supports for point in each.points)]
        xs, zs = zip((-0.55 * self.toe, 0), (0.7 * self.toe, self.toe), *points, strict=True)
        self.left, self.right = 1.08 * min(xs), 1.08 * max(xs)
        bottom = subject.get("z_bottom", layer=len(subject.names("layer")) - 1)
        depth = min(1.15 * max(zs), bottom)
        height = depth - min(*zs, self.surface(self.right))
        room = 240 if subject.get("sounding") is not None else 330
        self.view = View.fitting((self.right - self.left, height), (room, 210))
        self.strata = Strata(subject, self.view, self.left, self.right, depth)
        self._ground()
        self._structure()

    def surface(self, x: float) -> float:
        return self.base if x < 0 else -self.slope * x

    def _ground(self) -> None:
        view, canvas, corner = self.view, self.view.canvas, (self.right, self.surface(self.right))
        self.strata.draw()
        if self.slope:
            fill = self.strata.tint(0) if self.slope > 0 else "#fff"
            canvas.area([view(0, 0), view(*corner), view(self.right, 0)], fill, fill, 1.2)
            canvas.line([view(0, 0), view(*corner)], INK, 1)
        pit = Box(view(self.left, 0)[0] - 1, -1, *view(0, self.base))
        canvas.erase(pit)
        if (level := self.subject.get("z_wp", self.item)) is not None and level < self.base:
            canvas.rectangle(Box(*view(self.left, level), pit.right, pit.bottom), "#e3eff9", "none")
        canvas.line([view(self.left, self.base), view(0, self.base)], INK, 1)

    def _structure(self) -> None:
        view, canvas = self.view, self.view.canvas
        for support in self.supports:
            head, *_, end = points = [view(*each) for each in support.points]
            canvas.line(
                [head, end],
                INK,
                0.8 if support.is_anchor else 2.4,
                "4 1.5" * (support.is_anchor and len(points) < 3),
            )
            if len(points) == 3:
                canvas.area(thickened(points[1], end, 3.5), GREY)
        self.half = max((self.subject.get("b_t") or 0) * view.scale / 2, 1.2)
        canvas.rectangle(Box(-self.half, 0, self.half, view(0, self.toe)[1]), CONCRETE)

    def annotate(self) -> None:
        subject, view, canvas = self.subject, self.view, self.view.canvas
        self.strata.water(subject.get("z_w"), 0, self.right, mark_at=0.55)
        self.strata.water(subject.get("z_wp", self.item), self.left, 0)
        self.strata.annotate(depths_inside=True)
        base = subject.style(_BASE.fill(depth=subject.length(self.base)))
        canvas.label(view(self.left / 2, self.base), base, (0, -1), gap=1.5)
        canvas.label(
            view(0, self.toe), subject.style(_TOE.fill(depth=subject.length(self.toe))), (0, 1)
        )
        for support in self.supports:
            depth = support.points[0][1]
            place = (-self.half, view(0, depth)[1])
            words = f"{support.name}: {subject.length(depth)}"
            canvas.label(place, words, (-1, 0) if support.is_anchor else (-1, -1))
        view.scale_bar(subject.style, view(self.left, 0)[0])


@rule.drawing("inputs")
def wall_section(subject: Subject) -> Iterator[Drawing]:
    """In its final state, with the earlier levels of the pit dashed."""
    stages = subject.names("stage")
    loads = range(len(subject.names("load")))
    edges = [
        (subject.get("a_load", load=at) or 0) + (subject.get("b_load", load=at) or 0)
        for at in loads
    ]
    toe = subject.get("H_final") + subject.get("embedment")
    scene = _Scene(subject, subject.item(stage=len(stages) - 1), [(min(max(edges), 3 * toe), 0)])
    view = scene.view
    levels = {subject.get("H", stage=at): name for at, name in enumerate(stages)}
    earlier = {level: name for level, name in levels.items() if level != scene.base}
    for level in earlier:
        view.canvas.line([view(scene.left, level), view(0, level)], GREY, 0.5, "3 2")
    _surcharges(scene)
    _head_loads(scene)
    scene.annotate()
    for level, name in earlier.items():
        view.canvas.label(
            view(scene.left, level), f"{name}: {subject.length(level)}", (1, 1), GREY, gap=1.5
        )
    caption = subject.style(_SECTION)
    yield view.canvas.svg(caption), caption


def _surcharges(scene: _Scene) -> None:
    """One band above the other, each with its name to the right or above."""
    subject, view, canvas = scene.subject, scene.view, scene.view.canvas
    lift = 1.0
    labels: list[tuple[Point, list[str]]] = []
    for at, name in enumerate(subject.names("load")):
        p, V, start, width = (subject.get(n, load=at) for n in ("p", "V_line", "a_load", "b_load"))
        if (p is None and V is None) or len(labels) >= _NAMED_LOADS:
            continue
        start = min(start or 0, scene.right)
        end = start if p is None else min(start + width, scene.right) if width else scene.right
        feet = [view(x, scene.surface(x)) for x in (start, end)]
        (x_0, y_0), (x_1, y_1) = [(x, y - lift) for x, y in feet]
        count = max(1, round((x_1 - x_0) / 11)) if p is not None else 0
        for share in (n / max(count, 1) for n in range(count + 1)):
            x, y = x_0 + share * (x_1 - x_0), y_0 + share * (y_1 - y_0)
            canvas.arrow((x, y - _BAND), (x, y), INK, 0.35 if count else 1)
        canvas.line([(x_0, y_0 - _BAND), (x_1, y_1 - _BAND)], INK, 0.4)
        figure = subject.stated("V_line", V) if p is None else subject.stated("p", p)
        labels.append(((x_1, y_1 - _BAND / 2), [f"{name}: ", *figure]))
        lift += _BAND + 3
    for place, words in labels:
        canvas.label(place, words, (1, 0))


def _head_loads(scene: _Scene) -> None:
    """A positive H pushes the head into the pit, and a positive M turns it that way."""
    subject, canvas = scene.subject, scene.view.canvas
    labels = []
    for at, name in enumerate(subject.names("load")):
        V, H, M = forces = [subject.get(each, load=at) for each in ("V_head", "H_head", "M_head")]
        if V:
            canvas.arrow((0, -28 * (V > 0)), (0, -28 * (V < 0)))
        if H:
            canvas.arrow((-28 * (H < 0), 0), (-28 * (H > 0), 0))
        if M:
            canvas.turn((0, 0), 14, clockwise=M < 0)
        stated = [
            (each, figure)
            for each, figure in zip(("V_head", "H_head", "M_head"), forces, strict=True)
            if figure
        ]
        if stated:
            labels.append([f"{name}: ", *subject.all_stated(stated)])
    for number, words in enumerate(reversed(labels[:_NAMED_LOADS])):
        canvas.label((-2, -24 - 10.5 * number), words, (-1, 0))


def slip_surfaces(subject: Subject, item: Item) -> Iterator[Drawing]:
    """`item` is the stage and situation that govern the overall stability."""
    x, z, radius = (subject.get(name, item) for name in ("x_circle", "z_circle", "r_circle"))
    if None in (x, z, radius):
        return
    base, slope = subject.get("H", item), math.tan(subject.get("beta") or 0)
    path = [
        (across, down)
        for across, down in arc((x, z), radius, -0.3, math.pi + 0.3, 360)
        if down >= (base if across < 0 else -slope * across)
    ]
    scene = _Scene(subject, item, [*path, (x, z)])
    view, canvas = scene.view, scene.view.canvas
    canvas.line([view(*each) for each in path], RED, 1.3)
    for end in (path[0], path[-1]) if path else ():
        canvas.line([view(x, z), view(*end)], RED, 0.4, "1 2")
    canvas.circle(view(x, z), 1.8, RED, RED)
    has_planes = False
    for at in range(len(subject.names("support"))):
        z_F, x_M, z_M = (subject.get(name, item, support=at) for name in ("z_F", "x_M", "z_M"))
        if subject.get("acts", item, support=at) and None not in (z_F, x_M, z_M):
            canvas.line(
                [view(0, z_F), view(x_M, z_M), view(x_M, scene.surface(x_M))],
                BLUE,
                0.9,
                "6 2 1.5 2",
            )
            has_planes = True
    scene.annotate()
    figures = subject.all_stated([("x_circle", x), ("z_circle", z), ("r_circle", radius)])
    canvas.label(view(x, z), figures, (0, -1), RED, gap=4)
    circle = subject.value("r_circle", item)
    place = subject.style.place(circle.labels) if circle else ""
    caption = subject.style(_BOTH if has_planes else _CIRCLE) + (f" ({place})" if place else "")
    yield canvas.svg(caption), caption


@rule.drawing("results")
def results(subject: Subject) -> Iterator[Drawing]:
    """Every stage; of many, the one that governs and the last."""
    lead = subject.governing().item
    stages = [subject.item(lead, stage=at) for at in range(len(subject.names("stage")))]
    for item in stages if len(stages) <= _STAGES else dict.fromkeys([lead, stages[-1]]):
        curves = [e for e in subject.curves(item) if is_over_depth(e) and e.node not in _ENVELOPES]
        yield from profiles(subject, curves, (subject.get("H", item), _PIT_BASE))
    subject.drawn.update(_ENVELOPES)
    # With one stage and one situation, the envelopes would repeat the other curves.
    if len(stages) > 1 or len(subject.names("situation")) > 1:
        envelopes = [each for each in subject.curves(lead) if each.node in _ENVELOPES]
        yield from profiles(subject, envelopes, (subject.get("H_final"), _PIT_BASE))
    yield from slip_surfaces(subject, subject.governing("overall_stability").item)
