"""Worked examples of others, as public test files and manuals quote them."""

import math

import numpy as np
import pytest
from pytest import approx

from nachweis.numerics.slip_circle import NO_LOADS, NO_SUPPORTS, Terrain, circles
from shallow.projects import (
    BARS,
    Checked,
    footing,
    layer,
    load,
    mesh,
    per_metre,
    slope,
    strip,
    wall,
)


def test_htw_dresdens_pad_under_a_skew_load_drained_and_undrained():
    loads = {"G": load(V=595, H_y=50, M_x=200, H_x=150, M_y=-150)}
    soil = [layer(phi=25, c=10, c_u=90)]
    pad = Checked(footing(width=3, length=5, depth=1.5, water=1.5, layers=soil, loads=loads))
    assert pad["m_incl[sand,drained]"] == approx(1.373, abs=5e-4)
    assert pad["R_n_k[sand,drained]"] == approx(4513.475, abs=0.01)
    assert pad["R_n_k[sand,undrained]"] == approx(5392.046, abs=0.01)
    assert pad["bearing"] == approx(1.35 * 595 * 1.4 / 4513.475)


def pier(length, depth, **forces):
    shape = {"width": 3.75, "length": length, "depth": depth, "base_friction": 25}
    return Checked(
        footing(layers=[layer(phi=37.5, gamma=10)], loads={"G": load(**forces)}, **shape)
    )


@pytest.mark.parametrize(
    ("length", "depth", "V", "M", "H", "R_n_k"),
    [(8.25, 2.05, 29394.531, 9764.672, 765.44, 62931.253), (8.5, 5.25, 30855.063, 11536.448, 223.335, 121147.877)],
)  # fmt: skip
def test_htw_dresdens_bridge_pier(length, depth, V, M, H, R_n_k):
    assert pier(length, depth, V=V, M_y=-M, H_x=H)["R_n_k"] == approx(R_n_k, abs=0.02)


def test_the_same_pier_against_sliding_and_overturning():
    found = pier(8.25, 2.05, V=28468.531, M_y=-9764.672, H_x=765.44)
    assert found["R_t_k"] == approx(13275.094, abs=0.01)
    assert found["M_stb_d"] == approx(105689.422, abs=0.01)


def test_htw_dresdens_base_of_a_gravity_wall():
    loads, soil = {"G": per_metre(V=170.337, M_x=61.699, H_y=40.877)}, [layer(gamma=20, c=12)]
    found = Checked(strip(width=1.5, water=1, layers=soil, loads=loads))
    assert found["R_n_k"] == approx(346.622, abs=0.005)


def test_frilos_base_of_a_cantilever_wall():
    loads = {"G": per_metre(V=373.51, M_x=279.09, H_y=148.02)}
    found = Checked(strip(width=3.45, depth=0.6, base_friction=30, layers=[layer(phi=32.5)], loads=loads))  # fmt: skip
    assert found["R_n_k"] == approx(416.8, abs=0.05)
    assert found["bearing"] == approx(1.69, abs=0.005)
    assert found["R_t_d"] == approx(196.04, abs=0.01)


L_WALL = {"toe": 0.6, "stem": 0.45, "heel": 2.4, "thickness": 0.4, "depth": 6.48}


def test_frilos_cantilever_wall_under_its_soil():
    bars = {"reinforcement": BARS | {"back": mesh(20)}, "stem_pressure": "active"}
    found = Checked(wall(layers=[layer(phi=32.5)], excavation=5.88, **L_WALL, **bars))
    assert found["E_h_k[earth_pressure]"] == approx(111.47, abs=0.02)
    assert found["E_v_k[earth_pressure]"] == approx(4.50, abs=0.01)
    assert found["V_stem_k[earth_pressure]"] == approx(83.39, abs=0.02)
    # FRILO lets the friction on the stem's back turn against the pressure. Here it is left out.
    relief = 83.39 * math.tan(math.radians(32.5 * 2 / 3)) * 0.45 / 2
    assert found["M_stem_k[earth_pressure]"] == approx(161.54 + relief, abs=0.05)
    assert found["M_stb_d"] == approx(636.81, abs=0.02)


def test_mbs_cantilever_wall_with_the_least_pressure():
    fill = [layer("fill", 6.48, gamma=19.5, c=2.5), layer("below", phi=32.5)]
    found = Checked(wall(layers=fill, excavation=5.68, **L_WALL))
    assert found["E_h_k[earth_pressure]"] == approx(117.20, rel=1e-3)
    # mb takes weight and cohesion each on its own worst wedge, which gives a little more than one wedge.
    assert found["E_v_k[earth_pressure]"] == approx(4.65, rel=0.01)
    assert 6.48 - found["M_E_k[earth_pressure]"] / 117.2 == approx(4.39, abs=0.01)


