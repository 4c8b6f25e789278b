"""Characteristic resistances from load tests, by correlation factors."""

from nachweis.plugin import RuleSet, has, when
from nachweis.plugin.functions import maximum, minimum, unknown, where
from nachweis.plugin.kinds import Choice, Expr, Flag, Force, Ratio
from nachweis_din1054.documents import DIN_1054, EN_1997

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


@rule(EN_1997.clause("7.6.2"), when=static | dynamic)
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


@rule(EN_1997.clause("7.6.3"), when=has("R_pulled"))
def R_t_k(
    reduction: Ratio, R_t_mean: Force, xi_t_mean: Ratio, R_t_min: Force, xi_t_min: Ratio
) -> Force:
    return reduction * minimum(R_t_mean / xi_t_mean, R_t_min / xi_t_min)
