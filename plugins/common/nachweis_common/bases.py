"""What several norms say alike about a base that rests on the ground, and about slopes."""

from nachweis.plugin.bearing import BaseForce, BaseMoment
from nachweis.plugin.earth_pressure import rankine_passive
from nachweis.plugin.functions import PI, exp, tan, verify
from nachweis.plugin.kinds import Angle, Check, Length, LineLoad, LineMoment, Ratio


def N_q(phi_m: Angle) -> Ratio:
    return exp(PI * tan(phi_m)) * rankine_passive(phi_m)


def bearing(N_n_d: BaseForce, R_n_d: BaseForce) -> Check:
    return verify(N_n_d, R_n_d)


def sliding(
    T_d: BaseForce, R_t_d: BaseForce, E_p_k: BaseForce, E_plug_k: BaseForce, gamma_R_e: Ratio
) -> Check:
    return verify(T_d, R_t_d + E_p_k / gamma_R_e + E_plug_k / gamma_R_e)


def overturning(M_dst_d: BaseMoment, M_stb_d: BaseMoment) -> Check:
    return verify(M_dst_d, M_stb_d)


def uplift(V_dst_d: BaseForce, G_stb_d: BaseForce) -> Check:
    return verify(V_dst_d, G_stb_d)


def gap_permanent(N_core_1: BaseForce, N_G_k: BaseForce) -> Check:
    return verify(N_core_1, N_G_k)


def gap_total(N_core_2: BaseForce, N_gap_k: BaseForce) -> Check:
    return verify(N_core_2, N_gap_k)


def settlement(s_k: Length, s_allowed: Length) -> Check:
    return verify(s_k, s_allowed)


def tilt(tilt_k: Angle, tilt_allowed: Angle) -> Check:
    return verify(tilt_k, tilt_allowed)


def overall_stability(E_M_d: LineMoment, R_M_d: LineMoment) -> Check:
    return verify(E_M_d, R_M_d)


def block_sliding(E_block_d: LineLoad, R_block_d: LineLoad) -> Check:
    return verify(E_block_d, R_block_d)
