"""Where a slab's supports and loads lie, and how much each load weighs."""

from nachweis.plugin import GEOMETRY, STATICS, RuleSet, Text, has, method, when
from nachweis.plugin.functions import PI, largest, maximum, minimum, smallest, where
from nachweis.plugin.kinds import (
    Choice,
    Expr,
    Flag,
    Force,
    Length,
    LineLoad,
    Moment,
    Ratio,
    Stress,
    UnitWeight,
)

rule = RuleSet("slab", __file__)
rule.declare("geometry.toml")
rule.words("words.toml")
rule.outline("chapter.toml")

SPANS = method(
    "Without a range, a load spans the slab", "Ohne Bereich wirkt die Last auf ganzer Platte"
)
ROUND = method("Square with the circle's perimeter", "Quadrat mit dem Umfang des Kreises")
SPREAD = method("Spread at 45° to the middle plane", "Ausbreitung unter 45° bis zur Mittelfläche")
AVERAGING = method("Averaging of peaks", "Mittelung von Spitzen")

point = when(part_form="point")


@rule(AVERAGING, default=True)
def b_mean(t_slab: Length) -> Length:
    return t_slab


@rule(GEOMETRY)
def x_2_support(x_1_support: Length) -> Length:
    return x_1_support


@rule(GEOMETRY)
def y_2_support(y_1_support: Length) -> Length:
    return y_1_support


@rule(ROUND, when=has("D_support"))
def a_support__round(D_support: Length) -> Length:
    return PI * D_support / 4


@rule(ROUND, when=has("D_support"))
def b_support__round(a_support: Length) -> Length:
    return a_support


@rule(GEOMETRY, when=~has("D_support"))
def a_support(x_1_support: Length, x_2_support: Length) -> Length:
    return x_2_support - x_1_support


@rule(GEOMETRY, when=~has("D_support"))
def b_support(y_1_support: Length, y_2_support: Length) -> Length:
    return y_2_support - y_1_support


@rule(GEOMETRY, when=has("k_line"))
def k_whole__line(k_line: Stress, a_support: Length, b_support: Length) -> LineLoad:
    return k_line * maximum(a_support, b_support)


@rule(GEOMETRY, when=has("k_bed"))
def k_whole__bed(k_bed: Expr, a_support: Length, b_support: Length) -> LineLoad:
    return k_bed * a_support * b_support


@rule(AVERAGING, when=when(support_form="linear"))
def l_averaged(l_stretch: Length, a_support: Length, b_support: Length) -> Length:
    return minimum(l_stretch, maximum(a_support, b_support))


@rule(SPANS, when=has("part_form"))
def x_1_part(x_min: Length) -> Length:
    return x_min


@rule(SPANS, when=has("part_form"))
def y_1_part(y_min: Length) -> Length:
    return y_min


@rule(SPANS, when=has("part_form") & ~has("x_1_part"))
def x_2_part(x_max: Length) -> Length:
    return x_max


@rule(SPANS, when=has("part_form") & ~has("y_1_part"))
def y_2_part(y_max: Length) -> Length:
    return y_max


@rule(GEOMETRY, when=has("x_1_part"))
def x_2_part__single(x_1_part: Length) -> Length:
    return x_1_part


@rule(GEOMETRY, when=has("y_1_part"))
def y_2_part__single(y_1_part: Length) -> Length:
    return y_1_part


@rule(GEOMETRY, when=has("part_form"))
def a_part(x_1_part: Length, x_2_part: Length) -> Length:
    return x_2_part - x_1_part


@rule(GEOMETRY, when=has("part_form"))
def b_part(y_1_part: Length, y_2_part: Length) -> Length:
    return y_2_part - y_1_part


@rule(STATICS, when=when(part_form="weight"))
def p_part(gamma_slab: UnitWeight, t_slab: Length) -> Stress:
    return gamma_slab * t_slab


@rule(STATICS, when=when(part_form=("area", "weight")))
def V_part(p_part: Stress, a_part: Length, b_part: Length) -> Force:
    return p_part * a_part * b_part


@rule(STATICS, when=when(part_form="line"))
def V_part__line(q_part: LineLoad, a_part: Length, b_part: Length) -> Force:
    return q_part * maximum(a_part, b_part)


