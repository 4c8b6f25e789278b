"""Tells a row that sums up a table from one that is an entry of it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from nachweis.readers.grid import Cell, Total
from nachweis.readers.text_file import folded

_SUM = (
    r"(zwischen|gesamt|end|teil|kontroll|last|spalten)?summen?|sum|sums|(sub-? ?|grand |sous-)?totals?"
    r"|totaal|totale|totaux|somme|somma|gesamt(ergebnis|last)?|insgesamt|ergebnis|übertrag"
    r"|mittel(wert)?|durchschnitt|average|mean|moyenne|gemiddelde?|schwerpunkt"
)
# "Summe" and "Total G" head totals; "Gesamt Wind" and "mean water" may well be entries.
_LABEL = re.compile(rf"({_SUM})[\s:.=]*|(summe|zwischensumme|sum|(sub)?total|somme)[ :].*|[σ∑](\W.*|[a-z](_?\w)?)?")  # fmt: skip


def is_totals_label(cell: Cell) -> bool:
    return isinstance(cell, str) and cell[:1] != "σ" and bool(_LABEL.fullmatch(folded(cell)))


def has_total(cells: Iterable[Cell]) -> bool:
    """Whether a cell's formula sums up its own column."""
    return any(isinstance(cell, Total) for cell in cells)
