"""The plate against Navier's series, beams, and an independent series for a slab on springs."""

import random

import numpy as np
import pytest
from pytest import approx

import nachweis
from slabs.projects import (
    BEAM,
    HINGED,
    at,
    checked,
    metres,
    patch,
    pile,
    point,
    slab,
    uniform,
    value,
)
from support import EXAMPLES, number

E, NU = 30e6, 0.2


def navier(a, b, t, x, y, area=None, bedding=0.0):
    """w, m_x, m_y, m_xy and v_x of a hinged plate under a unit pressure, with shear deformation."""
    D, S = E * t**3 / 12 / (1 - NU**2), 5 / 6 * E / 2 / (1 + NU) * t
    alpha, beta = np.arange(1, 1500)[:, None] * np.pi / a, np.arange(1, 300) * np.pi / b
    x_1, x_2, y_1, y_2 = area or (0, a, 0, b)
    p = 4 / a / b * (np.cos(alpha * x_1) - np.cos(alpha * x_2)) / alpha
    p = p * (np.cos(beta * y_1) - np.cos(beta * y_2)) / beta
    square = alpha**2 + beta**2
    flexibility = 1 / (D * square**2) + 1 / (S * square)
    p = p / (1 + bedding * flexibility)
    sines = np.sin(alpha * x) * np.sin(beta * y)
    return {
        "w": (p * flexibility * sines).sum(),
        "m_x": (p * (alpha**2 + NU * beta**2) / square**2 * sines).sum(),
        "m_y": (p * (beta**2 + NU * alpha**2) / square**2 * sines).sum(),
        "m_xy": -(1 - NU) * (p * alpha * beta / square**2 * np.cos(alpha * x) * np.cos(beta * y)).sum(),
        "v_x": (p * alpha / square * np.cos(alpha * x) * np.sin(beta * y)).sum(),
    }  # fmt: skip


@pytest.mark.parametrize(("a", "b", "t"), [(6, 6, 0.02), (6, 6, 1.2), (8, 4, 0.3)])
def test_a_hinged_plate_has_naviers_values(a, b, t):
    places = {"middle": (a / 2, b / 2), "quarter": (a / 4, b / 4), "edge": (0, b / 2)}
    result = checked(slab(a, b, t, edges=HINGED, loads={"g": uniform(1)}, points=at(**places)))
    for effect, place, tolerance in (
        ("w", "middle", 1e-3), ("m_x", "middle", 0.01), ("m_y", "middle", 0.01),
        ("m_xy", "quarter", 0.02), ("v_x", "edge", 0.01),
    ):  # fmt: skip
        wanted = navier(a, b, t, *places[place])[effect]
        assert value(result, f"{effect}_k[{place},g]") == approx(wanted, rel=tolerance), effect
    assert value(result, "V_residual") < 1e-6
    assert value(result, "mesh_change") < 0.1


@pytest.mark.parametrize("bedding", [0, 50])
def test_a_patch_has_naviers_values_also_on_a_bed(bedding):
    load = {"kind": "permanent", "areas": [{"x": metres(2, 4), "y": metres(2, 4), "p": "1 kPa"}]}
    bed = [patch("bed", 3, 3, 6, bedding=f"{bedding} MN/m^3")] if bedding else []
    result = checked(slab(edges=HINGED, supports=bed, loads={"g": load}, points=at(c=(3, 3))))
    wanted = navier(6, 6, 0.3, 3, 3, (2, 4, 2, 4), 1000 * bedding)
    assert value(result, "w_k[c,g]") == approx(wanted["w"], rel=2e-3)
    assert value(result, "m_x_k[c,g]") == approx(wanted["m_x"], rel=0.025)


def test_a_thin_clamped_square_has_the_values_of_its_series():
    edges, points = dict.fromkeys(HINGED, "clamped"), at(c=(3, 3), e=(0, 3))
    result = checked(
        slab(6, 6, 0.02, poisson=0.3, edges=edges, loads={"g": uniform(1)}, points=points)
    )
    D = E * 0.02**3 / 12 / 0.91
    assert value(result, "w_k[c,g]") == approx(0.00126532 * 6**4 / D, rel=2e-3)
    assert value(result, "m_x_k[c,g]") == approx(0.0229051 * 36, rel=0.01)
    assert value(result, "m_x_k[e,g]") == approx(-0.0513338 * 36, rel=0.01)


