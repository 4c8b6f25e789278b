"""When the tables may be used. A pile outside these conditions is open, never passed."""

from nachweis.plugin import RuleSet, Text, has, method, when
from nachweis.plugin.functions import (
    constant,
    cos,
    given,
    interpolate,
    largest,
    maximum,
    minimum,
    smallest,
    total,
    verify,
    where,
)
from nachweis.plugin.kinds import Angle, Check, Choice, Expr, Flag, Length, Stress
from nachweis_ea_pfaehle.documents import (
    EA_PFAEHLE,
    EXTRACT,
    bored,
    closed_tube,
    cohesive,
    concrete,
    double_section,
    driven,
    granular,
    micropile,
    open_tube,
    rock,
    steel_section,
)

rule = RuleSet("piles", __file__)
rule.declare("conditions.toml")

TABLES, BEARS = (
    EA_PFAEHLE.clause("5.4", number_seen=True),
    EA_PFAEHLE.clause("5.4.3", seen_in=EXTRACT, number_seen=True),
)
DRIVEN = EA_PFAEHLE.clause("5.4.4.2", seen_in=EXTRACT, number_seen=True)
BORED = EA_PFAEHLE.clause("5.4.6.2", seen_in=EXTRACT, number_seen=True)
BORED_SIZE = EA_PFAEHLE.clause("5.4.6", number_seen=True)
AS_BORED = method("Assumed: as for a bored pile", "Annahme: wie beim Bohrpfahl")
AS_TABLED = method(
    "The site report gives what a bored pile has in the weakest bearing soil",
    "Baugrundgutachten nennt die Werte eines Bohrpfahls im schwächsten tragfähigen Boden",
)
firm, tabled = when(settling=False), bored | driven


def _on_rock(soil: Expr, at_toe: Expr) -> Expr:
    return largest(soil.is_in("rock"), "layer", only=at_toe)


def _reported(q_b_site: Expr, q_b: str, q_s_site: Expr, q_s: str) -> Expr:
    by_shaft = given(q_s_site) & (q_s_site >= constant(q_s))
    return where(given(q_b_site) & (q_b_site > 0), q_b_site >= constant(q_b), by_shaft)


@rule(AS_TABLED, when=granular)
def bears_by_report__granular(q_b_site: Stress, q_s_site: Stress) -> Flag:
    return _reported(q_b_site, "1600 kPa", q_s_site, "55 kPa")


@rule(AS_TABLED, when=cohesive & when(base=True))
def bears_by_report__cohesive(q_b_site: Stress, q_s_site: Stress) -> Flag:
    return _reported(q_b_site, "800 kPa", q_s_site, "39 kPa")


@rule(AS_TABLED, when=cohesive & when(base=False))
def bears_by_report__on_shaft(q_b_site: Stress, q_s_site: Stress) -> Flag:
    return _reported(q_b_site, "480 kPa", q_s_site, "30 kPa")


@rule(AS_TABLED, when=rock)
def bears_by_report__rock(q_b_site: Stress, q_s_site: Stress) -> Flag:
    return _reported(q_b_site, "1500 kPa", q_s_site, "70 kPa")


def _strong(strength: Expr, limit: str, bears_by_report: Expr) -> Expr:
    return where(given(strength), strength >= constant(limit), bears_by_report)


@rule(BEARS, when=granular & firm)
def bears__granular(q_c: Stress, bears_by_report: Flag) -> Flag:
    return _strong(q_c, "7.5 MPa", bears_by_report)


@rule(BEARS, when=cohesive & firm & when(base=True))
def bears__cohesive(c_u: Stress, bears_by_report: Flag) -> Flag:
    return _strong(c_u, "100 kPa", bears_by_report)


@rule(BEARS, when=cohesive & firm & when(base=False))
def bears__on_shaft(c_u: Stress, bears_by_report: Flag) -> Flag:
    return _strong(c_u, "60 kPa", bears_by_report)


