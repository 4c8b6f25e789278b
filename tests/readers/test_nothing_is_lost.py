"""No command writes over an input, and what is printed survives a pipe."""

import errno
import io
import os
import shutil
import sys

import pytest

import nachweis
from nachweis.cli.app import main
from support import BRIDGE, EXAMPLES, run

LOADS = "data/column_loads.xlsx"


@pytest.fixture
def site(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES / "data", tmp_path / "data")
    for name in ("site.toml", "site.toml.txt"):
        shutil.copy(EXAMPLES / "sounding_pile_group.toml", tmp_path / name)
    shutil.copy(tmp_path / "data/cpt_1.gef", tmp_path / "cpt.svg")
    os.link(tmp_path / LOADS, tmp_path / "link.xlsx")
    (tmp_path / "rows.csv").write_text("name;code\na;din1054")
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.mark.parametrize(
    "command",
    [
        f"export site.toml -o {LOADS}",
        f"export site.toml -o data/../{LOADS}",
        "export site.toml -o link.xlsx",
        f"batch site.toml rows.csv -o {LOADS}",
        "batch site.toml rows.csv -o rows.csv",
        "graph site.toml --format dot -o data/cpt_1.gef",
        "cpt cpt.svg --plot cpt.svg",
        "schema -o site.toml",
        "schema -o site.toml.txt",
        "rules gamma_t -o site.toml",
    ],
)
def test_no_command_writes_over_an_input(site, command):
    target = site / command.split()[-1]
    before = target.read_bytes()
    finished = run(*command.split())
    assert (finished.exit, "would overwrite" in finished.err) == (2, True)
    assert target.read_bytes() == before


def test_nor_does_a_function_but_a_result_is_renewed(site):
    result = nachweis.load("site.toml").check()
    with pytest.raises(nachweis.InputError, match="read as input"):
        nachweis.export(result, LOADS)
    for language, heading in (("en", "id,"), ("de", ";")):
        nachweis.export(result, "out.csv", language=language)
        assert heading[-1] in (site / "out.csv").read_text("utf-8").partition("\n")[0]


class Pipe(io.BytesIO):
    error = 0

    def write(self, content):
        if self.error and content:
            raise OSError(self.error, os.strerror(self.error))
        return super().write(content)


def piped(monkeypatch, pipe, *arguments):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, "cp1252"))
    with pytest.raises(SystemExit) as stop:
        main([str(each) for each in arguments])
    pipe.error = 0
    return stop.value.code


@pytest.mark.parametrize("format", ["dot", "mermaid", "graphml"])
def test_a_graph_is_utf_8_on_any_code_page(monkeypatch, format):
    arguments = "graph", BRIDGE, "axis30.compression[R5]", "--format", format
    printed = run(*arguments).out
    assert piped(monkeypatch, pipe := Pipe(), *arguments) == 0
    assert pipe.getvalue().decode() == printed
    assert "Pfähle" in printed or "Pf&#228;hle" in printed


@pytest.mark.parametrize(("error", "exit"), [(errno.EINVAL, 141), (errno.ENOSPC, 2)])
def test_output_that_nobody_takes_is_no_fault_and_no_verdict(monkeypatch, error, exit):
    pipe = Pipe()
    pipe.error = error
    assert piped(monkeypatch, pipe, "check", BRIDGE) == exit
