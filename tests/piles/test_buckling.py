"""The second-order analysis against closed forms, and when it is asked for."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from nachweis.plugin import Code, Plugin, Text
from nachweis_textbooks.second_order import BowedPile, Support
from piles.projects import Checked, clay, layer, load, pile

BAR = {"diameter": "50 mm", "f_yk": "500 MPa"}
TUBE = pile("driven_steel_tube_closed", 0.324, toe=22, thickness="10 mm")
S355 = {"grade": "S355"}
PEAT = {"kind": "cohesive", "q_s": "0 kPa"}


def solved(length, EI, k=0, p=1e9, imperfection=300, free=0, **head):
    support = Support(*np.array([[free, length], [k, k], [p, p]], dtype=float)[..., None])
    head = {"is_held": True, "is_clamped": False} | head
    return BowedPile(length, EI, support, **head).paths(imperfection)


def vogt(length, EI, c_u, b):
    """The least of the paper's formula over the whole numbers of half waves."""
    L = length / np.arange(1, 60)
    return ((0.1 * b * pi**2 * EI / L**2 + 6 * c_u * b * L**2 / pi**2) / (0.1 * b + L / 300)).min()


def through_mud(c_u=8, depth=10):
    return [clay("mud", depth, c_u, gamma="15 kN/m^3"), layer("sand", 30, E_s="50 MPa")]


@pytest.mark.parametrize(
    ("is_held", "is_clamped", "factor"), [(True, False, 1), (True, True, 0.699), (False, True, 2)]
)
def test_without_soil_it_is_eulers_column(is_held, is_clamped, factor):
    paths = solved(8, 2000, is_held=is_held, is_clamped=is_clamped)
    # The path is followed to 100 bows, where a bowed column carries 100/101 of Euler's load.
    assert paths.limit == approx(100 / 101 * pi**2 * 2000 / (factor * 8) ** 2, rel=4e-3)


def test_the_moment_is_the_amplified_bow():
    N_cr = pi**2 * 2000 / 64
    N = N_cr * np.array([0.2, 0.5, 0.8])
    exact, found = N * 8 / 300 / (1 - N / N_cr), solved(8, 2000).moment(N)
    assert found == approx(exact, rel=0.015)
    assert (found >= 0.999 * exact).all()


def test_a_free_end_on_elastic_soil_carries_half_as_much_as_a_hinge():
    """Hetenyi's long beam: sqrt(k EI) and twice that."""
    free, hinged = (solved(40, 1000, 600, is_held=each).limit for each in (False, True))
    assert (free, hinged) == approx(np.array([1, 2]) * sqrt(600 * 1000) * 100 / 101, rel=0.012)


@pytest.mark.parametrize("seed", range(5))
def test_between_hinges_in_uniform_clay_it_is_vogts_formula(seed):
    length, EI, c_u, b = np.random.default_rng(seed).uniform([6, 50, 5, 0.12], [14, 900, 25, 0.25])
    found = solved(length, EI, 60 * c_u, 6 * c_u * b).limit
    # The formula ends where the crest yields; the soil beside it may still give a little more.
    assert -0.01 < found / vogt(length, EI, c_u, b) - 1 < 0.04


def test_a_column_that_stands_in_rock_is_a_cantilever():
    paths = solved(8, 2000, 1e9, 1e12, free=6, is_held=False)
    assert paths.limit == approx(pi**2 * 2000 / 12**2, rel=0.04)


def test_a_held_micropile_is_near_vogts_load():
    micropile = pile("micropile", 0.15, toe=16)
    found = Checked(
        through_mud(10), pile=micropile, bar=BAR, head_held=True, loads={"G": load(V=100)}
    )
    assert found["N_ki"] == approx(vogt(10, 200e6 * pi * 0.05**4 / 64, 10, 0.15), rel=0.06)
    assert found.check("pile_buckling").status == "pass"


def test_each_restraint_of_the_head_helps():
    def N_ki(**keys):
        layers = [each | {"k_s": "2 MN/m^3", "phi": "20 deg"} for each in through_mud()]
        return Checked(layers, pile=TUBE, steel=S355, **keys)["N_ki"]

    free, fixed = ({"lateral": {"head": head}} for head in ("free", "fixed"))
    assert 1.3 * N_ki(**free) < N_ki(**fixed) < N_ki(**fixed, head_held=True)


