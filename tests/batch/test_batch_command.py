"""`hottq batch`, run as a user runs it. A pair that reads a named pipe stands for a slow one."""

import json
import os
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import psutil
import pytest

import hottq
from hottq.batch.jobs import Settings, plan
from hottq.batch.manifest import read_manifest
from hottq.coq.cache import cache_folder

CASES = Path(__file__).parents[2] / "benchmarks/cases/cases.tsv"
USUAL_CACHE = cache_folder()
COMMAND = [sys.executable, "-m", "hottq", "batch"]
ROWS = {
    "same": "same\th.qasm\th.qasm",
    "differs": "differs\th.qasm\tx.qasm",
    "foreseen": "foreseen\th.qasm\tx.qasm\tdifferent",
    "absent": "absent\th.qasm\tabsent.qasm",
    "short": "short\th.qasm",
    "slow": "slow\tpipe.qasm\th.qasm",
    "included": "included\tincludes.qasm\th.qasm",
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("HOTTQ_CACHE", str(tmp_path / "cache"))
    for gate in "hx":
        Path(f"{gate}.qasm").write_text(f"qubit q; {gate} q;")
    os.mkfifo("pipe.qasm")


def manifest(*names):
    Path("pairs.tsv").write_text("\n".join(["name\ta\tb\tverdict", *map(ROWS.get, names)]))
    return "pairs.tsv"


def batch(*arguments):
    return subprocess.run([*COMMAND, *arguments], capture_output=True, text=True, timeout=120)


@contextmanager
def running(*arguments):
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with subprocess.Popen([*COMMAND, *arguments], text=True, **pipes) as process:
        try:
            yield process
        finally:
            process.kill()


def records(text):
    lines = [json.loads(line) for line in text.splitlines()]
    by_name = {record["name"]: record for record in lines}
    assert len(by_name) == len(lines)
    return by_name


def verdicts(text):
    return {name: record["verdict"] for name, record in records(text).items()}


def test_the_known_cases():
    done = batch(CASES, "-j", "2")
    assert verdicts(done.stdout) == {pair.name: pair.verdict for pair in read_manifest(CASES)}
    assert done.returncode == 0 and "all as expected" in done.stderr
    assert records(done.stdout)["small/teleport_no_z"]["witness"]


@pytest.mark.parametrize(
    ("names", "code"),
    [(["same", "foreseen"], 0), (["same", "differs"], 1), (["absent", "short", "differs"], 2)],
)
def test_exit_status(names, code):
    done = batch(manifest(*names), "-j", "1")
    assert (done.returncode, set(records(done.stdout))) == (code, set(names))


def test_a_pair_that_overruns_costs_only_its_row():
    done = batch(manifest("slow", "same"), "-j", "1", "--timeout", "1")
    assert (done.returncode, verdicts(done.stdout)) == (3, {"slow": "unknown", "same": "equal"})


def test_a_worker_that_dies_costs_only_its_row():
    # Opening the pipe returns once the worker is reading it.
    with running(manifest("slow", "same"), "-j", "1") as process, open("pipe.qasm", "w"):
        (worker,) = psutil.Process(process.pid).children()
        worker.kill()
        output, _ = process.communicate(timeout=120)
    assert verdicts(output) == {"slow": "error", "same": "equal"}
    assert "worker died (signal 9" in records(output)["slow"]["reason"]


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_run_resumes_and_leaves_no_worker(interruption):
    with running(manifest("same", "slow"), "-j", "1") as process, open("pipe.qasm", "w"):
        first = process.stdout.readline()
        workers = psutil.Process(process.pid).children()
        process.send_signal(interruption)
        # The workers share its standard error, which ends only when they do.
        _, errors = process.communicate(timeout=120)
        assert workers and "Traceback" not in errors
    os.remove("pipe.qasm")
    Path("pipe.qasm").write_text("qubit q; h q;")
    done = batch("pairs.tsv")
    assert "1 of 2 pairs are done" in done.stderr and done.stdout.startswith(first)
    assert verdicts(done.stdout) == {"same": "equal", "slow": "equal"}
    assert not list(Path("cache").rglob("*.jsonl"))


def test_a_results_file_keeps_only_what_still_holds():
    Path("includes.qasm").write_text('include "g.inc"; qubit q; g q;')
    Path("g.inc").write_text("gate g a { h a; }")
    arguments = manifest("same", "included", "foreseen"), "-j", "1", "-o", "out.jsonl"
    assert batch(*arguments).returncode == 0
    results = Path("out.jsonl")
    results.write_text(results.read_text()[:-40])
    Path("g.inc").write_text("gate g a { x a; }")
    assert "1 of 3 pairs are done" in batch(*arguments).stderr
    expected = {"same": "equal", "included": "different", "foreseen": "different"}
    assert verdicts(results.read_text()) == expected


def test_another_file_is_never_overwritten():
    before = Path(manifest("same")).read_text()
    done = batch("pairs.tsv", "-o", "pairs.tsv")
    assert done.returncode == 2 and "not a line of batch results" in done.stderr
    assert Path("pairs.tsv").read_text() == before


def test_two_runs_cannot_share_a_results_file():
    with running(manifest("slow"), "-o", "out.jsonl"), open("pipe.qasm", "w"):
        assert "another run is writing" in batch("pairs.tsv", "-o", "out.jsonl").stderr


def test_certificates_get_distinct_safe_names(tmp_path):
    Path("names.tsv").write_text("name\ta\tb\n../x y\ta\tb\nx/y\ta\tb\n7\ta\tb\n")
    jobs = plan(read_manifest("names.tsv"), Settings(1, 1, certificates=tmp_path))
    names = ["x_y.v", "x_y_2.v", "pair_7.v"]
    assert [job.request["prove"] for job in jobs] == [str(tmp_path / name) for name in names]


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    with LocalCluster(
        n_workers=1,
        threads_per_worker=1,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as local:
        yield local


def test_on_a_dask_cluster(cluster):
    names = "same", "slow", "foreseen", "absent"
    done = batch(manifest(*names), "--dask", cluster.scheduler_address, "--timeout", "1")
    assert verdicts(done.stdout) == dict(
        zip(names, ["equal", "unknown", "different", "error"], strict=True)
    )


def test_a_dask_worker_that_dies_is_replaced(cluster):
    with (
        running(manifest("slow", "same"), "--dask", cluster.scheduler_address) as process,
        open("pipe.qasm", "w"),
    ):
        Path("ready.qasm").write_text("qubit q; h q;")
        os.replace("ready.qasm", "pipe.qasm")
        (nanny,) = cluster.workers.values()
        os.kill(nanny.pid, signal.SIGKILL)
        output, _ = process.communicate(timeout=120)
    assert verdicts(output) == {"slow": "equal", "same": "equal"}


@pytest.mark.coq
def test_a_resumed_run_proves_again_only_what_has_lost_its_certificate(monkeypatch):
    monkeypatch.setenv("HOTTQ_CACHE", str(USUAL_CACHE))  # It has the toolchain and the library.
    arguments = "pairs.tsv", "-j", "1", "--prove", "proofs", "-o", "out.jsonl"
    manifest("same", "foreseen")
    assert batch(*arguments).returncode == 0
    Path("proofs/same.v").unlink()
    done = batch(*arguments)
    assert "resuming: 1 of 2" in done.stderr and "2 proved" in done.stderr
    assert (
        hottq.verify(records(Path("out.jsonl").read_text())["same"]["certificate"]).verdict
        == "equal"
    )
