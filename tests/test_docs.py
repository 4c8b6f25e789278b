"""What the docs show works, and the wheel holds what the product needs."""

import re
import subprocess
import sys
import zipfile

import pytest
import tomli

import nachweis
from support import BRIDGE, ROOT, run

PAGES = [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
    *sorted(ROOT.glob("plugins/*/README.md")),
]


def first_block(page, language):
    return re.search(rf"```{language}\n(.*?)```", (ROOT / page).read_text("utf-8"), re.DOTALL)[1]


@pytest.mark.parametrize(("page", "toe"), [("README.md", "15 m"), ("docs/python.md", "16 m")])
def test_the_python_examples_run(page, toe, monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(first_block(page, "python"), {})
    R_c_d = nachweis.load(BRIDGE, values={"elements.axis30.pile.toe": toe}).check("sia267")[
        "axis30.R_c_d[R5]"
    ]
    assert capsys.readouterr().out.startswith(f"{R_c_d.to('MN')}\n")


def test_the_readme_shows_what_compare_prints():
    assert run("compare", BRIDGE, "--code", "din1054", "--code", "sia267").out.startswith(
        first_block("README.md", "text")
    )


def test_the_first_project_passes():
    assert (
        nachweis.load(tomli.loads(first_block("docs/project-file.md", "toml"))).check().status
        == "pass"
    )


def test_every_public_name_exists_and_is_documented():
    page = (ROOT / "docs/python.md").read_text("utf-8")
    assert [
        name for name in nachweis.__all__ if f"`{getattr(nachweis, name).__name__}" not in page
    ] == []


def test_links_lead_somewhere():
    broken = []
    for page in PAGES:
        for file, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
            target = page.parent / file if file else page
            headings = (
                re.findall(r"^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
                if anchor and target.exists()
                else []
            )
            if not target.exists() or (
                anchor
                and anchor
                not in {re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings}
            ):
                broken.append((page.name, file, anchor))
    assert broken == []


def test_the_wheel_holds_the_data_files_and_examples(tmp_path):
    subprocess.run(
        [sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path],
        cwd=ROOT,
        check=True,
        capture_output=True,
    )
    packed = set(zipfile.ZipFile(next(tmp_path.glob("*.whl"))).namelist())
    homes = [ROOT / "core", *ROOT.glob("plugins/*")]
    files = {
        path.relative_to(home).as_posix()
        for home in homes
        for path in home.glob("nachweis*/**/*.*")
        if path.suffix != ".pyc"
    }
    assert (
        files | {"nachweis/examples/bridge_pile_group.toml", "nachweis/examples/data/mast_line.csv"}
        <= packed
    )
