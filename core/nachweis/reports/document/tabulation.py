"""The items that are not worked in full, as tables."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.model import Bar, Inline, Row, Span, Tabular, joined
from nachweis.reports.document.notation import UTILISATION
from nachweis.reports.document.selection import CheckedItems
from nachweis.reports.document.writer import Writer, is_typed, worst_status
from nachweis.results.value import Value
from nachweis.results.verdict import Check

_FULL_ROWS = 30
_WORST_ROWS = 12
_COLUMNS, _DEPTH = 7, 3
_LEAST_CELLS, _WIDTH = 6, 100
_SIDE_BY_SIDE = 7
_MOST_PARTS, _NAMED = 4, 3
_ALL = Text("{check}: all cases", "{check}: alle Fälle")
_WORST = Text(
    "{check}: the {shown} least favourable of {count} cases",
    "{check}: die {shown} ungünstigsten von {count} Fällen",
)
_EVERY = Text("{check}: every utilisation", "{check}: alle Ausnutzungsgrade")
_FROM_TO = Text("{first} to {last} ({count} in all)", "{first} bis {last} (insgesamt {count})")
RESULT = Text("Result", "Ergebnis")


def figures(writer: Writer, values: Sequence[Value]) -> list[Inline]:
    """One column of a table, without the unit."""
    known = [e for e in values if isinstance(e.value, float) and e.quantity.kind == "number"]
    # An infinite length is the distance to something that is not there.
    absent = {e for e in known if math.isinf(e.value) and e.quantity.display == "m"}
    known = [each for each in known if each not in absent]
    numbers = [each.value / each.quantity.unit.factor for each in known]
    texts = writer.style.column(numbers, is_typed=all(map(is_typed, known)))
    cells = {
        each: Span(text, "open" if each.override else "", writer.link(each))
        for each, text in zip(known, texts, strict=True)
    }
    return [
        cells.get(e) or ("–" if e.value is None or e in absent else writer.words(e)) for e in values
    ]


def without_empty_columns(table: Tabular) -> Tabular:
    kept = [
        at
        for at in range(len(table.columns))
        if any(r.cells[at : at + 1] != [""] for r in table.rows)
    ]
    rows = [Row([r.cells[at] for at in kept if at < len(r.cells)], r.status) for r in table.rows]
    columns = "".join(table.columns[at] for at in kept)
    return replace(table, columns=columns, head=[table.head[at] for at in kept], rows=rows)


def _distinct(cases: Sequence[Check]) -> list[Check]:
    """Several of the combinations that span a section's forces are often one and the same."""
    if not (
        alike := {axis.name for axis in cases[0].value.axes if axis.may_coincide} & {*cases[0].case}
    ):
        return list(cases)
    found: dict[object, Check] = {}
    for each in cases:
        others = [pair for pair in each.value.labels.items() if pair[0] not in alike]
        found.setdefault((*others, each.combination or each.id, each.severity()), each)
    return list(found.values())


def case_tables(writer: Writer, kind: CheckedItems) -> Iterator[Tabular]:
    """Each item of a check with the values that lead to its utilisation."""
    style, label = writer.style, kind.governing.quantity.label
    cases = list(kind.checks)
    if len(cases) <= _FULL_ROWS:
        spelt_out = [case for check in cases for case in _distinct(check.cases or [check])]
        cases = spelt_out if len(spelt_out) <= _FULL_ROWS else cases
    if len(cases) < 2:
        return
    is_long = len(cases) > _FULL_ROWS
    shown = sorted(cases, key=Check.severity, reverse=True)[:_WORST_ROWS] if is_long else cases
    leading = _leading_values(kind.governing, shown)
    columns = [
        figures(writer, [value.beside(value.node, case.item) for case in shown])
        for value in leading
    ]
    axes = ", ".join(map(style.axis, kind.governing.value.labels))
    head = [capitalised(axes), *(writer.column_head(each.quantity) for each in leading)]
    lines = [
        [*(each[at] for each in columns), *writer.result(case)] for at, case in enumerate(shown)
    ]
    rows = []
    for _, alike in groupby(zip(shown, lines, strict=True), lambda e: [*map(reading, e[1])]):
        named, cells = zip(*alike, strict=True)
        rows.append(
            Row([span(writer, [e.value.labels for e in named]), *cells[0]], named[0].status)
        )
    caption = (_WORST if is_long else _ALL).fill(check=label, shown=len(shown), count=len(cases))
    yield Tabular(
        "w" + "r" * len(leading) + "rll",
        [*head, UTILISATION, "", style(RESULT)],
        rows,
        capitalised(style(caption)),
    )
    if is_long:
        yield _every_utilisation(writer, cases)


def _leading_values(check: Check, cases: Sequence[Check]) -> list[Value]:
    """The values nearest to the check that differ between its items; its two sides in any case."""
    root = check.value
    found: dict[Value, tuple[str, ...]] = {}
    level, depth = list(root.inputs), 0
    seen = {each.node for each in level}
    while level and len(found) < _COLUMNS and depth < _DEPTH:
        for value in level:
            is_own = value.labels.items() <= root.labels.items() and not value.is_list
            if is_own and value.quantity.kind == "number" and len(found) < _COLUMNS:
                column = tuple(str(value.beside(value.node, case.item).figure) for case in cases)
                is_new = len(set(column)) > 1 and column not in found.values()
                if not depth or (is_new and value.quantity.display):
                    found[value] = column
        level = [e for value in level if value.working for e in value.inputs if e.node not in seen]
        seen |= {each.node for each in level}
        level, depth = list({each.node: each for each in level}.values()), depth + 1
    order = {node: at for at, node in enumerate(_reading_order(root))}
    return sorted(found, key=lambda value: order.get(value.node, 0))


