"""The base as a rigid body: overturning about an edge, uplift, and where the resultant lies."""

import numpy as np

from nachweis.geotechnics.actions.combinations import Loads
from nachweis.geotechnics.actions.rules import COMBINATION, WORST_COMBINATION
from nachweis.geotechnics.bearing.base import (
    BaseForce,
    BaseMoment,
    circular,
    rectangular,
    rule,
    strip,
)
from nachweis.geotechnics.bearing.search import NONLINEAR, ServiceLoads, trial_of
from nachweis.language.expression import Expr
from nachweis.language.functions import cos, given, maximum, sin, sqrt, total, unknown, where
from nachweis.language.kinds import Angle, Choice, Flag, Length, Ratio
from nachweis.language.source import GEOMETRY, STATICS, method
from nachweis.language.text import Text
from nachweis.numerics import Array

CORES = method("Cores of the base", "Kernweiten der Sohlfläche")
_EDGES = {"rectangular": range(0, 360, 90), "round": range(0, 360, 2), "strip": (90, 270)}


def not_for_design_loads() -> Expr:
    return unknown(
        "This check needs the characteristic parts of the design load '{load}'.",
        "Dieser Nachweis braucht die charakteristischen Anteile der Bemessungslast '{load}'.",
    )


@rule(GEOMETRY)
def a_edge(theta_edge: Angle, B: Length, L_base: Length) -> Length:
    of_rectangle = (L_base * abs(cos(theta_edge)) + B * abs(sin(theta_edge))) / 2
    return where(given(L_base), of_rectangle, B / 2)


@rule(STATICS)
def M_tipping(
    M_x_0: BaseMoment, M_y_0: BaseMoment, V_0: BaseForce, theta_edge: Angle, a_edge: Length
) -> BaseMoment:
    return M_x_0 * sin(theta_edge) - M_y_0 * cos(theta_edge) - V_0 * a_edge


@rule(STATICS)
def M_weight(
    load_role: Choice, V_0: BaseForce, x_V: Length, y_V: Length, theta_edge: Angle, a_edge: Length
) -> BaseMoment:
    """A pressure of earth or water tips or holds as a whole."""
    lever = a_edge - x_V * cos(theta_edge) - y_V * sin(theta_edge)
    return where(load_role.is_in("given", "weight"), V_0 * lever, 0)


@rule(STATICS)
def M_dst_k(load_kind: Choice, M_tipping: BaseMoment, M_stb_k: BaseMoment) -> BaseMoment:
    return where(load_kind.is_in("permanent"), M_tipping + M_stb_k, M_tipping)


@rule(STATICS)
def M_stb_k(load_kind: Choice, M_tipping: BaseMoment, M_weight: BaseMoment) -> BaseMoment:
    """A permanent load's weight and its other forces each tip or hold by themselves."""
    parts = maximum(M_weight, 0) + maximum(-M_tipping - M_weight, 0)
    return where(load_kind.is_in("permanent"), parts, 0)


@rule(STATICS)
def M_dst_d(f_tipping: Ratio, M_dst_k: BaseMoment) -> BaseMoment:
    return total(f_tipping * M_dst_k, "load")


@rule(STATICS)
def M_stb_d(load_kind: Choice, f_equ_inf: Ratio, M_stb_k: BaseMoment) -> BaseMoment:
    return total(f_equ_inf * M_stb_k, "load", only=load_kind.is_in("permanent"))


class TippingLoads(Loads):
    shape: Array
    B: Array
    L_base: Array
    load_role: Array
    V_0: Array
    M_x_0: Array
    M_y_0: Array
    x_V: Array
    y_V: Array
    f_lead: Array
    f_acc: Array
    f_equ_sup: Array
    f_equ_inf: Array
    optional = (*Loads.optional, "L_base", "f_equ_inf", "f_equ_sup")


@rule.procedure(
    COMBINATION,
    Text(
        "The edge and the loads with the worst ratio of the two moments; favourable variable loads are left out",
        "Kante und Einwirkungen mit dem ungünstigsten Verhältnis beider Momente; günstige veränderliche entfallen",
    ),
    gives=("theta_edge", "f_tipping"),
    couples=("load",),
)
def worst_edge(loads: TippingLoads) -> tuple[Array, Array]:
    edges, found = np.radians(_EDGES[str(loads.shape)]), []
    for at, scale in enumerate(loads.f_equ_sup.T):
        passing = loads.f_lead[:, at] * scale, loads.f_acc[:, at] * scale
        tipping = trial_of(loads, at, theta_edge=edges).result("M_tipping").T
        factors = loads.search(*passing, scale, scale)(tipping).T
        trial = trial_of(loads, at, theta_edge=edges, f_tipping=factors)
        worst = np.argmax(trial.result("M_dst_d") / np.maximum(trial.result("M_stb_d"), 1e-12))
        # A load that only holds is named with the factor that it holds with.
        holds = (loads.load_kind == "permanent") & (trial.result("M_dst_k")[:, worst] < 1e-9)
        found.append((edges[worst], np.where(holds, loads.f_equ_inf[:, at], factors[:, worst])))
    return np.array([edge for edge, _ in found]), np.array([f for _, f in found]).T


