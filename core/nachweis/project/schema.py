"""The JSON Schema of a project file, with which an editor completes and checks it."""

from __future__ import annotations

import ast
import inspect
import json
import textwrap
from collections.abc import Iterator
from functools import cache
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from nachweis.engine.registry import Registry
from nachweis.geotechnics.ground.model import ground_with
from nachweis.project.model import ProjectFile
from nachweis.readers.shape import shape_of

Json = dict[str, Any]

# Draft 7 is the one that the TOML extensions of editors all know.
_DRAFT = "http://json-schema.org/draft-07/schema#"
_REFERENCE = "#/definitions/{model}"
_OR_FILE = "Or a CSV file or a workbook with one row for each: its name, or a table with `file`."
_FILE_KEYS = {
    "file": {"type": "string", "description": "The table's file; counts from the project file."},
    "sheet": {"type": "string", "description": "The sheet, if several could be meant."},
}


class _Generator(GenerateJsonSchema):
    """For TOML, which has no null, and for people, who need no titles made from keys."""

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def nullable_schema(self, schema: Any) -> Json:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> Json:
        """A default is in the inner units, so the description states it."""
        return self.generate_inner(schema["schema"])

    def tuple_schema(self, schema: Any) -> Json:
        found = super().tuple_schema(schema)
        if items := found.pop("prefixItems", None):
            found["items"] = items[0] if all(each == items[0] for each in items) else items
        return found

    def function_before_schema(self, schema: Any) -> Json:
        """A validator in front of a table takes a short form, though it may not say which."""
        found = super().function_before_schema(schema)
        return {"anyOf": [found, {"not": {"type": "object"}}]} if "$ref" in found else found

    def handle_invalid_for_json_schema(self, schema: Any, error_info: str) -> Json:
        return {}

    def model_schema(self, schema: Any) -> Json:
        found = super().model_schema(schema)
        model, shape = schema["cls"], shape_of(schema["cls"])
        if schema["schema"]["type"] == "function-before":
            found.pop("type", None)
        for name, field in model.model_fields.items():
            key = field.alias or name
            entry = found["properties"].get(key, {})
            description = field.description or _description(model, name)
            if shape.keys[key].row:
                entry, description = _or_table_file(entry), f"{description} {_OR_FILE}".strip()
            elif "$ref" in entry:
                # Draft 7 ignores what stands beside a reference.
                entry = {"allOf": [{"$ref": entry["$ref"]}]}
            found["properties"][key] = entry | ({"description": description} if description else {})
        return found


def _or_table_file(entry: Json) -> Json:
    """Not as `anyOf`, under which an editor marks the whole list for one wrong key."""
    either: Json = {"type": ["string", "object"], "properties": _FILE_KEYS}
    if "items" in entry:
        either |= {"type": ["array", "string", "object"], "additionalProperties": False}
    return entry | either


def _description(model: type[BaseModel], name: str) -> str:
    return next((found[name] for base in model.__mro__ if name in (found := _docstrings(base))), "")


@cache
def _docstrings(model: type) -> dict[str, str]:
    """Those under its own fields. pydantic can collect them, but then does so at every start."""
    try:
        definition = ast.parse(textwrap.dedent(inspect.getsource(model))).body[0]
    except (OSError, SyntaxError, TypeError):
        return {}
    return dict(_described_fields(getattr(definition, "body", [])))


def _described_fields(body: list[ast.stmt]) -> Iterator[tuple[str, str]]:
    for statements in pairwise(body):
        match statements:
            case ast.AnnAssign(ast.Name(name)), ast.Expr(ast.Constant(str(text))):
                yield name, " ".join(text.split())


def project_schema(registry: Registry) -> Json:
    types, ground = registry.element_types, ground_with(*registry.layer_keys)
    models: list[type[BaseModel]] = [ProjectFile, ground, *(each.model for each in types.values())]
    references, whole = models_json_schema(
        [(model, "validation") for model in models],
        ref_template=_REFERENCE,
        schema_generator=_Generator,
    )
    definitions = whole["$defs"]
    top = definitions.pop("ProjectFile")
    of_type = {name: references[each.model, "validation"] for name, each in types.items()}
    titles = "; ".join(f"{name}: {each.title}" for name, each in types.items())
    element = {
        "type": "object",
        "properties": {"type": {"enum": list(types), "description": f"{titles}."}},
        "required": ["type"],
        # Editors complete keys from `anyOf`, but point at the faulty key only under `if`.
        "anyOf": [*of_type.values(), {}],
        "allOf": [
            {"if": {"properties": {"type": {"const": name}}, "required": ["type"]}, "then": model}
            for name, model in of_type.items()
        ],
    }
    keys = top["properties"]
    keys["grounds"]["additionalProperties"] = references[ground, "validation"]
    keys["elements"]["additionalProperties"] = element
    # A rule file can add a code, so any word stays valid.
    keys["code"]["anyOf"] = [{"enum": list(registry.codes)}, {"type": "string"}]
    # pydantic also defines a class that a validator makes from text, such as a level.
    text = json.dumps([top, definitions])
    definitions = {name: each for name, each in definitions.items() if f'/{name}"' in text}
    return {"$schema": _DRAFT, **top, "title": "nachweis project", "definitions": definitions}
