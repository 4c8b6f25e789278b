"""Tells a row that sums up a table from one that is an entry of it."""

from __future__ import annotations

import re
from collections.abc import Iterable

from nachweis.readers.grid import Cell, Total
from nachweis.readers.text_file import folded

_SUM = (
    r"(zwischen|gesamt|end|teil|kontroll|last|spalten)?summen?|sums?|(sub-? ?|grand |sous-)?totals?"
    r"|totaal|totale|totaux|somme|somma|gesamt(ergebnis|last)?|insgesamt|ergebnis|übertrag"
)
# "Summe G" and "Σ V" head totals; "Gesamt Wind" may well be an entry.
_SUM_LABEL = re.compile(
    rf"({_SUM})[\s:.=]*|((zwischen)?summe|sum|(sub)?total|somme)[ :].*|[σ∑](\W.*|[a-z](_?\w)?)?"
)
_MEAN_LABEL = re.compile(
    r"(mittel(wert)?|durchschnitt|average|mean|moyenne|gemiddelde?|schwerpunkt)[\s:.=]*"
)


def is_sum_label(cell: Cell) -> bool:
    """A small sigma is a stress."""
    return isinstance(cell, str) and cell[:1] != "σ" and bool(_SUM_LABEL.fullmatch(folded(cell)))


def is_totals_label(cell: Cell) -> bool:
    """Of a sum or a mean."""
    return is_sum_label(cell) or bool(_MEAN_LABEL.fullmatch(folded(str(cell))))


def has_total(cells: Iterable[Cell]) -> bool:
    """Whether a cell's formula sums up its own column."""
    return any(isinstance(cell, Total) for cell in cells)
