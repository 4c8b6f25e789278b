"""A pile's compression: weight, drag, and the worst combination of the loads."""

from nachweis.elements.piles.material import is_weighed
from nachweis.plugin import STATICS, Array, RuleSet, Text, has, method, when
from nachweis.plugin.actions import (
    CHARACTERISTIC,
    COMBINATION,
    WORST_COMBINATION,
    CharacteristicLoads,
    PassingLoads,
)
from nachweis.plugin.functions import cos, largest, total, where
from nachweis.plugin.ground import EFFECTIVE_STRESS, mean_stress
from nachweis.plugin.kinds import (
    Angle,
    Area,
    Choice,
    Flag,
    Force,
    Length,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("piles", __file__)
rule.declare("actions.toml")

DRAG = method("Negative skin friction", "Negative Mantelreibung")

by_beta = has("beta_n") | ~(has("alpha_n") | when(soil="cohesive"))


@rule(STATICS, when=is_weighed)
def W_k(gamma_pile: UnitWeight, A: Area, L: Length) -> Force:
    return gamma_pile * A * L


@rule(STATICS, when=~is_weighed)
def F_G_k(N_k: Force, load_kind: Choice) -> Force:
    return total(N_k, "load", only=load_kind.is_in("permanent"))


@rule(STATICS, when=is_weighed)
def F_G_k__with_weight(N_k: Force, load_kind: Choice, W_k: Force, rake: Angle) -> Force:
    return total(N_k, "load", only=load_kind.is_in("permanent")) + W_k * cos(rake)


@rule(EFFECTIVE_STRESS)
def sigma_v_n(
    sigma_v_top: Stress,
    gamma: UnitWeight,
    gamma_buoyant: UnitWeight,
    z_top: Length,
    z_w: Length,
    z_1: Length,
    z_2: Length,
) -> Stress:
    return mean_stress(sigma_v_top, gamma, gamma_buoyant, z_top, z_w, z_1, z_2)


@rule(DRAG, when=~by_beta)
def tau_n_k__undrained(alpha_n: Ratio, c_u: Stress) -> Stress:
    return alpha_n * c_u


@rule(DRAG, when=by_beta)
def tau_n_k__drained(beta_n: Ratio, sigma_v_n: Stress) -> Stress:
    return beta_n * sigma_v_n


@rule(STATICS)
def F_n_k(tau_n_k: Stress, A_n: Area, z_1: Length, z_2: Length) -> Force:
    return total(tau_n_k * A_n, "layer", only=z_2 > z_1)


@rule(COMBINATION)
def f_G_c(F_G_k: Force, F_n_k: Force, gamma_G: Ratio, gamma_G_inf: Ratio) -> Ratio:
    return where(F_G_k + F_n_k >= 0, gamma_G, gamma_G_inf)


@rule.procedure(COMBINATION, WORST_COMBINATION)
def f_c(N_k: Array, loads: PassingLoads) -> Array:
    return loads.worst(N_k)


@rule(COMBINATION)
def F_Q_d(f_c: Ratio, N_k: Force, load_kind: Choice) -> Force:
    return total(f_c * N_k, "load", only=~load_kind.is_in("permanent"))


@rule.procedure(CHARACTERISTIC, WORST_COMBINATION)
def f_sls(N_k: Array, loads: CharacteristicLoads) -> Array:
    return loads.worst.passing(N_k)


@rule(CHARACTERISTIC)
def f_G_sls() -> float:
    return 1


@rule(CHARACTERISTIC)
def F_sls(F_G_k: Force, F_n_k: Force, f_sls: Ratio, N_k: Force, load_kind: Choice) -> Force:
    return F_G_k + F_n_k + total(f_sls * N_k, "load", only=~load_kind.is_in("permanent"))


@rule(STATICS)
def is_pressed_down(F_c_d: Force) -> Flag:
    return largest(F_c_d, "situation") > 0


@rule(STATICS)
def any_pressed_down(is_pressed_down: Flag) -> Flag:
    return largest(is_pressed_down, "pile")


_NO_DRAG = Text(
    "The layer '{layer}' has alpha_n or beta_n, but it does not drag and is counted as bearing. Add settling = true, or a neutral_point.",
    "Die Schicht '{layer}' hat alpha_n oder beta_n, erzeugt aber keine negative Mantelreibung und wird als tragend angesetzt. settling = true oder neutral_point ergänzen.",
)


@rule.warning(DRAG, _NO_DRAG, by=("pile", "layer"), when=has("alpha_n") | has("beta_n"))
def drag_factor_unused(z_1: Length, z_2: Length, z_3: Length) -> Flag:
    return (z_3 > z_1) & (z_2 <= z_1)
