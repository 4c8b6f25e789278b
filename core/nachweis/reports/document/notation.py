"""Formulas as mathematics: Greek letters, subscripts, fractions, and the brackets they need."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Word
from nachweis.language.printing import ATOM, binding, needs_brackets
from nachweis.language.style import Style, spelt, symbol_text, to_digits
from nachweis.language.table import Lookup
from nachweis.language.text import Text
from nachweis.language.units import unit
from nachweis.reports.document.model import Equation, Math, MathKind
from nachweis.results.element import ElementResult

# The width of a formula's column, in em.
_ROOM = 26
_INFIX = {"+": "+", "-": "−", "*": "⋅"}
_RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
_FUNCTIONS = {"asin": "arcsin", "acos": "arccos", "atan": "arctan"}
_WORDS = {
    "and": Text("and", "und"),
    "or": Text("or", "oder"),
    "not": Text("not", "nicht"),
    "given": Text("given", "angegeben"),
    "if": Text("if", "falls"),
    "else": Text("else", "sonst"),
    "interpolate": Text("polyline", "Polygonzug"),
}

_GREEK = "alpha|beta|gamma|delta|epsilon|eta|theta|kappa|lambda|mu|nu|xi|rho|sigma|tau|phi|chi|psi"
_SYMBOL_IN_WORDS = re.compile(
    rf"(?<![\w.\[])((?:[A-Za-z]|{_GREEK})'?_[A-Za-z0-9_]+\*?|(?:{_GREEK})\b'?)(?![\w\[]|\.\w)"
)

YES, NO = Text("yes", "ja"), Text("no", "nein")
EQUALS = Math("relation", "=")
_HALF = Math("fraction", parts=(Math("number", "1"), Math("number", "2")))
UTILISATION = Math("letter", "μ")


def row(*parts: Math) -> Math:
    return parts[0] if len(parts) == 1 else Math("row", parts=parts)


def fenced(inner: Math, brackets: str = "()") -> Math:
    return Math("fence", brackets, (inner,))


@cache
def symbol_of(symbol: str, style: Style) -> Math:
    if "/" in symbol.strip("/"):
        above, below = symbol.split("/", 1)
        return fenced(row(symbol_of(above, style), Math("word", "/"), symbol_of(below, style)))
    base, subscript = spelt(symbol, style)
    stem = base.rstrip("′*")
    is_word = len(stem) > 2 and not stem.isupper()
    letters = row(*(Math("letter", each) for each in stem)) if stem else Math("word")
    shown = Math("word", stem) if is_word else letters
    if marks := base[len(stem) :]:
        shown = row(shown, Math("word", marks))
    return Math("index", parts=(shown, Math("word", subscript))) if subscript else shown


def amount(number: float, name: str, style: Style, link: str = "") -> Math:
    """A number that is already rounded, given in the unit `name`."""
    digits, _, exponent = style.number(number).partition("e")
    shown = Math("number", digits)
    if exponent:
        power = Math("number", style.digits(str(int(exponent.replace("−", "-")))))
        scale = Math("power", parts=(Math("number", "10"), power))
        shown = fenced(row(shown, Math("infix", "⋅"), scale))
    return replace(row(shown, Math("unit", style.unit(name))) if name else shown, link=link)


class Notation:
    """Typesets the formulas of one element. `prefix` turns an id into the key of its card."""

    def __init__(self, element: ElementResult, style: Style, prefix: str = "") -> None:
        self._element, self._style, self._prefix = element, style, prefix

    def symbol(self, node: str) -> Math:
        quantity = self._element.quantities[node.partition("@")[0]]
        if quantity.kind in ("flag", "text", "warning"):
            return Math("word", self._style(quantity.label))
        return symbol_of(symbol_text(quantity, node), self._style)

    def __call__(self, formula: Expr) -> Math:
        style = self._style
        match formula:
            case Name(node):
                return self.symbol(node)
            case Number(symbol=symbol) if symbol:
                return symbol_of(symbol, style)
            case Number(value, name, id):
                shown = to_digits(value / unit(name).factor, 12 if id else 6, is_typed=True)
                return amount(shown, name, style, id and self._prefix + id)
            case Word(text, id):
                return Math("word", style.word(text), link=id and self._prefix + id)
            case Over(_, axis, term) if all(each.name != axis for each in self._element.axes):
                return fenced(self(term)) if binding(term) < ATOM else self(term)
            case Over(operation, axis, term):
                sign = Math("sign", "∑") if operation == "sum" else Math("function", operation)
                under = Math("under", parts=(sign, Math("word", style.axis(axis))))
                is_bare = operation == "sum" and binding(term) >= 6
                return row(under, self(term) if is_bare else fenced(self(term)))
            case Lookup(table, arguments):
                clause = style.clause(table.source)
                title = Math("function", clause if clause.startswith("Tab") else "Tab.")
                names = [each for each in arguments if not isinstance(each, Word)]
                return row(title, fenced(self._listed(names))) if names else title
            case Apply():
                return self._applied(formula)
        return Math("word", "?")

    def _applied(self, formula: Apply) -> Math:
        operation, arguments = formula.operation, formula.arguments
        if operation == "/" and isinstance(arguments[0], Apply) and arguments[0].operation == "/":
            above, below = arguments[0].arguments
            return self(above / (below * arguments[1]))
        if operation in ("/", "verify"):
            parts = (fenced(e) if e.kind == "fraction" else e for e in map(self, arguments))
            return Math("fraction", parts=tuple(parts))
        if operation == "^" and _is_squared_ratio(*arguments):
            function, angle = self(arguments[0]).parts
            return row(Math("power", parts=(function, self(arguments[1]))), angle)
        if operation == "^":
            return Math("power", parts=(self._operand(formula, 0), self(arguments[1])))
        if operation == "neg":
            return row(Math("sign", "−"), self._operand(formula, 0))
        if operation in _INFIX or operation in _RELATIONS or operation in ("and", "or"):
            return row(self._operand(formula, 0), self._joint(operation), self._operand(formula, 1))
        if operation == "sqrt":
            return Math("root", parts=(self(arguments[0]),))
        if operation in _FENCES:
            return fenced(self(arguments[0]), _FENCES[operation])
        if (
            operation == "not"
            and isinstance(arguments[0], Apply)
            and arguments[0].operation == "in"
        ):
            name_part, _, *words = self(arguments[0]).parts
            return row(name_part, Math("relation", "≠"), *words)
        if operation == "not" and isinstance(arguments[0], Name):
            return row(self(arguments[0]), Math("separator", ":"), Math("word", self._style(NO)))
        if operation == "in":
            words = [part for each in arguments[1:] for part in (self._joint("or"), self(each))]
            return row(self(arguments[0]), Math("separator", ":"), *words[1:])
        if operation == "where":
            condition, then, otherwise = map(self, arguments)
            return fenced(row(then, self._joint("if"), condition, self._joint("else"), otherwise))
        name = self._style(_WORDS[operation]) if operation in _WORDS else operation
        return row(Math("function", _FUNCTIONS.get(name, name)), fenced(self._listed(arguments)))

    def _joint(self, operation: str) -> Math:
        if operation in _INFIX:
            return Math("infix", _INFIX[operation])
        return Math("relation", _RELATIONS.get(operation) or self._style(_WORDS[operation]))

    def _operand(self, formula: Apply, position: int) -> Math:
        argument = formula.arguments[position]
        # A sum sign reaches as far to the right as the product behind it does.
        is_open_ended = formula.operation in ("*", "^") and _ends_in_fold(argument)
        is_bracketed = needs_brackets(formula, position) or (is_open_ended and not position)
        if formula.operation == "^" and isinstance(argument, Apply | Over):
            is_bracketed = argument.operation not in _FENCES
        return fenced(self(argument)) if is_bracketed else self(argument)

    def _listed(self, arguments: Sequence[Expr]) -> Math:
        return row(*[p for each in arguments for p in (Math("separator", ";"), self(each))][1:])


def _is_squared_ratio(base: Expr, exponent: Expr) -> bool:
    """As in cos²(φ)."""
    is_ratio = isinstance(base, Apply) and base.operation in ("sin", "cos", "tan")
    return is_ratio and isinstance(exponent, Number) and exponent.value == 2


def _ends_in_fold(formula: Expr) -> bool:
    if isinstance(formula, Apply) and formula.operation == "*":
        return _ends_in_fold(formula.arguments[-1])
    return isinstance(formula, Over) and formula.operation == "sum"


def equation(*sides: Math) -> Equation:
    """The sides with = between them."""
    return Equation([_pieces(row(EQUALS, side) if at else side) for at, side in enumerate(sides)])


def unbroken(symbol: Math, figure: Math) -> Math:
    return row(symbol, EQUALS, figure)


def with_symbols(words: str, style: Style) -> list[str | Math]:
    """A label in which a symbol such as c_u is typeset."""
    parts = enumerate(_SYMBOL_IN_WORDS.split(words))
    return [symbol_of(part, style) if at % 2 else part for at, part in parts if part]


def is_short(math: Math) -> bool:
    """Whether it takes one plain line, or part of a line with fractions."""
    return _width(math) < (0.75 if _is_tall(math) else 1.3) * _ROOM


def _width(math: Math) -> float:
    widths = [_width(part) for part in math.parts]
    match math.kind:
        case "fraction" | "under":
            return max(widths) + 0.3
        case "index" | "power":
            return widths[0] + 0.75 * widths[1]
        case "infix" | "relation" | "separator":
            return 0.4 + 0.5 * len(math.text) + 0.4 * (math.text in "+−=<>≤≥")
        case "root":
            return widths[0] + 1
    return sum(widths) + (0.72 if math.kind in ("letter", "unit") else 0.5) * len(math.text)


def _pieces(math: Math) -> list[Math]:
    """Parts that each fit a line. A fraction that does not is written with a slash."""
    if _width(math) <= _ROOM or not math.parts:
        return [math]
    first, last = math.parts[0], math.parts[-1]
    match math.kind:
        case "fraction":
            return [*_opened(first, "()"), Math("infix", "/"), *_opened(last, "()")]
        case "fence":
            return _opened(first, math.text)
        case "root":
            return _pieces(Math("power", parts=(fenced(first), _HALF)))
        case "power":
            *leading, end = _pieces(first)
            return [*leading, Math("power", parts=(end, last))]
    pieces: list[Math] = []
    for piece in (piece for part in math.parts for piece in _pieces(part)):
        if pieces and (
            piece.kind == "separator"
            or pieces[-1].kind in ("infix", "relation", "function", "under")
        ):
            piece = row(pieces.pop(), piece)
        pieces.append(piece)
    return pieces


def _opened(inner: Math, brackets: str) -> list[Math]:
    if len(pieces := _pieces(inner)) == 1:
        return [fenced(inner, brackets)]
    kind: MathKind = "bracket" if _is_tall(inner) else "word"
    pieces[0] = row(Math(kind, brackets[0]), pieces[0])
    pieces[-1] = row(pieces[-1], Math(kind, brackets[1]))
    return pieces


def _is_tall(math: Math) -> bool:
    return math.kind == "fraction" or any(map(_is_tall, math.parts))
