"""What a slab and a track refuse."""

import pytest

import nachweis
from slabs.projects import BEAM, HINGED, LAYERS, checked, metres, patch, point, slab, track, uniform
from support import EXAMPLES

TRAVEL = {"from": "0 m", "to": "6 m", "step": "0.5 m"}
WHEEL = point(0, 3, 0.4, "variable", V="50 kN")


@pytest.mark.parametrize(
    ("keys", "path", "cause"),
    [
        ({"x": metres(6, 0)}, "x", "no extent"),
        ({"edges": {}}, "supports", "sink or tilt"),
        ({"edges": {}, "supports": [patch(str(x), x, x) for x in (1, 3, 5)]}, "supports", "sink or tilt"),
        ({"supports": [{"name": "a", "x": "1 m", "y": "1 m"}]}, "supports.a", "no size"),
        ({"supports": [patch("a", 6, 3)]}, "supports.a", "beyond the slab"),
        ({"supports": [patch("a", 3, 3), patch("b", 3, 3)]}, "supports.a", "within"),
        ({"supports": [patch("a", 3, 3, stretch="2 m")]}, "supports.a.stretch", "Only a line"),
        ({"supports": [patch("a", 3, 3, stiffness="9 MN/m^2")]}, "supports.a.stiffness", "Only a line"),
        ({"supports": [patch("a", 3, 3, on="nothing")]}, "supports.a.on", "no element"),
        ({"loads": {}}, "loads", "no loads"),
        ({"loads": {"g": {"kind": "permanent"}}}, "loads.g", "one form"),
        ({"loads": {"g": point(6, 3, 0.4, V="1 kN")}}, "loads.g.points.1", "beyond the slab"),
        ({"loads": {"g": point(3, 3, 0.4)}}, "loads.g.points.1", "no force"),
        ({"loads": {"g": {"kind": "permanent", "lines": [{"q": "1 kN/m"}]}}}, "loads.g.lines.1", "along x or y"),
        ({"loads": {"q": WHEEL | {"kind": "permanent", "travel": TRAVEL}}}, "loads.q.kind", "does not move"),
        ({"loads": {"q": WHEEL | {"travel": TRAVEL | {"step": "1 mm"}}}}, "loads.q.travel.step", "500 positions"),
        ({"loads": {"q": WHEEL | {"travel": TRAVEL | {"from": "8 m", "to": "9 m"}}}}, "loads.q.travel", "never reaches"),
        ({"loads": {"q": uniform(1, "variable", travel=TRAVEL)}}, "loads.q.travel", "nothing moves"),
        ({"crack_width": "0.3 mm"}, "crack_width", "needs the bars"),
        ({"reinforcement": LAYERS | {"bars": None, "bars_x": LAYERS["bars"]}}, "reinforcement", "no bars"),
        ({"thickness": "0.12 m", "reinforcement": LAYERS}, "reinforcement", "do not fit"),
    ],
)  # fmt: skip
def test_a_slab_names_the_place_and_the_cause(keys, path, cause):
    with pytest.raises(nachweis.InputError) as raised:
        checked(slab(edges=BEAM, loads={"g": uniform(1)}) | keys)
    first = raised.value.problems[0]
    assert (first.path, cause in first.cause) == (f"elements.s.{path}", True)


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"y": None}, "needs the key 'y'"),
        ({"y": "9 m"}, "beside the slab"),
        ({"radius": "500 m"}, "needs the speed"),
        ({"sia_model": 4}, "narrow gauge"),
    ],
)
def test_a_track_names_the_cause(keys, cause):
    with pytest.raises(nachweis.InputError, match=cause):
        checked(slab(edges=BEAM, loads={"g": uniform(1)}), t=track(**keys))


def test_a_track_that_loads_nothing_is_open():
    result = checked(slab(edges=BEAM, loads={"g": uniform(1)}), t=track(on=None))
    assert result.checks["t.loads_nothing"].status == "open"


def test_a_slab_without_bars_passes_only_by_the_element_that_it_loads():
    alone = checked(slab(edges=HINGED, loads={"g": uniform(10)}))
    assert alone.status == "open"
    result = nachweis.load(EXAMPLES / "slab_on_piles.toml").check()
    assert (result.status, "deck.section" in result.not_checked) == ("pass", True)
