"""What is remembered from one run never changes the next."""

import random
import sys
from concurrent.futures import ThreadPoolExecutor

import pytest

import nachweis
from support import BRIDGE, EXAMPLES

CHOICES = {
    BRIDGE: {
        "elements.axis30.pile.toe": ["8 m", "15 m", "19 m"],
        "elements.axis30.loads.traffic.M_x": ["0 kNm/m", "90000 kNm/m"],
        "grounds.site.layers.gravel.q_c": ["5 MPa", "20 MPa"],
        "overrides.1.to": [0.5, 0.8],
    },
    EXAMPLES / "mast_line.toml": {
        "elements.mast.pile.toe": ["2 m", "6 m"],
        "elements.mast.loads.wind.H_y": ["10 kN", "30 kN"],
        "grounds.line.water_level": ["0 m", "9 m"],
    },
}


@pytest.mark.parametrize("path", CHOICES, ids=lambda path: path.stem)
def test_a_variant_equals_a_run_from_nothing(path, tmp_path):
    chance, project = random.Random(3), nachweis.load(path)
    for _ in range(4):
        values = {place: chance.choice(each) for place, each in CHOICES[path].items()}
        # With a rule file, even an empty one, nothing is shared with an earlier run.
        (rules := tmp_path / "empty.toml").write_text('name = "e"\ndocument = "E"\nedition = "1"')
        fresh = nachweis.load(path, values=values, plugins=[rules]).check().to_dict()
        variant = project.with_values(values).check().to_dict()
        assert [variant[key] == fresh[key] for key in ("checks", "values", "departures")] == [
            True
        ] * 3


@pytest.mark.parametrize("name", ["bridge_pile_group", "signal_mast_pile", "soldier_pile_wall"])
def test_several_threads_read_one_result(name):
    project = nachweis.load(EXAMPLES / f"{name}.toml")
    readers = [nachweis.departures, str, lambda result: result.to_json(), nachweis.graph]
    expected = [read(project.check()) for read in readers]
    interval = sys.getswitchinterval()
    sys.setswitchinterval(1e-5)
    try:
        with ThreadPoolExecutor(len(readers)) as pool:
            for result in (project.check() for _ in range(2)):
                reading = [pool.submit(read, result) for read in readers]
                assert [each.result() for each in reading] == expected
    finally:
        sys.setswitchinterval(interval)
