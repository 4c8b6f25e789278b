"""Rail traffic: the load models 1 to 3 of the standard gauge, and 4 to 7 of the narrow gauge."""

from nachweis.plugin import Document, RuleSet, when
from nachweis.plugin.functions import unknown, where
from nachweis.plugin.kinds import Choice, Force, Length, LineLoad, Ratio
from nachweis_common import rail as common
from nachweis_common.rail import derailed, overturned, running

SIA_261 = Document("SIA 261", "2014")
XC = "the source code of XC (xcfem), which follows the edition of 2003"
SWISS_DESIGN = "a reviewed Swiss design of a railway on a pile wall"

rule = RuleSet("track", __file__)
rule.declare("rail.toml")
TABLES = rule.tables("tables/rail.toml", SIA_261)

MODELS = SIA_261.clause("chapters 11 and 12", seen_in=XC, number_seen=True)
CLASSES = SIA_261.clause("chapters 11 and 12", number_seen=True)
DERAILMENT = SIA_261.clause("chapters 11 and 12", seen_in=SWISS_DESIGN, number_seen=True)
SPREAD = SIA_261.clause("11.2.6.4", number_seen=True)

narrow = when(is_narrow=True)


@rule(MODELS, when=~narrow, default=True)
def sia_model() -> str:
    return "1"


@rule(MODELS, when=~when(case=("continuous", "heavy")))
def load_model(sia_model: Choice) -> Choice:
    return sia_model


@rule(MODELS, when=when(case="continuous"))
def load_model__continuous() -> str:
    return "2"


@rule(MODELS, when=when(case="heavy"))
def load_model__heavy() -> str:
    return "3"


@rule(SIA_261.clause("11.3.3"), when=~narrow, default=True)
def alpha() -> float:
    return 1.33


@rule(CLASSES, when=running)
def k_case(load_model: Choice, alpha: Ratio) -> Ratio:
    return where(load_model.is_in("3"), 1, alpha)


@rule(CLASSES, when=derailed & ~overturned)
def k_case__derailed(alpha: Ratio) -> Ratio:
    return alpha


@rule(MODELS, when=overturned)
def k_case__overturned(load_model: Choice, alpha: Ratio) -> Ratio:
    """Only the adverse lengths are loaded, so the load counts as shorter than 20 m."""
    return where(load_model.is_in("4", "5", "6"), 1.4, 1) * alpha


@rule(TABLES["axle_load"].source, when=running)
def Q_model(load_model: Choice) -> Force:
    return TABLES["axle_load"](model=load_model)


@rule(TABLES["line_load"].source, when=running)
def q_model(load_model: Choice) -> LineLoad:
    return TABLES["line_load"](model=load_model)


@rule(TABLES["axles"].source, when=running)
def n_axles(load_model: Choice) -> Ratio:
    return TABLES["axles"](model=load_model)


@rule(TABLES["block"].source, when=running)
def l_block(load_model: Choice) -> Length:
    return TABLES["block"](model=load_model)


@rule(TABLES["gap"].source, when=running)
def l_gap(load_model: Choice) -> Length:
    return TABLES["gap"](model=load_model)


@rule(TABLES["derailed_axle_load"].source, when=derailed)
def Q_model__derailed(load_model: Choice, case: Choice) -> Force:
    return TABLES["derailed_axle_load"](case=case, model=load_model)


@rule(TABLES["derailed_line_load"].source, when=derailed)
def q_model__derailed(load_model: Choice, case: Choice) -> LineLoad:
    return TABLES["derailed_line_load"](case=case, model=load_model)


@rule(TABLES["derailed_axles"].source, when=derailed)
def n_axles__derailed(load_model: Choice, case: Choice) -> Ratio:
    return TABLES["derailed_axles"](case=case, model=load_model)


@rule(TABLES["derailed_block"].source, when=derailed)
def l_block__derailed(load_model: Choice, case: Choice) -> Length:
    return TABLES["derailed_block"](case=case, model=load_model)


@rule(MODELS, when=derailed)
def l_gap__derailed(n_axles: Ratio, s_axles: Length) -> Length:
    return n_axles * s_axles


@rule(TABLES["nosing"].source, when=running)
def H_case(alpha: Ratio, load_model: Choice) -> Force:
    return alpha * TABLES["nosing"](model=load_model)


@rule(DERAILMENT, when=overturned)
def to_edge__overturned() -> float:
    return 0


@rule(SIA_261.clause("chapter 12"), when=narrow)
def h_sway__narrow() -> Length:
    return unknown(
        "The height of the centrifugal force on a narrow gauge is not known: override `h_sway`.",
        "Die Höhe der Fliehkraft bei Schmalspur ist nicht bekannt: `h_sway` überschreiben.",
    )


rule(SIA_261.clause("11.2.4"), when=~narrow)(common.h_sway)
rule(MODELS)(common.s_axles)
rule(SIA_261.clause("11.3.1", seen_in=XC))(common.Phi)
rule(SIA_261.clause("12.2.6.2", seen_in=SWISS_DESIGN, number_seen=True))(common.e_wheels)
rule(SPREAD)(common.b_spread)
rule(SPREAD)(common.l_spread)
rule(DERAILMENT, when=derailed)(common.b_band__derailed)
rule(DERAILMENT, when=derailed)(common.y_shift__derailed)
