"""Follows the docs' pages as a new user would: every file is written and every command is run."""

import dataclasses
import importlib
import pkgutil
import re
import shlex
from pathlib import Path

import pytest

import nachweis
from nachweis import plugin
from nachweis.language.quantity import Quantity
from support import ROOT, run


def follow(page):
    """TOML blocks add up to the rule file. Shown output must occur in order; `...` is any text."""
    rules, commands = "", 0
    text = (ROOT / "docs" / page).read_text("utf-8")
    for language, block in re.findall(r"^```(toml|console)\n(.*?)^```", text, re.M | re.S):
        if language == "toml":
            rules += block + "\n"
            Path("acme.rules.toml").write_text(rules, "utf-8")
            continue
        for command, shown in re.findall(r"^\$ nachweis (.*)\n((?:[^$].*\n)*)", block, re.M):
            command, _, target = command.partition(" > ")
            finished = run(*shlex.split(command))
            assert (finished.exit not in (0, 1, 3)) == shown.startswith("error"), finished.err
            if target:
                Path(target).write_text(finished.out, "utf-8")
            printed = " ".join((finished.out + finished.err).split())
            for part in re.split(r"\.\.\.|\n", shown):
                if part := " ".join(part.split()):
                    assert part in printed, f"{command} does not print {part!r}"
                    printed = printed.partition(part)[2]
            commands += 1
    return commands


@pytest.fixture(autouse=True)
def empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_company_rules_page():
    assert follow("company-rules.md") >= 9
    file = Path("acme.rules.toml")
    advised = 'name = "acme_screw"\nunless = { code = "din1054-1976" }'
    file.write_text(file.read_text("utf-8").replace('name = "acme_screw"', advised), "utf-8")
    assert run("plugins", "--test", file).exit == 0


def test_audit_page():
    assert follow("audit.md") >= 10


def test_coverage_page_is_current():
    """To renew it: nachweis rules --coverage -o docs/coverage.md"""
    assert (ROOT / "docs/coverage.md").read_text("utf-8") == run("rules", "--coverage").out


def test_plugins_page_names_the_whole_api():
    pages = [ROOT / "docs/plugins.md", *(ROOT / "docs/topics").glob("*.md")]
    page = "\n".join(each.read_text("utf-8") for each in pages)
    words = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`\n]+)`", page))))
    fields = {field.name for field in dataclasses.fields(Quantity)}
    modules = [
        importlib.import_module(f"nachweis.plugin.{each.name}")
        for each in pkgutil.iter_modules(plugin.__path__)
    ]
    assert {name for each in (plugin, *modules) for name in each.__all__}.union(fields) - words <= {
        "display",
        "part",
        "place",
    }


def test_plugins_page_starts_with_a_plugin_that_conforms():
    page = (ROOT / "docs/plugins.md").read_text("utf-8")
    module = {"__file__": "acme.py"}
    exec(re.search(r"```python\n(.*?)```", page, re.S)[1], module)
    (acme,) = module["nachweis_plugins"]()
    nachweis.assert_conforms(acme)


def test_limits_page_is_current():
    """To renew it: nachweis rules --limits -o docs/limits.md"""
    assert (ROOT / "docs/limits.md").read_text("utf-8") == run("rules", "--limits").out
