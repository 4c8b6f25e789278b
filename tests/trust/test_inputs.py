"""An input has one value, however it is given, and none is dropped without a word."""

import math

import pytest
from sections import projects as sections
from walls import projects as walls

import nachweis
from nachweis.plugin import Code, Document, Plugin, RuleSet, Text
from piles.projects import Checked, layer, load, pile, project
from support import EXAMPLES, run

SITE = [layer("sand", 30, q_s="100 kPa", q_b="2000 kPa")]
# A bored pile of 0.6 m by 10 m under 500 kN.
R_C_K = math.pi * 0.6 * 10 * 100 + math.pi * 0.09 * 2000
COMPRESSION = 1.35 * 500 * 1.4 / R_C_K
STRUTTED = {"supports": [walls.strut(1)], "stages": [{"name": "first", "excavation": "1.5 m"}]}


def utilisations(data, *plugins, **values):
    checks = nachweis.load(data, plugins=plugins, values=values).check().checks
    return {id: each.utilisation for id, each in checks.items()}


def overridden(data, id, to):
    return data | {"overrides": [{"value": id, "to": to, "reason": "test"}]}


def rule(value, formula, *more):
    return "\n".join([f'[[rules]]\nvalue = "{value}"\nformula = "{formula}"\nclause = "1"', *more])


def entry(path, *keys):
    return "\n".join([f'[[inputs]]\npath = "{path}"\nclause = "2"', *keys, ""])


def test_a_rule_on_a_default_acts(office):
    result = nachweis.load(project(SITE), plugins=[office(rule("reduction", "0.8"))]).check()
    assert result.checks["p.compression"].utilisation == pytest.approx(COMPRESSION / 0.8)
    assert [(e.kind, e.less_strict) for e in nachweis.departures(result)] == [("added_rule", False)]
    assert "by Manual:1, 1" in result.explain("p.reduction")


def test_groundwater_by_override_or_rule_brings_its_pressure(office):
    dry, wet = walls.project(**STRUTTED), utilisations(walls.project(water=1, **STRUTTED))
    assert "w.hydraulic_heave" in wet
    assert utilisations(overridden(dry, "w.z_w", "1 m")) == wet
    assert utilisations(dry, office(rule("z_w", "1 m"))) == wet


def test_an_overridden_input_keeps_its_reason_and_what_it_displaced():
    result = nachweis.load(overridden(walls.project(**STRUTTED), "w.H_final", "5.5 m")).check()
    value = result.to_dict()["values"]["w.H_final"]
    assert (value["origin"], value["value"], value["displaced"]) == ("override", 5.5, 5)
    assert result["w.H[final]"].magnitude == 5.5


def test_an_override_changes_the_ground_of_its_own_element_alone():
    data = project([layer("fill", 4, q_s="0 kPa"), *SITE])
    data["elements"]["q"] = data["elements"]["p"]
    result = nachweis.load(overridden(data, "p.z_bottom[fill]", "6 m")).check()
    shafts = [result[f"{name}.R_s_k"].magnitude for name in "pq"]
    assert shafts == pytest.approx([math.pi * 60 * 4, math.pi * 60 * 6])


def test_one_pile_of_a_group_is_overridden_in_its_own_entry():
    piles = [{"name": name, "x": x, "y": "0 m"} for name, x in (("A", "-2 m"), ("B", "2 m"))]
    data = project(SITE, piles=piles, pile=pile(E="30 GPa"))
    in_file = utilisations(data, **{"elements.p.piles.B.diameter": "0.9 m"})
    assert utilisations(overridden(data, "p.D[B]", "0.9 m")) == in_file


@pytest.mark.parametrize(
    ("id", "to", "says"),
    [("p.z_top[sand]", "1 m", "grounds.site.layers.sand"), ("p.z_toe", "40 m", "below the ground profile")],
)  # fmt: skip
def test_what_no_file_could_hold_is_refused(id, to, says):
    with pytest.raises(nachweis.InputError, match=says):
        nachweis.load(overridden(project(SITE), id, to)).check()


def test_an_override_that_nothing_reads_is_no_departure():
    result = nachweis.load(overridden(project(SITE), "p.gamma_s_t", 2)).check()
    assert not nachweis.departures(result)
    assert any(each.startswith("p.gamma_s_t: This override") for each in result.warnings)


