"""The picture for the title block."""

from __future__ import annotations

import json
import tempfile
from pathlib import Path

import typst

from nachweis.language.errors import InputError
from nachweis.project.structure import Structure
from nachweis.readers.limits import MB
from nachweis.readers.text_file import located, read_bytes
from nachweis.reports.document.model import Logo

_LARGEST = 10 * MB
_REMEDY = "Name a PNG, JPEG or SVG file; its path counts from the project file."


def read_logo(structure: Structure) -> Logo | None:
    """Raises InputError unless it is a picture that can be drawn."""
    if not (written := structure.head.logo):
        return None

    def refused(cause: str) -> InputError:
        return InputError(structure.file.problem(("logo",), f"'{written}': {cause}", _REMEDY))

    try:
        content = read_bytes(located(structure.file.folder, written), _LARGEST)
    except InputError as error:
        raise refused(error.problems[0].cause) from None
    is_png, is_jpeg = content.startswith(b"\x89PNG"), content.startswith(b"\xff\xd8\xff")
    if not (is_png or is_jpeg or b"<svg" in content):
        raise refused("This is no PNG, JPEG or SVG picture.")
    logo = Logo("png" if is_png else "jpeg" if is_jpeg else "svg", content)
    try:
        typeset(f"#image({json.dumps(file_name(logo))}, width: 1cm)", logo)
    except typst.TypstError:
        raise refused("The picture is damaged, or refers to other files.") from None
    return logo


def file_name(logo: Logo) -> str:
    return f"logo.{logo.format}"


def typeset(source: str, logo: Logo | None, data: str = "", *, system_fonts: bool = False) -> bytes:
    """A PDF, made in an empty folder: Typst can read no file but the logo."""
    with tempfile.TemporaryDirectory() as folder:
        if logo:
            Path(folder, file_name(logo)).write_bytes(logo.content)
        main = Path(folder, "report.typ")
        main.write_text(source, "utf-8")
        pdf: bytes = typst.compile(
            str(main),
            root=folder,
            sys_inputs={"report": data},
            ignore_system_fonts=not system_fonts,
        )
        return pdf
