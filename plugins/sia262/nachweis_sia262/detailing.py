"""Least and most reinforcement, and its spacing. The rules for piles are in SIA 267."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import constant, maximum, minimum, sqrt, verify, where
from nachweis.plugin.kinds import Area, Check, Flag, Length, Moment, Ratio, Stress, Volume
from nachweis_common import concrete as common
from nachweis_sia262 import piles
from nachweis_sia262.documents import SIA_262, SWISS_DESIGN

rule = RuleSet("concrete", __file__)
circle = RuleSet("concrete_circle", __file__)
rectangle = RuleSet("concrete_rectangle", __file__)
rectangle.declare("detailing.toml")
RULE_SETS = (rule, circle, rectangle, piles.rule)

DETAILING = SIA_262.clause("chapter 5")
BEAMS = SIA_262.clause("5.5.2")
COLUMNS = SIA_262.clause("5.5.4", seen_in=SWISS_DESIGN)
TENSILE = SIA_262.clause("4.4.1.3", seen_in=SWISS_DESIGN, number_seen=True)
BRITTLE = SIA_262.clause("4.4.2", seen_in=SWISS_DESIGN, number_seen=True)
DUCTILE = SIA_262.clause("4.1.4.2.5", seen_in=SWISS_DESIGN)

beam, with_links = when(member="beam"), when(has_links=True)


@rule(BEAMS, when=beam)
def links_carry__beam() -> float:
    return 1


@rule(BEAMS, when=~beam & with_links)
def links_carry(a_sw_req: Length) -> Flag:
    return common.in_any_case(a_sw_req) > 0


@rule(BEAMS, when=~beam & ~with_links)
def links_carry__none() -> float:
    return 0


@rule(BEAMS)
def a_sw_min(f_ck: Stress, b_w: Length) -> Length:
    return 0.001 * sqrt(f_ck / constant("30 MPa")) * common.in_any_case(b_w)


rule(BEAMS)(common.minimum_links)


@rule(BEAMS)
def link_spacing(s_link: Length) -> Check:
    return verify(s_link, constant("400 mm"))


@rule(COLUMNS, when=when(member="column"))
def A_s_min(A_c: Area) -> Area:
    return 0.006 * A_c


rule(COLUMNS, when=when(member="column"))(common.minimum_bars)
rule(DETAILING)(common.maximum_bars)


@circle(DETAILING, when=when(member="column"))
def bar_gap__circle(d_bar: Length, D_max: Length, s_clear: Length) -> Check:
    return verify(maximum(d_bar, D_max, constant("20 mm")), s_clear)


@rectangle(DETAILING)
def bar_gap(d_bar_face: Length, D_max: Length, s_face: Length) -> Check:
    return verify(maximum(d_bar_face, D_max, constant("20 mm")), s_face - d_bar_face)


@rectangle(DETAILING)
def bar_spacing(s_face: Length, h_c: Length) -> Check:
    return verify(s_face, minimum(1.2 * h_c, constant("300 mm")))


@rectangle(TENSILE)
def k_t(h_c: Length) -> Ratio:
    return 1 / (1 + 0.5 * (h_c / 3) / constant("1 m"))


@rectangle(TENSILE)
def f_ctd(k_t: Ratio, f_ctm: Stress) -> Stress:
    return k_t * f_ctm


@rectangle(BRITTLE)
def M_crack(W_c: Volume, f_ctd: Stress) -> Moment:
    return W_c * f_ctd


@rectangle(BRITTLE)
def A_s_min_bending(M_crack: Moment, f_sd: Stress, d_face: Length) -> Area:
    return M_crack / (0.9 * d_face * f_sd)


rectangle(BRITTLE)(common.minimum_bending)


@rectangle(SIA_262.clause("Fig. 12", seen_in=SWISS_DESIGN, number_seen=True))
def x_face(
    A_s_face: Area, A_s_other: Area, d_other: Length, f_sd: Stress, b_c: Length, f_cd: Stress,
    E_bar: Stress, eps_cu: Ratio,
) -> Length:  # fmt: skip
    return common.neutral_axis(
        0.85 * b_c * f_cd, A_s_face, A_s_other, d_other, f_sd, E_bar * eps_cu
    )


@rectangle(DUCTILE)
def compression_zone(ever_pulled: Flag, x_face: Length, d_face: Length) -> Check:
    return verify(where(ever_pulled, x_face, 0), 0.5 * d_face)
