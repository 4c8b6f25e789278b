"""An outside element takes the shared topics, and none of a wall's checks with them."""

import math
import random
from typing import Annotated

import numpy as np
import pytest

import nachweis
from nachweis.plugin import Description, Document, Element, ElementType, Plugin, RuleSet, Text
from nachweis.plugin.actions import Action, describe_actions
from nachweis.plugin.fields import InUnit, Model
from nachweis.plugin.functions import largest, verify
from nachweis.plugin.stability import Terrain, worst_circle
from support import number

WORDS, SOURCE = Text("bank", "Damm"), Document("Manual", "1", "company").clause("1")
QUANTITIES = """
[checks]
lean = { by = "situation", en = "lean", de = "Neigung" }
blows = { en = "blows", de = "Schlagzahl" }
"""
KEYS = """
[inputs]
N_30 = { by = "layer", key = "{ground}.layers.{layer}.N_30", en = "blow count", de = "Schlagzahl" }
"""


class Bank(Element):
    def describe(self, site):
        own = Description(("earth_pressure", "slip_circles"), (), {"delta_a_ratio": 0})
        loads = describe_actions({"G": Action(kind="permanent")}, None, site)
        return own | site.grounds["g"].describe("g") | loads


class Blows(Model):
    N_30: Annotated[float, InUnit("", at_least=0)] | None = None
    """Blows of the standard penetration test."""


@pytest.fixture
def bank(plug_in, tmp_path):
    rule, ground = (RuleSet(topic, str(tmp_path / "x.py")) for topic in ("bank", "ground"))
    for rules, text in ((rule, QUANTITIES), (ground, KEYS)):
        (tmp_path / "q.toml").write_text(text)
        rules.declare("q.toml")

    @rule(SOURCE)
    def lean(K_agh, K_0h, phi, phi_d):
        return verify(largest(K_agh / K_0h, "layer"), largest(phi_d / phi, "layer"))

    @rule(SOURCE)
    def blows(N_30):
        return verify(10, largest(N_30, "layer"))

    elements = [
        ElementType("bank", WORDS, Bank, [("ground", "actions", "earth_pressure", "slip_circles")])
    ]
    plug_in(Plugin("banks", "1", WORDS, [rule, ground], elements=elements, layer_keys=Blows))
    sand = {"name": "sand", "bottom": "9 m", "kind": "granular", "phi": "30 deg", "N_30": 25}
    head = {
        "format": 1,
        "code": "din1054",
        "plugins": ["banks"],
        "grounds": {"g": {"layers": [sand]}},
    }
    return head | {"elements": {"b": {"type": "bank"}}}


@pytest.mark.parametrize(("code", "gamma_phi"), [("din1054", 1.25), ("sia267", 1.2)])
def test_earth_pressure_and_design_strength_come_without_a_wall(bank, code, gamma_phi):
    result = nachweis.load(bank).check(code)
    assert list(result.checks) == ["b.lean", "b.blows"]
    assert number(result, "b.K_agh[sand]") == pytest.approx(1 / 3)
    assert number(result, "b.K_0h[sand]") == pytest.approx(0.5)
    assert math.tan(number(result, "b.phi_d[sand]")) == pytest.approx(3**-0.5 / gamma_phi)
    nachweis.assert_conforms("banks")


def test_a_layer_takes_a_plugins_key(bank):
    assert nachweis.load(bank).check().checks["b.blows"].utilisation == 10 / 25
    with pytest.raises(nachweis.InputError, match=r"layers.sand.N_30: .* at least 0"):
        nachweis.load(bank, values={"grounds.g.layers.sand.N_30": -1})


def test_the_key_does_no_harm_where_its_plugin_does_not_act(bank):
    pile = {"system": "bored", "diameter": "1 m", "head": "0 m", "toe": "4 m"}
    loads = {"G": {"kind": "permanent", "V": "100 kN"}}
    bank["elements"] = {"p": {"type": "pile", "ground": "g", "pile": pile, "loads": loads}}
    values = {"plugins": [], "grounds.g.layers.sand.q_c": "15 MPa"}
    assert nachweis.load(bank, values=values).check().checks["p.compression"].status == "pass"


def safety(surface, gamma, phi, c, reach):
    soil = (np.array([each]) for each in (reach, gamma, gamma - 10, math.tan(math.radians(phi)), c))
    circle = worst_circle(Terrain(np.array(surface, dtype=float), *soil, 10, reach))
    return circle.resisting / circle.driving


@pytest.mark.parametrize(("degrees", "stability_number"), [(90, 0.261), (75, 0.219), (60, 0.191)])
def test_toe_circles_in_clay_give_taylors_stability_numbers(degrees, stability_number):
    surface = [[0, 10], [10 / math.tan(math.radians(degrees)), 0]]
    assert safety(surface, 20, 0, 40, 30) == pytest.approx(40 / 200 / stability_number, rel=0.01)


def test_the_first_acads_slope():
    # Published results of Bishop's method lie at 0.985 to 0.99.
    assert safety([[0, 10], [20, 0]], 20, 19.6, 3, 20) == pytest.approx(0.985, rel=0.006)


def test_sand_slides_at_its_surface_on_the_steepest_bank():
    chance = random.Random(4)
    for _ in range(4):
        low, berm, high, phi = (
            chance.uniform(*each) for each in ((8, 14), (1, 5), (8, 14), (28, 38))
        )
        surface = [[0, 10], [low, 5], [low + berm, 5], [low + berm + high, 0]]
        endless = math.tan(math.radians(phi)) * min(low, high) / 5
        assert safety(surface, 19, phi, 0, 20) == pytest.approx(endless, rel=0.01)
