"""What pushes a base along, and what holds it. A code gives the factors and the friction."""

from nachweis.geotechnics.bearing.base import (
    BaseArea,
    BaseForce,
    BaseMoment,
    circular,
    is_firm_rock,
    net_earth_resistance,
    normal,
    pad,
    rectangular,
    rule,
    stress_within,
    strip,
    tangential,
)
from nachweis.geotechnics.ground.rules import EFFECTIVE_STRESS, overlap
from nachweis.language.condition import when
from nachweis.language.expression import Expr
from nachweis.language.functions import (
    constant,
    fraction,
    given,
    maximum,
    minimum,
    sqrt,
    total,
    where,
)
from nachweis.language.kinds import Angle, Choice, Flag, Length, Ratio, Stress, UnitWeight
from nachweis.language.source import GEOMETRY, STATICS, Document, method

RANKINE = Document("Rankine", "", "textbook").clause()
CONTACT = method("Linear pressure without tension", "Linearer Sohldruck ohne Zug")


@rule(GEOMETRY)
def alpha_plane(plane: Choice, alpha_base: Angle) -> Angle:
    return where(plane.is_in("base"), alpha_base, 0)


@rule(GEOMETRY)
def z_sliding(z_top: Length, z_base: Length, is_plane: Flag) -> Length:
    return maximum(z_base, total(z_top, "layer", only=is_plane))


@rule(GEOMETRY)
def may_slide(
    z_sliding: Length, z_base: Length, b_least: Length, is_plane: Flag, soil: Choice, phi: Angle
) -> Flag:
    """The base may take the soil below it along, and slide on a weaker layer within one width."""
    is_near = z_sliding < z_base + b_least
    return (z_sliding <= z_base) | (is_near & ~is_firm_rock(soil, phi, is_plane))


@rule(GEOMETRY)
def holds_plane(z_top: Length, z_bottom: Length, z_sliding: Length) -> Flag:
    return (z_top <= z_sliding) & (z_sliding < z_bottom)


@rule(GEOMETRY)
def phi_base(phi_k: Angle, holds_plane: Flag) -> Angle:
    return total(phi_k, "layer", only=holds_plane)


@rule(GEOMETRY)
def c_base(c_k: Stress, holds_plane: Flag) -> Stress:
    return total(c_k, "layer", only=holds_plane)


@rule(STATICS)
def N_t(f_t: Ratio, V_0: BaseForce, H_y_0: BaseForce, alpha_plane: Angle) -> BaseForce:
    return total(f_t * normal(V_0, H_y_0, alpha_plane), "load")


@rule(STATICS)
def T_y_d(f_sliding: Ratio, V_0: BaseForce, H_y_0: BaseForce, alpha_plane: Angle) -> BaseForce:
    return total(f_sliding * tangential(V_0, H_y_0, alpha_plane), "load")


@pad(STATICS)
def T_d(T_y_d: BaseForce, f_sliding: Ratio, H_x_0: BaseForce, H_twist: BaseForce) -> BaseForce:
    along_x, twist = (total(f_sliding * each, "load") for each in (H_x_0, H_twist))
    return sqrt(along_x**2 + T_y_d**2) + abs(twist)


@strip(STATICS)
def T_d__strip(T_y_d: BaseForce) -> BaseForce:
    return abs(T_y_d)


def _in_contact(side: Expr, f_t: Expr, M: Expr, N_t: Expr) -> Expr:
    return maximum(0, minimum(side, 3 * (side / 2 - abs(total(f_t * M, "load")) / N_t)))


@rectangular(CONTACT)
def A_contact(
    L_base: Length, B: Length, f_t: Ratio, M_x_0: BaseMoment, M_y_0: BaseMoment, N_t: BaseForce
) -> BaseArea:
    return _in_contact(L_base, f_t, M_y_0, N_t) * _in_contact(B, f_t, M_x_0, N_t)


