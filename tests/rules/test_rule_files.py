import math
import shutil

import pytest

import nachweis
from support import BRIDGE, EXAMPLES, number, run

ACME = EXAMPLES / "acme.rules.toml"
R_C_K = 1500 * math.pi


def rule(value, formula, more=""):
    return f'[[rules]]\nvalue = "{value}"\nformula = "{formula}"\nclause = "1"\n{more}\n'


def quantity(name, formula, unit=""):
    return f'[[quantities]]\nname = "{name}"\ntitle = "T"\nformula = "{formula}"\nunit = "{unit}"\nclause = "2"\n'


def check(effect, resistance, more=""):
    return f'[[checks]]\nname = "own"\neffect = "{effect}"\nresistance = "{resistance}"\nclause = "3"\n{more}\n'


DIN = 'replaces = "din1054"'


def test_the_example_on_the_bridge():
    result = nachweis.load(BRIDGE, plugins=[ACME]).check()
    assert number(result, "axis30.R_c_d[R5]") == pytest.approx(1546.59, rel=1e-4)
    assert result.checks["axis30.acme_reserve[R5]"].utilisation == pytest.approx(0.9448, rel=1e-3)
    assert result.checks["axis30.acme_reserve[R5]"].combination == "G + traffic"
    assert "acme replaces din1054" in result.explain("axis30.R_c_d[R5]")


def test_it_leaves_other_projects_alone(bridge_with):
    bridge_with(rule("gamma_t", "2", DIN))
    assert number(nachweis.load(BRIDGE).check(), "axis30.gamma_t") == 1.4


def test_a_project_names_it_from_its_own_folder_and_twice_is_once(tmp_path):
    (tmp_path / "office").mkdir()
    copy = shutil.copy(ACME, tmp_path / "office")
    project = tmp_path / "bridge.toml"
    project.write_text(
        "plugins = ['office\\acme.rules.toml']\n" + BRIDGE.read_text("utf-8"), "utf-8"
    )
    assert number(nachweis.load(project, plugins=[copy]).check(), "axis30.gamma_t") == 1.5


def test_inactive_under_another_code():
    result = nachweis.load(BRIDGE, plugins=[ACME]).check("sia267")
    assert [each for each in result.warnings if "Inactive" in each and "gamma_t (3.2)" in each]
    assert "axis30.acme_reserve[R1]" in result.checks


def test_a_rule_uses_what_it_replaces_in_any_order_of_files(rule_file, pile):
    office = rule_file(rule("gamma_t", "1.1 * gamma_t", DIN))
    branch = rule_file(rule("gamma_t", "gamma_t + 0.06", 'replaces = "acme"'), "branch")
    for files in ([office, branch], [branch, office]):
        result = nachweis.load(pile, plugins=files).check()
        assert number(result, "P.R_c_d") == pytest.approx(R_C_K / 1.6)
        assert number(result, "P.gamma_t@din1054") == 1.4


def test_quantities_of_another_file_in_any_order(rule_file, pile):
    user = rule_file(check("F_sls", "half"))
    giver = rule_file(quantity("half", "R_c_k / 2", "kN"), "other")
    for files in ([user, giver], [giver, user]):
        result = nachweis.load(pile, plugins=files).check()
        assert result.checks["P.own"].utilisation == pytest.approx(4000 / R_C_K)


def test_a_condition_holds_pile_by_pile(bridge_with, bridge):
    values = {"elements.axis30.rows.R1.system": "driven_concrete"}
    entry = rule("R_c_d", "R_c_k / 2", DIN + '\nwhen = { system = "driven_concrete" }')
    result = bridge_with(entry, values=values)
    assert number(result, "axis30.R_c_d[R1]") == number(result, "axis30.R_c_k[R1]") / 2
    assert number(result, "axis30.R_c_d[R2]") == number(bridge, "axis30.R_c_d[R2]")


def test_a_check_takes_its_axes_from_its_formulas(rule_file, pile):
    pile["elements"]["P"]["loads"]["impact"] = {"kind": "accidental", "V": "1000 kN"}
    result = nachweis.load(pile, plugins=[rule_file(check("F_c_d", "4 MN"))]).check()
    assert number(result, "P.own[persistent]") == pytest.approx(1.35 * 2000 / 4000)
    assert number(result, "P.own[accidental]") > number(result, "P.own[persistent]")
    assert result.checks["P.own"].utilisation == number(result, "P.own[accidental]")


