"""A plugin's element hands its reactions to a pile, and everything follows across the border."""

import math
from typing import Annotated

import pytest
from slabs.projects import BEAM, slab, uniform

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
from nachweis.plugin.fields import Factor, InUnit, Name
from piles.projects import layer, load, project

R_C_D = (math.pi * 600 + math.pi * 180) / 1.4
QUANTITIES = """
[inputs]
lever = { key = "{element}.lever", en = "lever", de = "Hebel" }
F = { by = "load", unit = "kN", key = "{element}.loads.{load}.V", en = "force", de = "Kraft" }
[effects]
R = { by = "load", unit = "kN", shown = true, en = "reaction", de = "Auflagerkraft" }
R_half = { by = "load", unit = "kN", shown = true, en = "half of it", de = "die Hälfte" }
[checks]
short = { en = "Short", de = "Kurz" }
"""


class BeamLoad(Action):
    V: Annotated[float, InUnit("kN")] = 100.0


class Beam(Element):
    on: str
    lever: Factor
    loads: dict[Name, BeamLoad] = {}

    def describe(self, site):
        inputs = {"lever": self.lever, "F": [load.V for load in self.loads.values()]}
        return describe_actions(self.loads, None, site) | Description((), (), inputs)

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


def test_a_plugins_element_takes_a_slabs_loads_and_hands_them_on(linked):
    supports = [{"name": "A", "x": "0 m", "y": ["0 m", "1 m"], "on": "b"}]
    edges = BEAM | {"x_min": "free"}
    linked["elements"]["s"] = slab(4, 1, edges=edges, supports=supports, loads={"g": uniform(10)})
    linked["elements"]["b"] |= {"loads": {}}
    with pytest.raises(nachweis.InputError, match=r"supports\.A\.on.*b cannot take these loads"):
        nachweis.load(linked).check()
    supports[0] |= {"x": ["0 m", "1 m"]}
    result = nachweis.load(linked).check()
    # The patch carries 40 kN * 2 m / 3.5 m, and the beam doubles it.
    assert result["p.F_c_d"].magnitude == pytest.approx(1.35 * (10 + 2 * 40 * 2 / 3.5), rel=1e-4)
    assert "elements.s.loads.g.areas.1.p" in result.explain("p.compression")


def test_a_cycle_through_several_elements_is_named(linked):
    beam = linked["elements"]["b"]
    linked["elements"] |= {name: beam | {"on": on} for name, on in ("bc", "cd", "db")}
    with pytest.raises(nachweis.InputError, match="b stands on c stands on d stands on b"):
        nachweis.load(linked).check()


def test_a_givers_own_psi_is_one_departure_with_its_effect_on_the_receiver(linked):
    linked["elements"]["b"]["loads"] |= {"r": {"kind": "variable", "psi_0": 0.2}}
    (departure,) = nachweis.departures(nachweis.load(linked).check())
    own, norm = ((1.35 * 210 + 1.5 * 200 * (1 + psi)) / R_C_D for psi in (0.7, 1))
    assert departure.target == "elements.b.loads.r.psi_0"
    assert departure.effect == f"p.compression: {own:.4f} in place of {norm:.4f}"
