"""A slope against a Bishop and a blind search written here."""

import math

import numpy as np
import pytest
from pytest import approx

from shallow.projects import CODES, Checked, layer, per_metre, slope


def random_site(rng):
    runs, rises = rng.uniform(2, 10, 3), rng.uniform(1, 4, 3) * [1, rng.integers(2), 1]
    x, z = np.append(0, np.cumsum(runs)), rises.sum() - np.append(0, np.cumsum(rises))
    bottoms = np.append(np.sort(rng.uniform(1, z[0] + 4, 2)), z[0] + 12)
    soils = np.array([bottoms, *rng.uniform([[18], [18], [2]], [[21], [36], [14]], (3, 3))])
    near = x[-1] + rng.uniform(1, 4)
    return (
        x,
        z,
        soils,
        rng.choice([99, rng.uniform(2, z[0] + 2)]),
        (rng.uniform(5, 40), near, near + 5),
    )


def bishop(site, circles, count):
    """Of rows [x, z, radius], in equally wide slices, with characteristic values."""
    x, z, (bottoms, gamma, phi, c), water, (p, near, far) = site
    x_c, z_c, r = circles.T[..., None]

    def cut(first, last, count):
        at = first + (last - first) * (np.arange(count) + 0.5) / count
        return at, z_c + np.sqrt(np.maximum(r**2 - (at - x_c) ** 2, 0)), np.interp(at, x, z)

    at, base, top = cut(x_c - r, x_c + r, 4 * count)
    is_in, step = base > top, r / count / 2
    first = np.where(is_in, at, np.inf).min(axis=1, keepdims=True) - step
    last = np.where(is_in, at, -np.inf).max(axis=1, keepdims=True) + step
    is_closed = ~is_in[:, 0] & ~is_in[:, -1] & (np.abs(np.diff(is_in * 1)).sum(axis=1) == 2)
    at, base, top = cut(first, last, count)
    is_in, sin, b = base > top, (at - x_c) / r, (last - first) / count
    stress = np.append(0, np.cumsum(gamma * np.diff(bottoms, prepend=0)))
    W = np.interp(base, [0, *bottoms], stress) - np.interp(top, [0, *bottoms], stress)
    W = is_in * (W + p * (np.clip(at + b / 2, near, far) - np.clip(at - b / 2, near, far)) / b)
    u, soil = 10 * np.maximum(base - np.maximum(top, water), 0), np.searchsorted(bottoms[:-1], base)
    tan, F = np.tan(np.radians(phi))[soil], np.full_like(r, 1.5)
    for _ in range(12):
        m = np.sqrt(1 - sin**2) + sin * tan / F
        F = (is_in * (c[soil] + (W - u) * tan) / m).sum(axis=1, keepdims=True) / (W * sin).sum(axis=1, keepdims=True)  # fmt: skip
    is_sound = is_closed & (F[:, 0] > 0) & ((m > 0.2) | ~is_in).all(axis=1) & (base.max(axis=1) < bottoms[-1])  # fmt: skip
    return np.where(is_sound, F[:, 0], np.inf)


def blind_search(site, rng):
    x, z = site[:2]
    trials = rng.uniform([-6, -25, 0], [x[-1], z[0], z[0] + 8], (1500, 3))
    with np.errstate(all="ignore"):
        for spread, count in ((1.5, 40), (0.6, 60), (0.25, 150), (0.08, 300), (0, 3000)):
            found = bishop(site, trials - np.outer(trials[:, 1], [0, 0, 1]), count)
            best = trials[np.argsort(found)[:12]]
            trials = np.repeat(best, 30, axis=0) + spread * rng.normal(size=(360, 3))
            trials = best if count == 300 else np.vstack([best, trials])
    return found.min()


def checked(site):
    x, z, soils, water, (p, near, far) = site
    layers = [
        layer(f"l{n}", bottom, gamma=gamma, gamma_buoyant=gamma - 10, phi=phi, c=c)
        for n, (bottom, gamma, phi, c) in enumerate(soils.T)
    ]
    house = per_metre(name="house", p=p, distance=near, width=far - near)
    terrain = [*zip(x, z, strict=True)]
    return Checked(slope(terrain=terrain, layers=layers, water=water, surcharges=[house]))


@pytest.mark.parametrize("seed", range(5))
def test_no_blind_search_finds_a_worse_circle(seed):
    site = random_site(rng := np.random.default_rng(seed))
    assert 0.97 < checked(site)["F_k"] / blind_search(site, rng) < 1.005