def test_folding_an_axis_and_only_if(bridge_with):
    result = bridge_with(check("max(L over pile)", "20 m"))
    assert result.checks["axis30.own"].utilisation == pytest.approx(
        14.25 * math.hypot(4, 1) / 4 / 20
    )
    result = bridge_with(check("L", "20 m", 'only_if = "rake > 0 deg"'))
    assert [id[-3:-1] for id in result.checks if ".own" in id] == ["R5", "R6", "R7", "R8", "R9"]


def test_a_quantity_that_the_element_lacks_never_passes(rule_file, pile):
    def checks(entries):
        return nachweis.load(pile, plugins=[rule_file(entries)]).check().checks

    asked = checks(check("w_head", "1 cm", 'applies_to = "pile"'))["P.own"]
    assert asked.status == "open" and "w_head" in asked.reason
    assert "P.own" not in checks(check("w_head", "1 cm"))
    assert (
        checks(rule("gamma_t", "1.4 + max(w_head over pile) / 1 m", DIN))["P.compression"].status
        == "open"
    )


def test_replacing_a_check(rule_file, pile):
    entry = check("F_c_d", "0.5 * R_c_d", DIN).replace('"own"', '"compression"')
    result = nachweis.load(pile, plugins=[rule_file(entry)]).check()
    assert result.checks["P.compression"].utilisation == pytest.approx(2700 * 1.4 / 0.5 / R_C_K)


SYSTEM = """
[[tables]]
name = "tested"
title = "T"
clause = "4"
unit = "kPa"
keys = [{ name = "part", at = ["shaft", "base"] }, { name = "q_c", unit = "MPa", at = [10, 20] }]
values = [[40, 80], [1000, 3000]]

[[pile_systems]]
name = "screw"
clause = "4"
shaft = "tested('shaft', q_c)"
base = { granular = "tested(q_c = q_c_toe, part = 'base')" }
toe_zone = ["0 m", "3 * D_b"]
"""


@pytest.mark.parametrize("code", ["din1054", "sia267"])
def test_a_pile_system_of_its_own(rule_file, pile, code):
    pile["elements"]["P"]["pile"]["system"] = "screw"
    layer = pile["grounds"]["site"]["layers"][0]

    def result():
        return nachweis.load(pile, plugins=[rule_file(SYSTEM)]).check(code)

    assert number(result(), "P.R_c_k") == pytest.approx(R_C_K)
    del layer["q_s"], layer["q_b"]
    assert number(result(), "P.R_c_k") == pytest.approx(math.pi * (10 * 60 + 2000 / 4))
    layer["q_c"] = "25 MPa"
    assert "lies outside" in result().checks["P.compression"].reason


def test_a_code_on_top_of_another(rule_file, pile):
    code = '[[codes]]\nname = "strict"\ntitle = "T"\nbased_on = "din1054"\n'
    file = rule_file(code + rule("gamma_t", "2", DIN + '\nwhen = { code = "strict" }'))
    project = nachweis.load(pile | {"code": "strict"}, plugins=[file])
    assert number(project.check(), "P.R_c_d") == pytest.approx(R_C_K / 2)
    assert number(project.check("din1054"), "P.R_c_d") == pytest.approx(R_C_K / 1.4)


def test_a_misspelt_word_is_warned_of(bridge_with):
    result = bridge_with(quantity("own", "where(system is 'board', 1, 2)"))
    assert [each for each in result.warnings if "Did you mean 'bored'" in each]


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        (quantity("own", "where(soil is 'gravel', 1, 2)"), "'soil' is never 'gravel'"),
        (rule("gamma_t", "1.2", DIN + '\nunless = { situation = "BS-P" }'), "persistent"),
        (check("1", "2", 'when = { toe_support = "fixd" }'), "Did you mean 'fixed'"),
    ],
)
def test_a_word_that_an_input_cannot_take_is_refused(rule_file, entry, words):
    finished = run("check", BRIDGE, "--plugin", rule_file(entry))
    assert (finished.exit, ":4: " in finished.err, words in finished.err) == (2, True, True)


def test_a_rule_that_an_input_displaces_says_so(bridge_with):
    result = bridge_with(rule("q_c", "min(q_c, 15 MPa)", 'replaces = "nachweis"'))
    assert [each for each in result.warnings if "gravel.q_c: a value in the project wins" in each]


def test_a_file_never_drops_out_silently_for_its_name(rule_file, pile):
    files = [rule_file(rule("gamma_t", "2", DIN), edition="2025"), rule_file("", edition="2026")]
    warnings = nachweis.load(pile, plugins=files).check().warnings
    assert [each for each in warnings if "acme-2025.rules.toml does not act" in each]
    files[1].write_text(files[1].read_text().replace("Manual", "Wall manual"))
    with pytest.raises(nachweis.InputError, match="'acme' is taken by"):
        nachweis.load(pile, plugins=files)