@pytest.mark.parametrize(("rake", "is_held"), [("0 deg", False), ("6:1", True)])
def test_raked_piles_hold_a_cap(rake, is_held):
    piles = [
        {"name": f"P{n}", "x": f"{x} m", "y": f"{y} m", "rake": rake, "towards": towards}
        for n, (x, y, towards) in enumerate([(2, 2, "+x"), (-2, 2, "+y"), (-2, -2, "-x"), (2, -2, "-y")])
    ] + [{"name": f"V{n}", "x": f"{x} m", "y": f"{y} m"} for n, (x, y) in enumerate([(3, 0), (0, 3), (-3, -1)])]  # fmt: skip
    assert Checked(through_mud(), pile=TUBE, piles=piles)["head_held"] == is_held


def test_the_weak_axis_counts_whichever_way_the_profile_bends():
    def checked(**axis):
        steel = S355 | {"profile": "HEB 160"} | axis
        return Checked(through_mud(5), pile=pile("driven_steel_section", None, toe=22), steel=steel)

    assert checked(axis="strong")["I_weak"] == approx(889e-8, rel=2e-3)
    assert checked(axis="strong")["N_ki"] == approx(checked()["N_ki"])


def test_a_section_that_yields_fails_before_it_is_unstable():
    """1.35 * 1500 kN is 87 % of the tube's 9865 mm^2 at 235 MPa, and the bow does the rest."""
    keys = {"pile": TUBE, "head_held": True, "loads": {"G": load(V=1500)}}
    mild, strong = (Checked(through_mud(12), steel={"grade": g}, **keys) for g in ("S235", "S460"))
    assert mild["F_c_d"] < mild["N_ki_d"]
    assert mild.check("steel_axial").status == "pass"
    assert [each.check("pile_buckling").status for each in (mild, strong)] == ["fail", "pass"]
    assert "`steel`" in Checked(through_mud(12), **keys).check("pile_buckling").reason


def test_a_free_length_is_a_cantilever_from_a_little_below_the_ground():
    """Davisson's depth of fixity in soil with a constant modulus is 1.4 elastic lengths."""
    EI = 210e6 * pi * (0.324**4 - 0.304**4) / 64
    fixity = 1.4 * (EI / (30e3 * 0.324)) ** 0.25
    layers = [clay("clay", 30, 4000, k_s="30 MN/m^3")]
    found = Checked(layers, pile=TUBE | {"head": "-8 m"}, steel=S355, loads={"G": load(V=100)})
    assert found["N_ki"] == approx(pi**2 * EI / (2 * (8 + fixity)) ** 2, rel=0.04)
    assert found.check("pile_buckling").status == "pass"


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"pile": pile("micropile", 0.15, toe=18), "bar": BAR, "layers": [layer("peat", 10, PEAT), layer("sand", 30)]}, "c_u"),
        ({"pile": pile("micropile", 0.15, toe=18), "layers": through_mud()}, "pile.E"),
        ({"pile": pile("driven_concrete", 0.31, toe=24), "layers": [layer("peat", 18, PEAT), layer("sand", 30)]}, "pile.E"),
        ({"pile": pile("driven_steel_section", None, toe=18, section={"width": "0.3 m", "height": "0.3 m", "perimeter": "1.7 m", "A": "149 cm^2", "I": "25170 cm^4"}), "layers": through_mud()}, "I_z"),
    ],
)  # fmt: skip
def test_what_is_missing_opens_the_check(keys, words):
    check = Checked(**keys).check("pile_buckling")
    assert check.status == "open"
    assert words in check.reason


def test_a_stout_pile_or_one_in_tension_needs_no_stiffness():
    stout = Checked(through_mud(), pile=pile(diameter=0.9, toe=15))
    assert (stout.result.status, stout.check("pile_buckling")) == ("pass", None)
    assert "p.pile_buckling" in stout.result.not_checked
    pulled = Checked(through_mud(), pile=pile("micropile", 0.15, toe=18), loads={"G": load(V=-99)})
    assert pulled.check("pile_buckling") is None


