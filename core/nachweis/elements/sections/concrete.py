"""What holds for reinforced concrete of any shape: axial strength, and the truss for shear."""

from collections.abc import Iterator

import numpy as np

from nachweis.elements.sections.strains import Materials
from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, has, method, when
from nachweis.plugin.functions import PI, cos, largest, maximum, minimum, sin, sqrt, where
from nachweis.plugin.kinds import Angle, Area, Flag, Force, Length, Ratio, Stress

rule = RuleSet("concrete", __file__)
rule.declare("concrete.toml")
rule.declare("concrete_limit_states.toml")
given = RuleSet("concrete_section", __file__)
given.declare("given_concrete.toml")
given.declare("concrete_checks.toml")
given.declare("given_concrete_limit_states.toml")
given.outline("concrete_chapter.toml")

STRAINS = method("Strain compatibility", "Ebene Dehnungen")
TRUSS = method(
    "Truss with a variable strut angle", "Fachwerk mit veränderlicher Druckstrebenneigung"
)
LIMIT_PLANES = Text(
    "Plane sections at the strain limits; parabola and plateau, elastic-plastic steel",
    "Ebene Querschnitte an den Grenzdehnungen; Parabel-Rechteck-Diagramm, elastisch-plastischer Stahl",
)

with_links = when(has_links=True)


def materials_by_situation(
    f_cd: Array, eps_c2: Array, eps_cu: Array, f_sd: Array, E_bar: Array, eps_ud: Array
) -> Iterator[tuple[int, Materials]]:
    """For a procedure. A situation without its strengths is left out."""
    for at, (concrete, steel) in enumerate(zip(f_cd.tolist(), f_sd.tolist(), strict=True)):
        if np.isfinite(concrete + steel):
            limits = eps_c2.item(), eps_cu.item()
            yield at, Materials(concrete, *limits, steel, E_bar.item(), eps_ud.item())


@rule(GEOMETRY, when=with_links)
def a_sw(n_legs: Ratio, d_link: Length, s_link: Length) -> Length:
    return n_legs * PI * d_link**2 / 4 / s_link


@rule(GEOMETRY, when=~with_links)
def a_sw__none() -> float:
    return 0


@rule(STRAINS)
def N_d(N_Ed: Force) -> Force:
    """The same force, but by every axis that a pile or wall can have, as the procedures need it."""
    return N_Ed


@rule(STRAINS)
def has_axial(N_Ed: Force) -> Flag:
    return abs(N_Ed) > 0


@given(STRAINS)
def is_compressed(N_Ed: Force) -> Flag:
    return largest(N_Ed, "force") > 0


@rule(TRUSS)
def has_shear(V_Ed: Force) -> Flag:
    return abs(V_Ed) > 0


@rule(STRAINS)
def N_Rd(
    N_Ed: Force, A_c: Area, f_cd: Stress, A_bars: Area, f_sd: Stress, E_bar: Stress, eps_c2: Ratio
) -> Force:
    return where(N_Ed >= 0, A_c * f_cd + A_bars * minimum(f_sd, E_bar * eps_c2), A_bars * f_sd)


@rule(TRUSS, when=with_links & ~has("theta_given"))
def cot_theta(
    b_w: Length, f_cw: Stress, k_link: Ratio, a_sw: Length, f_sd: Stress, cot_theta_max: Ratio
) -> Ratio:
    """Where the links and the compression field are equally strong, as far as the code allows."""
    return minimum(sqrt(maximum(b_w * f_cw / (k_link * a_sw * f_sd) - 1, 1)), cot_theta_max)


@rule(TRUSS, when=with_links & has("theta_given"))
def cot_theta__given(theta_given: Angle, cot_theta_max: Ratio) -> Ratio:
    return minimum(cos(theta_given) / sin(theta_given), cot_theta_max)


@rule.warning(
    TRUSS,
    Text(
        "The strut angle of {theta_given} is flatter than the code allows. The flattest allowed is used.",
        "Die Druckstrebenneigung von {theta_given} ist flacher als zulässig. Es gilt die flachste zulässige.",
    ),
    by=("pile", "force", "stage", "situation"),
    when=has("theta_given"),
)
def strut_too_flat(theta_given: Angle, cot_theta_max: Ratio) -> Flag:
    return cos(theta_given) / sin(theta_given) > cot_theta_max


@rule(TRUSS)
def z_v(z_code: Length) -> Length:
    return z_code


@rule.warning(
    TRUSS,
    Text(
        "The lever arm of {z_v} is longer than the code's {z_code}. It is used as given, and raises the shear strength.",
        "Der Hebelarm von {z_v} ist größer als {z_code} nach Norm. Er gilt wie angegeben und erhöht den Querkraftwiderstand.",
    ),
    by=("pile", "force", "stage", "situation"),
    when=has("z_v"),
)
def lever_arm_too_long(z_v: Length, z_code: Length) -> Flag:
    return z_v > 1.01 * z_code


@rule(TRUSS, when=with_links)
def a_sw_req(V_Ed: Force, k_link: Ratio, z_v: Length, f_sd: Stress, cot_theta: Ratio) -> Length:
    return abs(V_Ed) / (k_link * z_v * f_sd * cot_theta)


@rule(TRUSS, when=with_links)
def A_s_shear(V_Ed: Force, cot_theta: Ratio, f_sd: Stress) -> Area:
    return abs(V_Ed) * cot_theta / (2 * f_sd)


@rule.limit(
    TRUSS,
    Text("Chord force from the shear force", "Gurtkraft aus Querkraft"),
    Text(
        "The truss pulls the chord with more than the bars in tension carry, even without a moment. Add bars, or links for a steeper strut.",
        "Das Fachwerk zieht den Gurt schon ohne Moment stärker, als die Zugbewehrung trägt. Längsstäbe zulegen oder mit mehr Bügeln die Druckstrebe steiler stellen.",
    ),
    by=("pile",),
    when=with_links,
)
def chord_force(
    V_Ed: Force, N_Ed: Force, V_Rd_c: Force, V_Rd: Force, k_link: Ratio, a_sw: Length, z_v: Length,
    f_sd: Stress, A_sl: Area,
) -> Flag:  # fmt: skip
    """With the steepest strut at which the links still carry the force."""
    cot = maximum(abs(V_Ed) / (k_link * a_sw * z_v * f_sd), 1)
    is_truss = (abs(V_Ed) > V_Rd_c) & (abs(V_Ed) <= V_Rd)
    is_over = is_truss & ((abs(V_Ed) * cot - N_Ed) / 2 > A_sl * f_sd)
    return largest(largest(largest(is_over, "force"), "stage"), "situation")
