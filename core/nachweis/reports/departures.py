"""Where a result left the norm, as lines of text."""

from __future__ import annotations

from nachweis.audit.departures import Departure, departures
from nachweis.results.calculation import Calculation


def departure_lines(calculation: Calculation) -> list[str]:
    return [departure_line(each) for each in departures(calculation)]


def departure_line(departure: Departure) -> str:
    mark = "LESS STRICT: " if departure.less_strict else ""
    line = f"{mark}{departure.change} ({departure.effect})"
    if departure.kind == "option":
        return line + (f", against {departure.source}" if departure.source else "")
    return f"{line}: {departure.reason}" if departure.reason else f"{line}, by {departure.source}"
