"""Where the methods for walls end, and which limit states a project raises."""

from nachweis.elements.walls.sources import HYDROSTATICS
from nachweis.plugin import GEOMETRY, STATICS, RuleSet, Text, has, method, when
from nachweis.plugin.earth_pressure import EARTH_PRESSURE
from nachweis.plugin.functions import (
    given,
    largest,
    maximum,
    minimum,
    sin,
    smallest,
    tan,
    total,
    where,
)
from nachweis.plugin.kinds import (
    Angle,
    Check,
    Choice,
    Flag,
    Length,
    LineLoad,
    LineMoment,
    Stress,
    UnitWeight,
)
from nachweis.plugin.stability import BISHOP

rule = RuleSet("wall", __file__)
rule.declare("limit_states.toml")
water, supports, parts = RuleSet("water"), RuleSet("supports"), RuleSet("wall_parts")
RULE_SETS = (rule, water, supports, parts)

UNDRAINED = method("Undrained strength", "Undränierte Scherfestigkeit")
with_section = when(element=("steel_wall", "concrete_wall"))


@rule(UNDRAINED, when=has("c_u"))
def c_undrained(c_u: Stress, phi: Angle, c: Stress) -> Stress:
    return where(given(phi) & (phi <= 0), minimum(c, c_u), c_u)


@rule(UNDRAINED, when=~has("c_u"))
def c_undrained__as_c(phi: Angle, c: Stress, c_u: Stress) -> Stress:
    return where(phi <= 0, c, c_u)


@rule(GEOMETRY)
def reaches_cohesive(soil: Choice, l_reach: Length) -> Flag:
    return total(soil.is_in("cohesive"), "layer", only=l_reach > 0) > 0


@rule(GEOMETRY)
def cohesive_below(
    soil: Choice, l_reach: Length, z_bottom: Length, H: Length, c_undrained: Stress
) -> Flag:
    """One whose strength is known is settled by `base_heave`."""
    is_below = (l_reach > 0) & (z_bottom > smallest(H, "stage"))
    return total(soil.is_in("cohesive") & ~given(c_undrained), "layer", only=is_below) > 0


@rule(GEOMETRY)
def has_slope(beta: Angle) -> Flag:
    return beta > 0


@water(HYDROSTATICS)
def holds_water(h_w: Length) -> Flag:
    return largest(h_w, "stage") > 0


@supports(STATICS)
def lacks_stages(H: Length, acts: Flag, z_A: Length) -> Flag:
    return largest((z_A > 0) & (largest(where(acts, 0, H), "stage") < z_A), "support")


@rule(STATICS, when=with_section)
def lacks_section() -> float:
    return 0


@rule(STATICS, when=~with_section)
def lacks_section__none() -> float:
    return 1


@parts(STATICS, when=has("serves"))
def lacks_members(serves: Flag, support_kind: Choice) -> Flag:
    return total(serves, "part") < where(support_kind.is_in("strut"), 2, 1)


@supports(STATICS, when=~has("serves"))
def lacks_members__none() -> float:
    return 1


@rule.limit(
    EARTH_PRESSURE,
    Text("A leaning wall or a sloping pit base", "Geneigte Wand oder Baugrubensohle"),
    Text(
        "`alpha` and `beta_p` change only the coefficients: lengths, weights and slip circles remain those of an upright wall and a level base.",
        "`alpha` und `beta_p` ändern nur die Beiwerte: Längen, Gewichte und Gleitkreise bleiben die einer lotrechten Wand mit ebener Sohle.",
    ),
)
def inclined_faces(alpha: Angle, beta_p: Angle) -> Flag:
    return abs(alpha) + abs(beta_p) > 0


@rule.limit(
    UNDRAINED,
    Text("Undrained state", "Anfangszustand"),
    Text(
        "The layer's c_u is below the drained strength that the wall is computed with. Check the wall again with phi = 0 and c = c_u.",
        "c_u der Schicht liegt unter der dränierten Festigkeit, mit der die Wand berechnet ist. Die Wand zusätzlich mit phi = 0 und c = c_u nachweisen.",
    ),
    by=("layer",),
    when=has("c_u"),
)
def undrained_state(l_wall: Length, phi: Angle, c: Stress, c_u: Stress, sigma_v: Stress) -> Flag:
    """The drained strength is that on the slip plane of the active state."""
    sigma = largest(sigma_v, "point") * (1 - sin(phi))
    return (l_wall > 0) & (c_u < c + sigma * tan(phi))


@rule.limit(
    UNDRAINED,
    Text("Heave of the pit base", "Aufbruch der Baugrubensohle"),
    Text(
        "The ground beside the pit weighs more than three times the undrained strength of a layer below the base. That may flow into the pit, between soldier piles too. Check that apart.",
        "Der Boden neben der Baugrube wiegt mehr als das Dreifache der undränierten Scherfestigkeit einer Schicht unter der Sohle. Sie kann in die Baugrube ausweichen, auch zwischen Bohlträgern. Gesondert nachweisen.",
    ),
    by=("stage",),
)
def base_heave(
    l_reach: Length, z_bottom: Length, H: Length, c_undrained: Stress, sigma_v_H: Stress,
    gamma_w: UnitWeight, z_w: Length, z_wp: Length, p: Stress,
) -> Flag:  # fmt: skip
    """Of the bearing capacity of 5.14 c_u, a safety of 1.7 leaves 3."""
    water = gamma_w * (maximum(H - z_w, 0) - maximum(H - z_wp, 0))
    weight = sigma_v_H + water + total(p, "load", only=given(p))
    is_below = (l_reach > 0) & (z_bottom > H) & given(c_undrained)
    return largest(is_below & (weight > 3 * c_undrained), "layer")


