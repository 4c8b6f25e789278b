"""The load models LM71, SW/0 and SW/2, which are made for a standard or a broad gauge."""

from nachweis.plugin import Document, RuleSet, has, when
from nachweis.plugin.functions import constant, maximum, where
from nachweis.plugin.kinds import Choice, Force, Length, LineLoad, Ratio
from nachweis_common import rail as common
from nachweis_common.rail import derailed, overturned, running

EN_1991 = Document("DIN EN 1991-2", "2010-12")
XC = "the source code of XC (xcfem)"
PROGRAM = "the source code of a public bridge program"
LECTURE = "a public lecture on static loads due to traffic"

rule, beside = RuleSet("track", __file__), RuleSet("behind_wall")
rule.declare("rail.toml")
TABLES = rule.tables("tables/models.toml", EN_1991)

MODELS = TABLES["axle_load"].source
DERAILMENT = EN_1991.clause("6.7.1", number_seen=True)
DYNAMIC = EN_1991.clause("6.4.5.2", seen_in=PROGRAM)
SPREAD = EN_1991.clause("6.3.6", seen_in=LECTURE)

standard_gauge = when(is_narrow=False)
has_model = standard_gauge | has("en_model")


@rule(MODELS, when=standard_gauge, default=True)
def en_model() -> str:
    return "LM71"


@rule(MODELS, when=when(case="train") | (derailed & ~has_model))
def load_model(en_model: Choice) -> Choice:
    return en_model


@rule(MODELS, when=when(case="continuous"))
def load_model__continuous() -> str:
    return "SW/0"


@rule(MODELS, when=when(case="heavy"))
def load_model__heavy() -> str:
    return "SW/2"


@rule(DERAILMENT, when=derailed & has_model)
def load_model__derailed() -> str:
    return "LM71"


@rule(EN_1991.clause("6.3.2", seen_in="the German Wikipedia"), when=standard_gauge, default=True)
def alpha() -> float:
    """As it is used in Germany."""
    return 1.21


@rule(EN_1991.clause("6.3.2"), when=running)
def k_case(load_model: Choice, alpha: Ratio) -> Ratio:
    return where(load_model.is_in("SW/2"), 1, alpha)


@rule(DERAILMENT, when=derailed)
def k_case__derailed(alpha: Ratio) -> Ratio:
    return 1.4 * alpha


@rule(MODELS)
def Q_model(load_model: Choice) -> Force:
    return TABLES["axle_load"](model=load_model)


@rule(MODELS)
def q_model(load_model: Choice) -> LineLoad:
    return TABLES["line_load"](model=load_model)


@rule(MODELS)
def n_axles(load_model: Choice) -> Ratio:
    return TABLES["axles"](model=load_model)


@rule(MODELS)
def l_gap(load_model: Choice) -> Length:
    return TABLES["gap"](model=load_model)


@rule(MODELS)
def l_block(load_model: Choice) -> Length:
    return TABLES["block"](model=load_model)


@rule(EN_1991.clause("6.5.2", seen_in=XC), when=running)
def H_case(alpha: Ratio) -> Force:
    return maximum(alpha, 1) * constant("100 kN")


@rule(DYNAMIC, when=when(maintenance="ordinary"))
def Phi__ordinary(l_Phi: Length) -> Ratio:
    return common.dynamic_factor(l_Phi, 2.16, 0.73, 2)


@rule(DERAILMENT, when=overturned)
def to_edge__overturned() -> float:
    return 1


@beside(EN_1991.clause("6.3.6.4"), when=standard_gauge, replaces="nachweis")
def b_track() -> Length:
    return constant("3 m")


rule(DYNAMIC, when=when(maintenance="careful"))(common.Phi)
rule(MODELS)(common.s_axles)
rule(EN_1991.clause("6.3.5", seen_in=LECTURE))(common.e_wheels)
rule(EN_1991.clause("6.5.1", seen_in=XC, number_seen=True))(common.h_sway)
rule(SPREAD)(common.b_spread)
rule(SPREAD)(common.l_spread)
rule(DERAILMENT, when=derailed)(common.b_band__derailed)
rule(DERAILMENT, when=derailed)(common.y_shift__derailed)
