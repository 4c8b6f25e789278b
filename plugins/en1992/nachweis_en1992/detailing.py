"""Least and most reinforcement, and its spacing; for bored piles with DIN EN 1536."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import constant, interpolate, maximum, minimum, verify, where
from nachweis.plugin.kinds import (
    Area,
    Check,
    Expr,
    Flag,
    Force,
    Length,
    Moment,
    Ratio,
    Stress,
    Volume,
)
from nachweis_common import concrete as common
from nachweis_en1992 import piles
from nachweis_en1992.documents import (
    ANNEX,
    DESIGN_CHECKS,
    DLUBAL,
    EN_1536,
    EN_1992,
    USING_EUROCODES,
)

rule = RuleSet("concrete", __file__)
rule.declare("detailing.toml")
circle = RuleSet("concrete_circle", __file__)
circle.declare("piles.toml")
rectangle = RuleSet("concrete_rectangle", __file__)
RULE_SETS = (rule, circle, rectangle, piles.rule)

LEAST_LINKS = ANNEX.clause("9.2.2 (5)", seen_in=DESIGN_CHECKS, number_seen=True)
LINK_SPACING = ANNEX.clause("9.2.2 (6)", seen_in=DESIGN_CHECKS)
ROBUSTNESS = ANNEX.clause("9.2.1.1 (1)")
GAP = EN_1992.clause("8.2")
PILES = EN_1992.clause("9.8.5 (3)", seen_in=USING_EUROCODES, number_seen=True)
CAGES = EN_1536.clause("chapter 7")

beam, pile, column = when(member="beam"), when(member="pile"), when(member="column")
flat = when(member=("slab", "wall"))


@rule(LEAST_LINKS, when=beam)
def links_carry__beam() -> float:
    return 1


@rule(EN_1992.clause("6.2.1"), when=~beam & when(has_links=True))
def links_carry(V_Ed: Force, V_Rd_c: Force) -> Flag:
    return common.in_any_case(abs(V_Ed) > V_Rd_c)


@rule(EN_1992.clause("6.2.1"), when=~beam & when(has_links=False))
def links_carry__none() -> float:
    return 0


@rule(LEAST_LINKS)
def a_sw_min(f_ctm: Stress, f_yk: Stress, b_w: Length) -> Length:
    return 0.16 * f_ctm / f_yk * common.in_any_case(b_w)


rule(LEAST_LINKS)(common.minimum_links)


@rule(LINK_SPACING)
def strut_use(V_Ed: Force, V_Rd_max: Force) -> Ratio:
    return common.in_any_case(abs(V_Ed) / V_Rd_max)


@rule(LINK_SPACING)
def s_link_max(strut_use: Ratio, h_section: Length) -> Length:
    return where(strut_use <= 0.3, 0.7, where(strut_use <= 0.6, 0.5, 0.25)) * h_section


@rule(LINK_SPACING, when=~flat)
def link_spacing(s_link: Length, s_link_max: Length, strut_use: Ratio) -> Check:
    cap = where(strut_use <= 0.6, constant("300 mm"), constant("200 mm"))
    return verify(s_link, minimum(s_link_max, cap))


@rule(ANNEX.clause("9.3.2"), when=flat)
def link_spacing__flat(s_link: Length, s_link_max: Length) -> Check:
    return verify(s_link, s_link_max)


@rule(EN_1992.clause("9.3.2"), when=when(member="slab"))
def depth_for_links(h_section: Length) -> Check:
    return verify(constant("200 mm"), h_section)


rule(ANNEX.clause("9.2.1.1 (3)", seen_in=DLUBAL))(common.maximum_bars)


@rule(ANNEX.clause("9.5.2 (2)"), when=column)
def A_s_min__column(sigma_cp: Stress, A_c: Area, f_sd: Stress) -> Area:
    return maximum(common.in_any_case(0.15 * sigma_cp * A_c / f_sd), 0)


@rule(EN_1992.clause("Table 9.6N", number_seen=True), when=pile)
def A_s_min__pile(A_c: Area) -> Area:
    return maximum(minimum(0.005 * A_c, constant("2500 mm^2")), 0.0025 * A_c)


rule(EN_1992.clause("chapter 9"))(common.minimum_bars)
circle(PILES)(common.bar_count)


@circle(PILES)
def bar_diameter(d_bar: Length) -> Check:
    return verify(constant("16 mm"), d_bar)


@circle(PILES)
def bar_spacing(s_clear: Length) -> Check:
    return verify(s_clear, constant("200 mm"))


@circle(CAGES, when=pile)
def bar_gap__pile(D_max: Length, s_clear: Length) -> Check:
    return verify(where(D_max <= constant("20 mm"), constant("80 mm"), constant("100 mm")), s_clear)


circle(CAGES)(common.link_pitch)


@circle(EN_1536.clause("chapter 7", seen_in="civilengineeringtalk.blogspot.com", number_seen=True))
def link_diameter(d_bar: Length, d_link: Length) -> Check:
    return verify(maximum(constant("6 mm"), d_bar / 4), d_link)


@circle(CAGES)
def cover(soft_bore: Flag, D: Length, c_nom: Length) -> Check:
    cased = where(D > constant("0.6 m"), constant("60 mm"), constant("50 mm"))
    return verify(where(soft_bore, constant("75 mm"), cased), c_nom)


def _least_gap(diameter: Expr, D_max: Expr) -> Expr:
    for_grain = where(D_max > constant("16 mm"), D_max + constant("5 mm"), D_max)
    return maximum(diameter, for_grain, constant("20 mm"))


@circle(GAP, when=column)
def bar_gap__column(d_bar: Length, D_max: Length, s_clear: Length) -> Check:
    return verify(_least_gap(d_bar, D_max), s_clear)


@rectangle(GAP)
def bar_gap(d_bar_face: Length, D_max: Length, s_face: Length) -> Check:
    return verify(_least_gap(d_bar_face, D_max), s_face - d_bar_face)


@rectangle(ANNEX.clause("9.3.1.1 (3)"), when=when(member="slab"))
def bar_spacing__slab(s_face: Length, h_c: Length) -> Check:
    thin, thick = constant("150 mm"), constant("250 mm")
    return verify(s_face, interpolate(h_c, (thin, thin), (thick, thick)))


@rectangle(ANNEX.clause("9.6.2 (3)"), when=when(member="wall"))
def bar_spacing__wall(s_face: Length, h_c: Length) -> Check:
    return verify(s_face, minimum(2 * h_c, constant("300 mm")))


@rectangle(ROBUSTNESS)
def M_crack(W_c: Volume, f_ctm: Stress) -> Moment:
    return W_c * f_ctm


@rectangle(ROBUSTNESS)
def A_s_min_bending(M_crack: Moment, f_yk: Stress, d_face: Length) -> Area:
    return M_crack / (0.9 * d_face * f_yk)


rectangle(ROBUSTNESS)(common.minimum_bending)


@rectangle(EN_1992.clause("3.1.7 (3)"))
def x_face(
    A_s_face: Area, A_s_other: Area, d_other: Length, f_sd: Stress, b_c: Length, f_cd: Stress,
    E_bar: Stress, eps_cu: Ratio,
) -> Length:  # fmt: skip
    return common.neutral_axis(0.8 * b_c * f_cd, A_s_face, A_s_other, d_other, f_sd, E_bar * eps_cu)


@rectangle(EN_1992.clause("5.6.3 (2)", seen_in=DLUBAL, number_seen=True))
def compression_zone(ever_pulled: Flag, x_face: Length, d_face: Length) -> Check:
    return verify(where(ever_pulled, x_face, 0), 0.45 * d_face)