@circular(CONTACT)
def A_contact__round(
    A_base: BaseArea, B: Length, f_t: Ratio, M_x_0: BaseMoment, M_y_0: BaseMoment, N_t: BaseForce
) -> BaseArea:
    """A straight line from the whole area at the first core, to half of it at the second."""
    e = sqrt(total(f_t * M_x_0, "load") ** 2 + total(f_t * M_y_0, "load") ** 2) / N_t
    return A_base * maximum(0, minimum(1, 1.37 - 2.96 * e / B))


@strip(CONTACT)
def A_contact__strip(B: Length, f_t: Ratio, M_x_0: BaseMoment, N_t: BaseForce) -> BaseArea:
    return _in_contact(B, f_t, M_x_0, N_t)


def base_friction(phi_base: Angle, plane: Choice, is_precast: Flag, delta_s_given: Angle) -> Angle:
    """No base is rougher than the soil. Any other plane runs through the soil."""
    usual = where(is_precast, fraction(2, 3) * phi_base, phi_base)
    of_base = where(given(delta_s_given), minimum(delta_s_given, phi_base), usual)
    return minimum(where(plane.is_in("base"), of_base, phi_base), constant("35 deg"))


def sliding_resistance(N_t: Expr, phi_base: Expr, friction: Expr, adhesion: Expr) -> Expr:
    """Friction in drained soil, where cohesion does not count; else the undrained strength."""
    return where(N_t > 0, where(phi_base > 0, friction, adhesion), 0)


@rule(GEOMETRY)
def h_face(z_top: Length, z_bottom: Length, z_face: Length, z_base: Length) -> Length:
    return overlap(z_top, z_bottom, z_face, z_base)


@rule(EFFECTIVE_STRESS)
def sigma_face(
    h_face: Length, z_face: Length, sigma_front: Stress, sigma_v_top: Stress, gamma: UnitWeight,
    gamma_buoyant: UnitWeight, z_top: Length, z_w: Length,
) -> Stress:  # fmt: skip
    upper = maximum(z_top, z_face)
    return stress_within(upper, h_face, sigma_front, sigma_v_top, gamma, gamma_buoyant, z_top, z_w)


@pad(GEOMETRY)
def l_face(b_least: Length) -> Length:
    return b_least


@strip(GEOMETRY)
def l_face__strip() -> float:
    return 1


@rule(RANKINE, when=when(earth_resistance=True))
def E_p_k(
    l_face: Expr, h_face: Length, sigma_face: Stress, phi_k: Angle, c_k: Stress, situation: Choice
) -> BaseForce:
    """An earthquake weakens it, so there it is left out."""
    each = h_face * net_earth_resistance(sigma_face, phi_k, c_k)
    return where(situation.is_in("seismic"), 0, l_face * total(each, "layer", only=h_face > 0))


@rule(
    method("The ground in front may be dug away", "Der Boden vor der Sohle kann fehlen"),
    when=when(earth_resistance=False),
    default=True,
)
def E_p_k__none() -> float:
    return 0


@rule(GEOMETRY)
def h_dragged(z_top: Length, z_bottom: Length, z_base: Length, z_sliding: Length) -> Length:
    return overlap(z_top, z_bottom, z_base, z_sliding)


@rule(EFFECTIVE_STRESS)
def sigma_dragged(
    h_dragged: Length, z_base: Length, sigma_front: Stress, sigma_v_top: Stress, gamma: UnitWeight,
    gamma_buoyant: UnitWeight, z_top: Length, z_w: Length,
) -> Stress:  # fmt: skip
    upper, weights = maximum(z_top, z_base), (gamma, gamma_buoyant)
    return stress_within(upper, h_dragged, sigma_front, sigma_v_top, *weights, z_top, z_w)


@rule(RANKINE)
def E_plug_k(
    l_face: Expr, h_dragged: Length, sigma_dragged: Stress, phi_k: Angle, c_k: Stress,
    beta_front: Angle,
) -> BaseForce:  # fmt: skip
    """That soil's weight and the shear on its sides would help too, and are left out."""
    each = h_dragged * net_earth_resistance(sigma_dragged, phi_k, c_k)
    return where(beta_front > 0, 0, l_face * total(each, "layer", only=h_dragged > 0))