def test_inputs_act_as_if_the_project_said_so(office):
    deeper = entry("elements.*.excavation", 'formula = "value + 50 cm"')
    capped = entry(
        "grounds.*.layers.*.q_s", 'formula = "min(value, 80 kPa)"', 'applies_to = "piles"'
    )
    file = office(deeper + capped + entry("elements.*.allowed_settlement", 'default = "1 cm"'))
    assert utilisations(walls.project(**STRUTTED), file) == utilisations(walls.project(5.5, **STRUTTED))  # fmt: skip
    values = {"grounds.site.layers.sand.q_s": "80 kPa", "elements.p.allowed_settlement": "1 cm"}
    assert utilisations(project(SITE), file) == utilisations(project(SITE), **values)
    result = nachweis.load(project(SITE, allowed_settlement="3 cm"), plugins=[file]).check()
    assert result["p.s_allowed"].magnitude == pytest.approx(0.03)
    (departure,) = nachweis.departures(result)
    assert departure.change == "grounds.site.layers.sand.q_s = 80 kPa in place of 100 kPa"
    assert result.to_dict()["project"]["grounds"]["site"]["layers"][0]["q_s"] == "100 kPa"


def test_an_entry_can_be_for_some_layers(office):
    layers = [layer("clay", 4, kind="cohesive", q_s="60 kPa"), *SITE]
    file = office(entry("grounds.*.layers.*.q_s", 'formula = "value / 2"', 'when = { soil = "cohesive" }'))  # fmt: skip
    result = nachweis.load(project(layers), plugins=[file]).check()
    assert [result[f"p.q_s_k[{name}]"].magnitude for name in ("clay", "sand")] == [30, 100]


@pytest.mark.parametrize(
    ("entries", "says"),
    [
        (entry("elements.*.excavatoin", 'default = "1 m"'), "Did you mean 'excavation'"),
        (entry("elements.*.pile.toe", 'formula = "value + L"'), "cannot use 'L'"),
        (entry("elements.*.pile.toe", 'formula = "value + 1"'), "wrong dimension"),
        (entry("elements.*.pile.toe", 'formula = "value + 30 m"'), "below the ground profile"),
        (entry("elements.*.pile.system", 'formula = "2 * value"'), "no number"),
        (entry("elements.*.pile.toe", 'formula = "value"') * 2, "Two entries change"),
        (entry("elements.*.pile.toe"), "does nothing"),
        ('[[limits]]\nutilisation = 1.03\nclause = "1"', "utilisation"),
        ('[[limits]]\nutilisation = 0.9\nchecks = "compresion"\nclause = "1"', "'compression'"),
        (rule("R_c_d", "0.9 * R_c_d", 'replaces = "sia262"'), 'replaces = "din1054"'),
        (rule("reduction", "1.2"), "is an input"),
    ],
)
def test_a_bad_entry_is_refused_at_its_place(office, entries, says):
    with pytest.raises(nachweis.InputError, match=says) as error:
        nachweis.load(project(SITE), plugins=[office(entries)]).check()
    assert "office.rules.toml:" in str(error.value)


def test_the_wrong_plugin_under_replaces_names_the_right_one(office):
    check = '[[checks]]\nname = "earth_support"\neffect = "earth_support"\nresistance = "0.8"\nreplaces = "din1054"\nclause = "1"'
    with pytest.raises(nachweis.InputError, match='replaces = "eab"'):
        nachweis.load(walls.project(), plugins=[office(check)]).check()


def test_a_rule_that_a_site_value_bypasses_is_named(office):
    file = office(rule("q_s_k", "min(q_s_k, 50 kPa)", 'replaces = "ea_pfaehle"'))
    result = nachweis.load(project([layer("fill", 4), *SITE]), plugins=[file]).check()
    assert any("(Manual:1, 1) does not act on grounds.site.layers.sand.q_s" in e for e in result.warnings)  # fmt: skip


def test_a_check_for_walls_leaves_piles_alone(office):
    file = office(
        '[[checks]]\nname = "own"\neffect = "3 m"\nresistance = "embedment"\nclause = "1"'
    )
    assert utilisations(walls.project(), file)["w.own"] == pytest.approx(3 / 4)
    assert any("applies_to" in e for e in nachweis.load(project(), plugins=[file]).check().warnings)


def test_limits_divide_each_utilisation_once(office):
    data = project(loads={"G": load(V=500, M_z=20)})
    plain = utilisations(data)
    wide, narrow = '[[limits]]\nutilisation = 0.9\nclause = "1"\n', '[[limits]]\nutilisation = 0.8\nchecks = "torsion"\nclause = "2"\n'  # fmt: skip
    limited = utilisations(data, office(wide))
    for id, utilisation in plain.items():
        is_condition = id in ("p.embedment", "p.bearing_layer", "p.size_range")
        assert limited[id] == pytest.approx(utilisation / (1 if is_condition else 0.9)), id
    assert utilisations(data, office(wide + narrow))["p.torsion"] == pytest.approx(plain["p.torsion"] / 0.8)  # fmt: skip
    (departure,) = nachweis.departures(nachweis.load(data, plugins=[office(wide)]).check())
    assert (departure.kind, departure.less_strict) == ("limit", False)


