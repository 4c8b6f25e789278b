"""Where the methods for piles end, and which limit states a project raises."""

from nachweis.elements.piles.geometry import profiled
from nachweis.elements.piles.material import USUAL
from nachweis.elements.piles.resistance import SITE_REPORT, experience, with_base
from nachweis.elements.piles.systems import is_known
from nachweis.plugin import STATICS, RuleSet, Text, has, method, when
from nachweis.plugin.functions import constant, given, largest, maximum, minimum, sin, where
from nachweis.plugin.kinds import (
    Angle,
    Area,
    Choice,
    Expr,
    Flag,
    Force,
    Length,
    LineLoad,
    LineMoment,
    Moment,
    Stress,
)

rule = RuleSet("piles", __file__)
rule.declare("limit_states.toml")
lateral = RuleSet("lateral")
in_plan, per_metre = RuleSet("point_loads"), RuleSet("strip")
RULE_SETS = (rule, lateral, in_plan, per_metre)

FIRST_ORDER = method("First-order analysis", "Theorie I. Ordnung")
without_section = ~when(element=("concrete_pile", "steel_pile", "composite_pile"))


@rule(STATICS)
def is_pulled(in_tension: Flag) -> Flag:
    return largest(largest(in_tension, "situation"), "pile")


@in_plan(STATICS)
def is_pushed_sideways(H_x: Force, H_y: Force, M_x_0: Moment, M_y_0: Moment) -> Flag:
    return largest((abs(H_x) + abs(H_y) > 0) | (abs(M_x_0) + abs(M_y_0) > 0), "load")


@per_metre(STATICS)
def is_pushed_sideways__strip(H_y: LineLoad, M_x_0: LineMoment) -> Flag:
    return largest((abs(H_y) > 0) | (abs(M_x_0) > 0), "load")


@rule(STATICS)
def in_cohesive_soil(soil: Choice, z_1: Length, z_3: Length) -> Flag:
    return largest(largest((z_3 > z_1) & soil.is_in("cohesive"), "layer"), "pile")


@rule(STATICS)
def sigma_shaft_d(F_c_d: Force, F_t_d: Force, in_tension: Flag, A: Area, A_outline: Area) -> Stress:
    """Without its area, the section is at most its outline."""
    force = where(in_tension, maximum(F_c_d, F_t_d), F_c_d)
    return largest(force, "situation") / where(given(A), A, A_outline)


@rule(USUAL, default=True)
def sigma_usual(system: Choice, is_steel: Flag, f_ck_pile: Stress) -> Stress:
    """Concrete of a known class, with the usual bars, carries about 0.7 f_ck."""
    solid = where(system.is_in("bored", "driven_concrete"), constant("25 MPa"), constant("60 MPa"))
    return where(is_steel, constant("355 MPa"), where(given(f_ck_pile), 0.7 * f_ck_pile, solid))


@rule(USUAL, when=is_known | has("grouted"))
def may_be_grouted__known() -> float:
    return 0


@rule(USUAL, when=~is_known & ~has("grouted"))
def may_be_grouted(shaft_by_table: Flag) -> Flag:
    """A plugin that has tables for the system knows it."""
    return ~shaft_by_table


@rule.limit(
    USUAL,
    Text("A slender pile of an unknown system", "Schlanker Pfahl eines unbekannten Systems"),
    Text(
        "The pile system is not known, and at this width it may be a micropile, which has no base resistance and needs more tests. Name a known system, or set pile.grouted to true or false.",
        "Das Pfahlsystem ist unbekannt. Bei dieser Breite kann es ein Mikropfahl sein, der keinen Spitzendruck hat und mehr Versuche braucht. Ein bekanntes System nennen oder pile.grouted auf true oder false setzen.",
    ),
    by=("pile",),
    when=~is_known & ~has("grouted") & when(base=True),
)
def slender_system(
    may_be_grouted: Flag, b: Length, is_pressed_down: Flag, base_by_site: Flag, method: Choice
) -> Flag:
    is_decided = is_pressed_down & (base_by_site | ~method.is_in("experience"))
    return may_be_grouted & (b <= constant("0.3 m")) & is_decided


