"""`check`, `explain` and `compare`."""

from typing import Annotated

import typer

from nachweis.cli.common import (
    EXIT_OF_STATUS,
    AsJson,
    Code,
    Plugins,
    ProjectFile,
    Settings,
    Strict,
    loaded,
    print_document,
    show,
    without_collecting,
)

commands = typer.Typer()


@commands.command()
def check(
    project: ProjectFile,
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    strict: Strict = False,
    as_json: AsJson = False,
) -> None:
    """Run every check of a project.

    Exits with 0 if all pass or are waived, 1 if one fails, 3 if one is open.
    """
    result = loaded(project, settings, plugins, strict).check(code)
    with without_collecting():
        print_document(f"{result.to_json()}\n") if as_json else show(str(result))
    raise typer.Exit(EXIT_OF_STATUS[result.status])


@commands.command()
def explain(
    project: ProjectFile,
    id: Annotated[str, typer.Argument(metavar="ID", help='Such as "axis30.compression[R5]".')],
    depth: Annotated[int | None, typer.Option(min=0, help="How many levels to show.")] = None,
    full: Annotated[
        bool, typer.Option("--full", help="Also aliases, selectors and terms that are zero.")
    ] = False,
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Show how a value or check came about."""
    result = loaded(project, settings, plugins).check(code)
    typer.echo(result.to_json(id)) if as_json else show(result.explain(id, depth=depth, full=full))


@commands.command()
def compare(
    project: ProjectFile,
    codes: Annotated[
        list[str] | None, typer.Option("--code", metavar="CODE", help="Give it once for each code.")
    ] = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Show codes side by side, and why they differ."""
    comparison = loaded(project, settings, plugins).compare(*(codes or ()))
    typer.echo(comparison.to_json()) if as_json else show(str(comparison))
