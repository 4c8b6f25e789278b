"""From the forces of a wall, per metre or by support, to those of one member."""

from nachweis.plugin import GEOMETRY, STATICS, RuleSet, has, when
from nachweis.plugin.functions import constant, minimum, total, where
from nachweis.plugin.kinds import (
    Area,
    Choice,
    Expr,
    Flag,
    Force,
    Inertia,
    Length,
    LineLoad,
    LineMoment,
    Moment,
    Ratio,
    Stress,
    UnitWeight,
)

concrete = RuleSet("concrete_wall", __file__)
concrete.declare("wall_concrete.toml")
cages = RuleSet("wall_cages", __file__)
cages.declare("wall_cages.toml")
panels = RuleSet("wall_panels", __file__)
parts = RuleSet("wall_parts", __file__)
parts.declare("wall_parts.toml")
steel = RuleSet("steel_wall", __file__)

wall, strut, waling = when(role="wall"), when(role="strut"), when(role="waling")


@cages(GEOMETRY)
def D(b_t: Length) -> Length:
    return b_t


@cages(GEOMETRY)
def b_loaded(cage_every: Ratio, a_t: Length) -> Length:
    return cage_every * a_t


@panels(GEOMETRY)
def h_c(b_t: Length) -> Length:
    return b_t


@panels(GEOMETRY)
def b_loaded__strip(b_c: Length) -> Length:
    return b_c


@concrete(STATICS)
def N_Ed(
    force_case: Choice, N_wall_d: LineLoad, N_wall_min_d: LineLoad, cage_every: Ratio,
    b_loaded: Length,
) -> Force:  # fmt: skip
    """Piles without a cage take their share of the compression that helps, but no tension."""
    least = minimum(N_wall_min_d, N_wall_min_d / cage_every)
    return where(force_case.is_in("N_max"), N_wall_d, least) * b_loaded


@concrete(STATICS)
def M_Ed(M_wall_d: LineMoment, b_loaded: Length) -> Moment:
    return abs(M_wall_d) * b_loaded


@concrete(STATICS)
def V_Ed(V_wall_d: LineLoad, b_loaded: Length) -> Force:
    return abs(V_wall_d) * b_loaded


@parts(GEOMETRY, when=when(system="soldier_pile"))
def b_steel(a_t: Length) -> Length:
    return a_t


@parts(GEOMETRY, when=when(system="sheet_pile"))
def b_steel__strip() -> Length:
    return constant("1 m")


def _of_wall(value: Expr, role: Expr) -> Expr:
    return total(total(value, "part", only=role.is_in("wall")), "pile")


@steel(GEOMETRY, when=~has("EI_pile"))
def EI_wall(E_steel: Stress, I_y: Inertia, role: Choice, b_steel: Length) -> Moment:
    return E_steel * _of_wall(I_y, role) / b_steel


@steel(GEOMETRY, when=~has("A_steel_pile"))
def A_steel(A_a: Area, role: Choice, b_steel: Length) -> Length:
    return _of_wall(A_a, role) / b_steel


@parts(STATICS, when=wall)
def N_a_Ed(N_wall_d: LineLoad, N_wall_min_d: LineLoad, b_steel: Length) -> Force:
    return where(N_wall_d + N_wall_min_d >= 0, N_wall_d, N_wall_min_d) * b_steel


@parts(STATICS, when=wall)
def M_a_Ed(M_wall_d: LineMoment, b_steel: Length) -> Moment:
    return abs(M_wall_d) * b_steel


@parts(STATICS, when=wall)
def V_a_Ed(V_wall_d: LineLoad, b_steel: Length) -> Force:
    return abs(V_wall_d) * b_steel


@parts(STATICS, when=wall)
def f_part(f_M: Ratio) -> Ratio:
    return f_M


def _of_support(value: Expr, serves: Expr, acts: Expr) -> Expr:
    return total(value, "support", only=serves & acts)


@parts(GEOMETRY, when=strut)
def l_part(l_strut: Length, serves: Flag) -> Length:
    return total(l_strut, "support", only=serves)


@parts(GEOMETRY, when=strut)
def L_cr_y(l_part: Length) -> Length:
    return l_part


@parts(STATICS, when=strut)
def q_strut_d(
    gamma_G: Ratio, gamma_steel: UnitWeight, A_a: Area, gamma_Q: Ratio, q_strut: LineLoad
) -> LineLoad:
    return gamma_G * gamma_steel * A_a + gamma_Q * q_strut


@parts(STATICS, when=strut)
def N_a_Ed__strut(P_d: Force, serves: Flag, acts: Flag) -> Force:
    return _of_support(P_d, serves, acts)


@parts(STATICS, when=strut)
def M_a_Ed__strut(q_strut_d: LineLoad, l_part: Length) -> Moment:
    return q_strut_d * l_part**2 / 8


@parts(STATICS, when=strut)
def V_a_Ed__strut(q_strut_d: LineLoad, l_part: Length) -> Force:
    return q_strut_d * l_part / 2


@parts(STATICS, when=strut)
def f_part__strut(f_member: Ratio, serves: Flag, acts: Flag) -> Ratio:
    return _of_support(f_member, serves, acts)


@parts(STATICS, when=waling)
def N_a_Ed__waling() -> float:
    return 0


@parts(STATICS, when=waling)
def M_a_Ed__waling(M_waling_d: Moment, serves: Flag, acts: Flag) -> Moment:
    return abs(_of_support(M_waling_d, serves, acts))


@parts(STATICS, when=waling)
def V_a_Ed__waling(V_waling_d: Force, serves: Flag, acts: Flag) -> Force:
    return abs(_of_support(V_waling_d, serves, acts))


@parts(STATICS, when=waling)
def f_part__waling(f_A: Ratio, serves: Flag, acts: Flag) -> Ratio:
    return _of_support(f_A, serves, acts)
