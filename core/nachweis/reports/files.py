"""Writes a file whole or not at all, and never over an input."""

from __future__ import annotations

import os
import re
from contextlib import suppress
from pathlib import Path

from nachweis.language.errors import InputError, Problem
from nachweis.readers.inputs import was_read
from nachweis.readers.text_file import decoded

_SAMPLE = 100_000
_OF_PROJECT = re.compile(
    r"""^[ \t]*(\[+[ \t]*(elements|grounds)\b|(code|document)[ \t]*=[ \t]*["'])""", re.I | re.M
)
# A report may quote a project.
_OUR_OUTPUT = (b"%PDF", b"<", b"{")


def write_whole(path: Path, content: bytes) -> None:
    """An earlier file stays as it was if this fails. Missing folders are made."""
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        _refuse_to_replace(path)
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        raise _unwritable(path, error) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def refuse_unwritable(path: Path) -> None:
    """For use before long work: the last run's file is often still open in Excel."""
    try:
        if path.exists():
            _refuse_to_replace(path)
            path.open("ab").close()
        else:
            write_whole(path, b"")
            path.unlink()
    except OSError as error:
        raise _unwritable(path, error) from None


def _refuse_to_replace(path: Path) -> None:
    if not path.exists():
        return
    if not path.is_file():
        cause = "The file cannot be written: a folder or a device has this name."
    elif _is_project(path):
        cause = "This would overwrite a project or rule file."
    elif was_read(path):
        cause = "This would overwrite a file that was read as input."
    else:
        return
    raise InputError(Problem(cause, "Choose another name.", file=str(path)))


def _is_project(path: Path) -> bool:
    """By its ending, or by its content: Notepad saves `bridge.toml.txt`."""
    if path.suffix.lower() == ".toml":
        return True
    with path.open("rb") as file:
        start = file.read(_SAMPLE)
    with suppress(InputError):
        return not start.startswith(_OUR_OUTPUT) and bool(_OF_PROJECT.search(decoded(start, path)))
    return False


def _unwritable(path: Path, error: OSError) -> InputError:
    remedy = "Close it in any program that has it open, or choose another place."
    cause = f"The file cannot be written: {error.strerror}."
    return InputError(Problem(cause, remedy, file=str(path)))
