"""One `sertop` process, as lines in and lines out, under deadlines."""

import os
import selectors
import signal
import subprocess
import time
from collections import deque
from collections.abc import Sequence
from pathlib import Path

from hottq.coq.errors import SessionError
from hottq.coq.processes import ProcessGroup


class Sertop:
    """Neither reading nor writing blocks past a deadline, whatever the process does."""

    def __init__(self, command: Sequence[str], *, cwd: Path) -> None:
        self._group = ProcessGroup()
        try:
            self._process = self._group.start(command, stdin=subprocess.PIPE, cwd=cwd)
        except BaseException:
            self._group.close()
            raise
        assert self._process.stdin and self._process.stdout
        self._input, self._output = self._process.stdin, self._process.stdout
        os.set_blocking(self._input.fileno(), False)
        self._unsent = memoryview(b"")
        self._partial_line = bytearray()
        self._lines: deque[str] = deque()
        self._stray_output: deque[str] = deque(maxlen=5)

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def closed(self) -> bool:
        return self._output.closed

    def send(self, line: str) -> None:
        """Queue a line; it is written while `receive` waits."""
        if self.closed:
            raise SessionError("this Coq session is closed")
        self._unsent = memoryview(line.encode(errors="replace") + b"\n")

    def receive(self, deadline: float) -> str | None:
        """The next line of the protocol, or None once `time.monotonic()` passes `deadline`."""
        while not self._lines:
            if (remaining := deadline - time.monotonic()) <= 0:
                return None
            with selectors.DefaultSelector() as selector:
                selector.register(self._output, selectors.EVENT_READ)
                if self._unsent:
                    selector.register(self._input, selectors.EVENT_WRITE)
                ready = [key.fileobj for key, _ in selector.select(min(remaining, 3600))]
            if self._output in ready:
                self._read()
            elif ready:
                self._write()
        return self._lines.popleft()

    def _read(self) -> None:
        block = os.read(self._output.fileno(), 2**16)
        if not block:
            raise self._death()
        self._partial_line += block
        if b"\n" in block:
            *lines, self._partial_line = self._partial_line.split(b"\n")
            for line in lines:
                is_protocol = line.startswith((b"(Answer", b"(Feedback"))
                (self._lines if is_protocol else self._stray_output).append(
                    line.decode(errors="replace")
                )

    def _write(self) -> None:
        try:
            self._unsent = self._unsent[os.write(self._input.fileno(), self._unsent) :]
        except BrokenPipeError:
            raise self._death() from None

    def _death(self) -> SessionError:
        self.close()
        code = self._process.returncode
        cause = signal.strsignal(-code) if code < 0 else f"exit code {code}"
        return SessionError("\n".join([f"sertop died ({cause})", *self._stray_output]))

    def interrupt(self) -> None:
        """Ask Coq to abandon what it is computing."""
        self._process.send_signal(signal.SIGINT)

    def close(self) -> None:
        self._group.close()
        self._input.close()
        self._output.close()
