"""What a new user asks first: which codes there are, and a project to start from."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError, Problem
from nachweis.language.text import suggestion
from nachweis.project.plugins import with_plugins
from nachweis.project.schema import project_schema
from nachweis.readers.keywords import matched
from nachweis.reports.files import write_whole

SCHEMA_FILE = "nachweis.schema.json"

_PACKAGE = Path(__file__).parents[1]
# A wheel holds the examples; an editable install finds them in the checkout.
EXAMPLES = (
    _PACKAGE / "examples" if (_PACKAGE / "examples").is_dir() else _PACKAGE.parents[1] / "examples"
)


def code_list(plugins: list[str]) -> dict[str, Any]:
    registry, _ = with_plugins([(name, Path()) for name in plugins])
    codes = {}
    for name, code in registry.codes.items():
        rulebook = registry.rulebook(name)
        stack = {
            each.name: {
                "edition": each.edition,
                "title": str(each.title),
                "borrowed": each.name in rulebook.borrowed,
            }
            for each in rulebook.plugins[1:]
        }
        codes[name] = {"title": str(code.title), "plugins": stack}
    return {"format": 1, "codes": codes, "failed_plugins": registry.failures}


def examples() -> dict[str, Path]:
    """The project files among them: a rule file is none."""
    return {
        path.stem: path for path in sorted(EXAMPLES.glob("*.toml")) if ".rules" not in path.name
    }


def schema_text(plugins: list[str]) -> str:
    registry, _ = with_plugins([(name, Path()) for name in plugins])
    return json.dumps(project_schema(registry), indent=1) + "\n"


def write_example(target: Path, example: str) -> list[Path]:
    """The project, the files that it names, and the schema. Only the schema is ever overwritten."""
    known = examples()
    if (source := known.get(matched(example, known))) is None:
        remedy = suggestion(example, known, 40)
        raise InputError(Problem(f"There is no example '{example}'.", remedy, "--example"))
    if target.is_dir():
        remedy = f"Name the project file, like {target / 'project.toml'}."
        raise InputError(Problem("This is a folder.", remedy, file=str(target)))
    text = source.read_text("utf-8")
    named = {
        target.parent / name: path.read_bytes()
        for path in sorted(EXAMPLES.rglob("*"))
        if path.is_file() and f'"{(name := path.relative_to(EXAMPLES).as_posix())}"' in text
    }
    files = {target: f"#:schema ./{SCHEMA_FILE}\n{text}".encode()}
    files |= {path: content for path, content in named.items() if not _holds(path, content)}
    for path in files:
        if path.exists():
            remedy = "Choose another name or folder."
            raise InputError(Problem("This file exists already.", remedy, file=str(path)))
    files[target.parent / SCHEMA_FILE] = schema_text([]).encode()
    for path, content in files.items():
        write_whole(path, content)
    return list(files)


def _holds(path: Path, content: bytes) -> bool:
    """A second project from one example shares its files with the first."""
    try:
        return path.read_bytes() == content
    except OSError:
        return False
