"""How far a base settles and tilts under the characteristic loads."""

from nachweis.geotechnics.actions.rules import CHARACTERISTIC, COMBINATION, WORST_COMBINATION
from nachweis.geotechnics.bearing.base import (
    BaseArea,
    BaseForce,
    BaseMoment,
    circular,
    rectangular,
    rule,
    strip,
)
from nachweis.geotechnics.bearing.contact import Outline
from nachweis.geotechnics.bearing.search import NONLINEAR, ServiceLoads, trial_of
from nachweis.geotechnics.bearing.sliding import CONTACT
from nachweis.geotechnics.ground.rules import EFFECTIVE_STRESS
from nachweis.geotechnics.settlement.rules import STEINBRENNER, LoadedArea
from nachweis.language.expression import Expr
from nachweis.language.functions import atan, given, maximum, sqrt, total, unknown, where
from nachweis.language.kinds import Angle, Length, Ratio, Stress, UnitWeight
from nachweis.language.source import GEOMETRY, STATICS
from nachweis.language.text import Text
from nachweis.numerics import Array


@rule.procedure(CHARACTERISTIC, WORST_COMBINATION, couples=("load",))
def f_settling(loads: ServiceLoads) -> Array:
    return loads.search(loads.f_lead_k, loads.f_acc_k, 1, 1 - loads.may_lack)(loads.V_0)


@rule(STATICS)
def N_s_k(f_settling: Ratio, V_0: BaseForce) -> BaseForce:
    return total(f_settling * V_0, "load")


@rule(EFFECTIVE_STRESS)
def p_area(N_s_k: BaseForce, A_base: BaseArea, sigma_base: Stress) -> Stress:
    return maximum(N_s_k / A_base - sigma_base, 0)


@rule(EFFECTIVE_STRESS)
def sigma_dug(sigma_front: Stress) -> Stress:
    return sigma_front


@rule(GEOMETRY)
def z_area(z_base: Length) -> Length:
    return z_base


@rule(GEOMETRY)
def b_area(B: Length) -> Length:
    return B


@rectangular(GEOMETRY)
def a_area(L_base: Length) -> Length:
    return L_base


@circular(GEOMETRY)
def a_area__round(B: Length) -> Length:
    return B


@strip(GEOMETRY)
def a_area__strip(B: Length) -> Length:
    """Long enough to be endless."""
    return 1000 * B


@rule(STEINBRENNER)
def s_k(s_area: Length) -> Length:
    return s_area


@rule(GEOMETRY, default=True)
def z_tilting(z_limit: Length, z_base: Length, b_least: Length) -> Length:
    """A moment strains the ground even where the base adds no weight to it."""
    return maximum(z_limit, z_base + 2 * b_least)


@rule.procedure(
    STEINBRENNER,
    Text(
        "The stress below the two characteristic points under a linear pressure, integrated over the layer",
        "Spannung unter den beiden kennzeichnenden Punkten bei linearem Sohldruck, über die Schicht integriert",
    ),
    gives=("h_tilt_x", "h_tilt_y"),
)
def tilt_integrals(area: LoadedArea, z_tilting: Array, shape: Array) -> tuple[Array, Array]:
    depths = area.layers_between(area.z_area, z_tilting)
    along_x, along_y = (area.outline(turned=each).tilt_integral(depths) for each in (True, False))
    return (along_x[1] - along_x[0]) * (shape != "strip"), along_y[1] - along_y[0]


def _flexibility(h_tilt: Expr, E_s: Expr) -> Expr:
    return total(h_tilt / E_s, "layer", only=abs(h_tilt) > 0)


@rule(STEINBRENNER)
def C_tilt_x(h_tilt_x: Length, E_s: Stress) -> Expr:
    return _flexibility(h_tilt_x, E_s)


@rule(STEINBRENNER)
def C_tilt_y(h_tilt_y: Length, E_s: Stress) -> Expr:
    return _flexibility(h_tilt_y, E_s)


@rule(STATICS)
def N_tilt_k(f_tilting: Ratio, V_0: BaseForce) -> BaseForce:
    return total(f_tilting * V_0, "load")


@rule(STATICS)
def M_x_tilt_k(f_tilting: Ratio, M_x_0: BaseMoment) -> BaseMoment:
    return total(f_tilting * M_x_0, "load")


@rule(STATICS)
def M_y_tilt_k(f_tilting: Ratio, M_y_0: BaseMoment) -> BaseMoment:
    return total(f_tilting * M_y_0, "load")


@rule.procedure(
    CONTACT,
    Text(
        "The plane of the pressure that is in equilibrium with the loads; where it would pull, the joint opens",
        "Sohldruckebene im Gleichgewicht mit den Lasten; wo sie Zug ergäbe, klafft die Fuge",
    ),
    gives=("p_slope_x", "p_slope_y"),
    optional=("L_base",),
)
def pressure_plane(
    shape: Array, L_base: Array, B: Array, N_tilt_k: Array, M_x_tilt_k: Array, M_y_tilt_k: Array
) -> tuple[Array, Array]:
    _, along_x, along_y = Outline.of(shape, L_base, B).plane(N_tilt_k, M_x_tilt_k, M_y_tilt_k)
    return along_x, along_y


@rule(STEINBRENNER)
def tilt_k(
    p_slope_x: UnitWeight,
    p_slope_y: UnitWeight,
    C_tilt_x: Expr,
    C_tilt_y: Expr,
    N_tilt_k: BaseForce,
) -> Angle:
    tips = unknown(
        "The base lifts off or tips over under the characteristic loads.",
        "Die Sohle hebt unter den charakteristischen Lasten ab oder kippt.",
    )
    slope = sqrt((p_slope_x * C_tilt_x) ** 2 + (p_slope_y * C_tilt_y) ** 2)
    return where(given(p_slope_y) | ~given(N_tilt_k), atan(slope), tips)


@rule.procedure(COMBINATION, NONLINEAR, couples=("load",))
def f_tilting(loads: ServiceLoads, C_tilt_x: Array, C_tilt_y: Array) -> Array:
    def tilt(factors: Array) -> Array:
        return trial_of(loads, 0, f_tilting=factors).result("tilt_k")

    return loads.combinations().worst(tilt, loads.forces)
