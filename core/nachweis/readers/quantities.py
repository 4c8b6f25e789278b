"""Quantities as people type them. The number is read strictly here; only the unit goes to pint."""

from __future__ import annotations

import math
import re
from functools import lru_cache

from nachweis.language.units import Unit, described, unit

_SPACES = " \u00a0\u2009\u202f\u2007"
_APOSTROPHES = "'\u2019\u02bc`\u00b4"
_MINUS = str.maketrans("\u2212\u2013", "--")
_GROUPING = f"[{_SPACES}{_APOSTROPHES}]"
_QUANTITY = re.compile(
    rf"(?P<number>[+-]?(?:[0-9.,]|(?<=[0-9]){_GROUPING}(?=[0-9](?!/)))+(?:[eE][+-]?[0-9]{{1,3}})?)\s*(?P<unit>.*)",
    re.DOTALL,
)
_NUMBER = re.compile(r"(?P<sign>[+-]?)(?P<digits>[^eE]+)(?P<exponent>[eE][+-]?[0-9]+)?")
_THREE_AFTER_MARK = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_LONGEST = 100


def read_number(text: str) -> float:
    """With a decimal point or comma, and any usual thousands mark. Raises ValueError."""
    text = text.strip().translate(_MINUS)
    if "," in text and can_be_read_twice(text):
        raise ambiguity(text)
    found = _NUMBER.fullmatch(text)
    digits = _without_grouping(found["digits"]) if found else None
    if not found or digits is None:
        raise ValueError(f"'{text}' is not a number. Write it like 1250.5 or 1250,5.")
    value = float(found["sign"] + digits + (found["exponent"] or ""))
    if not math.isfinite(value) or abs(value) > 1e30:
        raise ValueError(f"'{text}' is too large.")
    return value


def _without_grouping(digits: str) -> str | None:
    if re.fullmatch(r"[0-9]*[.,]?[0-9]+|[0-9]+[.,]", digits):
        return digits.replace(",", ".")
    for grouping, mark in ((_GROUPING, "[.,]"), (r"\.", ","), (",", r"\.")):
        if found := re.fullmatch(
            rf"([1-9][0-9]{{0,2}}(?:{grouping}[0-9]{{3}})+)(?:{mark}([0-9]+))?", digits
        ):
            return re.sub(r"\D", "", found[1]) + "." + (found[2] or "0")
    return None


def can_be_read_twice(number: str) -> bool:
    """Whether its mark may be the decimal one or group thousands, as in 1.250 or 1,250."""
    return bool(_THREE_AFTER_MARK.fullmatch(number))


def ambiguity(number: str) -> ValueError:
    whole, decimals = re.split("[.,]", number)
    small = f"{whole}.{decimals.rstrip('0') or '0'}" + ("" if decimals.endswith("0") else "0")
    return ValueError(
        f"'{number}' can be read in two ways. Write {whole}{decimals} if the mark groups thousands, or {small} if it is the decimal mark."
    )


def split_quantity(text: str) -> tuple[str, Unit]:
    """The number as it was typed, and the unit. Raises ValueError."""
    found = _QUANTITY.fullmatch(text.strip().translate(_MINUS)) if len(text) <= _LONGEST else None
    if not found:
        raise ValueError(
            f"'{text[:_LONGEST]}' does not start with a number. Write it like \"2.5 m\"."
        )
    if found["unit"] == "-":
        raise ValueError(f"'{text}' ends in a dash. A minus sign stands before the number.")
    try:
        return found["number"], unit(found["unit"])
    except ValueError as error:
        raise ValueError(
            f"{error}. Units are written like m, mm, kN, kNm, kN/m, kPa, MPa, kN/m^3, deg."
        ) from None


@lru_cache(maxsize=4096)
def _read_text(text: str) -> tuple[float, Unit]:
    number, given = split_quantity(text)
    return read_number(number) * given.factor, given


def read_any(written: object) -> tuple[float, Unit]:
    """A quantity of any dimension, in the inner units, and the unit that it came in."""
    if isinstance(written, str):
        return _read_text(written)
    if isinstance(written, bool) or not isinstance(written, int | float):
        raise ValueError('This must be a number with its unit, in quotes, like "2.5 m".')
    if not abs(written) <= 1e30:
        raise ValueError(f"{written} is not a usable number.")
    return float(written), unit("")


def read_quantity(written: object, wanted: str) -> float:
    """In the inner units. `wanted` is the usual unit, which messages use as their example."""
    value, given = read_any(written)
    if given.kind == unit(wanted).kind:
        return value
    if not given.text:
        raise ValueError(f'{written} has no unit. Write it like "{written} {wanted}".')
    remedy = f"Give it in {wanted}." if wanted else "Leave out the unit."
    raise ValueError(
        f"'{written}' is {described(given.dimension)}, but this must be {described(unit(wanted).dimension)}. {remedy}"
    )


def typed_number(text: str) -> str:
    """The number in a text that is a quantity with a unit; otherwise empty."""
    try:
        number, given = split_quantity(text)
    except ValueError:
        return ""
    return number if given.text else ""


def may_group_thousands(number: str, *, file_uses_commas: bool) -> bool:
    """Whether the point in a number like 1.250 deserves a warning. It is read as a decimal mark."""
    is_suspect = number.endswith("0") or file_uses_commas
    return "." in number and can_be_read_twice(number) and is_suspect
