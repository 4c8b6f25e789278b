"""Punching without links, from the slab's rotation."""

from nachweis.plugin import RuleSet
from nachweis.plugin.functions import PI, constant, minimum, sqrt, verify, where
from nachweis.plugin.kinds import Area, Check, Force, Length, Moment, Ratio, Stress
from nachweis_sia262.documents import SIA_262, TOOLKIT

rule = RuleSet("punching", __file__)
rule.declare("punching.toml")

PERIMETER = SIA_262.clause("4.3.6.2", seen_in=TOOLKIT)
STRENGTH = SIA_262.clause("4.3.6.3", seen_in=TOOLKIT)
ROTATION = SIA_262.clause("4.3.6.4", seen_in=TOOLKIT)


@rule(PERIMETER)
def r_punch(d_punch: Length) -> Length:
    return d_punch / 2


@rule(PERIMETER)
def a_counted(a_punch: Length, d_punch: Length) -> Length:
    return minimum(a_punch, 3 * d_punch)


@rule(PERIMETER)
def b_counted(b_punch: Length, d_punch: Length) -> Length:
    return minimum(b_punch, 3 * d_punch)


@rule(PERIMETER)
def k_e(free_edges: Ratio) -> Ratio:
    return where(free_edges < 1, 0.9, where(free_edges < 2, 0.7, 0.65))


@rule(PERIMETER)
def V_punch_eff(V_net: Force, k_e: Ratio, M_punch: Moment, A_punch: Area) -> Force:
    """V (1 + e/b), multiplied out so that it holds without a force too, on top of the usual k_e."""
    return V_net / k_e + M_punch / sqrt(4 * A_punch / PI)


@rule(ROTATION)
def psi_slab(r_s: Length, d_punch: Length, f_sd: Stress, E_bar: Stress, m_ratio: Ratio) -> Ratio:
    return 1.5 * r_s / d_punch * f_sd / E_bar * m_ratio**1.5


@rule(STRENGTH)
def k_r(psi_slab: Ratio, d_punch: Length, k_g: Ratio) -> Ratio:
    return minimum(1 / (0.45 + 0.18 * psi_slab * d_punch / constant("1 mm") * k_g), 2)


@rule(STRENGTH)
def V_Rd_punch(k_r: Ratio, tau_cd: Stress, d_punch: Length, u_punch: Length) -> Force:
    return k_r * tau_cd * d_punch * u_punch


@rule(STRENGTH)
def punching(V_punch_eff: Force, V_Rd_punch: Force) -> Check:
    return verify(V_punch_eff, V_Rd_punch)
