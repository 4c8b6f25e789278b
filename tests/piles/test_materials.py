"""What a pile is made of: precast squares, micropiles with a bar, welded pairs, and head blocks."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

import nachweis
from piles.projects import Checked, layer, load, pile, project

CAGE = {
    "concrete": "C40/50", "steel": "B500B", "cover": "30 mm", "max_aggregate": "16 mm",
    "bars": {"count": 8, "diameter": "20 mm"}, "links": {"diameter": "8 mm", "spacing": "150 mm"},
}  # fmt: skip
PRECAST = pile("driven_concrete", None, side="0.4 m")
MICROPILE = pile("micropile", 0.2)
BAR = {"diameter": "50 mm", "f_yk": "500 MPa"}


def by_fibres(N, angle):
    """The strength of CAGE with the edge at 3.5 per mille, from a grid of fibres."""
    cells = (np.arange(200) + 0.5) / 500 - 0.2
    bars = 0.152 * np.array([x + 1j * y for x in (-1, 0, 1) for y in (-1, 0, 1) if x or y])
    fibre, bar = ((each * np.exp(1j * angle)).real for each in (cells[:, None] + 1j * cells, bars))
    edge, low, high = 0.2 * (np.cos(angle) + np.sin(angle)), 0.01, 0.6
    for _ in range(30):
        x = (low + high) / 2
        concrete = np.clip(1.75 * (1 - (edge - fibre) / x), 0, 1)
        concrete = concrete * (2 - concrete) * 0.85 * 40e3 / 1.5 * 0.002**2
        steel = np.clip(700e3 * (1 - (edge - bar) / x), -500e3 / 1.15, 500e3 / 1.15) * pi * 1e-4
        low, high = (x, high) if concrete.sum() + steel.sum() < N else (low, x)
    return (concrete * fibre).sum() + steel @ bar


@pytest.mark.parametrize("V", [300, 1200])
def test_a_square_bends_about_its_weakest_direction(V):
    found = Checked(pile=PRECAST, reinforcement=CAGE, loads={"G": load(V=V)})
    weakest = min(by_fibres(1.35 * V, angle) for angle in np.linspace(0, pi / 4, 7))
    assert found["M_Rd[N_max]"] == approx(weakest, rel=5e-3)
    assert found["N_Rd[N_max]"] == approx(0.16 * 0.85 * 40e3 / 1.5 + 8 * pi * 1e-4 * 400e3)


@pytest.mark.parametrize("code", ["din1054", "sia267"])
def test_a_bedded_square_gets_all_its_section_checks(code):
    keys = {"pile": PRECAST, "reinforcement": CAGE, "lateral": {}}
    found = Checked(
        [layer("sand", 30, E_s="30 MPa")], code, loads={"G": load(V=400, H_x=25)}, **keys
    )
    assert found.result.status == "pass"
    assert {"p.axial", "p.bending", "p.shear"} <= set(found.result.checks)
    assert (found["b_w[V_max]"], found["d_v[V_max]"], found["k_link"]) == approx((0.4, 0.352, 1))


@pytest.mark.parametrize(
    ("code", "E"), [("din1054", 22e6 * 3.8**0.3), ("sia267", 10e6 * 38 ** (1 / 3))]
)
def test_the_modulus_follows_from_the_class(code, E):
    keys = {"layers": [layer("sand", 30, E_s="30 MPa")], "code": code, "lateral": {}}
    assert Checked(pile=pile(concrete="C30/37"), **keys)["E"] == approx(E)
    assert Checked(reinforcement=CAGE | {"concrete": "C30/37"}, **keys)["E"] == approx(E)


def test_the_weight_follows_from_the_section_on_request():
    assert Checked()["F_G_k"] == 500
    assert Checked(pile=pile(self_weight=True))["F_G_k"] == approx(500 + 25 * 0.9 * pi)
    rolled = pile("driven_steel_section", None, self_weight=True)
    found = Checked(pile=rolled, steel={"grade": "S235", "profile": "HEB 300"})
    assert found["W_k"] == approx(11.7, rel=2e-3)


def test_a_weak_class_lowers_the_usual_stress():
    loads = {"G": load(V=3200)}
    assert Checked(loads=loads).check("section") is None
    assert Checked(pile=pile(concrete="C20/25"), loads=loads).check("section").status == "open"


@pytest.mark.parametrize(
    ("code", "factor"),
    [("din1054", 1.35 * 1.15), ("sia267", 1.35 * 1.15 / 0.8), ("din1054-1976", 1.75)],
)
@pytest.mark.parametrize("V", [400, -400])
def test_a_micropiles_bar(code, factor, V):
    found = Checked(code=code, pile=MICROPILE, bar=BAR, loads={"G": load(V=V)})
    assert found.check("bar_section").utilisation == approx(factor * 400 / (pi * 0.025**2 * 500e3))


def test_the_grout_helps_in_compression_alone():
    bar = BAR | {"grout_strength": "30 MPa", "inner_diameter": "20 mm"}
    steel, grout = pi * (0.025**2 - 0.01**2) * 500e3 / 1.15, pi * (0.01 - 0.025**2) * 17e3
    loads = {"down": load("variable", V=300), "up": load("variable", V=-300)}
    found = Checked(pile=MICROPILE, bar=bar, loads=loads)
    assert (found["N_bar_Rd[N_max]"], found["N_bar_Rd[N_min]"]) == approx(
        (0.8 * steel + grout, steel)
    )


def test_two_welded_profiles_under_a_head_block():
    """The signal mast: I and W as its design prints them, and 134.6 kN with the block."""
    block = {"thickness": "1.3 m", "unit_weight": "25 kN/m^3", "x": ["-0.65 m", "0.65 m"], "y": ["-0.65 m", "0.65 m"]}  # fmt: skip
    found = Checked(
        [layer("sand", 30, k_s="10 MN/m^3")],
        pile=pile("driven_steel_double_section", None, head=0.85, toe=12),
        steel={"grade": "S235", "profile": "2 HEM 450", "axis": "strong"},
        cap=block,
        lateral={},
        loads={"G": load(V=79.7), "wind": load("variable", H_y=50)},
    )
    assert (found["I"], found["W"], found["F_G_k"]) == approx((0.00263, 0.011, 134.6), rel=1e-3)
    assert found["U"] == approx(2.10 + 2 * 0.307, rel=2e-3)
    assert found["D_eq"] == approx(1.13 * sqrt(0.614 * 0.478))
    assert found.check("steel_bending").status == "pass"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"pile": MICROPILE, "bar": BAR | {"diameter": "200 mm"}}, "does not fit"),
        ({"pile": MICROPILE, "bar": BAR | {"inner_diameter": "50 mm"}}, "no wall"),
        ({"pile": PRECAST, "bar": BAR}, "round pile"),
        ({"bar": BAR, "reinforcement": CAGE}, "both reinforcement and bar"),
        ({"pile": pile(concrete="C30/37"), "reinforcement": CAGE}, "given twice"),
        ({"pile": PRECAST, "reinforcement": CAGE | {"bars": {"count": 6, "diameter": "20 mm"}}}, "in fours"),
        ({"pile": pile(k_axial="100 MN/m")}, "of a group"),
        ({"pile": pile(diameter=None), "steel": {"grade": "S235", "profile": "2 U 300"}}, "not covered"),
        ({"cap": {"thickness": "1 m", "unit_weight": "25 kN/m^3", "x": ["1 m", "2 m"], "y": ["-1 m", "1 m"]}}, "outside the cap"),
    ],
)  # fmt: skip
def test_refused(keys, words):
    with pytest.raises(nachweis.InputError, match=words):
        nachweis.load(project(**keys))
