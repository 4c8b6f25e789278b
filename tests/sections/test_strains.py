"""The solver against a slow strip integration that shares no code with it."""

import random

import numpy as np
import pytest
from scipy.optimize import brentq

from nachweis.elements.sections.strains import Materials, circle, rectangle

SIA = Materials(20e3, 0.002, 0.003, 435e3, 205e6, 0.045)
DIN = Materials(17e3, 0.002, 0.0035, 500e3 / 1.15, 200e6, 0.025)


def by_strips(h, width_at, bars, m, N, first_may_pull=True):
    """The limit moment: for each neutral axis, the curvature at which a first limit is reached."""
    z = (np.arange(2000) + 0.5) * h / 2000
    depths, areas = np.array(bars).T

    def resultants(x):
        limits = [m.eps_ud / (depths.max() - x)] if x < depths.max() else []
        limits += [m.eps_cu / x] if x > 0 else []
        limits += [m.eps_c2 / (x - h * (1 - m.eps_c2 / m.eps_cu))] if x > h else []
        ratio = np.clip(min(limits) * (x - z) / m.eps_c2, 0, 1)
        concrete = m.f_cd * (1 - (1 - ratio) ** 2) * width_at(z) * h / 2000
        steel = areas * np.clip(m.E_s * min(limits) * (x - depths), -m.f_sd, m.f_sd)
        if not first_may_pull:
            steel[0] = max(steel[0], areas[0] * min(m.E_s * min(limits) * x, 0))
        return concrete.sum() + steel.sum(), concrete @ (h / 2 - z) + steel @ (h / 2 - depths)

    return resultants(brentq(lambda x: resultants(x)[0] - N, -5 * h, 500 * h))[1]


def circle_by_strips(D, r, n, A_s, m, N, turn):
    bars = [(D / 2 + r * np.cos(2 * np.pi * (k + turn) / n), A_s / n) for k in range(n)]
    return by_strips(D, lambda z: 2 * np.sqrt(z * (D - z)), bars, m, N)


def random_circle(seed):
    chance = random.Random(seed)
    D, m = chance.uniform(0.4, 2), chance.choice([SIA, DIN])
    A_s = chance.uniform(0.003, 0.05) * np.pi * D**2 / 4
    size = D, D / 2 - chance.uniform(0.05, 0.1), chance.randint(5, 30), A_s, m
    return size, chance.uniform(
        -0.95 * A_s * m.f_sd, 0.97 * (np.pi * D**2 / 4 * m.f_cd + A_s * 4e5)
    )


@pytest.mark.parametrize("seed", range(30))
def test_circle(seed):
    size, N = random_circle(seed)
    found, residual = circle(*size).strength(np.array([N]))
    expected = [circle_by_strips(*size, N, turn) for turn in (0, 0.25, 0.5)]
    assert found[:, 0] == pytest.approx(expected, rel=5e-4)
    assert residual[0] <= 1e-4


@pytest.mark.parametrize("seed", range(6))
def test_three_turns_find_the_weakest_position_of_the_cage(seed):
    (D, r, _, A_s, m), N = random_circle(seed)
    weakest = min(circle_by_strips(D, r, 6, A_s, m, N, turn) for turn in np.linspace(0, 0.5, 11))
    assert circle(D, r, 6, A_s, m).strength(np.array([N]))[0].min() == pytest.approx(weakest, 4e-3)


@pytest.mark.parametrize("seed", range(20))
def test_rectangle_in_both_senses(seed):
    chance = random.Random(seed)
    b, h, m = chance.uniform(0.2, 1), chance.uniform(0.25, 1.2), chance.choice([SIA, DIN])
    d = h - chance.uniform(0.03, 0.08), h - chance.uniform(0.03, 0.08)
    A = chance.uniform(0.001, 0.02) * b * h, chance.uniform(0.001, 0.02) * b * h
    N = chance.uniform(-0.9 * sum(A) * m.f_sd, 0.95 * b * h * m.f_cd)
    sagging = by_strips(h, lambda _: b, [(h - d[0], A[0]), (d[1], A[1])], m, N, False)
    hogging = by_strips(h, lambda _: b, [(h - d[1], A[1]), (d[0], A[0])], m, N, False)
    found = rectangle(b, h, d, A, m).strength(np.array([N]))[0][:, 0]
    assert found == pytest.approx([sagging, hogging], abs=1e-4 * b * h * h * m.f_cd)


@pytest.mark.parametrize("seed", range(20))
def test_the_steel_factor_recovers_the_bars_that_gave_a_strength(seed):
    (D, r, n, A_s, m), N = random_circle(seed)
    M = min(circle_by_strips(D, r, n, A_s, m, N, turn) for turn in (0, 0.25, 0.5))
    factor = circle(D, r, n, 0.004, m).steel_factor(np.array([N]), np.array([M]))
    assert factor[0] * 0.004 == pytest.approx(A_s, rel=2e-3)


def test_the_steel_factor_under_axial_force_alone():
    plain = np.pi / 4 * 20e3
    N = np.array([-870.0, 0.0, 0.5 * plain, plain + 820])
    factor = circle(1.0, 0.4, 12, 0.001, SIA).steel_factor(N, np.zeros(4))
    assert factor == pytest.approx([2, 0, 0, 2], abs=2e-3)


def test_no_strength_beyond_the_range_of_n_and_none_invented_for_a_gap():
    N = np.array([-435.1, np.pi / 4 * 20e3 + 410.1, np.nan])
    M = circle(1.0, 0.4, 12, 0.001, SIA).strength(N)[0]
    assert np.isneginf(M[:, :2]).all()
    assert np.isnan(M[:, 2]).all()
