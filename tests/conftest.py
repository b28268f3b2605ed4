import os
import signal
from pathlib import Path

import pytest

import hottq
from hottq.coq.library import Library

ROOT = Path(__file__).resolve().parent.parent

# Commands that the tests start must run this checkout's code, whatever is installed.
os.environ["PYTHONPATH"] = str(ROOT / "python")

# A shell starts background jobs with Ctrl-C ignored, which the commands under test would inherit.
signal.signal(signal.SIGINT, signal.default_int_handler)


@pytest.fixture(scope="session")
def shared_session():
    with hottq.Session() as session:
        yield session


@pytest.fixture
def coq(shared_session):
    """A session with the library imported; what a test adds is undone after it."""
    with shared_session.scope():
        yield shared_session


@pytest.fixture
def small_library(tmp_path):
    """Makes a library of its own from file names and contents."""

    def make(**files):
        folder = tmp_path / "my library"
        folder.mkdir(exist_ok=True)
        for name, text in files.items():
            (folder / f"{name}.v").write_text(
                f"From HoTT Require Import Basics.Overture.\n{text}\n"
            )
        return Library(folder)

    return make
