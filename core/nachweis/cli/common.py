"""The arguments that commands share, and how they print."""

from __future__ import annotations

import gc
import io
import re
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import nachweis

if TYPE_CHECKING:
    from nachweis.api.project import Project

ProjectFile = Annotated[Path, typer.Argument(metavar="PROJECT", help="The project file.")]
Code = Annotated[
    str | None, typer.Option("--code", metavar="CODE", help="In place of the project's code.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="PATH=VALUE", help="Change an input; may be repeated."),
]
Plugins = Annotated[
    list[str] | None,
    typer.Option(
        "--plugin", metavar="PLUGIN", help="A rule file or installed plugin; may be repeated."
    ),
]
Strict = Annotated[
    bool, typer.Option("--strict", help="Be open while a limit state is not checked.")
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]

EXIT_OF_STATUS = {"pass": 0, "waived": 0, "fail": 1, "open": 3}
_COLOURS = {"PASS": "green", "FAIL": "red", "OPEN": "yellow", "WAIVED": "cyan", "OVERRIDE": "cyan"}


def loaded(
    file: Path, settings: list[str] | None, plugins: list[str] | None, strict: bool = False
) -> Project:
    from nachweis.project.paths import from_command_line

    values: dict[str, object] = {"strict": True} if strict else {}
    for setting in settings or ():
        path, is_pair, value = setting.partition("=")
        if not is_pair or not path.strip():
            remedy = 'Write it like --set "elements.axis30.pile.toe=16 m".'
            raise nachweis.InputError(
                nachweis.Problem(f"'{setting}' is not PATH=VALUE.", remedy, "--set")
            )
        values[path] = from_command_line(value)
    project = nachweis.load(file, values=values, plugins=plugins or ())
    if not gc.get_freeze_count():
        gc.freeze()
    gc.set_threshold(20_000)
    gc.enable()
    return project


@contextmanager
def without_collecting() -> Iterator[None]:
    """A trace is millions of objects that all stay in use, so looking for garbage only costs time."""
    gc.disable()
    try:
        yield
    finally:
        # This makes them all old, or the next collection would go through them after all.
        gc.freeze()
        gc.unfreeze()
        gc.enable()


def print_document(text: str) -> None:
    """A graph, a page or a schema. In a pipe it is UTF-8, whatever the code page of Windows."""
    if isinstance(sys.stdout, io.TextIOWrapper) and not sys.stdout.isatty():
        typer.echo(text.encode(errors="replace"), nl=False)
    else:
        typer.echo(text, nl=False)


def show(text: str) -> None:
    """Verdicts are coloured on a terminal; typer drops the colours in a pipe."""
    typer.echo(
        re.sub(
            rf"\b({'|'.join(_COLOURS)})\b",
            lambda word: typer.style(word[0], _COLOURS[word[0]], bold=True),
            text,
        )
    )
