"""The engine on a toy element: what it refuses by name, and what never passes."""

import math

import pytest

import nachweis
from nachweis import PluginError
from nachweis.plugin import (
    Axis,
    Code,
    Description,
    Document,
    Element,
    ElementType,
    InputError,
    Plugin,
    RuleSet,
    Text,
    verify,
    when,
)

WORDS, SOURCE = Text("toy", "Spielzeug"), Document("Toy norm", "1").clause("1.1")


QUANTITIES = """
[inputs]
F = { by = "bolt", unit = "kN", key = "{element}.F", en = "F", de = "F" }
A = { by = "bolt", unit = "m^2", key = "{element}.A", en = "A", de = "A" }
f = { by = "bolt", unit = "kPa", en = "f", de = "f" }
R = { by = "bolt", unit = "kN", en = "R", de = "R" }
grade = { by = "bolt", kind = "text", en = "grade", de = "Sorte" }
[checks]
strength = { by = "bolt", en = "strength", de = "Festigkeit" }
"""


@pytest.fixture
def toy(tmp_path):
    def rules():
        (tmp_path / "toy.toml").write_text(QUANTITIES)
        rule = RuleSet("toy", str(tmp_path / "toy.py"))
        rule.declare("toy.toml")

        @rule(SOURCE)
        def strength(F, R):
            return verify(F, R)

        return rule

    return rules


def with_resistance(rule, **options):
    @rule(SOURCE, **options)
    def R(f, A):
        return f * A

    return rule


class Joint(Element):
    inputs: dict

    def describe(self, site):
        return Description((), (Axis("bolt", ("a", "b")),), self.inputs)


@pytest.fixture
def calculated(plug_in):
    def check(*rule_sets, **inputs):
        plugins = [Plugin(f"plugin{n}", "1", WORDS, [each]) for n, each in enumerate(rule_sets)]
        code = Code("toy", WORDS, {"joints": "1"} | {each.name: "1" for each in plugins})
        plug_in(
            *plugins, Plugin("joints", "1", WORDS, [], [code], [ElementType("toy", WORDS, Joint)])
        )
        inputs = {"F": [50, 80], "A": [1, 1], "f": [100, 100], "grade": ["low", "high"]} | inputs
        joint = {"type": "toy", "inputs": inputs}
        return nachweis.load({"format": 1, "code": "toy", "elements": {"joint": joint}}).check()

    return check


def utilisations(calculation):
    return [check.utilisation for check in calculation.checks.values()]


def test_a_rule_without_a_source_cannot_be_registered():
    with pytest.raises(TypeError, match="no source"):
        RuleSet()(None)(lambda: 1)


def test_an_undeclared_quantity_is_named(toy, calculated):
    rule = toy()

    @rule(SOURCE)
    def R(f, Area):
        return f * Area

    with pytest.raises(InputError, match="'R' of plugin0 needs the quantity 'Area'"):
        calculated(rule)


def test_a_wrong_dimension_is_named(toy, calculated):
    rule = toy()

    @rule(SOURCE)
    def R(f):
        return 2 * f

    with pytest.raises(InputError, match=r"2 \* f is a stress \(kPa\), but R is a force"):
        calculated(rule)


def test_a_cycle_is_named(toy, calculated):
    rule = with_resistance(toy())

    @rule(SOURCE)
    def f(R, A):
        return R / A

    with pytest.raises(InputError, match=r"cycle: (R needs f needs R|f needs R needs f)"):
        calculated(rule, f=None)


def test_two_rules_conflict_unless_one_names_the_other(toy, calculated):
    with pytest.raises(InputError, match="of plugin1 conflicts with that of plugin0"):
        calculated(with_resistance(toy()), with_resistance(RuleSet("toy")))


def test_a_replacement_holds_where_its_condition_does_and_can_use_the_old_value(toy, calculated):
    stricter = RuleSet("toy")

    @stricter(SOURCE, replaces="plugin0", when=when(grade="high"))
    def R(R):
        return R / 2

    assert utilisations(calculated(with_resistance(toy()), stricter)) == [0.5, 1.6]


def test_a_missing_rule_or_input_opens_only_the_items_that_need_it(toy, calculated):
    found = calculated(with_resistance(toy(), when=when(grade="low")), A=[None, 1])
    first, second = found.checks.values()
    assert (found.status, first.status, second.status) == ("open", "open", "open")
    assert "give elements.joint.A" in str(first.reason)
    assert "toy has no rule for R" in str(second.reason)
    assert utilisations(calculated(with_resistance(toy()), A=[None, 1])) == [None, 0.8]


@pytest.mark.parametrize(
    ("f", "F", "status"),
    [
        (0, 50, "fail"),
        (0, 0, "fail"),
        (-5, 50, "fail"),
        (math.nan, 50, "open"),
        (math.inf, 50, "open"),
        (50, 50, "pass"),
        (50, 50.0001, "fail"),
    ],
)
def test_nothing_passes_on_a_resistance_that_is_not_there(toy, calculated, f, F, status):
    assert calculated(with_resistance(toy()), f=[f, f], F=[F, F]).status == status


def test_a_procedure_that_raises_is_named(toy, calculated):
    rule = toy()

    @rule.procedure(SOURCE, WORDS)
    def R(f):
        raise KeyError("oops")

    with pytest.raises(PluginError, match=r"'R' of the plugin 'plugin0' .* raised KeyError"):
        calculated(rule)


@pytest.mark.parametrize(
    ("outside", "expected"),
    [
        ("open", [None, 20 / 12.5, None]),
        ("hold", [2, 20 / 12.5, 1]),
        ("zero", [None, 20 / 12.5, None]),
    ],
)
def test_a_table_never_extrapolates(toy, calculated, tmp_path, outside, expected):
    key = f'name = "A", unit = "m^2", at = [1, 2], below = "{outside}", above = "{outside}"'
    table = f'[t]\ngives = "R"\nclause = "1"\nen = "t"\nde = "t"\nunit = "kN"\nkeys = [{{ {key} }}]\nvalues = [10, 20]'
    (tmp_path / "table.toml").write_text(table)
    rule = toy()
    rule.tables("table.toml", Document("Toy norm", "1"))
    below, above = (calculated(rule, A=[A, 1.25], F=[20, 20]) for A in (0.5, 3))
    assert [*utilisations(below), utilisations(above)[0]] == expected
    assert (
        above.checks["joint.strength[a]"].status
        == {"open": "open", "hold": "pass", "zero": "fail"}[outside]
    )
    assert "= 10 kN, weight 0.75" in above.explain("joint.R[b]")
    assert "lies outside" in above.explain("joint.R[a]")


def test_a_procedure_cannot_change_what_the_next_run_gets(toy, calculated):
    rule = toy()

    @rule.procedure(SOURCE, WORDS)
    def R(f, A):
        f *= 1.35
        return f * A

    with pytest.raises(PluginError, match=r"'R' of the plugin 'plugin0' .* read-only"):
        calculated(rule)
    with pytest.raises(AssertionError, match="changes its argument 'f'"):
        nachweis.assert_conforms("plugin0")
