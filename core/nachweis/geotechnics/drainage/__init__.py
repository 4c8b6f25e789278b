"""The topic `drainage`: each layer's strength in the long term, and before fine soil has drained."""

from collections.abc import Iterable

from nachweis.engine.description import Axis, Description
from nachweis.geotechnics.ground.model import Layer
from nachweis.language.functions import given, where
from nachweis.language.kinds import Angle, Choice, Flag, Stress
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import method

rule = RuleSet("drainage", __file__)
rule.declare("quantities.toml")

DRAINAGE = method("Drained or undrained strength", "Dränierte oder undränierte Scherfestigkeit")


def describe_drainage(layers: Iterable[Layer]) -> Description:
    """The axis `drainage`. It has an undrained state if one of these layers has a c_u."""
    is_fine = any(each.c_u is not None and each.soil != "granular" for each in layers)
    states = ("drained", "undrained")[: 1 + is_fine]
    return Description(
        ("drainage",), (Axis("drainage", states, envelope=True),), {"drainage": states}
    )


@rule(DRAINAGE)
def is_undrained(drainage: Choice, soil: Choice, c_u: Stress) -> Flag:
    return drainage.is_in("undrained") & ~soil.is_in("granular") & given(c_u)


@rule(DRAINAGE)
def phi_k(is_undrained: Flag, phi: Angle) -> Angle:
    return where(is_undrained, 0, phi)


@rule(DRAINAGE)
def c_k(is_undrained: Flag, c_u: Stress, c: Stress) -> Stress:
    return where(is_undrained, c_u, c)
