"""Keeps one worker process, and replaces it when it dies or overruns its time."""

from __future__ import annotations

import json
import os
import selectors
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

import hottq
from hottq.batch.jobs import Json, failure

_SECONDS_TO_START = 120.0
# The engines watch the clock themselves; the kill is for whatever does not.
_GRACE_SECONDS = 2.0
_LONGEST_WAIT = 3600.0
_THREAD_SETTINGS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")
# The package goes last on the path: that finds a checkout, and hides no other module.
_START = "import sys; sys.path.append(sys.argv[1]); from hottq.batch.worker import main; main()"


class Supervisor:
    """One thread calls `check`; any thread may call `close`."""

    def __init__(self) -> None:
        self._process: subprocess.Popen[bytes] | None = None
        self._closed = False
        self._lock = threading.Lock()

    def check(self, request: Json) -> Json:
        """The answer to a request, with its `seconds`. It never raises."""
        started = time.monotonic()
        try:
            process = self._ready_process()
            started = time.monotonic()
            assert process.stdin is not None
            process.stdin.write(json.dumps(request).encode() + b"\n")
            process.stdin.flush()
            answer = _receive(process, request["timeout"] + _GRACE_SECONDS)
        except TimeoutError:
            self._stop()
            answer = failure("unknown", f"no verdict within {request['timeout']:g} s")
        except (EOFError, BrokenPipeError):
            answer = failure("error", f"the worker died ({_cause(self._stop())})")
        except OSError as error:
            self._stop()
            answer = failure("error", f"cannot run a worker: {error}")
        return answer | {"seconds": round(time.monotonic() - started, 3)}

    def close(self) -> None:
        """End the worker, even in the middle of a pair, and start no other."""
        with self._lock:
            self._closed = True
            if self._process is not None:
                _kill(self._process)

    def release(self) -> None:
        """Free the worker's resources, from the thread that calls `check`."""
        self._stop()

    def _ready_process(self) -> subprocess.Popen[bytes]:
        if self._process is not None and self._process.poll() is None:
            return self._process
        self._stop()
        with self._lock:
            if self._closed:
                raise EOFError
            process = self._process = subprocess.Popen(
                [sys.executable, "-P", "-c", _START, str(Path(hottq.__file__).parent.parent)],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                env=dict.fromkeys(_THREAD_SETTINGS, "1") | dict(os.environ),
                start_new_session=True,
            )
        _receive(process, _SECONDS_TO_START)
        return process

    def _stop(self) -> int | None:
        with self._lock:
            process, self._process = self._process, None
        if process is None:
            return None
        _kill(process)
        with suppress(BrokenPipeError), process:  # Closes the pipes and waits.
            pass
        return process.wait()


def _kill(process: subprocess.Popen[bytes]) -> None:
    if process.returncode is None:
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, signal.SIGKILL)


def _receive(process: subprocess.Popen[bytes], seconds: float) -> Json:
    assert process.stdout is not None
    deadline = time.monotonic() + seconds
    line = bytearray()
    with selectors.DefaultSelector() as selector:
        selector.register(process.stdout, selectors.EVENT_READ)
        while not line.endswith(b"\n"):
            remaining = deadline - time.monotonic()
            if selector.select(min(max(remaining, 0), _LONGEST_WAIT)):
                block = os.read(process.stdout.fileno(), 2**16)
                if not block:
                    raise EOFError
                line += block
            elif remaining <= 0:
                raise TimeoutError
    return dict(json.loads(line))


def _cause(code: int | None) -> str:
    if code is not None and code < 0:
        return f"signal {-code}" + (
            ", perhaps for lack of memory" if -code == signal.SIGKILL else ""
        )
    return f"exit code {code}"
