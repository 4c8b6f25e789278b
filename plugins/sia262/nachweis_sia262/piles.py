"""The modulus of a pile that names its concrete's class."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.kinds import Stress
from nachweis_sia262.strength import MODULUS, modulus

rule = RuleSet("piles")


@rule(MODULUS, when=has("f_ck_pile") & ~when(element=("concrete_pile", "composite_pile")))
def E(f_ck_pile: Stress) -> Stress:
    return modulus(f_ck_pile)
