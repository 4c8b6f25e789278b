"""A comparison of codes, as text and as JSON data."""

from __future__ import annotations

from nachweis.audit.comparison import SideBySide, way
from nachweis.reports.departures import departure_lines
from nachweis.reports.figures import cited
from nachweis.reports.json_result import FORMAT, Json, check_data, result_data, value_data
from nachweis.reports.layout import columns, section, wrapped
from nachweis.reports.terminal import headline, not_checked_lines, reasons, status_word
from nachweis.results.value import Value
from nachweis.results.verdict import Check


def comparison_text(compared: SideBySide) -> str:
    calculations = compared.calculations
    codes = [calculation.rulebook.code.name for calculation in calculations]
    lines = [
        line for calculation in calculations for line in wrapped(headline(calculation), "", "  ")
    ]
    lines += [*wrapped(calculations[0].structure.head.title), ""]
    rows = [
        [id, *map(_cell, row)]
        for id, row in compared.checks.items()
        if not all(map(_is_met_condition, row))
    ]
    lines += columns([["Check", *codes], *rows])
    if compared.causes:
        lines += ["", "What causes the difference"]
    for cause in compared.causes:
        label = next(each for each in cause.values if each).quantity.label
        lines += wrapped(f"{cause.id}: {label}", "  ", "      ")
        lines += columns(
            [[code, _obtained(value)] for code, value in zip(codes, cause.values, strict=True)],
            indent="    ",
        )
    for code, calculation in zip(codes, calculations, strict=True):
        lines += section(f"Open under {code}", list(reasons(calculation, "open")))
        lines += section(f"Not checked under {code}", not_checked_lines(calculation))
        lines += section(f"Departures from {code}", departure_lines(calculation))
        lines += section(
            f"Warnings under {code}", [notice.message for notice in calculation.warnings]
        )
    return "\n".join(lines)


def _is_met_condition(check: Check | None) -> bool:
    return check is None or (check.quantity.condition_of_use and check.status == "pass")


def _cell(check: Check | None) -> str:
    return f"{check.figure()} {status_word(check)}".removeprefix("- ") if check else "not required"


def _obtained(value: Value | None) -> str:
    if value is None:
        return "not used"
    has_formula = value.origin == "rule" and bool(value.inputs)
    text = f"{way(value)} = {value.figure}" if has_formula else str(value.figure)
    return f"{text}; {cited(value.source) if value.source and not value.override else value.origin}"


def comparison_data(compared: SideBySide) -> Json:
    codes = [calculation.rulebook.code.name for calculation in compared.calculations]
    return {
        "format": FORMAT,
        "codes": codes,
        "checks": {
            id: {code: check_data(check) for code, check in zip(codes, row, strict=True) if check}
            for id, row in compared.checks.items()
        },
        "causes": {
            cause.id: {
                code: value_data(value)
                for code, value in zip(codes, cause.values, strict=True)
                if value
            }
            for cause in compared.causes
        },
        "results": dict(zip(codes, map(result_data, compared.calculations), strict=True)),
    }