def test_the_longest_formula_can_be_explained(bridge_with):
    result = bridge_with(rule("gamma_t", "+".join(["0.01"] * 150), DIN))
    assert "= 1.5" in result.explain("axis30.gamma_t")
    assert result.to_dict()["values"]["axis30.gamma_t"]["value"] == pytest.approx(1.5)


TABLE = '[[tables]]\nname = "t"\ntitle = "T"\nclause = "1"\n'
BAD = {
    "two rules in one file": (
        rule("gamma_t", "2", DIN) + rule("gamma_t", "3", DIN),
        9,
        "two rules",
    ),
    "a rule beside the norm's": (rule("gamma_t", "2"), 4, 'replaces = "din1054"'),
    "a cycle of its own": (
        quantity("one", "two") + quantity("two", "one"),
        4,
        "one needs two needs one",
    ),
    "a cycle through the norm": (
        rule("R_c_k", "sum(R_c_d over situation)", 'replaces = "nachweis"'),
        4,
        "cycle",
    ),
    "itself without replaces": (rule("gamma_t", "2 * gamma_t"), 6, 'replaces = "din1054"'),
    "a wrong dimension": (rule("gamma_t", "1.5 kN", DIN), 6, "wrong dimension"),
    "one in an unused rule": (
        rule("gamma_M_a", "1 m", 'replaces = "sia267"'),
        6,
        "wrong dimension",
    ),
    "one in a check": (check("F_sls", "1000"), 7, "wrong dimension"),
    "an axis too many": (
        rule("gamma_t", "rake / 1 deg", DIN + '\napplies_to = "piles"'),
        6,
        "varies by pile",
    ),
    "Python": (rule("gamma_t", "__import__('os').getcwd()", DIN), 6, "not Python"),
    "an unknown target": (rule("gama_t", "2", DIN), 5, "'gamma_t'"),
    "an unknown name": (check("F_c_dd", "1 MN"), 6, "'F_c_d'"),
    "the wrong plugin": (rule("eta_s", "1", DIN), 8, 'replaces = "ea_pfaehle"'),
    "an unknown element": (check("1", "2", 'applies_to = "pile_grup"'), 9, "'pile_group'"),
    "an unknown code": (check("1", "2", 'when = { code = "din" }'), 9, "'din1054'"),
    "a condition on a number": (check("1", "2", 'when = { D = "1 m" }'), 9, "only_if"),
    "a name that is taken": (quantity("R_c_k", "1"), 5, "replaces"),
    "no clause": (rule("gamma_t", "2", DIN).replace('clause = "1"', ""), 4, "'clause' is missing"),
    "a short table": (TABLE + 'keys = [{ name = "x", at = [1, 2] }]\nvalues = [1]', 4, "2 entries"),
    "a falling key": (TABLE + 'keys = [{ name = "x", at = [2, 1] }]\nvalues = [1, 2]', 8, "rise"),
    "a code on nothing": ('[[codes]]\nname = "c"\ntitle = "T"\nbased_on = "c"', 7, "itself"),
    "a code that exists": (
        '[[codes]]\nname = "sia267"\ntitle = "T"\nbased_on = "din1054"',
        5,
        "already",
    ),
}


@pytest.mark.parametrize(("entries", "line", "message"), BAD.values(), ids=BAD)
def test_bad_rule_files_exit_2_and_name_the_place(rule_file, entries, line, message):
    file = rule_file(entries)
    finished = run("check", BRIDGE, "--plugin", file)
    assert finished.exit == 2
    assert f"{file}:{line}:" in finished.err and message in finished.err


def test_two_files_for_one_quantity_are_both_named(rule_file):
    first, second = (rule_file(rule("gamma_t", "2", DIN), name) for name in ("a", "b"))
    finished = run("check", BRIDGE, "--plugin", first, "--plugin", second)
    assert finished.exit == 2 and f"{first}:4" in finished.err and f"{second}:4" in finished.err


@pytest.mark.parametrize("name", ["office.py", "office", "./office"])
def test_python_beside_a_project_is_never_run(tmp_path, monkeypatch, name):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "office.py").write_text("open('ran', 'w').close()")
    (tmp_path / "p.toml").write_text(f'plugins = ["{name}"]\n' + BRIDGE.read_text("utf-8"), "utf-8")
    assert run("check", "p.toml").exit == 2
    assert not (tmp_path / "ran").exists()
