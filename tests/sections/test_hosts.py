"""Forces that reach a section through the graph of a pile, a group or a wall."""

from math import pi

import pytest
from pytest import approx

from nachweis import InputError

from .projects import CAGE, CODES, CONCRETE, checked, circle, layer, slab, status, steel, value

BORED = {"system": "bored", "diameter": "1 m", "head": "0 m", "toe": "12 m", "E": "30000 MPa"}
DRIVEN = {"system": "driven_steel_section", "head": "0 m", "toe": "12 m", "E": "210000 MPa"}
LOADS = {"g": {"kind": "permanent", "V": "500 kN"}, "w": {"kind": "variable", "H_y": "60 kN"}}
PILE = {"type": "pile", "ground": "g", "pile": BORED, "loads": LOADS, "lateral": {"head": "free"}}
HEB = {"grade": "S235", "profile": "HEB 300"}
STRUT = {"name": "A", "kind": "strut", "depth": "1 m", "spacing": "5 m", "length": "12 m"}
WALL = {
    "type": "wall", "ground": "g", "system": "soldier_pile", "excavation": "6 m", "embedment": "3 m",
    "spacing": "2.5 m", "width": "0.3 m", "installation": "driven", "self_weight": "1.2 kN/m",
    "supports": [STRUT],
}  # fmt: skip
SECANT = WALL | {"system": "bored_pile", "width": "1 m", "spacing": "0.9 m", "installation": None}
SECANT |= {"self_weight": "19.6 kN/m"}
CONTINUOUS = SECANT | {"spacing": None, "self_weight": "12 kPa"}


def row(result, at):
    return [value(result, f"{name}_Ed[{at}]") for name in "NMV"]


@pytest.mark.parametrize("code", CODES)
def test_a_pile_is_checked_as_its_section_would_be_alone(code):
    result = checked(PILE | {"reinforcement": CAGE}, code)
    N, M, V = row(result, "N_min")
    assert (N, V) == approx((500 * {"sia267": 0.8, "din1054": 1}[code], 1.5 * 60), rel=1e-3)
    alone = circle((N, M, V), code=code)
    assert value(result, "bending") == approx(value(alone, "bending[f0]"))
    assert value(result, "shear[N_min]") == approx(value(alone, "shear[f0]"))
    assert "1.5 w" in result.checks["s.bending"].combination


def test_the_bending_check_leads_back_to_the_soil_and_the_loads():
    values = checked(PILE | {"reinforcement": CAGE}).to_dict("s.bending")["values"]
    assert {"s.E_s[sand]", "s.H_y[w]", "s.V[g]", "s.n_bars", "s.eta_i"} <= values.keys()


def test_without_a_structural_key_there_is_no_section_check():
    assert not [id for each in (PILE, WALL) for id in checked(each).checks if "bending" in id]


def test_an_accidental_situation_has_its_own_material_factors():
    loads = LOADS | {"impact": {"kind": "accidental", "H_y": "200 kN"}}
    result = checked(PILE | {"reinforcement": CAGE, "loads": loads}, "din1054")
    assert value(result, "f_cd[accidental]") == approx(0.85 * 30e3 / 1.3)
    assert value(result, "M_Rd[N_min,accidental]") > 1.1 * value(result, "M_Rd[N_min,persistent]")


@pytest.mark.parametrize("code", CODES)
def test_a_group_with_two_diameters_and_a_pile_in_tension(code):
    piles = [
        {"name": "P1", "x": "0 m", "y": "-2 m"},
        {"name": "P2", "x": "0 m", "y": "2 m", "diameter": "1.2 m"},
    ]
    loads = {"w": {"kind": "variable", "M_x": "2000 kNm"}}
    group = PILE | {"type": "pile_group", "piles": piles, "loads": loads, "lateral": None}
    result = checked(group | {"reinforcement": CAGE}, code)
    eta, f_sd = {"sia267": (0.8, 435e3), "din1054": (1, 500e3 / 1.15)}[code]
    assert value(result, "axial[P1]") == approx(750 / (eta * 13 * pi * 0.011**2 * f_sd))
    alone = circle((750, 0), code=code, diameter="1.2 m")
    assert value(result, "M_Rd[P2,N_max]") == approx(value(alone, "M_Rd[f0]"))


@pytest.mark.parametrize(("axis", "I", "W"), [("strong", 25170, 1869), (None, 8563, 870.1)])
def test_a_profile_gives_the_pile_its_section(axis, I, W):
    keys = {"pile": DRIVEN, "steel": HEB | ({"axis": axis} if axis else {})}
    result = checked(PILE | keys | {"loads": {"w": LOADS["w"]}})
    assert (value(result, "I") * 1e8, value(result, "U")) == approx((I, 1.732), rel=1e-3)
    M = max(value(result, f"M_Ed[{case}]") for case in ("N_max", "N_min", "M_max"))
    assert value(result, "steel_bending") == approx(M / (0.8 * W * 0.235 / 1.05), rel=1e-3)


