"""A group as one large pile. A strip is taken one metre at a time."""

from nachweis.elements.piles.numerics.layout import outline
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, Text, method, when
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, PassingLoads
from nachweis.plugin.functions import (
    PI,
    constant,
    given,
    largest,
    minimum,
    smallest,
    total,
    verify,
    where,
)
from nachweis.plugin.kinds import Area, Check, Choice, Force, Length, LineLoad, Ratio, UnitWeight

rule = RuleSet("pile_group", __file__)
rule.declare("block.toml")
# V has another unit in each of them.
per_metre, in_plan = RuleSet("strip"), RuleSet("spatial")
RULE_SETS = (rule, per_metre, in_plan)

LARGE_PILE = method(
    "Textbook method: the group as one large pile",
    "Lehrbuchverfahren: Gruppe als großer Ersatzpfahl",
)
METRE = constant("1 m")
strip, tested = when(element="strip"), when(method="load_tests")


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


@rule(LARGE_PILE, when=~tested)
def R_block_k(
    reduction: Ratio,
    R_s_k: Force,
    U_block: Length,
    U: Length,
    R_b_k: Force,
    A_block: Area,
    A_b: Area,
) -> Force:
    return reduction * where(
        R_b_k > 0, R_s_k * U_block / U + R_b_k * A_block / A_b, R_s_k * U_block / U
    )


@rule(LARGE_PILE, when=tested)
def R_block_k__tested(R_c_k: Force, U_block: Length, U: Length, A_block: Area, A_b: Area) -> Force:
    """A test does not tell shaft from base, so all of it counts as whichever grows less."""
    return R_c_k * minimum(U_block / U, A_block / A_b)


@rule(LARGE_PILE)
def R_block_d(R_block_k: Force, R_c_d: Force, R_c_k: Force) -> Force:
    """With the safety that the code asks of the single pile."""
    return smallest(where(R_c_k > 0, R_block_k * R_c_d / R_c_k, 0), "pile")


@rule(LARGE_PILE)
def block(F_block_d: Force, R_block_d: Force) -> Check:
    return verify(F_block_d, R_block_d)
