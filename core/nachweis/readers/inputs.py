"""The files that this process has read as input, so that it never writes over one."""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

_READ: set[Path] = set()


def note_as_read(path: Path) -> None:
    _READ.add(path.absolute())


def forget_inputs() -> None:
    _READ.clear()


def was_read(path: Path) -> bool:
    """Under this name or any other, such as a link or another letter case on Windows."""
    status = path.stat()
    for each in list(_READ):
        with suppress(OSError):
            if os.path.samestat(status, each.stat()):
                return True
    return False
