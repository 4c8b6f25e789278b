"""Characteristic resistances from load tests, by correlation factors."""

from nachweis.plugin import GEOMETRY, RuleSet, Text, has, when
from nachweis.plugin.functions import given, largest, maximum, minimum, total, unknown, where
from nachweis.plugin.kinds import Choice, Expr, Flag, Force, Length, Ratio
from nachweis_din1054.documents import DIN_1054, EN_1997, EXTRACT
from nachweis_din1054.piles import grouted

rule = RuleSet("piles", __file__)
TABLES = rule.tables("tables/load_tests.toml", DIN_1054)
STATIC, DYNAMIC = TABLES["xi_static"], TABLES["xi_dynamic"]

static, dynamic = when(test_kind="static"), when(test_kind="dynamic")


def _eased(xi: Expr, stiff_structure: Expr) -> Expr:
    return where(stiff_structure, maximum(xi / 1.1, 1), xi)


@rule(STATIC.source, when=static)
def xi_mean(n_tests: Ratio, stiff_structure: Flag) -> Ratio:
    return _eased(STATIC(on="mean", n=n_tests), stiff_structure)


@rule(STATIC.source, when=static)
def xi_min(n_tests: Ratio, stiff_structure: Flag) -> Ratio:
    return _eased(STATIC(on="lowest", n=n_tests), stiff_structure)


@rule(DYNAMIC.source, when=dynamic)
def xi_mean__dynamic(n_tests: Ratio, Delta_xi: Ratio, eta_D: Ratio) -> Ratio:
    return (DYNAMIC(on="mean", n=n_tests) + Delta_xi) * eta_D


@rule(DYNAMIC.source, when=dynamic)
def xi_min__dynamic(n_tests: Ratio, Delta_xi: Ratio, eta_D: Ratio) -> Ratio:
    return (DYNAMIC(on="lowest", n=n_tests) + Delta_xi) * eta_D


@rule(DYNAMIC.source)
def Delta_xi(calibration: Choice, evaluation: Choice) -> Ratio:
    refused = unknown(
        "Dynamic tests that are calibrated by experience alone need signal matching.",
        "Nur an Erfahrung kalibrierte dynamische Probebelastungen erfordern das Verfahren mit vollständiger Modellbildung.",
    )
    is_uncovered = calibration.is_in("experience") & ~evaluation.is_in("signal_matching")
    return where(is_uncovered, refused, TABLES["Delta_xi"](calibration=calibration))


@rule(EN_1997.clause("7.6.2", number_seen=True), when=static | dynamic)
def R_c_k(
    reduction: Ratio, R_m_mean: Force, xi_mean: Ratio, R_m_min: Force, xi_min: Ratio
) -> Force:
    return reduction * minimum(R_m_mean / xi_mean, R_m_min / xi_min)


@rule(STATIC.source)
def xi_t_mean(n_pulled: Ratio) -> Ratio:
    return STATIC(on="mean", n=n_pulled)


@rule(STATIC.source)
def xi_t_min(n_pulled: Ratio) -> Ratio:
    return STATIC(on="lowest", n=n_pulled)


@rule(EN_1997.clause("7.6.3", number_seen=True), when=has("R_pulled"))
def R_t_k(
    reduction: Ratio, R_t_mean: Force, xi_t_mean: Ratio, R_t_min: Force, xi_t_min: Ratio
) -> Force:
    return reduction * minimum(R_t_mean / xi_t_mean, R_t_min / xi_t_min)


@rule.limit(
    DIN_1054.clause("7.6.2.4 A (6), A (7)", seen_in=EXTRACT, number_seen=True),
    Text("Dynamic tests in cohesive soil", "Dynamische Probebelastungen in bindigem Boden"),
    Text(
        "The toe or most of the shaft stands in cohesive soil. Under the groundwater, dynamic tests do not count there; above it, only if they are calibrated on the same site. Give static tests.",
        "Der Fuß oder der größte Teil des Mantels steht in bindigem Boden. Unter dem Grundwasser gelten dynamische Probebelastungen dort nicht, darüber nur mit Kalibrierung auf demselben Baufeld. Statische Probebelastungen angeben.",
    ),
    by=("pile",),
    when=dynamic,
)
def dynamic_tests_in_clay(
    soil: Choice, at_toe: Flag, z_2: Length, z_3: Length, z_w: Length, calibration: Choice
) -> Flag:
    is_cohesive = soil.is_in("cohesive")
    carries = total(z_3 - z_2, "layer", only=is_cohesive) > total(z_3 - z_2, "layer") / 2
    counts = is_cohesive & (at_toe | (carries & (z_3 > z_2)))
    return largest(counts & ((z_3 > z_w) | ~calibration.is_in("same_site")), "layer")


@rule(GEOMETRY)
def n_foundation(z_head: Length) -> Ratio:
    return total(given(z_head), "pile")


def _too_few(n_static: Expr, n_foundation: Expr) -> Expr:
    return n_static < maximum(2, 0.03 * n_foundation)


_MICROPILE_TESTS = Text(
    "Micropiles need static tests on two piles, and on 3 % of all.",
    "Mikropfähle erfordern statische Probebelastungen an zwei Pfählen und an 3 % aller Pfähle.",
)


@rule.limit(
    DIN_1054.clause("7.6.2.2 A (1a)", seen_in=EXTRACT, number_seen=True),
    Text("Number of tests on micropiles", "Anzahl der Probebelastungen an Mikropfählen"),
    _MICROPILE_TESTS,
    by=("pile",),
    when=grouted & (has("R_test") | has("R_dynamic")),
)
def micropile_tests(test_kind: Choice, n_tests: Ratio, n_foundation: Ratio) -> Flag:
    return test_kind.is_in("dynamic") | _too_few(n_tests, n_foundation)


@rule.limit(
    DIN_1054.clause("7.6.3.2 A (3a)", seen_in=EXTRACT, number_seen=True),
    Text("Number of tension tests on micropiles", "Anzahl der Zugversuche an Mikropfählen"),
    _MICROPILE_TESTS,
    by=("pile",),
    when=grouted & has("R_pulled"),
)
def micropile_tension_tests(in_tension: Flag, n_pulled: Ratio, n_foundation: Ratio) -> Flag:
    return largest(in_tension, "situation") & _too_few(n_pulled, n_foundation)