def variable(**keys):
    loads = {"G": load(V=500), "A": load("variable", V=200, category="office", **keys)}
    return Checked(loads=loads | {"B": load("variable", V=300, category="office")}).result


@pytest.mark.parametrize(
    ("key", "eased", "other"),
    [
        ("psi_0", lambda: variable(psi_0=0.3), lambda: variable(psi_0=0.9)),
        ("bound", lambda: Checked(resistance={"bound": "upper"}).result, lambda: Checked(resistance={"bound": "lower"}).result),
        (
            "curve",
            lambda: sections.steel((900,), braced=None, buckling_length="12 m", buckling_length_z="3 m", curve="a"),
            lambda: sections.steel((900,), braced=None, buckling_length="12 m", buckling_length_z="3 m", curve="d"),
        ),
        ("k_h", lambda: walls.Wall(code="sia267", self_weight="1 kPa", earthquake={"zone": "Z3b", "ground_class": "C", "importance": "I", "k_h": 0.01}).result, lambda: walls.Wall(self_weight="1 kPa", earthquake={"k_h": 0.01}).result),
    ],
)  # fmt: skip
def test_an_option_is_a_departure_if_it_eases_the_codes_value(key, eased, other):
    (departure,) = nachweis.departures(eased())
    assert (departure.kind, departure.less_strict) == ("option", True)
    assert departure.target.endswith(key)
    assert not nachweis.departures(other())


def test_a_stricter_rule_is_not_marked_for_a_fourth_decimal(office):
    file = office(rule("t", "t - 0.5 m", 'replaces = "nachweis"'))
    keys = {"self_weight": "1.2 kPa", "steel_area": "150 cm^2/m", "delta_p": -0.4, "delta_a": None}
    data = walls.project(
        6, 3.6, layers=[walls.layer(q_s=40, q_b=10000)], water=5, **STRUTTED, **keys
    )
    (departure,) = nachweis.departures(nachweis.load(data, plugins=[file]).check())
    assert not departure.less_strict


def test_factors_stacked_on_a_code_are_departures(plug_in):
    rules = RuleSet("piles")

    @rules(Document("House rules", "1").clause("1"), replaces="din1054")
    def gamma_t():
        return 1.2

    stack = {"din1054": "2021-04", "ea_pfaehle": "2012", "house": "1"}
    plug_in(
        Plugin("house", "1", Text.of("House"), [rules], [Code("house", Text.of("House"), stack)])
    )
    (departure,) = nachweis.departures(nachweis.load(project(SITE)).check("house"))
    assert (departure.target, departure.less_strict) == ("gamma_t", True)


@pytest.mark.parametrize(
    ("words", "warned", "quiet"),
    [
        ("alpha_n or beta_n", {"layers": [layer("fill", 3, beta_n=0.3), *SITE]}, {"layers": [layer("fill", 3, beta_n=0.3, settling=True), *SITE]}),
        ("q_c (sand)", {"layers": SITE}, {}),
        ("pile.E", {"pile": pile(E="30 GPa")}, {}),
        ("H_x and M_y", {"loads": {"G": load(H_x=80, M_y=320)}}, {"loads": {"G": load(H_x=80, M_y=-320)}}),
        ("H_y and M_x", {"loads": {"G": load(H_y=80, M_x=-320)}}, {"loads": {"G": load(H_y=80, M_x=320)}}),
        *(
            (words, *({"code": "sia267", "resistance": {"method": "static_formula", key: each}} for each in values))
            for words, key, values in [("K = 9", "K", (9, 0.8)), ("chi = 30", "chi", (30, 3)), ("above phi", "delta", ("35 deg", "25 deg"))]
        ),
    ],
)  # fmt: skip
def test_a_doubtful_input_of_a_pile_is_named(words, warned, quiet):
    assert Checked(**warned).warns(words)
    assert not Checked(**quiet).warns(words)


def test_an_input_of_a_wall_that_loses_or_is_idle_is_named():
    anchor = walls.anchor(1, pull_out="600 kN", bond_strength="20 kN/m")
    wall = walls.Wall(supports=[anchor], perimeter="1.5 m", heave_ground="favourable")
    assert wall.warns("supports.A.bond_strength: bond_strength is not used: pull_out wins")
    assert wall.warns("perimeter")
    assert wall.warns("heave_ground")


def test_a_batch_names_a_column_that_nothing_reads(tmp_path):
    table = tmp_path / "rows.csv"
    table.write_text("name,grounds.line.layers.fill.q_u [MPa]\na,9\n", "utf-8")
    finished = run("batch", EXAMPLES / "mast_line.toml", table, "-o", tmp_path / "out.csv")
    assert "grounds.line.layers.fill.q_u" in finished.out
