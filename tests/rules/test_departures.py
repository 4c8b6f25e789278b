import math
import random

import pytest

import nachweis
from nachweis.plugin import Document, Plugin, RuleSet, Text
from support import BRIDGE, EXAMPLES


def factor(formula):
    return f'[[rules]]\nvalue = "gamma_t"\nformula = "{formula}"\nreplaces = "din1054"\nclause = "3.2"\n'


def overriding(pile, name, to):
    return pile | {"overrides": [{"value": f"P.{name}", "to": to, "reason": "Why."}]}


def marks(project, *plugins):
    found = nachweis.departures(nachweis.load(project, plugins=plugins).check())
    return {each.kind: each.less_strict for each in found}


def test_the_mark_follows_the_effect_not_the_direction(pile):
    """A larger factor is stricter, and a larger resistance is not."""
    generator = random.Random(1)
    norm = {"gamma_t": (1.4, ""), "gamma_G": (1.35, ""), "R_c_k": (1500 * math.pi, " kN")}
    for _ in range(12):
        name, share = generator.choice(list(norm)), generator.uniform(0.7, 1.3)
        project = overriding(pile, name, f"{norm[name][0] * share:.6f}{norm[name][1]}")
        assert marks(project) == {"override": (share > 1) == (name == "R_c_k")}


@pytest.mark.parametrize(
    ("formula", "is_laxer"), [("1.5", False), ("1.4", False), ("0.9 * gamma_t", True)]
)
def test_a_replaced_rule(rule_file, pile, formula, is_laxer):
    assert marks(pile, rule_file(factor(formula))) == {"replaced_rule": is_laxer}


def test_relief_in_a_combination_that_does_not_govern_is_not_marked(rule_file):
    check = '[[checks]]\nname = "own"\neffect = "N_Ed"\nresistance = "9 MN"\nclause = "1"\n'
    file = rule_file(factor("1.6").replace("gamma_t", "gamma_Q") + check)
    assert marks(EXAMPLES / "bridge_pier_3d.toml", file) == {"replaced_rule": False}


def test_the_measure_is_the_norm_not_the_company(rule_file, pile):
    office = rule_file(factor("1.6"))
    assert not marks(overriding(pile, "gamma_t", 1.5), office)["override"]
    assert marks(overriding(pile, "gamma_t", 1.3), office)["override"]
    branch = rule_file(factor("1.5").replace("din1054", "acme"), "branch")
    assert marks(pile, office, branch) == {"replaced_rule": False}


def test_deciding_what_the_norm_leaves_open_is_less_strict(pile):
    layer = pile["grounds"]["site"]["layers"][0]
    del layer["q_s"], layer["q_c"]
    (found,) = nachweis.departures(nachweis.load(overriding(pile, "R_s_k", "3 MN")).check())
    assert found.less_strict and "in place of open" in found.effect


def test_the_reruns_leave_no_trace_in_later_results(pile):
    both = [{"value": f"P.{name}", "to": 1.1, "reason": "Why."} for name in ("gamma_t", "gamma_G")]
    result = nachweis.load(pile | {"overrides": both}).check()
    nachweis.load(pile, values={"situation": "transient"}).check()
    assert [each.less_strict for each in nachweis.departures(result)] == [True, True]
    expected = 1.35 * 2000 * 1.4 / (1500 * math.pi)
    assert nachweis.load(pile).check().checks["P.compression"].utilisation == pytest.approx(
        expected
    )


def test_a_waiver_says_what_it_hides(pile):
    pile["elements"]["P"]["loads"]["G"]["V"] = "5000 kN"
    pile["waivers"] = [{"check": "P.compression", "reason": "Temporary."}]
    result = nachweis.load(pile).check()
    (found,) = result.to_dict()["departures"]
    assert (found["kind"], found["less_strict"], found["reason"]) == ("waiver", True, "Temporary.")
    assert f"{1.35 * 5000 * 1.4 / (1500 * math.pi):.3f}" in found["effect"]
    assert "LESS STRICT: P.compression is waived" in str(result)


def test_a_verdict_alone_reruns_nothing(plug_in):
    rule, calls = RuleSet("piles"), []

    @rule.procedure(
        Document("Manual", "1", "company").clause("1"), Text("M", "M"), replaces="din1054"
    )
    def R_c_d(R_c_k):
        calls.append(R_c_k.max())
        return R_c_k[:, None] / 2

    plug_in(Plugin("trial", "1", Text("T", "T"), [rule]))
    result = nachweis.load(BRIDGE, plugins=["trial"]).check()
    assert result.status == "fail" and result.checks and result.governing
    assert len(calls) == 1
    # Without the bridge's override, the shaft carries less.
    assert nachweis.departures(result) and calls[1] < calls[0]
