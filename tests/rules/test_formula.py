import math
import random

import pytest

from nachweis.engine.frame import Frame
from nachweis.engine.plan import compile_formula
from nachweis.language.printing import plain
from nachweis.rule_files.formula import read_formula
from nachweis.rule_files.formula_tokens import FormulaError


def value(text, **values):
    return float(compile_formula(read_formula(text, {}), Frame([]), {})(values))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1 + 2 * 3", 7),
        ("8 / 4 / 2", 1),
        ("8 - 4 - 2", 2),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2 ** -1", 0.5),
        ("2 · 3 − 1", 5),
        ("250 cm", 2.5),
        ("1.5MPa", 1500),
        ("2 MN/m^3", 2000),
        ("2 N/mm²", 2000),
        ("4 cm^2", 4e-4),
        ("55 %", 0.55),
        ("sin(30°) + cos(60 deg)", 1),
        ("atan(1)", math.pi / 4),
        ("100 kN/x", 25),
        ("100 kN / h", 50),
        ("max(1, 5 * x, h)", 20),
        ("sqrt(abs(-x)) * pi", 2 * math.pi),
        ("where(x > 3 and not h >= 3, 1, 2)", 1),
        ("where(x < 3 or h > 2, 1, 2)", 2),
        ("interpolate(x, 0, 10, 8, 30)", 20),
    ],
)
def test_arithmetic(text, expected):
    assert value(text, x=4.0, h=2.0) == pytest.approx(expected)


def random_formula(generator, depth):
    if not depth:
        return generator.choice(["x", "y", "2", "0.5", "3.25"])
    a, b = (random_formula(generator, generator.randrange(depth)) for _ in range(2))
    return generator.choice(
        [
            f"{a} + {b}",
            f"{a} - {b}",
            f"{a} * {b}",
            f"({a}) * -({b})",
            f"{a} / (1 + abs({b}))",
            f"min({a}, {b})",
            f"-({a})**2",
        ]
    )


def test_agrees_with_python_and_reads_what_explain_prints():
    generator = random.Random(3)
    for _ in range(300):
        text = random_formula(generator, 4)
        values = {"x": generator.uniform(-3, 3), "y": generator.uniform(-3, 3)}
        expected = pytest.approx(eval(text, dict(values)))
        assert value(text, **values) == expected
        assert value(plain(read_formula(text, {})), **values) == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("__import__('os')", "not Python"),
        ("D.real", "not Python"),
        ("D[0]", "not Python"),
        ("open('file')", "not Python"),
        ("lambda: 1", "not Python"),
        ("1 if D else 2", "where"),
        ("D == 1", "<="),
        ("1 < D < 2", "`and`"),
        ("max(1,5 * D)", "1.5"),
        ("2 tons", "no unit"),
        ("sqr(4)", "'sqrt'"),
        ("sqrt(1, 2)", "sqrt(x)"),
        ("(1 + 2", "')'"),
        ("1e99", "too large"),
        ("(" * 100 + "1" + ")" * 100, "too deeply"),
        ("-" * 100 + "1", "too deeply"),
        ("1" + "+1" * 200, "too long"),
        ("sum(x * sum(x over pile) over pile)", "too deeply"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(FormulaError) as caught:
        read_formula(text, {})
    assert message in " ".join(caught.value.args)


def test_any_text_is_read_or_refused():
    generator = random.Random(5)
    parts = [
        *"()+-*/^,=<.'%",
        " ",
        "1",
        "2.5",
        "m",
        "kN",
        "x",
        "min(",
        "sum(",
        " over ",
        " is ",
        " in ",
        "not ",
    ]
    calculations = set()
    for _ in range(3000):
        try:
            read_formula("".join(generator.choices(parts, k=generator.randrange(7))), {})
            calculations.add("read")
        except FormulaError:
            calculations.add("refused")
    assert calculations == {"read", "refused"}
