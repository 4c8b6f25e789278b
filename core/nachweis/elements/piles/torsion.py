"""What only a single pile must take by itself: torsion, and lateral load without a bedding."""

import numpy as np

from nachweis.elements.piles.geometry import profiled
from nachweis.plugin import GEOMETRY, STATICS, Array, RuleSet, method
from nachweis.plugin.actions import COMBINATION, WORST_COMBINATION, DesignLoads
from nachweis.plugin.functions import largest, maximum, sqrt, total, unknown, verify, where
from nachweis.plugin.kinds import Check, Flag, Force, Length, Moment, Ratio

rule = RuleSet("pile", __file__)
rule.declare("torsion.toml")

FRICTION = method("Torsion by shaft friction", "Torsion über Mantelreibung")
NEEDS_BEDDING = unknown(
    "The pile has a horizontal load or a moment: add `lateral = {}` and the layers' k_s or E_s.",
    "Der Pfahl hat eine Horizontallast oder ein Moment: `lateral = {}` und k_s oder E_s der Schichten ergänzen.",
)


@rule(STATICS)
def loaded_sideways(is_pushed_sideways: Flag) -> Flag:
    return is_pushed_sideways


@rule(STATICS)
def lateral_load() -> Check:
    return NEEDS_BEDDING


@rule(STATICS)
def twisted(M_z_0: Moment) -> Flag:
    return largest(abs(M_z_0), "load") > 0


@rule(STATICS)
def twisted_and_pushed(twisted: Flag, V: Force, F_G_k: Force, F_n_k: Force) -> Flag:
    return twisted & ((largest(abs(V), "load") > 0) | (largest(F_G_k + F_n_k, "pile") > 0))


@rule.procedure(COMBINATION, WORST_COMBINATION)
def f_T(M_z_0: Array, loads: DesignLoads) -> Array:
    one_way, other_way = (loads.worst(each) * (M_z_0 != 0)[:, None] for each in (M_z_0, -M_z_0))
    return np.asarray(np.where(-M_z_0 @ other_way > M_z_0 @ one_way, other_way, one_way))


@rule(COMBINATION)
def T_d(f_T: Ratio, M_z_0: Moment) -> Moment:
    return abs(total(f_T * M_z_0, "load"))


@rule(GEOMETRY, when=~profiled)
def r_T(b: Length) -> Length:
    return b / 2


@rule(FRICTION)
def T_R_k(reduction: Ratio, R_s_k: Force, r_T: Length) -> Moment:
    return reduction * R_s_k * r_T


@rule(FRICTION)
def T_R_d(T_R_k: Moment, R_c_d: Force, R_c_k: Force) -> Moment:
    """With the safety that the code asks of the pile in compression."""
    return where(R_c_k > 0, T_R_k * R_c_d / R_c_k, 0)


@rule(FRICTION)
def torsion(T_d: Moment, T_R_d: Moment) -> Check:
    return verify(T_d, T_R_d)


@rule(FRICTION)
def torsion_and_axial(
    torsion: Check, compression: Check, tension: Check, in_tension: Flag
) -> Check:
    """Both draw on one friction, at right angles. Their worst combinations are taken together."""
    axial = where(in_tension, maximum(compression, tension), compression)
    return verify(sqrt(torsion**2 + axial**2), 1)
