"""What an entry under [[inputs]] misses, and what it must not hide."""

import pytest

import nachweis
from piles.projects import layer, load, pile, project
from support import example_data


def entry(path, *keys):
    return "\n".join([f'[[inputs]]\npath = "{path}"\nclause = "2"', *keys, ""])


def test_a_value_that_comes_by_another_key_is_named(office):
    data = project(pile=pile(length="10 m"))
    del data["elements"]["p"]["pile"]["toe"]
    file = office(entry("elements.*.pile.toe", 'formula = "value - 0.2 m"'))
    assert any("does not act on p.z_toe" in e for e in nachweis.load(data, plugins=[file]).check().warnings)  # fmt: skip


def test_a_condition_that_holds_for_part_of_a_key_is_refused(office):
    data = project(loads={"G": load(V=500), "A": load("accidental", V=100)})
    keys = 'formula = "1.3 * value"', 'when = { situation = "accidental" }'
    with pytest.raises(nachweis.InputError, match="the same for every situation"):
        nachweis.load(data, plugins=[office(entry("grounds.*.layers.*.q_c", *keys))]).check()


def test_a_default_that_does_not_act_hides_no_option(office):
    file = office(entry("elements.*.resistance.bound", 'default = "lower"'))
    result = nachweis.load(project(resistance={"bound": "upper"}), plugins=[file]).check()
    assert [each.kind for each in nachweis.departures(result)] == ["option"]


def test_a_layer_may_be_named_by_its_number(office):
    file = office(entry("grounds.*.layers.1.q_c", 'formula = "value / 2"'))
    assert nachweis.load(project(), plugins=[file]).check()["p.q_c[sand]"].magnitude == 7500


def test_overrides_that_need_each_other_act_in_any_order():
    ids = {"p.z_toe": "14 m", "p.z_bottom[sand]": "20 m"}
    overrides = [{"value": id, "to": to, "reason": "test"} for id, to in ids.items()]
    result = nachweis.load(project([layer("sand", 13)]) | {"overrides": overrides}).check()
    assert result["p.z_toe"].magnitude == 14


def less_strict(data, *plugins):
    result = nachweis.load(data, plugins=list(plugins)).check()
    return [each.kind for each in nachweis.departures(result) if each.less_strict]


def overriding(data, **values):
    return data | {"overrides": [{"value": f"p.{n}", "to": v, "reason": "test"} for n, v in values.items()]}  # fmt: skip


def test_an_override_is_not_measured_against_the_departure_that_it_hides(office):
    usual = nachweis.load(project()).check()["p.R_c_k"].magnitude
    hidden = office('[[rules]]\nvalue = "gamma_t"\nformula = "1.0"\nreplaces = "din1054"\nclause = "3"\n')  # fmt: skip
    data = overriding(project(), R_c_d=f"{usual / 1.1} kN")
    assert less_strict(data, hidden) == ["override"]
    assert less_strict(overriding(project(), gamma_t=1.0, R_c_d=f"{usual / 1.1} kN")) == [
        "override"
    ]
    upper = project(resistance={"bound": "upper"})
    assert less_strict(overriding(upper, R_c_d=f"{usual / 1.35} kN")) == ["override"]


def test_a_small_change_of_an_option_does_not_hide_that_it_eases(office):
    section = example_data("swiss_railway")
    name, element = next((n, e) for n, e in section["elements"].items() if "deflection" in e)
    element["deflection"]["span_ratio"] = 100
    data = {"format": 1, "code": "sia267", "elements": {name: element}}
    stricter = office(entry("elements.*.deflection.span_ratio", 'formula = "value + 1"'))
    assert less_strict(data) == less_strict(data, stricter) == ["option"]
    override = {"value": f"{name}.span_ratio", "to": 101, "reason": "test"}
    assert less_strict(data | {"overrides": [override]}) == ["override"]


def test_a_default_starts_a_table_but_not_a_part_that_is_not_there(office):
    reduced = office(entry("elements.*.resistance.bound", 'default = "upper"'))
    assert less_strict(project(), reduced) == ["changed_input"]
    file = office(entry("elements.*.reinforcement.max_aggregate", 'default = "16 mm"'))
    assert nachweis.load(project(), plugins=[file]).check().status == "pass"


TUBE = {"type": "steel_section", "grade": "S355", "diameter": "508 mm", "thickness": "12.5 mm"}


def strut(**keys):
    element = TUBE | {"forces": [{"name": "a", "N": "3000 kN"}]} | keys
    return {"format": 1, "code": "din1054", "elements": {"p": element}}


def test_a_default_that_decides_an_open_check_is_less_strict(office):
    file = office(entry("elements.*.buckling_length", 'default = "5 m"'))
    assert less_strict(strut(), file) == ["changed_input"]


def test_an_entry_that_acts_is_not_said_to_miss_a_deeper_key(office):
    file = office(entry("elements.*.thickness", 'formula = "value - 1 mm"'))
    assert not nachweis.load(strut(buckling_length="5 m"), plugins=[file]).check().warnings


def test_a_value_that_the_file_would_refuse_is_refused_in_place_of_a_computed_one(office):
    data = example_data("swiss_pile_section")
    data["elements"] = {"p": data["elements"]["cage"]}
    del data["elements"]["p"]["bars"]["radius"]
    assert nachweis.load(overriding(data, r_bars="0.41 m")).check().status == "pass"
    with pytest.raises(nachweis.InputError, match="lie in the cover"):
        nachweis.load(overriding(data, r_bars="0.45 m")).check()
    rule = '[[rules]]\nvalue = "r_bars"\nformula = "0.45 m"\nreplaces = "nachweis"\nclause = "3"\n'
    with pytest.raises(nachweis.InputError, match="lie in the cover"):
        nachweis.load(data, plugins=[office(rule)]).check()


def test_a_batch_marks_the_row_whose_option_eases():
    rows = {each: {"elements.p.curve": each} for each in "ad"}
    found = nachweis.batch(nachweis.load(strut(buckling_length="15 m")), rows)
    assert [list(each.departures) for each in found] == [["p.curve (LESS STRICT)"], []]
