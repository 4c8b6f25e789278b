"""From a code's load model to what presses on the slab, and on the ground behind a wall."""

from nachweis.plugin import GEOMETRY, STATICS, RuleSet, Text, has, method, when
from nachweis.plugin.functions import constant, largest, maximum
from nachweis.plugin.kinds import Choice, Expr, Flag, Force, Length, LineLoad, Ratio, Stress

rule = RuleSet("track", __file__)
rule.declare("track.toml")
rule.words("words.toml")
rule.outline("chapter.toml")
beside = RuleSet("behind_wall", __file__)
beside.declare("behind_wall.toml")
beside.outline("behind_wall_chapter.toml")

ON_RAILS = method("A train on the rails", "Zug auf den Schienen")
DERAILED = method("A derailed train", "Entgleister Zug")
STRIP = method(
    "The heaviest part of the train as an endless strip, without the dynamic factor",
    "Schwerster Teil des Zugs als unbegrenzte Streifenlast, ohne dynamischen Beiwert",
)

derailed = when(case=("derailed_1", "derailed_2"))
running = ~derailed


@rule(ON_RAILS, when=running)
def Q_case(k_case: Ratio, Phi: Ratio, Q_model: Force) -> Force:
    return k_case * Phi * Q_model


@rule(ON_RAILS, when=running)
def q_case(k_case: Ratio, Phi: Ratio, q_model: LineLoad) -> LineLoad:
    return k_case * Phi * q_model


@rule(DERAILED, when=derailed)
def Q_case__derailed(k_case: Ratio, Q_model: Force) -> Force:
    return k_case * Q_model


@rule(DERAILED, when=derailed)
def q_case__derailed(k_case: Ratio, q_model: LineLoad) -> LineLoad:
    return k_case * q_model


@rule(ON_RAILS, when=running)
def b_band(b_spread: Length) -> Length:
    return b_spread


@rule(ON_RAILS, when=running)
def l_axle(l_spread: Length) -> Length:
    return l_spread


@rule(DERAILED, when=when(case="derailed_1"))
def l_axle__wheels(b_band: Length) -> Length:
    return b_band


@rule(DERAILED, when=when(case="derailed_2"))
def l_axle__overturned(s_axles: Length) -> Length:
    return s_axles


@rule(DERAILED, when=when(case="derailed_1"))
def s_bands(gauge: Length) -> Length:
    return gauge


@rule(GEOMETRY, when=~when(case="derailed_1"))
def s_bands__one() -> float:
    return 0


@rule(STATICS, when=running & has("r_curve"))
def k_sway(speed: Expr, r_curve: Length) -> Ratio:
    return speed**2 / (constant("9.81 m/s^2") * r_curve)


@rule(STATICS, when=derailed | ~has("r_curve"))
def k_sway__none() -> float:
    return 0


@rule(GEOMETRY, when=running)
def h_nosing(h_rail: Length, h_ballast: Length) -> Length:
    return h_rail + h_ballast


@rule(DERAILED, when=derailed)
def h_nosing__derailed() -> float:
    return 0


@rule(ON_RAILS, when=running & has("r_curve"))
def e_case__curve(e_wheels: Length, k_sway: Ratio, h_sway: Length, h_nosing: Length) -> Length:
    return e_wheels + k_sway * (h_sway + h_nosing)


@rule(ON_RAILS, when=running & ~has("r_curve"))
def e_case(e_wheels: Length) -> Length:
    return e_wheels


@rule(DERAILED, when=derailed)
def e_case__derailed() -> float:
    return 0


@rule(DERAILED, when=derailed)
def H_case__derailed() -> float:
    return 0


@rule(ON_RAILS, when=running)
def y_shift() -> float:
    return 0


@rule(GEOMETRY, when=~when(case="derailed_2"))
def to_edge() -> float:
    return 0


@rule(DERAILED)
def derailment_left_out(derails: Flag) -> Flag:
    return ~derails


@rule.limit(
    ON_RAILS,
    Text("High speed", "Hohe Geschwindigkeit"),
    Text(
        "Above 200 km/h a dynamic factor does not cover resonance. Make a dynamic analysis apart.",
        "Über 200 km/h deckt ein dynamischer Beiwert die Resonanz nicht ab. Gesondert dynamisch berechnen.",
    ),
    when=has("speed") & when(on_slab=True),
)
def too_fast(speed: Expr) -> Flag:
    return speed > constant("200 km/h")


@rule.limit(
    ON_RAILS,
    Text("What carries the track", "Unterbau des Gleises"),
    Text(
        "The track loads nothing. Name its slab with `on`, or walls with `behind`.",
        "Das Gleis belastet nichts. Mit `on` seine Platte oder mit `behind` Wände benennen.",
    ),
    when=when(on_slab=False) & ~when(element="behind_wall"),
)
def loads_nothing(on_slab: Flag) -> Flag:
    return ~on_slab


@beside(STRIP)
def b_track(b_spread: Length) -> Length:
    return b_spread


@beside(STRIP)
def p_track(
    k_case: Ratio, Q_model: Force, s_axles: Length, q_model: LineLoad, case: Choice, b_track: Length
) -> Stress:
    heaviest = k_case * maximum(Q_model / s_axles, q_model)
    return largest(heaviest, "case", only=~case.is_in("derailed_1", "derailed_2")) / b_track


@beside(GEOMETRY)
def a_track(a_axis: Length, b_track: Length) -> Length:
    return maximum(a_axis - b_track / 2, 0)
