"""The subgrade reaction method: the modulus, its limits, and the reduction in a group."""

from nachweis.plugin import Document, RuleSet, method, when
from nachweis.plugin.earth_pressure import pregl_on_surcharge, pregl_on_weight, rankine_passive
from nachweis.plugin.functions import cos, minimum, sqrt, tan, where
from nachweis.plugin.kinds import Angle, Expr, Flag, Length, Ratio
from nachweis_common import piles as common
from nachweis_ea_pfaehle.documents import DIN_1054, EA_PFAEHLE, EXTRACT

rule, group = RuleSet("lateral"), RuleSet("bedded_group", __file__)
group.declare("lateral.toml")
TABLES = group.tables("tables/groups.toml", EA_PFAEHLE)
group.words("words.toml")
RULE_SETS = (rule, group)

DIN_4085 = Document("DIN 4085", "2017")
PLANE = DIN_4085.clause(
    "Table 3", seen_in="two public implementations of DIN 4085", number_seen=True
)
SPATIAL = DIN_4085.clause("spatial earth resistance")
BEDDING = DIN_1054.clause("7.7.3 A (3)", seen_in=EXTRACT, number_seen=True)
GROUP = EA_PFAEHLE.clause("8.2.3", number_seen=True)
reduced = when(group_reduction=True)


# E_s / D was seen; that D counts up to 1 m is recalled.
rule(DIN_1054.clause("7.7.3 A (3)", number_seen=True), when=common.by_modulus)(common.k_top)
rule(BEDDING)(common.w_limit)
rule(BEDDING)(common.deflection)


@rule(
    method("No wall friction, on the safe side", "Keine Wandreibung, auf der sicheren Seite"),
    default=True,
)
def delta_p_ratio() -> float:
    return 0


@rule(PLANE)
def K_ph(phi_p: Angle, delta_p_ratio: Ratio) -> Ratio:
    smooth, delta = rankine_passive(phi_p), delta_p_ratio * phi_p
    rough = smooth * pregl_on_weight(phi_p, delta) * cos(delta)
    return where(delta_p_ratio < 0, rough, smooth)


@rule(PLANE)
def K_pch(phi_p: Angle, delta_p_ratio: Ratio) -> Ratio:
    smooth, delta = 2 * sqrt(rankine_passive(phi_p)), delta_p_ratio * phi_p
    rough = smooth * pregl_on_surcharge(phi_p, delta) * cos(delta)
    return where(delta_p_ratio < 0, rough, smooth)


@rule(DIN_1054.clause("7.7.1 A (3a)", seen_in=EXTRACT, number_seen=True))
def K_limit(K_ph: Ratio) -> Ratio:
    return K_ph


def _for_weight(b: Expr, t: Expr, tan_phi: Expr | float) -> Expr:
    return where(b < 0.3 * t, 0.55 * (1 + 2 * tan_phi) * sqrt(b * t), b + 0.6 * t * tan_phi)


def _for_cohesion(b: Expr, t: Expr, tan_phi: Expr | float) -> Expr:
    narrow = 1.1 * (1 + 0.75 * tan_phi) * sqrt(b * t)
    return where(b < 0.3 * t, narrow, b + 0.3 * t * (1 + 1.5 * tan_phi))


@rule(SPATIAL)
def b_pg(b: Length, t_support: Length, phi_p: Angle) -> Length:
    return _for_weight(b, t_support, tan(phi_p))


@rule(SPATIAL)
def b_pc(b: Length, t_support: Length, phi_p: Angle) -> Length:
    return _for_cohesion(b, t_support, tan(phi_p))


@rule(SPATIAL)
def b_pg_u(b: Length, t_support: Length) -> Length:
    return _for_weight(b, t_support, 0)


@rule(SPATIAL)
def b_pc_u(b: Length, t_support: Length) -> Length:
    return _for_cohesion(b, t_support, 0)


@group(GROUP)
def alpha_L(is_behind: Flag, a_L: Length, b: Length) -> Ratio:
    return where(is_behind, TABLES["behind"](spacing=a_L / b), 1)


@group(GROUP)
def alpha_Q(
    is_beside: Flag, is_between: Flag, a_Q_near: Length, a_Q_far: Length, b: Length
) -> Ratio:
    outer, inner = TABLES["outer"](spacing=a_Q_near / b), TABLES["inner"](spacing=a_Q_far / b)
    return where(is_between, minimum(outer, inner), where(is_beside, outer, 1))


group(GROUP, when=reduced)(common.alpha_group)
group(GROUP, when=reduced)(common.kappa_group)
