"""From outcomes to the bytes of a report."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from nachweis.language.errors import InputError, Problem
from nachweis.language.style import LANGUAGES
from nachweis.reports.document.assembly import assembled, writers_for
from nachweis.reports.document.cards import cards
from nachweis.reports.document.page import page
from nachweis.reports.document.pdf import pdf
from nachweis.reports.document.writer import DETAILS, Detail
from nachweis.results.calculation import Calculation


def checked_request(file: Path, language: str, detail: str) -> Detail:
    """The detail, once all is known to be possible. Raises InputError before any work is done."""
    if file.suffix.lower() not in (".pdf", ".html", ".htm"):
        cause = "The name does not say which format to write."
        raise InputError(Problem(cause, "Let it end in .pdf or .html.", file=str(file)))
    if language not in LANGUAGES:
        remedy = f"Use {' or '.join(LANGUAGES)}."
        raise InputError(Problem(f"There is no report in the language '{language}'.", remedy))
    if detail not in DETAILS:
        raise InputError(Problem(f"There is no detail '{detail}'.", f"Use {', '.join(DETAILS)}."))
    return detail


class Report:
    """Of one outcome, or comparing several."""

    def __init__(
        self, calculations: Sequence[Calculation], language: str, detail: Detail = "standard"
    ) -> None:
        self._writers = writers_for(calculations, language, detail)
        self.document = assembled(self._writers)

    @cached_property
    def html(self) -> bytes:
        graph = {key: card for writer in self._writers for key, card in cards(writer).items()}
        codes = {each.prefix: each.calculation.rulebook.code.name for each in self._writers}
        return page(self.document, graph, codes, self._writers[0].style)

    def content_for(self, file: Path) -> bytes:
        return pdf(self.document) if file.suffix.lower() == ".pdf" else self.html