def test_a_tube_pile_takes_the_piles_dimensions():
    tube = DRIVEN | {"system": "driven_steel_tube_open", "diameter": "508 mm", "thickness": "12 mm"}
    result = checked(PILE | {"pile": tube, "steel": {"grade": "S355"}}, "din1054")
    assert value(result, "steel_axial") == approx(675 / (pi * 0.496 * 0.012 * 355e3))


@pytest.mark.parametrize("code", CODES)
def test_soldier_pile_strut_and_waling(code):
    result = checked(WALL | {"steel": HEB, "struts": {"A": HEB}, "walings": {"A": HEB}}, code)
    per_metre = [abs(value(result, f"{name}_wall_d")) for name in "NMV"]
    pile = steel([2.5 * each for each in per_metre], code=code)
    assert value(result, "steel_bending[wall]") == approx(value(pile, "steel_bending[f0]"))
    q = 1.35 * 78.5 * 0.014908 + 1.5
    strut = steel((value(result, "P_d[A]"), q * 18), code=code, braced=None, buckling_length="12 m")
    assert value(result, "buckling[strut A]") == approx(value(strut, "buckling[f0]"), rel=1e-4)
    waling = steel((0, value(result, "M_waling_d[A]"), value(result, "V_waling_d[A]")), code=code)
    assert value(result, "steel_bending[waling A]") == approx(value(waling, "steel_bending[f0]"))
    assert "s.buckling[wall]" not in result.checks


def test_a_strut_without_its_length_is_open():
    strut = {key: each for key, each in STRUT.items() if key != "length"}
    result = checked(WALL | {"supports": [strut], "struts": {"A": HEB}})
    assert "supports.A.length" in result.checks["s.buckling[strut A]"].reason


@pytest.mark.parametrize("code", CODES)
def test_a_sheet_pile_wall_gets_its_stiffness_too(code):
    given = {"A": "139 cm^2/m", "W": "1800 cm^3/m", "I": "37800 cm^4/m", "section_class": 3}
    keys = {"system": "sheet_pile", "width": None, "allowed_displacement": "50 mm"}
    result = checked(CONTINUOUS | keys | {"steel": {"grade": "S240GP", "properties": given}}, code)
    assert value(result, "EI_wall") == approx(210e6 * 37800e-8)
    assert "elements.s.steel.properties.A_v" in result.checks["s.steel_shear[wall]"].reason


@pytest.mark.parametrize("code", CODES)
def test_a_secant_wall_loads_each_cage_with_two_piles(code):
    result = checked(SECANT | {"reinforcement": CAGE | {"every": 2}, "struts": {"A": HEB}}, code)
    N, M = 1.8 * value(result, "N_wall_min_d"), 1.8 * abs(value(result, "M_wall_d"))
    assert value(result, "bending") == approx(value(circle((N, M), code=code), "bending[f0]"))
    assert status(result, "steel_axial[strut A]") == "pass"


@pytest.mark.parametrize(("V", "N_min"), [(400, 0.9 * 400), (-100, 1.8 * 1.35 * -100)])
def test_piles_without_a_cage_share_the_compression_that_helps(V, N_min):
    loads = {"deck": {"kind": "permanent", "V": f"{V} kN/m"}}
    result = checked(SECANT | {"reinforcement": CAGE | {"every": 2}, "loads": loads}, "din1054")
    assert value(result, "N_Ed[N_min]") == approx(N_min)


@pytest.mark.parametrize("code", CODES)
def test_a_diaphragm_wall(code):
    bars = CONCRETE | {"cover": "55 mm", "bars": layer(16)}
    keys = {"system": "diaphragm", "width": "0.5 m", "reinforcement": bars}
    result = checked(CONTINUOUS | keys, code)
    alone = slab((value(result, "N_wall_min_d"), value(result, "M_wall_d")), code=code)
    assert value(result, "bending") == approx(value(alone, "bending[f0]"), rel=1e-4)
    assert status(result, "minimum_bending[top]") == "pass"


@pytest.mark.parametrize(
    ("element", "message"),
    [
        (PILE | {"reinforcement": CAGE, "steel": HEB}, "both reinforcement and steel"),
        (PILE | {"reinforcement": CAGE, "pile": BORED | {"diameter": "0.6 m"}}, "lie in the cover"),
        (PILE | {"reinforcement": CAGE, "pile": DRIVEN | {"side": "1 m"}}, "A square needs"),
        (PILE | {"steel": HEB}, "steel.profile: The pile has two shapes"),
        (PILE | {"steel": {"grade": "S235"}}, "The steel has no section"),
        (WALL | {"reinforcement": CAGE}, "Only a bored_pile or diaphragm wall"),
        (WALL | {"struts": {"B": HEB}}, "struts.B: There is no strut 'B'"),
        (SECANT | {"reinforcement": CAGE}, "Add every = 2"),
        (CONTINUOUS | {"system": "sheet_pile", "width": None, "steel": HEB}, "per metre"),
    ],
)
def test_refused(element, message):
    with pytest.raises(InputError) as refusal:
        checked(element)
    assert message in str(refusal.value)
