"""The beam against closed forms and a finite element model of its own."""

import numpy as np
import pytest
from pytest import approx

from nachweis.elements.walls.beam import Foot, solve
from nachweis.numerics.profile import Profile, grid, triangle

from .projects import Wall, anchor, layer, strut

# With phi = 30 deg and a smooth wall: gamma K_a = 6 and gamma K_p = 54 kN/m^3.
FACTORS = {"din1054": (1.2, 1.3), "sia267": (1.35, 1.4)}


def root(function, low, high):
    for _ in range(60):
        middle = (low + high) / 2
        low, high = (middle, high) if function(middle) * function(low) > 0 else (low, middle)
    return low


@pytest.mark.parametrize("code", FACTORS)
def test_blum_cantilever(code):
    active, passive = 6 * FACTORS[code][0], 54 / FACTORS[code][1]
    t_0 = 4 / ((passive / active) ** (1 / 3) - 1)
    wall = Wall(4, 1.2 * t_0, code=code)
    assert wall["earth_support"] == approx(1)
    x = 4 / ((passive / active) ** 0.5 - 1)
    assert wall["M_wall_d"] == approx((active * (4 + x) ** 3 - passive * x**3) / 6, rel=1e-3)
    assert wall["V_wall_d"] == approx((passive * t_0**2 - active * (4 + t_0) ** 2) / 2)
    assert Wall(4, 1.19 * t_0, code=code).check("earth_support").status == "fail"


def test_blum_with_one_support():
    """The head of a beam clamped at the toe must not move: the moments about it cancel."""
    active, passive, H = 6 * 1.2, 54 / 1.3, 6

    def A(t):
        return (active * (H + t) ** 3 - passive * t**3) / 6 / (H + t)

    def head_moves(t):
        L = H + t
        return active * L**5 / 30 - passive * t**4 * (5 * L - t) / 120 - A(t) * L**3 / 3

    t_0 = root(head_moves, 1, 10)
    wall = Wall(H, 1.2 * t_0, supports=[strut(0)], toe_support="fixed", redistribution="none")
    assert (wall["earth_support"], wall["A_h_d[S]"]) == approx((1, A(t_0)))


def test_free_earth_support_with_the_classical_triangles():
    active, passive, H = 6 * 1.35, 54 / 1.4, 6

    def moment(t):
        driving = active * (H + t) ** 2 / 2 * (2 * (H + t) / 3 - 1)
        return driving - passive * t**2 / 2 * (H + 2 * t / 3 - 1)

    t = root(moment, 1, 10)
    wall = Wall(H, t, code="sia267", supports=[strut(1)], redistribution="none")
    A = (active * (H + t) ** 2 - passive * t**2) / 2
    assert (wall["earth_support"], wall["A_h_d[S]"]) == approx((1, A))
    z = (2 * A / active) ** 0.5
    assert wall["M_wall_d"] == approx(A * (z - 1) - active * z**3 / 6, rel=1e-3)


def test_free_earth_support_under_eab_lies_at_0_6_t():
    wall = Wall(6, 3, supports=[strut(0.5)])
    moment = 108 * (3 - 0.5) + 36 * 3 * (7.5 - 0.5) + 27 * (8 - 0.5)
    assert wall["B_h_d"] == approx(1.2 * moment / (6 + 1.8 - 0.5))
    assert wall["eta_Ep"] == 1


def test_the_support_follows_a_resistance_that_lies_deep():
    layers = [layer("peat", 7.5, phi=10, gamma=11), layer(phi=40)]
    assert Wall(5, 4, layers=layers, supports=[strut(0.5)])["t_B"] > 0.75 * 4


@pytest.mark.parametrize("toe", ["free", "fixed"])
def test_a_short_toe_below_a_low_support_kicks_back(toe):
    keys = {"supports": [strut(6)], "toe_support": toe, "redistribution": "none"}
    assert Wall(6, 0.8, **keys).check("reverse_earth_support").status == "fail"
    assert not Wall(6, 0.8, **keys | {"supports": [strut(1)]}).has("reverse_earth_support")


def test_head_loads_and_their_favourable_factors():
    loads = {
        "push": {"kind": "variable", "H": "10 kN/m", "M": "20 kNm/m"},
        "pull": {"kind": "variable", "H": "-5 kN/m"},
        "tie": {"kind": "permanent", "H": "-2 kN/m"},
    }
    wall = Wall(3, 6, code="sia267", loads=loads)
    assert wall["B_h_d"] == approx((1.35 * 8**3 + 1.5 * (80 + 20) - 0.8 * 16) / (5 / 3))
    assert wall.check("earth_support").combination == "1.35 earth_pressure + 1.5 push + 0.8 tie"


def test_deflection_of_a_cantilever():
    wall = Wall(3, 6, EI="50000 kNm^2/m", allowed_displacement="20 mm")
    passive = 6 * 8**3 / 5**3
    expected = (6 * 8**5 / 30 - passive * 5**4 * (5 * 8 - 5) / 120) / 50000
    assert (wall["w_max"], wall["displacement"]) == approx((expected, expected / 0.02))
    assert "w.EI" in Wall(3, 6, allowed_displacement="20 mm").check("displacement").reason