def test_a_cantilever_under_its_weight_and_a_line_load():
    edges = BEAM | {"x_min": "clamped", "x_max": "free"}
    loads = {"P": {"kind": "variable", "lines": [{"x": "2 m", "q": "10 kN/m"}]}}
    result = checked(
        slab(2, 2, edges=edges, unit_weight="25 kN/m^3", loads=loads, points=at(t=(2, 1)))
    )
    D, S = E * 0.3**3 / 12 / 0.96, E / 2.4 * 0.25
    assert value(result, "w_k[t,P]") == approx(10 * 8 / 3 / D + 10 * 2 / S, rel=1e-3)
    assert value(result, "m_d[top x]") == approx(1.35 * 7.5 * 2 + 1.5 * 20, rel=5e-3)
    assert value(result, "r_max_k[x_min,self_weight]") == approx(15, rel=1e-3)


def test_the_design_moment_holds_the_twisting_moment():
    """Three corners borne and the fourth loaded: pure twisting with m_xy = P / 2."""
    corners = [
        patch(f"c{n}", x, y, 0.04)
        for n, (x, y) in enumerate([(0.02, 0.02), (5.98, 0.02), (0.02, 5.98)])
    ]
    loads = {"g": point(5.98, 5.98, 0.04, V="10 kN")}
    result = checked(slab(6, 6, 0.05, supports=corners, loads=loads, points=at(c=(3, 3))))
    assert value(result, "m_xy_k[c,g]") == approx(-5, rel=0.015)
    assert abs(value(result, "m_x_k[c,g]")) < 0.05
    for face in ("top x", "bottom x", "top y", "bottom y"):
        assert value(result, f"m_d[{face}]") >= 1.35 * 4.9


@pytest.mark.parametrize("seed", range(4))
def test_three_supports_carry_what_statics_gives_them(seed):
    chance, places = random.Random(seed), [(1, 1), (5, 1), (3, 5)]
    x, y, V, M_x, M_y = (
        round(chance.uniform(*ends), 2) for ends in [(0.5, 5.5)] * 2 + [(-90, 90)] * 3
    )
    load = point(x, y, 0.6, V=f"{V} kN", M_x=f"{M_x} kNm", M_y=f"{M_y} kNm")
    supports = [patch(str(n), *place, 0.8) for n, place in enumerate(places)]
    result = checked(slab(6, 6, 0.6, supports=supports, loads={"g": load}))
    wanted = np.linalg.solve([[1, 1, 1], *np.transpose(places)], [V, V * x - M_y, V * y + M_x])
    assert [value(result, f"R_k[{n},g]") for n in range(3)] == approx(wanted, abs=1e-4)


def test_a_slab_on_springs_agrees_with_an_independent_series_and_loads_its_pile():
    result = nachweis.load(EXAMPLES / "slab_on_piles.toml").check()
    series = {
        "R_k[edge,g]": 240, "R_k[R1,g]": 137.44, "R_k[R2,g]": 205.12, "w_k[span,g]": 0.4662e-3,
        "R_max_k[R1,axles]": 132.96, "R_max_k[R2,axles]": 116.27, "R_min_k[R1,axles]": -2.45,
        "w_max_k[span,axles]": 0.4691e-3,
    }  # fmt: skip
    for name, wanted in series.items():
        assert number(result, f"deck.{name}") == approx(wanted, rel=2e-3), name
    moments = {"m_x_k[span,g]": 11.79, "m_y_k[span,g]": 13.21, "m_y_max_k[span,axles]": 33.72}
    for name, wanted in (moments | {"m_x_max_k[span,axles]": 30.16}).items():
        assert number(result, f"deck.{name}") == approx(wanted, rel=0.02), name
    assert number(result, "P2.F_c_d") == approx(1.35 * 205.12 + 1.5 * 116.27, rel=1e-3)


