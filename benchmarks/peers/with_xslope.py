"""The worst Bishop circle of the slope ACADS 1(a), from xslope's own grid of starting circles."""

from shapely import LineString, Polygon
from timing import send, timed
from xslope.search import circular_search

SURFACE = [(0, 25), (30, 25), (50, 35), (80, 35)]


def work(number: int) -> list[float]:
    body = Polygon([*SURFACE, (80, 20), (0, 20)])
    soil = {"name": "soil", "gamma": 20 + number / 100, "option": "mc", "c": 3, "phi": 19.6, "u": "none", "d": 0, "psi": 0}  # fmt: skip
    model = {
        "ground_surface": LineString(SURFACE), "domain_polygon": body, "materials": [soil],
        "polygons": [{"polygon": body, "mat_id": 0}], "gamma_water": 10, "piezo_line": [],
        "dloads": [], "tcrack_depth": 0, "tcrack_water": 0, "k_seismic": 0, "circles": [],
        "reinforce_lines": [], "pile_lines": [],
    }  # fmt: skip
    found, *_ = circular_search(model, "bishop", seed="grid")
    return [found[0]["FS"]]


send(timed(work, 1))
