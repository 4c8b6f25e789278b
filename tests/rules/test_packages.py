"""Plugins as packages: the example, really installed, and packages that go wrong."""

import math
import re
import shutil
import subprocess
import sys

import pytest

import nachweis
from support import BRIDGE, EXAMPLES, ROOT, number, run

EXAMPLE = EXAMPLES / "acme_plugin"


@pytest.fixture(scope="module")
def example_site(tmp_path_factory):
    folder = tmp_path_factory.mktemp("example")
    source = shutil.copytree(EXAMPLE, folder / "source")
    offline = [
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--no-compile",
        "--disable-pip-version-check",
    ]
    command = [
        sys.executable,
        "-m",
        "pip",
        "install",
        "-q",
        *offline,
        "--target",
        folder / "site",
        source,
    ]
    subprocess.run(command, check=True, capture_output=True)
    return folder / "site"


def test_the_example_runs_once_installed(example_site, put_on_path):
    put_on_path(example_site)
    nachweis.assert_conforms("acme_site")
    project = nachweis.load(EXAMPLE / "site.toml")
    result = project.check()
    # 6 m at 80 kPa and 4 m at 110 kPa on the shaft, and 4500 kPa on the base.
    assert number(result, "P1.R_c_k") == pytest.approx(math.pi * (0.4 * 920 + 0.04 * 4500))
    assert result.checks["P1.acme_slenderness"].utilisation == pytest.approx(25 / 40)
    assert number(result, "outrigger.sigma_E_d") == pytest.approx((1.2 * 300 + 1.3 * 500) / 5)
    assert number(project.check("sia267"), "outrigger.sigma_E_d") == pytest.approx(
        (1.35 * 300 + 1.5 * 500) / 5
    )
    assert result.to_dict()["versions"]["nachweis-acme"] == "1.0.0"
    assert "acme_site:2026 (nachweis-acme 1.0.0)" in run("plugins").out


def test_it_acts_only_where_it_is_named(example_site, put_on_path, pile):
    pile["elements"]["P"]["pile"]["system"] = "acme_screw"
    before = nachweis.load(pile).check().to_json()
    put_on_path(example_site)
    assert nachweis.load(pile).check().to_json() == before
    finished = run("check", EXAMPLE / "site.toml", "--set", "plugins=[]")
    assert finished.exit == 2 and 'plugins = ["acme_site"]' in finished.err


@pytest.mark.parametrize(
    "package",
    [*EXAMPLE.glob("nachweis_*"), *sorted(ROOT.glob("plugins/*/nachweis_*"))],
    ids=lambda p: p.name,
)
def test_a_plugin_imports_the_public_api_alone(package):
    text = "".join(path.read_text("utf-8") for path in package.rglob("*.py"))
    imported = set(re.findall(r"^ *(?:from|import) (nachweis\w*(?:\.\w+)?)", text, re.MULTILINE))
    homes = {name if name.startswith("nachweis.") else name.partition(".")[0] for name in imported}
    assert homes <= {"nachweis.plugin", "nachweis_common", package.name}


def test_a_mat_and_a_pile_combine_their_loads_alike(example_site, put_on_path):
    put_on_path(example_site)
    loads = {
        "dead": {"kind": "permanent", "V": "100 kN"},
        "lift": {"kind": "variable", "V": "300 kN", "exclusive": "jib"},
        "slew": {"kind": "variable", "V": "200 kN", "exclusive": "jib"},
        "wind": {"kind": "variable", "V": "100 kN", "category": "wind"},
    }
    values = {f"elements.{name}.loads": loads for name in ("P1", "outrigger")}
    values["elements.outrigger.situation"] = "persistent"
    result = nachweis.load(EXAMPLE / "site.toml", values=values).check()
    # Wind leads, since a load without a category is not reduced when it accompanies.
    expected = pytest.approx(1.35 * 100 + 1.5 * (300 + 100))
    assert number(result, "outrigger.V_mat_d") == number(result, "P1.F_c_d") == expected


def test_a_plugins_element_has_its_own_drawing_and_german(example_site, put_on_path, tmp_path):
    put_on_path(example_site)
    nachweis.write_report(
        nachweis.load(EXAMPLE / "site.toml").check(), tmp_path / "r.html", language="de"
    )
    page = (tmp_path / "r.html").read_text("utf-8")
    assert "<title>Matte unter der Bemessungslast</title>" in page
    assert ">Holz<" in page and ">timber<" not in page


@pytest.mark.parametrize("code", ["open(__file__ + 'x')", "raise SystemExit(1)", "x = 1"])
def test_a_plugin_that_fails_to_load_is_named(install, tmp_path, code):
    install(code)
    assert "trial FAILED TO LOAD" in run("plugins").out
    assert "'trial' failed to load" in run("rules", "gamma_t").err
    unnamed = run("check", ROOT / "tests/rules/archive/pile.toml", "--json")
    assert unnamed.exit == 0 and "'trial' failed to load" in unnamed.out
    assert tmp_path.name not in unnamed.out
    named = run("check", BRIDGE, "--plugin", "trial")
    assert named.exit == 4 and "'trial' failed to load" in named.err


PLUGIN = """
from nachweis.plugin import *
rule = RuleSet("piles", __file__)
CLAUSE = Document("Manual", "1", "company").clause("2")
{rules}
@hookimpl
def nachweis_plugins():
    return [Plugin("trial", "1", Text("T", "T"), [rule], {codes})]
"""


@pytest.mark.parametrize("decorator", ["rule(CLAUSE, ", "rule.procedure(CLAUSE, Text('M', 'M'), "])
def test_a_rule_that_raises_is_named(install, decorator):
    rules = f'@{decorator}replaces="din1054")\ndef gamma_t():\n    return 1 / 0'
    install(PLUGIN.format(rules=rules, codes="[]"))
    finished = run("check", BRIDGE, "--plugin", "trial")
    assert finished.exit == 4
    assert "'gamma_t' of the plugin 'trial'" in finished.err and "trial_plugin.py:5" in finished.err


def test_no_package_takes_over_a_code_silently(install):
    install(PLUGIN.format(rules="", codes='[Code("din1054", Text("T", "T"), {"trial": "1"})]'))
    finished = run("check", BRIDGE)
    assert finished.exit == 4 and "both use the name 'din1054'" in finished.err
