"""Where a rule or table comes from, and how well we know that."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from nachweis.language.text import Text

Standing = Literal["recalled", "secondary", "checked"]
SourceKind = Literal["norm", "textbook", "method", "company"]


@dataclass(frozen=True)
class Source:
    """`standing` is how the content is known, `clause_standing` how the clause number is.

    `checked_by` and `checked_on` say who held it against the printed text, and when.
    """

    document: str
    edition: str = ""
    clause: str = ""
    standing: Standing = "recalled"
    clause_standing: Standing = "recalled"
    seen_in: str = ""
    kind: SourceKind = "norm"
    document_de: str = ""
    checked_by: str = ""
    checked_on: str = ""

    def citation(self, language: str = "en") -> str:
        name = (self.document_de if language == "de" else "") or self.document
        name += f":{self.edition}" if self.edition else ""
        return f"{name}, {self.clause}" if self.clause else name

    def __str__(self) -> str:
        return self.citation()


@dataclass(frozen=True)
class Document:
    """A norm, a textbook or a company's manual, at one edition."""

    name: str
    edition: str
    kind: SourceKind = "norm"

    def clause(self, number: str = "", *, seen_in: str = "", number_seen: bool = False) -> Source:
        """Recalled, unless `seen_in` names where the content was seen (and perhaps its number)."""
        return Source(
            self.name,
            self.edition,
            number,
            standing="secondary" if seen_in else "recalled",
            clause_standing="secondary" if number_seen else "recalled",
            seen_in=seen_in,
            kind=self.kind,
        )


def method(en: str, de: str) -> Source:
    """The source of geometry and statics, which a reader can derive and no norm owns."""
    name = Text(en, de)
    return Source(name.en, kind="method", document_de=name.de)


GEOMETRY, STATICS = method("Geometry", "Geometrie"), method("Statics", "Statik")
