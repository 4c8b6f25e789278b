"""Cuts a rule file's formula into numbers, names, words and signs. Anything else is refused."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from nachweis.language.units import unit

_LONGEST, _MOST_TOKENS, _LARGEST = 2000, 300, 1e30
NAME = r"[^\W\d_][^\W²³⁴]*"
_TOKEN = re.compile(
    rf"""(?P<number>(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+)(?:[eE][+-]?[0-9]{{1,3}})?)
    |(?P<name>{NAME})
    |(?P<word>'[^'\n]*'|"[^"\n]*")
    |(?P<sign><=|>=|==|!=|\*\*|[-+*/^()<>,=])""",
    re.VERBOSE,
)
_UNIT_PART = re.compile(r"(?:[a-zA-Z]+|[°º%‰])(?:\^-?[0-9]|[²³⁴234])?(?![\w.])")
_SPACE = re.compile(r"\s*")
_PLAIN = str.maketrans({"·": "*", "⋅": "*", "×": "*", "−": "-", "≤": "<=", "≥": ">="})
ARITHMETIC_ONLY = "A formula is arithmetic, not Python: quantities, numbers with units, + - * / ^, and functions such as min and max."


class FormulaError(Exception):
    """Its arguments are a cause and a remedy."""


@dataclass(frozen=True)
class Token:
    kind: Literal["number", "name", "word", "sign", "end"]
    text: str
    start: int
    unit: str = ""


def tokens(text: str) -> list[Token]:
    if len(text) <= _LONGEST and len(found := list(_scan(text.translate(_PLAIN)))) <= _MOST_TOKENS:
        return [*found, Token("end", "", len(text))]
    raise FormulaError("The formula is too long.", "Split it into quantities of your own.")


def _scan(text: str) -> Iterator[Token]:
    at = _after_spaces(text, 0)
    while at < len(text):
        if not (found := _TOKEN.match(text, at)):
            raise FormulaError(
                f"{text[at]!r} cannot stand in a formula (character {at + 1}).", ARITHMETIC_ONLY
            )
        end = found.end()
        if found["number"]:
            _refuse_doubtful(text, found)
            name, end = _unit_after(text, end)
            yield Token("number", found[0], at, name)
        elif found["word"]:
            yield Token("word", found[0][1:-1], at)
        else:
            yield Token("name" if found["name"] else "sign", found[0].replace("**", "^"), at)
        at = _after_spaces(text, end)


def _after_spaces(text: str, at: int) -> int:
    spaces = _SPACE.match(text, at)
    return spaces.end() if spaces else at


def _refuse_doubtful(text: str, number: re.Match[str]) -> None:
    """max(1,5 * x) would quietly be the larger of 1 and 5 * x."""
    if decimals := re.match(r",([0-9]+)", text[number.end() :]):
        raise FormulaError(
            f"'{number[0]}{decimals[0]}' can be read in two ways.",
            f"Write {number[0]}.{decimals[1]} for one number, or a space after the comma for two.",
        )
    if float(number[0]) > _LARGEST:
        raise FormulaError(f"{number[0]} is too large.", "Check the figure.")


def _unit_after(text: str, end: int) -> tuple[str, int]:
    """The longest unit that is written without spaces, and where it ends."""
    start = at = _after_spaces(text, end)
    name = ""
    while part := _UNIT_PART.match(text, at):
        try:
            name, end = unit(text[start : part.end()]).text, part.end()
        except ValueError:
            break
        if not text.startswith("/", end):
            break
        at = end + 1
    return name, end
