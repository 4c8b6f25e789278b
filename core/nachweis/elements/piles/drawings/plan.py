"""A group in plan: its layout with dimensions, and its piles by utilisation."""

from __future__ import annotations

import math
from collections.abc import Iterator

from nachweis.elements.piles.drawings.shapes import NAMED_PILES, cap_edges, chain, piles_of
from nachweis.plugin import Text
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
    Point,
    Subject,
    View,
    arc,
    dimension,
    text_width,
)

# They darken as they rise, so that their order survives in grey.
_SHADES = ((0.5, "#ffffff"), (0.8, "#cfe3f3"), (0.95, "#86b4dc"), (math.inf, "#3f7fb8"))
_LAYOUT = Text("Plan of the pile heads", "Grundriss der Pfahlköpfe")
_WITH_RAKES = Text(
    "{caption}. An arrow points to the toe of a raked pile",
    "{caption}. Ein Pfeil zeigt zum Fuß eines Schrägpfahls",
)
_UTILISATIONS = Text(
    "Plan with the highest utilisation of each pile",
    "Grundriss mit dem höchsten Ausnutzungsgrad je Pfahl",
)


class _Plan:
    """Seen from above with y across, as in the section. A strip shows three piles of each row."""

    def __init__(self, subject: Subject) -> None:
        self.piles = piles = piles_of(subject)
        spacings = [subject.get("spacing", pile=at) or 0 for at in range(len(piles))]
        heads = [
            [(pile.head["y"], n * a - pile.head["x"]) for n in ((-1, 0, 1) if a else (0,))]
            for pile, a in zip(piles, spacings, strict=True)
        ]
        pad = max(pile.width for pile in piles)
        ys, xs = zip(*(head for each in heads for head in each), strict=True)
        across, down = cap_edges(subject, "y"), [-e for e in reversed(cap_edges(subject, "x"))]
        left, right = across or (min(ys) - pad, max(ys) + pad)
        upper, lower = down or (min(xs) - pad, max(xs) + pad)
        room = 380, 165 if len(piles) < 20 else 330
        self.view = view = View.fitting((right - left, lower - upper), room)
        self.outline = Box(*view(left, upper), *view(right, lower))
        self.places = [[view(*head) for head in each] for each in heads]
        self.radii = [max(pile.width * view.scale / 2, 2) for pile in piles]
        view.canvas.rectangle(self.outline, "#f3f4f6", INK if across else FAINT)
        for pile, places, radius in zip(piles, self.places, self.radii, strict=True):
            lean = pile.toe["y"] - pile.head["y"], pile.head["x"] - pile.toe["x"]
            for x, y in places if (length := math.hypot(*lean)) > 1e-6 else ():
                reach = (radius + 11) / length
                view.canvas.arrow((x, y), (x + lean[0] * reach, y + lean[1] * reach), GREY, 0.5)


def pile_layout(subject: Subject) -> Iterator[Drawing]:
    """A strip's section says all."""
    if not subject.has("spatial"):
        return
    plan = _Plan(subject)
    view, canvas, outline = plan.view, plan.view.canvas, plan.outline
    for pile, ((x, y),), radius in zip(plan.piles, plan.places, plan.radii, strict=True):
        if pile.is_round:
            canvas.circle((x, y), radius, CONCRETE, INK, 0.5)
        else:
            canvas.rectangle(Box(x - radius, y - radius, x + radius, y + radius), CONCRETE)
    ys, xs = ([pile.head[axis] for pile in plan.piles] for axis in "yx")
    across, down = cap_edges(subject, "y"), cap_edges(subject, "x")
    chain(subject, view, [*ys, *across], (0, outline.top - 9), (1, 0))
    chain(subject, view, across, (0, outline.top - 26), (1, 0))
    chain(subject, view, [*xs, *down], (outline.left - 9, 0), (0, -1))
    chain(subject, view, down, (outline.left - 52, 0), (0, -1))
    is_origin_near = outline.left <= 0 <= outline.right and outline.top <= 0 <= outline.bottom
    view.compass(
        (0, 0) if is_origin_near else (outline.right + 14, outline.bottom), "y", "x", is_up=True
    )
    named = range(len(plan.piles)) if len(plan.piles) <= NAMED_PILES else (0, -1)
    for at in named:
        canvas.label(plan.places[at][0], plan.piles[at].name, (0, 1), gap=plan.radii[at] + 2)
    is_raked = any(pile.rake for pile in plan.piles)
    caption = subject.style(_WITH_RAKES.fill(caption=_LAYOUT) if is_raked else _LAYOUT)
    yield canvas.svg(caption), caption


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


def pile_utilisations(subject: Subject) -> Iterator[Drawing]:
    if len(subject.names("pile")) < 2:
        return
    plan, style = _Plan(subject), subject.style
    canvas, outline = plan.view.canvas, plan.outline
    worst: dict[str, Check] = {}
    for each in sorted(subject.checks, key=Check.severity):
        if "pile" in each.value.labels and (not each.quantity.is_minor or each.status != "pass"):
            worst[each.value.labels["pile"]] = each
    drawn = list(zip(plan.piles, plan.places, plan.radii, strict=True))
    for pile, places, radius in drawn:
        check = worst.get(pile.name)
        link = subject.link(check.value) if check else ""
        for place in places:
            _dot(canvas, place, radius, _shade(check), check.status if check else "", link)
    ranked = sorted(worst, key=lambda name: worst[name].severity(), reverse=True)
    for pile, places, radius in drawn:
        if len(drawn) > NAMED_PILES and pile.name in ranked[:1]:
            words = f"{pile.name}: {worst[pile.name].spelt(style)}"
            canvas.label(places[0], words, gap=radius + 2.5)
        elif len(drawn) <= NAMED_PILES and pile.name in worst:
            check = worst[pile.name]
            colour = RED if check.status == "fail" else INK
            above, below = places[0], places[-1]
            if len(places) > 1:
                above, below, radius = (above[0], outline.top), (below[0], outline.bottom), 0
            canvas.label(above, pile.name, (0, -1), gap=radius + 2.5)
            canvas.label(below, check.spelt(style), (0, 1), colour, gap=radius + 2.5)
    _row_spacings(subject, plan)
    plan.view.compass((outline.left - 38, outline.bottom), "y", "x", is_up=True)
    _key(subject, canvas, outline.left)
    yield canvas.svg(style(_UTILISATIONS)), style(_UTILISATIONS)


def _row_spacings(subject: Subject, plan: _Plan) -> None:
    """Of a strip: each distance along the rows, beside the first row that has it."""
    rows = {subject.get("spacing", pile=at): at for at in reversed(range(len(plan.piles)))}
    for spacing, at in rows.items():
        if spacing:
            upper, middle, _ = plan.places[at]
            dimension(plan.view.canvas, upper, middle, subject.length(spacing), plan.radii[at] + 5)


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
