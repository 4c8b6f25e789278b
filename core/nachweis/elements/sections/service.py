"""The cracked, elastic rectangle in bending: stresses in service and in a load cycle."""

from nachweis.elements.sections import concrete
from nachweis.elements.sections.rectangle import of_all_forces, one_way
from nachweis.plugin import GEOMETRY, RuleSet, Text, has, method, when
from nachweis.plugin.functions import (
    constant,
    given,
    largest,
    maximum,
    minimum,
    smallest,
    sqrt,
    total,
    unknown,
    where,
)
from nachweis.plugin.kinds import (
    Area,
    Expr,
    Flag,
    Force,
    Inertia,
    Length,
    Moment,
    Ratio,
    Stress,
    Volume,
)

rule = RuleSet("concrete_service", __file__)
rule.declare("service.toml")

CRACKED = method("Cracked elastic section", "Gerissener elastischer Querschnitt")
STAND_IN = method("A rarer combination stands in", "Ersatzweise eine seltenere Kombination")
CYCLE = method("Load cycle", "Lastwechsel")


@rule(GEOMETRY)
def rho_face(A_s_face: Area, b_c: Length, d_face: Length) -> Ratio:
    return A_s_face / (b_c * d_face)


@rule(CRACKED)
def x_II(d_face: Length, alpha_e: Ratio, rho_face: Ratio) -> Length:
    return d_face * (sqrt((alpha_e * rho_face) ** 2 + 2 * alpha_e * rho_face) - alpha_e * rho_face)


@rule(CRACKED)
def x_both(
    alpha_e: Ratio, A_s_face: Area, d_face: Length, A_s_other: Area, d_other: Length, b_c: Length
) -> Length:
    steel, moment = (
        alpha_e * (A_s_face + A_s_other) / b_c,
        alpha_e * (A_s_face * d_face + A_s_other * d_other) / b_c,
    )
    return sqrt(steel**2 + 2 * moment) - steel


@rule(CRACKED)
def I_both(
    b_c: Length, x_both: Length, alpha_e: Ratio, A_s_face: Area, d_face: Length, A_s_other: Area,
    d_other: Length,
) -> Inertia:  # fmt: skip
    bars = A_s_face * (d_face - x_both) ** 2 + A_s_other * (d_other - x_both) ** 2
    return b_c * x_both**3 / 3 + alpha_e * bars


@rule(CRACKED)
def z_II(
    d_face: Length, x_II: Length, I_both: Inertia, alpha_e: Ratio, A_s_face: Area, x_both: Length
) -> Length:
    """In a thin slab the other face's bars lie deep in the compression zone, and shorten it."""
    with_both = I_both / (alpha_e * A_s_face * (d_face - x_both))
    return where(A_s_face > 0, minimum(0.9 * d_face, d_face - x_II / 3, with_both), 0.9 * d_face)


@rule(CRACKED)
def W_II(b_c: Length, x_II: Length, z_II: Length, I_both: Inertia, x_both: Length) -> Volume:
    return where(x_II > 0, minimum(b_c * x_II * z_II / 2, I_both / x_both), 0)


@rule(STAND_IN, when=has("M_rare") & one_way)
def M_freq(M_rare: Moment) -> Moment:
    return M_rare


@rule(STAND_IN, when=(has("M_rare") | has("M_freq")) & one_way)
def M_perm(M_freq: Moment) -> Moment:
    return M_freq


def _steel_stress(M: Expr, z_II: Expr, A_s_face: Expr) -> Expr:
    return where(M > 0, M / (z_II * A_s_face), 0)


@rule(CRACKED)
def sigma_s_rare(M_rare: Moment, z_II: Length, A_s_face: Area) -> Stress:
    return _steel_stress(M_rare, z_II, A_s_face)


@rule(CRACKED)
def sigma_s_freq(M_freq: Moment, z_II: Length, A_s_face: Area) -> Stress:
    return _steel_stress(M_freq, z_II, A_s_face)


@rule(CRACKED)
def sigma_s_perm(M_perm: Moment, z_II: Length, A_s_face: Area) -> Stress:
    return _steel_stress(M_perm, z_II, A_s_face)


@rule(CRACKED, when=~when(restraint="bending"))
def cracks_at() -> float:
    return 1


@rule(CRACKED, when=when(restraint="bending"))
def cracks_at__bending(has_bars: Flag, needs_bars: Flag) -> Flag:
    return has_bars | needs_bars


