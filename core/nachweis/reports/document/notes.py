"""The small print beneath a step: why its formula holds, and how a table or procedure was used."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Mapping, Sequence

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Word
from nachweis.language.operations import evaluated
from nachweis.language.style import to_digits
from nachweis.language.table import Lookup, Reading
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.reports.document import arithmetic
from nachweis.reports.document.lookups import key_word
from nachweis.reports.document.model import Equation, Inline, joined, unlinked
from nachweis.reports.document.notation import (
    NO,
    YES,
    amount,
    equation,
    row,
    unbroken,
    with_symbols,
)
from nachweis.reports.document.writer import Writer, is_typed
from nachweis.results.conditions import is_comparison, statements
from nachweis.results.value import Value

_SINCE = Text("since ", "da ")
_ONLY = Text("only where ", "nur wo ")
# Of more inputs than this, the list tells a reader nothing.
_MOST_INPUTS = 20
_FROM = Text("from ", "aus ")
_CONTROL = Text("Control: ", "Kontrolle: ")
_COMBINATION = Text("Combination: ", "Kombination: ")
_SET_TO = Text("Set by the author: ", "Vom Aufsteller festgelegt: ")
_IN_PLACE_OF = Text("In place of {value}. ", "Anstelle von {value}. ")
_REPLACES = Text("{plugin} replaces the rule of {other}", "{plugin} ersetzt die Regel von {other}")


def is_bookkeeping(value: Value) -> bool:
    """Geometry that only picks among lengths, such as where a pile enters a layer."""
    if not (value.working and value.source and value.quantity.part == "geometry"):
        return False
    operations = {e.operation for e in value.working.formula.walk() if isinstance(e, Apply | Over)}
    return value.source.kind == "method" and operations <= {"min", "max"}


def printable(
    writer: Writer, value: Value, numbers: Expr, is_right: Callable[[float], bool]
) -> Expr:
    inputs = _inputs(writer, value)
    for each in inputs:
        writer.link(each)
    return arithmetic.printable(numbers, {each.id for each in inputs if is_typed(each)}, is_right)


def _inputs(writer: Writer, value: Value) -> Sequence[Value]:
    return folded.inputs if (folded := writer.folded.get(value.id)) else value.inputs


def notes(
    writer: Writer, values: Sequence[Value], focus: Mapping[str, str], in_full: bool
) -> Iterator[Inline]:
    first, style = values[0], writer.style
    if first.override:
        yield _override(writer, first)
        return
    if first.procedure:
        yield from _procedure(writer, first)
    if first.branch and first.branch.rule.replaces:
        is_company = first.plugin not in writer.calculation.rulebook.norms
        if is_company or writer.detail == "full":
            yield style(_REPLACES.fill(plugin=first.plugin, other=first.branch.rule.replaces))
    yield from _shared_circumstances(writer, values, focus, in_full)
    is_formula = first.quantity.kind not in ("flag", "text") and not is_bookkeeping(first)
    if first.working and (in_full or is_formula):
        yield from _filters(writer, first, in_full)
    if check := writer.check_of(first):
        if check.combination:
            yield style(_COMBINATION) + writer.combination(check)
        if check.reason:
            yield writer.prose(check.reason)


def _shared_circumstances(
    writer: Writer, values: Sequence[Value], focus: Mapping[str, str], in_full: bool
) -> Iterator[Inline]:
    """Each once, with its items unless it holds for all."""
    said: dict[object, tuple[Inline, list[str]]] = {}
    for value in (each for each in values if each.working):
        item = writer.items(value, focus) or writer.items(value)
        for note in _circumstances(writer, value, in_full):
            said.setdefault(unlinked(note), (note, []))[1].append(item)
    for note, items in said.values():
        if len(items) >= len(values) or not any(items):
            yield note
        elif unlinked(note) != unlinked(items):
            yield [f"{' / '.join(items)}: ", note]


def _override(writer: Writer, value: Value) -> Inline:
    assert value.override
    style, quantity = writer.style, value.quantity
    displaced = ""
    if value.displaced is not None:
        figure = style.amount(value.displaced / quantity.unit.factor, quantity.display)
        source = f" ({writer.cited(value.source)})" if value.source else ""
        displaced = style(_IN_PLACE_OF.fill(value=figure + source))
    return displaced + style(_SET_TO) + value.override.reason


def _procedure(writer: Writer, value: Value) -> Iterator[Inline]:
    assert value.procedure
    style = writer.style
    by_node = {each.node: each for each in _inputs(writer, value)}.values()
    symbols = [
        *dict.fromkeys(writer.symbol(e) for e in by_node if e.quantity.kind in ("number", "curve"))
    ]
    is_listed = 0 < len(symbols) <= _MOST_INPUTS or (symbols and writer.detail == "full")
    origin = [style(_FROM), joined(symbols, ", ")] if is_listed else ""
    yield joined([with_symbols(style(value.procedure.method), style), origin])
    if control := value.control:
        label = f"{style(_CONTROL)}{style(control.quantity.label)} = "
        yield [label, writer.words(control)]


def _circumstances(writer: Writer, value: Value, in_full: bool) -> Iterator[Inline]:
    """The facts that chose the formula, and the places at which tables were read."""
    working, style = value.working, writer.style
    assert working
    # In print, a norm's case distinctions are spelt out; those of geometry and statics are not.
    is_plain = value.source is not None and value.source.kind == "method"
    conditions = list(working.conditions) if in_full or not is_plain else []
    if folded := writer.folded.get(value.id):
        conditions = list(folded.conditions)
    if value.quantity.kind == "flag" and value.value is not None:
        conditions.append((working.formula, working.numbers, bool(value.value)))
    facts: list[Inline] = []
    for condition in conditions if value.value is not None else ():
        for statement in statements(*condition):
            if (fact := _fact(writer, value, statement, in_full)) not in facts:
                facts.append(fact)
    if any(facts):
        yield [style(_SINCE), joined(facts)]
    for reading in working.readings:
        cited = "" if isinstance(working.formula, Lookup) else f" ({writer.cited(reading.source)})"
        if (entry := _entry(writer, value, reading)) and folded and not cited:
            yield entry
        elif entry:
            yield [style(reading.table.title), cited, ": ", entry]
        elif cited:
            yield style(reading.table.title) + cited
        yield from map(writer.prose, reading.notes)


def _fact(
    writer: Writer, value: Value, statement: tuple[Expr, Expr, bool], in_full: bool
) -> Inline:
    symbols, numbers, holds = statement
    typeset = writer.notation(value)
    # A sum in a condition would mislead without the list of what it takes in.
    if not in_full and any(isinstance(each, Over) for each in symbols.walk()):
        return ""
    if is_comparison(symbols) and is_comparison(numbers):
        symbols, numbers = arithmetic.simplified(symbols, numbers)
        figures = printable(writer, value, numbers, lambda found: found == 1)
        left, right = (
            equation(typeset(named), *([] if _is_constant(named) else [typeset(figure)]))
            for named, figure in zip(symbols.children, figures.children, strict=True)
        )
        relation = typeset(symbols).parts[1]
        (start, *rest), *others = right.sides
        return Equation([*left.sides, [row(relation, start), *rest], *others])
    if isinstance(symbols, Apply) and symbols.operation == "in" and isinstance(numbers, Apply):
        name, word = symbols.arguments[0], numbers.arguments[0]
        if isinstance(name, Name) and isinstance(word, Word):
            return [typeset(name).text, ": ", writer.style.choice(name.name, word.text)]
    is_given = isinstance(symbols, Apply) and symbols.operation == "given"
    if not in_full and (is_given or not isinstance(symbols, Name)):
        return ""
    if isinstance(symbols, Name) and holds:
        return typeset(symbols).text
    answer = writer.style(YES if holds else NO)
    shown = typeset(symbols)
    return [shown.text if isinstance(symbols, Name) else equation(shown), f": {answer}"]


def _is_constant(formula: Expr) -> bool:
    return all(isinstance(each, Apply | Number) for each in formula.walk())


def _entry(writer: Writer, value: Value, reading: Reading) -> list[Inline]:
    """The arguments of a look-up: words as the table has them, numbers as they were put in."""
    assert value.working
    lookups = (e for e in value.working.formula.walk() if isinstance(e, Lookup))
    lookup = next((each for each in lookups if each.table is reading.table), None)
    entries: list[Inline] = []
    for at, key in enumerate(reading.table.keys):
        argument = lookup.arguments[at] if lookup is not None else None
        node = argument.name if isinstance(argument, Name) else ""
        taken = [each for each in value.inputs if each.node == node]
        if key.is_text:
            entries += [key_word(writer, key, cell.headings[at]) for cell in reading.cells[:1]]
        elif len(taken) == 1:
            entries.append(unbroken(writer.symbol(taken[0]), writer.figure(taken[0])))
        elif argument is not None:
            figure = float(evaluated(_put_in(argument, value))) / unit(key.unit).factor
            is_known = not math.isnan(figure) and not isinstance(argument, Number)
            result = [amount(to_digits(figure), key.unit, writer.style)] if is_known else []
            entries.append(equation(writer.notation(value)(argument), *result))
    return joined(entries)


def _put_in(formula: Expr, value: Value) -> Expr:
    if isinstance(formula, Apply):
        return Apply(formula.operation, tuple(_put_in(each, value) for each in formula.arguments))
    if not isinstance(formula, Name):
        return formula
    return Number(math.nan if (figure := value.beside(formula.name).value) is None else figure)


def _filters(writer: Writer, value: Value, in_full: bool) -> Iterator[Inline]:
    """Which items a sum takes in. Print leaves out the tests for a zero length or a gap."""
    assert value.working
    typeset = writer.notation(value)
    folded = writer.folded.get(value.id)
    formula = folded.formula[0] if folded and folded.formula else value.working.formula
    folds = [each for each in formula.walk() if isinstance(each, Over)]
    filters = [
        [equation(typeset(part)) for part in parts if in_full or _is_telling(part)]
        for parts in ([] if fold.only is None else _conjuncts(fold.only) for fold in folds)
    ]
    are_alike = all(each == filters[0] for each in filters)
    for at, parts in enumerate(filters[:1] if are_alike else filters):
        peers = [n for n, fold in enumerate(folds) if fold.axis == folds[at].axis]
        which = writer.style.axis(folds[at].axis) + (
            f" ({peers.index(at) + 1}.)" if peers[1:] else ""
        )
        if parts:
            yield ["" if are_alike else f"{which}: ", writer.style(_ONLY), joined(parts)]


def _conjuncts(condition: Expr) -> list[Expr]:
    if isinstance(condition, Apply) and condition.operation == "and":
        return [part for each in condition.arguments for part in _conjuncts(each)]
    return [condition]


def _is_telling(condition: Expr) -> bool:
    return all(e.operation in ("in", "not", "or") for e in condition.walk() if isinstance(e, Apply))
