"""Keywords in a rule file may be in any letter case."""

import re

import pytest

import nachweis
from support import BRIDGE

RULES = """
name = "office"
document = "Manual"
edition = "1"
<applies_to> = "<piles>"

[[rules]]
value = "gamma_t"
<formula> = "gamma_t + 0.1"
replaces = "<din1054>"
when = { <code> = "<din1054>" }
clause = "1"

[[checks]]
name = "reserve"
title = { <en> = "Reserve", <de> = "Reserve" }
when = { <system> = ["<SYSTEM>"] }
effect = "where(system is '<SYSTEM>', 3, 1)"
resistance = "4"
settles = "<settlement>"
clause = "2"

[[limits]]
utilisation = 0.5
checks = "<compression>"
clause = "3"

[[codes]]
name = "ours"
title = "Ours"
based_on = "<din1054>"
"""


@pytest.mark.parametrize("spelled", [str.lower, str.upper, str.title])
def test_any_case_gives_the_same_result(tmp_path, spelled):
    system = re.search(r'system = "(\w+)"', BRIDGE.read_text("utf-8"))[1]
    text = re.sub(r"<(\w+)>", lambda word: spelled(word[1]), RULES.replace("SYSTEM", system))
    (path := tmp_path / "office.rules.toml").write_text(text)
    plain = nachweis.load(BRIDGE).check().checks["axis30.compression[R5]"].utilisation
    checks = nachweis.load(BRIDGE, plugins=[path]).check("ours").checks
    assert checks["axis30.compression[R5]"].utilisation == pytest.approx(plain * 1.5 / 1.4 / 0.5)
    assert {each.utilisation for id, each in checks.items() if "reserve" in id} == {0.75}