def test_mbs_mean_friction_angle_of_the_failure_figure():
    layers = [layer("upper", 1.2, phi=32.5), layer("lower", phi=27.5)]
    loads = {"G": per_metre(V=401.4, H_y=146.9, M_x=401.4 * 0.667)}
    found = Checked(strip(width=3.45, depth=0.8, layers=layers, loads=loads))
    assert math.degrees(found["phi_m[upper]"]) == approx(28.89, abs=0.1)


def test_the_jrcs_wall_below_a_slope():
    shape = {
        "toe": 0.95,
        "stem": 0.7,
        "heel": 2.25,
        "thickness": 0.8,
        "depth": 6.8,
        "excavation": 6,
    }
    found = Checked(
        wall(
            layers=[layer(bottom=200, gamma=19, phi=32.5)], delta_a=20 / 32.5, **shape,
            terrain=[(0, 0), (60, -60 * math.tan(math.radians(20)))],
            surcharges=[per_metre("variable", name="q", p=5, distance=2.25)],
        )
    )  # fmt: skip
    assert (found["N_e"], found["T_e"]) == approx((530.5, 202), rel=2e-3)
    assert found["R_n_k"] == approx(1076, rel=5e-3)


def test_the_tank_that_floats():
    shape = {"width": 2.7, "length": 3.7, "depth": 3.35, "water": 0}
    found = Checked(footing(loads={"G": load(V=437.769 / 0.9)}, **shape))
    assert found["uplift"] == approx(1.05 * 368.131 / 1.1 / (0.95 * 437.769 / 0.9), rel=1e-5)


def test_lang_and_huders_settlement_of_a_clay_layer():
    stiff = {"gamma": 8, "E_s": 1e9}
    layers = [layer("a", 5, **stiff), layer("clay", 9, gamma=8, E_s=4000), layer("b", **stiff)]
    found = Checked(footing(width=8, length=15, depth=0, layers=layers, loads={"G": load(V=7200)}))
    assert found["s_k"] == approx(0.0206, rel=0.01)


def swiss(phi_d, **keys):
    phi = math.degrees(math.atan(1.2 * math.tan(math.radians(phi_d))))
    return Checked(footing(code="sia267", layers=[layer(phi=phi)], **keys))


@pytest.mark.parametrize(("phi", "N_gamma"), [(30, 18.1), (35, 40.7), (40, 95.4)])
def test_lang_and_huders_bearing_factors(phi, N_gamma):
    assert swiss(phi)["N_gamma"] == approx(N_gamma, rel=2e-3)


def test_lang_and_huders_factors_for_shape_depth_and_slopes():
    shaped = swiss(31.195, length=2.5, depth=1.24)
    table = {"k_s_c": 1.51, "k_s_q": 1.48, "k_d_c": 1.22, "k_d_q": 1.16}
    assert {name: shaped[name] for name in table} == approx(table, abs=0.006)
    steep = swiss(30, loads={"G": load(V=1000, H_y=1000 * math.tan(math.radians(10)))})
    assert (steep["k_i_q"], steep["k_i_gamma"]) == approx((0.63, 0.53), abs=0.015)
    sloping = swiss(30, slope=10, base_inclination=10)
    table = {"k_g_q": 0.63, "k_g_c": 0.93, "k_b_q": 0.82, "k_b_gamma": 0.76}
    assert {name: sloping[name] for name in table} == approx(table, abs=0.006)
    assert swiss(30)["d_figure"] == approx(1.6 * 2, rel=0.015)


def test_fredlund_and_krahns_circle():
    """In feet and pounds, mirrored, with depths below the crest."""
    surface = np.array([[-180, 40], [-140, 40], [-60, 0], [0, 0]], dtype=float)
    soil = np.array([[200], [120], [0], [math.tan(math.radians(20))], [600]])
    found = circles(Terrain(surface, *soil, 62.4, 200), NO_LOADS, NO_SUPPORTS, np.array([[-120, -30, 80.0]]))  # fmt: skip
    assert found[0, 4] / found[0, 3] == approx(2.080, rel=5e-3)


def test_the_first_acads_slope():
    soil = [layer(bottom=15, gamma=20, phi=19.6, c=3)]
    found = Checked(slope(terrain=[(30, 10), (50, 0)], layers=soil))
    assert found["F_k"] == approx(0.987, rel=5e-3)
    assert found["overall_stability"] == approx(1.25 / 0.987, rel=5e-3)
