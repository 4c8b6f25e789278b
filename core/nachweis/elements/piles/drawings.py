"""Piles in section, with ground, cap and loads; and a group in plan, by utilisation."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import (
    CONCRETE,
    FAINT,
    GREY,
    INK,
    RED,
    STATUS_WORDS,
    Box,
    Canvas,
    Check,
    Drawing,
    Line,
    Mark,
    Point,
    Strata,
    Subject,
    Value,
    View,
    arc,
    capitalised,
    displayed,
    is_over_depth,
    line_chart,
    profiles,
    text_width,
    thickened,
)

_NAMED_PILES = 40
_NAMED_LOADS = 6
_HIGHEST_LOAD = 110
_COMPONENTS = ("V", "H_x", "H_y", "M_x", "M_y", "M_z")
# They darken as they rise, so that their order survives in grey.
_SHADES = ((0.5, "#ffffff"), (0.8, "#cfe3f3"), (0.95, "#86b4dc"), (math.inf, "#3f7fb8"))
_SECTION = Text(
    "Section in {axis} with the loads",
    "Schnitt in {axis} mit den Lasten",
)
_PLAN = Text(
    "Plan with the highest utilisation of each pile",
    "Grundriss mit dem höchsten Ausnutzungsgrad je Pfahl",
)
_MANY_LOADS = Text("{count} loads: see the table", "{count} Lasten: siehe Tabelle")
_TOE = Text("toe {depth}", "Fuß {depth}")

_WORKING_POINT = Text("{curve} with the working point", "{curve} mit dem Gebrauchspunkt")


rule = RuleSet("piles", __file__)
rule.words("words.toml")


@dataclass(frozen=True)
class _Pile:
    """`head` and `toe` hold x, y and z by name."""

    name: str
    head: dict[str, float]
    toe: dict[str, float]
    width: float


def _piles(subject: Subject) -> list[_Pile]:
    piles = []
    for at, name in enumerate(subject.names("pile")):
        x, y, z, rake, towards, width, toe = (
            subject.get(each, pile=at) or 0.0
            for each in ("x_pile", "y_pile", "z_head", "rake", "towards", "D", "z_toe")
        )
        width = width or subject.get("a", pile=at) or subject.get("b", pile=at) or 0.3
        reach = (toe - z) * math.tan(rake)
        foot = {"x": x + reach * math.cos(towards), "y": y + reach * math.sin(towards), "z": toe}
        piles.append(_Pile(name, {"x": x, "y": y, "z": z}, foot, width))
    return piles


def _edges(subject: Subject, axis: str) -> list[float]:
    edges = [subject.get(f"{axis}_{end}") for end in ("from", "to")]
    return [] if None in edges else edges


@rule.drawing("inputs")
def pile_sections(subject: Subject) -> Iterator[Drawing]:
    piles = _piles(subject)
    spread = {round(end["x"], 3) for pile in piles for end in (pile.head, pile.toe)}
    for axis in ("y", "x") if subject.has("spatial") and len(spread) > 1 else ("y",):
        caption = subject.style(_SECTION.fill(axis=axis))
        yield _section(subject, piles, axis).svg(caption), caption


def _section(subject: Subject, piles: Sequence[_Pile], axis: str) -> Canvas:
    edges = _edges(subject, axis)
    loads = range(len(subject.names("load")))
    places = [end[axis] for pile in piles for end in (pile.head, pile.toe)] + edges
    places += [subject.get(axis, load=at) or 0 for at in loads]
    deepest, heads = max(pile.toe["z"] for pile in piles), min(pile.head["z"] for pile in piles)
    depth = min(
        deepest * 1.15 + 0.5, subject.get("z_bottom", layer=len(subject.names("layer")) - 1)
    )
    margin = max(
        0.08 * (max(places) - min(places)),
        0.2 * depth,
        (0.9 * depth - max(places) + min(places)) / 2,
    )
    left, right = min(places) - margin, max(places) + margin
    room = 230 if subject.get("sounding") is not None else 320
    view = View.fitting((right - left, depth - min(heads, 0)), (room, 185))
    canvas, strata = view.canvas, Strata(subject, view, left, right, depth)
    strata.draw()
    canvas.line([view(left, deepest), view(right, deepest)], GREY, 0.3, "1 2")
    bars = {
        (*view(p.head[axis], p.head["z"]), *view(p.toe[axis], p.toe["z"]), p.width): p
        for p in piles
    }
    for x_0, y_0, x_1, y_1, width in bars:
        canvas.area(thickened((x_0, y_0), (x_1, y_1), max(width * view.scale, 1.2)), CONCRETE)
    top = heads - (subject.get("t_cap") or 0)
    if edges:
        canvas.rectangle(Box(*view(edges[0], top), *view(edges[1], heads)), CONCRETE)
    _loads(subject, view, axis, heads, top)
    strata.water(subject.get("z_w"), left, right)
    strata.annotate()
    if len(bars) == len(piles) <= _NAMED_PILES:
        for pile in filter(lambda each: each.name, piles):
            canvas.label(view(pile.toe[axis], pile.toe["z"]), pile.name, (0, 1))
    canvas.label(
        view(left, deepest), subject.style(_TOE.fill(depth=subject.depth(deepest))), (-1, 0)
    )
    view.compass((view(left, 0)[0] - 34, view(0, min(top, 0))[1] - 42), axis, "z")
    view.scale_bar(subject.style, view(left, 0)[0])
    return canvas


def _loads(subject: Subject, view: View, axis: str, heads: float, top: float) -> None:
    """One set of arrows for each place; the figures stand above them."""
    canvas = view.canvas
    places: dict[float, list[int]] = defaultdict(list)
    loads = [
        at
        for at in range(len(subject.names("load")))
        if any(subject.get(c, load=at) for c in _COMPONENTS)
    ]
    for at in loads:
        places[round(subject.get(axis, load=at) or 0, 6)].append(at)
    # A positive M_x turns y towards z, which is clockwise here; a positive M_y turns z towards x.
    turn, sense = ("M_x", 1) if axis == "y" else ("M_y", -1)
    summit = min(view(0, top)[1] - 34, -4)
    for place, acting in places.items():
        x, y = view(place, top)
        for at in acting:
            if V := subject.get("V", load=at):
                canvas.arrow((x, y - 32 * (V > 0)), (x, y - 32 * (V < 0)))
            if H := subject.get(f"H_{axis}", load=at):
                level = view(0, heads - (subject.get("height", load=at) or 0))[1]
                level = max(level, y - _HIGHEST_LOAD)
                summit = min(summit, level - 6)
                canvas.line([(x, level), (x, y)], GREY, 0.4)
                canvas.arrow((x - math.copysign(34, H), level), (x, level))
            if M := subject.get(turn, load=at):
                canvas.turn((x, y - 4), 17, clockwise=M * sense > 0)
    for place, acting in places.items() if len(loads) <= _NAMED_LOADS else ():
        for at in reversed(acting):
            stated = [
                (name, figure) for name in _COMPONENTS if (figure := subject.get(name, load=at))
            ]
            load = subject.style.item("load", subject.names("load")[at])
            words = [f"{load}: ", *subject.all_stated(stated)]
            canvas.label((view(place, 0)[0], summit), words, (0, -1), gap=1)
            summit -= 10.5
    if len(loads) > _NAMED_LOADS:
        more = subject.style(_MANY_LOADS.fill(count=len(loads)))
        canvas.label((view(next(iter(places)), 0)[0], summit), more, (0, -1), GREY, gap=1)


def _shade(check: Check | None) -> str:
    if check and check.status == "fail":
        return "#7a140e"
    if check is None or check.status != "pass" or check.utilisation is None:
        return "#fff"
    return next(colour for limit, colour in _SHADES if check.utilisation <= limit)


def _dot(canvas: Canvas, at: Point, radius: float, fill: str, status: str, link: str = "") -> None:
    """A failing pile has a ring, and one without a verdict a cross."""
    if status == "fail":
        canvas.circle(at, radius + 1.6, "#fff", RED, 0.7)
    canvas.circle(at, radius, fill, INK, 0.5, link)
    for angle in (math.pi / 4, 3 * math.pi / 4) if status not in ("pass", "fail") else ():
        canvas.line(arc(at, radius, angle, angle + math.pi, 1), INK, 0.5)


def group_plan(subject: Subject, checks: Sequence[Check]) -> Drawing:
    """Seen from above with y across, as in the section. A strip shows three piles of each row."""
    piles, style = _piles(subject), subject.style
    worst: dict[str, Check] = {}
    for each in sorted(checks, key=Check.severity):
        if not each.quantity.is_minor or each.status != "pass":
            worst[each.value.labels.get("pile", "")] = each
    spacings = [subject.get("spacing", pile=at) or 0 for at in range(len(piles))]
    heads = [
        [(pile.head["y"], -pile.head["x"] + n * spacing) for n in ((-1, 0, 1) if spacing else (0,))]
        for pile, spacing in zip(piles, spacings, strict=True)
    ]
    pad = max(pile.width for pile in piles)
    ys, xs = zip(*(head for each in heads for head in each), strict=True)
    left, right = _edges(subject, "y") or (min(ys) - pad, max(ys) + pad)
    upper, lower = [-e for e in reversed(_edges(subject, "x"))] or (min(xs) - pad, max(xs) + pad)
    view = View.fitting((right - left, lower - upper), (400, 170 if len(piles) < 20 else 330))
    canvas = view.canvas
    outline = Box(*view(left, upper), *view(right, lower))
    canvas.rectangle(outline, "#f3f4f6", INK if _edges(subject, "y") else FAINT)
    radii = [max(pile.width * view.scale / 2, 2) for pile in piles]
    for pile, places, radius in zip(piles, heads, radii, strict=True):
        check = worst.get(pile.name)
        lean = pile.toe["y"] - pile.head["y"], pile.head["x"] - pile.toe["x"]
        for x, y in (view(*place) for place in places):
            if (length := math.hypot(*lean)) > 1e-6:
                reach = (radius + 11) / length
                canvas.arrow((x, y), (x + lean[0] * reach, y + lean[1] * reach), GREY, 0.5)
            link = subject.link(check.value) if check else ""
            _dot(canvas, (x, y), radius, _shade(check), check.status if check else "", link)
    ranked = sorted(worst, key=lambda name: worst[name].severity(), reverse=True)
    for pile, places, radius in zip(piles, heads, radii, strict=True):
        if len(piles) > _NAMED_PILES and pile.name in ranked[:1]:
            words = f"{pile.name}: {worst[pile.name].spelt(style)}"
            canvas.label(view(*places[0]), words, gap=radius + 2.5)
        elif len(piles) <= _NAMED_PILES and pile.name in worst:
            check = worst[pile.name]
            colour = RED if check.status == "fail" else INK
            above, below = view(*places[0]), view(*places[-1])
            if len(places) > 1:
                above, below, radius = (above[0], outline.top), (below[0], outline.bottom), 0
            canvas.label(above, pile.name, (0, -1), gap=radius + 2.5)
            canvas.label(below, check.spelt(style), (0, 1), colour, gap=radius + 2.5)
    view.compass((outline.left - 38, outline.bottom), "y", "x", is_up=True)
    view.scale_bar(style, outline.left)
    _key(subject, canvas, outline.left)
    return canvas.svg(style(_PLAN)), style(_PLAN)


def _key(subject: Subject, canvas: Canvas, x: float) -> None:
    style, y = subject.style, canvas.bottom + 10
    entries = [(f"μ ≤ {style.number(min(limit, 1))}", colour, "pass") for limit, colour in _SHADES]
    without = ", ".join(style(STATUS_WORDS[each]) for each in ("open", "waived"))
    for words, colour, status in [
        *entries,
        ("μ > 1", "#7a140e", "fail"),
        (without, "#fff", "open"),
    ]:
        _dot(canvas, (x + 4, y), 3.5, colour, status)
        canvas.text((x + 12, y), words, (1, 0))
        x += text_width(words) + 22


def settlement_curve(subject: Subject, value: Value) -> Drawing:
    """With the settlement downwards, as it is always drawn."""
    quantity, style = value.quantity, subject.style
    assert quantity.over
    s, R = displayed(value)
    force, length = quantity.unit.factor, quantity.over.unit.factor
    marks = []
    for load, settlement in (("F_sls", "s_k"), ("R_sls", "s_allowed")):
        F, w = subject.get(load, value.item), subject.get(settlement, value.item)
        if F is not None and w is not None:
            words = subject.all_stated([(load, F), (settlement, w)])
            marks.append(Mark(words, F / force, w / length))
    if math.isclose(R_c_k := subject.get("R_c_k", value.item) or 0, R[-1] * force, rel_tol=1e-6):
        marks.append(Mark(subject.stated("R_c_k", R_c_k), R[-1], s[-1]))
    svg = line_chart(
        [Line("", R, s)],
        subject.axis_title(quantity),
        subject.axis_title(quantity.over),
        marks=marks,
        downwards=True,
        from_zero=True,
        size=(340, 140),
        decimal_mark=style.decimal_mark,
    )
    place = subject.style.place(value.labels)
    # A load beyond the resistance has no settlement.
    has_point = subject.get("s_k", value.item) is not None
    title = _WORKING_POINT.fill(curve=quantity.label) if has_point else quantity.label
    caption = capitalised(style(title))
    return svg, caption + (f" ({place})" if place else "")


@rule.drawing("results")
def results(subject: Subject) -> Iterator[Drawing]:
    if len(subject.names("pile")) > 1:
        yield group_plan(subject, subject.checks)
    curves = subject.curves(subject.governing("soil_stress").item)
    yield from profiles(subject, [each for each in curves if is_over_depth(each)])
    for curve in subject.curves(subject.governing("settlement", "compression").item):
        if curve.node == "R_of_s":
            yield settlement_curve(subject, curve)
    subject.drawn.add("R_of_s")
