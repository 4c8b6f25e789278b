"""Finds a file, and reads its text however an editor or a spreadsheet saved it."""

from __future__ import annotations

import codecs
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from nachweis.language.errors import InputError, Problem
from nachweis.readers.inputs import note_as_read
from nachweis.readers.limits import MB

# UTF-32 comes first, because its mark starts with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u205f\u3000]")
_INVISIBLE = re.compile("[\x00\x1a\u00ad\u200b\u200e\u200f\u2060\ufeff]")
_CONTROL = re.compile("[\x00-\x08\x0e-\x1a\x1c-\x1f]")
_FENCE = re.compile(r"\A\s*```\w*[ \t]*(\n.*\n)```\s*\Z", re.DOTALL)
_SAMPLE = 4096
_PROBLEMS_SHOWN = 20


def _as_windows_1252(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error("nachweis.cp1252", _as_windows_1252)


def refused(file: Path | str, cause: str, remedy: str = "", line: int | None = None) -> InputError:
    return InputError(Problem(cause, remedy, file=str(file), line=line))


def cited(problem: Problem, path: str) -> Problem:
    """A problem of a whole file, to be shown at the path in the project that names the file."""
    return Problem(
        str(Problem(problem.cause, "", problem.path, problem.file)), problem.remedy, path
    )


def abridged(problems: Iterable[Problem], but_for: str = "") -> Iterator[Problem]:
    """The first few of each file: one slip in a table repeats in every row."""
    counts: Counter[str] = Counter()
    for problem in dict.fromkeys(problems):
        counts[problem.file] += problem.file != but_for
        if counts[problem.file] <= _PROBLEMS_SHOWN:
            yield problem
    for file, count in counts.items():
        if count > _PROBLEMS_SHOWN:
            yield Problem(f"There are {count - _PROBLEMS_SHOWN} more problems.", file=file)


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        with path.open("rb") as file:
            content = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = f"The file cannot be read: {getattr(error, 'strerror', None) or error}."
        is_locked = isinstance(error, PermissionError)
        remedy = "Close it in any program that has it open." if is_locked else ""
        raise refused(path, cause, remedy or "Check its name and folder.") from None
    note_as_read(path)
    if len(content) > limit:
        cause = f"The file is larger than the limit of {limit // MB} MB."
        raise refused(path, cause, "Check that it is the right one, or split it.")
    return content


def decoded(content: bytes, file: Path | str) -> str:
    """With `\\n` at line ends, plain spaces, and accents joined to their letters.

    What is not UTF-8, UTF-16 or UTF-32 is Windows-1252, even a single byte within UTF-8.
    """
    if encoding := _wide_encoding(content):
        text = content.decode(encoding, "replace")
    else:
        text = content.decode("utf-8", "nachweis.cp1252")
    sample = text[:_SAMPLE]
    if len(_CONTROL.findall(sample)) > max(4, len(sample) // 25):
        raise refused(file, "This is not a text file.", "Check its name, or save it as plain text.")
    text = tidied(text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n"))
    return fenced[1] if (fenced := _FENCE.match(text)) else text


def _wide_encoding(content: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if content.startswith(mark):
            return encoding
    sample = content[:_SAMPLE]
    for encoding, high_bytes in (("utf-16-le", sample[1::2]), ("utf-16-be", sample[::2])):
        if high_bytes.count(0) > 0.9 * len(high_bytes) and sample.count(0) < 0.6 * len(sample):
            return encoding
    return ""


def tidied(text: str) -> str:
    """Without the differences that nobody can see."""
    return unicodedata.normalize("NFC", _INVISIBLE.sub("", _ODD_SPACE.sub(" ", text)))


def folded(word: str) -> str:
    """For comparing words whatever their case and width, and the spaces around them."""
    return unicodedata.normalize("NFKC", word).strip().casefold()


def located(folder: Path, written: str) -> Path:
    """A file that a project names, as Windows would find it: either slash, and any case."""
    if not written.isprintable():
        cause = f"The file name {written!r} holds a control character: a backslash in double quotes starts one."
        raise InputError(Problem(cause, 'Write the path with forward slashes, like "data/a.csv".'))
    relative = Path(written.strip().replace("\\", "/"))
    path = folder
    try:
        for part in relative.parts:
            if (path / part).exists():
                path /= part
            else:
                (path,) = (each for each in path.iterdir() if folded(each.name) == folded(part))
    except (OSError, ValueError):
        return folder / relative
    return path
