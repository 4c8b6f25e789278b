"""What would run for minutes or fill the memory is refused at once, with its limit."""

import pytest

import nachweis
from support import example_data


def test_piles_times_loads():
    data = example_data("bridge_pier_3d")
    (element,) = data["elements"].values()
    element["piles"] = [{"name": f"P{n}", "x": f"{n % 40 * 5} m", "y": f"{n // 40 * 5} m"} for n in range(1300)]  # fmt: skip
    del element["cap"]
    element["loads"] = {f"L{n}": {"kind": "permanent", "V": "1 kN"} for n in range(2000)}
    with pytest.raises(nachweis.InputError, match=r"2000 loads times 130. piles.*limit is 2500000"):
        nachweis.load(data).check()


def test_stages():
    data = example_data("anchored_sheet_pile_wall")
    (wall,) = data["elements"].values()
    wall["stages"] = [{"name": f"S{n}", "excavation": f"{n + 1} mm"} for n in range(1000)]
    with pytest.raises(nachweis.InputError, match="1000 entries, but the limit is 50"):
        nachweis.load(data)
