"""A value worked out: symbol = formula = numbers = result, why that formula holds, and its clause."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import reduce
from itertools import groupby

import numpy as np

from nachweis.engine.frame import moved
from nachweis.language.expression import Apply, Expr, Name, Number, Over
from nachweis.language.operations import evaluated
from nachweis.language.printing import plain
from nachweis.language.quantity import Curve
from nachweis.language.table import Lookup, Reading
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.reports.document import arithmetic, ordinates
from nachweis.reports.document.model import Inline, Math, Span, WorkedStep, joined
from nachweis.reports.document.notation import equation, fenced, is_short, row, symbol_of
from nachweis.reports.document.notes import is_bookkeeping, notes, printable
from nachweis.reports.document.writer import Writer
from nachweis.results.folding import is_by_method, is_idle
from nachweis.results.value import Value
from nachweis.results.verdict import Check

_WORKED_ITEMS = 4
_LISTED_ITEMS, _LISTED_IN_FULL = 12, 30
_MOST_NUMBERS, _LISTED_CORNERS = 60, 6
_AT, _EXTREME_AT = Text(" at ", " bei "), Text(", largest at ", ", Größtwert bei ")
_DEFAULT = Text("default", "Vorgabe")
_OVERRIDE = Text("Override", "Abweichung")
EVERY = Text("every {axes}", "je {axes}")
MORE = Text("and {count} more", "und {count} weitere")


def _way(writer: Writer, value: Value) -> tuple[object, ...]:
    """The same for values that are obtained in the same way."""
    return (
        value.branch and value.branch.rule,
        value.override,
        _plain(writer, value, 0),
        value.source,
    )


def steps(
    writer: Writer,
    values: Sequence[Value],
    focus: Mapping[str, str],
    tabulated: Container[str],
    others: Sequence[Value] = (),
) -> Iterator[WorkedStep]:
    """For values of one quantity. Of the `tabulated` ids one example is enough; `others` are listed."""
    copies = [each for each in values if _is_copy(writer, each)]
    if copies == list(values):
        copies = []
    groups = []
    for group in twins([e for e in values if e not in copies], lambda each: _way(writer, each)):
        example = _example(group, focus)
        groups.append([each for each in group if each is example or each.id not in tabulated])
    listed = [each for each in (*copies, *others) if each.id not in tabulated]
    worked = (
        step(
            writer, group, focus, tabulated=tabulated, others=listed if group is groups[-1] else ()
        )
        for group in groups
    )
    # Formulas under one clause share its margin, unless notes would then part from their lines.
    for _, alike in groupby(worked, lambda each: (each.margin, each.notes)):
        first, *rest = alike
        yield replace(first, lines=[line for each in (first, *rest) for line in each.lines])


def _is_copy(writer: Writer, value: Value) -> bool:
    """Whether geometry or statics merely hands another value on, so that its figure says all."""
    folded = writer.folded.get(value.id)
    return bool(folded and folded.formula and isinstance(folded.formula[0], Name)) and is_by_method(
        value
    )


def _example(values: Sequence[Value], focus: Mapping[str, str]) -> Value:
    """One with few zeros among its numbers makes the best example, and of those the largest."""
    is_few = len(values) <= _LISTED_IN_FULL and values[0].working is not None

    def rank(value: Value) -> tuple[bool, bool, int, float]:
        zeros = sum(map(is_idle, value.inputs)) if is_few else 0
        return not is_aside(value, focus), _size(value) > 0, -zeros, _size(value)

    return max(values, key=rank)


def _size(value: Value) -> float:
    if isinstance(value.value, Curve):
        return float(np.nan_to_num(abs(value.value.y)).max(initial=0))
    return abs(value.value) if isinstance(value.value, float) else 0


def step(
    writer: Writer,
    values: Sequence[Value],
    focus: Mapping[str, str],
    *,
    in_full: bool = False,
    tabulated: Container[str] = (),
    others: Sequence[Value] = (),
) -> WorkedStep:
    """The first is worked with its symbols, a few more with their numbers, and the rest listed."""
    first, style = values[0], writer.style
    groups, count = _arranged(writer, values, focus) if len(values) > 1 else ([values], 1)
    if len(groups) > 1 or others:
        # Beside the lines of other piles or supports, the governing one needs its name too.
        every = [*values, *others]
        focus = {a: at for a, at in focus.items() if all(e.labels.get(a, at) == at for e in every)}
    lines: list[Inline] = []
    if count != 1 and (sides := _symbols(writer, first)):
        lines.append(equation(writer.symbol(first), *sides))
    is_headed = bool(lines)
    for alike in groups[:count]:
        if first.quantity.over and alike[0].value is not None:
            is_read = not in_full and alike[0].id not in tabulated
            line, is_named = _curve(writer, alike[0], with_figures=is_read), is_read
        else:
            line, is_named = _line(writer, alike[0], is_headed=is_headed), True
        names = _names(writer, alike, focus) if is_named else ""
        lines.append([Span(f"{names}: ", "muted"), line] if names else line)
    if rest := [*(value for alike in groups[count:] for value in alike), *others]:
        start: list[Inline] = [] if lines else [equation(writer.symbol(first)), ": "]
        lines.append([*start, *_listed(writer, rest, focus)])
    margin = [writer.cited(first.source), style(_DEFAULT) if first.origin == "default" else ""]
    check = writer.check_of(groups[0][0])
    noted = [each for alike in groups[: count or _WORKED_ITEMS] for each in alike[:_WORKED_ITEMS]]
    return WorkedStep(
        writer.label(first.quantity),
        [[lines[0], "\N{EM SPACE}", _verdict(writer, check)], *lines[1:]] if check else lines,
        list(notes(writer, noted, focus, in_full)),
        Span(style(_OVERRIDE), "open") if first.override else joined(margin, ", "),
        check.status if check else "",
    )


def _arranged(
    writer: Writer, values: Sequence[Value], focus: Mapping[str, str]
) -> tuple[Sequence[Sequence[Value]], int]:
    """The values by line, and how many of the lines show their numbers."""
    if values[0].quantity.over:
        groups = twins(values, lambda each: each.value.y.tobytes())
        return groups[:_LISTED_ITEMS], _LISTED_ITEMS
    numbers = next(filter(None, (_numbers(writer, each) for each in values[:_WORKED_ITEMS])), None)
    if is_bookkeeping(values[0]) or not numbers:
        groups = twins(values, lambda each: str(each.figure))
        return groups, int(len(groups) == 1)
    groups = twins(values, lambda each: (str(each.figure), _plain(writer, each, 1)))
    if writer.detail == "full" and len(groups) <= _WORKED_ITEMS and is_short(numbers[0]):
        return groups, len(groups)
    example = _example([each[0] for each in groups], focus)
    return sorted(groups, key=lambda each: each[0] is not example), 1


def is_aside(value: Value, focus: Mapping[str, str]) -> bool:
    """Whether it belongs to another pile or stage."""
    return any(focus.get(axis, label) != label for axis, label in value.labels.items())


def _plain(writer: Writer, value: Value, side: int) -> str:
    return plain(pair[side], 5) if (pair := _worked(writer, value)) else ""


def twins(values: Sequence[Value], key: Callable[[Value], object]) -> list[list[Value]]:
    """Items that would read the same share a line."""
    found = defaultdict(list)
    for value in values:
        found[key(value)].append(value)
    return list(found.values())


def _names(writer: Writer, values: Sequence[Value], focus: Mapping[str, str]) -> str:
    if len(values) == 1:
        return writer.items(values[0], focus)
    element = writer.calculation.elements[values[0].element]
    varying = [
        a for a, label in values[0].labels.items() if any(e.labels[a] != label for e in values)
    ]
    if len(values) > _WORKED_ITEMS and len(values) == math.prod(
        len(element.names(axis)) for axis in varying
    ):
        fixed = writer.items(values[0], {**focus, **{a: values[0].labels[a] for a in varying}})
        axes = ", ".join(writer.style.axis(each) for each in varying if each not in focus)
        every = writer.style(EVERY.fill(axes=axes)) if axes else ""
        return ", ".join(filter(None, [fixed, every]))
    by_axis = {a: list(dict.fromkeys(e.labels[a] for e in values)) for a in values[0].labels}
    if len(values) == math.prod(map(len, by_axis.values())) <= _LISTED_ITEMS:
        told = (a for a, labels in by_axis.items() if labels != [focus.get(a)])
        return "; ".join(", ".join(writer.style.item(a, e) for e in by_axis[a]) for a in told)
    names = [writer.items(each, focus) or writer.items(each) for each in values[:_LISTED_ITEMS]]
    separator = " / " if any(", " in name for name in names) else ", "
    return separator.join(names + ["…"] * (len(values) > _LISTED_ITEMS))


def _is_uniform(value: Value, axis: str) -> bool:
    """Whether it has one figure all along a short axis."""
    at, items = next((n, each.items) for n, each in enumerate(value.axes) if each.name == axis)
    every = (value.beside(value.node, moved(value.item, at, n)) for n in range(len(items)))
    is_short_list = not value.quantity.over and len(items) <= _LISTED_IN_FULL
    return is_short_list and all(each.figure == value.figure for each in every)


def without_repeats(values: Sequence[Value], focus: Mapping[str, str]) -> list[Value]:
    """Where all piles have the same figure, the one in focus stands for them."""
    own = [each.labels for each in values if not is_aside(each, focus)]

    def repeats(value: Value) -> bool:
        aside = {a: focus[a] for a, label in value.labels.items() if focus.get(a, label) != label}
        is_twin = len(aside) == 1 and {**value.labels, **aside} in own
        return is_twin and not value.override and _is_uniform(value, *aside)

    return [each for each in values if not repeats(each)]


def _listed(writer: Writer, values: Sequence[Value], focus: Mapping[str, str]) -> list[Inline]:
    groups = twins(values, lambda each: str(each.figure))
    count = len(groups) if len(groups) <= _LISTED_IN_FULL else _LISTED_ITEMS
    entries: list[Inline] = [
        [
            Span(
                f"{_names(writer, each, focus) or writer.items(each[0])}:\N{NO-BREAK SPACE}",
                "muted",
            ),
            writer.words(each[0]),
        ]
        for each in groups[:count]
    ]
    hidden = sum(map(len, groups[count:]))
    return joined([*entries, writer.style(MORE.fill(count=hidden)) if hidden else ""])


def _line(writer: Writer, value: Value, *, is_headed: bool) -> Inline:
    """Beneath a line with the symbols, it has the numbers alone."""
    result = writer.figure(value)
    if value.quantity.kind in ("flag", "text"):
        return writer.words(value)
    sides = [*([] if is_headed else _symbols(writer, value)), *_numbers(writer, value)]
    check = writer.check_of(value)
    if check and check.utilisation is not None:
        relation = ">" if check.unwaived_status == "fail" else "≤"
        result = row(result, Math("relation", relation), Math("number", "1"))
    is_known = value.value is not None and (not check or check.unwaived_status != "open")
    sides += [result] if is_known or not sides else []
    return equation(*sides) if is_headed else equation(writer.symbol(value), *sides)


def _curve(writer: Writer, value: Value, *, with_figures: bool) -> Inline:
    """With its corners if it has few, and else with its extreme."""
    style, quantity, curve = writer.style, value.quantity, value.value
    assert quantity.over
    over = fenced(symbol_of(quantity.over.name, style))
    name = Span(equation(row(writer.symbol(value), over)), link=writer.link(value))
    if not with_figures or not _size(value):
        return name
    places, is_exact = ordinates.corners([curve], _LISTED_CORNERS)
    at = int(np.nanargmax(abs(curve.y)))
    x, y = ordinates.readings([curve], places) if is_exact else (curve.x[[at]], curve.y[[at], None])
    points = [
        f"{style.amount(a / quantity.over.unit.factor, quantity.over.display)}:\N{NO-BREAK SPACE}"
        + style.amount(b / quantity.unit.factor, quantity.display)
        for a, b in zip(x.tolist(), y[:, 0].tolist(), strict=True)
    ]
    return [name, style(_AT if is_exact else _EXTREME_AT), "; ".join(points)]


def side_worked(writer: Writer, check: Check, side: int, figure: Inline) -> Inline:
    """The effect or the resistance of a check: its symbols, its numbers and this figure."""
    value = replace(check.value, is_governing=False)
    assert value.working
    folded = writer.folded.get(value.id)
    whole = (folded and folded.formula) or (value.working.formula, value.working.numbers)
    symbols, numbers = arithmetic.simplified(*(each.children[side] for each in whole))
    typeset, is_right = writer.notation(value), arithmetic.near(float(evaluated(numbers)))
    shown = [printable(writer, value, numbers, is_right)] if isinstance(numbers, Apply) else []
    return [equation(*map(typeset, [symbols, *shown])), " = ", figure]


def _worked(writer: Writer, value: Value) -> arithmetic.Pair | None:
    if not (working := value.working) or value.override or value.quantity.kind in ("flag", "text"):
        return None
    if isinstance(working.formula, Lookup):
        return working.formula, _weighted(working.readings[-1])
    if (folded := writer.folded.get(value.id)) and folded.formula:
        return arithmetic.simplified(*folded.formula)
    return arithmetic.simplified(
        arithmetic.with_folds_decided(value, working.formula), working.numbers
    )


def _weighted(reading: Reading) -> Expr:
    """An interpolation in a table, as the sum of its cells."""
    name = reading.table.unit
    terms = [Number(c.weight) * Number(c.value * unit(name).factor, name) for c in reading.cells]
    return reduce(lambda left, right: left + right, terms) if len(terms) > 1 else Number(0)


def _is_count(value: Value) -> bool:
    """Of the items for which something holds: its result says all."""
    match value.working and value.working.formula:
        case Over("sum", _, Apply("given")):
            return True
    return bool(value.inputs) and all(each.quantity.kind == "flag" for each in value.inputs)


def _symbols(writer: Writer, value: Value) -> list[Math]:
    pair = _worked(writer, value)
    if pair is None or isinstance(pair[0], Number | Lookup) or _is_count(value):
        return []
    typeset = writer.notation(value)(pair[0])
    return [] if typeset == writer.symbol(value) else [typeset]


def _numbers(writer: Writer, value: Value) -> list[Math]:
    pair = _worked(writer, value)
    if (
        pair is None
        or not isinstance(value.value, float)
        or not isinstance(pair[1], Apply)
        or _is_count(value)
    ):
        return []
    leaves = [each for each in pair[1].walk() if isinstance(each, Number)]
    is_constant = not any(each.id for each in leaves) and not value.working.readings  # type: ignore[union-attr]
    if len(leaves) > _MOST_NUMBERS or is_constant:
        return []
    check = writer.check_of(value)
    is_right = _reads_as(writer, check) if check else arithmetic.near(value.value)
    return [writer.notation(value)(printable(writer, value, pair[1], is_right))]


def _reads_as(writer: Writer, check: Check) -> Callable[[float], bool]:
    """The printed ratio lies on the same side of 1, and rounds to the printed utilisation."""
    if (exact := check.utilisation) is None:
        return lambda _: True
    decimals = len(check.spelt(writer.style).partition(writer.style.decimal_mark)[2])
    return lambda found: (
        (found > 1 + 1e-12) == (check.unwaived_status == "fail")
        and (round(found, decimals) == round(exact, decimals) or math.isclose(found, exact))
    )


def _verdict(writer: Writer, check: Check) -> Inline:
    _, bar, status = writer.result(check)
    return joined([bar, status], "  ")
