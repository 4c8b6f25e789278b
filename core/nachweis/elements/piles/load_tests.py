"""The results of load tests, summed up. A code turns them into a characteristic resistance."""

from nachweis.plugin import RuleSet, Text, has, method, when
from nachweis.plugin.functions import given, largest, maximum, smallest, total, where
from nachweis.plugin.kinds import Area, Expr, Flag, Force, Length, Ratio, Stress

rule, group = RuleSet("piles"), RuleSet("pile_group")
RULE_SETS = (rule, group)

TESTS = method("Load tests", "Probebelastungen")
static, dynamic = when(test_kind="static"), when(test_kind="dynamic")


def _lasting(measured: Expr, R_lost: Expr) -> Expr:
    return where(R_lost > 0, maximum(measured - R_lost, 0), measured)


@rule(TESTS)
def tau_lost(tau_n_k: Stress, q_s_site: Stress, q_s_usual: Stress) -> Stress:
    """The soil had not yet settled, so it carried with the larger of its two frictions."""
    carried = where(given(q_s_site), q_s_site, q_s_usual)
    return where(given(carried), maximum(tau_n_k, carried), tau_n_k)


@rule(TESTS, when=when(sleeved=False))
def R_lost(tau_lost: Stress, A_n: Area) -> Force:
    return largest(total(tau_lost * A_n, "layer", only=A_n > 0), "pile")


@rule(TESTS, when=when(sleeved=True))
def R_lost__sleeved() -> float:
    return 0


@rule(TESTS, when=static)
def n_tests(R_test: Force) -> Ratio:
    return total(given(R_test), "test")


@rule(TESTS, when=static)
def R_m_mean(R_test: Force, n_tests: Ratio, R_lost: Force) -> Force:
    return _lasting(total(R_test, "test") / n_tests, R_lost)


@rule(TESTS, when=static)
def R_m_min(R_test: Force, R_lost: Force) -> Force:
    return _lasting(smallest(R_test, "test"), R_lost)


@rule(TESTS, when=dynamic)
def n_tests__dynamic(R_dynamic: Force) -> Ratio:
    return total(given(R_dynamic), "dynamic_test")


@rule(TESTS, when=dynamic)
def R_m_mean__dynamic(R_dynamic: Force, n_tests: Ratio, R_lost: Force) -> Force:
    return _lasting(total(R_dynamic, "dynamic_test") / n_tests, R_lost)


@rule(TESTS, when=dynamic)
def R_m_min__dynamic(R_dynamic: Force, R_lost: Force) -> Force:
    return _lasting(smallest(R_dynamic, "dynamic_test"), R_lost)


@rule(TESTS)
def n_pulled(R_pulled: Force) -> Ratio:
    return total(given(R_pulled), "tension_test")


@rule(TESTS)
def R_t_mean(R_pulled: Force, n_pulled: Ratio) -> Force:
    return total(R_pulled, "tension_test") / n_pulled


@rule(TESTS)
def R_t_min(R_pulled: Force) -> Force:
    return smallest(R_pulled, "tension_test")


@rule(TESTS, default=True)
def z_toe_tested(z_toe: Length) -> Length:
    return largest(z_toe, "pile")


@rule.limit(
    TESTS,
    Text("Toe like that of the test piles", "Pfahlfuß wie bei den Probepfählen"),
    Text(
        "The pile ends higher than the test piles, or in another layer, so the tests do not count for it. If shorter piles were tested, give resistance.tested_toe.",
        "Der Pfahl endet höher als die Probepfähle oder in einer anderen Schicht; die Versuche gelten für ihn nicht. Wurden kürzere Pfähle geprüft, resistance.tested_toe angeben.",
    ),
    by=("pile",),
    when=when(method="load_tests"),
)
def tested_length(
    z_toe: Length, z_toe_tested: Length, z_head: Length, z_top: Length, at_toe: Flag,
    z_bottom: Length,
) -> Flag:  # fmt: skip
    """A rake of 4:1 lifts the toe of an equally long pile by 3 %."""
    is_shorter = z_toe_tested - z_toe > 0.035 * (z_toe_tested - z_head)
    is_elsewhere = largest(at_toe & ((z_toe_tested < z_top) | (z_toe_tested > z_bottom)), "layer")
    is_buried_deeper = maximum(z_head, 0) - smallest(maximum(z_head, 0), "pile") > 0.1 * (
        z_toe - z_head
    )
    return is_shorter | is_elsewhere | is_buried_deeper


@group.limit(
    TESTS,
    Text("Piles like the test piles", "Pfähle wie die Probepfähle"),
    Text(
        "The piles differ in system or section, and one set of tests cannot count for all. Make them alike, or use experience.",
        "Die Pfähle unterscheiden sich in System oder Querschnitt; dieselben Versuche gelten nicht für alle. Gleiche Pfähle wählen oder Erfahrungswerte verwenden.",
    ),
    when=when(method="load_tests"),
)
def tested_section(like_piles: Flag, D_b: Length) -> Flag:
    return ~like_piles | (
        largest(D_b, "pile", only=given(D_b)) > smallest(D_b, "pile", only=given(D_b))
    )


_STATIC_ONLY = Text(
    "There are static and dynamic tests. The static ones alone are used.",
    "Es liegen statische und dynamische Probebelastungen vor. Nur die statischen werden angesetzt.",
)


@rule.warning(TESTS, _STATIC_ONLY, when=static & has("R_dynamic"))
def dynamic_tests_unused(R_dynamic: Force) -> Flag:
    return total(given(R_dynamic), "dynamic_test") > 0