@pytest.mark.parametrize("code", ["din1054", "sia267"])
def test_a_cage_is_checked_under_the_bow(code):
    cage = {"concrete": "C45/55", "steel": "B500B", "cover": "30 mm", "bars": {"count": 4, "diameter": "16 mm"}}  # fmt: skip
    precast = pile("driven_concrete", None, side="0.3 m", toe=16)
    found = Checked(through_mud(), code, pile=precast, reinforcement=cage, loads={"G": load(V=300)})
    assert found["EI_buckling"] == approx(0.3 * found["E_cm"] * 0.3**4 / 12)
    assert found["M_bowed_Rd"] == approx(found["M_Rd[N_max]"] * (0.8 if code == "sia267" else 1), rel=0.02)  # fmt: skip
    assert found.check("pile_buckling").status == "pass"


def test_a_load_high_above_the_head_tips_the_pile_sooner():
    """A rigid column of height h on a cantilever buckles where mu L tan(mu L) = L / h."""
    paths = solved(6.5, 2000, 1e10, 1e12, free=6, is_held=False, height=6)
    assert paths.limit == approx(0.8603**2 * 2000 / 36, rel=0.04)


FIRM = [clay("clay", 40, 4000, k_s="10 MN/m^3", gamma="20 kN/m^3")]
SECOND_ORDER = {"second_order": True, "bedding": "linear"}


@pytest.mark.parametrize("count", [1, 4])
def test_the_second_order_beam_is_hetenyis(count):
    """A long beam under an end force and compression: w = 2 a H / (k - N lambda^2 2)."""
    EI, k, N = 30e6 * pi * 0.4**4 / 64, 4000, 1.35 * 3000
    grid = {"grid": {"count": [2, 2], "spacing": ["9 m", "9 m"]}} if count > 1 else {}
    loads = {"G": load(V=3000 * count, H_x=10 * count)}
    found = Checked(FIRM, pile=pile(diameter=0.4, toe=30, E="30 GPa"), lateral=SECOND_ORDER, loads=loads, **grid)  # fmt: skip
    decay = sqrt(sqrt(k / (4 * EI)) - N / (4 * EI))
    exact = 2 * decay * 10 / (k - N * sqrt(k / EI))
    assert found["w_head[A1]" if grid else "w_head"] == approx(exact, rel=2e-3)


@pytest.mark.parametrize("grid", [{}, {"grid": {"count": [2, 2], "spacing": ["9 m", "9 m"]}}])
@pytest.mark.parametrize("bedding", ["linear", "limited"])
@pytest.mark.parametrize("V", [1500, 6000, 60000])
def test_a_second_order_beam_beyond_its_buckling_load_never_passes(grid, bedding, V):
    lateral, loads = (
        SECOND_ORDER | {"bedding": bedding},
        {"G": load(V=V * (4 if grid else 1), H_x=2)},
    )
    found = Checked(FIRM, pile=TUBE | {"head": "-8 m"}, lateral=lateral, loads=loads, **grid)
    assert found.check("soil_stress[A1]" if grid else "soil_stress").status != "pass"


def test_a_jetty_pile_is_not_open_for_ever():
    keys = {
        "pile": pile("driven_steel_tube_closed", 0.61, -6, 14, thickness="14 mm"),
        "steel": S355,
    }
    keys |= {"layers": [layer("sand", 30, E_s="60 MPa")], "loads": {"G": load(V=700, H_x=8)}}
    first, second = (Checked(lateral={"second_order": each}, **keys) for each in (False, True))
    assert (first.result.status, second.result.status) == ("open", "pass")
    assert second["M_max_k"] > 1.1 * first["M_max_k"]


def test_a_code_without_the_analysis_leaves_buckling_open(plug_in):
    stack = {"din1054": "", "ea_pfaehle": ""}
    plug_in(Plugin("house", "1", Text.of("House"), [], [Code("house", Text.of("House"), stack)]))
    assert Checked(through_mud(depth=6), "house").check("pile_buckling").status == "open"
    assert Checked(code="house").check("pile_buckling") is None
