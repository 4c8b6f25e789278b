"""A saved JSON result: the inputs that go into it, and reading it back."""

from __future__ import annotations

import datetime
import json
import math
from collections.abc import Mapping
from pathlib import Path, PureWindowsPath
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, ValidationError

from nachweis.language.errors import InputError, Problem

_PROSE = ("title", "reason", "author", "name")


def saved_inputs(data: Any, key: str = "") -> Any:
    """A project's data for JSON. Of an absolute path only the file's name is kept."""
    if isinstance(data, Mapping):
        return {str(name): saved_inputs(each, name) for name, each in data.items()}
    if isinstance(data, list | tuple):
        return [saved_inputs(each, key) for each in data]
    if isinstance(data, datetime.date | datetime.time):
        return data.isoformat()
    if data is None or isinstance(data, int) or (isinstance(data, float) and math.isfinite(data)):
        return data
    # Windows' rules know both kinds of slash, and give the same answer on every machine.
    path = PureWindowsPath(str(data))
    return path.name if path.root and path.suffix and key not in _PROSE else str(data)


class _Open(BaseModel):
    """What later versions add to format 1 is passed over."""

    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)


class SavedSource(_Open):
    document: str = ""
    edition: str = ""
    clause: str = ""


class SavedNode(_Open):
    """A value or a check."""

    value: float | str | None = None
    unit: str = ""
    curve: dict[str, Any] | None = None
    origin: str = "rule"
    status: str = ""
    utilisation: float | None = None
    part_of: str = ""
    path: str = ""
    remark: str = ""
    plugin: str = ""
    formula: str = ""
    method: str = ""
    control: str = ""
    cells: list[dict[str, Any]] = []
    source: SavedSource | None = None
    inputs: list[str] = []


class SavedWarning(_Open):
    message: str


class Saved(_Open):
    format: Literal[1]
    code: str
    status: str
    checks: dict[str, SavedNode]
    values: dict[str, SavedNode]
    warnings: list[SavedWarning] = []
    editions: dict[str, str] = {}
    versions: dict[str, str] = {}
    fingerprint: str = ""
    rules: dict[str, str] = {}
    project: dict[str, Any] = {}


def read_saved(path: Path) -> Saved:
    """In UTF-8, or in the UTF-16 that PowerShell's `>` writes."""
    try:
        return saved_from(json.loads(path.read_bytes()), str(path))
    except OSError as error:
        cause = f"The file cannot be read: {error.strerror}."
        raise InputError(Problem(cause, "Check its name and folder.", file=str(path))) from None
    except (ValueError, RecursionError) as error:
        line = error.lineno if isinstance(error, json.JSONDecodeError) else None
        raise InputError(Problem("This is not valid JSON.", _SAVE, "", str(path), line)) from None


_SAVE = "Save a result with `nachweis check PROJECT --json > FILE.json`."


def saved_from(data: Any, file: str = "") -> Saved:
    try:
        return Saved.model_validate(data)
    except ValidationError as error:
        path = ".".join(map(str, error.errors()[0]["loc"]))
        if path == "format" and isinstance(data.get("format"), int):
            cause = f"This result has format {data['format']}, and this version reads format 1."
            raise InputError(Problem(cause, "Update nachweis.", file=file)) from None
        raise InputError(Problem("This is no saved result.", _SAVE, path, file)) from None
