"""The partial factors for walls. Their checks are those of the EAB."""

from nachweis.plugin import RuleSet, method, when
from nachweis.plugin.functions import where
from nachweis.plugin.kinds import Area, Force, Ratio, Stress
from nachweis_din1054 import actions
from nachweis_din1054.documents import DIN_1054, EAB, EAB_EXTRACT, EXTRACT

rule, of_supports, of_earthquake = (
    RuleSet("wall", __file__),
    RuleSet("supports"),
    RuleSet("earthquake"),
)
rule.declare("walls.toml")
rule.tables("tables/walls.toml", DIN_1054)
slip_circles = RuleSet("slip_circles", __file__)
slip_circles.tables("tables/slip_circles.toml", DIN_1054)
RULE_SETS = (rule, slip_circles, of_supports, of_earthquake)

_ACTIONS = {table.name: table for table in actions.rule.known_tables}
GAMMA_G, GAMMA_Q = _ACTIONS["gamma_G"], _ACTIONS["gamma_Q"]
FACTORS = DIN_1054.clause("Tab. A 2.1", seen_in=EXTRACT, number_seen=True)
ANCHORS = DIN_1054.clause("chapter 8", number_seen=True)


@rule(EAB.clause("EB 22 (7)", seen_in=EAB_EXTRACT, number_seen=True))
def gamma_E(mu_0: Ratio, gamma_G: Ratio, gamma_G_E0: Ratio) -> Ratio:
    return where(mu_0 > 0, (1 - mu_0) * gamma_G + mu_0 * gamma_G_E0, gamma_G)


@rule(FACTORS)
def gamma_E_inf(gamma_G_inf: Ratio) -> Ratio:
    return gamma_G_inf


@rule(FACTORS)
def gamma_W(gamma_G: Ratio) -> Ratio:
    return gamma_G


@rule(FACTORS)
def gamma_W_inf(gamma_G_inf: Ratio) -> Ratio:
    return gamma_G_inf


@rule(GAMMA_G.source)
def gamma_G_P() -> Ratio:
    return GAMMA_G(situation="persistent")


@rule(GAMMA_Q.source)
def gamma_Q_P() -> Ratio:
    return GAMMA_Q(situation="persistent")


@of_supports(ANCHORS)
def R_t_d(A_tendon: Area, f_p01k: Stress, gamma_M_tendon: Ratio) -> Force:
    return A_tendon * f_p01k / gamma_M_tendon


@of_supports(ANCHORS)
def R_a_d(R_a_k: Force, gamma_a: Ratio) -> Force:
    return R_a_k / gamma_a


@of_earthquake(
    method("Half the horizontal acceleration", "Halbe Horizontalbeschleunigung"),
    when=when(vertical=True),
    default=True,
)
def k_v(k_h: Ratio) -> Ratio:
    return k_h / 2
