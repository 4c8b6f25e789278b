"""Columns that look like a cone penetration test's, and are something else."""

from __future__ import annotations

import re
from collections.abc import Sequence

import numpy as np

from nachweis.readers.grid import Line
from nachweis.readers.soundings.record import Heading, Record, unclear
from nachweis.readers.soundings.sounding import Floats
from nachweis.readers.text_file import refused

_DYNAMIC = re.compile(
    r"ramm(sond|widerst|diagr)|\bdp(l|m|h|sh)(\b|\d|_)|dynamic (cone|prob|penet)|\bdcp\b|slagsond"
    r"|p[ée]n[ée]trom[èe]tre dynamique|sondage (dynamique|de battage)|\bn ?_?(10|20)[hlm]?\b"
    r"|schlagzahl|\bschl[äa]e?ge\b|\bblows\b|\bcoups\b|\bslagen\b|\bdyn(\b|am)(?!\w*\.? ?pore)",
    re.IGNORECASE,
)
_STATIC = re.compile(r"drucksond|\bcptu?(\b|\d|_)|cone penetration test|statique|mantelreib|\bf_?s\b|sleeve", re.IGNORECASE)  # fmt: skip
# So far above or below its zero, in m, a sounding may start without a word of it.
_START = 0.5


def refuse_dynamic_probing(record: Record, title: Sequence[Line]) -> None:
    """Its resistance follows from a pile-driving formula, and is no q_c."""
    texts = [(row, cell) for row, cells in title for cell in cells if isinstance(cell, str)]
    if any(_STATIC.search(text) for _, text in texts):
        return
    for row, text in texts:
        if _DYNAMIC.search(text):
            cause = f"'{text[:60]}' shows a dynamic probing, which measures no cone resistance q_c."
            remedy = "Give a cone penetration test. If a column does hold q_c, name it: --q-c, or q_c in the ground's sounding."
            raise refused(record.grid.file, cause, remedy, row)


def refuse_levels(depth: Floats, record: Record, column: Heading, *, is_guessed: bool) -> None:
    """Levels fall as the cone goes down. So do depths that are listed from the bottom or carry a
    minus sign, but those have one end at the surface or at the pre-drilled depth."""
    is_falling = np.diff(depth).sum() < 0
    lowest, highest = depth.min(), depth.max()
    is_mostly_negative = (depth < 0).sum() > (depth > 0).sum()
    if highest > 0 and (is_mostly_negative or (is_falling and lowest < -_START / 5)):
        cause = f"The values in {column} are levels, not depths: they pass through zero."
        raise unclear(record, "depth", cause)
    if is_guessed and (
        (is_falling and np.abs(depth).min() > record.predrilled + _START)
        or (highest > 0 and lowest < -_START)
    ):
        cause = f"The values in {column} run from {depth[0]:g} m to {depth[-1]:g} m: they may be levels, not depths."
        raise unclear(record, "depth", cause, column)
