"""`size` and `sensitivity`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import nachweis
from nachweis.cli.common import AsJson, Code, Plugins, ProjectFile, Settings, loaded, show

if TYPE_CHECKING:
    pass

commands = typer.Typer()


@commands.command()
def size(
    project: ProjectFile,
    vary: Annotated[str, typer.Option(metavar="PATH", help="Such as elements.axis30.pile.toe.")],
    step: Annotated[
        str | None, typer.Option(metavar="Q", help='Values are multiples of it: "0.1 m".')
    ] = None,
    low: Annotated[
        str | None, typer.Option("--min", metavar="Q", help="The lowest value to try.")
    ] = None,
    high: Annotated[
        str | None, typer.Option("--max", metavar="Q", help="The highest value to try.")
    ] = None,
    checks: Annotated[
        list[str] | None,
        typer.Option("--check", metavar="NAME", help="Only this check; may be repeated."),
    ] = None,
    largest: Annotated[
        bool, typer.Option("--largest", help="Find the largest value, as for a spacing.")
    ] = False,
    plot: Annotated[
        Path | None, typer.Option(metavar="FILE.svg", help="Plot utilisation over the value.")
    ] = None,
    codes: Annotated[
        list[str] | None, typer.Option("--code", metavar="CODE", help="May be repeated.")
    ] = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Find the smallest value of an input that passes.

    Exits with 1 if none does.
    """
    from nachweis.reports.json_result import dumped

    read = loaded(project, settings, plugins)
    sizings = [
        nachweis.size(
            read,
            vary,
            step=step,
            min=low,
            max=high,
            checks=checks or (),
            largest=largest,
            code=code,
        )
        for code in dict.fromkeys(codes or [read.code])
    ]
    if plot:
        nachweis.plot_sizing(sizings, plot)
    if as_json:
        first, *others = (each.to_dict() for each in sizings)
        typer.echo(dumped(first | ({"other_codes": others} if others else {})))
    else:
        show("\n\n".join(map(str, sizings)))
    raise typer.Exit(any(each.value is None for each in sizings))


@commands.command()
def sensitivity(
    project: ProjectFile,
    id: Annotated[
        str | None,
        typer.Argument(metavar="[ID]", help="A check or value; the governing check if absent."),
    ] = None,
    percent: Annotated[float, typer.Option(help="By how much each input is changed.")] = 5,
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Show which inputs move a check most."""
    from nachweis.reports.json_result import FORMAT, dumped
    from nachweis.reports.studies import sensitivity_text

    result = loaded(project, settings, plugins).check(code)
    id = id or (result.governing.id if result.governing else next(iter(result.checks), ""))
    found = nachweis.sensitivity(result, id, share=percent / 100)
    data = result.to_dict(id)
    value = data["values"].get(data["id"]) or {"value": result[id].magnitude, "unit": ""}
    if as_json:
        head = {
            "format": FORMAT,
            "id": data["id"],
            "value": value["value"],
            "unit": value["unit"],
            "share": percent / 100,
        }
        typer.echo(dumped(head | {"inputs": list(map(asdict, found))}))
    else:
        show(sensitivity_text(data["id"], value["value"], value["unit"], found, percent / 100))
