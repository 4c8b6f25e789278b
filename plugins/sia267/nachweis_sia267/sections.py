"""The internal resistance and the detailing of piles, and SIA 260's limits for a narrow-gauge track."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import constant, maximum, minimum, unknown, verify, where
from nachweis.plugin.kinds import Area, Check, Expr, Flag, Force, Length, Moment, Ratio, Stress
from nachweis_common import concrete as common
from nachweis_sia267.documents import SIA_260, SIA_267, SWISS_DESIGN, TOOLKIT

cage = RuleSet("concrete_circle", __file__)
cage.declare("cage.toml")
steel = RuleSet("steel_pile", __file__)
steel.declare("steel_pile.toml")
track = RuleSet("concrete_service", __file__)
bar = RuleSet("composite_pile", __file__)
bar.declare("steel_pile.toml")
RULE_SETS = (cage, steel, bar, track)

INTERNAL = SIA_267.clause("9.5.2.4.1", seen_in=TOOLKIT, number_seen=True)
UNTESTED = SIA_267.clause("9.5.2.4.4", seen_in=TOOLKIT, number_seen=True)
COMPOSITE = SIA_267.clause("9.5.2.4.1", number_seen=True)
BARS = SIA_267.clause("9.6.3.2.3", seen_in=SWISS_DESIGN, number_seen=True)
NARROW_GAUGE = SIA_260.clause("Tab. 14", seen_in=SWISS_DESIGN, number_seen=True)

pile, tested = when(member="pile"), when(integrity_tested=True)
# A precast pile is detailed as a column.
any_pile = pile | when(element="concrete_pile")


@bar(UNTESTED)
@steel(UNTESTED)
@cage(UNTESTED, when=any_pile & ~tested)
def eta_i() -> float:
    return 0.8


@cage(SIA_267.clause("9.5.2.4.9", seen_in=TOOLKIT, number_seen=True), when=any_pile & tested)
def eta_i__tested() -> float:
    return 0.9


@bar(COMPOSITE)
def f_bar_d(eta_i: Ratio, f_bar_k: Stress) -> Stress:
    return eta_i * f_bar_k / 1.15


@bar(COMPOSITE)
def f_grout_d(eta_i: Ratio, f_grout_k: Stress) -> Stress:
    return eta_i * 0.85 * f_grout_k / 1.5


@steel(INTERNAL, replaces="sia263")
def f_yd(eta_i: Ratio, f_yd: Stress) -> Stress:
    return eta_i * f_yd


@cage(INTERNAL, when=any_pile, replaces="sia262")
def axial(N_Ed: Force, eta_i: Ratio, N_Rd: Force) -> Check:
    return verify(abs(N_Ed), eta_i * N_Rd)


@cage(INTERNAL, when=any_pile, replaces="sia262")
def bending(M_d: Moment, eta_i: Ratio, M_Rd: Moment, M_Rd_eta: Moment) -> Check:
    """eta_i may be read as reducing M alone or the whole diagram. The less favourable holds."""
    return verify(M_d, eta_i * minimum(M_Rd, M_Rd_eta))


@cage(INTERNAL, when=any_pile, replaces="sia262")
def shear(V_Ed: Force, eta_i: Ratio, V_Rd: Force) -> Check:
    return verify(abs(V_Ed), eta_i * V_Rd)


@cage(INTERNAL, when=any_pile)
def a_sw_req_i(a_sw_req: Length, eta_i: Ratio) -> Length:
    return a_sw_req / eta_i


@cage(BARS, when=pile)
def A_s_min(A_c: Area) -> Area:
    return 0.003 * A_c


cage(BARS, when=pile)(common.minimum_bars)
cage(BARS)(common.bar_count)


@cage(BARS)
def bar_diameter(d_bar: Length) -> Check:
    return verify(constant("12 mm"), d_bar)


@cage(BARS, when=pile)
def bar_gap(D_max: Length, s_clear: Length) -> Check:
    return verify(maximum(constant("100 mm"), 3 * D_max), s_clear)


cage(SIA_267.clause("9.6.3.2.4", seen_in=SWISS_DESIGN, number_seen=True))(common.link_pitch)


@cage(SIA_267.clause("9.6.3.2.6", seen_in=TOOLKIT, number_seen=True))
def cover(soft_bore: Flag, c_nom: Length) -> Check:
    return verify(where(soft_bore, constant("75 mm"), constant("60 mm")), c_nom)


def _on_slow_narrow_gauge(limit: Expr | float, gauge: Expr, speed: Expr) -> Expr:
    other = unknown(
        "The limit is known only for a narrow gauge up to 80 km/h.",
        "Der Grenzwert ist nur für Schmalspur bis 80 km/h bekannt.",
    )
    return where((gauge < constant("1.435 m")) & (speed <= constant("80 km/h")), limit, other)


@track(NARROW_GAUGE, when=has("gauge"))
def span_ratio(gauge: Length, speed: Expr) -> Ratio:
    return _on_slow_narrow_gauge(800, gauge, speed)


@track(NARROW_GAUGE)
def alpha_t_adm(gauge: Length, speed: Expr) -> Expr:
    return _on_slow_narrow_gauge(constant("1 mrad/m"), gauge, speed)


track(NARROW_GAUGE)(common.twist)
