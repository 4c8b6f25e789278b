"""`report`."""

import sys
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from nachweis.cli.common import (
    Plugins,
    ProjectFile,
    Settings,
    Strict,
    loaded,
    show,
    without_collecting,
)

if TYPE_CHECKING:
    from nachweis.reports.document.formats import Report

commands = typer.Typer()

_PAUSE = 0.2


@commands.command()
def report(
    project: ProjectFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .pdf or .html.")
    ],
    language: Annotated[
        str, typer.Option("--lang", metavar="de|en", help="German or English.")
    ] = "en",
    detail: Annotated[
        str, typer.Option(metavar="summary|standard|full", help="How much is worked out.")
    ] = "standard",
    codes: Annotated[
        list[str] | None,
        typer.Option(
            "--code", metavar="CODE", help="In place of the project's code; two are compared."
        ),
    ] = None,
    settings: Settings = None,
    plugins: Plugins = None,
    strict: Strict = False,
    watch: Annotated[
        bool, typer.Option("--watch", help="Rebuild on every save, and show it in a browser.")
    ] = False,
) -> None:
    """Write the calculation report, as PDF or as an HTML page to click through."""
    from nachweis.api.report import written_report
    from nachweis.api.result import calculation_of
    from nachweis.reports.document.formats import checked_request
    from nachweis.reports.terminal import headline

    language, named = language.lower(), list(dict.fromkeys(codes or ()))
    detail = checked_request(output, language, detail.lower())

    def build() -> "Report":
        current = loaded(project, settings, plugins, strict)
        comparison = current.compare(*named) if len(named) > 1 else None
        results = [*comparison.results.values()] if comparison else [current.check(*named)]
        with without_collecting():
            written = written_report(comparison or results[0], output, language, detail)
        show("\n".join([*(headline(calculation_of(each)) for each in results), f"Wrote {output}"]))
        return written

    if watch:
        _follow([project, *map(Path, plugins or ())], lambda: build().html, language)
    else:
        build()


def _follow(files: Sequence[Path], build: Callable[[], bytes], language: str) -> None:
    import webbrowser

    from nachweis.readers.limits import MB
    from nachweis.readers.text_file import read_bytes
    from nachweis.reports.document.watch import Watch

    # A misspelt name is an error at once; what is wrong within the file shows on the page.
    read_bytes(files[0], 100 * MB)
    with Watch(files, build, language) as watch, suppress(KeyboardInterrupt):

        def refresh() -> None:
            if watch.refresh() and watch.problem:
                typer.echo(watch.problem, err=True)

        refresh()
        typer.echo(f"Watching {files[0]}; Ctrl+C ends it. The report follows at {watch.address}")
        if sys.stdout.isatty():
            webbrowser.open(watch.address)
        while True:
            time.sleep(_PAUSE)
            refresh()