@rule(BEARS, when=rock & firm)
def bears__rock(q_u: Stress, bears_by_report: Flag) -> Flag:
    return _strong(q_u, "0.5 MPa", bears_by_report)


@rule(BEARS, when=~firm)
def bears__settling() -> float:
    return 0


@rule(TABLES)
def embeds(
    bears: Flag,
    like_toe_layer: Flag,
    shaft_by_table: Flag,
    soil: Choice,
    at_toe: Flag,
    base_by_table: Flag,
) -> Flag:
    """The table's base resistance of rock needs a socket: soil above it does not count."""
    on_rock = base_by_table & _on_rock(soil, at_toe)
    return where(like_toe_layer & ~shaft_by_table, 1, bears) & (soil.is_in("rock") | ~on_rock)


@rule(TABLES, when=tabled)
def needs_embedment(
    shaft_by_table: Flag,
    base_counts: Flag,
    base_by_table: Flag,
    system: Choice,
    soil: Choice,
    at_toe: Flag,
) -> Flag:
    """A pile that is driven onto rock cannot enter it."""
    is_refused = ~base_by_table & ~system.is_in("bored") & _on_rock(soil, at_toe)
    return shaft_by_table | (base_counts & ~is_refused)


@rule(TABLES, when=~tabled)
def needs_embedment__other_system(base_by_site: Flag, soil: Choice, at_toe: Flag) -> Flag:
    return base_by_site & ~_on_rock(soil, at_toe)


@rule(TABLES, when=tabled)
def needs_bearing_layer(base_counts: Flag) -> Flag:
    return base_counts


@rule(TABLES, when=~tabled)
def needs_bearing_layer__other_system(base_by_site: Flag) -> Flag:
    return base_by_site


@rule(TABLES, when=when(base=True))
def t_embedded(
    z_toe: Length, z_head: Length, z_1: Length, z_2: Length, z_3: Length, rake: Angle, embeds: Flag
) -> Length:
    """The base needs it in one piece, right above the toe."""
    broken = largest(where(embeds, z_2, z_3), "layer", only=(z_3 > z_1) & (~embeds | (z_2 > z_1)))
    return (z_toe - maximum(z_head, 0, broken)) / cos(rake)


@rule(TABLES, when=when(base=False))
def t_embedded__on_shaft(z_3: Length, z_2: Length, rake: Angle, bears: Flag) -> Length:
    return total(z_3 - z_2, "layer", only=(z_3 > z_2) & bears) / cos(rake)


@rule(AS_BORED, when=~tabled)
def t_embedded_min__other_system() -> Length:
    return constant("2.5 m")


@rule(DRIVEN, when=driven)
def t_embedded_min__driven() -> Length:
    return constant("2.5 m")


@rule(BORED, when=bored)
def t_embedded_min__bored(
    q_u: Stress,
    q_b_site: Stress,
    soil: Choice,
    at_toe: Flag,
    z_3: Length,
    z_2: Length,
    t_embedded: Length,
    rake: Angle,
) -> Length:
    """A socket in rock may be shorter, but only the length in that rock counts for it."""
    in_soil = constant("2.5 m")
    shortest = constant("0.5 m")
    socket = where(
        given(q_u),
        interpolate(q_u, (constant("0.5 MPa"), in_soil), (constant("5 MPa"), shortest)),
        interpolate(q_b_site, (constant("1500 kPa"), in_soil), (constant("5000 kPa"), shortest)),
    )
    in_toe_layer = (z_3 - z_2) / cos(rake)
    is_alone = t_embedded < in_toe_layer + constant("1 mm")
    is_socketed = soil.is_in("rock") & given(socket) & ((in_toe_layer >= socket) | is_alone)
    return total(where(is_socketed, socket, in_soil), "layer", only=at_toe)


@rule(TABLES)
def embedment(t_embedded_min: Length, t_embedded: Length) -> Check:
    return verify(t_embedded_min, t_embedded)


