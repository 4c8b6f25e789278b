"""Where the methods for walls end."""

import math

import pytest
from pytest import approx
from walls import projects as walls

SOLDIER = {"system": "soldier_pile", "spacing": "2.5 m", "width": "0.4 m"}


def test_a_strut_without_steel_is_named():
    steel = {"grade": "S235", "profile": "HEB 300"}
    supports = [walls.strut(0, "A", spacing="3 m", length="9 m"), walls.strut(3, "B")]
    wall = walls.Wall(supports=supports, struts={"A": steel}, walings={"A": steel, "B": steel})
    assert wall.result.not_checked["w.members"].endswith("This concerns B.")
    assert "w.section" in wall.result.not_checked


def soft(**keys):
    return {"layers": [walls.layer("sand", 7), walls.layer("clay", 40, kind="cohesive", **keys)]}


@pytest.mark.parametrize(
    ("check", "outside", "inside"),
    [
        # 5 m of 18 kN/m^3 weigh 90 kPa.
        ("base_heave", soft(phi=0, c=29), soft(phi=0, c=31)),
        # At the toe 162 kPa * (1 - sin 25) * tan 25 + 5 kPa is 48.6 kPa.
        ("undrained_state[clay]", soft(phi=25, c=5, c_u=45), soft(phi=25, c=5, c_u=50)),
        ("slope_above", {"slope": "28 deg"}, {"slope": "25 deg"}),
        ("inclined_faces", {"values": {"alpha": "5 deg"}}, {}),
        ("drag[sand]", {"layers": [walls.layer() | {"settling": True}]}, {}),
        (
            "water_in_earthquake",
            {
                "water": 1,
                "water_in_pit": "3 m",
                "earthquake": {"k_h": 0.05},
                "self_weight": "1 kPa",
            },
            {"water": 1, "earthquake": {"k_h": 0.05}, "self_weight": "1 kPa"},
        ),
        (
            "redistribution",
            {"supports": [walls.strut(0.5)], "layers": [walls.layer(phi=27.5)]},
            {"supports": [walls.strut(0.5)]},
        ),
    ],
)
def test_a_wall_outside_a_methods_range_is_open(check, outside, inside):
    assert walls.Wall(**outside).check(check).status == "open"
    assert not walls.Wall(**inside).has(check)


def test_water_under_a_seal_opens_the_earth_support():
    seal = walls.layer("clay", 8, kind="cohesive", c=5)
    ground = {"layers": [walls.layer("fill", 4), seal, walls.layer("gravel", 40)], "water": 3}
    assert walls.Wall(supports=[walls.strut(0.5)], **ground).check("confined_water[clay]").status == "open"  # fmt: skip


def test_a_narrow_pit_loses_no_head_behind_the_wall():
    def head(width):
        return walls.Wall(water=1, supports=[walls.strut(0.5, length=f"{width} m")])["h_r"]

    assert (head(15), head(17)) == pytest.approx((4, 4 / (1 + 2 ** (1 / 3))))


def test_increased_pressure_lowers_the_earth_resistance():
    held = {"supports": [walls.strut(0.5)], "earth_pressure": "increased_active"}
    assert walls.Wall(**held)["eta_Ep"] == 0.8
    spaced = walls.Wall(**held, **SOLDIER)
    assert spaced["eta_Ep"] == 0.6
    assert spaced["E_ph_plane_d"] == approx(0.6 * spaced["E_ph_plane_k"] / 1.3)


def test_soldier_piles_with_a_fixed_toe_and_cohesion():
    wall = walls.Wall(layers=[walls.layer(c=10)], **SOLDIER)
    t_0 = 4 / 1.2
    assert wall["f_1"] == 0.85
    assert wall["E_ph_overlap"] == approx((9 * t_0 * 3 + 10 * math.sqrt(3)) * 2.5 * t_0, rel=1e-3)
