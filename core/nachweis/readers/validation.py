"""Validates data against a model, and words pydantic's errors for an engineer."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails

from nachweis.language.errors import Problem
from nachweis.language.text import suggestion
from nachweis.readers.fields import UNREADABLE
from nachweis.readers.keywords import child_of, respelled
from nachweis.readers.levels import Level
from nachweis.readers.shape import ANYTHING, shape_of
from nachweis.readers.toml_file import TomlFile
from nachweis.readers.toml_lines import Location

M = TypeVar("M", bound=BaseModel)

_REMOVED = object()
_SHAPES = {
    "string": "text in quotes",
    "bool": "true or false",
    "int": "a whole number",
    "list": "a list in [ ]",
    "tuple": "a list in [ ]",
    "dict": "a table",
    "model": "a table",
}


def validated(
    model: type[M], data: Any, file: TomlFile, at: Location = (), surface: Level | None = None
) -> tuple[M | None, list[Problem]]:
    """The model and its problems. `data` stands at `at` in the file; keywords may be in any case.
    Its levels count from `surface`.

    After a bad quantity or an unknown key there is still a model, with NaN for what could not be
    read, so that one run can report the faults between fields too.
    """
    context = {"folder": file.folder, "already_read": file.already_read, "surface": surface}
    try:
        return model.model_validate(data, context=context), []
    except ValidationError as failure:
        errors = failure.errors()
    if isinstance(data, Mapping) and (proper := respelled(shape_of(model), data)) != data:
        return validated(model, proper, file, at, surface)
    problems = [_problem(model, error, file, at) for error in errors]
    for error in errors:
        if error["type"] in ("quantity", "extra_forbidden"):
            data = _with(
                data, error["loc"], UNREADABLE if error["type"] == "quantity" else _REMOVED
            )
    try:
        return model.model_validate(data, context=context), problems
    except ValidationError:
        return None, problems


def _with(data: Any, location: Location, value: object) -> Any:
    if not location:
        return value
    step, rest = location[0], location[1:]
    if isinstance(data, Mapping) and step in data:
        changed = {**data, step: _with(data[step], rest, value)}
        return {key: each for key, each in changed.items() if each is not _REMOVED}
    if isinstance(data, list) and isinstance(step, int):
        return [_with(each, rest, value) if at == step else each for at, each in enumerate(data)]
    return value


def _problem(model: type[BaseModel], error: ErrorDetails, file: TomlFile, at: Location) -> Problem:
    location = tuple(step for step in error["loc"] if step != "[key]")
    cause, remedy = _wording(model, error, location)
    return file.problem((*at, *location), cause, remedy)


def _wording(model: type[BaseModel], error: ErrorDetails, location: Location) -> tuple[str, str]:
    kind, context = error["type"], error.get("ctx", {})
    if kind == "extra_forbidden":
        return f"The key '{location[-1]}' is unknown here.", suggestion(
            str(location[-1]), _keys(model, location[:-1]), 40
        )
    if kind == "missing":
        if isinstance(location[-1], int):
            return "This list is too short.", "Add the missing entry."
        return f"The key '{location[-1]}' is missing.", "Add it."
    if kind == "literal_error":
        choices = [
            word.strip(" '") for word in str(context["expected"]).replace(" or ", ", ").split(",")
        ]
        return f"'{error['input']}' is not possible here.", suggestion(
            str(error["input"]), choices, 40
        )
    if kind == "too_short":
        return "This has too few entries.", f"Give at least {context['min_length']}."
    if kind.endswith(("_type", "_parsing", "_from_float")) and (
        shape := _SHAPES.get(kind.partition("_")[0])
    ):
        return f"This must be {shape}.", ""
    return error["msg"].removeprefix("Value error, ").replace("Input should", "This must").rstrip(
        "."
    ) + ".", ""


def _keys(model: type[BaseModel], location: Location) -> set[str]:
    shape = shape_of(model)
    for step in location:
        # pydantic names the alternative of a union as a step of its own.
        shape = shape if (inner := child_of(shape, str(step))) is ANYTHING else inner
    return set(shape.keys)