@rule.limit(
    BISHOP,
    Text("Stability of the slope above the wall", "Standsicherheit der Böschung über der Wand"),
    Text(
        "The slope is steeper than the design friction angle at the surface, and only circles below the wall are tried. Check the slope itself apart.",
        "Die Böschung ist steiler als der Bemessungsreibungswinkel an der Oberfläche, und untersucht sind nur Kreise unter der Wand. Die Böschung selbst gesondert nachweisen.",
    ),
)
def slope_above(beta: Angle, phi_d: Angle, z_top: Length) -> Flag:
    return (beta > 0) & (beta > smallest(smallest(phi_d, "layer", only=z_top <= 0), "situation"))


@rule.limit(
    STATICS,
    Text("Drag on the wall", "Negative Mantelreibung an der Wand"),
    Text(
        "The layer settles. It gives no shaft resistance, but its drag is not added: give it as a vertical load at the head, and waive this.",
        "Die Schicht setzt sich. Sie trägt nicht, ihre negative Mantelreibung wird aber nicht angesetzt: als Vertikallast am Wandkopf angeben und hierauf verzichten.",
    ),
    by=("layer",),
    when=when(settling=True),
)
def drag(l_wall: Length) -> Flag:
    return l_wall > 0


@water.limit(
    HYDROSTATICS,
    Text("Water pressure under a sealing layer", "Wasserdruck unter einer dichten Schicht"),
    Text(
        "The outer water presses under this layer, which takes weight off the ground that holds the toe. The earth resistance does not count that. Check the earth support apart.",
        "Das Außenwasser drückt unter diese Schicht und entlastet den Boden, der den Wandfuß hält. Der Erdwiderstand erfasst das nicht. Das Erdauflager gesondert nachweisen.",
    ),
    by=("layer", "stage"),
)
def confined_water(
    seals: Flag, z_top: Length, z_bottom: Length, z_0: Length, H: Length, h_w: Length,
    gamma_w: UnitWeight, sigma_p: Stress, l_front: Length, earth_support: Check,
) -> Flag:  # fmt: skip
    """The excess builds up through the layer. It does no harm within the earth support's reserve."""
    top = maximum(z_top, H)
    excess = gamma_w * h_w * minimum((z_0 - top) / (z_bottom - top), 1)
    at_toe = largest(largest(sigma_p, "point"), "layer", only=l_front > 0)
    reserve = 1 - largest(earth_support, "situation")
    return seals & (z_top < z_0) & given(reserve) & (excess > maximum(reserve, 0) * at_toe / 2)


@water.limit(
    HYDROSTATICS,
    Text("Free water in an earthquake", "Freies Wasser bei Erdbeben"),
    Text(
        "Water stands above the pit base, and its hydrodynamic pressure is not computed. Give it as a seismic load at the head, and waive this.",
        "Über der Baugrubensohle steht Wasser, dessen hydrodynamischer Druck nicht berechnet wird. Als Erdbebenlast am Wandkopf angeben und hierauf verzichten.",
    ),
    by=("stage",),
    when=when(element="earthquake"),
)
def water_in_earthquake(z_wp: Length, H: Length) -> Flag:
    return z_wp < H


_OPPOSED = Text(
    "H and M of '{load}' turn against each other: both are positive towards the pit. If the moment comes from that force, change its sign.",
    "H und M aus '{load}' drehen gegeneinander: Beide sind zur Baugrube hin positiv. Stammt das Moment aus dieser Kraft, sein Vorzeichen ändern.",
)
_ROUGHER_THAN_SOIL = Text(
    "The wall friction that is given is above phi of '{layer}'. There it is cut off at phi.",
    "Die angegebene Wandreibung liegt über phi von '{layer}'. Dort wird sie auf phi begrenzt.",
)


@rule.warning(STATICS, _OPPOSED, by=("load",), when=has("H_head") & has("M_head"))
def opposed_at_head(H_head: LineLoad, M_head: LineMoment) -> Flag:
    return H_head * M_head < 0


@rule.warning(
    EARTH_PRESSURE,
    _ROUGHER_THAN_SOIL,
    by=("layer",),
    when=has("delta_a_given") | has("delta_p_given"),
)
def delta_above_phi(
    l_wall: Length, l_front: Length, delta_a_given: Angle, delta_p_given: Angle, phi: Angle
) -> Flag:
    behind = (l_wall > 0) & (abs(delta_a_given) > phi)
    return behind | (largest(l_front > 0, "stage") & (abs(delta_p_given) > phi))
