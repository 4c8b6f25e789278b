"""Bad input, and each element with sizing, batches, company rules and a slab."""

import pytest
from pytest import approx
from slabs import projects as slabs

import nachweis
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

MANY_LAYERS = [layer(f"l{n}", n + 1) for n in range(31)]
MANY_SURCHARGES = [per_metre(name=f"p{n}", p=1) for n in range(31)]
PAIRS = [per_metre("variable", name=f"p{n}", p=1, exclusive=f"g{n // 2}") for n in range(14)]


@pytest.mark.parametrize(
    ("data", "says"),
    [
        (footing(diameter=2), "exactly one shape"),
        (footing(length=None), "loads per metre"),
        (footing(loads={"G": per_metre(V=10)}), "Only a strip"),
        (footing(depth=50), "the ground ends at 40 m"),
        (footing(unit_weight=25), "Add `thickness`"),
        (footing(thickness=0.5, reinforcement=BARS | {"bottom": mesh(16)}), "need the column"),
        (footing(column={"width": "3 m"}), "does not fit"),
        (footing(loads={f"G{n}": load(V=1) for n in range(101)}), "at most 100"),
        (footing(layers=MANY_LAYERS), "at most 30"),
        (wall(thickness=None), "slab's thickness"),
        (wall(excavation=5), "not below the base"),
        (wall(terrain=[(0, -1), (3, -2)]), "no higher than its head"),
        (wall(water_in_front=2), "higher than the groundwater"),
        (wall(surcharges=[per_metre(name="p", V=10)]), "Add `distance`"),
        (slope(terrain=[(0, 2), (5, 2)]), "is level"),
        (slope(terrain=[(0, 100), (5, 105)]), "not a height"),
        (slope(layers=MANY_LAYERS), "at most 30"),
        (slope(surcharges=MANY_SURCHARGES), "at most 30"),
        (slope(surcharges=PAIRS), "at most 64"),
    ],
)
def test_bad_input_is_refused(data, says):
    with pytest.raises(nachweis.InputError, match=says):
        nachweis.load(data).check()


def test_size_finds_the_least_width_of_a_strip():
    """378 kN/m = b (18 b N_b + 18 N_d) at b = 0.796 m."""
    found = nachweis.size(nachweis.load(strip()), "elements.e.width", step="0.05 m")
    assert found.value.magnitude == approx(0.8)


def test_size_finds_the_least_heel():
    found = nachweis.size(nachweis.load(wall(delta_a=0)), "elements.e.heel", step="0.1 m", min="0.5 m", max="4 m")  # fmt: skip
    # 1.35 * 1.1 * 58.08 kN/m need a weight of 149.4 kN/m: 54.3, and 82 for each metre of heel.
    assert found.value.magnitude >= 1.2
    shorter = Checked(wall(delta_a=0, heel=found.value.magnitude - 0.1))
    assert (found.result.status, shorter.result.status) == ("pass", "fail")


def test_size_finds_the_friction_that_a_slope_needs():
    """tan phi = 1.25 * 0.5 at 32.0 degrees."""
    path = "grounds.g.layers.sand.phi"
    found = nachweis.size(nachweis.load(slope()), path, step="1.5 deg", min="27 deg", max="39 deg")
    assert found.value.to("deg").magnitude == approx(33)


@pytest.mark.parametrize("make", [footing, wall, slope])
def test_a_batch_varies_the_soil(make):
    variants = {f"{phi}": {"grounds.g.layers.sand.phi": f"{phi} deg"} for phi in (20, 36)}
    rows = list(nachweis.batch(nachweis.load(make()), variants))
    assert [row.status for row in rows] == ["fail", "pass"]


@pytest.mark.parametrize(
    ("make", "factor", "check", "before"),
    [(footing, "gamma_R_v", "bearing", 1.4), (wall, "gamma_R_h", "sliding", 1.1), (slope, "gamma_phi", "overall_stability", 1.25)],
)  # fmt: skip
def test_a_company_raises_a_factor(tmp_path, make, factor, check, before):
    rules = tmp_path / "office.rules.toml"
    entry = f'[[rules]]\nvalue = "{factor}"\nformula = "1.6"\nreplaces = "din1054"\nclause = "1"'
    rules.write_text(f'name = "office"\ndocument = "Manual"\nedition = "1"\n{entry}', "utf-8")
    assert Checked(make(), rules)[check] == approx(Checked(make())[check] * 1.6 / before, rel=1e-3)


def test_a_slab_hands_its_reactions_to_a_footing():
    corners = [(0.5, 0.5), (3.5, 0.5), (0.5, 3.5), (3.5, 3.5)]
    supports = [
        slabs.patch(f"S{n}", x, y, stiffness="200 MN/m") for n, (x, y) in enumerate(corners)
    ]
    supports[0]["on"] = "e"
    loads = {"g": slabs.uniform(20), "q": slabs.uniform(10, "variable")}
    data = footing(loads=None)
    data["elements"]["s"] = slabs.slab(4, 4, supports=supports, loads=loads)
    assert Checked(data)["N_n_d"] == approx(1.35 * 80 + 1.5 * 40, rel=1e-3)
