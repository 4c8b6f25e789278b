"""`rules`, `checklist`, `plugins`, `impact`, `graph` and `diff`."""

from __future__ import annotations

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import nachweis
from nachweis.cli.common import (
    AsJson,
    Code,
    Plugins,
    ProjectFile,
    Settings,
    loaded,
    print_document,
    show,
)

if TYPE_CHECKING:
    from nachweis.api.listing import PluginInfo

commands = typer.Typer()

Output = Annotated[
    Path | None,
    typer.Option("-o", "--output", metavar="FILE", help="Write to this file, as UTF-8."),
]
_FORMAT_OF_SUFFIX = {
    ".dot": "dot",
    ".gv": "dot",
    ".json": "json",
    ".graphml": "graphml",
    ".mmd": "mermaid",
    ".mermaid": "mermaid",
}


@commands.command()
def rules(
    words: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[WORD]...", help="A name, label, clause or standing to search for."
        ),
    ] = None,
    code: Annotated[
        str | None, typer.Option("--code", metavar="CODE", help="Only this code's rules.")
    ] = None,
    plugins: Plugins = None,
    full: Annotated[
        bool, typer.Option("--full", help="Show formulas, conditions and cells.")
    ] = False,
    coverage: Annotated[
        bool, typer.Option("--coverage", help="Print a Markdown page by clause.")
    ] = False,
    limits: Annotated[
        bool, typer.Option("--limits", help="Print a Markdown page of what is not covered.")
    ] = False,
    output: Output = None,
    as_json: AsJson = False,
) -> None:
    """List rules, tables and factors with clause and standing."""
    from nachweis.api.listing import entries, list_plugins, rule_info
    from nachweis.reports.catalogue import catalogue_text, coverage_page
    from nachweis.reports.json_result import FORMAT, dumped, source_data

    found = entries(words or (), code, plugins or ())
    for failed in (each for each in list_plugins() if each.error):
        typer.echo(f"warning: The plugin '{failed.name}' failed to load: {failed.error}", err=True)
    if limits:
        from nachweis.reports.limits_page import limits_page

        acting = list(dict.fromkeys(each.plugin for each in entries((), code, plugins or ())))
        _deliver(limits_page([acting[-1], *acting[:-1]]), output)
    elif as_json:
        listed = [asdict(rule_info(each)) | {"source": source_data(each.source)} for each in found]
        _deliver(dumped({"format": FORMAT, "rules": listed}), output)
    else:
        _deliver(coverage_page(found) if coverage else catalogue_text(found, is_full=full), output)


@commands.command()
def checklist(
    project: ProjectFile,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="Ends in .xlsx.")],
    language: Annotated[
        str, typer.Option("--lang", metavar="de|en", help="German or English.")
    ] = "en",
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
) -> None:
    """Write what a project relies on, to tick off against the standards."""
    result = loaded(project, settings, plugins).check(code)
    rows, checked = nachweis.write_checklist(result, output, language=language.lower())
    typer.echo(
        f"Wrote {output}: {rows} tables and rules, {checked} of them checked.\n"
        "Fill in the first two columns, and add to your rule file:\n"
        f'checklists = ["{output.name}"]'
    )


@commands.command("plugins")
def installed_plugins(
    test: Annotated[
        str | None,
        typer.Option(metavar="PLUGIN", help="Run the conformance test on a plugin or rule file."),
    ] = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """List the installed plugins, or test one."""
    from nachweis.api import listing
    from nachweis.reports.json_result import FORMAT, dumped

    if test is not None:
        if faults := listing.conformance_faults(test, plugins or ()):
            raise nachweis.InputError(*map(nachweis.Problem, faults))
        passed = f"{test} conforms: sources, labels, dimensions, no conflict, no cycle."
        typer.echo(dumped({"format": FORMAT, "conforms": test}) if as_json else passed)
        return
    found = listing.list_plugins(plugins or ())
    if as_json:
        typer.echo(dumped({"format": FORMAT, "plugins": [asdict(each) for each in found]}))
    else:
        typer.echo("\n".join(line for each in found for line in _described(each)))


def _described(plugin: PluginInfo) -> list[str]:
    from nachweis.reports.layout import wrapped

    if plugin.error:
        return wrapped(f"{plugin.name} FAILED TO LOAD: {plugin.error}", "", "    ")
    facts = {
        "amends": plugin.amends,
        "codes": ", ".join(plugin.codes),
        "element types": ", ".join(plugin.elements),
        **{f"replaces in {name}": ", ".join(names) for name, names in plugin.replaces.items()},
    }
    origin = f"{plugin.package} {plugin.version}".strip()
    lines = wrapped(f"{plugin.name}:{plugin.edition} ({origin}) - {plugin.title}", "", "      ")
    details = (f"{name}: {fact}" for name, fact in facts.items() if fact)
    return lines + [line for detail in details for line in wrapped(detail, "    ", "      ")]


@commands.command()
def impact(
    project: ProjectFile,
    target: Annotated[
        str,
        typer.Argument(
            metavar="TARGET", help='Such as "Tab. A 2.3", gamma_t, or the path of an input.'
        ),
    ],
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Show what depends on a clause, an input or a factor."""
    from nachweis.api import tracing

    found = tracing.impact(loaded(project, settings, plugins).check(code), target)
    typer.echo(found.to_json()) if as_json else show(str(found))


@commands.command()
def graph(
    project: ProjectFile,
    id: Annotated[
        str | None, typer.Argument(metavar="[ID]", help="Only what this value or check rests on.")
    ] = None,
    format: Annotated[
        str | None,
        typer.Option(
            "--format",
            metavar="mermaid|dot|graphml",
            help="By default from the file's suffix, or mermaid.",
        ),
    ] = None,
    by: Annotated[
        str | None,
        typer.Option(
            metavar="quantity|value", help="What a node is. By default a value if there is an ID."
        ),
    ] = None,
    output: Output = None,
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Export the graph of a calculation."""
    from nachweis.api import tracing

    usual = _FORMAT_OF_SUFFIX.get(output.suffix.lower()) if output else "mermaid"
    if not (format := "json" if as_json else format or usual):
        remedy = f"Add --format, or use one of: {', '.join(_FORMAT_OF_SUFFIX)}."
        raise nachweis.InputError(
            nachweis.Problem("This suffix names no format.", remedy, file=str(output))
        )
    result = loaded(project, settings, plugins).check(code)
    _deliver(tracing.graph(result, id, format=format.lower(), by=by), output)


@commands.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A saved .json result, or a project.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="The same.")],
    code: Code = None,
    settings: Settings = None,
    plugins: Plugins = None,
    as_json: AsJson = False,
) -> None:
    """Show the changed verdicts and their root causes.

    Exits with 1 if the results differ. --code, --set and --plugin act on every side that is a project.
    """
    from nachweis.api import difference

    if (code or settings or plugins) and all(map(difference.is_saved, (old, new))):
        cause = "--code, --set and --plugin cannot change a saved result."
        raise nachweis.InputError(nachweis.Problem(cause, "Name the project instead."))
    found = difference.diff(
        *(
            file if difference.is_saved(file) else loaded(file, settings, plugins).check(code)
            for file in (old, new)
        )
    )
    typer.echo(found.to_json()) if as_json else show(str(found))
    raise typer.Exit(1 if found else 0)


def _deliver(text: str, output: Path | None) -> None:
    from nachweis.reports.files import write_whole

    if output is None:
        print_document(f"{text}\n")
    else:
        write_whole(output, f"{text}\n".encode())
        typer.echo(f"Wrote {output}.")