def _reading_order(root: Value) -> list[str]:
    """The quantities behind a check, each after those it needs."""
    ordered: dict[str, None] = {}
    entered = set()

    def visit(value: Value) -> None:
        entered.add(value.node)
        for each in () if value.is_list else value.inputs:
            if each.node not in entered:
                visit(each)
        ordered[value.node] = None

    visit(root)
    return list(ordered)


def _every_utilisation(writer: Writer, checks: Sequence[Check]) -> Tabular:
    longest = max(len(writer.items(check.value)) for check in checks)
    across = max(2, min(_SIDE_BY_SIDE, 100 // (longest + 11)))
    rows = []
    for start in range(0, len(checks), across):
        part = checks[start : start + across]
        cells = [cell for check in part for cell in _brief(writer, check)]
        rows.append(
            Row(cells + [""] * (2 * across - len(cells)), worst_status(c.status for c in part))
        )
    caption = writer.style(_EVERY.fill(check=checks[0].quantity.label))
    return Tabular("rl" * across, [], rows, capitalised(caption))


def _brief(writer: Writer, check: Check) -> list[Inline]:
    figure, _, status = writer.result(check)
    return [
        # The space keeps a name nearer to its own figure than to the one before it.
        Span(f"\N{EM SPACE}{writer.items(check.value)}:", "muted"),
        figure if check.status in ("pass", "fail") else status,
    ]


def grid(writer: Writer, values: Sequence[Value]) -> list[Tabular]:
    """Many values of one quantity that vary in two ways, such as by layer and by load."""
    first = values[0]
    axes = [a for a, label in first.labels.items() if any(e.labels[a] != label for e in values)]
    if len(axes) != 2 or len(values) < _LEAST_CELLS or first.quantity.kind != "number":
        return []
    across, down = sorted(
        axes, key=lambda axis: (len({e.labels[axis] for e in values}), -axes.index(axis))
    )
    return _pivot(writer, values, down, across)


def matrix(writer: Writer, value: Value, focus_axes: Collection[str]) -> list[Tabular]:
    """A procedure's forces for all items, such as that in each pile from each load."""
    element, quantity = writer.calculation.elements[value.element], value.quantity
    is_force = quantity.kind == "number" and quantity.display and quantity.part == "effects"
    axes = [axis for axis in value.labels if len(element.names(axis)) > 1]
    if not (value.procedure and is_force and len(axes) == 2):
        return []
    if sum(axis in focus_axes for axis in axes) != 1:
        return []
    down, across = sorted(axes, key=lambda axis: axis not in focus_axes)
    return _pivot(writer, list(element.values(value.node)), down, across)


def _pivot(writer: Writer, values: Sequence[Value], down: str, across: str) -> list[Tabular]:
    """Several if it is wider than a page, and none if it would take pages."""
    style, first = writer.style, values[0]
    ordered = sorted(values, key=lambda each: each.item)
    rows, columns = (
        list(dict.fromkeys(e.labels[axis] for e in ordered)) for axis in (down, across)
    )
    order = writer.calculation.elements[first.element].names(across)
    columns.sort(key=order.index)
    parts = _page_widths(writer, across, columns)
    if len(rows) > _FULL_ROWS or len(parts) > _MOST_PARTS:
        return []
    places = ((each.labels[down], each.labels[across]) for each in values)
    cells = dict(zip(places, figures(writer, values), strict=True))
    alike = [
        list(names)
        for _, names in groupby(rows, lambda r: [reading(cells.get((r, c), "")) for c in columns])
    ]
    unit = f"[{style.unit(first.quantity.display)}]" if first.quantity.display else ""
    return [
        Tabular(
            "w" + "r" * len(part),
            [capitalised(style.axis(down)), *(style.item(across, each) for each in part)],
            [
                Row(
                    [
                        span(writer, [{down: each} for each in names]),
                        *(cells.get((names[0], c), "") for c in part),
                    ]
                )
                for names in alike
            ],
            joined([writer.label(first.quantity), writer.symbol(first), unit], " "),
        )
        for part in parts
    ]


def _page_widths(writer: Writer, axis: str, columns: Sequence[str]) -> list[list[str]]:
    parts: list[list[str]] = []
    room = 0
    for column in columns:
        needed = 4 + max(6, len(writer.style.item(axis, column)))
        if needed > room:
            parts.append([])
            room = _WIDTH
        parts[-1].append(column)
        room -= needed
    return parts


def reading(cell: Inline) -> object:
    """What a reader sees of a cell."""
    if isinstance(cell, Bar):
        return cell.status
    return (cell.content, cell.look) if isinstance(cell, Span) else cell


def span(writer: Writer, items: Sequence[Mapping[str, str]]) -> str:
    """The name of a row that stands for several items in succession."""
    names = [", ".join(writer.style.item(*pair) for pair in each.items()) for each in items]
    if len(names) > _NAMED and len(items[0]) == 1 and all(name[-1:].isdigit() for name in names):
        return writer.style(_FROM_TO.fill(first=names[0], last=names[-1], count=len(names)))
    return (", " if len(items[0]) == 1 else " / ").join(names)
