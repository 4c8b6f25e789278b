"""What is printed, typed into a calculator as it stands, gives the printed result."""

import math
import random
import re
from xml.etree import ElementTree

import pytest
from report.reading import EVERY_EXAMPLE, graph_of, page_of, report_from, report_of, visible_text

from nachweis.language.expression import Number, apply
from nachweis.language.style import Style, spelt
from nachweis.reports.document import markup
from nachweis.reports.document.arithmetic import near, printable
from nachweis.reports.document.notation import Notation, equation
from support import example_data

UNITS = {
    "m": 1, "cm": 1e-2, "mm": 1e-3, "kN": 1, "MN": 1e3, "N": 1e-3, "kPa": 1, "MPa": 1e3, "GPa": 1e6,
    "s": 1, "km": 1e3, "h": 3600, "rad": 1, "mrad": 1e-3, "°": math.pi / 180, "%": 1e-2, "‰": 1e-3,
}  # fmt: skip
FUNCTIONS = {
    "min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "exp": math.exp, "ln": math.log,
    "sin": math.sin, "cos": math.cos, "tan": math.tan, "floor": math.floor, "ceil": math.ceil,
    "arcsin": math.asin, "arccos": math.acos, "arctan": math.atan, "pi": math.pi, "inf": math.inf,
    "sin2": lambda x: math.sin(x) ** 2, "cos2": lambda x: math.cos(x) ** 2, "tan2": lambda x: math.tan(x) ** 2,
}  # fmt: skip
SIGNS = str.maketrans({"−": "-", "⋅": "*", ",": ".", ";": ",", "π": "pi", "∞": "inf", "√": "sqrt"})
OPENERS = {"|": "abs(", "⌊": "floor(", "⌈": "ceil("}


def worth(unit):
    text = re.sub(r"([kM]?N)(c?m)", r"\1·\2", unit.strip())
    value = 1.0
    for sign, name, power in re.findall(r"([·/]?)([A-Za-z°%‰]+)([²³⁴⁵⁶]?)", text):
        value *= UNITS[name] ** (
            (" ²³⁴⁵⁶".index(power) + 1 if power else 1) * (-1 if sign == "/" else 1)
        )
    return value


def keyed_in(node):
    """Adds brackets only where the layout stands for them: at a fraction bar, root or exponent."""
    parts = [keyed_in(each) for each in node]
    match node.tag:
        case "mfrac":
            return f"(({parts[0]})/({parts[1]}))"
        case "msup":
            return (
                parts[0] + "2" if parts[0] in ("sin", "cos", "tan") else f"{parts[0]}**({parts[1]})"
            )
        case "msub":
            return "symbol"
        case "msqrt":
            return f"sqrt({parts[0]})"
        case "mtext":
            return f"*{worth(node.text)!r}"
        case "mrow" if len(parts) == 3 and node[0].tag == "mo" and parts[0] in OPENERS:
            return f"{OPENERS[parts[0]]}{parts[1]})"
    return "".join(parts) if parts else (node.text or "").translate(SIGNS)


def sides_of(markup_text):
    for found in re.findall(r'<span class="equation">(.*?</span>)</span>', markup_text):
        sides = ElementTree.fromstring(f"<all>{found.replace('<wbr>', '')}</all>")
        yield [keyed_in(side).removeprefix("=") for side in sides]


def calculated(text):
    return eval(text, {"__builtins__": {}}, FUNCTIONS)


def is_numeric(text):
    return text and not set(re.findall(r"[^\W\d]\w*", re.sub(r"\de[-+]", "", text))) - set(
        FUNCTIONS
    )


