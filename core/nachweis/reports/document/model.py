"""What a report consists of. All words are plain strings, which no renderer reads as markup."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

MathKind = Literal[
    "letter", "number", "word", "unit", "sign", "infix", "relation", "separator", "function",
    "row", "fraction", "index", "power", "root", "fence", "bracket", "under",
]  # fmt: skip


@dataclass(frozen=True, slots=True)
class Math:
    """Typeset mathematics. The `text` of a fence is its two brackets; a bracket stands alone."""

    kind: MathKind
    text: str = ""
    parts: tuple[Math, ...] = ()
    link: str = ""


@dataclass(frozen=True, slots=True)
class Equation:
    """A line breaks between its sides if it can, and else between the pieces of a side."""

    sides: Sequence[Sequence[Math]]


@dataclass(frozen=True, slots=True)
class Span:
    """`look` is strong, muted, repeated, marked, code or a status. `link` is the key of a card."""

    content: Inline
    look: str = ""
    link: str = ""


@dataclass(frozen=True, slots=True)
class Bar:
    """A utilisation as a bar."""

    share: float
    status: str


Inline = str | Math | Equation | Span | Bar | Sequence["Inline"]


@dataclass(frozen=True)
class Paragraph:
    content: Inline


@dataclass(frozen=True)
class Bullets:
    entries: Sequence[Inline]


@dataclass(frozen=True)
class Verdict:
    status: str
    headline: str
    detail: Inline


@dataclass(frozen=True)
class WorkedStep:
    """One quantity worked out, with its clause for the margin. A brief one is a figure alone."""

    label: Inline
    lines: Sequence[Inline]
    notes: Sequence[Inline] = ()
    margin: Inline = ""
    status: str = ""
    is_brief: bool = False


@dataclass(frozen=True)
class Row:
    """If it has too few cells, the last takes the rest of the width."""

    cells: Sequence[Inline]
    status: str = ""


@dataclass(frozen=True)
class Tabular:
    """`columns` has a letter for each: l or r for its alignment, or w for words that may wrap."""

    columns: str
    head: Sequence[Inline]
    rows: Sequence[Row]
    caption: Inline = ""
    note: Inline = ""


@dataclass(frozen=True)
class Figure:
    svg: str
    caption: str


@dataclass(frozen=True)
class Subheading:
    text: str


@dataclass(frozen=True)
class Contents:
    """Where a printed report lists its sections; without a title, it does not."""

    title: str


@dataclass(frozen=True)
class Section:
    """`status` is the worst of the checks that it is about, if it is about any."""

    title: str
    blocks: Sequence[Block]
    status: str = ""


Block = (
    Paragraph | Bullets | Verdict | WorkedStep | Tabular | Figure | Subheading | Contents | Section
)


@dataclass(frozen=True)
class Card:
    """What a click on a number shows. `inputs` are the keys of other cards.

    A search finds it by its `synonyms` too.
    """

    headline: Inline
    label: str
    blocks: Sequence[Block]
    inputs: Sequence[str]
    status: str = ""
    synonyms: str = ""


@dataclass(frozen=True)
class Logo:
    """`format` is png, jpeg or svg."""

    format: str
    content: bytes


@dataclass(frozen=True)
class Manuscript:
    """`facts` fill the title block; `signatures` name the lines to sign on."""

    kind: str
    title: str
    author: str
    language: str
    facts: Sequence[tuple[str, str]]
    signatures: Sequence[str]
    header: str
    footer: str
    blocks: Sequence[Block]
    logo: Logo | None = None


def joined(parts: Sequence[Inline], separator: str = "; ") -> list[Inline]:
    """Leaves out the empty ones."""
    return [each for part in parts if part for each in (separator, part)][1:]


def paragraphs(text: str) -> list[Paragraph]:
    """An author's text. An empty line parts its paragraphs, and other line breaks stay."""
    return [Paragraph(each.strip()) for each in re.split(r"\n\s*\n", text) if each.strip()]


def unlinked(inline: Inline) -> object:
    """What a reader sees of it, to compare by."""
    match inline:
        case Math():
            return inline.kind, inline.text, unlinked(inline.parts)
        case Equation():
            return unlinked(inline.sides)
        case Span():
            return unlinked(inline.content), inline.look
        case str() | Bar():
            return inline
    parts = tuple(unlinked(each) for each in inline if each)
    return parts[0] if len(parts) == 1 else parts
