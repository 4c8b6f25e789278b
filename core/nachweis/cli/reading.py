"""`cpt`, `export` and `schema`."""

from pathlib import Path
from typing import Annotated

import typer

import nachweis
from nachweis.cli.common import (
    AsJson,
    Code,
    Plugins,
    ProjectFile,
    Settings,
    Strict,
    loaded,
    print_document,
)

commands = typer.Typer()

_COLUMN = 'Its heading, number or letter, perhaps with the unit: "3 [{}]".'


@commands.command()
def cpt(
    file: Annotated[
        Path,
        typer.Argument(metavar="FILE", help="GEF, BRO-XML, AGS4, SGF, text, CSV or a workbook."),
    ],
    depth: Annotated[str | None, typer.Option(metavar="COLUMN", help=_COLUMN.format("m"))] = None,
    q_c: Annotated[str | None, typer.Option(metavar="COLUMN", help=_COLUMN.format("MPa"))] = None,
    test: Annotated[
        str | None, typer.Option(metavar="NAME", help="One of several soundings in the file.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(metavar="NAME", help="A workbook's sheet.")] = None,
    means: Annotated[
        bool, typer.Option("--means", help="List the mean of each metre, not every reading.")
    ] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.svg", help="Draw q_c over the depth.")
    ] = None,
    as_json: AsJson = False,
) -> None:
    """Show a sounding as it was read, and from which columns."""
    from nachweis.reports.files import write_whole
    from nachweis.reports.json_result import dumped
    from nachweis.reports.sounding import sounding_data, sounding_svg, sounding_text

    if plot and plot.suffix.lower() != ".svg":
        raise nachweis.InputError(
            nachweis.Problem("The plot is an SVG drawing.", "End its name in .svg.", file=str(plot))
        )
    sounding = nachweis.read_sounding(file, depth=depth, q_c=q_c, test=test, sheet=sheet)
    if plot:
        write_whole(plot, sounding_svg(sounding).encode())
    if as_json:
        typer.echo(dumped(sounding_data(sounding)))
    else:
        typer.echo(sounding_text(sounding, every_reading=not (means or plot)))


@commands.command()
def export(
    project: ProjectFile,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .xlsx or .csv.")
    ],
    table: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="One of checks, values, curves, warnings, project, limit_states."
        ),
    ] = None,
    language: Annotated[
        str,
        typer.Option("--lang", metavar="de|en", help="de gives CSV semicolons and decimal commas."),
    ] = "en",
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    strict: Strict = False,
) -> None:
    """Write the checks and values to a spreadsheet."""
    result = loaded(project, settings, plugins, strict).check(code)
    nachweis.export(result, output, table=table, language=language)
    typer.echo(f"Wrote {output}. The result is {result.status.upper()} under {result.code}.")


@commands.command()
def schema(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="In place of printing it.")
    ] = None,
    plugins: Plugins = None,
) -> None:
    """Give the JSON Schema of project files, for an editor."""
    from nachweis.api.starting import schema_text
    from nachweis.reports.files import write_whole

    text = schema_text(plugins or [])
    write_whole(output, text.encode()) if output else print_document(text)
