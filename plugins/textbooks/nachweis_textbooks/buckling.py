"""Buckling of a pile in soft soil or on a free length: when it is checked, and on which springs."""

from collections.abc import Iterator

import numpy as np

from nachweis.plugin import GEOMETRY, Array, Bundle, Document, RuleSet, Text, has, method, when
from nachweis.plugin.earth_pressure import rankine_passive
from nachweis.plugin.functions import (
    PI,
    constant,
    cos,
    given,
    largest,
    maximum,
    minimum,
    smallest,
    sqrt,
    total,
    unknown,
    verify,
    where,
)
from nachweis.plugin.kinds import (
    Angle,
    Check,
    Choice,
    Expr,
    Flag,
    Force,
    Inertia,
    Length,
    LineLoad,
    Moment,
    Ratio,
    Rigidity,
    Stress,
    UnitWeight,
)
from nachweis_textbooks.second_order import BowedPile, Paths, Support

PAPER = Document("Vogt, Vogt, Kellner: Bautechnik 82", "2005", "textbook")

rule = RuleSet("piles", __file__)
rule.declare("buckling.toml")

SCOPE = PAPER.clause(seen_in="a copy of the paper")
METHOD = PAPER.clause()
STOUT = method("Cautious estimate of the buckling load", "Vorsichtige Schätzung der Knicklast")
SECOND_ORDER = method(
    "Second-order analysis of the bowed pile", "Vorgekrümmter Pfahl nach Theorie II. Ordnung"
)
BROMS = method("Limit pressure in sand after Broms", "Grenzdruck im Sand nach Broms")
OWN_BEDDING = method("The layer's own bedding", "Bettung der Schicht")
LOWER_BOUND = method(
    "Lower bounds where the soil is not given", "Untere Schranken für fehlende Bodenkennwerte"
)
_FOLLOWED = Text(
    "Finite differences on springs that yield. The lowest modes and a sine are each tried as the bow, with the whole force down to a hinged toe",
    "Differenzenverfahren auf fließenden Federn. Die untersten Eigenformen und eine Sinuslinie dienen einzeln als Vorkrümmung; die volle Kraft wirkt bis zum gelenkigen Fuß",
)

bedded, composite = when(element="lateral"), when(element="composite_pile")
amplified = when(is_second_order=True, element="pile")
unbedded_layer = ~bedded & ~has("k_s_top")
cohesive = when(soil="cohesive") | has("c_u")
granular, rock = when(soil="granular") & ~cohesive, when(soil="rock") & ~cohesive


@rule(SCOPE, when=~composite)
def c_u_soft(b: Length) -> Stress:
    """The paper finds that slender piles buckle above the usual 15 kPa too."""
    return where(b > constant("0.3 m"), constant("15 kPa"), constant("30 kPa"))


@rule(SCOPE, when=composite)
def c_u_soft__bar() -> Stress:
    return constant("100 kPa")


@rule(SCOPE)
def very_soft(
    c_u: Stress, z_1: Length, z_3: Length, soil: Choice, q_s_site: Stress, c_u_soft: Stress
) -> Flag:
    """Undecided in cohesive soil without c_u, unless its shaft friction shows that it is firmer."""
    could_be = given(c_u) | (soil.is_in("cohesive") & ~(given(q_s_site) & (q_s_site >= c_u_soft)))
    return (z_3 > z_1) & could_be & (c_u < c_u_soft)


@rule(METHOD)
def L_soft(z_1: Length, z_3: Length, rake: Angle, very_soft: Flag) -> Length:
    return total(z_3 - z_1, "layer", only=very_soft) / cos(rake)


@rule(METHOD)
def in_soft_soil(L_soft: Length) -> Flag:
    return L_soft > 0


@rule(METHOD)
def L_free(z_head: Length, rake: Angle) -> Length:
    return maximum(-z_head, 0) / cos(rake)


@rule(METHOD, replaces="nachweis")
def lacks_support(
    in_soft_soil: Flag, L_free: Length, b: Length, is_pressed_down: Flag, may_tip: Flag
) -> Flag:
    return is_pressed_down & (in_soft_soil | ((L_free > 0) & (L_free > 3 * b)) | may_tip)