@rule(STATICS, when=point, default=True)
def V_part__none() -> float:
    return 0


@rule(STATICS, when=when(load_form="train"))
def e_mid(e_train: Length, sway_train: Ratio, t_slab: Length) -> Length:
    return e_train + sway_train * t_slab / 2


@rule(SPREAD, when=when(load_form="train"))
def b_gained(is_bare: Flag, t_slab: Length) -> Length:
    return where(is_bare, t_slab, 0)


@rule(STATICS, when=when(load_form="train"))
def M_nosing(H_train: Force, h_train: Length, t_slab: Length) -> Moment:
    return H_train * (h_train + t_slab / 2)


@rule(STATICS, when=when(load_form="train"))
def is_known(
    Q_train: Force,
    q_train: LineLoad,
    M_nosing: Moment,
    e_mid: Length,
    b_train: Length,
    l_train: Length,
) -> Flag:
    """The plate may lack a train's values, so this is how an open check learns which one it lacks."""
    return (
        (Q_train >= 0) & (q_train >= 0) & (M_nosing >= 0) & (minimum(e_mid, b_train, l_train) >= 0)
    )


@rule(STATICS, when=~when(load_form="train"))
def is_known__typed() -> float:
    return 1


@rule.limit(
    GEOMETRY,
    Text("Track on the slab", "Gleis auf der Platte"),
    Text(
        "The track's load reaches beyond the slab's edge. Widen the slab, or check the track's y.",
        "Die Gleislast reicht über den Plattenrand. Platte verbreitern oder y des Gleises prüfen.",
    ),
    by=("load",),
    when=when(load_form="train"),
)
def track_overhangs(
    y_train: Length, b_train: Length, rails_train: Length, y_min: Length, y_max: Length
) -> Flag:
    return (b_train + rails_train) / 2 > 1.001 * minimum(y_train - y_min, y_max - y_train)


@rule.warning(
    STATICS,
    Text(
        "The slab has no `unit_weight`, so its weight acts only if a load holds it.",
        "Die Platte hat kein `unit_weight`: Ihr Eigengewicht wirkt nur, wenn eine Last es enthält.",
    ),
    when=when(is_reinforced=True) & ~has("gamma_slab"),
)
def weightless(t_slab: Length) -> Flag:
    return t_slab > 0


@rule.limit(
    STATICS,
    Text("Several tracks", "Mehrere Gleise"),
    Text(
        "Trains on several tracks lead together, but the combinations let one load lead at a time. Give them as one travelling load.",
        "Züge auf mehreren Gleisen sind gemeinsam Leiteinwirkung, die Kombinationen lassen aber nur eine Last leiten. Als eine Wanderlast angeben.",
    ),
    when=when(has_trains=True),
)
def several_tracks(y_train: Length, load_form: Choice) -> Flag:
    runs = load_form.is_in("train")
    return largest(y_train, "load", only=runs) > smallest(y_train, "load", only=runs)


@rule.limit(
    AVERAGING,
    Text("Width of averaging", "Mittelungsbreite"),
    Text(
        "Over more than four thicknesses, a mean needs a redistribution that is not checked. Reduce `averaging_width`.",
        "Ein Mittel über mehr als vier Plattendicken setzt eine Umlagerung voraus, die nicht nachgewiesen wird. `averaging_width` verringern.",
    ),
    when=has("b_mean"),
)
def too_wide(b_mean: Length, t_slab: Length) -> Flag:
    return b_mean > 4.001 * t_slab


@rule.limit(
    STATICS,
    Text("Step of a moving load", "Schrittweite einer Wanderlast"),
    Text(
        "With a step of more than two thicknesses, the worst position may be missed. Shorten it, or give set positions as exclusive loads.",
        "Bei Schritten über zwei Plattendicken kann die ungünstigste Stellung fehlen. Schrittweite verringern oder feste Stellungen als einander ausschließende Lasten angeben.",
    ),
    by=("load",),
    when=when(load_form="moving"),
)
def step_too_long(travel_step: Length, t_slab: Length) -> Flag:
    return travel_step > 2.001 * t_slab
