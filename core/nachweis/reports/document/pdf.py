"""The document as a PDF. Typst gets it as data, so no word of it can become markup."""

from __future__ import annotations

import json
import re
from dataclasses import fields, replace
from importlib.resources import files
from typing import Any

from nachweis.reports.document.logo import file_name, typeset
from nachweis.reports.document.model import Manuscript

# Typst's own fonts cover Latin, Greek, Cyrillic and mathematics, and are the same on every machine.
_OTHER_SCRIPT = re.compile("[\u0530-\u1cff\u2600-\U0010ffff]")
_UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff]")


def pdf(document: Manuscript) -> bytes:
    data = _plain(replace(document, logo=None))
    data["logo"] = document.logo and file_name(document.logo)
    text = json.dumps(data, ensure_ascii=False)
    template = files(__package__).joinpath("report.typ").read_text("utf-8")
    return typeset(template, document.logo, text, system_fonts=bool(_OTHER_SCRIPT.search(text)))


def _plain(part: Any) -> Any:
    if isinstance(part, str):
        return _UNPRINTABLE.sub(" ", part)
    if isinstance(part, list | tuple):
        return [_plain(each) for each in part]
    if part is None or isinstance(part, int | float):
        return part
    named = {
        each.name: _plain(getattr(part, each.name)) for each in fields(part) if each.name != "link"
    }
    return {"type": type(part).__name__, **named}