@rule(CRACKED)
def pulled_in_service(
    M_rare: Moment, M_freq: Moment, M_perm: Moment, M_fat_max: Moment, sags: Flag
) -> Flag:
    rare, frequent, permanent, cyclic, bent = (
        given(each) & (each > 0) for each in (M_rare, M_freq, M_perm, M_fat_max, sags)
    )
    return rare | frequent | permanent | cyclic | bent


@rule(CYCLE, when=one_way)
def M_fat_max(side: Ratio, M_fat_1: Moment, M_fat_2: Moment) -> Moment:
    return maximum(side * M_fat_1, side * M_fat_2)


@rule(CYCLE, when=one_way)
def M_fat_min(side: Ratio, M_fat_1: Moment, M_fat_2: Moment) -> Moment:
    return minimum(side * M_fat_1, side * M_fat_2)


@rule(CYCLE)
def cycled(M_fat_max: Moment) -> Flag:
    return M_fat_max > 0


@rule(CRACKED)
def Delta_sigma_s(M_fat_max: Moment, M_fat_min: Moment, z_II: Length, A_s_face: Area) -> Stress:
    """A moment that reverses counts in full, which is more than the bars take in compression."""
    return (M_fat_max - M_fat_min) / (z_II * A_s_face)


@rule(CRACKED)
def sigma_c_max(M_fat_max: Moment, W_II: Volume) -> Stress:
    return M_fat_max / W_II


@rule(CRACKED)
def sigma_c_min(M_fat_min: Moment, W_II: Volume) -> Stress:
    return where(M_fat_min > 0, M_fat_min / W_II, 0)


@rule(CYCLE)
def V_fat_max(V_fat_1: Force, V_fat_2: Force) -> Force:
    return maximum(abs(V_fat_1), abs(V_fat_2))


@rule(CYCLE)
def V_fat_min(V_fat_1: Force, V_fat_2: Force) -> Force:
    smaller = minimum(abs(V_fat_1), abs(V_fat_2))
    return where(V_fat_1 * V_fat_2 >= 0, smaller, -smaller)


@rule(CYCLE, when=when(has_links=False) & one_way)
def V_Rd_least(V_Rd_c_0: Force, V_Rd_cycle: Force, may_be_cycled: Flag) -> Force:
    """The design forces' compression need not act during the cycle, nor pull the same face."""
    of_cycle = smallest(V_Rd_cycle, "face", only=may_be_cycled)
    return smallest(
        smallest(smallest(smallest(minimum(V_Rd_c_0, of_cycle), "force"), "stage"), "situation"),
        "pile",
    )


@rule(CYCLE, when=when(has_links=True))
def V_Rd_least__links() -> Force:
    return unknown(
        "Fatigue in shear is checked only for sections without links.",
        "Die Ermüdung unter Querkraft wird nur für Querschnitte ohne Bügel nachgewiesen.",
    )


@rule(GEOMETRY)
def d_sag(d_face: Length, sags: Flag) -> Length:
    return total(d_face, "face", only=sags)


@rule(GEOMETRY)
def rho_t(rho_face: Ratio, sags: Flag) -> Ratio:
    return total(rho_face, "face", only=sags)


@rule(GEOMETRY, when=one_way)
def rho_c(A_s_face: Area, sags: Flag, b_c: Length, d_sag: Length) -> Ratio:
    return total(A_s_face, "face", only=~sags) / (b_c * d_sag)


@rule(GEOMETRY, when=one_way)
def alpha_t(w_cracked: Length, gauge: Length, l_span: Length) -> Expr:
    """One rail sinks by the whole deflection over half the span, and the other stays."""
    return constant("1 rad") * w_cracked / (gauge * l_span / 2)


@rule.limit(
    CRACKED,
    Text("Service and fatigue with axial tension", "Gebrauch und Ermüdung mit Längszug"),
    Text(
        "A design combination has axial tension, but stresses, cracks, fatigue and deflection are checked for bending alone. Check them for the tension apart.",
        "Eine Bemessungskombination enthält Längszug, doch Spannungen, Risse, Ermüdung und Durchbiegung werden nur für Biegung nachgewiesen. Den Zug gesondert nachweisen.",
    ),
    when=when(in_service=True) | has("w_c") | has("M_fat_1"),
)
def service_with_tension(N_Ed: Force) -> Flag:
    return smallest(N_Ed, "force") < 0