@pytest.mark.parametrize("example", EVERY_EXAMPLE)
def test_the_numbers_of_every_printed_formula_give_its_printed_result(example):
    report = report_of(example, "de")
    printed = markup.body(report.document.blocks)
    if example == "bridge_pile_group":
        printed += "".join(graph_of(report.html.decode())["parts"])
    proved = 0
    for *_, numbers, last in (each for each in sides_of(printed) if len(each) > 1):
        result, *limit = re.split("[≤>]", last)
        if re.search("[<>≤≥≠?|]", numbers + result) or not (
            is_numeric(numbers) and is_numeric(result)
        ):
            continue
        found = calculated(numbers)
        if limit:
            assert abs(found - float(result)) <= 0.00501, (numbers, last)
            assert (found > 1 + 1e-9) == (">" in last), (numbers, last)
        else:
            assert found == pytest.approx(calculated(result), rel=1.2e-3, abs=1e-9), (numbers, last)
        proved += 1
    assert proved >= (5 if example == "road_cutting" else 10)


def random_formula(chance, depth):
    """A formula, and its value by plain Python."""
    if not depth or chance.random() < 0.1:
        name = chance.choice(["", "", "m", "mm", "kN/m"])
        number = chance.choice([-1, 1, 1]) * chance.randint(11, 99) / 10 * worth(name)
        return Number(number, name), number
    (left, a), (right, b) = (random_formula(chance, depth - 1) for _ in range(2))
    return chance.choice(
        [
            (left + right, a + b),
            (left - right, a - b),
            (left * right, a * b),
            (left / right, a / b if b else math.nan),
            (-left, -a),
            (left**2, a**2),
            (apply("max", left, right), max(a, b) + 0 * a * b),
            (apply("sqrt", left**2 + right**2), math.hypot(a, b)),
            (apply("cos", left) ** 2, math.cos(a) ** 2),
        ]
    )


def test_brackets_survive_any_nesting_and_any_line_break():
    chance, notation = random.Random(7), Notation(None, Style("de", ","))
    broken = 0
    for _ in range(300):
        formula, value = random_formula(chance, chance.randint(1, 5))
        typeset = equation(notation(formula))
        broken += len(typeset.sides[0]) > 1
        ((printed,),) = sides_of(markup.inline(typeset))
        if math.isfinite(value):
            assert calculated(printed) == pytest.approx(value, rel=1e-5, abs=1e-9), printed
    assert broken > 20


def test_a_small_difference_of_large_numbers_gets_the_digits_that_it_needs():
    difference = Number(1657.0649, "kN", "a") - Number(1656.9012, "kN", "b")
    shown = printable(difference, (), near(0.1637))
    assert [each.value for each in shown.arguments] == [1657.0649, 1656.9012]
    shown = printable(Number(1657.0649, "kN", "a") + Number(2.5), (), near(1659.5649))
    assert [each.value for each in shown.arguments] == [1657, 2.5]


def test_a_check_that_fails_by_a_hair_does_not_read_as_one():
    data = example_data("bridge_pile_group")
    data["overrides"] += [
        {"value": "axis30.F_c_d", "to": "1000.04 kN", "reason": "Trial."},
        {"value": "axis30.R_c_k", "to": "1400 kN", "reason": "Trial."},
    ]
    text = visible_text(markup.body(report_from(data).document.blocks).join(["<main>", "</main>"]))
    assert "Highest utilisation 1.00004" in text
    assert "1000.04\N{THIN SPACE}kN1000\N{THIN SPACE}kN=1.00004>1" in text


def test_the_governing_check_of_the_bridge_reads_as_in_its_design():
    assert "μ=Fc,dRc,d=1683\N{THIN SPACE}kN1657\N{THIN SPACE}kN=1.02>1" in visible_text(
        page_of("bridge_pile_group")
    )


@pytest.mark.parametrize(
    ("name", "base", "subscript"),
    [
        ("R_c_d", "R", "c,d"),
        ("gamma_G", "γ", "G"),
        ("Delta_sigma'_v", "Δσ′", "v"),
        ("lambda", "λ", ""),
        ("_", "_", ""),
    ],
)
def test_a_name_becomes_a_symbol(name, base, subscript):
    assert spelt(name, Style()) == (base, subscript)
