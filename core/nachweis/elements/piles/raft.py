"""The settlement of a group: an equivalent raft on the layers below, and the single pile's on top."""

import numpy as np

from nachweis.elements.piles.block import strip, tested
from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, has, method, when
from nachweis.plugin.actions import CHARACTERISTIC, WORST_COMBINATION, CharacteristicLoads
from nachweis.plugin.functions import (
    constant,
    given,
    largest,
    maximum,
    smallest,
    sqrt,
    total,
    verify,
)
from nachweis.plugin.kinds import Area, Check, Choice, Flag, Force, Length, Ratio, Stress

rule = RuleSet("pile_group", __file__)
rule.declare("raft.toml")

RAFT = method("Textbook method: equivalent raft", "Lehrbuchverfahren: tiefliegende Ersatzfläche")
_CARRIED_ABOVE = 2 / 3

without_friction = tested | when(shaft=False)


@rule.procedure(
    RAFT,
    Text(
        "Where the shaft has taken two thirds of the pile's resistance, or else at the toe. The friction above spreads at 4:1",
        "Tiefe, bis zu der der Mantel zwei Drittel des Pfahlwiderstands aufnimmt, sonst der Pfahlfuß. Die Reibung darüber breitet sich unter 4:1 aus",
    ),
    gives=("z_raft", "b_spread"),
    when=~without_friction,
    within="A_s",
    optional=("R_s_i",),
)
def raft_depths(
    R_s_i: Array, A_s: Array, R_b_k: Array, z_2: Array, z_3: Array, z_toe: Array
) -> tuple[Array, Array]:
    friction = np.where(A_s > 0, R_s_i, 0)
    wanted = _CARRIED_ABOVE * (friction.sum(axis=1) + R_b_k)
    taken = np.clip(wanted[:, None] - (friction.cumsum(axis=1) - friction), 0, friction)
    ends = z_2 + (z_3 - z_2) * taken / np.where(friction > 0, friction, 1)
    is_reached = (friction.sum(axis=1) >= wanted) & (wanted > 0)
    depth = np.where(is_reached, np.where(taken > 0, ends, 0).max(axis=1), z_toe + 0 * wanted)
    # Uniform friction over a height h acts h / 2 above the raft, and widens it by h / 2.
    moment = (taken * (depth[:, None] - (z_2 + ends) / 2)).sum(axis=1)
    return depth, moment / np.where(wanted > 0, wanted, 1)


@rule(RAFT, when=without_friction)
def z_raft__at_toe(z_toe: Length) -> Length:
    return z_toe


@rule(RAFT, when=without_friction)
def b_spread__none() -> float:
    return 0


@rule(RAFT)
def z_area(z_raft: Length) -> Length:
    return smallest(z_raft, "pile")


@rule(RAFT)
def b_area(B_block: Length, b_spread: Length) -> Length:
    return B_block + smallest(b_spread, "pile")


@rule(RAFT, when=~strip)
def a_area(L_block: Length, b_spread: Length) -> Length:
    return L_block + smallest(b_spread, "pile")


@rule(GEOMETRY, when=strip)
def a_area__strip() -> Length:
    return constant("inf m")


@rule.procedure(CHARACTERISTIC, WORST_COMBINATION)
def f_raft(V_block: Array, loads: CharacteristicLoads) -> Array:
    return loads.worst.passing(V_block)


@rule(CHARACTERISTIC)
def F_raft_k(G_block_k: Force, f_raft: Ratio, V_block: Force, load_kind: Choice) -> Force:
    return maximum(
        G_block_k + total(f_raft * V_block, "load", only=~load_kind.is_in("permanent")), 0
    )


@rule(RAFT, when=~strip)
def p_area(F_raft_k: Force, a_area: Length, b_area: Length) -> Stress:
    return F_raft_k / (a_area * b_area)


@rule(RAFT, when=strip)
def p_area__strip(F_raft_k: Force, L_block: Length, b_area: Length) -> Stress:
    return F_raft_k / (L_block * b_area)


@rule(RAFT)
def s_group(s_area: Length, s_k: Length) -> Length:
    return s_area + largest(s_k, "pile")


@rule(RAFT)
def raft_counts(
    soil: Choice, E_s: Stress, z_top: Length, z_bottom: Length, z_toe: Length, A_block: Area,
    U_block: Length, F_raft_k: Force,
) -> Flag:  # fmt: skip
    """Where there is clay within twice the block's width below the toes, or a modulus is given."""
    is_below = z_bottom > smallest(z_toe, "pile")
    is_near = z_top < largest(z_toe, "pile") + maximum(8 * A_block / U_block, 2 * sqrt(A_block))
    counts = is_below & (given(E_s) | (is_near & soil.is_in("cohesive")))
    return largest(counts, "layer") & (F_raft_k > 0)


@rule(RAFT)
def group_settlement(s_group: Length, s_allowed: Length) -> Check:
    return verify(s_group, s_allowed)


@rule(RAFT)
def s_deep(
    p_area: Stress, a_area: Length, b_area: Length, z_area: Length, z_limit_soft: Length,
    z_top: Length, z_bottom: Length, E_s: Stress, E_s_mean: Stress,
) -> Length:  # fmt: skip
    """Of layers that are far softer than those above, with the load spread at 2:1."""
    upper, lower = maximum(z_top, z_limit_soft) - z_area, z_bottom - z_area
    is_soft = given(E_s) & (E_s < E_s_mean / 10) & (E_s < constant("5 MPa"))
    each = p_area * (lower - upper) / E_s / ((1 + lower / a_area) * (1 + upper / b_area))
    return total(each, "layer", only=is_soft & (lower > upper))


@rule.limit(
    RAFT,
    Text("A very soft layer below the limit depth", "Sehr weiche Schicht unter der Grenztiefe"),
    Text(
        "The sum of the settlement ends above a very soft layer. With that layer the group would settle more than is allowed. Find its compression apart, or carry the piles through it.",
        "Die Setzungssumme endet über einer sehr weichen Schicht. Mit ihr würde sich die Gruppe mehr als zulässig setzen. Ihre Zusammendrückung gesondert ermitteln oder die Pfähle durch sie hindurchführen.",
    ),
    when=has("s_allowed"),
)
def deep_soft_layer(raft_counts: Flag, s_group: Length, s_deep: Length, s_allowed: Length) -> Flag:
    return raft_counts & given(s_group) & (s_group <= s_allowed) & (s_group + s_deep > s_allowed)