@rule(TABLES)
def t_below(
    z_top: Length, z_bottom: Length, z_toe: Length, bears: Flag, base_by_table: Flag
) -> Length:
    """Under a site report's q_b, `punching` judges a weaker layer; the ground must only be known."""
    ends = where(~(base_by_table & ~bears), largest(z_bottom, "layer"), maximum(z_top, z_toe))
    return (
        smallest(ends, "layer", only=(z_bottom > z_toe) | (z_bottom >= largest(z_bottom, "layer")))
        - z_toe
    )


@rule(DRIVEN, when=driven)
def t_below_min__driven(D_b: Length) -> Length:
    return maximum(5 * D_b, constant("1.5 m"))


@rule(BORED, when=bored)
def t_below_min__bored(D_b: Length) -> Length:
    return maximum(3 * D_b, constant("1.5 m"))


@rule(AS_BORED, when=~tabled)
def t_below_min__other_system(D_b: Length, b: Length) -> Length:
    return maximum(3 * where(given(D_b), D_b, b), constant("1.5 m"))


@rule(TABLES)
def bearing_layer(t_below_min: Length, t_below: Length) -> Check:
    return verify(t_below_min, t_below)


def _between(low: str, size: Expr, high: str) -> Expr:
    """Verified against the nearer limit."""
    least, most = constant(low), constant(high)
    return where(least / size > size / most, verify(least, size), verify(size, most))


@rule(DRIVEN, when=concrete)
def size_range__concrete(D_eq: Length) -> Check:
    return _between("0.25 m", D_eq, "0.5 m")


@rule(DRIVEN, when=closed_tube)
def size_range__closed_tube(D_b: Length) -> Check:
    return verify(D_b, constant("0.8 m"))


@rule(DRIVEN, when=open_tube)
def size_range__open_tube(D_b: Length) -> Check:
    return _between("0.3 m", D_b, "1.6 m")


def _section_range(h: Expr, b: Expr) -> Expr:
    narrowest, lowest = constant("0.3 m"), constant("0.29 m")
    within = where(h < lowest, verify(lowest, h), verify(h, minimum(constant("0.5 m"), 1.5 * b)))
    return where(b < narrowest, verify(narrowest, b), within)


@rule(DRIVEN, when=steel_section)
def size_range__section(h: Length, b: Length) -> Check:
    return where(b > constant("0.5 m"), verify(b, constant("0.5 m")), _section_range(h, b))


@rule(DRIVEN, when=double_section)
def size_range__double_section(h: Length, b: Length) -> Check:
    """Its width is that of two flanges."""
    return _section_range(h, b)


@rule(BORED_SIZE, when=bored)
def size_range__bored(D_eq: Length) -> Check:
    return _between("0.3 m", D_eq, "3 m")


@rule(TABLES, when=micropile)
def size_range__micropile(D_eq: Length) -> Check:
    return verify(D_eq, constant("0.3 m"))


_UPPER = Text(
    "The tables' upper values are used. A geotechnical expert must confirm them for this site.",
    "Es werden die oberen Tabellenwerte angesetzt. Ein Sachverständiger für Geotechnik muss sie für diesen Standort bestätigen.",
)


@rule.warning(EA_PFAEHLE.clause("5.4.3", number_seen=True), _UPPER, when=when(bound="upper"))
def upper_values(by_table: Flag) -> Flag:
    return largest(by_table, "pile")


_SHOE = Text(
    "The base is wider than the shaft. The tables for driven piles do not cover that: give the site report's q_s and q_b.",
    "Der Fuß ist breiter als der Schaft. Die Tabellen für Rammpfähle erfassen das nicht: q_s und q_b laut Baugrundgutachten angeben.",
)


@rule.limit(
    EA_PFAEHLE.clause("5.4.4", number_seen=True),
    Text("An enlarged shoe", "Verbreiterter Pfahlschuh"),
    _SHOE,
    by=("pile",),
    when=driven & has("D_b"),
)
def enlarged_shoe(by_table: Flag, D_b: Length, D_eq: Length) -> Flag:
    return by_table & (D_b > D_eq)