@rule(STOUT)
def may_tip(stands_tall: Flag, F_c_d: Force, N_least: Force) -> Flag:
    """A light mast does not: the estimate leaves a factor of twenty for a soft clamping."""
    return stands_tall & (20 * largest(F_c_d, "situation") > N_least)


@rule(STOUT)
def EI_least(EI_buckling: Rigidity, is_steel: Flag, b: Length) -> Rigidity:
    """Of a tube with a wall of a hundredth of its width, or of weak concrete that cracks."""
    assumed = where(is_steel, constant("800 MPa"), constant("400 MPa")) * b**4
    return where(given(EI_buckling), EI_buckling, assumed)


@rule(STOUT)
def L_bare(
    very_soft: Flag, z_1: Length, z_3: Length, L_free: Length, rake: Angle, h_load: Length
) -> Length:
    return h_load + L_free + total(z_3 - z_1, "layer", only=_may_be(very_soft)) / cos(rake)


def _may_be(flag: Expr) -> Expr:
    return ~given(flag) | flag


@rule(STOUT)
def N_least(
    EI_least: Rigidity, L_bare: Length, b: Length, L_soft: Length, p_f: LineLoad, w_f: Length,
    L_free: Length, h_load: Length,
) -> Force:  # fmt: skip
    """A cantilever from three widths within the firm soil, with a little help from the soft one;
    or else half the load of a free end on the softest layer's springs."""
    cantilever = PI**2 * EI_least / (2 * (L_bare + 3 * b)) ** 2
    bedded = sqrt(p_f / w_f * EI_least) / 2
    helped = maximum(cantilever + minimum(0.04 * p_f / w_f * L_soft**2, bedded / 4), bedded)
    return where(given(L_soft) & (L_soft > 0) & (L_free + h_load <= 0), helped, cantilever)


@rule(STOUT)
def is_stout(
    system: Choice, b: Length, L_free: Length, F_c_d: Force, gamma_R_e: Ratio, N_least: Force
) -> Flag:
    is_solid_or_tube = system.is_in(
        "bored", "driven_concrete", "driven_steel_tube_closed", "driven_steel_tube_open",
        "driven_steel_double_section",
    )  # fmt: skip
    is_safe = largest(gamma_R_e * F_c_d, "situation") < N_least
    return is_solid_or_tube & (b > constant("0.3 m")) & (L_free <= 10 * b) & is_safe


@rule(METHOD, replaces="nachweis")
def may_buckle(lacks_support: Flag, is_stout: Flag, E: Stress, I: Inertia, L_soft: Length) -> Flag:
    """A stout pile only if its stiffness is given, and the soil is known to be soft."""
    return _may_be(lacks_support) & (~is_stout | (given(E * I) & given(L_soft)))


def _flow(c_u: Expr, b: Expr) -> Expr:
    return 6 * c_u * b


@rule(METHOD)
def p_f(c_u: Stress, b_least: Length, very_soft: Flag) -> LineLoad:
    return _flow(smallest(c_u, "layer", only=very_soft), b_least)


@rule(METHOD)
def w_f(b_least: Length) -> Length:
    return 0.1 * b_least


@rule(METHOD, default=True)
def imperfection() -> float:
    return 300


@rule(LOWER_BOUND, when=cohesive)
def c_u_least(c_u: Stress, q_s_site: Stress) -> Stress:
    """A pile's shaft friction is never more than c_u."""
    return where(given(c_u), c_u, where(given(q_s_site), q_s_site, 0))


@rule(LOWER_BOUND, when=rock)
def c_u_least__rock(q_u: Stress) -> Stress:
    return where(given(q_u), q_u / 2, constant("250 kPa"))


@rule(LOWER_BOUND, when=granular)
def sigma_least_top(sigma_v_top: Stress) -> Stress:
    return where(given(sigma_v_top), sigma_v_top, 0)


@rule(LOWER_BOUND, when=granular)
def sigma_least_bottom(
    sigma_least_top: Stress, sigma_v_layer: Stress, z_top: Length, z_bottom: Length
) -> Stress:
    loose = constant("8 kN/m^3") * (z_bottom - z_top)
    return sigma_least_top + where(given(sigma_v_layer), sigma_v_layer, loose)


