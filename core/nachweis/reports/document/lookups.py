"""A norm's table as it is printed there, with the cells that were used marked."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Collection, Iterable
from itertools import product

from nachweis.language import table as norm
from nachweis.language.style import capitalised
from nachweis.language.text import Text
from nachweis.reports.document.model import Inline, Row, Span, Tabular, joined
from nachweis.reports.document.notation import symbol_of, with_symbols
from nachweis.reports.document.writer import RECALLED, Writer
from nachweis.results.value import Value

_WIDTH, _MOST_ROWS = 90, 12
_EXCERPT = Text(" (excerpt)", " (Auszug)")


def used_tables(writer: Writer, values: Iterable[Value]) -> list[Tabular]:
    cells: dict[norm.Table, set[tuple[int, ...]]] = defaultdict(set)
    interpolated: set[norm.Table] = set()
    for value in values:
        for reading in value.working.readings if value.working and not value.override else ():
            cells[reading.table] |= {cell.index for cell in reading.cells}
            interpolated |= {reading.table} if len(reading.cells) > 1 else set()
    # A single cell stands in its step, with its headings.
    shown = [each for each in cells if each.keys] if writer.detail == "full" else interpolated
    tables = sorted(shown, key=lambda each: (str(each.source), each.name))
    return [norm_table(writer, table, cells[table]) for table in tables]


def norm_table(writer: Writer, table: norm.Table, used: Collection[tuple[int, ...]]) -> Tabular:
    """One key runs across, a numeric one if it can, and the others down."""
    style, keys = writer.style, table.keys
    fitting = [at for at, key in enumerate(keys) if _fits_across(writer, key)]
    across = max(fitting, key=lambda at: (not keys[at].is_text, at), default=None)
    down = [at for at in range(len(keys)) if at != across]
    positions = list(product(*(range(len(keys[at].at)) for at in down)))
    if is_excerpt := len(positions) > _MOST_ROWS:
        read = {tuple(index[at] for at in down) for index in used}
        positions = [
            p for n, p in enumerate(positions) if read & {*positions[max(n - 1, 0) : n + 2]}
        ]
    rows = []
    for position in positions:
        cells = [_heading(writer, keys[at], i) for at, i in zip(down, position, strict=True)]
        indices = (
            [position]
            if across is None
            else [(*position[:across], i, *position[across:]) for i in range(len(keys[across].at))]
        )
        rows.append(
            Row([*cells, *(_cell(writer, table, index, index in used) for index in indices)])
        )
    head: list[Inline] = [_key_name(writer, keys[at]) for at in down]
    if across is None:
        head.append("")
    else:
        key = keys[across]
        headings = [_heading(writer, key, i) for i in range(len(key.at))]
        if not key.is_text:
            headings[0] = [_key_name(writer, key), " = ", headings[0]]
        head += headings
    unit = f" [{style.unit(table.unit)}]" if table.unit else ""
    caption = (
        f"{writer.cited(table.source)}: {style(table.title)}{unit}{style(_EXCERPT) * is_excerpt}"
    )
    return Tabular("l" * len(down) + "r" * (len(head) - len(down)), head, rows, caption)


def _fits_across(writer: Writer, key: norm.Key) -> bool:
    return sum(3 + max(4, len(writer.style.word(str(each)))) for each in key.at) <= _WIDTH


def _key_name(writer: Writer, key: norm.Key) -> Inline:
    style = writer.style
    is_word = key.name in style.glossary["axes"] or key.is_text
    name = capitalised(style.axis(key.name)) if is_word else symbol_of(key.name, style)
    return joined([name, f"[{style.unit(key.unit)}]" if key.unit else ""], " ")


def _heading(writer: Writer, key: norm.Key, at: int) -> Inline:
    return key_word(writer, key, key.at[at]) if key.is_text else writer.style.number(key.at[at])


def key_word(writer: Writer, key: norm.Key, word: str) -> Inline:
    """A heading that is a word, a symbol such as s_g, or a measure such as 0.1 D."""
    style = writer.style
    return with_symbols(
        re.sub(r"(?<=\d)\.(?=\d)", style.decimal_mark, style.choice(key.name, word)), style
    )


def _cell(writer: Writer, table: norm.Table, index: tuple[int, ...], is_used: bool) -> Inline:
    figure = float(table.cells[index])
    if math.isnan(figure):
        return Span("–", "marked" if is_used else "")
    headings = tuple(key.at[i] for key, i in zip(table.keys, index, strict=True))
    is_recalled = table.source.standing == "secondary" and table.is_recalled(
        norm.Cell(index, headings, figure, 1)
    )
    return Span(writer.style.number(figure) + RECALLED * is_recalled, "marked" if is_used else "")