@rule.limit(
    USUAL,
    Text("Strength of the pile's section", "Innere Tragfähigkeit des Pfahls"),
    Text(
        "The stress in the pile is more than a usual one carries: 25 MPa or 0.7 f_ck in concrete, 355 MPa in steel, otherwise 60 MPa. Add `reinforcement`, `steel` or `bar`.",
        "Die Spannung im Pfahl übersteigt das Übliche: 25 MPa oder 0,7 f_ck in Beton, 355 MPa in Stahl, sonst 60 MPa. `reinforcement`, `steel` oder `bar` ergänzen.",
    ),
    by=("pile",),
    when=without_section,
)
def section(sigma_shaft_d: Stress, sigma_usual: Stress) -> Flag:
    return given(sigma_shaft_d) & (sigma_shaft_d > sigma_usual)


@rule(USUAL)
def t_punching(system: Choice, D_b: Length, b: Length) -> Length:
    """As deep as the tables ask for bearing soil. Any pile but a bored one may displace the soil."""
    widths = where(system.is_in("bored"), 3, 5)
    return maximum(widths * where(given(D_b), D_b, b), constant("1.5 m"))


@rule.limit(
    SITE_REPORT,
    Text("Punching into a weaker layer", "Durchstanzen in eine schwächere Schicht"),
    Text(
        "The layer begins close below the toe and may be weaker, which the site report's q_b does not see. Give this layer's q_b, raise the toe, or check punching apart.",
        "Die Schicht beginnt dicht unter dem Fuß und ist möglicherweise schwächer; q_b laut Baugrundgutachten erfasst das nicht. q_b dieser Schicht angeben, den Fuß höher legen oder Durchstanzen gesondert nachweisen.",
    ),
    by=("pile", "layer"),
    when=experience & with_base,
)
def punching(
    base_by_site: Flag, q_b_site: Stress, q_b_k: Stress, soil: Choice, z_top: Length,
    z_toe: Length, D_b: Length, b: Length, compression: Expr, t_punching: Length, q_c: Stress,
) -> Flag:  # fmt: skip
    """It does no harm if the pile would pass on the weaker layer's q_b."""
    is_dense = soil.is_in("granular") & given(q_c) & (q_c >= constant("7.5 MPa"))
    reach = where(is_dense, 3 * where(given(D_b), D_b, b), t_punching)
    is_near = (z_top > z_toe) & (z_top < z_toe + reach)
    is_too_weak = q_b_site < q_b_k * minimum(largest(compression, "situation"), 1)
    return base_by_site & is_near & where(given(q_b_site), is_too_weak, ~soil.is_in("rock"))


@rule.limit(
    STATICS,
    Text("Settling soil below the toe", "Sich setzender Boden unter dem Pfahlfuß"),
    Text(
        "A settling layer reaches below the toe, and the pile sinks with it. Lengthen the pile, or find that settlement apart.",
        "Eine sich setzende Schicht reicht unter den Pfahlfuß, und der Pfahl setzt sich mit. Pfahl verlängern oder diese Setzung gesondert ermitteln.",
    ),
    by=("pile", "layer"),
    when=when(settling=True),
)
def sinking_ground(z_bottom: Length, z_toe: Length) -> Flag:
    return z_bottom > z_toe


@rule.limit(
    method("Lateral squeeze of soft soil", "Seitendruck weicher Böden"),
    Text("Lateral pressure from a one-sided fill", "Seitendruck aus einseitiger Aufschüttung"),
    Text(
        "The layer may flow against the piles: its c_u is not given, below 25 kPa, or less than a third of the fill's weight. That pressure is not computed; find it apart.",
        "Die Schicht kann gegen die Pfähle fließen: c_u fehlt, liegt unter 25 kPa oder unter einem Drittel der Auflast. Der Seitendruck wird nicht berechnet; gesondert ermitteln.",
    ),
    by=("layer",),
    when=has("p_fill") & when(soil="cohesive"),
)
def lateral_pressure(p_fill: Stress, c_u: Stress, z_1: Length, z_3: Length) -> Flag:
    is_soft = ~given(c_u) | (c_u < constant("25 kPa")) | (3 * c_u < p_fill)
    return (p_fill > 0) & largest(z_3 > z_1, "pile") & is_soft


