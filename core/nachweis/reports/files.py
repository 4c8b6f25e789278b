"""Writes a file whole or not at all."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from nachweis.language.errors import InputError, Problem


def write_whole(path: Path, content: bytes) -> None:
    """An earlier file stays as it was if this fails. Missing folders are made."""
    draft = path.parent / f".{path.name}.{os.getpid()}.part"
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        draft.write_bytes(content)
        draft.replace(path)
    except OSError as error:
        remedy = "Close it in any program that has it open, or choose another place."
        raise InputError(
            Problem(f"The file cannot be written: {error.strerror}.", remedy, file=str(path))
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()
