"""A slab: shear that may run askew to the bars, and the combination for the steel stress."""

from nachweis.plugin import RuleSet
from nachweis.plugin.functions import cos, minimum, sin
from nachweis.plugin.kinds import Angle, Ratio, Stress
from nachweis_sia262.documents import SIA_262
from nachweis_sia262.service import LEVELS

rule = RuleSet("two_way")


@rule(SIA_262.clause("4.3.3.2"))
def eps_v__slab(f_sd: Stress, E_bar: Stress, eta_bending: Ratio, skew: Angle) -> Ratio:
    """The bars count as strained as they are anywhere in the slab."""
    return f_sd / E_bar * minimum(eta_bending, 1) / (sin(skew) ** 4 + cos(skew) ** 4)


@rule(LEVELS)
def f_stress(f_freq: Ratio) -> Ratio:
    return f_freq
