"""Heights above a datum, such as "34,20 m NHN", as a site report gives them in place of depths."""

from __future__ import annotations

import re
from dataclasses import dataclass

from nachweis.readers.quantities import read_quantity

_ABOVE = r"(?:(?:ü|ue|u|über)\.?\s*|\+\s*)?"
_DATUMS = {
    "NHN": rf"{_ABOVE}NHN",
    "NN": rf"{_ABOVE}NN",
    "NAP": r"\+?\s*NAP",
    "ü. M.": r"(?:ü|ue|u|über)\.?\s*(?:M\.?|Meer)|s\.?\s*m\.?",
    "a.s.l.": r"a\.?\s*s\.?\s*l\.?",
}
_LEVEL = re.compile(r"(?P<number>.*\d)\s*(?P<unit>m\s*\D+)", re.DOTALL)


@dataclass(frozen=True)
class Level:
    metres: float
    datum: str


def datum_of(unit: str) -> str:
    """NHN for "m ü. NHN"; empty if the unit names no datum."""
    known = _DATUMS.items()
    found = (name for name, spelt in known if re.fullmatch(rf"m\s*(?:{spelt})", unit.strip(), re.I))
    return next(found, "")


def read_level(written: object) -> Level | None:
    """None if it has no datum. Raises ValueError for a bad number."""
    found = _LEVEL.fullmatch(written.strip()) if isinstance(written, str) else None
    if not found or not (datum := datum_of(found["unit"])):
        return None
    return Level(read_quantity(f"{found['number'].lstrip('±')} m", "m"), datum)


def depth_of(level: Level, surface: Level | None) -> float:
    """Raises ValueError unless both count from one datum."""
    if surface is None:
        raise ValueError(
            f'This is a level, but the ground has no surface to count from. Add surface = "... m {level.datum}" to the ground.'
        )
    if level.datum != surface.datum:
        raise ValueError(
            f"This level counts from {level.datum}, but the ground's surface from {surface.datum}. Give both from one datum."
        )
    # Levels are given in millimetres at most, and a toe on a boundary must stay exactly on it.
    return round(surface.metres - level.metres, 9)
