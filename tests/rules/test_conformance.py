import itertools
import random

import pytest

import nachweis
from nachweis.language.logic import can_hold
from nachweis.plugin import Document, Force, Length, Plugin, Ratio, RuleSet, Text, has, when
from support import EXAMPLES, run

OURS = [
    "nachweis",
    *dict.fromkeys(p.name for p in nachweis.list_plugins() if p.package == "nachweis"),
]
CLAUSE = Document("Manual", "1", "company").clause("2")


@pytest.mark.parametrize("name", OURS)
def test_our_own_plugins_conform(name):
    nachweis.assert_conforms(name)


def test_all_our_plugins_load():
    assert not [each for each in nachweis.list_plugins() if each.error]


def test_a_rule_file_conforms_and_is_listed():
    file = EXAMPLES / "acme.rules.toml"
    assert run("plugins", "--test", file).exit == 0
    listed = run("plugins", "--plugin", file, "--json").json["plugins"][-1]
    assert (listed["name"], listed["replaces"]) == ("acme", {"din1054": ["gamma_t"]})


def gamma_t() -> Ratio:
    return 1.5


def R_b_k(D: Length) -> Force:
    return D


def R_s_k(R_c_k: Force) -> Force:
    return R_c_k


def eta_s():
    raise KeyError("oops")


@pytest.mark.parametrize(
    ("function", "topic", "options", "message"),
    [
        (R_b_k, "piles", {"replaces": "nachweis"}, "wrong dimension"),
        (gamma_t, "piles", {}, "conflicts with that of din1054"),
        (R_s_k, "piles", {"replaces": "nachweis"}, "R_s_k needs R_c_k needs R_s_k"),
        (gamma_t, "pilse", {"replaces": "din1054"}, "never proved"),
        (gamma_t, "piles", {"replaces": "ea_pfaehle"}, "which has none"),
        (gamma_t, "piles", {"replaces": "din1054", "when": when(sytem="bored")}, "'sytem'"),
        (eta_s, "piles", {"replaces": "ea_pfaehle"}, "raised KeyError"),
        (
            gamma_t,
            "piles",
            {"replaces": "din1054", "source": Document("Manual", "1").clause()},
            "clause",
        ),
    ],
)
def test_faults_are_found(function, topic, options, message):
    rule = RuleSet(topic)
    rule(**{"source": CLAUSE} | options)(function)
    with pytest.raises(AssertionError, match=message):
        nachweis.assert_conforms(Plugin("trial", "1", Text("T", "T"), [rule]))


def test_a_missing_label_is_found():
    with pytest.raises(AssertionError, match="German label"):
        nachweis.assert_conforms(Plugin("trial", "1", Text("T", "")))


def test_can_hold_agrees_with_trying_every_input():
    generator = random.Random(2)
    leaves = [
        (when(a="x"), lambda a, b: a == "x"),
        (when(a=("x", "y")), lambda a, b: a in ("x", "y")),
        (has("a"), lambda a, b: a is not None),
        (when(b=True), lambda a, b: b),
    ]

    def condition(depth):
        if not depth:
            return generator.choice(leaves)
        (c, f), (d, g) = condition(depth - 1), condition(generator.randrange(depth))
        return generator.choice(
            [
                (c & d, lambda *i: f(*i) and g(*i)),
                (c | d, lambda *i: f(*i) or g(*i)),
                (~c, lambda *i: not f(*i)),
            ]
        )

    for _ in range(300):
        made, holds = condition(3)
        inputs = itertools.product([None, "x", "y", "z"], [False, True])
        assert can_hold(made) == any(holds(*each) for each in inputs)
