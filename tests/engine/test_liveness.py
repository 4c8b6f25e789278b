"""The short walk for one value finds what the whole walk does."""

import numpy as np
import pytest

import nachweis
from nachweis.api.result import calculation_of
from support import EXAMPLES


@pytest.mark.parametrize("name", ["bridge_pile_group", "soldier_pile_wall"])
def test_one_value_alone_is_as_live_as_among_all(name):
    calculation = calculation_of(nachweis.load(EXAMPLES / f"{name}.toml").check())
    for element in calculation.elements.values():
        for node in list(element.nodes)[::3]:
            live = np.asarray(element.live.get(node, False))
            assert element._is_live(node, live) == live.any(), node
            assert not element._is_live(node, ~live), node
