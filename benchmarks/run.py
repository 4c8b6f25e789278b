"""Measures nachweis and its peers in one run, and prints a table.

    python benchmarks/run.py [WORK ...] [--peers FOLDER]

`goals` runs the works whose ratios are hardest to hold, in about five minutes.
Each peer is installed from PyPI into an environment of its own in FOLDER, and kept there.
"""

import argparse
import json
import os
import platform
import random
import subprocess
import sys
import tempfile
import venv
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import Any

os.environ["OPENBLAS_NUM_THREADS"] = "1"

import ours
from peers.timing import timed

HERE = Path(__file__).resolve().parent
BRIDGE = HERE.parent / "examples" / "bridge_pile_group.toml"
PIER = HERE.parent / "examples" / "bridge_pier_3d.toml"
NACHWEIS = [sys.executable, "-m", "nachweis"]
IMPORTS = [
    sys.executable,
    "-c",
    "import numpy, networkx, pluggy, pydantic, pint; pint.UnitRegistry()",
]
GOALS = ["json", "reports", "batch", "lateral", "start"]

# groundhog declares no dependencies, and openpile needs pandas below 3.
PEERS = {
    "lateral": (
        "one lateral pile, non-linear bedding",
        ours.lateral_pile,
        100,
        ["openpile==1.0.3", "pandas<3"],
    ),
    "axial": (
        "axial capacity at 200 depths",
        ours.axial_profile,
        200,
        [
            "groundhog==0.15.0",
            "numpy",
            "pandas",
            "scipy",
            "matplotlib",
            "plotly",
            "jinja2",
            "pyproj",
            "requests",
            "voluptuous",
        ],
    ),
    "group": (
        "3 x 3 raked group with bedding, 100 load cases",
        ours.bedded_group,
        200,
        ["pypile==1.1.1"],
    ),
    "section": (
        "bending strength of a round section",
        ours.round_section,
        20,
        ["structuralcodes==0.7.2"],
    ),
}


def row(work: str, own: str, other: str, result: str, goal: str, is_met: bool) -> str:
    return f"| {work} | {own} | {other} | {result} | {goal} | {'yes' if is_met else 'no'} |"


def spelled(seconds: float) -> str:
    if seconds >= 999.5:
        return f"{seconds / 60:.0f} min"
    return f"{seconds * 1e3:.3g} ms" if seconds < 0.9995 else f"{seconds:.3g} s"


def run_peer(requirements: list[str], folder: Path) -> tuple[str, dict[str, Any]]:
    name = requirements[0].partition("==")[0]
    python = folder / name / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not python.parent.exists():
        venv.create(folder / name, with_pip=True)
    subprocess.run(
        [python, "-m", "pip", "install", "--quiet", *requirements], check=True, capture_output=True
    )
    done = subprocess.run(
        [python, HERE / "peers" / f"with_{name}.py"], check=True, capture_output=True, text=True
    )
    return name, json.loads(done.stdout.splitlines()[-1])


def against_peer(key: str, folder: Path) -> Iterator[str]:
    work, prepared, goal, requirements = PEERS[key]
    name, peer = run_peer(requirements, folder)
    own = timed(prepared(peer["answers"]), 100)
    theirs = peer["answers"]["largest_N"] if key == "group" else peer["answers"]
    apart = max(abs(a / b - 1) for a, b in zip(own["answers"], theirs, strict=True))
    factor = peer["seconds"] / own["seconds"]
    result = f"{factor:.0f} times faster; answers {apart:.2%} apart"
    yield row(
        work,
        spelled(own["seconds"]),
        f"{name}, {spelled(peer['seconds'])}",
        result,
        f"{goal} times",
        factor >= goal,
    )


def process_seconds(command: list[Any]) -> float:
    start = perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=False)
    assert done.returncode in (0, 1, 3), done.stderr
    return perf_counter() - start


def against_imports(work: str, command: list[Any], repeats: int, goal: float) -> str:
    return against("imports", IMPORTS, work, command, repeats, goal)


def against(
    name: str, yardstick: list[Any], work: str, command: list[Any], repeats: int, goal: float
) -> str:
    """In turns, so that both meet the same load on the machine."""
    turns = [(process_seconds(yardstick), process_seconds(command)) for _ in range(repeats)]
    other, own = map(median, zip(*turns, strict=True))
    return row(
        work,
        spelled(own),
        f"{name}, {spelled(other)}",
        f"{own / other:.2f} times as long",
        f"{goal:.3g} times",
        own <= goal * other,
    )


