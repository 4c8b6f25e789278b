"""Load factors and combinations of SIA 260. Accompanying actions carry no gamma_Q."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.kinds import Choice, Ratio
from nachweis_sia267.documents import SIA_260, SIA_267, SWISS_DESIGN

rule = RuleSet("actions", __file__)
rule.declare("actions.toml")
rule.tables("tables/actions.toml", SIA_260)
rule.tables("tables/earth_resistance.toml", SIA_267)
PSI = rule.tables("tables/psi.toml", SIA_260)["psi"]

COMBINATION = SIA_260.clause("4.4.3", seen_in=SWISS_DESIGN, number_seen=True)

variable = when(load_kind="variable")
categorised = variable & has("category")
ordinary = variable & when(situation=("persistent", "transient"))
exceptional = variable & when(situation=("accidental", "seismic"))
rail = when(category=("rail", "rail_narrow"))


@rule(PSI.source, when=categorised)
def psi_0(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_0")


@rule(PSI.source, when=categorised)
def psi_1(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_1")


@rule(PSI.source, when=categorised)
def psi_2(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_2")


@rule(COMBINATION, when=ordinary & ~rail)
def f_lead(gamma_Q: Ratio) -> Ratio:
    return gamma_Q


@rule(COMBINATION, when=ordinary & rail)
def f_lead__rail(gamma_Q_rail: Ratio) -> Ratio:
    return gamma_Q_rail


@rule(COMBINATION, when=ordinary)
def f_acc(psi_0: Ratio) -> Ratio:
    return psi_0


@rule(COMBINATION, when=exceptional)
def f_lead__exceptional(psi_2: Ratio) -> Ratio:
    return psi_2


@rule(COMBINATION, when=exceptional)
def f_acc__exceptional(psi_2: Ratio) -> Ratio:
    return psi_2
