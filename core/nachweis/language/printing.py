"""A formula as one line of plain text, with the brackets that it needs and no others."""

from __future__ import annotations

from nachweis.language.expression import Apply, Expr, Name, Number, Over, Word
from nachweis.language.table import Lookup
from nachweis.language.text import rounded
from nachweis.language.units import unit

ATOM = 9
_BINDING = {
    "or": 1, "and": 2, "not": 3,
    "<": 4, "<=": 4, ">": 4, ">=": 4, "in": 4,
    "+": 5, "-": 5, "neg": 5, "*": 6, "/": 6, "verify": 6, "^": 8,
}  # fmt: skip


def binding(formula: Expr) -> int:
    """How tightly a formula holds together; `ATOM` never needs brackets."""
    if isinstance(formula, Number):
        # 2 kN/m * 3 m reads well; (2 m)^2 and 1 / (2 kN/m) need their brackets.
        return 5 if formula.value < 0 else 7 if formula.unit else ATOM
    return _BINDING.get(formula.operation, ATOM) if isinstance(formula, Apply) else ATOM


def needs_brackets(formula: Apply, position: int) -> bool:
    """Whether this argument of an operator is bracketed when all stands on one line."""
    argument = formula.arguments[position]
    outer, inner = binding(formula), binding(argument)
    if formula.operation == "^":
        return inner < ATOM
    is_negative = inner == 5 and not (isinstance(argument, Apply) and argument.operation in "+-")
    if formula.operation == "neg" or (position and is_negative and outer >= 5):
        return inner <= 5
    if position and formula.operation in ("/", "verify") and isinstance(argument, Number):
        return "/" in argument.unit
    return inner < outer or (
        inner == outer and position > 0 and formula.operation not in ("+", "*", "and", "or")
    )


def plain(formula: Expr, digits: int = 6) -> str:
    def show(part: Expr) -> str:
        return plain(part, digits)

    match formula:
        case Name(name):
            return name
        case Number(value, name, symbol=symbol):
            return symbol or f"{rounded(value / unit(name).factor, digits)} {name}".rstrip()
        case Word(text):
            return f"'{text}'"
        case Over(operation, axis, term, only):
            return f"{operation}({show(term)} over {axis}{'' if only is None else ' if ' + show(only)})"
        case Lookup(table, arguments):
            return f"{table.name}({', '.join(map(show, arguments))})" if arguments else table.name
        case Apply(operation, arguments) if operation not in _BINDING:
            return f"{operation}({', '.join(map(show, arguments))})"
        case Apply(operation, arguments):
            parts = [
                f"({show(a)})" if needs_brackets(formula, at) else show(a)
                for at, a in enumerate(arguments)
            ]
            return _operator(operation, parts)
    return "unknown"


def _operator(operation: str, parts: list[str]) -> str:
    if operation in ("neg", "not"):
        return ("-" if operation == "neg" else "not ") + parts[0]
    if operation == "in":
        return (
            f"{parts[0]} is {parts[1]}"
            if len(parts) == 2
            else f"{parts[0]} in ({', '.join(parts[1:])})"
        )
    return {"^": "^", "verify": " / "}.get(operation, f" {operation} ").join(parts)
