"""The section of a bowed pile: its weaker axis, its stiffness, and what the bow uses of its strength."""

import numpy as np

from nachweis.plugin import GEOMETRY, Array, Curve, RuleSet, Text, has, method, when
from nachweis.plugin.functions import (
    PI,
    constant,
    given,
    largest,
    maximum,
    minimum,
    smallest,
    sqrt,
    where,
)
from nachweis.plugin.kinds import (
    Area,
    Choice,
    Flag,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Rigidity,
    Stress,
    Volume,
)
from nachweis_textbooks.buckling import SECOND_ORDER

rule = RuleSet("piles", __file__)
rule.declare("bowed_section.toml")

WEAKEST = method(
    "Lower bounds where the section is not given", "Untere Schranken für fehlende Querschnittswerte"
)
CRACKED = method("Cracked concrete that creeps", "Gerissener Beton mit Kriechen")
ELASTIC = method("Linear interaction", "Lineare Interaktion")

caged, steel, bar = (
    when(element=each) for each in ("concrete_pile", "steel_pile", "composite_pile")
)
profiled = ~has("D") & ~has("a")
of_concrete = caged | has("f_ck_pile") | when(system=("bored", "driven_concrete"))


@rule(GEOMETRY)
def b_least(b: Length, h: Length) -> Length:
    return where(given(h), minimum(b, h), b)


@rule(WEAKEST, when=profiled)
def axis_assumed(I_across: Inertia, W_across: Volume) -> Flag:
    return ~(given(I_across) & given(W_across))


@rule(GEOMETRY, when=~profiled)
def axis_assumed__never() -> float:
    return 0


@rule(WEAKEST, when=profiled)
def I_weak__profiled(I: Inertia, I_across: Inertia) -> Inertia:
    """No rolled section has less about its weak axis than a thirty-fifth."""
    return where(given(I_across), minimum(I, I_across), I / 35)


@rule(GEOMETRY, when=~profiled)
def I_weak(I: Inertia, I_across: Inertia) -> Inertia:
    return where(given(I_across), minimum(I, I_across), I)


@rule(WEAKEST, when=profiled)
def W_weak__profiled(W: Volume, W_across: Volume, I_weak: Inertia, b: Length, h: Length) -> Volume:
    by_outline = 2 * I_weak / where(given(h), maximum(b, h), b)
    return where(given(W) & given(W_across), minimum(W, W_across), by_outline)


@rule(GEOMETRY, when=~profiled)
def W_weak(W: Volume, W_across: Volume) -> Volume:
    return where(given(W_across), minimum(W, W_across), W)


@rule(CRACKED, when=of_concrete & ~steel & ~bar, default=True)
def kappa_EI__concrete() -> float:
    return 0.3


@rule(GEOMETRY, when=~of_concrete | steel | bar)
def kappa_EI() -> float:
    return 1


@rule(SECOND_ORDER)
def EI_buckling(kappa_EI: Ratio, E: Stress, I_weak: Inertia) -> Rigidity:
    return kappa_EI * E * I_weak


_LOWEST_STEEL = constant("215 MPa")


@rule(WEAKEST, when=~steel & ~bar, default=True)
def f_section(E: Stress, f_ck_pile: Stress, system: Choice) -> Stress:
    """Of S235; of C35/45 in a precast pile; otherwise of C25/30, or of timber if it is as soft."""
    softer = where(E > constant("20 GPa"), constant("14 MPa"), constant("10 MPa"))
    usual = where(system.is_in("driven_concrete"), constant("20 MPa"), softer)
    return where(
        E > constant("100 GPa"), _LOWEST_STEEL, where(given(f_ck_pile), 0.56 * f_ck_pile, usual)
    )


@rule(ELASTIC, when=steel)
def f_section__steel(f_yd: Stress) -> Stress:
    own = largest(f_yd, "part")
    return where(given(own), own, _LOWEST_STEEL)


@rule(ELASTIC, when=bar)
def f_section__bar(f_bar_d: Stress) -> Stress:
    return f_bar_d


@rule(WEAKEST, when=caged | steel | bar)
def strength_assumed__never() -> float:
    return 0


@rule(WEAKEST, when=~(caged | steel | bar))
def strength_assumed() -> float:
    return 1


@rule(GEOMETRY, when=~bar)
def A_stressed(A: Area, I: Inertia) -> Area:
    """An I that is given apart may be a core's: nothing with that I has more area than a solid bar."""
    solid = sqrt(4 * PI * I)
    return where(A > 1.000001 * solid, solid, A)


@rule(GEOMETRY, when=bar)
def A_stressed__bar(A_bar: Area) -> Area:
    return A_bar


@rule(ELASTIC, when=~steel)
def W_load(W: Volume) -> Volume:
    return W


@rule(ELASTIC, when=steel)
def W_load__steel(biaxial: Flag, W_class: Volume, W_class_z: Volume, W: Volume) -> Volume:
    """The bow is sized for the elastic modulus. The loads' moment takes what the class allows."""
    allowed = smallest(
        smallest(smallest(where(biaxial, W_class_z, W_class), "force"), "stage"), "part"
    )
    return where(given(allowed), allowed, W)


@rule(ELASTIC, when=~caged)
def section_use(
    F_c_d: Force, A_stressed: Area, M_bow_d: Moment, W_weak: Volume, M_load_d: Moment,
    W_load: Volume, f_section: Stress,
) -> Ratio:  # fmt: skip
    of_loads = where(M_load_d > 0, M_load_d / W_load, 0)
    return (maximum(F_c_d, 0) / A_stressed + M_bow_d / W_weak + of_loads) / f_section


@rule.procedure(
    SECOND_ORDER,
    Text("Read off the interaction diagram", "Aus dem Interaktionsdiagramm abgelesen"),
    when=caged,
    optional=("eta_i",),
)
def M_bowed_Rd(M_of_N: Curve, F_c_d: Array, eta_i: Array) -> Array:
    eta, M = np.nan_to_num(eta_i, nan=1.0), np.empty(F_c_d.shape)
    for at in np.ndindex(*F_c_d.shape):
        forces = F_c_d[at] / np.array([1, eta])
        M[at] = eta * np.interp(forces, M_of_N.x[at], M_of_N.y[at], right=0).min()
    return M


@rule(SECOND_ORDER, when=caged)
def section_use__caged(M_bow_d: Moment, M_load_d: Moment, M_bowed_Rd: Moment) -> Ratio:
    return (M_bow_d + M_load_d) / M_bowed_Rd
