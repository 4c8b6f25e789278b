"""What several norms say alike about walls."""

from nachweis.plugin.functions import fraction, verify, where
from nachweis.plugin.kinds import Check, Choice, Force, Length, LineLoad, LineMoment, Ratio, Stress


def earth_support__spaced(B_h_d: LineLoad, a_t: Length, E_ph_d: Force) -> Check:
    return verify(B_h_d * a_t, E_ph_d)


def earth_support(B_h_d: LineLoad, E_ph_d: LineLoad) -> Check:
    return verify(B_h_d, E_ph_d)


def E_ph_plane_d(eta_seismic: Ratio, E_ph_plane_k: LineLoad, gamma_R_e: Ratio) -> LineLoad:
    return where(eta_seismic < 1, eta_seismic * E_ph_plane_k, E_ph_plane_k) / gamma_R_e


def horizontal_equilibrium(H_pit_d: LineLoad, E_ph_plane_d: LineLoad) -> Check:
    return verify(H_pit_d, E_ph_plane_d)


def vertical_equilibrium(V_up_k: LineLoad, V_down_k: LineLoad) -> Check:
    """Where nothing lifts the wall, nothing need hold it down."""
    return where((V_up_k > 0) | (V_down_k < 0), verify(V_up_k, V_down_k), verify(0, 1))


def vertical_bearing(V_toe_d: LineLoad, R_v_d: LineLoad) -> Check:
    return verify(V_toe_d, R_v_d)


def displacement(w_max: Length, w_allowed: Length) -> Check:
    return verify(w_max, w_allowed)


def overall_stability(E_M_d: LineMoment, R_M_d: LineMoment) -> Check:
    return verify(E_M_d, R_M_d)


def lagging(sigma_m_d: Stress, f_m_d: Stress) -> Check:
    return verify(sigma_m_d, f_m_d)


def anchor_tendon(P_d: Force, R_t_d: Force) -> Check:
    return verify(P_d, R_t_d)


def anchor_pull_out(P_d: Force, R_a_d: Force) -> Check:
    return verify(P_d, R_a_d)


def deep_slip_plane(A_F_d: LineLoad, A_poss_k: LineLoad, gamma_R_e: Ratio) -> Check:
    return verify(A_F_d, A_poss_k / gamma_R_e)


def hydraulic_heave(gamma_H: Ratio, S_k: Stress, gamma_G_stb: Ratio, G_column_k: Stress) -> Check:
    return verify(gamma_H * S_k, gamma_G_stb * G_column_k)


def delta_a_ratio(system: Choice) -> Ratio:
    """The slurry leaves a diaphragm wall smoother."""
    return where(system.is_in("diaphragm"), fraction(1, 2), fraction(2, 3))
