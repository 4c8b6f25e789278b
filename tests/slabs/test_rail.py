"""Load models against their tables and against beams, and the way from the train to the toe."""

from math import sqrt

import numpy as np
import pytest
from pytest import approx

import nachweis
from slabs.projects import BEAM, LAYERS, checked, metres, slab, status, track, value
from support import EXAMPLES, example_data, number

SWISS = EXAMPLES / "swiss_train_to_toe.toml"
PHI_2, PHI_3 = 1.44 / (sqrt(8) - 0.2) + 0.82, 2.16 / (sqrt(8) - 0.2) + 0.73
NARROW = {"gauge": "1 m", "sleeper_length": "1.8 m", "alpha": 1.0}
# Two walls along the track, which share its load by the lever rule.
WALLS = [{"name": name, "x": metres(0, 8), "y": f"{y} m", "anchored": True} for name, y in (("a", 0), ("b", 4))]  # fmt: skip


def bridge(code="din1054", others=None, own=None, **keys):
    """A single span of 8 m."""
    deck = slab(8, 4, 0.8, edges=BEAM, unit_weight="25 kN/m^3") | (own or {})
    return checked(deck, code, t=track(**keys), **(others or {}))


def worst_reaction(axles, Q, q, length):
    """At the end of a span of 8 m, by trying a train with spread axles every centimetre."""
    x, found = np.arange(0.005, 8, 0.01), []
    for centre in np.arange(-8, 16, 0.01):
        load = q * (abs(x - centre) > axles * 0.8)
        for at in centre + (np.arange(axles) - (axles - 1) / 2) * 1.6:
            load = load + Q / length * (abs(x - at) < length / 2)
        found.append((load * (1 - x / 8)).sum() * 0.01)
    return max(found)


@pytest.mark.parametrize(
    ("code", "keys", "factor", "model"),
    [
        ("din1054", {}, 1.21 * PHI_3, (4, 250, 80)),
        ("din1054", {"maintenance": "careful", "alpha": 1.1}, 1.1 * PHI_2, (4, 250, 80)),
        ("sia267", {}, 1.33 * PHI_2, (4, 250, 80)),
        ("sia267", NARROW | {"sia_model": 5, "dynamic_factor": 1}, 1, (2, 160, 50)),
    ],
)
def test_the_code_chooses_the_train_and_a_beam_gives_its_reaction(code, keys, factor, model):
    result = bridge(code, derailment=False, **keys)
    assert value(result, "Q_case[train]", "t") == approx(factor * model[1])
    # Nosing and eccentricity only twist the span.
    assert value(result, "R_max_k[x_min,t train]") == approx(
        factor * worst_reaction(*model, 0.8), rel=5e-3
    )
    assert "t.derailed_train" in result.not_checked


def test_the_blocks_cover_a_short_span_and_the_heavy_one_has_no_alpha():
    result = bridge(heavy=True, dynamic_factor=1, derailment=False)
    assert value(result, "R_max_k[x_min,t continuous]") == approx(1.21 * 133 * 4, rel=1e-3)
    assert value(result, "R_max_k[x_min,t heavy]") == approx(150 * 4, rel=1e-3)


def test_eccentricity_nosing_the_curve_and_derailment_by_the_lever_rule():
    own = {"edges": {}, "supports": WALLS}
    result = bridge(own=own, alpha=1, dynamic_factor=1, speed="72 km/h", radius="1000 m")
    # The most that fits: the first axle flush with one end, and the line load behind the last.
    weight, on_wheels, overturned = (1000 + 80 * length for length in (2.0, 1.8, 1.6))
    e = 1.435 / 18 + 400 / 9810 * (1.8 + 0.7 + 0.4)
    assert value(result, "R_max_k[b,t train]") == approx(
        weight * (0.5 + e / 4) + 100 * 1.1 / 4, rel=1e-3
    )
    # The outer band stops at the edge, 1.775 m from the axis.
    assert value(result, "R_max_k[b,t derailed_2]") == approx(
        1.4 * overturned * 3.775 / 4, rel=1e-3
    )
    assert value(result, "R_max_k[b,t derailed_1]") == approx(
        1.4 * on_wheels * (3.775 - 0.7175) / 4, rel=1e-3
    )


def test_the_line_load_is_left_off_where_it_relieves():
    middle = [{"name": "m", "x": "8 m", "y": metres(0, 4)}]
    own = {"x": metres(0, 16), "supports": middle, "thickness": "0.2 m"}
    train = {"y": "2 m", "width": "4 m", "Q": "0 kN", "axles": 0, "spacing": "1.6 m", "length": "1 m", "q": "10 kN/m"}  # fmt: skip
    result = checked(
        slab(16, 4, edges=BEAM, loads={"t": {"kind": "variable", "train": train}}) | own
    )
    assert value(result, "R_max_k[x_min,t]") == approx(7 / 16 * 80, rel=2e-3)
    assert value(result, "R_min_k[x_min,t]") == approx(-1 / 16 * 80, rel=5e-3)


