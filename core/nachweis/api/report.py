"""The calculation report."""

from __future__ import annotations

import os
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from nachweis.api.comparison import Comparison
    from nachweis.api.result import Result
    from nachweis.reports.document.formats import Report


def write_report(
    result: Result | Comparison,
    file: str | os.PathLike[str],
    *,
    language: str = "en",
    detail: str = "standard",
) -> None:
    """As PDF or HTML, by the file's ending, in English ("en") or German ("de").

    `detail` is "summary", "standard" (enough to recompute every governing check) or "full".
    Raises InputError if it cannot be written. An earlier file then stays as it was.
    """
    written_report(result, Path(file), language, detail)


def written_report(
    result: Result | Comparison, file: Path, language: str, detail: str = "standard"
) -> Report:
    """For the command line, which may go on to show it."""
    from nachweis.api.comparison import Comparison
    from nachweis.api.result import calculation_of
    from nachweis.reports.document.formats import Report, checked_request
    from nachweis.reports.files import write_whole

    length = checked_request(file, language, detail)
    results = result.results.values() if isinstance(result, Comparison) else [result]
    report = Report([calculation_of(each) for each in results], language, length)
    write_whole(file, report.content_for(file))
    return report
