"""The results of load tests, summed up. A code turns them into a characteristic resistance."""

from nachweis.plugin import RuleSet, Text, has, method, when
from nachweis.plugin.functions import given, smallest, total
from nachweis.plugin.kinds import Flag, Force, Ratio

rule = RuleSet("piles")

TESTS = method("Load tests", "Probebelastungen")
static, dynamic = when(test_kind="static"), when(test_kind="dynamic")


@rule(TESTS, when=static)
def n_tests(R_test: Force) -> Ratio:
    return total(given(R_test), "test")


@rule(TESTS, when=static)
def R_m_mean(R_test: Force, n_tests: Ratio) -> Force:
    return total(R_test, "test") / n_tests


@rule(TESTS, when=static)
def R_m_min(R_test: Force) -> Force:
    return smallest(R_test, "test")


@rule(TESTS, when=dynamic)
def n_tests__dynamic(R_dynamic: Force) -> Ratio:
    return total(given(R_dynamic), "dynamic_test")


@rule(TESTS, when=dynamic)
def R_m_mean__dynamic(R_dynamic: Force, n_tests: Ratio) -> Force:
    return total(R_dynamic, "dynamic_test") / n_tests


@rule(TESTS, when=dynamic)
def R_m_min__dynamic(R_dynamic: Force) -> Force:
    return smallest(R_dynamic, "dynamic_test")


@rule(TESTS)
def n_pulled(R_pulled: Force) -> Ratio:
    return total(given(R_pulled), "tension_test")


@rule(TESTS)
def R_t_mean(R_pulled: Force, n_pulled: Ratio) -> Force:
    return total(R_pulled, "tension_test") / n_pulled


@rule(TESTS)
def R_t_min(R_pulled: Force) -> Force:
    return smallest(R_pulled, "tension_test")


_STATIC_ONLY = Text(
    "There are static and dynamic tests. The static ones alone are used.",
    "Es liegen statische und dynamische Probebelastungen vor. Nur die statischen werden angesetzt.",
)


@rule.warning(TESTS, _STATIC_ONLY, when=static & has("R_dynamic"))
def dynamic_tests_unused(R_dynamic: Force) -> Flag:
    return total(given(R_dynamic), "dynamic_test") > 0