@pytest.mark.parametrize(("code", "key"), [("din1054", "en_model"), ("sia267", "sia_model")])
def test_a_narrow_gauge_is_open_until_its_model_is_named(code, key):
    result = bridge(code, own={"reinforcement": LAYERS}, **NARROW)
    for name in ("bending[bottom x]", "shear[shear x]", "steel_stress[bottom x]", "fatigue_shear"):
        assert status(result, name) == "open"
        assert key in result.checks[f"s.{name}"].reason


def test_a_missing_dynamic_length_opens_the_slab():
    result = bridge(own={"reinforcement": LAYERS}, dynamic_length=None, derailment=False)
    assert "dynamic_length" in result.checks["s.bending[bottom x]"].reason


def test_a_second_track_and_a_track_over_the_edge_are_open():
    one = {"derailment": False, "continuous": False}
    result = bridge(others={"u": track(y="3 m", **one)}, **one)
    assert status(result, "several_tracks") == status(result, "track_overhangs[u train]") == "open"


@pytest.mark.parametrize(("code", "alpha", "width"), [("din1054", 1.21, 3), ("sia267", 1.33, 2.75)])
def test_the_track_is_a_strip_behind_a_wall(code, alpha, width):
    data = example_data("anchored_sheet_pile_wall") | {"code": code}
    ((name, wall),) = data["elements"].items()
    line = {"type": "track", "gauge": "1.435 m", "sleeper_length": "2.6 m", "ballast": "0.3 m"}
    line["behind"] = [{"name": name, "distance": "4 m"}]
    handed = nachweis.load(data | {"elements": {"t": line, name: wall}}).check()
    strip = {"name": "t train", "kind": "variable", "category": "rail", "width": f"{width} m"}
    strip |= {"p": f"{alpha * 1000 / 6.4 / width} kPa", "distance": f"{4 - width / 2} m"}
    wall["surcharges"] = [*wall.get("surcharges", []), strip]
    typed = nachweis.load(data).check().checks
    assert {id: each.utilisation for id, each in handed.checks.items()} == approx(
        {id: each.utilisation for id, each in typed.items()}
    )


@pytest.fixture(scope="module")
def swiss():
    return nachweis.load(SWISS).check()


def test_the_swiss_structure_has_no_typed_reaction_and_agrees_where_it_should(swiss):
    assert "design" not in {load["kind"] for each in example_data(SWISS.stem)["elements"].values() for load in each.get("loads", {}).values()}  # fmt: skip
    # An independent thick plate gives 54 kNm/m and 307 kN, for the design's lighter train.
    assert 1 < number(swiss, "slab.m_d[top x,persistent]") / 54 < 1.1
    assert 1 < number(swiss, "slab.R_max_d[P2,persistent]") / 307 < 1.1
    supports = ("wall", "P1", "P2", "P3")
    assert sum(number(swiss, f"slab.R_k[{each},fittings]") for each in supports) == approx(
        584.1, abs=0.1
    )


def test_the_piles_compression_is_explained_by_the_axle_loads_clause(swiss):
    assert "Tab. 17" in swiss.explain("P2.compression", depth=40)
    assert any(
        id.startswith("P2.compression")
        for id in nachweis.impact(swiss, "elements.line.alpha").checks
    )


def test_the_swiss_structure_runs_under_the_german_code_too():
    result = nachweis.load(SWISS).check("din1054")
    assert result["line.load_model[train]"] == "LM71"
    assert result.checks["slab.bending[top x]"].utilisation
    assert number(result, "P2.F_c_d[accidental]") > number(
        result, "slab.R_max_k[P2,line derailed_1]"
    )


def test_the_designs_own_train_gives_its_hogging_moment_and_deflection():
    def train(c):
        bands = [metres(y - 0.5, y) for y in (1, 0.5, 0, -0.5)]
        axles = ((c - 0.8, (99, 68, 37, 6)), (c + 0.8, (66, 57, 48, 39)))
        areas = [
            {"x": metres(x - 0.475, x + 0.475), "y": y, "p": f"{p} kPa"}
            for x, pressures in axles
            for y, p in zip(bands, pressures, strict=True)
        ]
        areas += [
            {"x": metres(*x), "y": metres(-1, 1), "p": "12.5 kPa"}
            for x in ((-2, c - 1.6), (c + 1.6, 13))
        ]
        return {"kind": "variable", "category": "rail_narrow", "exclusive": "train", "areas": areas}

    own = example_data(SWISS.stem)["elements"]["slab"]
    own["supports"] = [each | {"on": None} for each in own["supports"]]
    own["loads"] |= {"a": train(5.5), "b": train(3)}
    own["points"] = [{"name": "edge", "x": "3 m", "y": "2.25 m"}]
    result = checked(own, "sia267")
    # Printed are 50 kNm/m and 0.02 mm. An independent thick plate gives the closer figures.
    assert value(result, "m_d[top x]") == approx(54, rel=0.04)
    assert value(result, "R_max_d[P2]") == approx(307, rel=0.01)
    assert value(result, "w_k[edge,b]") == approx(0.026e-3, rel=0.03)


def test_a_train_that_derails_to_one_side_alone_is_said_to():
    result = bridge(own={"edges": {}, "supports": WALLS}, alpha=1, derailment="-y")
    assert value(result, "R_max_k[b,t derailed_2]") == approx(1.4 * (1000 + 80 * 1.6) / 2, rel=1e-3)
    assert "t.derailed_train" in result.not_checked
