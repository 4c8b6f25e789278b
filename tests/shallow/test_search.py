"""Each check's worst combination, against all combinations put through formulas written here."""

from itertools import product

import numpy as np
import pytest
from pytest import approx

from shallow.projects import CODES, Checked, footing, layer, load

A, B, DEPTH, GAMMA, PHI, C = 3.4, 2.6, 1.2, 18, np.radians(32.5), 4
KEYS = ("V", "H_x", "H_y", "M_x", "M_y")


def random_loads(rng, count):
    """Two permanent loads and the variable ones, by [load, force]; the last two exclude each other."""
    forces = rng.normal(size=(2 + count, 5)) * [140, 22, 22, 70, 70] * min(1, 6 / count)
    forces[:2, 0] = 900, 300
    return forces.round(2), rng.choice([0, 0.5, 0.7, 1], count)


def combinations(psi, permanent, leading, accompanying):
    """Rows of factors."""
    rows = []
    for acts in map(np.array, product((0, 1), repeat=len(psi))):
        for leader in (
            (np.flatnonzero(acts) if acts.any() else [None]) if acts[-2:].sum() < 2 else ()
        ):
            factors = np.where(np.arange(len(psi)) == leader, leading, accompanying * psi * acts)
            rows += [(*steady, *factors) for steady in product(permanent, repeat=2)]
    return np.array(rows)


def effective_area(V, H_x, H_y, M_x, M_y):
    along_x, along_y = A - 2 * abs(M_y) / V, B - 2 * abs(M_x) / V
    along = np.where(along_x >= along_y, H_x, H_y)
    return np.maximum(along_x, along_y), np.minimum(along_x, along_y), np.hypot(H_x, H_y), along


def din_4017(V, *others):
    a, b, T, along = effective_area(V, *others)
    N_d = np.exp(np.pi * np.tan(PHI)) * np.tan(np.pi / 4 + PHI / 2) ** 2
    m = (
        (2 + a / b) / (1 + a / b) * along**2 + (2 + b / a) / (1 + b / a) * (T**2 - along**2)
    ) / T**2
    nu_d, i_d = 1 + b / a * np.sin(PHI), (1 - T / V) ** m
    width = GAMMA * b * (N_d - 1) * np.tan(PHI) * (1 - 0.3 * b / a) * i_d * (1 - T / V)
    cohesion = C / np.tan(PHI) * (nu_d * N_d - 1) * (i_d * N_d - 1) / (N_d - 1)
    return a * b * (width + GAMMA * DEPTH * N_d * nu_d * i_d + cohesion)


def lang_huder(V, *others):
    (a, b, T, _), tan, c = effective_area(V, *others), np.tan(PHI) / 1.2, C / 1.5
    phi, r, theta, x = np.arctan(tan), b / a, np.degrees(np.arctan(DEPTH / b)), T / (V + a * b * c / tan)  # fmt: skip
    N_q = np.exp(np.pi * tan) * np.tan(np.pi / 4 + phi / 2) ** 2
    N_c, i_q = (N_q - 1) / tan, (1 - x / 2) ** 5
    cohesion = c * (N_c + r * N_q) * (1 + 0.007 * theta) * (i_q - (1 - i_q) / (N_q - 1))
    depth = GAMMA * DEPTH * N_q * (1 + r * tan) * (1 + 0.035 * tan * (1 - np.sin(phi)) ** 2 * theta) * i_q  # fmt: skip
    width = 0.9 * GAMMA * b * (N_q - 1) * tan * (1 - 0.4 * r) * (1 - 0.7 * x) ** 5
    return a * b * (cohesion + depth + width)


def listed(code, forces, psi):
    V, _, _, M_x, M_y = served = (combinations(psi, [1], 1, 1) @ forces).T
    found = {"gap_total": 3 * np.hypot(M_x / B, M_y / A) / V}
    if code == "din1054":
        design = combinations(psi, [1.35], 1.5, 1.5) @ forces
        found["bearing"] = design[:, 0] * 1.4 / din_4017(*served)
        pushed = combinations(psi, [1.35, 1], 1.5, 1.5) @ forces
        found["sliding"] = np.hypot(*pushed.T[1:3]) * 1.1 / (np.repeat(V, 4) * np.tan(PHI))
    else:
        design = (combinations(psi, [1.35, 0.8], 1.5, 1) @ forces).T
        found["bearing"] = design[0] / lang_huder(*design)
        found["sliding"] = np.hypot(*design[1:3]) * 1.2 / (design[0] * np.tan(PHI))
    return {name: each.max() for name, each in found.items()}


def searched(code, forces, psi):
    loads = {f"L{n}": load(**dict(zip(KEYS, row, strict=True))) for n, row in enumerate(forces)}
    for n, each in enumerate(psi):
        group = {"exclusive": "pair"} if n >= len(psi) - 2 else {}
        loads[f"L{n + 2}"] |= {"kind": "variable", "psi_0": float(each), **group}
    soil = [layer(phi=32.5, c=C)]
    return Checked(footing(code=code, width=B, length=A, depth=DEPTH, layers=soil, loads=loads))


@pytest.mark.parametrize("code", CODES)
@pytest.mark.parametrize(("count", "seed"), [*product([4], range(4)), *product([10], range(5))])
def test_the_search_finds_what_a_full_listing_does(code, count, seed):
    """Ten variable loads are too many to be listed, so there the search climbs."""
    forces, psi = random_loads(np.random.default_rng(seed), count)
    found, wanted = searched(code, forces, psi), listed(code, forces, psi)
    assert {name: found[name] for name in wanted} == approx(wanted, rel=1e-6)


def test_the_least_weight_with_the_largest_push_can_govern_bearing():
    loads = {
        "G": load(V=300),
        "Q": load("variable", V=400),
        "W": load("variable", H_y=110, height=1.5),
    }
    assert Checked(footing(loads=loads)).result.checks["e.bearing"].combination == "1.35 G + 1.5 W"