def _broms(phi: Expr, sigma: Expr, b: Expr) -> Expr:
    return 3 * rankine_passive(where(given(phi), phi, constant("25 deg"))) * sigma * b


@rule(BROMS, when=granular)
def p_yield_top__granular(phi: Angle, sigma_least_top: Stress, b_least: Length) -> LineLoad:
    return _broms(phi, sigma_least_top, b_least)


@rule(BROMS, when=granular)
def p_yield_bottom__granular(phi: Angle, sigma_least_bottom: Stress, b_least: Length) -> LineLoad:
    return _broms(phi, sigma_least_bottom, b_least)


@rule(METHOD, when=~granular)
def p_yield_top(c_u_least: Stress, b_least: Length) -> LineLoad:
    return _flow(c_u_least, b_least)


@rule(METHOD, when=~granular)
def p_yield_bottom(p_yield_top: LineLoad) -> LineLoad:
    return p_yield_top


def _of_sand(E_s: Expr, q_c: Expr, sigma: Expr) -> Expr:
    """E_s is at least q_c. The last resort is Terzaghi's modulus of loose sand under water."""
    return where(given(E_s), E_s, where(given(q_c), q_c, 150 * sigma))


@rule(LOWER_BOUND, when=granular & unbedded_layer)
def k_line_top__granular(E_s: Stress, q_c: Stress, sigma_least_top: Stress) -> Stress:
    return _of_sand(E_s, q_c, sigma_least_top)


@rule(LOWER_BOUND, when=granular & unbedded_layer)
def k_line_bottom__granular(E_s: Stress, q_c: Stress, sigma_least_bottom: Stress) -> Stress:
    return _of_sand(E_s, q_c, sigma_least_bottom)


@rule(METHOD, when=~granular & unbedded_layer)
def k_line_top(p_yield_top: LineLoad, w_f: Length) -> Stress:
    return p_yield_top / w_f


@rule(METHOD, when=~granular & unbedded_layer)
def k_line_bottom(k_line_top: Stress) -> Stress:
    return k_line_top


@rule(OWN_BEDDING, when=~bedded & has("k_s_top"))
def k_line_top__given(k_s_top: UnitWeight, b_least: Length) -> Stress:
    return k_s_top * b_least


@rule(OWN_BEDDING, when=~bedded & has("k_s_top"))
def k_line_bottom__given(k_s_bottom: UnitWeight, b_least: Length) -> Stress:
    return k_s_bottom * b_least


@rule(OWN_BEDDING, when=bedded)
def k_line_top__bedded(kappa_group: Ratio, k_top: UnitWeight, b_least: Length) -> Stress:
    return kappa_group * k_top * b_least


@rule(OWN_BEDDING, when=bedded)
def k_line_bottom__bedded(kappa_group: Ratio, k_bottom: UnitWeight, b_least: Length) -> Stress:
    return kappa_group * k_bottom * b_least


@rule(GEOMETRY)
def is_crossed(may_buckle: Flag, z_1: Length, z_3: Length) -> Flag:
    return _may_be(may_buckle) & (z_3 > z_1)


class _Piles(Bundle):
    """The piles with their heads, and the soil's support in the layers that they cross."""

    EI_buckling: Array
    z_head: Array
    L: Array
    rake: Array
    head_held: Array
    head_clamped: Array
    h_load: Array
    imperfection: Array
    is_crossed: Array
    z_top: Array
    z_bottom: Array
    k_line_top: Array
    k_line_bottom: Array
    p_yield_top: Array
    p_yield_bottom: Array

    def paths(self, wanted: Array) -> Iterator[tuple[int, Paths]]:
        """Of each wanted pile that has all its values. Like piles are solved once."""
        solved: dict[bytes, Paths] = {}
        by_layer = self.k_line_top, self.k_line_bottom, self.p_yield_top, self.p_yield_bottom
        for at in np.flatnonzero(wanted):
            ends = (np.array([self.z_top, self.z_bottom]) - self.z_head[at]) / np.cos(self.rake[at])
            layers = np.vstack([ends, *(each[at] for each in by_layer)])[
                :, self.is_crossed[at] == 1
            ]
            values = np.append(layers, (self.L[at], self.EI_buckling[at])).round(9)
            if not np.isfinite(values).all():
                continue
            if (key := values.tobytes()) not in solved:
                pile = BowedPile(
                    self.L[at],
                    self.EI_buckling[at],
                    Support(*layers.reshape(3, 2, -1)),
                    is_held=bool(self.head_held),
                    is_clamped=bool(self.head_clamped),
                    height=float(self.h_load),
                )
                solved[key] = pile.paths(float(self.imperfection))
            yield int(at), solved[key]