def test_a_slab_far_from_the_origin_and_turned_is_the_same():
    def moments(x, y, turned):
        order = -1 if turned else 1
        ranges = [metres(x, x + 6), metres(y, y + 4)][::order]
        wall = dict(zip("xy", [metres(x, x + 6), metres(y, y + 0.3)][::order], strict=True))
        supports = [wall | {"name": "wall"}, patch("c", *(x + 2, y + 3)[::order])]
        result = checked(
            slab(x=ranges[0], y=ranges[1], supports=supports, loads={"g": uniform(10)})
        )
        return [value(result, f"m_d[{f} {d}]") for d in "xy"[::order] for f in ("top", "bottom")]

    assert moments(2_600_000, 1_200_000, True) == approx(moments(0, 0, False), rel=1e-4)


def test_a_spring_along_a_line_sinks_by_its_load_over_its_stiffness():
    lines = [{"name": x, "x": f"{x} m", "y": metres(0, 2), "stiffness": k} for x, k in (("0", "20 MN/m^2"), ("4", "40 MN/m"))]  # fmt: skip
    edges = {"y_min": "symmetric", "y_max": "symmetric"}
    result = checked(slab(4, 2, edges=edges, supports=lines, loads={"g": uniform(10)}, points=at(a=(0, 1), b=(4, 1))))  # fmt: skip
    assert [value(result, f"w_k[{each},g]") for each in "ab"] == approx([1e-3, 1e-3], rel=1e-4)


def test_a_last_position_between_two_steps_is_not_lost():
    load = {"kind": "variable", "lines": [{"x": "0 m", "q": "10 kN/m"}]}
    load["travel"] = {"from": "0 m", "to": "3.5 m", "step": "1 m"}
    result = checked(slab(4, 2, edges=BEAM, loads={"q": load}))
    assert value(result, "R_max_k[x_max,q]") == approx(20 * 3.5 / 4, rel=1e-4)
    assert result.checks["s.step_too_long[q]"].status == "open"


def test_a_load_bay_by_bay_gives_the_envelope_of_two_spans():
    def spans(**keys):
        middle, loads = (
            [{"name": "m", "x": "5 m", "y": metres(0, 2)}],
            {"q": uniform(10, "variable", **keys)},
        )
        return checked(slab(10, 2, 0.1, edges=BEAM, supports=middle, loads=loads))

    result = spans(pattern=True)
    assert value(result, "m_d[bottom x]") == approx(1.5 * 49 / 512 * 250, rel=0.01)
    assert value(result, "m_d[top x]") == approx(1.5 * 250 / 8, rel=0.01)
    assert value(result, "R_min_k[x_min,q]") == approx(-100 / 16, rel=0.01)
    assert "s.patterns" in spans().not_checked
    assert "s.patterns" not in result.not_checked


def test_a_small_wheel_that_moves_bends_a_large_plate_as_it_does_standing():
    standing = point(6, 5.3, 0.3, "variable", V="100 kN")
    moving = point(0, 5.3, 0.3, "variable", V="100 kN")
    moving["travel"] = {"from": "5.1 m", "to": "6.9 m", "step": "0.3 m"}
    first, second = (
        checked(slab(12, 12, edges=HINGED, loads={"q": q})) for q in (standing, moving)
    )
    for face in ("bottom x", "bottom y"):
        assert value(second, f"m_d[{face}]") == approx(value(first, f"m_d[{face}]"), rel=0.05)


@pytest.mark.parametrize(("thickness", "middle"), [(3, 1 / 3), (0.15, 1)])
def test_a_cap_is_rigid_when_thick_and_leaves_all_to_the_middle_pile_when_thin(thickness, middle):
    spring = "30 MN/m" if thickness > 1 else "30000 MN/m"
    places = {"A": 0.5, "B": 3.5, "C": 6.5}
    supports = [patch(n, x, 0.5, 0.6, stiffness=spring, on=n) for n, x in places.items()]
    edges = dict.fromkeys(("y_min", "y_max"), "symmetric")
    loads = {"g": point(3.5, 0.5, 0.6, V="900 kN")}
    cap = slab(7, 1, thickness, supports=supports, edges=edges, loads=loads)
    sand = {"name": "sand", "bottom": "25 m", "kind": "granular", "q_c": "15 MPa"}
    result = checked(cap, grounds={"site": {"layers": [sand]}}, **dict.fromkeys(places, pile()))
    assert value(result, "F_c_d", "B") == approx(1.35 * 900 * middle, rel=0.01)
    assert "s.neighbours" in result.not_checked
