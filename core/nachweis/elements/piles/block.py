"""A group as one large pile. A strip is taken one metre at a time."""

from collections.abc import Callable
from typing import TypeVar

from nachweis.elements.piles.numerics.layout import outline
from nachweis.elements.piles.systems import is_micropile
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, has, method, when
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, PassingLoads
from nachweis.plugin.functions import (
    PI,
    constant,
    given,
    largest,
    maximum,
    minimum,
    smallest,
    sqrt,
    total,
    verify,
    where,
)
from nachweis.plugin.kinds import (
    Area,
    Check,
    Choice,
    Expr,
    Flag,
    Force,
    Length,
    LineLoad,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("pile_group", __file__)
rule.declare("block.toml")
# V has another unit in each of them.
per_metre, in_plan = RuleSet("strip"), RuleSet("spatial")
RULE_SETS = (rule, per_metre, in_plan)

LARGE_PILE = method(
    "Textbook method: the group as one large pile",
    "Lehrbuchverfahren: Gruppe als großer Ersatzpfahl",
)
PUNCHING = method(
    "Textbook method: the block's load spreads at 2:1 down to the clay",
    "Lehrbuchverfahren: Lastausbreitung des Blocks unter 2:1 bis zur bindigen Schicht",
)
SKEMPTON = method(
    "Undrained bearing capacity after Skempton", "Undränierte Tragfähigkeit nach Skempton"
)
METRE = constant("1 m")
strip, tested = when(element="strip"), when(method="load_tests")
micropiles = is_micropile & when(base=True)


@rule(GEOMETRY, when=strip)
def n_piles__strip(spacing: Length) -> Ratio:
    return METRE / spacing


@rule(GEOMETRY, when=~strip)
def n_piles() -> float:
    return 1


@rule.procedure(
    GEOMETRY,
    Text("Convex hull of the heads", "Konvexe Hülle der Pfahlköpfe"),
    gives=("U_axes", "A_axes"),
    when=~strip,
)
def hull(x_pile: Array, y_pile: Array) -> tuple[float, float]:
    return outline(x_pile, y_pile)


@rule(GEOMETRY, when=~strip)
def U_block(U_axes: Length, U: Length) -> Length:
    return U_axes + smallest(U, "pile")


@rule(GEOMETRY, when=~strip)
def A_block(A_axes: Area, U_axes: Length, b: Length) -> Area:
    return A_axes + U_axes * smallest(b, "pile") / 2 + PI * smallest(b, "pile") ** 2 / 4


@rule(GEOMETRY, when=strip)
def U_block__strip() -> Length:
    return 2 * METRE


@rule(GEOMETRY, when=strip)
def A_block__strip(y_pile: Length, b: Length) -> Area:
    return (largest(y_pile + b / 2, "pile") - smallest(y_pile - b / 2, "pile")) * METRE


@per_metre(STATICS)
def V_block__strip(V: LineLoad) -> Force:
    return V * METRE


@in_plan(STATICS)
def V_block(V: Force) -> Force:
    return V


@rule(STATICS)
def G_block_k(
    V_block: Force,
    load_kind: Choice,
    n_piles: Ratio,
    W_k: Force,
    gamma_pile: UnitWeight,
    F_n_k: Force,
) -> Force:
    weights = total(n_piles * W_k, "pile", only=given(gamma_pile))
    return (
        total(V_block, "load", only=load_kind.is_in("permanent"))
        + weights
        + total(n_piles * F_n_k, "pile")
    )


@rule(COMBINATION)
def f_G_block(G_block_k: Force, gamma_G: Ratio, gamma_G_inf: Ratio) -> Ratio:
    return where(G_block_k >= 0, gamma_G, gamma_G_inf)


@rule.procedure(COMBINATION, WORST_COMBINATION)
def f_block(V_block: Array, loads: PassingLoads) -> Array:
    return loads.worst(V_block)


@rule(COMBINATION)
def F_block_d(
    f_G_block: Ratio, G_block_k: Force, f_block: Ratio, V_block: Force, load_kind: Choice
) -> Force:
    return f_G_block * G_block_k + total(
        f_block * V_block, "load", only=~load_kind.is_in("permanent")
    )


@rule(LARGE_PILE, when=has("q_b_site") & when(settling=False))
def q_b_ground(q_b_site: Stress) -> Stress:
    return q_b_site


@rule(LARGE_PILE)
def R_b_block(q_b_ground: Stress, at_toe: Flag, A_block: Area) -> Force:
    """It is left out where the ground gives no value."""
    return total(q_b_ground, "layer", only=at_toe & given(q_b_ground)) * A_block


@rule(LARGE_PILE, when=~tested)
def R_s_block(R_s_k: Force, U_block: Length, U: Length) -> Force:
    return R_s_k * U_block / U


@rule(LARGE_PILE, when=tested)
def R_s_block__tested(c_u: Stress, A_s: Area, R_c_k: Force, U_block: Length, U: Length) -> Force:
    """Half of c_u in the clay, but no more than the tests found."""
    return minimum(total(c_u / 2 * A_s, "layer", only=given(c_u)), R_c_k) * U_block / U


@rule(LARGE_PILE, when=~tested & ~micropiles)
def R_block_k(reduction: Ratio, R_s_block: Force, R_b_k: Force, A_block: Area, A_b: Area) -> Force:
    return reduction * where(R_b_k > 0, R_s_block + R_b_k * A_block / A_b, R_s_block)


@rule(LARGE_PILE, when=~tested & micropiles)
def R_block_k__micropiles(reduction: Ratio, R_s_block: Force, R_b_block: Force) -> Force:
    return reduction * (R_s_block + R_b_block)


@rule(LARGE_PILE, default=True)
def eta_untested() -> float:
    """A code asks about a third more safety of experience than of load tests."""
    return 0.75


@rule(LARGE_PILE, when=tested)
def R_block_k__tested(
    R_c_k: Force, U_block: Length, U: Length, A_block: Area, A_b: Area, reduction: Ratio,
    eta_untested: Ratio, R_b_block: Force,
) -> Force:  # fmt: skip
    """A test does not tell shaft from base, so all of it counts as whichever grows less."""
    scaled = R_c_k * minimum(U_block / U, A_block / A_b)
    return maximum(scaled, reduction * eta_untested * R_b_block)


@rule(LARGE_PILE)
def R_block_d(R_block_k: Force, R_c_d: Force, R_c_k: Force) -> Force:
    """With the safety that the code asks of the single pile."""
    return smallest(where(R_c_k > 0, R_block_k * R_c_d / R_c_k, 0), "pile")


@rule(LARGE_PILE)
def block_counts(F_block_d: Force, R_block_d: Force) -> Flag:
    return (F_block_d > 0) | (given(R_block_d) & (R_block_d > 0))


@rule(LARGE_PILE)
def block(F_block_d: Force, R_block_d: Force) -> Check:
    return verify(F_block_d, R_block_d)


@rule(GEOMETRY, when=~strip)
def L_block(U_block: Length, A_block: Area) -> Length:
    """Of the rectangle with the block's area and perimeter; of the square, if it is rounder."""
    longer = U_block / 4 + sqrt(maximum(U_block**2 / 16 - A_block, 0))
    return maximum(longer, sqrt(A_block))


@rule(GEOMETRY, when=strip)
def L_block__strip() -> Length:
    return METRE


@rule(GEOMETRY)
def B_block(A_block: Area, L_block: Length) -> Length:
    return A_block / L_block


@rule(PUNCHING)
def t_cover(z_top: Length, z_toe: Length) -> Length:
    return maximum(z_top - largest(z_toe, "pile"), 0)


@rule(PUNCHING, when=~strip)
def A_spread(B_block: Length, L_block: Length, t_cover: Length) -> Area:
    return (B_block + t_cover) * (L_block + t_cover)


@rule(PUNCHING, when=strip)
def A_spread__strip(B_block: Length, t_cover: Length) -> Area:
    return (B_block + t_cover) * METRE


_Figure = TypeVar("_Figure", Expr, Array)


def skempton(
    depth: _Figure, B: _Figure, L: _Figure | None, least: Callable[[_Figure, float], _Figure]
) -> _Figure:
    """N_c of a base in clay, of a strip without `L`; as a traced formula or for arrays."""
    of_strip = 5 * (1 + 0.2 * least(depth / B, 2.5))
    return of_strip if L is None else of_strip * (1 + 0.2 * B / L)


@rule(SKEMPTON, when=~strip)
def N_c_block(z_toe: Length, B_block: Length, L_block: Length) -> Ratio:
    return skempton(smallest(z_toe, "pile"), B_block, L_block, minimum)


@rule(SKEMPTON, when=strip)
def N_c_block__strip(z_toe: Length, B_block: Length) -> Ratio:
    return skempton(smallest(z_toe, "pile"), B_block, None, minimum)


@rule(PUNCHING)
def c_u_below(c_u: Stress, q_b_site: Stress) -> Stress:
    """A pile's base in clay carries at most 9 c_u."""
    return where(given(c_u) | ~(given(q_b_site) & (q_b_site > 0)), c_u, q_b_site / 9)


@rule(PUNCHING)
def may_punch(
    soil: Choice, z_bottom: Length, z_toe: Length, t_cover: Length, B_block: Length,
    c_u_below: Stress, F_block_d: Force, A_block: Area, t_punching: Length,
) -> Flag:  # fmt: skip
    """Clay of a known strength counts at any depth. Otherwise it is asked for near the toes; but
    the layer that they stand in is left to the check of the block."""
    reach = maximum(2 * B_block, 2 * sqrt(A_block), largest(t_punching, "pile"))
    counts = given(c_u_below) | ((t_cover > 0) & (t_cover < reach))
    is_below = z_bottom > smallest(z_toe, "pile")
    return soil.is_in("cohesive") & is_below & (F_block_d > 0) & counts


@rule(PUNCHING)
def R_punch_k(
    N_c_block: Ratio, c_u_below: Stress, A_spread: Area, R_s_block: Force, reduction: Ratio
) -> Force:
    return N_c_block * c_u_below * A_spread + reduction * smallest(R_s_block, "pile")


@rule(PUNCHING)
def block_punching(F_block_d: Force, R_punch_k: Force, gamma_R_e: Ratio) -> Check:
    return verify(F_block_d, R_punch_k / gamma_R_e)
