"""The plate's results: reactions, forces at points, and the design moments of each face."""

import numpy as np

from nachweis.elements.slabs.bundles import EVERYTHING, PLATE, LoadedPlate, Worst, combined, pulling
from nachweis.elements.slabs.geometry import AVERAGING
from nachweis.elements.slabs.numerics.analysis import SETTLED, Envelope
from nachweis.plugin import STATICS, Array, RuleSet, Text, method, when
from nachweis.plugin.actions import COMBINATION, CharacteristicLoads, DesignLoads
from nachweis.plugin.functions import largest, maximum, smallest, total, where
from nachweis.plugin.kinds import Expr, Flag, Force, Length, LineLoad, LineMoment, Ratio, Stress

rule = RuleSet("slab", __file__)
rule.declare("statics.toml")
rule.declare("limit_states.toml")
points = RuleSet("slab_points", __file__)
points.declare("points.toml")
points.outline("points_chapter.toml")

TWISTING = method("Moments with twisting", "Momente samt Drillmoment")
ELEMENTS = Text(
    "Nine-node finite elements, on a grid that is halved until the results settle",
    "Finite Elemente mit neun Knoten; das Netz wird halbiert, bis die Ergebnisse stehen",
)
WORST_PLACE = Text(
    "The place and the combination with the largest effect; a moving load stands where it harms most",
    "Stelle und Kombination mit der größten Beanspruchung; Wanderlasten in ungünstigster Stellung",
)
UNSETTLED = Text(
    "The results still change by more than 10 % on the finest grid that fits. Take a part of the slab, or give supports and loads their real size.",
    "Auf dem feinsten möglichen Netz ändern sich die Ergebnisse noch um mehr als 10 %. Einen Ausschnitt rechnen oder Lagern und Lasten ihre wahre Größe geben.",
)

line, bed = when(support_form="linear"), when(support_form="bed")
_AT_POINTS = tuple(
    f"{effect}_{end}k"
    for effect in ("w", "m_x", "m_y", "m_xy", "v_x", "v_y")
    for end in ("", "max_", "min_")
)


def _standing_and_extremes(slab: LoadedPlate, effects: Envelope) -> tuple[Array, Array, Array]:
    stands = slab.load_form == "standing"
    high, low = np.where(stands, np.nan, [effects.high, effects.low])
    return np.where(stands, effects.high, np.nan), high, low


@rule.procedure(
    PLATE, ELEMENTS, gives=("R_k", "R_max_k", "R_min_k", "r_max_k", "r_min_k", "n_unknowns", "mesh_change", "V_residual"),
    couples=EVERYTHING, control="V_residual",
)  # fmt: skip
def plate(slab: LoadedPlate) -> tuple[Array | float, ...]:
    solution = slab.solution
    high, low = np.full((2, *solution.reactions.high.shape), np.nan)
    for n in slab.supports_of("linear"):
        stretches = solution.intensities(n)
        high[n], low[n] = stretches.high.max(axis=0), stretches.low.min(axis=0)
    controls = solution.mesh.unknowns, slab.analysis.change, solution.residual
    return *_standing_and_extremes(slab, solution.reactions), high, low, *controls


@points.procedure(PLATE, ELEMENTS, gives=_AT_POINTS, couples=EVERYTHING)
def at_points(slab: LoadedPlate, x_point: Array, y_point: Array) -> list[Array]:
    effects = slab.solution.at_points(x_point, y_point)
    return [each for n in range(6) for each in _standing_and_extremes(slab, effects[n])]


@rule(AVERAGING, when=line)
def R_stretch_max_k(r_max_k: LineLoad, l_averaged: Length) -> Force:
    return r_max_k * l_averaged


@rule(AVERAGING, when=line)
def R_stretch_min_k(r_min_k: LineLoad, l_averaged: Length) -> Force:
    return r_min_k * l_averaged


def _extremes(loads: DesignLoads, effects: Envelope) -> Array:
    """The largest and the smallest anywhere, by [..., situation]; places come first."""
    each = [(combined(s, effects.high).max(0), -combined(s, -effects.low).max(0)) for s in loads.searches()]  # fmt: skip
    return np.moveaxis(np.array(each), 0, -1)


@rule.procedure(
    COMBINATION, WORST_PLACE, gives=("R_max_d", "R_min_d", "r_max_d", "r_min_d"), couples=EVERYTHING
)
def design_reactions(slab: LoadedPlate, loads: DesignLoads) -> tuple[Array, ...]:
    reactions = slab.solution.reactions
    whole = _extremes(loads, Envelope(reactions.high[None], reactions.low[None]))
    per_metre = np.full_like(whole, np.nan)
    for n in slab.supports_of("linear"):
        per_metre[:, n] = _extremes(loads, slab.solution.intensities(n))
    return *whole, *per_metre


