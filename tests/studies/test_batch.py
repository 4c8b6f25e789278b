"""Batches: order, bad rows, executors and interrupts."""

import csv
import os
import shlex
import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice

import pytest

import nachweis
from nachweis.api.batch_file import Tally
from nachweis.project.structure import Structure
from support import BRIDGE, EXAMPLES, run

TOE = "elements.axis30.pile.toe"


def table(tmp_path, *rows, heading=f"name;{TOE} [m]"):
    (path := tmp_path / "rows.csv").write_text("\n".join([heading, *rows]), "cp1252")
    return path


def written(path):
    assert path.read_bytes().startswith(b"\xef\xbb\xbfname,status,utilisation")
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_a_bad_row_has_its_own_line_and_the_rest_go_on(tmp_path):
    rows = table(tmp_path, "Brücke;15", "deep;25", "typo;x", "=1+1;15,3", "thin;19")
    finished = run("batch", BRIDGE, rows, "-o", tmp_path / "out.csv")
    found = written(tmp_path / "out.csv")
    assert finished.exit == 2
    assert [(row["name"], row["status"]) for row in found] == [
        ("Brücke", "fail"),
        ("deep", "error"),
        ("typo", "error"),
        ("'=1+1", "pass"),
        ("thin", "open"),
    ]
    assert float(found[0]["utilisation"]) == pytest.approx(1.0155, abs=1e-4)
    assert "below the ground profile" in found[1]["message"]
    assert "bearing_layer" in found[4]["message"]


@pytest.mark.parametrize(
    ("toe", "exit", "status"), [("16", 0, "pass"), ("15", 1, "fail"), ("19", 3, "open")]
)
def test_exit_codes(tmp_path, toe, exit, status):
    finished = run("batch", BRIDGE, table(tmp_path, "a;16", f"b;{toe}"), "-o", tmp_path / "out.csv")
    rows = (tmp_path / "out.csv").read_text("utf-8-sig").splitlines()[1:]
    assert (finished.exit, [row.split(",")[:2] for row in rows]) == (
        exit,
        [["a", "pass"], ["b", status]],
    )


@pytest.mark.parametrize(
    "heading", ["elements.axis30.pile.tow [m]", "elements.axis3.pile.toe [m]", "toe [m]"]
)
def test_a_misspelt_heading_refuses_the_table(tmp_path, heading):
    finished = run(
        "batch",
        BRIDGE,
        table(tmp_path, "a;16", heading=f"name;{heading}"),
        "-o",
        tmp_path / "out.csv",
    )
    assert (finished.exit, (tmp_path / "out.csv").exists()) == (2, False)


def test_processes_keep_the_order_and_a_row_reruns_alone(tmp_path):
    rows = table(tmp_path, *(f"n{n};{14 + n / 50:.2f}" for n in range(80)))
    for jobs in (1, 2):
        run("batch", BRIDGE, rows, "-o", tmp_path / f"{jobs}.csv", "--jobs", jobs)
    assert (tmp_path / "1.csv").read_bytes() == (tmp_path / "2.csv").read_bytes()
    alone = run("batch", BRIDGE, rows, "--row", "n50", "--json").json
    assert alone["checks"]["axis30.compression[R5]"]["utilisation"] == pytest.approx(
        1.0155, abs=1e-4
    )


@pytest.mark.skipif(sys.platform == "win32", reason="a process cannot send itself Ctrl+C there")
def test_an_interrupt_keeps_what_is_done(tmp_path, monkeypatch):
    counted = Tally.count

    def interrupt_at_the_third(tally, row):
        counted(tally, row)
        if tally.done == 3:
            os.kill(os.getpid(), signal.SIGINT)

    monkeypatch.setattr(Tally, "count", interrupt_at_the_third)
    finished = run(
        "batch",
        BRIDGE,
        table(tmp_path, *(f"n{n};16" for n in range(9))),
        "-o",
        tmp_path / "out.csv",
    )
    assert (finished.exit, len(written(tmp_path / "out.csv"))) == (130, 3)


def endless():
    return ((f"n{n}", {TOE: f"{14 + n % 7 / 2} m"}) for n in count())


def test_any_executor_streams_an_endless_batch():
    project = nachweis.load(BRIDGE)
    with ThreadPoolExecutor(3) as executor:
        assert list(islice(nachweis.batch(project, endless(), executor=executor), 60)) == list(
            islice(nachweis.batch(project, endless()), 60)
        )


def test_a_local_dask_cluster():
    distributed = pytest.importorskip("distributed")
    project, variants = nachweis.load(BRIDGE), list(islice(endless(), 60))
    with distributed.Client(
        n_workers=1, threads_per_worker=2, dashboard_address=None, host="127.0.0.1"
    ) as client:
        assert list(nachweis.batch(project, variants, executor=client.get_executor())) == list(
            nachweis.batch(project, variants)
        )


def test_the_line_of_masts():
    rows = list(
        nachweis.batch(nachweis.load(EXAMPLES / "mast_line.toml"), EXAMPLES / "data/mast_line.csv")
    )
    assert len(rows) == 24
    assert {row.status for row in rows} == {"pass", "fail"}


def test_a_batch_names_its_code_and_departures(tmp_path):
    rules = ["--plugin", EXAMPLES / "acme.rules.toml"]
    rows = table(tmp_path, "a;din1054", "b;sia267", heading="name;code")
    finished = run("batch", BRIDGE, rows, "-o", tmp_path / "out.csv", *rules)
    assert [(row["code"], row["departures"]) for row in written(tmp_path / "out.csv")] == [
        ("din1054", "axis30.eta_s, gamma_t"),
        ("sia267", "axis30.eta_s"),
    ]
    assert "LESS STRICT: axis30.eta_s" in finished.out
    assert "acme:2026" in finished.out


def test_the_options_of_a_row_give_its_result_again(tmp_path):
    options = ["--code", "sia267", "--plugin", EXAMPLES / "acme.rules.toml"]
    options += ["--set", 'elements.axis30.cap.y=["-31 m", "1 m"]']
    alone = run("batch", BRIDGE, table(tmp_path, "a;16"), "--row", "a", *options).out
    result, _, flags = alone.partition("\nFor explain and report:\n")
    assert run("check", BRIDGE, *shlex.split(flags)).out == result


def test_a_fault_in_one_row_spares_the_others(monkeypatch):
    with_values = Structure.with_values

    def faulty(structure, values):
        return with_values(structure, values) if values else 1 / 0

    monkeypatch.setattr(Structure, "with_values", faulty)
    rows = list(nachweis.batch(nachweis.load(BRIDGE), {"a": {}, "b": {TOE: "16 m"}}))
    assert [row.status for row in rows] == ["fault", "pass"]
    assert "ZeroDivisionError" in rows[0].message


def test_a_key_that_the_project_lacks_may_have_its_unit_in_the_cells(tmp_path):
    rows = table(tmp_path, "a;15 m", heading="name;elements.axis30.rows.R5.toe")
    (row,) = nachweis.batch(nachweis.load(BRIDGE), rows)
    assert row.utilisation == pytest.approx(1.0155, abs=1e-4)


def test_an_empty_load_in_a_filled_column_is_warned_of(tmp_path):
    heading = "name;elements.axis30.loads.traffic.V [kN/m]"
    rows = table(tmp_path, "a;900", "b;", "c;-", heading=heading)
    finished = run("batch", BRIDGE, rows, "-o", tmp_path / "out.csv")
    assert "is empty in row 3, and filled in the others. The project's own" in finished.err
