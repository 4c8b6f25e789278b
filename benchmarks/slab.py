"""Times the plate against PyNite, and the Swiss structure against the imports.

python benchmarks/slab.py [--peers FOLDER]
"""

import argparse
import os
import tempfile
from itertools import product
from pathlib import Path
from statistics import median
from time import process_time

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy as np
from run import HERE, NACHWEIS, against_imports, row, run_peer, spelled

from nachweis.elements.slabs.numerics.grid import Grid
from nachweis.elements.slabs.numerics.layout import EDGES, Plate, Rectangle, Support
from nachweis.elements.slabs.numerics.plate import Mesh, Patch

SWISS = HERE.parent / "examples" / "swiss_train_to_toe.toml"
POSITIONS = list(product(range(20), range(5, 15)))
COMPARED = [POSITIONS.index(each) for each in ((10, 10), (6, 9), (14, 7))]


def plate() -> tuple[float, list[float]]:
    """The peer's plate with 1,875 unknowns: assembled, factored, solved, and all moments read."""
    start, outline = process_time(), Rectangle((0, 6), (0, 6))
    edges = tuple(Support(outline.edge(name), "linear") for name in EDGES)
    grids = (Grid(np.linspace(0, 6, 13)) for _ in "xy")
    mesh = Mesh(Plate(outline, 0.3, 33e6, 0.2, ("hinged",) * 4, edges), *grids)
    patches = [
        (Patch(Rectangle((i / 4, i / 4 + 1), (j / 4, j / 4 + 1)), 100),) for i, j in POSITIONS
    ]
    U = mesh.solve(mesh.forces(patches))
    middles, centre = (np.arange(24) + 0.5) / 4, np.array([3.0])
    w, m_x = mesh.deflections(U, centre, centre)[0, 0], mesh.moments(U, middles, middles)[0, 12, 12]
    return process_time() - start, [each for n in COMPARED for each in (w[n], m_x[n])]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peers", type=Path, default=Path(tempfile.gettempdir(), "nachweis-peers"))
    _, peer = run_peer(["pynitefea==3.2.0"], parser.parse_args().peers)
    runs = [plate() for _ in range(6)][1:]
    own, answers = median(seconds for seconds, _ in runs), runs[0][1]
    apart = np.abs(np.divide(answers, peer["answers"]) - 1).reshape(-1, 2).max(axis=0)
    factor = peer["seconds"] / own
    result = (
        f"{factor:.0f} times faster; deflections {apart[0]:.1%} and moments {apart[1]:.1%} apart"
    )
    work, other = "a plate under 200 load positions", f"PyNite, {spelled(peer['seconds'])}"
    print(row(work, spelled(own), other, result, "500 times", factor >= 500))
    work = "`check` from the train to the pile toe"
    print(against_imports(work, [*NACHWEIS, "check", SWISS], 3, 5))


if __name__ == "__main__":
    main()
