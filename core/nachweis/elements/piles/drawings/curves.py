"""The resistance-settlement curve with its shaft and base, and a bedded pile over its depth."""

from __future__ import annotations

import math
from collections.abc import Iterator

from nachweis.plugin import Text
from nachweis.plugin.drawing import (
    Check,
    Drawing,
    Item,
    Line,
    Mark,
    Subject,
    Value,
    capitalised,
    displayed,
    is_over_depth,
    line_chart,
    profiles,
)

_WORKING_POINT = Text("{curve} with the working point", "{curve} mit dem Gebrauchspunkt")
_WHOLE = Text("pile", "Pfahl")
_PARTS = {
    Text("shaft", "Mantel"): (("s_s_1", "R_s_1"), ("s_g", "R_s_k")),
    Text("base", "Fuß"): (("s_b_1", "R_b_1"), ("s_b_2", "R_b_2"), ("s_g", "R_b_k")),
}


def _leading(subject: Subject) -> Item:
    """The pile that the chapter works through: that of the worst check which is made by pile."""
    by_pile = (e for e in subject.checks if "pile" in e.quantity.by and not e.quantity.is_minor)
    worst = max(by_pile, key=Check.severity, default=None)
    return worst.item if worst else subject.item()


def bent_pile(subject: Subject) -> Iterator[Drawing]:
    curves = subject.curves(_leading(subject))
    return profiles(subject, [each for each in curves if is_over_depth(each)])


def settlement_curve(subject: Subject) -> Iterator[Drawing]:
    subject.drawn.add("R_of_s")
    for curve in subject.curves(subject.governing("settlement", "compression").item):
        if curve.node == "R_of_s":
            yield _chart(subject, curve)


def _parts(subject: Subject, value: Value) -> Iterator[Line]:
    """Through their corners, with the project's reduction. A measured curve has no parts."""
    assert value.quantity.over
    force, length = value.quantity.unit.factor, value.quantity.over.unit.factor
    reduction, last = subject.get("reduction") or 1, float(value.value.x[-1])
    for words, corners in _PARTS.items() if subject.get("R_measured") is None else ():
        known = ([subject.get(name, value.item) for name in corner] for corner in corners)
        points = [(0.0, 0.0), *((s, R) for s, R in known if None not in (s, R))]
        if points[-1][1]:
            s, R = zip(*sorted([*points, (last, points[-1][1])]), strict=True)
            yield Line(
                subject.style(words), [reduction * e / force for e in R], [e / length for e in s]
            )


def _chart(subject: Subject, value: Value) -> Drawing:
    """With the settlement downwards, as it is always drawn."""
    quantity, style = value.quantity, subject.style
    assert quantity.over
    s, R = displayed(value)
    force, length = quantity.unit.factor, quantity.over.unit.factor
    marks = []
    for load, settlement in (("F_sls", "s_k"), ("R_sls", "s_allowed")):
        F, w = subject.get(load, value.item), subject.get(settlement, value.item)
        if F is not None and w is not None:
            marks.append(Mark(subject.stated(load, F), F / force, w / length))
    if math.isclose(R_c_k := subject.get("R_c_k", value.item) or 0, R[-1] * force, rel_tol=1e-6):
        marks.append(Mark(subject.stated("R_c_k", R_c_k), R[-1], s[-1]))
    parts = list(_parts(subject, value))
    # A pile that carries on one part alone has one line.
    lines = [Line(style(_WHOLE), R, s), *parts] if len(parts) > 1 else [Line("", R, s)]
    svg = line_chart(
        lines,
        subject.axis_title(quantity),
        subject.axis_title(quantity.over),
        marks=marks,
        downwards=True,
        from_zero=True,
        size=(380, 140),
        decimal_mark=style.decimal_mark,
    )
    place = subject.style.place(value.labels)
    # A load beyond the resistance has no settlement.
    has_point = subject.get("s_k", value.item) is not None
    title = _WORKING_POINT.fill(curve=quantity.label) if has_point else quantity.label
    return svg, capitalised(style(title)) + (f" ({place})" if place else "")
