"""The document as one HTML file that loads nothing."""

from __future__ import annotations

import base64
import json
from collections.abc import Mapping, Sequence
from functools import cache
from importlib.resources import files

import jinja2

from nachweis.language.style import Style
from nachweis.language.text import Text
from nachweis.reports.document import markup
from nachweis.reports.document.model import Card, Manuscript, Section

_WORDS = {
    "search": Text("Search", "Suchen"),
    "failing": Text("Only failing and open checks", "Nur nicht erfüllte und offene Nachweise"),
    "contents": Text("Contents", "Inhalt"),
    "hint": Text(
        "Click any number to see its formula, clause and inputs.",
        "Ein Klick auf eine Zahl zeigt ihre Formel, Fundstelle und Eingangswerte.",
    ),
    "keys": Text(
        "Keys: / search, f filter, ↑ ↓ choose, Enter open, ← back, Esc close",
        "Tasten: / suchen, f filtern, ↑ ↓ wählen, Enter öffnen, ← zurück, Esc schließen",
    ),
    "inputs": Text("Follows from", "Folgt aus"),
    "users": Text("Enters into", "Geht ein in"),
    "back": Text("Back", "Zurück"),
    "close": Text("Close", "Schließen"),
    "found": Text("Found", "Treffer"),
    "nothing": Text("Nothing found.", "Nichts gefunden."),
    "more": Text("more", "weitere"),
    "partial": Text(
        "This project is too large for the page to hold every value, so a list may be incomplete.",
        "Das Projekt ist zu groß, als dass die Seite jeden Wert enthielte. Listen können unvollständig sein.",
    ),
    "left_out": Text(
        "This project is too large for the page to hold every derivation. This command shows it:",
        "Das Projekt ist zu groß, als dass die Seite jede Herleitung enthielte. Dieser Befehl zeigt sie:",
    ),
}


@cache
def asset(name: str) -> str:
    return files(__package__).joinpath(name).read_text("utf-8")


@cache
def template(name: str) -> jinja2.Template:
    environment = jinja2.Environment(autoescape=True, undefined=jinja2.StrictUndefined)
    return environment.from_string(asset(name), {"asset": asset})


def page(
    document: Manuscript, cards: Mapping[str, Card], codes: Mapping[str, str], style: Style
) -> bytes:
    """`codes` gives the design code for each prefix of the cards' keys."""
    logo = ""
    if document.logo:
        kind = document.logo.format.replace("svg", "svg+xml")
        logo = f"data:image/{kind};base64,{base64.b64encode(document.logo.content).decode()}"
    words = {name: style(text) for name, text in _WORDS.items()}
    text = template("page.html").render(
        document=document,
        logo=logo,
        words=words,
        contents=_contents(document.blocks),
        body=markup.body(document.blocks),
        graph=_graph(cards, codes, words),
    )
    return text.encode("utf-8", "replace")


def _contents(blocks: Sequence[object], above: str = "") -> list[tuple[str, Section]]:
    sections = [each for each in blocks if isinstance(each, Section)]
    return [
        entry
        for (number, _), section in zip(markup.numbered(sections, above), sections, strict=True)
        for entry in [(number, section), *_contents(section.blocks, number)]
    ]


def _graph(cards: Mapping[str, Card], codes: Mapping[str, str], words: Mapping[str, str]) -> str:
    """As JSON that is safe within a script element. Cards share most of their parts."""
    parts: dict[str, int] = {}
    positions = {key: at for at, key in enumerate(cards)}

    def pooled(html: str) -> int:
        return parts.setdefault(html, len(parts))

    listed = [
        {
            "key": key,
            "headline": pooled(markup.inline(card.headline)),
            "label": card.label,
            "status": card.status,
            "blocks": [pooled(markup.block(each)) for each in card.blocks],
            "inputs": [positions[each] for each in card.inputs if each in positions],
            **({"synonyms": card.synonyms} if card.synonyms else {}),
            **({"absent": n} if (n := sum(e not in positions for e in card.inputs)) else {}),
        }
        for key, card in cards.items()
    ]
    data = {"cards": listed, "parts": list(parts), "codes": dict(codes), "words": words}
    text = json.dumps(data, ensure_ascii=False, separators=(",", ":"))
    return (
        text.replace("<!--", "\\u003c!--").replace("</", "<\\/").replace("<script", "\\u003cscript")
    )
