"""`rules`, checked standing, `impact` and `graph`."""

import re

import networkx as nx
import pytest

import nachweis
from nachweis.audit.catalogue import mentions
from support import BRIDGE, EXAMPLES, number, run


def test_every_rule_is_listed_with_source_and_standing():
    listed = run("rules", "--json").json["rules"]
    assert {"din1054", "sia267", "ea_pfaehle", "nachweis"} <= {each["plugin"] for each in listed}
    assert {"factor", "table", "formula", "check", "procedure"} <= {each["kind"] for each in listed}
    assert {each["source"]["standing"] for each in listed} == {"recalled", "secondary"}


def test_searching_rules():
    def names(*words, **options):
        return {each.name for each in nachweis.list_rules(*words, **options)}

    assert "gamma_t" in names("tab a 2.3", code="din1054")
    assert "gamma_t" in names("Druckwiderstand")
    assert "gamma_t" not in names(code="sia267")
    assert names("acme", plugins=[EXAMPLES / "acme.rules.toml"]) == {"gamma_t", "acme_reserve"}
    assert run("rules", "--code", "din").exit == 2


@pytest.mark.parametrize(
    ("text", "is_found"),
    [("5.4", True), ("5.4.4", True), ("15.4", False), ("2.5.4", False), ("5.41", False)],
)
def test_a_clause_number_matches_with_its_subclauses(text, is_found):
    assert mentions(f"EA-Pfähle:2012, {text}", "5.4") == is_found


def record(table, plugin, fingerprint=None):
    (entry,) = (each for each in nachweis.list_rules(table, code="din1054") if each.table == table)
    return f'[[checked]]\nplugin = "{plugin}"\ntable = "{table}"\nfingerprint = "{fingerprint or entry.fingerprint}"\nby = "AB"\non = 2026-03-31\n'


def test_a_checked_table_shows_who_and_when(bridge_with, bridge):
    result = bridge_with(
        record("gamma_t_experience", "din1054") + record("driven_shaft_granular", "ea_pfaehle")
    )
    values = result.to_dict()["values"]
    for id in ("axis30.gamma_t", "axis30.q_s_k[R1,gravel]"):
        source = values[id]["source"]
        assert (source["standing"], source["checked_by"], source["checked_on"]) == (
            "checked",
            "AB",
            "2026-03-31",
        )
    assert values["axis30.q_s_k[R1,loam]"]["source"]["standing"] == "secondary"
    assert not nachweis.diff(bridge, result)
    assert bridge.to_dict()["values"]["axis30.gamma_t"]["source"]["standing"] == "secondary"


def test_a_check_lapses_when_the_values_change(rule_file):
    def table(last):
        entry = f'[[tables]]\nname = "own_table"\ntitle = "T"\nclause = "1"\nkeys = [{{ name = "x", at = [1, 2] }}]\nvalues = [1, {last}]\n'
        return rule_file(entry, "other")

    (entry,) = nachweis.list_rules("own_table", plugins=[table(2)])
    office = rule_file(
        f'[[checked]]\nplugin = "other"\ntable = "own_table"\nfingerprint = "{entry.fingerprint}"\nby = "AB"\non = 2026-03-31'
    )
    for last, holds in ((2.0, True), (2.01, False)):
        plugins = [table(last), office]
        (entry,) = nachweis.list_rules("own_table", plugins=plugins)
        warnings = nachweis.load(BRIDGE, plugins=plugins).check().warnings
        assert (entry.source.standing == "checked") == holds
        assert any("lapsed" in each for each in warnings) != holds


@pytest.mark.parametrize(
    ("path", "value"),
    [
        ("grounds.site.layers.loam.c_u", "90 kPa"),
        ("elements.axis30.allowed_settlement", "1.5 cm"),
        ("elements.axis30.loads.traffic.V", "1100 kN/m"),
        ("grounds.site.layers.loam.bottom", "7.5 m"),
    ],
)
def test_impact_holds_every_check_that_moves_with_an_input(three_rows, path, value):
    old, new = three_rows(), three_rows({path: value})
    moved = {id for id, check in old.checks.items() if check != new.checks[id]}
    assert moved and moved <= set(nachweis.impact(old, path).checks)


