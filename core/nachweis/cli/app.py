"""The command `nachweis`, and what it makes of errors."""

import atexit
import errno
import gc
import io
import os
import sys
import traceback
from contextlib import suppress
from importlib import import_module
from typing import Annotated

import typer

import nachweis
from nachweis.cli import audit, batch, checking, reading, report, sizing, starting
from nachweis.readers.inputs import forget_inputs

_BROKEN_PIPE = 141
_EXTRAS_OF_PINT = ("babel", "dask", "pandas", "scipy", "uncertainties", "xarray")

app = typer.Typer(
    add_completion=False,
    no_args_is_help=True,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
)
for module in (checking, report, sizing, batch, starting, reading, audit):
    app.add_typer(module.commands)


def _print_version(is_asked: bool) -> None:
    if is_asked:
        typer.echo(f"nachweis {nachweis.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Checks foundations and excavation walls against design codes."""
    _import_pint_alone()


def _import_pint_alone() -> None:
    """pint imports these if they are installed, for features that no command uses."""
    hidden = [name for name in _EXTRAS_OF_PINT if name not in sys.modules]
    sys.modules.update(dict.fromkeys(hidden))  # type: ignore[arg-type]
    try:
        import_module("pint")
    finally:
        for name in hidden:
            del sys.modules[name]


def main(arguments: list[str] | None = None) -> None:
    """Exit 1 reads as a verdict, so no error may end in it."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    # Our matrices are small: starting threads for them costs more than it saves.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Collecting garbage gains nothing at start-up or at the exit. `loaded` turns it on in between.
    gc.disable()
    atexit.register(gc.freeze)
    forget_inputs()
    try:
        app(arguments, prog_name="nachweis", windows_expand_args=False)
    except SystemExit as stop:
        # typer ends in 1 when the reader of its output has gone.
        sys.exit(_BROKEN_PIPE if isinstance(stop.__context__, BrokenPipeError) else stop.code)
    except Exception as error:
        sys.exit(_reported(error))
    finally:
        gc.enable()


def _is_from_printing(error: OSError) -> bool:
    return any(frame.name == "echo" for frame in traceback.extract_tb(error.__traceback__))


def _drop_output() -> None:
    """Python would try to write the rest once more as it exits, and complain."""
    with suppress(OSError, ValueError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _reported(error: Exception) -> int:
    if isinstance(error, OSError) and _is_from_printing(error):
        _drop_output()
        # On Windows, a pipe that was closed is an "invalid argument".
        if error.errno in (errno.EINVAL, errno.EPIPE):
            return _BROKEN_PIPE
        typer.echo(f"error: The output cannot be written: {error.strerror}.", err=True)
        return 2
    if isinstance(error, MemoryError) or isinstance(error.__cause__, MemoryError):
        remedy = "Split the project, or give fewer load cases."
        typer.echo(f"error: This computer has too little memory for it. {remedy}", err=True)
        return 2
    if isinstance(error, nachweis.InputError):
        typer.echo("\n".join(f"error: {problem}" for problem in error.problems), err=True)
        return 2
    if os.environ.get("NACHWEIS_DEBUG"):
        traceback.print_exception(error)
    if isinstance(error, nachweis.PluginError):
        typer.echo(f"fault: {error}", err=True)
    else:
        place = traceback.extract_tb(error.__traceback__)[-1]
        typer.echo(
            f"fault in nachweis: {type(error).__name__}: {error} ({place.filename}:{place.lineno})\n"
            "Please report it with the project file. NACHWEIS_DEBUG=1 shows the details.",
            err=True,
        )
    return 4
