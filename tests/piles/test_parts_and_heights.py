"""What the whole group or the bare pile hides: clusters, deep layers, tall loads, hollow shafts."""

from math import pi

from pytest import approx

from piles.projects import Checked, clay, layer, load, pile

HEAVY = {"gamma": "19 kN/m^3"}


def square(count, spacing, x=0):
    steps = [(i - (count - 1) / 2) * spacing for i in range(count)]
    return [(x + a, b) for a in steps for b in steps]


def at(places):
    return [{"name": f"P{i}", "x": f"{x} m", "y": f"{y} m"} for i, (x, y) in enumerate(places)]


def opens(found, name):
    return any(
        key.startswith(f"p.{name}") and check.status == "open"
        for key, check in found.result.checks.items()
    )


def test_two_clusters_far_apart_do_not_pass_where_one_alone_fails():
    layers = [layer("sand", 12, q_s="20 kPa", q_b="3000 kPa"), clay("mud", 30, 15)]
    one = Checked(layers, piles=at(square(4, 1.8)), loads={"G": load(V=9000)})
    assert one.check("block_punching[mud]").status == "fail"
    apart = at(square(4, 1.8, -20) + square(4, 1.8, 20))
    two = Checked(layers, piles=apart, loads={"G": load(V=18000)})
    assert two.check("block_punching[mud]").status == "pass"
    assert opens(two, "part_of_group")


def test_two_clusters_far_apart_settle_like_one():
    layers = [clay("clay", 60, 100, E_s="10 MPa", **HEAVY)]
    keys = {"pile": pile(toe=15), "resistance": {"base": False}}

    def checked(places, limit):
        loads = {"G": load(V=500 * len(places))}
        return Checked(layers, piles=at(places), loads=loads, allowed_settlement=limit, **keys)

    one, apart = checked(square(4, 1.8), "1 m"), square(4, 1.8, -30) + square(4, 1.8, 30)
    two = checked(apart, f"{0.9 * one['s_group']} m")
    assert two["s_cluster"] == approx(one["s_area"], rel=0.05)
    assert not opens(checked(apart, f"{1.1 * one['s_group']} m"), "cluster_settlement")
    assert two.check("group_settlement").status == "pass"
    assert opens(two, "cluster_settlement")


def test_peat_below_the_limit_depth_opens_the_settlement():
    def checked(E_s):
        layers = [layer("sand", 22, E_s="80 MPa"), clay("deep", 30, 200, E_s=E_s, **HEAVY)]
        keys = {"piles": at(square(3, 1.8)), "loads": {"G": load(V=4000)}}
        return Checked(layers, allowed_settlement="20 mm", **keys)

    assert opens(checked("0.5 MPa"), "deep_soft_layer")
    assert not opens(checked("40 MPa"), "deep_soft_layer")


def test_a_driven_pile_punches_from_further_above_than_a_bored_one():
    layers = [layer("sand", 12, q_s="40 kPa", q_b="5000 kPa"), clay("mud", 30, 20)]
    assert opens(Checked(layers, pile=pile("driven_concrete", 0.5)), "punching")
    assert not opens(Checked(layers, pile=pile("bored", 0.5)), "punching")


def test_a_heavy_load_high_above_a_slender_pile_is_checked_for_buckling():
    def checked(height):
        keys = {"pile": pile(diameter=0.3, E="30 GPa"), "loads": {"G": load(V=300, height=height)}}
        return Checked(**keys)

    assert checked(12)["lacks_support"]
    assert not checked(0)["lacks_support"]


def test_a_test_loses_the_friction_that_the_settling_layer_gave_it():
    layers = [clay("fill", 5, 60, settling=True, alpha_n=0.2, **HEAVY), layer("sand", 30)]
    found = Checked(layers, resistance={"method": "load_tests", "tests": ["3000 kN"] * 2})
    # EA-Pfähle's lower value for a bored pile at c_u = 60 kPa is 30 kPa.
    assert found["R_lost"] == approx(30 * pi * 0.6 * 5)


def test_a_pile_of_an_unknown_system_that_would_float_is_open():
    layers = [layer("sand", 30, q_s="10 kPa")]

    def checked(system):
        keys = {"pile": pile(system, 1.5, toe=20), "loads": {"G": load(V=-350)}}
        return Checked(layers, code="sia267", water=0, **keys)

    assert opens(checked("company pile"), "may_float")
    assert not opens(checked("bored"), "may_float")