@rule.procedure(
    COMBINATION, WORST_PLACE, gives=("p_max_k", "p_min_k"), when=bed, couples=EVERYTHING
)
def bed_pressures(slab: LoadedPlate, loads: CharacteristicLoads) -> Array:
    found = np.full((2, len(slab.support_form)), np.nan)
    for n in slab.supports_of("bed"):
        each = slab.solution.intensities(n)
        found[:, n] = (
            combined(loads.worst, each.high).max(),
            -combined(loads.worst, -each.low).max(),
        )
    return found


def sinking(slab: LoadedPlate, loads: CharacteristicLoads) -> Array:
    """By [x, y]."""
    return combined(loads.worst, slab.solution.deflections.high)


@rule.procedure(COMBINATION, WORST_PLACE, couples=EVERYTHING)
def w_largest(slab: LoadedPlate, loads: CharacteristicLoads) -> float:
    return float(sinking(slab, loads).max())


@rule.procedure(TWISTING, WORST_PLACE, gives=("m_case", "f_m", "x_m", "y_m"), couples=EVERYTHING)
def worst_moments(slab: LoadedPlate, loads: DesignLoads) -> tuple[Array, ...]:
    solution = slab.solution
    found = [[Worst.of(search, face) for search in loads.searches()] for face in pulling(solution)]
    effects = np.array([[each.effects for each in face] for face in found]).swapaxes(1, 2)
    factors = np.array([[each.factors for each in face] for face in found]).swapaxes(1, 2)
    places = np.array([[each.place for each in face] for face in found])
    return effects, factors, solution.x[places[..., 1]], solution.y[places[..., 2]]


def harmful(factor: Expr, effect: Expr) -> Expr:
    """The sum over the loads, unless it relieves."""
    return maximum(total(factor * effect, "load"), 0)


@rule(COMBINATION)
def m_d(f_m: Ratio, m_case: LineMoment) -> LineMoment:
    return harmful(f_m, m_case)


@rule(STATICS)
def is_unchecked(is_handed: Flag) -> Flag:
    return ~is_handed


@rule(STATICS)
def has_neighbours(is_handed: Flag) -> Flag:
    return total(where(is_handed, 1, 0), "support") > 1


@rule.limit(PLATE, Text("Convergence of the grid", "Konvergenz des Netzes"), UNSETTLED)
def grid_too_coarse(mesh_change: Ratio) -> Flag:
    return mesh_change > SETTLED


_PULLS = Text(
    "The support pulls, which it is not known to do. Set `anchored = true` if it holds the slab down, and check that apart; else remove it or add weight.",
    "Das Lager erhält Zug, den es nicht nachweislich aufnimmt. `anchored = true` setzen und die Verankerung gesondert nachweisen; sonst das Lager entfernen oder Gewicht ergänzen.",
)


def _pulls(least: Expr, most: Expr) -> Expr:
    return smallest(least, "situation") < -0.01 * largest(abs(most), "situation")


@rule(STATICS, when=when(support_form="patch"))
def pulls_alone(is_handed: Flag, R_min_d: Force, R_max_d: Force) -> Flag:
    """An element beneath a patch gets its tension, and checks it."""
    return ~is_handed & _pulls(R_min_d, R_max_d)


@rule(STATICS, when=line)
def pulls_alone__line(r_min_d: LineLoad, r_max_d: LineLoad) -> Flag:
    """An element beneath a line gets the permanent loads of the heaviest stretch alone."""
    return _pulls(r_min_d, r_max_d)


@rule(STATICS, when=bed)
def pulls_alone__bed() -> float:
    return 0


@rule.limit(
    PLATE,
    Text("Tension in a support", "Zug in einem Lager"),
    _PULLS,
    by=("support",),
    when=~bed & when(is_anchored=False),
)
def support_pulls(pulls_alone: Flag) -> Flag:
    return pulls_alone


@rule.limit(
    PLATE,
    Text("Contact with the ground", "Kontakt zum Boden"),
    Text(
        "The slab lifts off its bed, whose springs would have to pull. Add weight, or end the bed where it lifts.",
        "Die Platte hebt von der Bettung ab, deren Federn ziehen müssten. Gewicht ergänzen oder die Bettung dort enden lassen.",
    ),
    by=("support",),
    when=bed,
)
def bed_lifts(p_min_k: Stress, p_max_k: Stress) -> Flag:
    return p_min_k < -0.01 * abs(p_max_k)
