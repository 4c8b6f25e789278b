"""A concrete section with its bars, beside its interaction diagram."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from nachweis.plugin import RuleSet, Text
from nachweis.plugin.drawing import (
    INK,
    Axes,
    Box,
    Drawing,
    Item,
    Line,
    Mark,
    Scale,
    Subject,
    Subscript,
    Value,
    View,
    arc,
    dimension,
    displayed,
    legend,
)

_CONCRETE = "#e4e6e9"
_SIZE = 135
_MOST_BARS = 200
_NAMED_POINTS = 6
_CAPTION = Text(
    "Section and interaction diagram with the design forces{place}",
    "Querschnitt und Interaktionsdiagramm mit den Bemessungsschnittgrößen{place}",
)
_LINKS = Text("links Ø {d} / {s}", "Bügel Ø {d} / {s}")
_HELIX = Text("helix Ø {d} / {s}", "Wendel Ø {d} / {s}")
_SPACED = Text("Ø {d} at {s} mm", "Ø {d} / {s} mm")
_STRENGTH = Text("resistance", "Tragwiderstand")
_REDUCED = Text("reduced by ", "abgemindert mit ")

rule = RuleSet("concrete", __file__)
rule.words("words.toml")


@rule.drawing("results")
def interaction(subject: Subject) -> Iterator[Drawing]:
    item = subject.governing("bending").item
    subject.drawn.add("M_of_N")
    for curve in subject.curves(item):
        if curve.node == "M_of_N":
            yield concrete_section(subject, curve, item)


def concrete_section(subject: Subject, curve: Value, item: Item) -> Drawing:
    """`item` is the case that governs; the other cases of its pile and situation are plotted too."""
    if not subject.has("concrete_circle"):
        view = _rectangle(subject, item)
    else:
        view = (_square if subject.get("is_square") else _circle)(subject, item)
    if d_link := subject.get("d_link", item):
        link = _HELIX if subject.get("helix") else _LINKS
        words = link.fill(d=1000 * d_link, s=1000 * (subject.get("s_link", item) or 0))
        view.canvas.label((0, view.canvas.bottom), subject.style(words), (0, 1), gap=1)
    _interaction(subject, view, curve, item)
    place = subject.style.place(curve.labels)
    caption = subject.style(_CAPTION.fill(place=f" ({place})" if place else ""))
    return view.canvas.svg(caption), caption


def _bars(subject: Subject, count: float, diameter: float) -> str:
    return f"{subject.style.amount(count, '')} Ø {subject.style.amount(1000 * diameter, '')}"


def _circle(subject: Subject, item: Item) -> View:
    D, count, d_bar, r_bars, d_link = (
        subject.get(name, item) or 0.0 for name in ("D", "n_bars", "d_bar", "r_bars", "d_link")
    )
    view = View.fitting((D, D), (_SIZE, _SIZE))
    canvas, scale = view.canvas, view.scale
    canvas.circle((0, 0), D / 2 * scale, _CONCRETE)
    if d_link:
        canvas.circle((0, 0), (r_bars + (d_bar + d_link) / 2) * scale, "none", INK, d_link * scale)
    if 0 < count <= _MOST_BARS:
        for place in arc((0, 0), r_bars * scale, -math.pi / 2, 1.5 * math.pi, int(count))[1:]:
            canvas.circle(place, d_bar / 2 * scale, INK)
    dimension(canvas, view(-D / 2, 0), view(D / 2, 0), subject.stated("D", D), _SIZE / 2 + 8)
    canvas.label((0, 0), _bars(subject, count, d_bar), (0, -1), gap=0)
    canvas.label((0, 0), subject.stated("r_bars", r_bars), (0, 1), gap=0)
    return view


def _square(subject: Subject, item: Item) -> View:
    side, count, d_bar, r_bars, d_link = (
        subject.get(name, item) or 0.0 for name in ("a", "n_bars", "d_bar", "r_bars", "d_link")
    )
    view = View.fitting((side, side), (_SIZE, _SIZE))
    canvas, hoop = view.canvas, r_bars + (d_bar + d_link) / 2
    canvas.rectangle(Box(*view(-side / 2, -side / 2), *view(side / 2, side / 2)), _CONCRETE)
    if d_link:
        canvas.rectangle(
            Box(*view(-hoop, -hoop), *view(hoop, hoop)), "none", INK, d_link * view.scale
        )
    for number in range(min(int(count), _MOST_BARS)):
        place = r_bars * complex(1, 8 * (number // 4) / count - 1) * 1j ** (number % 4)
        canvas.circle(view(place.real, place.imag), d_bar / 2 * view.scale, INK)
    corners = view(-side / 2, -side / 2), view(side / 2, -side / 2)
    dimension(canvas, *corners, subject.stated("a", side), 8)
    canvas.label((0, 0), _bars(subject, count, d_bar), (0, -1), gap=0)
    return view


def _rectangle(subject: Subject, item: Item) -> View:
    b, h, cover, d_link = (subject.get(n, item) or 0.0 for n in ("b_c", "h_c", "c_nom", "d_link"))
    view = View.fitting((b, h), (_SIZE, _SIZE))
    canvas, scale = view.canvas, view.scale
    canvas.rectangle(Box(*view(-b / 2, -h / 2), *view(b / 2, h / 2)), _CONCRETE)
    is_strip = subject.get("is_strip")
    if d_link and not is_strip:
        x, y = b / 2 - cover - d_link / 2, h / 2 - cover - d_link / 2
        canvas.rectangle(Box(*view(-x, -y), *view(x, y)), "none", INK, d_link * scale)
    for at, face in enumerate(subject.names("face")):
        count, d_bar, depth = (
            subject.get(n, item, face=at) for n in ("n_face", "d_bar_face", "d_face")
        )
        if not (count and d_bar and depth):
            continue
        sign, drawn = 1 if face == "bottom" else -1, min(max(1, round(count)), _MOST_BARS)
        span = b - b / drawn if is_strip else b - 2 * (cover + d_link) - d_bar
        for number in range(drawn):
            x = span * (number / (drawn - 1) - 0.5) if drawn > 1 else 0
            canvas.circle(view(x, sign * (depth - h / 2)), d_bar / 2 * scale, INK)
        words = _bars(subject, count, d_bar)
        if is_strip:
            words = subject.style(_SPACED.fill(d=1000 * d_bar, s=1000 * b / count))
        canvas.label(view(0, sign * h / 2), words, (0, sign))
    view.measure((-b / 2, h / 2), (-b / 2, -h / 2), subject.style, 8)
    view.measure((-b / 2, h / 2), (b / 2, h / 2), subject.style, -20)
    return view


def _interaction(subject: Subject, view: View, curve: Value, item: Item) -> None:
    style, canvas, quantity = subject.style, view.canvas, curve.quantity
    assert quantity.over
    N, M = displayed(curve)
    lines = [Line(style(_STRENGTH), M, N)]
    if (eta := subject.get("eta_i", item)) not in (None, 1):
        label = [style(_REDUCED), *subject.stated("eta_i", eta)]
        lines.append(Line(label, [eta * each for each in M], [eta * each for each in N]))
    marks = _design_forces(subject, item, quantity.unit.factor, quantity.over.unit.factor)
    left = _SIZE / 2 + 70
    across = Scale.fitting([0, *M, *(each.x for each in marks)], left, left + 230, 45)
    upwards = Scale.fitting([*N, *(each.y for each in marks)], 85, -85, 26)
    axes = Axes(canvas, across, upwards, style.decimal_mark)
    axes.frame(
        ["M", Subscript("d"), f" [{style.unit(quantity.display)}]"],
        ["N", Subscript("d"), f" [{style.unit(quantity.over.display)}]"],
    )
    axes.draw(lines)
    bottom = canvas.bottom
    axes.annotate(marks)
    if len(lines) > 1:
        legend(canvas, [line.label for line in lines], left, left + 240, bottom)


def _design_forces(subject: Subject, item: Item, moment: float, force: float) -> Sequence[Mark]:
    points: dict[tuple[float, float], str] = {}
    forces, stages = subject.names("force") or [""], subject.names("stage") or [""]
    for stage in range(len(stages)):
        for at, name in enumerate(forces):
            case = subject.item(item, force=at, stage=stage)
            M = subject.get("M_d" if subject.has("concrete_circle") else "M_Ed", case)
            if M is not None:
                N = subject.get("N_Ed", case) or 0.0
                points.setdefault(
                    (round(M / moment, 3), round(N / force, 3)), subject.style.item("force", name)
                )
    is_named = len(points) <= _NAMED_POINTS and len(stages) == 1
    return [Mark(name if is_named else "", *point) for point, name in points.items()]
