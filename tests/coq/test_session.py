import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from hottq.coq import CoqError, CoqTimeoutError, Session, SessionError

pytestmark = pytest.mark.coq

PRELUDE = "From HoTT Require Import Basics.Overture."
ENDLESS = "Goal Unit. do 2000000000 idtac."


@pytest.fixture
def session(small_library):
    with Session(prelude=PRELUDE, library=small_library(A="")) as session:
        yield session


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


def test_an_error_has_a_place_and_undoes_its_whole_call(session):
    with pytest.raises(CoqError, match="missing was not found") as caught:
        session.run("Definition σ := tt.\nCheck (σ, missing).")
    location = caught.value.location
    assert (location.line, location.column, location.text) == (2, 11, "missing")
    with pytest.raises(CoqError, match="Syntax error"):
        session.run("Definition σ := tt. Check (.")
    session.run("Definition σ := Unit.")
    assert session.query("Eval compute in σ.").split()[:2] == ["=", "Unit"]


def test_names_that_lisp_reads_specially_survive(session):
    session.run("Inductive odd := t | nil | inf | x'.")
    for name in ["t", "nil", "inf", "x'"]:
        assert session.query(f"Check {name}.").split() == [name, ":", "odd"]


def test_a_scope_is_undone(session):
    with session.scope():
        session.run("Definition a := tt.")
    with pytest.raises(CoqError):
        session.query("Check a.")


def test_a_slow_command_is_interrupted_and_the_session_goes_on(session):
    with pytest.raises(CoqTimeoutError, match="within 1 s"):
        session.run(ENDLESS, timeout=1)
    assert "Unit" in session.query("Check tt.")


def test_a_hung_sertop_is_stopped_even_when_it_reads_nothing(session):
    os.kill(session.pid, signal.SIGSTOP)
    with pytest.raises(CoqTimeoutError, match="session is closed"):
        session.run("Check tt. " * 100_000, timeout=0.2)
    assert not is_running(session.pid)


def test_a_dead_sertop_is_reported(session):
    os.kill(session.pid, signal.SIGKILL)
    with pytest.raises(SessionError, match="sertop died"):
        session.run("Check tt.")
    with pytest.raises(SessionError, match="closed"):
        session.run("Check tt.")


def test_a_busy_sertop_ends_with_its_killed_owner(small_library):
    script = f"""
from pathlib import Path
from hottq.coq.library import Library
from hottq import Session
session = Session(prelude={PRELUDE!r}, library=Library(Path({str(small_library(A="").folder)!r})))
print(session.pid, flush=True)
session.run({ENDLESS!r})
"""
    with subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE) as owner:
        pid = int(owner.stdout.readline())
        time.sleep(0.3)
        owner.kill()
    deadline = time.monotonic() + 20
    while is_running(pid) and time.monotonic() < deadline:
        time.sleep(0.05)
    assert not is_running(pid)
