"""A retaining wall against closed forms and trial wedges written here."""

import math

import numpy as np
import pytest
from pytest import approx

from shallow.projects import BARS, CODES, Checked, layer, mesh, per_metre, strip, wall

SMOOTH = {"delta_a": 0}
CAGE = {"reinforcement": BARS | {"back": mesh(16), "top": mesh(16), "bottom": mesh(12)}}
THRUST = 18 * 4.4**2 / 6


@pytest.mark.parametrize("code", CODES)
def test_its_base_is_a_strip_under_the_same_resultants(code):
    """The weights of stem, slab and soil, with their levers towards the toe."""
    loads = {
        "own": per_metre(V=40 + 30, y=40 * 0.7 / 70),
        "soil": per_metre(V=144 + 4.32, y=(4.32 * 1.2 - 144 * 0.5) / 148.32),
        "earth": per_metre(H_y=THRUST, height=4.4 / 3),
    }
    own, plain = Checked(wall(code=code, **SMOOTH)), Checked(strip(code=code, width=3, depth=0.8, loads=loads))  # fmt: skip
    same = ("bearing", "sliding", "gap_permanent", "gap_total", "overturning")
    for check in same if code == "din1054" else same[1:4]:
        assert own[check] == approx(plain[check], rel=2e-3), check


def test_a_gravity_wall():
    found = Checked(wall(stem=1, front_batter=1.2, toe=None, heel=None, thickness=None))
    K = math.cos(math.radians(30)) ** 2 / (1 + math.sqrt(math.sin(math.radians(50)) / 2 / math.cos(math.radians(20)))) ** 2  # fmt: skip
    E_h, soil = K * 18 * 4.4**2 / 2, 18 * 0.8**2 / 2 * 1.2 / 4.4
    N = 25 * 4.4 * 1.6 + soil + E_h * math.tan(math.radians(20))
    assert found["sliding"] == approx(1.35 * E_h * 1.1 / (N * math.tan(math.radians(30))), rel=1e-3)
    assert "e.section" in found.result.not_checked


def test_layers_and_water_give_the_classical_ordinates():
    layers = [layer("fill", 2), layer("gravel", phi=36.8699, gamma=20)]
    found = Checked(wall(layers=layers, water=3, **SMOOTH))
    assert found["E_h_k[earth_pressure]"] == approx(36 / 3 + 46 / 4 + 63 / 4 * 1.4, rel=1e-3)
    z, e = found["e_h_k[earth_pressure]"]
    assert np.interp([1.999, 2.001, 4.4], z, e) == approx([12, 9, 70 / 4], rel=5e-3)
    assert found["H_y_0[water_pressure]"] == approx(10 * (1.4**2 - 0.8**2) / 2)
    assert found["V_0[water_pressure]"] == approx(10 * (2 * 1 + 0.6 * 0.4 - 3 * (1.4 + 0.8) / 2))


def wedge_thrust(x, z, depth, strip_load):
    """On a smooth plane at x = 0 in dry sand, by columns."""
    s, angle = np.arange(0.005, 30, 0.01), np.radians(np.arange(30, 89, 0.1))[:, None]
    height = depth - s * np.tan(angle) - np.interp(s, x, z)
    p, near, far = strip_load
    weight = ((18 * height + p * ((near < s) & (s < far))) * np.minimum.accumulate(height > 0, axis=1)).sum(axis=1)  # fmt: skip
    return (weight * 0.01 * np.tan(angle[:, 0] - np.radians(30))).max()


@pytest.mark.parametrize("seed", range(4))
def test_a_bank_and_a_strip_load_against_trial_wedges(seed):
    start, run, rise, near, p = np.random.default_rng(seed).uniform(
        [2, 2, 0.3, 2, 10], [3, 5, 1, 5, 80]
    )
    house = per_metre(name="house", p=p, distance=near, width=1.5)
    found = Checked(wall(terrain=[(start, 0), (start + run, -rise)], surcharges=[house], **SMOOTH))
    wanted = wedge_thrust([start - 2, start + run - 2], [0, -rise], 4.4, (p, near - 2, near - 0.5))
    assert found["E_h_k[earth_pressure]"] + found["E_h_k[house]"] == approx(wanted, rel=5e-3)


