"""The top level of a project file. Grounds and elements are validated one by one."""

from __future__ import annotations

import datetime
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from nachweis.geotechnics.element import Situation
from nachweis.readers.fields import Label, Model, Name


def _stated(reason: str) -> str:
    if not reason.strip():
        raise ValueError("The reason is empty. Say why, for the checking engineer.")
    return reason


Reason = Annotated[str, AfterValidator(_stated)]


class OverrideEntry(Model):
    value: str
    """The id of the value. Without [ITEM] it holds for all items."""
    to: Any
    """The value to use, with its unit."""
    reason: Reason
    """Why the result leaves the norm here."""
    code: str | None = None
    """The code that it belongs to; under another it is inactive."""


class WaiverEntry(Model):
    check: str
    """The id of the check or limit state. Without [ITEM] it holds for all items."""
    reason: Reason
    """Why the check need not be made."""
    code: str | None = None
    """The code that it belongs to; under another it is inactive."""


class ProjectFile(Model):
    format: Annotated[Literal[1], BeforeValidator(lambda written: 1 if written == "1" else written)]
    """The version of the file format."""
    title: str = ""
    """The project's name in reports."""
    number: Label = ""
    """The project's number, for the report's title block."""
    client: str = ""
    """For the report's title block."""
    position: Label = ""
    """The calculation's number within the project, for the report's title block."""
    text: str = ""
    """The author's own words, which open the report."""
    author: str = ""
    """For the report's title block."""
    date: Any = Field(default="", json_schema_extra={"type": "string"})
    """For the report's title block."""
    revision: Any = Field(default="", json_schema_extra={"type": ["string", "integer"]})
    """For the report's title block."""
    logo: str = ""
    """A PNG, JPEG or SVG file for the report's title block."""
    code: str
    """The design code; `nachweis codes` lists them."""
    editions: dict[str, Label] = {}
    """Pins plugins to an edition, such as sia261 = "2014"."""
    situation: Situation = "persistent"
    """The design situation of elements that do not set their own."""
    strict: bool = False
    """true makes the result open while a limit state is not checked."""
    plugins: list[str] = []
    """Company rule files, or the names of installed plugins."""
    grounds: dict[Name, Any] = {}
    """Soil profiles by name."""
    elements: dict[Name, Any] = Field(min_length=1)
    """The structures to check, by name."""
    overrides: list[OverrideEntry] = []
    """Values that take the place of computed ones."""
    waivers: list[WaiverEntry] = []
    """Checks that need not be made."""

    @property
    def date_text(self) -> str:
        return self.date.isoformat() if isinstance(self.date, datetime.date) else str(self.date)