def test_impact_of_a_clause_a_factor_and_an_item(bridge):
    by_clause = nachweis.impact(bridge, "DIN 1054 Tab. A 2.3")
    assert "axis30.gamma_t" in by_clause.origins and "axis30.R_c_d[R5]" in by_clause.values
    assert (
        "axis30.compression[R5]" in by_clause.checks
        and "axis30.settlement[R5]" not in by_clause.checks
    )
    assert (
        nachweis.impact(bridge, "gamma_t").checks
        == nachweis.impact(bridge, "axis30.gamma_t").checks
    )
    one = nachweis.impact(bridge, "axis30.R_c_d[R5]")
    assert "axis30.compression[R5]" in one.checks and "axis30.compression[R4]" not in one.checks
    assert "axis30.embedment[R1]" in nachweis.impact(bridge, "bears").checks
    assert "axis30.q_s_k[R1,gravel]" in nachweis.impact(bridge, "driven_shaft_granular").origins


def test_no_impact_differs_from_an_unknown_target(bridge):
    assert "Nothing" in str(nachweis.impact(bridge, "SIA 267"))
    assert "axis30.eta_s[R1]" not in nachweis.impact(bridge, "Tab. 5.5").origins
    for target in ("Tab. 99.9", "axis30.R_c_d[R10]", "grounds.site.layers.clay.c_u", ""):
        with pytest.raises(nachweis.InputError):
            nachweis.impact(bridge, target)


def test_the_formats_hold_the_same_graph(bridge):
    id = "axis30.compression[R5]"
    graph = nx.parse_graphml(nachweis.graph(bridge, id, format="graphml"))
    traced = bridge.to_dict(id)
    edges = {
        (need, user)
        for user, node in (traced["values"] | traced["checks"]).items()
        for need in node["inputs"]
    }
    assert set(graph.edges) == edges and nx.ancestors(graph, id) == set(graph) - {id}
    assert graph.nodes[id]["kind"] == "fail"
    assert set(re.findall(r'"(.*)" -> "(.*)";', nachweis.graph(bridge, id, format="dot"))) == edges
    assert set(map(tuple, run("graph", BRIDGE, id, "--json").json["edges"])) == edges
    mermaid = nachweis.graph(bridge, id)
    names = dict(re.findall(r'(n\d+)\["(.*?) = ', mermaid))
    assert {(names[a], names[b]) for a, b in re.findall(r"(n\d+) --> (n\d+)", mermaid)} == edges


def test_the_whole_graph_is_by_quantity(tmp_path):
    assert run("graph", BRIDGE, "-o", tmp_path / "g.graphml").exit == 0
    graph = nx.read_graphml(tmp_path / "g.graphml")
    assert nx.is_directed_acyclic_graph(graph) and graph.has_edge("axis30.gamma_t", "axis30.R_c_d")
    assert run("graph", BRIDGE, "-o", tmp_path / "g.png").exit == 2
    assert run("graph", BRIDGE, "--format", "svg").exit == 2


def test_names_stay_text_in_a_graph(pile):
    name = 'a"<b>&\\'
    pile["elements"] = {name: pile["elements"]["P"]}
    result = nachweis.load(pile).check()
    assert number(result, f"{name}.gamma_t") == 1.4
    assert f"{name}.gamma_t" in nx.parse_graphml(nachweis.graph(result, format="graphml"))
    assert "<b>" not in nachweis.graph(result) and "a#34;" in nachweis.graph(result)
    assert '"a\\"<b>&amp;\\\\.gamma_t"' in nachweis.graph(result, format="dot")
