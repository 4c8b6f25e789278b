"""Rebuilds a report whenever one of its files is saved, and serves it to this computer alone."""

from __future__ import annotations

import secrets
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from nachweis.language.errors import InputError, PluginError
from nachweis.language.style import Style
from nachweis.language.text import Text
from nachweis.readers.text_file import located
from nachweis.readers.toml_file import read_toml
from nachweis.reports.document.page import template

LOOPBACK = "127.0.0.1"
_LONGEST_PATH = 260
_NO_RESULT = Text(
    "There is no result for the saved input", "Für die gespeicherte Eingabe gibt es kein Ergebnis"
)
_WAITING = Text(
    "This page follows as soon as the file is saved again.",
    "Diese Seite folgt, sobald die Datei wieder gespeichert wird.",
)
_ENDED = Text(
    "The project is no longer watched: this page may be out of date.",
    "Das Projekt wird nicht mehr beobachtet: Diese Seite kann veraltet sein.",
)


class Watch:
    """`build` writes the report and returns its HTML. Use it in a `with`, and call `refresh`."""

    def __init__(self, files: Sequence[Path], build: Callable[[], bytes], language: str) -> None:
        self._given, self._files = list(files), list(files)
        self._build, self._style = build, Style(language)
        self._stamps: object = None
        self._shown = (0, b"")
        # The secret keeps other users of this computer, and other pages, from reading the report.
        self._secret = secrets.token_urlsafe(12)
        self._server = ThreadingHTTPServer((LOOPBACK, 0), self._handler())
        self.problem = ""

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self._server.server_port}/{self._secret}/"

    def __enter__(self) -> Watch:
        threading.Thread(target=self._server.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_: object) -> None:
        self._server.shutdown()
        self._server.server_close()

    def refresh(self) -> bool:
        """Whether a file had changed. Then `problem` says why there is no report, if there is none."""
        if [*map(_stamp, self._files)] == self._stamps:
            return False
        self._files = list(dict.fromkeys([*self._files, *_named_in(self._given[0])]))
        # Taken before the build, so that a save during it is not missed.
        self._stamps = [*map(_stamp, self._files)]
        try:
            content, self.problem = self._build(), ""
        except InputError as error:
            content = self._failed("\n".join(f"error: {problem}" for problem in error.problems))
        except PluginError as error:
            content = self._failed(f"fault: {error}")
        except Exception as error:
            content = self._failed(f"fault in nachweis: {type(error).__name__}: {error}")
        number = self._shown[0] + 1
        script = template("watch.html").render(number=number, ended=self._style(_ENDED))
        start, end, rest = content.rpartition(b"</body>")
        self._shown = number, start + script.encode() + end + rest
        return True

    def _failed(self, problem: str) -> bytes:
        self.problem, style = problem, self._style
        words = {
            "headline": style(_NO_RESULT),
            "waiting": style(_WAITING),
            "language": style.language,
        }
        return template("problem.html").render(problem=problem, **words).encode("utf-8", "replace")

    def _answer(self, path: str) -> tuple[str, bytes] | None:
        number, content = self._shown
        pages = {"": ("text/html", content), "number": ("text/plain", str(number).encode())}
        secret, slash, name = path.removeprefix("/").partition("/")
        is_ours = slash and secrets.compare_digest(secret.encode(), self._secret.encode())
        return pages.get(name) if is_ours else None

    def _handler(self) -> type[BaseHTTPRequestHandler]:
        answer = self._answer

        class Handler(BaseHTTPRequestHandler):
            def do_GET(self) -> None:
                with suppress(ConnectionError):
                    if not (found := answer(self.path)):
                        self.send_error(HTTPStatus.NOT_FOUND)
                        return
                    self.send_response(HTTPStatus.OK)
                    self.send_header("Content-Type", f"{found[0]}; charset=utf-8")
                    self.send_header("Content-Length", str(len(found[1])))
                    self.send_header("Cache-Control", "no-store")
                    self.end_headers()
                    self.wfile.write(found[1])

            def log_message(self, format: str, *arguments: Any) -> None:
                """The page asks twice a second, which would flood the terminal."""

        return Handler


def _stamp(file: Path) -> tuple[int, int] | None:
    try:
        found = file.stat()
    except (OSError, ValueError):
        return None
    return found.st_mtime_ns, found.st_size


def _named_in(project: Path) -> Iterator[Path]:
    """Whatever in the project could be a file: rules, soundings, tables, the logo."""
    with suppress(InputError):
        for text in _strings(read_toml(project).data):
            if len(text) < _LONGEST_PATH and text.rpartition(".")[2].isalpha() and "." in text:
                with suppress(InputError, OSError, ValueError):
                    yield located(project.parent, text)


def _strings(data: Any) -> Iterator[str]:
    if isinstance(data, str):
        yield data
    elif isinstance(data, Mapping | list):
        for each in data.values() if isinstance(data, Mapping) else data:
            yield from _strings(each)
