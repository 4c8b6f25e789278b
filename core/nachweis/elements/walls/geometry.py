"""The depths of a wall in each stage."""

from nachweis.elements.walls.sources import BLUM, HYDROSTATICS
from nachweis.plugin import GEOMETRY, STATICS, RuleSet, Text, has, when
from nachweis.plugin.functions import constant, maximum, minimum, total, where
from nachweis.plugin.ground import overlap
from nachweis.plugin.kinds import Angle, Choice, Flag, Length, Ratio

rule = RuleSet("wall", __file__)
rule.declare("geometry.toml")

spaced, continuous = when(element="spaced_wall"), when(element="continuous_wall")


@rule(GEOMETRY)
def L(H_final: Length, embedment: Length) -> Length:
    return H_final + embedment


@rule(GEOMETRY)
def t(L: Length, H: Length) -> Length:
    return L - H


@rule(GEOMETRY)
def n_supports(acts: Flag) -> Ratio:
    return total(acts, "support")


@rule(GEOMETRY)
def is_final(H: Length, H_final: Length) -> Flag:
    return H >= H_final


@rule(STATICS, default=True)
def toe_support(n_supports: Ratio) -> Choice:
    return where(n_supports > 0, "free", "fixed")


@rule(BLUM)
def k_Blum(toe_support: Choice) -> Ratio:
    return where(toe_support.is_in("fixed"), 1.2, 1)


@rule(BLUM)
def t_0(t_counted: Length, k_Blum: Ratio) -> Length:
    return t_counted / k_Blum


@rule(GEOMETRY)
def z_0(H: Length, t_0: Length) -> Length:
    return H + t_0


@rule(GEOMETRY, when=spaced)
def z_loaded__spaced(H: Length) -> Length:
    return H


@rule(GEOMETRY, when=continuous)
def z_loaded__continuous(L: Length) -> Length:
    return L


@rule(GEOMETRY)
def z_q(z_loaded: Length, z_0: Length) -> Length:
    return minimum(z_loaded, z_0)


@rule(GEOMETRY)
def l_wall(z_top: Length, z_bottom: Length, L: Length) -> Length:
    return overlap(z_top, z_bottom, 0, L)


@rule(GEOMETRY)
def l_pit(z_top: Length, z_bottom: Length, H: Length, z_0: Length) -> Length:
    return overlap(z_top, z_bottom, H, z_0)


@rule(GEOMETRY)
def l_front(z_top: Length, z_bottom: Length, H: Length, L: Length) -> Length:
    return overlap(z_top, z_bottom, H, L)


@rule(GEOMETRY, when=when(support_kind="strut"), default=True)
def epsilon() -> Angle:
    return constant("0 deg")


@rule(HYDROSTATICS, when=~has("z_wp_final"), default=True)
def z_wp(z_w: Length, H: Length) -> Length:
    return maximum(z_w, H)


@rule(HYDROSTATICS, when=has("z_wp_final"), default=True)
def z_wp__following(z_w: Length, H: Length, z_wp_final: Length, H_final: Length) -> Length:
    return minimum(z_wp_final, maximum(z_w, H + maximum(0, z_wp_final - H_final)))


_FINAL_STATE_ONLY = Text(
    "Only the final state is checked. Add `stages` for the states before it, which often govern.",
    "Nur der Endzustand ist nachgewiesen. Die oft maßgebenden Bauzustände mit `stages` angeben.",
)
_GAPS = Text(
    "The bored piles have gaps between them, so they are computed as soldier piles.",
    "Die Bohrpfähle stehen auf Lücke und werden deshalb wie Bohlträger berechnet.",
)


@rule.warning(STATICS, _FINAL_STATE_ONLY)
def final_state_only(staged: Flag) -> Flag:
    return ~staged


@rule.warning(GEOMETRY, _GAPS, when=spaced)
def piles_have_gaps(system: Choice) -> Flag:
    return system.is_in("bored_pile")
