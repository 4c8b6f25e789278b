"""The topic `slip_circles`: the soil's design strength and the loads' factors for overall stability."""

from nachweis.geotechnics.actions.rules import COMBINATION
from nachweis.language.functions import atan, tan, where
from nachweis.language.kinds import Angle, Choice, Ratio, Stress
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import Document

rule = RuleSet("slip_circles", __file__)
rule.declare("quantities.toml")

BISHOP = Document("Bishop", "", "textbook").clause()


@rule(BISHOP)
def phi_d(phi: Angle, gamma_phi: Ratio) -> Angle:
    return atan(tan(phi) / gamma_phi)


@rule(BISHOP)
def c_d(c: Stress, gamma_cohesion: Ratio) -> Stress:
    return c / gamma_cohesion


@rule(COMBINATION)
def f_slip(load_kind: Choice, situation: Choice, gamma_Q_slip: Ratio, f_lead: Ratio) -> Ratio:
    """Every variable load is taken as if it led."""
    is_ordinary = load_kind.is_in("variable") & situation.is_in("persistent", "transient")
    return where(load_kind.is_in("permanent"), 1, where(is_ordinary, gamma_Q_slip, f_lead))
