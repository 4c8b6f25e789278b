"""The envelope against a list of every combination."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from piles.projects import Checked, load


def listed(code, G, loads, event):
    """Each load is (V, psi_0, psi_1, psi_2, label)."""
    if event is None:
        gamma_G = 1.35 if G >= 0 else 1.0 if code == "din1054" else 0.8
        factors = [(1.5, psi[0] * (1.5 if code == "din1054" else 1)) for _, *psi, _ in loads]
    else:
        gamma_G = 1.1 if code == "din1054" and G >= 0 else 1
        factors = [
            (1.1 * psi[1], 1.1 * psi[2]) if code == "din1054" else (psi[2], psi[2])
            for _, *psi, _ in loads
        ]
    sums = [0]
    for acts in product((False, True), repeat=len(loads)):
        acting = [n for n in range(len(loads)) if acts[n]]
        labels = [loads[n][-1] for n in acting if loads[n][-1]]
        if len(labels) == len(set(labels)):
            sums += [sum(loads[n][0] * factors[n][n != leads] for n in acting) for leads in acting]
    return gamma_G * G + max(sums) + (event or 0)


@pytest.mark.parametrize("code", ["din1054", "sia267"])
@pytest.mark.parametrize("seed", range(12))
def test_the_envelope_is_the_worst_listed_combination(seed, code):
    random = np.random.default_rng(seed)
    permanent = random.normal(100, 300, 2)
    variable = [
        (
            random.normal(50, 200),
            *sorted(random.uniform(size=3).round(2).tolist(), reverse=True),
            str(random.choice(["", "a", "b"])),
        )
        for _ in range(7)
    ]
    loads = {f"G{n}": load(V=V) for n, V in enumerate(permanent)}
    for n, (V, psi_0, psi_1, psi_2, label) in enumerate(variable):
        loads[f"Q{n}"] = load("variable", V=V, psi_0=psi_0, psi_1=psi_1, psi_2=psi_2) | (
            {"exclusive": label} if label else {}
        )
    found = Checked(
        code=code, loads=loads | {"A1": load("accidental", V=300), "A2": load("accidental", V=400)}
    )
    if code == "sia267":
        apart = sum(V * (1.35 if V > 0 else 0.8) for V in permanent)
        assert found["F_c_d[persistent]"] == approx(apart + listed(code, 0, variable, None))
    else:
        assert found["F_c_d[persistent]"] == approx(listed(code, permanent.sum(), variable, None))
    assert found["F_c_d[accidental]"] == approx(listed(code, permanent.sum(), variable, 400))


@pytest.mark.parametrize(
    ("code", "combination"),
    [
        ("din1054", "1.35 G + 1.5 floors + 0.9 wind"),
        ("sia267", "1.35 G + 1.5 floors + 0.6 wind"),
        ("din1054-1976", "G + floors + wind"),
    ],
)
def test_a_check_names_its_combination(code, combination):
    loads = {
        "own": load(V=500),
        "floors": load("variable", V=300, category="office"),
        "wind": load("variable", V=100, category="wind"),
        "suction": load("variable", V=-100, category="wind"),
    }
    assert Checked(code=code, loads=loads).check("compression").combination == combination


def test_settlement_takes_the_characteristic_combination():
    loads = {
        "G": load(V=500),
        "Q": load("variable", V=300, psi_0=0.7),
        "S": load("variable", V=100, psi_0=0.5),
        "E": load("seismic", V=900),
    }
    assert Checked(loads=loads)["F_sls"] == approx(850)


def test_transient_and_seismic_situations():
    loads = {
        "G": load(V=500),
        "Q": load("variable", V=300, category="office"),
        "E": load("seismic", V=2000),
    }
    found = Checked(loads=loads, situation="transient")
    assert (found["F_c_d[transient]"], found["F_c_d[seismic]"], found["F_c_d"]) == approx(
        (990, 2590, 2590)
    )


def test_a_psi_that_the_code_lacks_opens_the_check():
    loads = {"snow": load("variable", V=100, category="snow"), "Q": load("variable", V=300)}
    check = Checked(code="sia267", loads=loads).check("compression")
    assert check.status == "open"
    assert "loads.snow.psi_0" in check.reason
