"""What holds for a steel member under every code: stress patterns and elastic buckling."""

from nachweis.elements.sections.profiles import (
    SAFE_SIDE,
    by_properties,
    plated,
    rolled,
    sheet,
    tube,
)
from nachweis.plugin import GEOMETRY, STATICS, RuleSet, method, when
from nachweis.plugin.functions import PI, largest, maximum, minimum, sqrt, unknown, where
from nachweis.plugin.kinds import (
    Area,
    Choice,
    Expr,
    Flag,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Stress,
    Volume,
)

rule = RuleSet("steel", __file__)
rule.declare("steel.toml")
rule.declare("steel_limit_states.toml")
given = RuleSet("steel_section", __file__)
given.declare("given_steel.toml")
given.declare("steel_checks.toml")
given.outline("steel_chapter.toml")

CLASSES = method("Section classes", "Querschnittsklassen")
EULER = method("Elastic buckling", "Elastische Stabilitätstheorie")
PERRY = method("Imperfect member (Ayrton-Perry)", "Imperfekter Stab (Ayrton-Perry)")

braced, may_twist = when(braced=True), ~tube & ~sheet


@given(STATICS)
def N_a_Ed(N_Ed: Force) -> Force:
    return N_Ed


@given(STATICS, when=~tube)
def M_a_Ed(M_Ed: Moment) -> Moment:
    return abs(M_Ed)


@given(STATICS, when=tube)
def M_a_Ed__resultant(M_Ed: Moment, M_z_Ed: Moment) -> Moment:
    return sqrt(M_Ed**2 + M_z_Ed**2)


@given(STATICS)
def M_a_z_Ed(M_z_Ed: Moment) -> Moment:
    return abs(M_z_Ed)


@given(STATICS)
def V_a_Ed(V_Ed: Force) -> Force:
    return abs(V_Ed)


@given(STATICS, when=may_twist & ~braced)
def may_tilt(M_Ed: Moment) -> Flag:
    return largest(abs(M_Ed), "force") > 0


@given(STATICS, when=~may_twist | braced)
def may_tilt__never() -> float:
    return 0


@rule(STATICS)
def is_sheared(V_a_Ed: Force) -> Flag:
    return V_a_Ed > 0


@rule(STATICS)
def is_pressed_or_pulled(N_a_Ed: Force) -> Flag:
    return abs(N_a_Ed) > 0


@rule(STATICS, when=may_twist)
def can_buckle(N_a_Ed: Force, M_a_Ed: Moment) -> Flag:
    return (N_a_Ed > 0) | (M_a_Ed > 0)


@rule(STATICS, when=~may_twist)
def can_buckle__in_compression(N_a_Ed: Force) -> Flag:
    return N_a_Ed > 0


@rule(CLASSES, when=plated)
def alpha_web(N_a_Ed: Force, c_web: Length, t_web: Length, f_y: Stress) -> Ratio:
    """Of two webs, each is taken to carry all of the axial force."""
    return minimum((1 + maximum(N_a_Ed, 0) / (c_web * t_web * f_y)) / 2, 1)


@rule(CLASSES, when=plated & braced)
def psi_web(N_a_Ed: Force, A_a: Area, f_y: Stress) -> Ratio:
    """With the moment raised until the web's edge yields."""
    return minimum(2 * maximum(N_a_Ed, 0) / (A_a * f_y) - 1, 1)


@rule(CLASSES, when=plated & ~braced)
def psi_web__as_loaded(
    N_a_Ed: Force, A_a: Area, M_a_Ed: Moment, c_web: Length, I_y: Inertia
) -> Ratio:
    """A member that may buckle has no relief from a low stress."""
    axial, bending = N_a_Ed / A_a, M_a_Ed * c_web / (2 * I_y)
    return where(N_a_Ed > 0, (axial - bending) / (axial + bending), -1)


@rule(CLASSES, when=plated)
def section_class(class_web: Ratio, class_flange: Ratio) -> Ratio:
    return maximum(class_web, class_flange)


@rule(CLASSES, when=by_properties)
def section_class__given(class_given: Ratio) -> Ratio:
    return class_given


