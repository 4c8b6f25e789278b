"""A slope is an earthwork without a structure: here are its loads and its limits."""

from nachweis.plugin import GEOMETRY, Curve, RuleSet, Text, has
from nachweis.plugin.functions import given, total
from nachweis.plugin.kinds import Angle, Choice, Flag, Length, LineLoad, Stress
from nachweis.plugin.stability import BISHOP

rule = RuleSet("slope", __file__)
rule.declare("slope.toml")


@rule.procedure(GEOMETRY, Text("The terrain as given", "Gelände laut Eingabe"))
def section(terrain: Curve) -> Curve:
    return terrain


@rule(GEOMETRY, when=has("z_w_front"))
def z_w_low(z_w_front: Length) -> Length:
    return z_w_front


@rule(GEOMETRY, when=has("a_load"))
def x_near(a_load: Length) -> Length:
    return a_load


@rule(GEOMETRY, when=has("b_load"))
def x_far(a_load: Length, b_load: Length) -> Length:
    return a_load + b_load


@rule(GEOMETRY, when=has("V_line"))
def V_slip(V_line: LineLoad) -> LineLoad:
    return V_line


@rule(GEOMETRY)
def lacks_undrained(soil: Choice, c_u: Stress, phi: Angle, l_reach: Length) -> Flag:
    return (l_reach > 0) & soil.is_in("cohesive") & ~given(c_u) & (phi > 0)


@rule.limit(
    BISHOP,
    Text("Fill or loads on undrained soil", "Schüttung oder Lasten auf undräniertem Boden"),
    Text(
        "The cohesive layer '{layer}' is loaded, and may be weaker before it has drained. Give its c_u, or waive this check if it is loaded slowly.",
        "Die bindige Schicht '{layer}' wird belastet und kann im Anfangszustand weniger tragen. c_u angeben, oder bei langsamer Belastung auf den Nachweis verzichten.",
    ),
    by=("layer",),
)
def undrained_loading(lacks_undrained: Flag, z_crest: Length, p: Stress, V_line: LineLoad) -> Flag:
    return lacks_undrained & ((z_crest < 0) | (total(given(p) | given(V_line), "load") > 0))