@rule(STATICS)
def is_lifted(V_0: BaseForce) -> Flag:
    return total(V_0 < 0, "load") > 0


@rule.procedure(COMBINATION, WORST_COMBINATION, couples=("load",))
def f_lifting(V_0: Array, loads: Loads, f_upl: Array) -> Array:
    factors = np.stack([loads.search(f, f, f, 0)(-V_0) for f in f_upl.T], axis=-1)
    return np.where((V_0 == 0)[:, None], 0, factors)


@rule(STATICS)
def V_dst_d(f_lifting: Ratio, V_0: BaseForce) -> BaseForce:
    return -total(f_lifting * V_0, "load")


@rule(STATICS)
def G_stb_d(gamma_G_stb: Ratio, V_0: BaseForce, load_kind: Choice) -> BaseForce:
    return gamma_G_stb * total(maximum(V_0, 0), "load", only=load_kind.is_in("permanent"))


@rule(COMBINATION)
def f_permanent(load_kind: Choice) -> Ratio:
    passing = where(load_kind.is_in("design"), not_for_design_loads(), 0)
    return where(load_kind.is_in("permanent"), 1, passing)


@rule(STATICS)
def N_G_k(f_permanent: Ratio, V_0: BaseForce) -> BaseForce:
    return total(f_permanent * V_0, "load")


@rule(STATICS)
def M_x_G_k(f_permanent: Ratio, M_x_0: BaseMoment) -> BaseMoment:
    return total(f_permanent * M_x_0, "load")


@rule(STATICS)
def M_y_G_k(f_permanent: Ratio, M_y_0: BaseMoment) -> BaseMoment:
    return total(f_permanent * M_y_0, "load")


@rule(STATICS)
def N_gap_k(f_gap: Ratio, V_0: BaseForce) -> BaseForce:
    return total(f_gap * V_0, "load")


@rule(STATICS)
def M_x_gap_k(f_gap: Ratio, M_x_0: BaseMoment) -> BaseMoment:
    return total(f_gap * M_x_0, "load")


@rule(STATICS)
def M_y_gap_k(f_gap: Ratio, M_y_0: BaseMoment) -> BaseMoment:
    return total(f_gap * M_y_0, "load")


@rectangular(CORES)
def N_core_1(M_x_G_k: BaseMoment, M_y_G_k: BaseMoment, B: Length, L_base: Length) -> BaseForce:
    return 6 * (abs(M_x_G_k) / B + abs(M_y_G_k) / L_base)


@circular(CORES)
def N_core_1__round(M_x_G_k: BaseMoment, M_y_G_k: BaseMoment, B: Length) -> BaseForce:
    return 8 * sqrt(M_x_G_k**2 + M_y_G_k**2) / B


@strip(CORES)
def N_core_1__strip(M_x_G_k: BaseMoment, B: Length) -> BaseForce:
    return 6 * abs(M_x_G_k) / B


@rectangular(CORES)
def N_core_2(M_x_gap_k: BaseMoment, M_y_gap_k: BaseMoment, B: Length, L_base: Length) -> BaseForce:
    return 3 * sqrt((M_x_gap_k / B) ** 2 + (M_y_gap_k / L_base) ** 2)


@circular(CORES)
def N_core_2__round(M_x_gap_k: BaseMoment, M_y_gap_k: BaseMoment, B: Length) -> BaseForce:
    return sqrt(M_x_gap_k**2 + M_y_gap_k**2) / (0.59 * B / 2)


@strip(CORES)
def N_core_2__strip(M_x_gap_k: BaseMoment, B: Length) -> BaseForce:
    return 3 * abs(M_x_gap_k) / B


@rule.procedure(COMBINATION, NONLINEAR, couples=("load",))
def f_gap(loads: ServiceLoads) -> Array:
    def eccentricity(factors: Array) -> Array:
        trial = trial_of(loads, 0, f_gap=factors)
        N = trial.result("N_gap_k")
        return np.where(N <= 0, np.inf, trial.result("N_core_2") / N)

    return loads.combinations().worst(eccentricity, loads.forces)