def large_json() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        (project := Path(folder, "large.toml")).write_text(as_toml(ours.large_group_data(25, 12)))
        check = [*NACHWEIS, "check", project]
        work = "`check --json`, 1,000 piles and 200 loads"
        yield against("plain `check`", check, work, [*check, "--json"], 3, 4)


def as_toml(data: dict[str, Any]) -> str:
    def written(value: Any) -> str:
        if isinstance(value, dict):
            return "{" + ", ".join(f"{key} = {written(each)}" for key, each in value.items()) + "}"
        return (
            f"[{', '.join(map(written, value))}]" if isinstance(value, list) else json.dumps(value)
        )

    return "\n".join(f"{key} = {written(value)}" for key, value in data.items())


def reports() -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        for kind in ("pdf", "html"):
            command = [*NACHWEIS, "report", PIER, "-o", Path(folder, f"report.{kind}")]
            yield against_imports(f"`report` on the pier in space, {kind.upper()}", command, 5, 3)


def start_up() -> Iterator[str]:
    yield against_imports(
        "`check` on the bridge, whole process", [*NACHWEIS, "check", BRIDGE], 9, 0.8
    )
    yield against_imports("`--help`", [*NACHWEIS, "--help"], 9, 1 / 3)


def batch() -> Iterator[str]:
    yield batch_of("toe, load and q_c", 3, 15)


def batch_of_toes() -> Iterator[str]:
    yield batch_of("toe", 1, 20)


def batch_of(varied: str, columns: int, goal: float) -> str:
    chance = random.Random(1)
    lines = [
        "name,elements.axis30.pile.toe [m],elements.axis30.loads.traffic.V [kN/m],grounds.site.layers.gravel.q_c [MPa]"
    ]
    lines += [
        f"v{n},{chance.uniform(12, 17.5):.2f},{chance.uniform(600, 1400):.1f},{chance.uniform(15, 25):.1f}"
        for n in range(10_000)
    ]
    with tempfile.TemporaryDirectory() as folder:
        (table := Path(folder, "variants.csv")).write_text(
            "\n".join(",".join(line.split(",")[: columns + 1]) for line in lines)
        )
        command = [*NACHWEIS, "batch", BRIDGE, table, "-o", Path(folder, "out.csv"), "--jobs", "2"]
        return against_imports(
            f"`batch`, 10,000 bridges with another {varied}, two cores", command, 3, goal
        )


def large() -> Iterator[str]:
    """In a process of its own, so that its peak memory is its own."""
    script = "import ours, peers.timing as t; print(t.timed(ours.large_group({}), 3)['seconds'])"
    peak = (
        "; import resource; print(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss)"
        if sys.platform == "linux"
        else "; print('nan')"
    )

    def measured(rows: int) -> list[float]:
        printed = subprocess.check_output(
            [sys.executable, "-c", script.format(rows) + peak], cwd=HERE, text=True
        )
        return [float(each) for each in printed.split()]

    (seconds, kilobytes), (tenfold, _) = measured(25), measured(250)
    megabytes = kilobytes / 1024
    yield row(
        "1,000 piles, 200 load cases, all combinations",
        spelled(seconds),
        "",
        f"{megabytes:.0f} MB",
        "3 s, 500 MB",
        seconds < 3 and megabytes < 500,
    )
    yield row(
        "10,000 piles",
        spelled(tenfold),
        "",
        f"{tenfold / seconds:.1f} times as long",
        "12 times",
        tenfold <= 12 * seconds,
    )


def main() -> None:
    own: dict[str, Callable[[], Iterator[str]]] = {
        "start": start_up,
        "json": large_json,
        "reports": reports,
        "batch": batch,
        "toes": batch_of_toes,
        "large": large,
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("works", nargs="*", metavar="WORK", help=", ".join([*PEERS, *own, "goals"]))
    parser.add_argument("--peers", type=Path, default=Path(tempfile.gettempdir(), "nachweis-peers"))
    options = parser.parse_args()
    print(
        f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}\n"
    )
    print("| Work | nachweis | Measured against | Result | Goal | Met |\n|---|---|---|---|---|---|")
    for key in GOALS if options.works == ["goals"] else options.works or [*PEERS, *own]:
        for line in own[key]() if key in own else against_peer(key, options.peers):
            print(line, flush=True)


if __name__ == "__main__":
    main()
