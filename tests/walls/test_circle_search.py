"""The search on any terrain against published values, closed forms and a blind search."""

import numpy as np
import pytest
from pytest import approx

from nachweis.numerics.slip_circle import NO_LOADS, NO_SUPPORTS
from nachweis.plugin.stability import SlipLoads, Terrain, circles, worst_circle

from .projects import tan


def slope(points, layers, **keys):
    """A layer is (bottom, gamma, phi, c)."""
    bottoms, gamma, phi, c = np.array(layers, dtype=float).T
    soil = bottoms, gamma, gamma - 10, np.tan(np.radians(phi)), c
    return Terrain(np.array(points, dtype=float), *soil, 10.0, bottoms[-1], **keys)


def strip(near, far, p, k_h=0.0):
    return SlipLoads(np.array([True]), *np.array([[near], [far], [p], [0], [0], [0], [0.0]]), k_h)


def test_the_first_acads_benchmark_whichever_way_it_faces():
    cut = slope([[0, 10], [10, 10], [30, 0], [50, 0]], [(15, 20, 19.6, 3)])
    assert 1 / worst_circle(cut).utilisation == approx(0.985, abs=0.003)
    assert worst_circle(cut.mirrored()).x == approx(-worst_circle(cut).x)


def test_sand_slides_in_its_skin():
    face, sand = [[0, 6], [12, 0]], [(20, 20, 35, 0)]
    assert worst_circle(slope(face, sand)).utilisation == approx(0.5 / tan(35), rel=1e-3)
    # With water running down the face, u = gamma_w z in an endless slope.
    seeping = slope(face, sand, water=0, water_in_pit=np.inf)
    assert worst_circle(seeping).utilisation >= 0.995 * 0.4 / (0.8 - 0.5) / tan(35)
    assert worst_circle(slope(face, sand, water=-1)).utilisation == approx(0.5 / tan(35), rel=1e-3)


def test_taylors_upright_cut():
    found = worst_circle(slope([[0, 5], [0, 0]], [(20, 20, 0, 30)]))
    assert found.utilisation == approx(20 * 5 / 30 / 3.83, rel=3e-3)


def random_site(rng):
    runs, rises = rng.uniform(1, 10, 3), rng.uniform(1, 5, 3) * [1, rng.integers(2), 1]
    x, z = np.append(0, np.cumsum(runs)), rises.sum() - np.append(0, np.cumsum(rises))
    bottoms = np.append(np.sort(rng.uniform(1, z[0] + 5, 3)), z[0] + 8)
    layers = [
        (bottom, rng.uniform(17, 21), *((0, rng.uniform(20, 60)) if rng.random() < 0.25 else (rng.uniform(18, 38), rng.uniform(2, 15))))
        for bottom in bottoms
    ]  # fmt: skip
    water = {"water": rng.uniform(2, 14), "water_in_pit": np.inf} if rng.random() < 0.5 else {}
    near = x[-1] + rng.uniform(0.5, 4)
    loads = strip(near, near + 5, rng.uniform(5, 40), rng.choice([0, 0.1]))
    return slope(
        np.column_stack([x, z]), layers, **water
    ), loads if rng.random() < 0.6 else NO_LOADS


def blind_search(terrain, loads, rng, count=1500):
    """Random centres and radii, drawn ever closer to the worst."""
    x, z = terrain.surface.T
    best = rng.uniform([-10, -25, 0], [x[-1], z[0], terrain.reach], (4 * count, 3))
    for spread in (0, 2, 1, 0.4, 0.15, 0.05):
        trials = best + spread * rng.normal(size=best.shape)
        trials[:, 2] = np.maximum(trials[:, 2], trials[:, 1] + 0.1)
        centres = trials - np.outer(trials[:, 1], [0, 0, 1])
        found = circles(terrain, loads, NO_SUPPORTS, centres, slices=24)
        rise = terrain.depth_at(found[:, 6]) - terrain.depth_at(found[:, 7])
        order = np.argsort(-np.where(rise > 0.05 * z[0], found[:, 3] / found[:, 4], 0))[:30]
        best = np.repeat(trials[order], count // 30, axis=0)
    found = circles(terrain, loads, NO_SUPPORTS, centres[order], slices=120)
    return (found[:, 3] / found[:, 4]).max()


@pytest.mark.parametrize("seed", range(6))
def test_no_blind_search_finds_a_worse_circle(seed):
    rng = np.random.default_rng(seed)
    terrain, loads = random_site(rng)
    assert blind_search(terrain, loads, rng) < 1.005 * worst_circle(terrain, loads).utilisation
