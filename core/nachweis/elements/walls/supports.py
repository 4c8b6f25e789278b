"""The design forces of anchors, struts and walings."""

from nachweis.elements.walls.combining import WORST, WallLoads
from nachweis.elements.walls.geometry import continuous, spaced
from nachweis.plugin import STATICS, Array, RuleSet, Text, has, method
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.functions import cos, fraction, given, largest, maximum, total, unknown, where
from nachweis.plugin.kinds import Angle, Check, Flag, Force, Length, LineLoad, Moment, Ratio

rule = RuleSet("supports", __file__)
rule.declare("supports.toml")

WALING = method(
    "The worse of a single span and a continuous beam",
    "Ungünstigerer Wert von Einfeld- und Durchlaufträger",
)


@rule.procedure(**WORST)
def f_A(A_h_k: Array, loads: WallLoads) -> Array:
    return loads.worst(A_h_k)


@rule(STATICS, when=has("q_a_k"))
def R_a_k(q_a_k: LineLoad, l_bond: Length) -> Force:
    return q_a_k * l_bond


@rule(COMBINATION)
def A_h_d(f_A: Ratio, A_h_k: LineLoad) -> LineLoad:
    return total(f_A * A_h_k, "load")


@rule(COMBINATION)
def A_member_d(f_member: Ratio, A_h_k: LineLoad) -> LineLoad:
    return total(f_member * A_h_k, "load")


@rule(STATICS)
def P_d(A_member_d: LineLoad, s_A: Length, epsilon: Angle) -> Force:
    return A_member_d * s_A / cos(epsilon)


@rule(STATICS)
def q_waling_d(A_h_d: LineLoad, epsilon: Angle) -> LineLoad:
    return A_h_d / cos(epsilon)


@rule(WALING, when=continuous)
def M_waling_d(q_waling_d: LineLoad, s_A: Length) -> Moment:
    return q_waling_d * s_A**2 / 8


@rule(WALING, when=spaced)
def M_waling_d__spaced(q_waling_d: LineLoad, s_A: Length, a_t: Length) -> Moment:
    """The piles load it at points, of which one may lie at midspan."""
    is_uneven = s_A < 2 * a_t
    return q_waling_d * where(is_uneven, a_t * s_A / 4, (s_A**2 + a_t**2) / 8)


@rule(WALING, when=continuous)
def V_waling_d(q_waling_d: LineLoad, s_A: Length) -> Force:
    return fraction(5, 8) * q_waling_d * s_A


@rule(WALING, when=spaced)
def V_waling_d__spaced(q_waling_d: LineLoad, s_A: Length, a_t: Length) -> Force:
    return q_waling_d * maximum(fraction(5, 8) * s_A, (s_A + a_t) / 2, a_t)


_RELIEVING = Text(
    "The permanent loads, with those others that take most force off the support",
    "Die ständigen Lasten und jene übrigen, die die Stützung am meisten entlasten",
)


@rule.procedure(COMBINATION, _RELIEVING, couples=("load",))
def f_relief(A_h_k: Array, loads: WallLoads) -> Array:
    return loads.characteristic().worst(-A_h_k)


@rule(STATICS)
def is_slack(acts: Flag, A_h_k: LineLoad, f_relief: Ratio) -> Flag:
    least = total(f_relief * A_h_k, "load")
    return acts & given(least) & (least < 0)


@rule(STATICS)
def support_contact() -> Check:
    return unknown(
        "The support would have to hold the wall back from the ground, which these statics do not cover. Move it, or leave it out of this stage.",
        "Die Stützung müsste die Wand vom Boden wegziehen, was diese Statik nicht abdeckt. Stützung verschieben oder in diesem Bauzustand weglassen.",
    )


_STAGE_SKIPPED = Text(
    "No stage shows the pit dug down to '{support}' before it acts. That state often governs.",
    "Kein Bauzustand zeigt den Aushub bis '{support}' vor dem Einbau. Dieser Zustand ist oft maßgebend.",
)


@rule.warning(STATICS, _STAGE_SKIPPED, by=("support",))
def stage_skipped(staged: Flag, H: Length, acts: Flag, z_A: Length) -> Flag:
    return staged & (z_A > 0) & (largest(where(acts, 0, H), "stage") < z_A)
