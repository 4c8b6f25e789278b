"""The derivation of one value as a tree: symbol = formula = numbers = result, then its source."""

from __future__ import annotations

from collections.abc import Iterator

from nachweis.language.expression import Number
from nachweis.language.printing import plain
from nachweis.language.table import Lookup, Reading
from nachweis.language.text import rounded
from nachweis.reports.figures import cited
from nachweis.reports.layout import wrapped
from nachweis.results.folding import Folded, Folding
from nachweis.results.value import Value
from nachweis.results.verdict import Check


def derivation_text(
    value: Value, check: Check | None = None, depth: int | None = None, *, is_full: bool = False
) -> str:
    lines = []
    if check:
        details = [f"utilisation {check.figure()}", *check.case.values(), check.combination]
        lines += wrapped(
            f"{check.id}: {check.status.upper()}, {', '.join(filter(None, details))}", "", "  "
        )
        lines += [*wrapped(str(check.reason or ""), "  "), ""]
    tree = _Tree(None if is_full else Folding())
    return "\n".join([*lines, *tree.lines(value, "", "", depth)])


def short_id(value: Value) -> str:
    return value.id.partition(".")[2]


class _Tree:
    """A value that it has derived once is only named the next time."""

    def __init__(self, folding: Folding | None) -> None:
        self._folding = folding
        self._seen: set[str] = set()

    def lines(self, value: Value, first: str, later: str, depth: int | None) -> Iterator[str]:
        if value.id in self._seen:
            yield from wrapped(
                f"{short_id(value)} = {value.figure}, see above", first, later + "  "
            )
            return
        folding = None if value.value is None else self._folding
        folded = folding.together([value])[value] if folding else None
        inputs = () if depth == 0 else folded.inputs if folded else value.inputs
        if inputs or not value.inputs:
            self._seen.add(value.id)
        rail = later + ("| " if inputs else "  ")
        head, *details = describe(value, folded)
        yield from wrapped(head, first, rail + "  ")
        for detail in details:
            yield from wrapped(detail, rail, rail + "  ")
        for number, each in enumerate(inputs, 1):
            if each.element != value.element:
                yield from wrapped(f"In {each.element}:", later + "| ")
            joint, below = ("`-", "  ") if number == len(inputs) else ("+-", "| ")
            yield from self.lines(each, later + joint, later + below, depth and depth - 1)


def describe(value: Value, folded: Folded | None = None) -> list[str]:
    """The lines of one node. The first holds its id and its result."""
    label = value.quantity.label
    result = f"{short_id(value)} = {value.figure}"
    if value.override:
        displaced = "nothing" if value.displaced is None else value.quantity.figure(value.displaced)
        origin = f" from {cited(value.source)}" if value.source else ""
        return [
            result,
            label.en,
            f"OVERRIDE, in place of {displaced}{origin}: {value.override.reason}",
        ]
    if not value.branch:
        if value.value is None and not value.is_list:
            return [result, *map(str, value.reasons())]
        place = (
            f"input {value.path}" if value.origin == "input" else "" if value.is_list else "default"
        )
        return [f"{result} ({'; '.join(filter(None, [label.en, place, str(value.remark or '')]))})"]
    assert value.source
    source = f"{label}; {'default; ' if value.origin == 'default' else ''}{cited(value.source)}"
    if value.branch.rule.replaces:
        source += f"; {value.plugin} replaces {value.branch.rule.replaces}"
    if value.procedure:
        control = [f"control: {short_id(each)} = {each.figure}" for each in [value.control] if each]
        return [result, source, f"method: {value.procedure.method}", *control]
    return [_equation(value, folded), source, *_cases(value, folded)]


def _equation(value: Value, folded: Folded | None) -> str:
    assert value.working
    formula, numbers = (folded and folded.formula) or (value.working.formula, value.working.numbers)
    steps = [short_id(value)]
    if not isinstance(formula, Number):
        steps.append(plain(formula))
    if not isinstance(formula, Lookup) and not isinstance(numbers, Number):
        steps.append(plain(numbers, 5))
    return " = ".join(dict.fromkeys([*steps, str(value.figure)]))


def _cases(value: Value, folded: Folded | None) -> Iterator[str]:
    assert value.working
    for symbols, numbers, holds in folded.conditions if folded else value.working.conditions:
        yield f"case: {plain(symbols)}? {plain(numbers, 5)}: {'yes' if holds else 'no'}"
    for reading in value.working.readings:
        if not isinstance(value.working.formula, Lookup):
            yield f"table: {cited(reading.source)}"
        yield from _cells(reading)
    notes = {note for reading in value.working.readings for note in reading.notes}
    yield from (str(gap) for gap in value.working.gaps if gap not in notes)


def _cells(reading: Reading) -> Iterator[str]:
    table = reading.table
    for cell in reading.cells if table.keys else ():
        headings = (
            f"{key.name} {heading} {key.unit}".strip()
            for key, heading in zip(table.keys, cell.headings, strict=True)
        )
        weight = "" if cell.weight == 1 else f", weight {rounded(cell.weight)}"
        yield f"cell [{', '.join(headings)}] = {f'{rounded(cell.value, 6)} {table.unit}'.strip()}{weight}"
    yield from map(str, reading.notes)
