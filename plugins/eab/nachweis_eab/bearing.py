"""The vertical resistance of a wall, from the site report's shaft friction and base resistance."""

from nachweis.plugin import RuleSet, when
from nachweis.plugin.functions import constant, maximum, minimum, total
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Flag, Length, LineLoad, Ratio, Stress
from nachweis_eab.documents import WALL_DESIGN, WEISSENBACH

rule = RuleSet("wall", __file__)
rule.declare("bearing.toml")

BEARING = WEISSENBACH.clause(seen_in=f"{WALL_DESIGN}, which does not name its textbook")


@rule(BEARING)
def t_n(t: Length) -> Length:
    return maximum(0, t - constant("0.5 m"))


@rule(BEARING)
def f_t(t_n: Length) -> Ratio:
    return minimum(1, t_n / constant("2.5 m"))


@rule(BEARING, when=when(element="spaced_wall"))
def f_a(a_t: Length, b_t: Length) -> Ratio:
    return minimum(1, 0.75 + 0.25 * (a_t / b_t - 2))


@rule(WEISSENBACH.clause(), when=when(element="continuous_wall"))
def f_a__continuous() -> float:
    return 1


@rule(BEARING)
def R_s_k(
    settling: Flag,
    U_shaft: Ratio,
    q_s_site: Stress,
    z_top: Length,
    z_bottom: Length,
    L: Length,
    t_n: Length,
) -> LineLoad:
    length = overlap(z_top, z_bottom, L - t_n, L)
    return U_shaft * total(q_s_site * length, "layer", only=(length > 0) & ~settling)


@rule(BEARING)
def R_b_k(f_t: Ratio, A_base: Length, q_b_toe: Stress) -> LineLoad:
    return f_t * A_base * q_b_toe


@rule(BEARING)
def R_v_k(f_a: Ratio, R_s_k: LineLoad, R_b_k: LineLoad) -> LineLoad:
    return f_a * (R_s_k + R_b_k)
