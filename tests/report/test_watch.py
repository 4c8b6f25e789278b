"""`report --watch`, step by step, against the server that it starts on the loopback address."""

import http.client
import os
from urllib.parse import urlsplit

import pytest

import nachweis
from nachweis.api.report import written_report
from nachweis.reports.document.watch import Watch
from support import EXAMPLES, run

PROJECT = 'plugins = ["own.rules.toml"]\n' + (EXAMPLES / "swiss_pile_section.toml").read_text(
    "utf-8"
)
RULES = 'name = "own"\ndocument = "Own manual"\nedition = "{}"\n'


def save(file, text):
    """With a later time even where the file system counts in seconds."""
    before = file.stat().st_mtime if file.exists() else 0
    file.write_text(text, "utf-8")
    os.utime(file, (before + 2, before + 2))


def fetched(address):
    parts = urlsplit(address)
    connection = http.client.HTTPConnection(parts.hostname, parts.port, timeout=10)
    try:
        connection.request("GET", parts.path)
        answer = connection.getresponse()
        return answer.status, answer.read().decode()
    finally:
        connection.close()


@pytest.fixture
def watch(tmp_path):
    project = tmp_path / "a.toml"
    save(project, PROJECT)
    save(tmp_path / "own.rules.toml", RULES.format("2026"))

    def build():
        return written_report(nachweis.load(project).check(), tmp_path / "a.html", "en").html

    with Watch([project], build, "en") as watching:
        assert watching.refresh()
        yield watching


def test_the_page_follows_each_save_and_an_error_takes_the_place_of_the_results(watch, tmp_path):
    assert "The checks that were made are satisfied" in fetched(watch.address)[1]
    assert not watch.refresh()
    written = (tmp_path / "a.html").read_bytes()
    assert b"fetch(" not in written

    save(tmp_path / "a.toml", PROJECT.replace('"190 kN"', '"190 <b>"'))
    assert watch.refresh()
    page = fetched(watch.address)[1]
    assert "forces.toe.V" in page
    assert "&lt;b&gt;" in page
    assert "satisfied" not in page
    assert (tmp_path / "a.html").read_bytes() == written

    save(tmp_path / "a.toml", PROJECT.replace('"190 kN"', '"1900 kN"'))
    assert watch.refresh()
    assert "Not all checks are satisfied" in fetched(watch.address)[1]
    assert fetched(watch.address + "number") == (200, "3")


def test_a_file_that_the_project_names_is_watched_too(watch, tmp_path):
    save(tmp_path / "own.rules.toml", RULES.format("2027"))
    assert watch.refresh()
    assert "own:2027" in fetched(watch.address)[1]


def test_the_report_is_served_on_the_loopback_at_its_own_address_alone(watch):
    parts = urlsplit(watch.address)
    assert parts.hostname == "127.0.0.1"
    for address in (f"http://{parts.netloc}/", watch.address + "a.toml"):
        assert fetched(address)[0] == 404


def test_a_project_that_does_not_exist_is_not_waited_for(tmp_path):
    finished = run("report", tmp_path / "none.toml", "-o", tmp_path / "a.html", "--watch")
    assert (finished.exit, "cannot be read" in finished.err) == (2, True)
