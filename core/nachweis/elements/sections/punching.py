"""Punching of a slab or footing without links: the loaded area, and perimeters around it.

A host takes `describe_punching` beside the topic `concrete`, and gives by rules of its own what
the first part of `punching.toml` lists.
"""

from collections.abc import Sequence

from nachweis.plugin import GEOMETRY, Axis, Description, RuleSet, when
from nachweis.plugin.functions import PI, maximum, minimum, sqrt, where
from nachweis.plugin.kinds import Area, Expr, Force, Length, Ratio, Stress

rule = RuleSet("punching", __file__)
rule.declare("punching.toml")
rule.words("punching_words.toml")

on_ground = when(rests_on_ground=True)
_TRIED = tuple(step / 8 for step in range(1, 17))


def describe_punching(names: Sequence[str], *, rests_on_ground: bool) -> Description:
    """One item for each loaded area. On the ground, a code may search for the worst perimeter."""
    tried = _TRIED if rests_on_ground else ()
    axes = [Axis("punch", tuple(names))]
    axes += [Axis("perimeter", tuple(str(n + 1) for n in range(len(tried))))] if tried else []
    inputs = {"rests_on_ground": rests_on_ground, "tried_ratio": tried or None}
    return Description(("punching",), tuple(axes), inputs)


def _shortest(r: Expr, a: Expr, b: Expr, gap_x: Expr, gap_y: Expr, l_x: Expr, l_y: Expr) -> Expr:
    """Closed; to one free edge; to a corner; or across the whole member, once if it ends there."""
    return minimum(
        2 * (a + b) + 2 * PI * r,
        b + 2 * (a + gap_x) + PI * r,
        a + 2 * (b + gap_y) + PI * r,
        a + gap_x + b + gap_y + PI * r / 2,
        where(gap_x < r, 1, 2) * l_y,
        where(gap_y < r, 1, 2) * l_x,
    )


def _enclosed(r: Expr, a: Expr, b: Expr, gap_x: Expr, gap_y: Expr, l_x: Expr, l_y: Expr) -> Expr:
    """On the small side where the member ends within the perimeter."""
    along = a + minimum(r, gap_x) + minimum(r, l_x - a - gap_x)
    across = b + minimum(r, gap_y) + minimum(r, l_y - b - gap_y)
    return maximum(along * across - (4 - PI) * r**2, a * b)


@rule(GEOMETRY)
def u_punch(
    r_punch: Length, a_counted: Length, b_counted: Length, gap_x: Length, gap_y: Length,
    l_x: Length, l_y: Length,
) -> Length:  # fmt: skip
    return _shortest(r_punch, a_counted, b_counted, gap_x, gap_y, l_x, l_y)


@rule(GEOMETRY, when=on_ground)
def u_tried(
    r_tried: Length, a_counted: Length, b_counted: Length, gap_x: Length, gap_y: Length,
    l_x: Length, l_y: Length,
) -> Length:  # fmt: skip
    return _shortest(r_tried, a_counted, b_counted, gap_x, gap_y, l_x, l_y)


@rule(GEOMETRY, when=on_ground)
def r_tried(tried_ratio: Ratio, d_punch: Length) -> Length:
    return tried_ratio * d_punch


@rule(GEOMETRY)
def A_punch(
    r_punch: Length, a_punch: Length, b_punch: Length, gap_x: Length, gap_y: Length, l_x: Length,
    l_y: Length,
) -> Area:  # fmt: skip
    return _enclosed(r_punch, a_punch, b_punch, gap_x, gap_y, l_x, l_y)


@rule(GEOMETRY, when=on_ground)
def A_tried(
    r_tried: Length, a_punch: Length, b_punch: Length, gap_x: Length, gap_y: Length, l_x: Length,
    l_y: Length,
) -> Area:  # fmt: skip
    return _enclosed(r_tried, a_punch, b_punch, gap_x, gap_y, l_x, l_y)


def _is_near(gap: Expr, side: Expr, extent: Expr, other_side: Expr, r: Expr) -> Expr:
    """Running to the edge shortens the perimeter, and the area is not midway between two edges."""
    return (2 * gap < other_side + PI * r) & (2 * gap + side < 0.9 * extent)


@rule(GEOMETRY)
def free_edges(
    gap_x: Length, gap_y: Length, a_punch: Length, b_punch: Length, l_x: Length, l_y: Length,
    r_punch: Length,
) -> Ratio:  # fmt: skip
    in_x = _is_near(gap_x, a_punch, l_x, b_punch, r_punch)
    in_y = _is_near(gap_y, b_punch, l_y, a_punch, r_punch)
    return where(in_x, 1, 0) + where(in_y, 1, 0)


@rule(GEOMETRY)
def rho_punch(rho_x: Ratio, rho_y: Ratio) -> Ratio:
    return sqrt(rho_x * rho_y)


@rule(GEOMETRY, when=on_ground)
def V_net(V_punch: Force, p_punch: Stress, A_punch: Area) -> Force:
    return maximum(V_punch - p_punch * A_punch, 0)


@rule(GEOMETRY, when=~on_ground)
def V_net__in_full(V_punch: Force) -> Force:
    return V_punch
