"""A result or a comparison as a small HTML table, for notebooks."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from html import escape

from nachweis.reports.departures import departure_lines
from nachweis.reports.terminal import headline, not_checked_lines
from nachweis.results.calculation import Calculation
from nachweis.results.verdict import Check

_COLOURS = {"pass": "#1a7f37", "fail": "#cf222e", "open": "#9a6700", "waived": "#6e7781"}


def notebook_html(calculations: Sequence[Calculation]) -> str:
    heads = "".join(
        f"<th colspan=3>{escape(each.rulebook.code.name)}</th>" for each in calculations
    )
    ids = dict.fromkeys(id for calculation in calculations for id in calculation.checks)
    rows = (
        f"<tr><td>{escape(id)}</td>{''.join(_cells(each.checks.get(id)) for each in calculations)}</tr>"
        for id in ids
    )
    notes = (
        note
        for each in calculations
        for note in (
            *(f"Not checked: {line}" for line in not_checked_lines(each)),
            *departure_lines(each),
            *(w.message for w in each.warnings),
        )
    )
    return (
        _each("<p><b>{}</b></p>", map(headline, calculations))
        + f"<table><tr><th>Check</th>{heads}</tr>{''.join(rows)}</table>"
        + f"<ul>{_each('<li>{}</li>', dict.fromkeys(notes))}</ul>"
    )


def _each(pattern: str, texts: Iterable[str]) -> str:
    return "".join(pattern.format(escape(text)) for text in texts)


def _cells(check: Check | None) -> str:
    if check is None:
        return "<td colspan=3></td>"
    status = f'<td style="color:{_COLOURS[check.status]}"><b>{check.status}</b></td>'
    return f"<td>{check.figure()}</td>{status}<td>{escape(str(check.reason or check.combination))}</td>"
