"""A sounding as it was read: as text, as JSON data, and as a plot."""

from __future__ import annotations

from collections import Counter
from pathlib import Path
from typing import Any

import numpy as np

from nachweis.language.text import rounded
from nachweis.numerics.readings import between
from nachweis.readers.soundings.sounding import Sounding
from nachweis.reports.layout import columns, section, wrapped

_GAPS_SHOWN = 10
_BAR = 40


def sounding_data(sounding: Sounding) -> dict[str, Any]:
    return {
        "format": 1,
        "file_format": sounding.format,
        "test": sounding.test,
        "columns": {"depth": sounding.depth_column, "q_c": sounding.q_c_column},
        "predrilled_m": sounding.predrilled_m,
        "voids": sounding.voids,
        "gaps_m": sounding.gaps,
        "overlap_m": sounding.overlap_m,
        "notes": sounding.notes,
        "fingerprint": sounding.fingerprint,
        "depth_m": sounding.depth_m.tolist(),
        "q_c_MPa": sounding.q_c_MPa.tolist(),
        "flags": sounding.flags,
    }


def sounding_text(sounding: Sounding, *, every_reading: bool = True) -> str:
    depth, q_c = sounding.depth_m, sounding.q_c_MPa
    facts = [
        ["Format", sounding.format],
        ["Test", sounding.test],
        ["Depth", sounding.depth_column],
        ["q_c", sounding.q_c_column],
        [
            "Readings",
            f"{len(depth)}, from {depth[0]:g} m to {depth[-1]:g} m, every {sounding.step_m:g} m",
        ],
        ["Largest", f"{q_c.max():g} MPa at {depth[q_c.argmax()]:g} m"],
        ["Pre-drilled", f"to {sounding.predrilled_m:g} m" if sounding.predrilled_m else ""],
        ["Fingerprint", sounding.fingerprint],
    ]
    lines = wrapped(sounding.file)
    lines += [line for key, text in facts if text for line in wrapped(text, f"  {key:<13}")]
    lines += section("Notes", _notes(sounding))
    return "\n".join([*lines, "", *(_readings(sounding) if every_reading else _means(sounding))])


def _notes(sounding: Sounding) -> list[str]:
    counts, gaps = Counter(sounding.flags), sounding.gaps
    notes = list(sounding.notes)
    if overlap := sounding.overlap_m:
        notes.append(
            f"Pushes overlap from {overlap[0]:g} m to {overlap[1]:g} m; all of them count."
        )
    if sounding.voids:
        notes.append(f"Void, and not listed: {sounding.voids} of the rows.")
    for flag, words in (("predrilled", "In the pre-drilled hole"), ("negative", "Negative")):
        if counts[flag]:
            notes.append(f"{words}, and left out of means: {counts[flag]} of the readings.")
    if gaps:
        listed = "; ".join(f"{top:g} m to {bottom:g} m" for top, bottom in gaps[:_GAPS_SHOWN])
        more = f"; and {len(gaps) - _GAPS_SHOWN} more" if gaps[_GAPS_SHOWN:] else ""
        notes.append(f"Gaps: {listed}{more}.")
    return notes


def _readings(sounding: Sounding) -> list[str]:
    rows = zip(sounding.depth_m.tolist(), sounding.q_c_MPa.tolist(), sounding.flags, strict=True)
    return [
        "  depth [m]  q_c [MPa]",
        *(f"  {depth:9.3f}  {q_c:9.3f}  {flag}".rstrip() for depth, q_c, flag in rows),
    ]


def _means(sounding: Sounding) -> list[str]:
    """Metre by metre, with a bar for the eye."""
    tops = np.arange(np.floor(sounding.depth_m[0]), sounding.depth_m[-1])
    read = between(*sounding.line, tops, tops + 1)
    means = np.divide(read.area, read.length, out=np.full(len(tops), np.nan), where=read.length > 0)
    scale = _BAR / max(np.nan_to_num(means).max(initial=0), 1e-9)
    rows = [
        [
            f"{top:g} to {top + 1:g}",
            *((rounded(mean, 3), "#" * round(mean * scale)) if mean >= 0 else ("-", "")),
        ]
        for top, mean in zip(tops.tolist(), means.tolist(), strict=True)
    ]
    return columns([["depth [m]", "mean q_c [MPa]", ""], *rows], right=(0, 1), indent="  ")


def sounding_svg(sounding: Sounding) -> str:
    from nachweis.drawing.chart import Limit, Line, line_chart

    depth, q_c = sounding.line
    lines = [Line("", q_c.tolist(), depth.tolist())]
    if any(sounding.flags):
        flagged = np.where(np.array(sounding.flags) != "", sounding.q_c_MPa, np.nan)
        lines.append(Line("left out of means", flagged.tolist(), sounding.depth_m.tolist()))
    return line_chart(
        lines,
        "q_c [MPa]",
        "depth [m]",
        limit=Limit("pre-drilled", sounding.predrilled_m) if sounding.predrilled_m else None,
        downwards=True,
        from_zero=True,
        title=sounding.test or Path(sounding.file).name,
        size=(280, 480),
    )
