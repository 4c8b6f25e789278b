"""A plugin's element hands its reactions to a pile, and everything follows across the border."""

import math

import pytest

import nachweis
from nachweis.plugin import (
    STATICS,
    Description,
    Element,
    ElementType,
    Plugin,
    RuleSet,
    Text,
    unknown,
    verify,
    where,
)
from nachweis.plugin.actions import Action, HandedLoad, Handover, describe_actions
from nachweis.plugin.fields import Factor, Name
from piles.projects import layer, load, project

R_C_D = (math.pi * 600 + math.pi * 180) / 1.4
QUANTITIES = """
[inputs]
lever = { key = "{element}.lever", en = "lever", de = "Hebel" }
F = { by = "load", unit = "kN", default = "100 kN", en = "force", de = "Kraft" }
[effects]
R = { by = "load", unit = "kN", shown = true, en = "reaction", de = "Auflagerkraft" }
R_half = { by = "load", unit = "kN", shown = true, en = "half of it", de = "die Hälfte" }
[checks]
short = { en = "Short", de = "Kurz" }
"""


class Beam(Element):
    on: str
    lever: Factor
    loads: dict[Name, Action]

    def describe(self, site):
        return describe_actions(self.loads, None, site) | Description((), (), {"lever": self.lever})

    def handovers(self, elements):
        handed = [
            HandedLoad(f"{name} {node}", load, {"V": (node, {"load": name})}, of=name * is_moving)
            for name, load in self.loads.items()
            for is_moving in [load.kind != "permanent"]
            for node in ("R", "R_half")[: 1 + is_moving]
        ]
        yield Handover(self.on, "on", handed)


@pytest.fixture
def linked(plug_in, tmp_path):
    (tmp_path / "beam.toml").write_text(QUANTITIES, "utf-8")
    rule = RuleSet("beam", str(tmp_path / "beam.py"))
    rule.declare("beam.toml")

    @rule(STATICS)
    def R(lever, F):
        return where(lever > 5, unknown("The beam is too long.", "Zu lang."), lever * F)

    @rule(STATICS)
    def R_half(R):
        return R / 2

    @rule(STATICS)
    def short(lever):
        return verify(lever, 100)

    beam = ElementType("beam", Text.of("Beam"), Beam, [("actions",)])
    plug_in(Plugin("beams", "1", Text.of("Beams"), [rule], elements=[beam]))
    data = project([layer("sand", 30, q_s="100 kPa", q_b="2000 kPa")], loads={"own": load(V=10)})
    loads = {"g": {"kind": "permanent"}, "q": {"kind": "variable", "category": "office"}}
    data["elements"]["b"] = {"type": "beam", "on": "p", "lever": 2, "loads": loads}
    return data | {"plugins": ["beams"]}


def test_the_receivers_code_combines_the_reactions(linked):
    result = nachweis.load(linked).check()
    assert result["p.F_c_d"].magnitude == pytest.approx(1.35 * 210 + 1.5 * 200)
    assert result.checks["p.compression"].combination == "1.35 G + 1.5 b q R"
    assert result["p.psi_0[b q R]"].magnitude == 0.7


def test_the_trace_crosses_the_border(linked):
    result = nachweis.load(linked).check()
    assert "elements.b.lever" in result.explain("p.compression")
    assert result.to_dict()["values"]["p.V[b g R]"]["inputs"] == ["b.R[g]"]
    assert "p.compression" in nachweis.impact(result, "elements.b.lever").checks
    longer = nachweis.load(linked, values={"elements.b.lever": 3}).check()
    assert [each.id for each in nachweis.diff(result, longer).causes] == ["elements.b.lever"]


def test_a_departure_shows_its_effect_on_the_receiver(linked):
    linked["overrides"] = [{"value": "b.R[g]", "to": "100 kN", "reason": "test"}]
    (departure,) = nachweis.departures(nachweis.load(linked).check())
    assert departure.less_strict
    assert departure.effect == f"p.compression: {448.5 / R_C_D:.4f} in place of {583.5 / R_C_D:.4f}"


def test_a_reaction_without_a_value_leaves_the_receiver_open(linked):
    check = nachweis.load(linked, values={"elements.b.lever": 6}).check().checks["p.compression"]
    assert (check.status, check.reason) == ("open", "The beam is too long.")


@pytest.mark.parametrize(("on", "says"), [("P", "Did you mean 'p'"), ("b", "b stands on b")])
def test_a_bad_link_is_refused_at_its_key(linked, on, says):
    with pytest.raises(nachweis.InputError, match=f"elements.b.on.*{says}"):
        nachweis.load(linked, values={"elements.b.on": on}).check()


def test_the_report_has_both(linked, tmp_path):
    nachweis.write_report(nachweis.load(linked).check(), tmp_path / "a.html")
    assert "handed on from b.R[g]" in (tmp_path / "a.html").read_text("utf-8")
