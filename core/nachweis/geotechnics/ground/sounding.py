"""A layer's cone resistance from the ground's sounding."""

from nachweis.language.condition import has, when
from nachweis.language.expression import Expr
from nachweis.language.functions import constant, given, unknown, where
from nachweis.language.kinds import Flag, Length, LineLoad, Stress
from nachweis.language.quantity import Curve
from nachweis.language.ruleset import RuleSet
from nachweis.language.source import method
from nachweis.language.text import Text
from nachweis.numerics import Array
from nachweis.numerics.readings import Covered, between

rule = RuleSet("ground", __file__)
rule.declare("sounding.toml")

MEAN = method("Mean of the sounding", "Mittelwert der Drucksondierung")
TRAPEZOIDS = Text(
    "Trapezoidal rule over the readings; gaps are left out",
    "Trapezregel über die Messwerte; Lücken bleiben ausgespart",
)

from_sounding = has("sounding") & ~has("q_c")


def mean_of_readings(
    mean: Expr, h_read: Expr, h_gap: Expr, gap: tuple[Expr, Expr], max_gap: Expr, otherwise: Expr
) -> Expr:
    """The gap's top and bottom enter the trace only if there is one."""
    top, bottom = gap
    is_accepted = (h_gap <= max_gap) & (h_read > 0) & (top < bottom)
    return where(h_gap > 0, where(is_accepted, mean, otherwise), mean)


def is_worth_a_warning(gap: Expr) -> Expr:
    """No sounding has a reading at the very surface."""
    return gap > constant("0.051 m")


@rule.procedure(
    MEAN,
    TRAPEZOIDS,
    gives=("q_c_area", "h_read", "h_gap", "z_gap_top", "z_gap_bottom"),
    when=has("sounding"),
)
def readings_in_layer(sounding: Curve, z_top: Array, z_bottom: Array) -> Covered:
    return between(sounding.x, sounding.y, z_top, z_bottom)


@rule(MEAN, when=has("sounding"))
def q_c(
    q_c_area: LineLoad,
    h_read: Length,
    h_gap: Length,
    z_gap_top: Length,
    z_gap_bottom: Length,
    max_gap: Length,
) -> Stress:
    too_long = unknown(
        "The sounding has no readings from {z_gap_top} to {z_gap_bottom}, in the layer '{layer}'. Split the layer there, or accept the gap with the sounding's max_gap.",
        "Die Drucksondierung hat von {z_gap_top} bis {z_gap_bottom} in der Schicht '{layer}' keine Messwerte. Schicht dort teilen oder die Lücke mit max_gap zulassen.",
    )
    return mean_of_readings(
        q_c_area / h_read, h_read, h_gap, (z_gap_top, z_gap_bottom), max_gap, too_long
    )


_LEFT_OUT = Text(
    "The mean q_c of the layer '{layer}' rests on {h_read} of readings. The longest gap, which it leaves out, is from {z_gap_top} to {z_gap_bottom}.",
    "Der Mittelwert q_c der Schicht '{layer}' beruht auf {h_read} Messstrecke. Die längste ausgesparte Lücke reicht von {z_gap_top} bis {z_gap_bottom}.",
)


@rule.warning(MEAN, _LEFT_OUT, by=("layer",), when=from_sounding & when(soil="granular"))
def gap_in_layer(q_c: Stress, h_read: Length, z_gap_top: Length, z_gap_bottom: Length) -> Flag:
    return given(q_c) & (h_read > 0) & is_worth_a_warning(z_gap_bottom - z_gap_top)
