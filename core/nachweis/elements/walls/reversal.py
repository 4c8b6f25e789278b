"""A wall that turns about a low support kicks its toe into the retained ground."""

from nachweis.elements.walls.combining import WORST, WallLoads
from nachweis.elements.walls.geometry import continuous, spaced
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, method
from nachweis.plugin.actions import COMBINATION
from nachweis.plugin.functions import given, sqrt, total, verify
from nachweis.plugin.kinds import Check, Flag, Length, LineLoad, Ratio, Stress

rule = RuleSet("wall", __file__)
rule.declare("reversal.toml")

RANKINE = method(
    "Rankine's earth resistance under the overburden at the pit base",
    "Erdwiderstand nach Rankine unter der Auflast in Sohlhöhe",
)


@rule(STATICS)
def B_back_k(B_h_k: LineLoad) -> LineLoad:
    return -B_h_k


@rule.procedure(**WORST)
def f_back(B_back_k: Array, loads: WallLoads) -> Array:
    return loads.worst(B_back_k)


@rule(COMBINATION)
def B_back_d(f_back: Ratio, B_back_k: LineLoad) -> LineLoad:
    return total(f_back * B_back_k, "load")


@rule(STATICS)
def is_reversed(B_back_d: LineLoad) -> Flag:
    """Where the force is not known, `earth_support` is open already."""
    return given(B_back_d) & (B_back_d > 0)


@rule(GEOMETRY, when=spaced)
def k_face__spaced(b_t: Length, a_t: Length) -> Ratio:
    return b_t / a_t


@rule(GEOMETRY, when=continuous)
def k_face() -> float:
    return 1


@rule(RANKINE)
def E_back_k(
    k_face: Ratio, K_p_0: Ratio, K_agh: Ratio, sigma_v_H: Stress, c: Stress, l_pit: Length
) -> LineLoad:
    """Less the active pressure, which is among the loads."""
    pressure = (K_p_0 - K_agh) * sigma_v_H + 2 * c * sqrt(K_p_0)
    return k_face * total(pressure * l_pit, "layer", only=l_pit > 0)


@rule(RANKINE)
def reverse_earth_support(
    B_back_d: LineLoad, eta_seismic: Ratio, E_back_k: LineLoad, gamma_R_e: Ratio
) -> Check:
    return verify(B_back_d, eta_seismic * E_back_k / gamma_R_e)
