"""Runs the main commands once on the lowest versions that pyproject.toml allows.

It installs the project as a user does, from a wheel and without the test tools.
"""

import os
import subprocess
import sys
import tempfile
import tomllib
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
EXAMPLES = ROOT / "examples"
BRIDGE = EXAMPLES / "bridge_pile_group.toml"

COMMANDS = [
    ["--help"],
    ["init", "new/project.toml"],
    ["check", BRIDGE, "--json", "--plugin", EXAMPLES / "acme.rules.toml"],
    ["explain", BRIDGE, "axis30.compression[R5]"],
    ["compare", BRIDGE, "--code", "sia267"],
    ["size", BRIDGE, "--vary", "elements.axis30.pile.toe"],
    ["graph", BRIDGE, "-o", "graph.graphml"],
    ["report", BRIDGE, "-o", "report.pdf"],
    ["report", BRIDGE, "-o", "report.html"],
    ["export", EXAMPLES / "sounding_pile_group.toml", "-o", "result.xlsx"],
    ["batch", EXAMPLES / "mast_line.toml", EXAMPLES / "data/mast_line.csv", "-o", "masts.xlsx"],
]
# Each element has libraries of its own, and a Python program gets pint quantities.
EVERY_EXAMPLE = """
import nachweis, pathlib, sys, tomli
for path in pathlib.Path(sys.argv[1]).glob("*.toml"):
    if ".rules" not in path.name:
        result = nachweis.load(path).check()
        print(result, result[next(iter(result.checks))])
tomli.loads("toml_1_1 = {\\n  inline = true,\\n}")
"""


def run(*command: str | Path, folder: str, exits: tuple[int, ...] = (0,)) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=False)
    if done.returncode not in exits or "Traceback" in done.stderr:
        words = " ".join(map(str, command))
        sys.exit(f"On the lowest versions, this ended in {done.returncode}: {words}\n{done.stderr}")


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    pins = [each.replace(">=", "==") for each in project["dependencies"]]
    with tempfile.TemporaryDirectory() as folder:
        venv.create(Path(folder, "venv"), with_pip=True)
        python = Path(folder, "venv", "Scripts" if os.name == "nt" else "bin", "python")
        run(python, "-m", "pip", "install", "--no-compile", "--quiet", ROOT, *pins, folder=folder)
        run(python, "-c", EVERY_EXAMPLE, EXAMPLES, folder=folder)
        for command in COMMANDS:
            run(python, "-m", "nachweis", *command, folder=folder, exits=(0, 1))
    print(f"The main commands run on {', '.join(pins)}.")


if __name__ == "__main__":
    main()
