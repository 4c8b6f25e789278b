"""`batch`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import nachweis
from nachweis.cli.common import (
    EXIT_OF_STATUS,
    AsJson,
    Code,
    Plugins,
    ProjectFile,
    Settings,
    Strict,
    loaded,
    show,
)
from nachweis.cli.progress import progress

if TYPE_CHECKING:
    from nachweis.api.batch_file import Tally

commands = typer.Typer()
_INTERRUPTED = 130


@commands.command()
def batch(
    project: ProjectFile,
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="A CSV file or a workbook: name, then paths.")
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="The CSV or XLSX file to write."),
    ] = None,
    row: Annotated[
        str | None, typer.Option(metavar="NAME", help="Check this row alone, in full.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet.")] = None,
    language: Annotated[
        str, typer.Option("--lang", metavar="de|en", help="de: a CSV file for German Excel.")
    ] = "en",
    jobs: Annotated[
        int | None, typer.Option(min=1, help="How many processes; all cores if absent.")
    ] = None,
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    strict: Strict = False,
    as_json: AsJson = False,
) -> None:
    """Check one variant for each row of a table.

    Exits with 2 if a row is bad, else with 1 if one fails, else with 3 if one is open.
    """
    from nachweis.api.batch_file import batch_to_file
    from nachweis.api.project import structure_of
    from nachweis.studies.batch_table import BatchTable

    if (output is None) == (row is None):
        raise nachweis.InputError(
            nachweis.Problem(
                "Say what to do.", "Give either -o FILE for all rows, or --row NAME for one."
            )
        )
    read = loaded(project, settings, plugins, strict)
    variants = BatchTable(table, structure_of(read), sheet)
    for warning in variants.warnings():
        typer.echo(f"warning: {warning}", err=True)
    if output is None:
        values = variants.values_of(row or "")
        result = read.with_values(values).check(code)
        of_row = (
            f"{path}={str(value).lower() if isinstance(value, bool) else value}"
            for path, value in values.items()
        )
        options = {
            "--code": [code] if code else [],
            "--plugin": plugins or [],
            "--set": [*(settings or ()), *of_row],
        }
        flags = " ".join(
            f"{option} {_quoted(each)}" for option, given in options.items() for each in given
        )
        typer.echo(result.to_json()) if as_json else show(
            f"{result}\n\nFor explain and report:\n{flags}"
        )
        raise typer.Exit(EXIT_OF_STATUS[result.status])
    with progress(len(variants)) as advance:
        tally = batch_to_file(
            read, variants, output, code=code, language=language, jobs=jobs, on_row=advance
        )
    raise typer.Exit(_reported(tally, output, as_json))


def _quoted(argument: str) -> str:
    """As both the Windows command prompt and a POSIX shell read it."""
    return '"' + argument.replace('"', '\\"') + '"'


def _reported(tally: "Tally", output: Path, as_json: bool) -> int:
    from nachweis.reports.json_result import FORMAT, dumped
    from nachweis.reports.studies import pattern_text

    for row in tally.errors:
        typer.echo(f"{row.status}: {row.name}: {row.message}", err=True)
    if as_json:
        typer.echo(
            dumped(
                {
                    "format": FORMAT,
                    "rows": tally.total,
                    "statuses": tally.statuses,
                    "warned": tally.warned,
                    "idle_columns": tally.idle_columns,
                }
            )
        )
    else:
        counts = ", ".join(
            f"{number} {status}" for status, number in sorted(tally.statuses.items())
        )
        typer.echo(f"Wrote {tally.done} rows to {output}: {counts}; {tally.warned} with warnings.")
        show(pattern_text(tally.pattern))
        if tally.idle_columns:
            typer.echo(f"\nNo result of the first row depends on: {', '.join(tally.idle_columns)}.")
    if missing := tally.total - tally.done:
        why = (
            f"fault: The batch broke down ({tally.stopped_by})"
            if tally.stopped_by
            else "Interrupted"
        )
        typer.echo(f"{why}: {missing} rows are not done.", err=True)
        return 4 if tally.stopped_by else _INTERRUPTED
    return next(
        (
            exit
            for status, exit in {"fault": 4, "error": 2, "fail": 1, "open": 3}.items()
            if tally.statuses[status]
        ),
        0,
    )