@rule(CYCLE)
def may_be_cycled(M_fat_max: Moment, has_bars: Flag) -> Flag:
    """Without the cycle's moments, any face with bars may be the one that they pull."""
    return where(given(M_fat_max), M_fat_max > 0, has_bars)


@concrete.given(CYCLE, when=has("M_fat_1") & ~has("V_fat_1"))
def cycle_is_partial(V_Ed: Force) -> Flag:
    return largest(abs(V_Ed), "force") > 0


@concrete.given(CYCLE, when=has("V_fat_1") & ~has("M_fat_1"))
def cycle_is_partial__without_moments() -> float:
    return 1


@concrete.given(CYCLE, when=(has("M_fat_1") & has("V_fat_1")) | (~has("M_fat_1") & ~has("V_fat_1")))
def cycle_is_partial__never() -> float:
    return 0


@rule.limit(
    CRACKED,
    Text("The face that the deflection pulls", "Zugseite der Durchbiegung"),
    Text(
        "The deflection is computed with the bars of a face that no moment pulls. Give deflection.face.",
        "Die Durchbiegung ist mit der Bewehrung einer Seite berechnet, die kein Moment zieht. deflection.face angeben.",
    ),
    when=has("w_c") & one_way,
)
def deflected_face(sags: Flag, side: Ratio, M_Ed: Moment) -> Flag:
    pulling = total(side, "face", only=sags) * M_Ed
    return (of_all_forces(pulling) <= 0) & (of_all_forces(-pulling) > 0)


def _or_zero(moment: Expr) -> Expr:
    return where(given(moment), moment, 0)


@rule.limit(
    CRACKED,
    Text("Elastic bars in service", "Elastische Bewehrung im Gebrauch"),
    Text(
        "A moment in service or in the load cycle is larger than every design moment on its face, and more than the bars there carry. Add its design combination to `forces`.",
        "Ein Gebrauchs- oder Ermüdungsmoment ist größer als jedes Bemessungsmoment seiner Seite und als die Bewehrung dort trägt. Seine Bemessungskombination unter `forces` ergänzen.",
    ),
    when=(when(in_service=True) | has("M_fat_1")) & one_way,
)
def service_beyond_design(
    M_rare: Moment, M_freq: Moment, M_perm: Moment, M_fat_max: Moment, side: Ratio, M_Ed: Moment,
    A_s_face: Area, z_II: Length, f_sd: Stress,
) -> Flag:  # fmt: skip
    M = maximum(*map(_or_zero, (M_rare, M_freq, M_perm, M_fat_max)))
    carried = A_s_face * z_II * smallest(f_sd, "situation")
    return largest((M > of_all_forces(side * M_Ed)) & (M > carried), "face")


@rule.limit(
    CRACKED,
    Text("Order of the moments in service", "Rangfolge der Gebrauchsmomente"),
    Text(
        "A frequent or quasi-permanent moment is larger than that of the rarer combination on its face. Give both extremes of each combination under `service`.",
        "Ein häufiges oder quasi-ständiges Moment ist größer als das der selteneren Kombination auf seiner Seite. Unter `service` beide Extremwerte jeder Kombination angeben.",
    ),
    when=((has("M_rare") & has("M_freq")) | ((has("M_rare") | has("M_freq")) & has("M_perm")))
    & one_way,
)
def service_order(M_rare: Moment, M_freq: Moment, M_perm: Moment) -> Flag:
    return largest((given(M_rare) & (M_freq > M_rare)) | (M_perm > M_freq), "face")


@rule.warning(
    CYCLE,
    Text(
        "The load cycle pulls only the {face} face, and the design moments only the other. Check the signs of `fatigue.M`.",
        "Der Lastwechsel zieht nur die Seite {face}, die Bemessungsmomente nur die andere. Die Vorzeichen von `fatigue.M` prüfen.",
    ),
    by=("face",),
    when=has("M_fat_1") & one_way,
)
def cycle_on_other_face(M_fat_max: Moment, M_fat_min: Moment, side: Ratio, M_Ed: Moment) -> Flag:
    is_spared = (of_all_forces(side * M_Ed) <= 0) & (of_all_forces(-side * M_Ed) > 0)
    return (M_fat_max > 0) & (M_fat_min >= 0) & is_spared