@rule.procedure(SECOND_ORDER, _FOLLOWED, gives=("N_ki", "L_wave", "M_bow_d"), within="is_crossed")
def bowed_piles(
    piles: _Piles, may_buckle: Array, F_c_d: Array, gamma_R_e: Array
) -> tuple[Array, Array, Array]:
    """With every stiffness divided by gamma_R_e, the pile bends as it would under that much more."""
    (N_ki, L_wave), M = np.full((2, len(F_c_d)), np.nan), np.full(F_c_d.shape, np.nan)
    for at, paths in piles.paths(may_buckle):
        N_ki[at], L_wave[at] = paths.limit, paths.wave
        M[at] = paths.moment(gamma_R_e * F_c_d[at]) / gamma_R_e
    return N_ki, L_wave, M


@rule(SECOND_ORDER)
def N_ki_d(N_ki: Force, gamma_R_e: Ratio) -> Force:
    return N_ki / gamma_R_e


@rule(SECOND_ORDER, when=bedded & amplified)
def M_load_d__as_found(M_max_d: Moment) -> Moment:
    return M_max_d


@rule(SECOND_ORDER, when=bedded & ~amplified)
def M_load_d(M_max_d: Moment, F_c_d: Force, N_ki_d: Force) -> Moment:
    return M_max_d / (1 - maximum(F_c_d, 0) / N_ki_d)


@rule(SECOND_ORDER, when=~bedded)
def M_load_d__none() -> float:
    return 0


@rule(LOWER_BOUND)
def support_assumed(
    is_crossed: Flag, soil: Choice, c_u: Stress, phi: Angle, E_s: Stress, k_s_top: UnitWeight,
    sigma_v_layer: Stress, very_soft: Flag,
) -> Flag:  # fmt: skip
    """Beside very soft soil, the sand's own values hardly matter."""
    clay = soil.is_in("cohesive") & ~given(c_u)
    sand = soil.is_in("granular") & ~(
        given(phi) & given(sigma_v_layer) & (given(E_s) | given(k_s_top))
    )
    has_soft = largest(given(very_soft) & very_soft, "layer")
    return largest(is_crossed & (clay | (sand & ~has_soft)), "layer")


@rule(SECOND_ORDER)
def pile_buckling(
    F_c_d: Force, N_ki_d: Force, section_use: Ratio, support_assumed: Flag, axis_assumed: Flag,
    strength_assumed: Flag,
) -> Check:  # fmt: skip
    """What fails on lower bounds alone may still hold, so it is open."""
    no_support = unknown(
        "The pile does not hold on the lower bounds for its soil: give c_u of the cohesive layers, and phi, the unit weight and E_s or k_s of the granular ones.",
        "Mit den unteren Schranken des Bodens hält der Pfahl nicht: c_u der bindigen Schichten sowie phi, Wichte und E_s oder k_s der nichtbindigen angeben.",
    )
    no_axis = unknown(
        "The pile does not hold on a lower bound for its weak axis: give pile.section.I_z and W_z.",
        "Mit einer unteren Schranke für die schwache Achse hält der Pfahl nicht: pile.section.I_z und W_z angeben.",
    )
    no_strength = unknown(
        "The bowed pile does not hold with the lowest usual strength: add `reinforcement`, `steel` or `bar`.",
        "Mit der kleinsten üblichen Festigkeit hält der vorgekrümmte Pfahl nicht: `reinforcement`, `steel` oder `bar` ergänzen.",
    )
    is_stable, stability = F_c_d < N_ki_d, verify(F_c_d, N_ki_d)
    found = where(is_stable & (section_use > stability), verify(section_use, 1), stability)
    failed = where(is_stable & strength_assumed, no_strength, found)
    return where(
        is_stable & (section_use <= 1),
        found,
        where(support_assumed, no_support, where(axis_assumed, no_axis, failed)),
    )