@lateral(STATICS)
def undrained_unknown(soil: Choice, c_u: Stress, in_layer: Flag, is_pushed_sideways: Flag) -> Flag:
    is_unknown = largest(in_layer, "pile") & soil.is_in("cohesive") & ~given(c_u)
    return is_pushed_sideways & largest(is_unknown, "layer")


@lateral.limit(
    FIRST_ORDER,
    Text("Second-order moments", "Momente nach Theorie II. Ordnung"),
    Text(
        "The axial force adds more than a tenth to the moment of the deflected pile, and the beam is of first order. Set lateral.second_order = true, or stiffen the pile.",
        "Die Normalkraft erhöht das Moment des verformten Pfahls um mehr als ein Zehntel; gerechnet wird nach Theorie I. Ordnung. lateral.second_order = true setzen oder den Pfahl steifer wählen.",
    ),
    by=("pile",),
    when=when(is_second_order=False),
)
def second_order(
    F_c_d: Force, w_head: Length, w_soil: Length, M_max_k: Moment, M_tipping: Moment,
    rotation_head: Angle,
) -> Flag:  # fmt: skip
    """In the ground, the bedding takes two thirds of what the deflection would add."""
    added = largest(F_c_d, "situation") * (maximum(w_head, w_soil) - 2 * w_soil / 3)
    added = added + M_tipping * sin(rotation_head)
    return given(M_max_k) & (M_max_k > constant("0.001 kNm")) & (added > 0.1 * M_max_k)


@in_plan.limit(
    STATICS,
    Text("Bending about both axes", "Biegung um beide Achsen"),
    Text(
        "The section has one bending stiffness for all directions, but the loads act both in x and in y. Give the weak axis, or check the two directions apart.",
        "Der Querschnitt hat eine Biegesteifigkeit für alle Richtungen, die Lasten wirken aber in x und in y. Die schwache Achse angeben oder beide Richtungen getrennt nachweisen.",
    ),
    by=("pile",),
    when=when(element="lateral") & profiled & ~when(biaxial=True),
)
def two_axes(H_x: Force, H_y: Force, M_x_0: Moment, M_y_0: Moment) -> Flag:
    in_x, in_y = ((abs(H) > 0) | (abs(M) > 0) for H, M in ((H_x, M_y_0), (H_y, M_x_0)))
    return largest(in_x, "load") & largest(in_y, "load")


_OPPOSED_IN_X = Text(
    "H_x and M_y of '{load}' turn against each other: a positive M_y presses down the -x side. If the moment comes from that force, change its sign or give `height` in its place.",
    "H_x und M_y aus '{load}' drehen gegeneinander: Ein positives M_y drückt die Seite -x nieder. Stammt das Moment aus dieser Kraft, sein Vorzeichen ändern oder stattdessen `height` angeben.",
)
_OPPOSED_IN_Y = Text(
    "H_y and M_x of '{load}' turn against each other: a positive M_x presses down the +y side. If the moment comes from that force, change its sign or give `height` in its place.",
    "H_y und M_x aus '{load}' drehen gegeneinander: Ein positives M_x drückt die Seite +y nieder. Stammt das Moment aus dieser Kraft, sein Vorzeichen ändern oder stattdessen `height` angeben.",
)


@in_plan.warning(STATICS, _OPPOSED_IN_X, by=("load",), when=has("H_x") & has("M_y"))
def opposed_in_x(H_x: Force, M_y: Moment) -> Flag:
    return H_x * M_y > 0


@in_plan.warning(STATICS, _OPPOSED_IN_Y, by=("load",), when=has("H_y") & has("M_x"))
@per_metre.warning(STATICS, _OPPOSED_IN_Y, by=("load",), when=has("H_y") & has("M_x"))
def opposed_in_y(H_y: Expr, M_x: Expr) -> Flag:
    return H_y * M_x < 0
