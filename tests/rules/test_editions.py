import pytest

import nachweis
from nachweis.plugin import Document, Length, Plugin, Ratio, RuleSet, Text, largest
from support import BRIDGE, EXAMPLES, number, run


def edition(folder, year, value, amends=None):
    table = f'[t]\nclause = "1"\nen = "T"\nde = "T"\nkeys = [{{ name = "D", unit = "m", at = [1] }}]\nvalues = [{value}]'
    (folder / "tables.toml").write_text(table)
    rule = RuleSet("piles", str(folder / "module.py"))
    T = rule.tables("tables.toml", Document("Norm", year))["t"]
    if not amends:

        @rule(T.source, replaces="din1054")
        def gamma_t(D: Length) -> Ratio:
            return T(D=largest(D, "pile"))

    return Plugin("norm", year, Text("T", "T"), [rule], amends=amends)


def test_a_later_edition_restates_a_table_alone(tmp_path, plug_in, pile):
    ninth = edition(tmp_path, "9", 0.6)
    plug_in(edition(tmp_path, "10", 0.7, ninth), ninth)
    for pinned, year, value in (({"norm": "9"}, "9", 0.6), ({}, "10", 0.7)):
        result = nachweis.load(pile | {"editions": pinned}, plugins=["norm"]).check()
        assert number(result, "P.gamma_t") == value
        assert f"Norm:{year}, 1" in result.explain("P.gamma_t")


def test_a_project_pins_an_edition_of_a_rule_file(rule_file, pile):
    entry = '[[rules]]\nvalue = "gamma_t"\nformula = "{}"\nreplaces = "din1054"\nclause = "1"'
    files = [
        rule_file(entry.format(1.6), edition="2026"),
        rule_file(entry.format(1.5), edition="2024"),
    ]
    for editions, year, value in (({}, "2026", 1.6), ({"acme": "2024"}, "2024", 1.5)):
        result = nachweis.load(pile | {"editions": editions}, plugins=files).check()
        assert number(result, "P.gamma_t") == value and f"acme:{year}" in str(result)


@pytest.mark.parametrize(
    ("editions", "year", "S"), [({"sia261": "2014"}, "2014", 1.35), ({}, "2020", 1.7)]
)
def test_ground_class_d_in_both_editions_of_sia_261(editions, year, S):
    wall = EXAMPLES / "swiss_cantilever_wall.toml"
    result = nachweis.load(wall, values={"editions": editions}).check()
    assert number(result, "river.S_ground") == S
    assert f"SIA 261:{year}" in result.explain("river.S_ground") and f"sia261:{year}" in str(result)


def test_an_edition_that_is_not_installed():
    finished = run("check", BRIDGE, "--set", 'editions.din1054="1999"')
    assert (
        finished.exit == 2
        and "din1054 has no edition '1999'" in finished.err
        and "2021-04" in finished.err
    )