def _up_to_class_3(section_class: Expr, value: Expr) -> Expr:
    slender = unknown(
        "The section is of class 4, which is not covered. Choose a stockier one.",
        "Der Querschnitt gehört zur Klasse 4, die nicht erfasst ist. Einen gedrungeneren wählen.",
    )
    return where(section_class <= 3, value, slender)


@rule(CLASSES)
def A_class(section_class: Ratio, A_a: Area, N_a_Ed: Force) -> Area:
    return where(N_a_Ed <= 0, A_a, _up_to_class_3(section_class, A_a))


@rule(CLASSES, when=~by_properties)
def W_class(section_class: Ratio, W_pl: Volume, W_el: Volume) -> Volume:
    return _up_to_class_3(section_class, where(section_class <= 2, W_pl, W_el))


@rule(CLASSES, when=by_properties)
def W_class__given(section_class: Ratio, beta_B: Ratio, W_pl: Volume, W_el: Volume) -> Volume:
    return _up_to_class_3(section_class, beta_B * where(section_class <= 2, W_pl, W_el))


@rule(CLASSES)
def W_class_z(section_class: Ratio, W_pl_z: Volume, W_el_z: Volume) -> Volume:
    return _up_to_class_3(section_class, where(section_class <= 2, W_pl_z, W_el_z))


@rule(GEOMETRY, when=rolled)
def a_web(A_a: Area, b_a: Length, t_flange: Length) -> Ratio:
    return minimum((A_a - 2 * b_a * t_flange) / A_a, 0.5)


@rule(STATICS)
def n_axial(N_a_Ed: Force, N_pl_Rd: Force) -> Ratio:
    return minimum(abs(N_a_Ed) / N_pl_Rd, 1)


@rule(SAFE_SIDE)
def L_cr_z(L_cr_y: Length) -> Length:
    return L_cr_y


@rule(SAFE_SIDE, when=~rolled)
def curve_z(curve: Choice) -> Choice:
    return curve


@rule(EULER)
def N_cr_y(E_steel: Stress, I_y: Inertia, L_cr_y: Length) -> Force:
    return PI**2 * E_steel * I_y / L_cr_y**2


@rule(EULER)
def N_cr_z(E_steel: Stress, I_z: Inertia, L_cr_z: Length) -> Force:
    return PI**2 * E_steel * I_z / L_cr_z**2


@rule(EULER, when=may_twist)
def M_cr_LT(N_cr_z: Force, I_w: Expr, I_z: Inertia, G_steel: Stress, I_t: Inertia) -> Moment:
    """Under a uniform moment, between forks."""
    return N_cr_z * sqrt(I_w / I_z + G_steel * I_t / N_cr_z)


@rule(EULER)
def lambda_y(A_a: Area, f_y: Stress, N_cr_y: Force) -> Ratio:
    return sqrt(A_a * f_y / N_cr_y)


@rule(EULER)
def lambda_z(A_a: Area, f_y: Stress, N_cr_z: Force) -> Ratio:
    return sqrt(A_a * f_y / N_cr_z)


@rule(EULER, when=may_twist)
def lambda_LT(W_class: Volume, f_y: Stress, M_cr_LT: Moment) -> Ratio:
    return sqrt(W_class * f_y / M_cr_LT)


def _reduction(Phi: Expr, slenderness: Expr) -> Expr:
    return minimum(1 / (Phi + sqrt(Phi**2 - slenderness**2)), 1)


@rule(PERRY)
def chi_y(Phi_y: Ratio, lambda_y: Ratio) -> Ratio:
    return _reduction(Phi_y, lambda_y)


@rule(PERRY)
def chi_z(Phi_z: Ratio, lambda_z: Ratio) -> Ratio:
    return _reduction(Phi_z, lambda_z)


@rule(PERRY, when=may_twist)
def chi_LT(M_a_Ed: Moment, Phi_LT: Ratio, lambda_LT: Ratio) -> Ratio:
    return where(M_a_Ed > 0, _reduction(Phi_LT, lambda_LT), 1)


@rule(EULER, when=~may_twist)
def chi_LT__cannot_twist() -> float:
    return 1
