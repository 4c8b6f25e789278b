"""A result as text for the terminal: the verdict first."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import islice

from nachweis.reports.departures import departure_lines
from nachweis.reports.figures import cited
from nachweis.reports.layout import WIDTH, columns, section, wrapped
from nachweis.results.calculation import Calculation
from nachweis.results.notice import place_of
from nachweis.results.verdict import STATUSES, Check

_ROWS_OF_ONE_CHECK, _WORST_OF_MANY = 30, 10


def result_text(calculation: Calculation) -> str:
    lines = (
        wrapped(headline(calculation))
        + wrapped(calculation.structure.head.title)
        + wrapped(editions(calculation))
    )
    numbered: dict[str, int] = {}
    for verdicts in calculation.verdicts.values():
        checks = list(verdicts.checks())
        if checks and not (
            checks[0].quantity.condition_of_use and all(each.status == "pass" for each in checks)
        ):
            lines += ["", *_table(checks, numbered)]
    lines += section("Conditions of use that are met", _met_conditions(calculation))
    lines += section("Open", list(reasons(calculation, "open")))
    lines += section("Failed without a utilisation", list(reasons(calculation, "fail")))
    lines += section("Not checked", not_checked_lines(calculation))
    lines += section("The other limit states", list(_limit_states(calculation)))
    lines += section("Departures from the norm", departure_lines(calculation))
    lines += section("Warnings", [notice.message for notice in calculation.warnings])
    if numbered:
        lines += [
            "",
            "Combinations",
            *columns([[f"C{n}", text] for text, n in numbered.items()], indent="  "),
        ]
    return "\n".join(lines)


def headline(calculation: Calculation) -> str:
    counts = Counter(check.status for check in calculation.checks.values())
    figures = {status: counts[status] for status in reversed(STATUSES)}
    named = [*figures.items(), ("not checked", len(calculation.not_checked))]
    tally = ", ".join(f"{count} {word}" for word, count in named if count)
    text = f"{calculation.status.upper()} under {calculation.rulebook.code.name}"
    if governing := calculation.governing:
        has_figure = governing.utilisation is not None
        text += f": {governing.id} " + (
            f"at {governing.figure()}" if has_figure else "has no resistance"
        )
    return f"{text} ({tally or 'no checks'})"


def editions(calculation: Calculation) -> str:
    return "Editions: " + ", ".join(
        f"{each.name}:{each.edition}" for each in calculation.rulebook.plugins[1:]
    )


def _table(checks: Sequence[Check], numbered: dict[str, int]) -> list[str]:
    """A combination too long for its row is entered in `numbered`, and named by its number."""
    worst = sorted(
        checks,
        key=lambda check: (STATUSES.index(check.status), check.utilisation or 0),
        reverse=True,
    )
    shown = checks if len(checks) <= _ROWS_OF_ONE_CHECK else worst[:_WORST_OF_MANY]
    sources = dict.fromkeys(cited(check.source) for check in shown if check.source)
    lines = wrapped(" - ".join([str(checks[0].quantity.label), *sources]), "", "    ")
    rows = [[each.id, each.figure(), status_word(each), _governed_by(each)] for each in shown]
    if sum(max(map(len, column)) + 2 for column in zip(*rows, strict=True)) > WIDTH:
        for row, check in zip(rows, shown, strict=True):
            if check.combination:
                row[-1] = _governed_by(
                    check, f"C{numbered.setdefault(check.combination, len(numbered) + 1)}"
                )
    lines += columns(rows, {1}, "  ")
    if hidden := len(checks) - len(shown):
        lines.append(f"  and {hidden} more, none of them worse; --json lists all")
    return lines


def status_word(check: Check) -> str:
    return check.status if check.status == "pass" else check.status.upper()


def _governed_by(check: Check, name: str = "") -> str:
    return ": ".join(filter(None, [", ".join(check.case.values()), name or check.combination]))


def _met_conditions(calculation: Calculation) -> list[str]:
    met = defaultdict(list)
    for (element, name), verdicts in calculation.verdicts.items():
        if verdicts.quantity.condition_of_use and {each.status for each in verdicts.checks()} == {
            "pass"
        }:
            met[element].append(name)
    return [f"{element}: {', '.join(names)}" for element, names in met.items()]


def not_checked_lines(calculation: Calculation) -> list[str]:
    """Elements that lack the same share a line."""
    ids = defaultdict(list)
    for state in calculation.not_checked:
        ids[f"{state.label}. {state.reason}"].append(state.id)
    return [f"{', '.join(each)}: {text}" for text, each in ids.items()]


def _limit_states(calculation: Calculation) -> Iterator[str]:
    for element in calculation.elements.values():
        names = defaultdict(list)
        for state in (each for each in element.limit_states if each.outcome != "not_checked"):
            names[str(state.word)].append(state.name)
        yield from (f"{element.name}, {word}: {', '.join(names[word])}" for word in sorted(names))


def reasons(calculation: Calculation, status: str) -> Iterator[str]:
    for (element, name), verdicts in calculation.verdicts.items():
        items = defaultdict(list)
        for check in islice(
            (each for each in verdicts.checks() if each.status == status), _ROWS_OF_ONE_CHECK
        ):
            if check.reason:
                items[str(check.reason)].append(check.id.partition("[")[2].removesuffix("]"))
        yield from (
            f"{place_of(f'{element}.{name}', labels)}: {reason}" for reason, labels in items.items()
        )
    if status == "open":
        yield from (f"{name}: No check applies to it." for name in calculation.without_checks)