@pytest.mark.parametrize(("code", "gamma_phi"), [*zip(CODES, (1.25, 1.2), strict=True)])
def test_sand_slides_in_its_skin(code, gamma_phi):
    found = Checked(slope(code=code, layers=[layer(phi=35)]))
    assert found["overall_stability"] == approx(
        gamma_phi * 0.5 / math.tan(math.radians(35)), rel=2e-3
    )


def test_an_earthquake_on_sand():
    found = Checked(slope(layers=[layer(phi=35)], earthquake={"k_h": 0.1, "vertical": False}))
    steeper = math.tan(math.atan(0.5) + math.atan(0.1))
    assert found["overall_stability[seismic]"] == approx(1.1 * steeper / math.tan(math.radians(35)), rel=5e-3)  # fmt: skip


def test_an_upright_cut_is_checked_drained_and_undrained():
    found = Checked(slope(terrain=[(0, 3), (0, 0)], layers=[layer(gamma=20, c=30, c_u=25)]))
    assert found["overall_stability"] == approx(1.25 * 20 * 3 / 25 / 3.83, rel=5e-3)


def test_a_loaded_clay_without_its_undrained_strength_is_open():
    clay, lorry = (
        [layer(kind="cohesive", c=10)],
        [per_metre("variable", name="q", p=10, distance=14)],
    )
    assert Checked(slope(layers=clay, surcharges=lorry)).result.status == "open"
    assert "e.undrained_stability" in Checked(slope(layers=clay)).result.not_checked


def test_a_circle_that_reaches_the_grounds_end_is_open():
    found = Checked(slope(terrain=[(0, 4), (16, 0)], layers=[layer(bottom=7, c=5, c_u=40)]))
    assert found.status("ground_below_circle") == "open"


SEAM = [
    layer("fill", 6.5, phi=35, c=5),
    layer("seam", 6.7, phi=9, c=0),
    layer("rock", phi=40, c=50),
]


def test_a_thin_weak_layer_fails_as_a_block():
    """Rankine's wedges on both sides of a block below the face are one mechanism, so a bound."""
    found = Checked(slope(layers=SEAM))
    phi = math.atan(math.tan(math.radians(35)) / 1.25)
    K, c = math.tan(math.pi / 4 - phi / 2) ** 2, 4
    pushed = K * 9 * 6.7**2 - 2 * c * K**0.5 * 6.7 - (9 * 0.7**2 / K + 2 * c / K**0.5 * 0.7)
    held = 18 * 12 * 3.7 * math.tan(math.radians(9)) / 1.25
    assert 0.8 < pushed / held < 1 < found["block_sliding"]
    assert found["block_sliding"] > found["overall_stability"]


@pytest.mark.parametrize("sense", [1, -1])
def test_the_tables_of_slices_give_the_checks(sense):
    terrain = sorted((sense * x, z) for x, z in [(0, 6), (12, 0)])
    lorry = per_metre("variable", name="q", p=20, distance=min(13 * sense, 17 * sense), width=4)
    found = Checked(slope(terrain=terrain, layers=SEAM, water=5, surcharges=[lorry], earthquake={"k_h": 0.05}))  # fmt: skip
    for kind, check in (("slice", "overall_stability"), ("block", "block_sliding")):
        names = ("b", "theta", "G", "P", "U", "phi", "c")
        b, theta, G, P, U, phi, c = (np.array(found[f"{e}_{kind}[seismic]"][1]) for e in names)
        mu, grip = found[f"{check}[seismic]"], (G + P - U) * np.tan(phi) + c * b
        if kind == "slice":
            beside = found["M_beside_d[seismic]"] / found["r_circle[seismic]"]
            T = grip / (np.cos(theta) + mu * np.tan(phi) * np.sin(theta))
            again = (np.nansum((G + P) * np.sin(theta)) + beside) / np.nansum(T)
        else:
            f_0 = found["k_Janbu[seismic]"]
            T = grip / np.cos(theta) ** 2 / (1 + f_0 * mu * np.tan(phi) * np.tan(theta))
            again = (np.nansum((G + P) * np.tan(theta)) + found["H_beside_d[seismic]"]) / (f_0 * np.nansum(T))  # fmt: skip
        assert again == approx(mu, rel=0.01)
