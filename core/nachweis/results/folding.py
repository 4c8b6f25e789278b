"""Formulas as an engineer would write them down: without aliases, selectors and zero terms."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Word
from nachweis.language.operations import evaluated
from nachweis.language.printing import plain
from nachweis.language.quantity import Curve
from nachweis.language.table import Lookup
from nachweis.results.conditions import Condition, telling_conditions
from nachweis.results.value import Value
from nachweis.results.working import Working, summed

# Of more candidates than these, a minimum or maximum shows the one that wins.
_COMPARED = 4
_OF_NOTHING = {"sum": 0, "min": math.inf, "max": -math.inf}
_AT_ZERO = {"sin": 0, "tan": 0, "atan": 0, "asin": 0, "sqrt": 0, "abs": 0, "neg": 0, "cos": 1, "exp": 1}  # fmt: skip


@dataclass(frozen=True)
class Folded:
    """What is left of one value's working. `inputs` are the values that it still needs.

    `formula` holds the symbols and the numbers; a procedure, an input and an override have none.
    """

    formula: tuple[Expr, Expr] | None
    inputs: Sequence[Value]
    conditions: Sequence[Condition] = ()


@dataclass(frozen=True)
class _Part:
    """A part of a formula at several items. `neutral` is the 0, 1 or infinity that may drop out."""

    symbols: Expr
    numbers: Sequence[Expr]
    neutral: float | None = None


class Folding:
    """For the values of one calculation. The quantities named in `kept` never fold into others."""

    def __init__(self, kept: Container[str] = ()) -> None:
        self._kept = kept
        self._values: dict[str, Value] = {}
        self._aliases: dict[str, Value | None] = {}

    def together(self, values: Iterable[Value]) -> dict[Value, Folded]:
        """Items that share a formula keep sharing it: a term goes only if it is idle in them all."""
        found, alike = {}, defaultdict(list)
        for value in values:
            if _has_formula(value) and value.working:
                alike[value.node, plain(value.working.formula)].append(value)
            else:
                found[value] = Folded(None, self._taken_by(value), _conditions(value))
        for group in alike.values():
            part = self._whole(group, with_aliases=True)
            for value, numbers in zip(group, part.numbers, strict=True):
                found[value] = self._folded(value, part.symbols, numbers)
        return found

    def meant_by(self, value: Value) -> Value:
        """The value that it is only another name for, or else itself."""
        return self._names_of(value)[-1]

    def meant_by_all(self, values: Sequence[Value]) -> Sequence[Value]:
        """The same for several items, as far as they lead to one quantity."""
        chains = [{each.node: each for each in self._names_of(value)} for value in values]
        common = [node for node in chains[0] if all(node in chain for chain in chains)]
        return [chain[common[-1]] for chain in chains]

    def _names_of(self, value: Value) -> list[Value]:
        chain = [value]
        while alias := self._alias(chain[-1]):
            chain.append(alias)
        return chain

    def _alias(self, value: Value) -> Value | None:
        if value.id not in self._aliases:
            is_plain = value.node not in self._kept and is_by_method(value)
            other = self._repeated_by(value) if is_plain and value.value is not None else None
            is_like = other and other.quantity.unit.fixed == value.quantity.unit.fixed
            self._aliases[value.id] = other if is_like else None
        return self._aliases[value.id]

    def _repeated_by(self, value: Value) -> Value | None:
        if isinstance(value.value, Curve):
            curves = (each for each in value.inputs if isinstance(each.value, Curve))
            return next((each for each in curves if each.value.is_like(value.value)), None)
        if value.quantity.kind != "number" or not _has_formula(value):
            return None
        (numbers,) = self._whole([value], with_aliases=False).numbers
        return self._values.get(numbers.id) if isinstance(numbers, Number) else None

    def _whole(self, group: Sequence[Value], *, with_aliases: bool) -> _Part:
        for value in group:
            self._values.update((each.id, each) for each in value.inputs)
        first, workings = group[0], [each.working for each in group if each.working]
        selects = is_by_method(first) and first.quantity.display == "m"
        part = _Walk(self if with_aliases else None, self._values, selects).whole(workings)
        if part.neutral is not None and isinstance(part.symbols, Number):
            # Nothing at all would be left to say why.
            return _Part(workings[0].formula, [each.numbers for each in workings])
        return part

    def _folded(self, value: Value, symbols: Expr, numbers: Expr) -> Folded:
        conditions = _conditions(value)
        figures = (e for each in (numbers, *(c[1] for c in conditions)) for e in each.walk())
        used = [self._values[e.id] for e in figures if isinstance(e, Number | Word) and e.id]
        read = {
            name for each in symbols.walk() if isinstance(each, Lookup) for name in each.names()
        }
        used += [each for each in value.inputs if each.node in read or _is_norms_choice(each)]
        return Folded((symbols, numbers), list(dict.fromkeys(used)), conditions)

    def _taken_by(self, value: Value) -> list[Value]:
        if value.value is None or not value.procedure:
            return list(value.inputs)
        telling = (e for e in value.inputs if not is_idle(e) and e.quantity.kind != "flag")
        return list(dict.fromkeys(map(self.meant_by, telling)))


def is_by_method(value: Value) -> bool:
    """Whether it follows from geometry or statics, where no norm or company has a say."""
    return bool(value.branch and value.branch.rule.source.kind == "method" and not value.override)


def is_idle(value: Value) -> bool:
    """Whether it is zero throughout, or infinite, and nobody has made it so on purpose."""
    if value.value is None or _is_deliberate(value):
        return False
    if value.quantity.kind == "curve":
        return not value.value.y.any()
    return value.quantity.kind == "number" and (value.value == 0 or math.isinf(value.value))


def _is_deliberate(value: Value) -> bool:
    return bool(value.override or (value.branch and value.branch.rule.source.kind == "company"))


def _is_norms_choice(value: Value) -> bool:
    is_word = value.quantity.kind in ("flag", "text") and bool(value.value)
    return is_word and bool(value.branch) and not is_by_method(value)


def _has_formula(value: Value) -> bool:
    """One that has a result, and that is short enough to be spelled out."""
    is_figure = value.quantity.kind in ("number", "check") and value.value is not None
    if not (is_figure and value.working) or value.override:
        return False
    return not any(each.is_list for each in value.inputs)


def _conditions(value: Value) -> list[Condition]:
    is_told = value.working and value.value is not None and not value.override
    return list(telling_conditions(value)) if is_told and not is_by_method(value) else []


def _constant(figure: float, like: _Part) -> _Part:
    return _Part(Number(figure), [Number(figure)] * len(like.numbers), figure)


def _applied(operation: str, *parts: _Part) -> _Part:
    numbers = zip(*(each.numbers for each in parts), strict=True)
    symbols = Apply(operation, tuple(each.symbols for each in parts))
    return _Part(symbols, [Apply(operation, each) for each in numbers])


@dataclass(frozen=True)
class _Walk:
    """One pass through a formula. With `selects`, a minimum or maximum becomes its winner."""

    folding: Folding | None
    values: dict[str, Value]
    selects: bool
    within: tuple[str, ...] = ()

    def whole(self, workings: Sequence[Working]) -> _Part:
        return self._part(workings[0].formula, [each.numbers for each in workings], workings)

    def _part(self, symbols: Expr, numbers: Sequence[Expr], workings: Sequence[Working]) -> _Part:
        match symbols:
            case Name():
                return self._name(symbols, numbers)
            case Number(value):
                is_neutral = value == 0 or math.isinf(value) or (value == 1 and not symbols.unit)
                return _Part(symbols, numbers, value if is_neutral else None)
            case Over():
                return self._over(symbols, numbers, workings)
            case Apply(operation, arguments) if all(
                isinstance(each, Apply) and each.operation == operation for each in numbers
            ):
                parts = [
                    self._part(argument, [each.children[at] for each in numbers], workings)
                    for at, argument in enumerate(arguments)
                ]
                return self._shortened(operation, parts) or _applied(operation, *parts)
        return _Part(symbols, numbers)

    def _name(self, symbols: Name, numbers: Sequence[Expr]) -> _Part:
        values = [self.values[each.id] for each in numbers if isinstance(each, Number) and each.id]
        if len(values) < len(numbers):
            return _Part(symbols, numbers)
        meant = self.folding.meant_by_all(values) if self.folding else values
        # Under a sum, one item of its axis would read as the running one.
        captured = set(meant[0].quantity.by).difference(values[0].quantity.by)
        if not captured.isdisjoint(self.within):
            meant = values
        self.values.update((each.id, each) for each in meant)
        figures = {each.value for each in meant}
        is_neutral = len(figures) == 1 and all(is_idle(e) or _is_plain_one(e) for e in meant)
        return _Part(
            Name(meant[0].node),
            [Number(each.value, each.quantity.display, each.id) for each in meant],
            figures.pop() if is_neutral else None,
        )

    def _shortened(self, operation: str, parts: Sequence[_Part]) -> _Part | None:
        first, last = parts[0], parts[-1]
        match operation, first.neutral, last.neutral:
            case ("+" | "-", _, 0) | ("*" | "/" | "^", _, 1):
                return first
            case ("+", 0, _) | ("*", 1, _):
                return last
            case ("*" | "/", 0, _) | ("*", _, 0) | ("^", 0, None) if _is_zero(operation, parts):
                return _constant(0, first)
            case ("^", 1, _) | ("^", _, 0):
                return _constant(1, first)
            case "-", 0, _:
                return _applied("neg", last)
            case "-", _, _ if self.selects and _is_zero(operation, parts):
                return _constant(0, first)
            case "abs", _, _ if _is_positive(first):
                return first
            case "sqrt", _, _ if root := _squared(first):
                return root if _is_positive(root) else _applied("abs", root)
            case "max", None, 0 if len(parts) == 2 and _is_positive(first):
                return first
            case "min" | "max", _, _:
                return self._extreme(operation, parts)
            case _, 0, _ if operation in _AT_ZERO:
                return _constant(_AT_ZERO[operation], first)
        return None

    def _extreme(self, operation: str, parts: Sequence[_Part]) -> _Part:
        loser = math.inf if operation == "min" else -math.inf
        parts = [each for each in parts if each.neutral != loser] or parts[:1]
        whole = _applied(operation, *parts)
        if len(parts) == 1 or self.selects or all(each.neutral is not None for each in parts):
            results = [evaluated(each) for each in whole.numbers]
            for part in sorted(parts, key=lambda each: each.neutral is None):
                if [evaluated(each) for each in part.numbers] == results:
                    return part
        return whole

    def _over(self, fold: Over, numbers: Sequence[Expr], workings: Sequence[Working]) -> _Part:
        inner = replace(self, within=(*self.within, fold.axis))
        terms = [list(inner._counting(fold, each)) for each in workings]
        every = [term for each in terms for term in each]
        if not every:
            return _constant(_OF_NOTHING[fold.operation], _Part(fold, numbers))
        if not all(terms) and fold.operation != "sum":
            return _Part(fold, numbers)
        is_single = all(len(each) == 1 for each in terms) and (
            fold.operation == "sum" or all(_count(fold, each) == 1 for each in workings)
        )
        if len({plain(each.formula) for each in every}) == 1:
            part = (self if is_single else inner).whole(every)
            if is_single:
                return part
            fold, figures = replace(fold, term=part.symbols), iter(part.numbers)
        else:
            figures = iter(each.numbers for each in every)
        listed = [[next(figures) for _ in each] for each in terms]
        return _Part(fold, [_joined(fold.operation, each) for each in listed])

    def _counting(self, fold: Over, working: Working) -> Iterator[Working]:
        terms = [term for term, test in working.terms(fold) if not test or test.holds]
        if fold.operation == "sum":
            alone = replace(self, folding=None)
            yield from (each for each in terms if alone.whole([each]).neutral != 0)
        elif len(terms) > _COMPARED:
            winner = max if fold.operation == "max" else min
            yield winner(terms, key=lambda each: evaluated(each.numbers))
        else:
            yield from terms


def _count(fold: Over, working: Working) -> int:
    return sum(not test or test.holds for _, test in working.terms(fold))


def _is_zero(operation: str, parts: Sequence[_Part]) -> bool:
    return all(evaluated(each) == 0 for each in _applied(operation, *parts).numbers)


def _is_positive(part: _Part) -> bool:
    return all(evaluated(each) > 0 for each in part.numbers)


def _squared(part: _Part) -> _Part | None:
    """What it is the square of."""
    match part.symbols:
        case Apply("^", (base, Number(2))):
            return _Part(base, [each.children[0] for each in part.numbers])
    return None


def _is_plain_one(value: Value) -> bool:
    """A factor of 1 from a norm's table or from the user says something, and stays."""
    is_plain = is_by_method(value) or (value.origin == "default" and not value.branch)
    if value.working and value.source and value.source.kind == "textbook" and not value.override:
        is_plain = isinstance(value.working.formula, Number)
    return is_plain and value.value == 1 and not value.quantity.display


def _joined(operation: str, terms: Sequence[Expr]) -> Expr:
    if len(terms) < 2:
        return terms[0] if terms else Number(0)
    if operation != "sum":
        distinct = tuple({plain(term, 9): term for term in terms}.values())
        return Apply(operation, distinct) if len(distinct) > 1 else distinct[0]
    alike = defaultdict(list)
    for term in terms:
        alike[plain(term, 9)].append(term)
    counted = ([len(e) * e[0]] if len(e) > 2 else e for e in alike.values())
    return summed(reduce(list.__add__, counted))
