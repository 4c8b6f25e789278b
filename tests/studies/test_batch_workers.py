"""A batch keeps its rows when a worker dies, and when Ctrl+C meets workers that are starting."""

import csv
import multiprocessing
import os
import signal
import sys

import pytest

from nachweis.project.structure import Structure
from nachweis.studies import batch_workers
from support import BRIDGE, run

TOE = "elements.axis30.pile.toe"
forking = pytest.mark.skipif(
    multiprocessing.get_all_start_methods()[0] != "fork", reason="the workers must inherit a patch"
)


@pytest.fixture
def with_deadly_rows(tmp_path, monkeypatch):
    with_values, parent = Structure.with_values, os.getpid()

    def deadly(structure, values):
        if values.get(TOE) == "17 m" and os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)
        return with_values(structure, values)

    def batch(deadly_rows):
        rows = (f"n{n};{17 if n in deadly_rows else 16}" for n in range(80))
        (table := tmp_path / "rows.csv").write_text("\n".join([f"name;{TOE} [m]", *rows]))
        finished = run("batch", BRIDGE, table, "-o", tmp_path / "out.csv", "--jobs", 2)
        written = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
        return finished, [(row["name"], row["status"]) for row in written]

    monkeypatch.setattr(Structure, "with_values", deadly)
    return batch


@forking
def test_a_row_that_kills_its_worker_costs_no_other(with_deadly_rows):
    finished, rows = with_deadly_rows({30, 79})
    assert rows == [(f"n{n}", "fault" if n in (30, 79) else "pass") for n in range(80)]
    assert (finished.exit, "died" in finished.err) == (4, True)


@forking
def test_when_workers_keep_dying_the_finished_rows_are_kept(with_deadly_rows, monkeypatch):
    monkeypatch.setattr(batch_workers, "_MOST_RESTARTS", 2)
    finished, rows = with_deadly_rows(range(30, 80))
    assert rows[:30] == [(f"n{n}", "pass") for n in range(30)]
    assert (finished.exit, f"{80 - len(rows)} rows are not done" in finished.err) == (4, True)


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot send Ctrl+C to one other")
def test_a_worker_that_is_still_starting_ignores_an_interrupt(monkeypatch, capfd):
    spawning = multiprocessing.get_context("spawn")
    monkeypatch.setattr(multiprocessing, "get_context", lambda *_: spawning)
    before = multiprocessing.active_children()
    with batch_workers.Workers(1) as workers:
        answer = workers.submit(abs, -3)
        (worker,) = set(multiprocessing.active_children()) - set(before)
        os.kill(worker.pid, signal.SIGINT)
        assert answer.result(60) == 3
    assert "Traceback" not in capfd.readouterr().err
