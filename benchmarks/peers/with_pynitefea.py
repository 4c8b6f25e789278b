"""A hinged square plate of 24 x 24 quadrilaterals, under a patch in a few of 200 positions."""

from itertools import product
from time import process_time

from Pynite import FEModel3D
from timing import send

CELLS, SIZE = 24, 0.25
TIMED = ((10, 10), (6, 9), (14, 7))
"""The first cell of the patch along x and y."""


def plate(positions: tuple[tuple[int, int], ...]) -> tuple[float, list[float]]:
    start, model = process_time(), FEModel3D()
    model.add_material("concrete", 33e6, 33e6 / 2.4, 0.2, 0)
    for i, j in product(range(CELLS + 1), repeat=2):
        model.add_node(f"{i} {j}", i * SIZE, j * SIZE, 0)
        at_end, at_side = i % CELLS == 0, j % CELLS == 0
        model.def_support(f"{i} {j}", True, True, at_end or at_side, at_end, at_side, True)
    for i, j in product(range(CELLS), repeat=2):
        corners = (f"{i + a} {j + b}" for a, b in ((0, 0), (1, 0), (1, 1), (0, 1)))
        model.add_quad(f"q {i} {j}", *corners, 0.3, "concrete")
    for n, (i, j) in enumerate(positions):
        for a, b in product(range(4), repeat=2):
            model.add_quad_surface_pressure(f"q {i + a} {j + b}", 100, f"c{n}")
        model.add_load_combo(f"c{n}", {f"c{n}": 1})
    model.analyze_linear(check_stability=False)
    answers = []
    for case in model.load_combos:
        moments = {name: quad.moment(0, 0, True, case) for name, quad in model.quads.items()}
        answers += [abs(model.nodes["12 12"].DZ[case]), abs(moments["q 12 12"][0].item())]
    return process_time() - start, [float(each) for each in answers]


one, _ = plate(TIMED[:1])
few, answers = plate(TIMED)
send({"seconds": one + 199 * (few - one) / (len(TIMED) - 1), "answers": answers})
