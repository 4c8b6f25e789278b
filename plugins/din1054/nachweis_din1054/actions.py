"""Load factors and combinations. Accompanying actions carry gamma_Q too."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.kinds import Choice, Ratio
from nachweis_din1054.documents import DIN_1054, EN_1990

rule = RuleSet("actions", __file__)
rule.words("words.toml")
rule.tables("tables/actions.toml", DIN_1054)
PSI = rule.tables("tables/psi.toml", EN_1990)["psi"]

COMBINATION = DIN_1054.clause("A 2.4.6.1.1")
variable = when(load_kind="variable")
categorised = variable & has("category")


@rule(PSI.source, when=categorised)
def psi_0(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_0")


@rule(PSI.source, when=categorised)
def psi_1(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_1")


@rule(PSI.source, when=categorised)
def psi_2(category: Choice) -> Ratio:
    return PSI(category=category, factor="psi_2")


@rule(COMBINATION, when=variable & when(situation=("persistent", "transient")))
def f_lead(gamma_Q: Ratio) -> Ratio:
    return gamma_Q


@rule(COMBINATION, when=variable & when(situation=("persistent", "transient")))
def f_acc(gamma_Q: Ratio, psi_0: Ratio) -> Ratio:
    return gamma_Q * psi_0


@rule(COMBINATION, when=variable & when(situation="accidental"))
def f_lead__accidental(gamma_Q: Ratio, psi_1: Ratio) -> Ratio:
    return gamma_Q * psi_1


@rule(COMBINATION, when=variable & when(situation="seismic"))
def f_lead__seismic(gamma_Q: Ratio, psi_2: Ratio) -> Ratio:
    return gamma_Q * psi_2


@rule(COMBINATION, when=variable & when(situation=("accidental", "seismic")))
def f_acc__exceptional(gamma_Q: Ratio, psi_2: Ratio) -> Ratio:
    return gamma_Q * psi_2
