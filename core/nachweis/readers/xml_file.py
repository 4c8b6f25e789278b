"""XML from other people. Entities are never expanded, and nothing is fetched."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from nachweis.readers.text_file import decoded, refused

if TYPE_CHECKING:
    from xml.etree.ElementTree import Element

_DECLARATION = re.compile(r"\A\s*<\?xml[^>]*\?>")
_DECLARED_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"']([\w-]{1,20})[\"']")


def parsed_xml(content: bytes, file: Path | str) -> Element:
    from defusedxml import DefusedXmlException
    from defusedxml.ElementTree import ParseError, fromstring

    try:
        return fromstring(_DECLARATION.sub("", _text(content, file)), forbid_dtd=True)
    except DefusedXmlException:
        cause = "The XML has a DOCTYPE or entities, which are not read."
        raise refused(file, cause, "Remove the DOCTYPE, or export the file again.") from None
    except ParseError as error:
        cause = f"This is not valid XML: {str(error).partition(':')[0]}."
        raise refused(file, cause, "Export or download it again.", error.position[0]) from None


def elements_of(content: bytes, *tags: str) -> Iterator[tuple[str, Element]]:
    """One by one, for a large file: each is emptied afterwards. Raises SyntaxError or ValueError."""
    from defusedxml.ElementTree import iterparse

    for _, element in iterparse(io.BytesIO(content), forbid_dtd=True):
        if (tag := local_name(element.tag)) in tags:
            yield tag, element
            element.clear()


def _text(content: bytes, file: Path | str) -> str:
    """An editor that saves in another encoding leaves the declaration as it was."""
    declared = _DECLARED_ENCODING.match(content)
    if declared and not (encoding := declared[1].decode()).lower().startswith("utf"):
        try:
            content = content.decode(encoding).encode()
        except (LookupError, ValueError):
            return decoded(content, file)
    return decoded(content, file)


def local_name(tag: str) -> str:
    """Without its namespace."""
    return tag.rpartition("}")[2]