def finite_elements(z, pressure, held):
    """The reactions of a beam of Hermite elements at the nodes that are held."""
    K, F = np.zeros((2 * len(z),) * 2), np.zeros(2 * len(z))
    for at, (h, (a, b)) in enumerate(zip(np.diff(z), pressure, strict=True)):
        own, scale = slice(2 * at, 2 * at + 4), np.array([1, h, 1, h])
        k = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
        K[own, own] += k * np.outer(scale, scale) / h**3
        F[own] += (
            np.array([21 * a + 9 * b, 3 * a + 2 * b, 9 * a + 21 * b, -2 * a - 3 * b])
            * scale
            * h
            / 60
        )
    free, u = np.setdiff1d(np.arange(len(F)), 2 * held), np.zeros(len(F))
    u[free] = np.linalg.solve(K[np.ix_(free, free)], F[free])
    return (F - K @ u)[2 * held]


@pytest.mark.parametrize("seed", range(8))
def test_any_number_of_supports(seed):
    random = np.random.default_rng(seed)
    supports = np.sort(random.choice(np.arange(0, 8.0, 0.5), random.integers(1, 5), replace=False))
    reaction = triangle(8, 13, 11)
    z = grid(np.arange(0, 13.1, 0.5))
    loads = Profile(z, random.uniform(0, 50, (1, len(z) - 1, 2)))
    solved = solve(loads, np.zeros(1), np.zeros(1), supports, Foot(reaction, 13, is_fixed=False))
    net = loads.ends[0] - solved.earth_support[0] * reaction.on(z).ends / reaction.resultant()
    found = finite_elements(z, net, np.searchsorted(z, [*supports, 11]))
    assert found == approx([*solved.support_forces[0], 0], abs=1e-5)


STAGES = [
    {"name": "one", "excavation": "3 m", "embedment": "9 m"},
    {"name": "two", "excavation": "6 m", "embedment": "6 m"},
]


def test_each_stage_is_the_wall_that_it_is_and_the_worst_governs():
    upper, lower = anchor(1.5), anchor(5.5, "B")
    wall = Wall(8, 4, supports=[upper, lower], stages=STAGES, redistribution="rectangle", water=2)
    alone = {
        "one": Wall(3, 9, water=2),
        "two": Wall(6, 6, supports=[upper], water=2),
        "final": Wall(8, 4, supports=[upper, lower], redistribution="rectangle", water=2),
    }
    for name in ("earth_support", "V_wall_d", "hydraulic_heave", "overall_stability"):
        expected = {stage: each[name] for stage, each in alone.items()}
        assert {stage: wall[f"{name}[{stage}]"] for stage in alone} == approx(expected, rel=2e-3)
        assert wall[name] == approx(max(expected.values()), rel=2e-3)
    assert wall["A_h_d[A]"] == approx(max(alone[stage]["A_h_d[A]"] for stage in ("two", "final")))
    assert max(wall["M_max"][1].max(), -wall["M_min"][1].min()) == approx(wall["M_wall_d"])
    assert alone["final"].warns("Only the final state") and not wall.warns("Only the final state")


def test_an_early_stage_counts_the_embedment_that_it_needs():
    wall = Wall(9, 6, supports=[strut(1)], stages=[{"name": "early", "excavation": "2 m"}])
    needed = 1.2 * 2 / ((0.4 * 54 / 6) ** (1 / 3) - 1)
    assert needed <= wall["t_counted[early]"] < needed + 0.1
    assert wall["t_counted[final]"] == 6
    assert wall["M_wall_d[early]"] < Wall(2, 13)["M_wall_d"] / 3


def test_a_skipped_stage_gets_a_warning():
    wall = Wall(8, 4, supports=[strut(1), strut(7, "T")], stages=STAGES)
    assert wall.warns("dug down to 'T'") and not wall.warns("dug down to 'S'")


def test_a_support_that_would_pull_is_open():
    wall = Wall(8, 4, supports=[strut(0.5), strut(1.5, "T")], redistribution="none")
    assert wall["A_G_k[S]"] < 0
    assert wall.check("support_contact[S]").status == "open"
    assert not wall.has("support_contact[T]")


def test_struts_and_fully_loaded_anchors_have_the_persistent_factors():
    stages = [{"name": "early", "excavation": "5 m", "supports": ["A"]}]
    keys = {"stages": stages, "redistribution": "rectangle"}
    anchored = Wall(8, 4, supports=[anchor(1, dip=60)], **keys)
    strutted = Wall(8, 4, supports=[strut(1, "A", spacing="2 m")], **keys)
    A = {stage: anchored[f"A_G_k[A,{stage}]"] for stage in ("early", "final")}
    assert anchored["A_h_d[A,final]"] == approx(1.2 * A["final"])
    assert anchored["P_d[A,final]"] == approx(1.35 * A["final"] * 2 / 0.5)
    assert anchored["P_d[A,early]"] == approx(1.2 * A["early"] * 2 / 0.5)
    assert strutted["P_d[A,early]"] == approx(1.35 * A["early"] * 2)
    assert strutted["M_waling_d[A,final]"] == approx(1.2 * A["final"] * 2**2 / 8)
