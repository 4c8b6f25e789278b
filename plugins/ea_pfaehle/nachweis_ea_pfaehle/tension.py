"""Tension piles: the soil that hangs on them, and when the tables hold for them."""

from nachweis.plugin import GEOMETRY, Array, RuleSet, Text, method, when
from nachweis.plugin.functions import (
    atan,
    constant,
    cos,
    given,
    largest,
    maximum,
    minimum,
    sqrt,
    tan,
    total,
    verify,
    where,
)
from nachweis.plugin.ground import EFFECTIVE_STRESS, weight_between
from nachweis.plugin.kinds import Angle, Area, Check, Flag, Force, Length, Ratio, Stress, UnitWeight
from nachweis_ea_pfaehle.documents import DIN_1054, EA_PFAEHLE, EXTRACT, experience, grouted

rule = RuleSet("piles", __file__)
rule.declare("tension.toml")

BLOCK, TABLES = (
    EA_PFAEHLE.clause("8.1.2", number_seen=True),
    EA_PFAEHLE.clause("5.4", number_seen=True),
)
LAYERED = method(
    "Cone through the layers above the toe", "Kegel durch die Schichten über dem Pfahlfuß"
)
alone = when(element="pile")


@rule(DIN_1054.clause("7.6.3.1 A (4b)", seen_in=EXTRACT, number_seen=True))
def eta_z() -> float:
    return 0.8


@rule(LAYERED)
def cone_slope(phi: Angle, z_1: Length, z_3: Length, z_toe: Length) -> Ratio:
    """Higher up, a layer without phi does not widen the cone."""
    is_lowest = z_3 >= z_toe
    return where((z_3 > z_1) & (given(phi) | is_lowest), tan(phi), 0)


@rule.procedure(
    LAYERED,
    Text("Sum over the layers below", "Summe über die Schichten darunter"),
    couples=("layer",),
)
def r_cone(cone_slope: Array, z_1: Array, z_3: Array) -> Array:
    widening = cone_slope * (z_3 - z_1)
    radius: Array = widening[:, ::-1].cumsum(axis=1)[:, ::-1] - widening
    return radius


@rule(LAYERED)
def phi_z(cone_slope: Ratio, z_1: Length, z_3: Length) -> Angle:
    length = total(z_3 - z_1, "layer", only=z_3 > z_1)
    return atan(total(cone_slope * (z_3 - z_1), "layer") / length)


@rule(BLOCK)
def l_cone(z_toe: Length, z_head: Length, phi_z: Angle) -> Length:
    """The formula's block is heaviest at this spacing; a neighbour farther off takes nothing."""
    return sqrt(2) * (z_toe - maximum(z_head, 0)) * tan(phi_z)


@rule(BLOCK, when=alone)
def l_z_a__alone(l_cone: Length) -> Length:
    return l_cone


@rule(BLOCK, when=alone)
def l_z_b__alone(l_cone: Length) -> Length:
    return l_cone


@rule(BLOCK, when=~alone)
def l_z_a(l_a: Length, l_cone: Length) -> Length:
    return minimum(l_a, l_cone)


@rule(BLOCK, when=~alone)
def l_z_b(l_b: Length, l_cone: Length) -> Length:
    return minimum(l_b, l_cone)


@rule(LAYERED)
def r_corner(l_z_a: Length, l_z_b: Length) -> Length:
    return sqrt(l_z_a**2 + l_z_b**2) / 2


@rule(LAYERED)
def h_cone(r_corner: Length, r_cone: Length, cone_slope: Ratio, z_1: Length, z_3: Length) -> Length:
    return where(r_cone < r_corner, minimum(z_3 - z_1, (r_corner - r_cone) / cone_slope), 0)


@rule(LAYERED)
def r_upper(r_cone: Length, cone_slope: Ratio, h_cone: Length) -> Length:
    return r_cone + cone_slope * h_cone


@rule(LAYERED)
def h_missing(h_cone: Length, r_cone: Length, r_upper: Length, r_corner: Length) -> Length:
    return h_cone * (1 - (r_cone**2 + r_cone * r_upper + r_upper**2) / (3 * r_corner**2))


@rule(BLOCK)
def z_block(z_toe: Length, h_cone: Length, h_missing: Length) -> Length:
    """In one soil the cone takes two thirds of its height, which is the usual formula."""
    return z_toe - total(h_missing, "layer", only=h_cone > 0)


@rule(GEOMETRY)
def z_hanging(z_block: Length, z_1: Length, z_bottom: Length) -> Length:
    return maximum(minimum(z_block, z_bottom), z_1)


@rule(EFFECTIVE_STRESS)
def g_hanging(
    z_1: Length, z_hanging: Length, z_w: Length, gamma: UnitWeight, gamma_buoyant: UnitWeight
) -> Stress:
    return where(z_hanging > z_1, weight_between(z_1, z_hanging, z_w, gamma, gamma_buoyant), 0)


@rule(BLOCK)
def G_E_k(eta_z: Ratio, l_z_a: Length, l_z_b: Length, g_hanging: Stress) -> Force:
    return eta_z * l_z_a * l_z_b * total(g_hanging, "layer")


@rule(TABLES)
def pulled_by_table(shaft_by_table: Flag, in_tension: Flag) -> Flag:
    return shaft_by_table & largest(in_tension, "situation")


@rule(TABLES)
def is_tension_pile(in_tension: Flag) -> Flag:
    return largest(in_tension, "situation")


@rule(TABLES)
def t_pulled(z_2: Length, z_3: Length, rake: Angle, q_s_k: Stress, A_s: Area) -> Length:
    return total(z_3 - z_2, "layer", only=(A_s > 0) & (q_s_k > 0)) / cos(rake)


@rule(TABLES)
def tension_embedment(t_pulled: Length) -> Check:
    return verify(constant("5 m"), t_pulled)


_EXCEPTIONAL = Text(
    "A tensile resistance from tables is meant for exceptional cases. A geotechnical expert must confirm it; load tests are the rule.",
    "Zugwiderstände aus Tabellen sind Ausnahmefällen vorbehalten. Ein Sachverständiger für Geotechnik muss sie bestätigen; die Regel sind Probebelastungen.",
)


@rule.warning(TABLES, _EXCEPTIONAL, by=("pile",), when=experience)
def tension_from_tables(pulled_by_table: Flag) -> Flag:
    return pulled_by_table


@rule.limit(
    EA_PFAEHLE.clause("5.4.10 (4)", seen_in=EXTRACT, number_seen=True),
    Text("Grouted length of a micropile in tension", "Verpresslänge eines Mikropfahls auf Zug"),
    Text(
        "At most 12 m of grouted length should count in tension, and the pile needs more. Take more or thicker piles, or give load tests.",
        "Auf Zug sollen höchstens 12 m Verpresslänge angesetzt werden; der Pfahl braucht mehr. Mehr oder dickere Pfähle wählen oder Probebelastungen angeben.",
    ),
    by=("pile",),
    when=experience & grouted,
)
def grouted_length(in_tension: Flag, tension: Check, t_pulled: Length) -> Flag:
    used = largest(where(in_tension, tension, 0), "situation")
    longest = constant("12 m")
    return largest(in_tension, "situation") & (t_pulled > longest) & (used * t_pulled > longest)