def test_traffic_is_tried_on_the_heel_and_behind_it():
    found = Checked(wall(surcharges=[per_metre("variable", name="q", p=20)], **SMOOTH))
    N, tan = 218.32, math.tan(math.radians(30))
    assert found["sliding"] == approx(
        (1.35 * THRUST + 1.5 * 20 * 4.4 / 3) * 1.1 / (N * tan), rel=1e-3
    )
    assert found["V_0[q]"] == approx(40)


def test_an_earthquake_after_mononobe_and_okabe():
    found = Checked(wall(earthquake={"k_h": 0.15, "vertical": False}, **SMOOTH))
    phi, theta = math.radians(30), math.atan(0.15)
    root = math.sqrt(math.sin(phi) * math.sin(phi - theta) / math.cos(theta))
    K = (math.cos(phi - theta) / math.cos(theta) / (1 + root)) ** 2
    assert found["H_y_0[earthquake]"] == approx(3 * THRUST * (K - 1 / 3) + 0.15 * 218.32, rel=2e-3)


def test_the_stem_takes_increased_active_pressure_and_the_heel_holds_it():
    found = Checked(wall(toe=None, heel=3, **SMOOTH, **CAGE))
    K = (1 / 3 + 1 / 2) / 2
    assert found["M_Ed[stem_back]"] == approx(1.35 * K * 18 * 4**3 / 6, rel=1e-3)
    # Without a toe, the two differ only by what acts on the corner itself.
    assert found["M_Ed[heel_top]"] == approx(found["M_Ed[stem_back]"], rel=0.15)


def test_the_toe_is_a_cantilever_under_the_grounds_pressure():
    found = Checked(wall(**SMOOTH, **CAGE))
    N = 1.35 * 218.32
    M = 1.35 * (28 + 4.32 * 1.2 + THRUST * 4.4 / 3 - 72)
    edge, slope = N / 3 + M / 1.5, M / 2.25
    assert found["M_Ed[toe_bottom]"] >= 0.999 * ((edge - 13.5) * 0.6**2 / 2 - slope * 0.6**3 / 6)
    assert found["M_Ed[toe_bottom]"] < 1.1 * edge * 0.6**2 / 2


def test_compaction_is_an_envelope_on_the_stem():
    found = Checked(wall(compaction={"pressure": "15 kPa", "reach": "2 m"}, stem_pressure="at_rest", **CAGE))  # fmt: skip
    assert found["V_stem_k[earth_pressure]"] == approx(9 * 4**2 / 2 + 15 * (15 / 9) / 2, rel=2e-3)


@pytest.mark.parametrize("code", CODES)
def test_soft_clay_below_fails_the_whole_wall(code):
    layers = [layer("sand", 6), layer("clay", 12, phi=20, c_u=14), layer("gravel", phi=35)]
    assert Checked(wall(code=code, layers=layers)).status("overall_stability") == "fail"


@pytest.mark.parametrize(
    ("keys", "body"),
    [
        ({"terrain": [(3, 0), (4.5, -0.9)]}, "behind"),
        ({"berm": [(6, 3.6), (7.5, 4.5)]}, "in_front"),
    ],
)
def test_a_steep_bank_beside_the_wall_fails_by_itself(keys, body):
    found = Checked(wall(**keys))
    assert found[f"overall_stability[{body}]"] == approx(1.25 * 0.6 / math.tan(math.radians(30)), rel=5e-3)  # fmt: skip
    assert found["overall_stability[whole]"] < 1


def test_what_the_method_does_not_cover_is_open():
    assert Checked(wall(water=0.5)).status("short_seepage") == "open"
    soft = [layer("clay", 4.4, phi=25, c_u=12), layer()]
    assert Checked(wall(layers=soft)).status("soft_backfill[clay]") == "open"
