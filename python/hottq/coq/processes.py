"""Child processes that cannot outlive this one."""

import os
import signal
import subprocess
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Self

from hottq.coq.errors import CoqTimeoutError, ToolchainError
from hottq.files import StrPath


class ProcessGroup:
    """Processes that end on `close`, or when this process does, even by SIGKILL.

    The group's leader is a shell that waits on a pipe from us, and kills the group when it closes.
    """

    def __init__(self) -> None:
        self._leader = subprocess.Popen(
            ["/bin/sh", "-c", "read -r _; kill -s KILL 0"],
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            process_group=0,
        )
        self._members: list[subprocess.Popen[bytes]] = []

    def start(
        self,
        command: Sequence[StrPath],
        *,
        stdin: int = subprocess.DEVNULL,
        cwd: Path | None = None,
        env: Mapping[str, str] | None = None,
    ) -> "subprocess.Popen[bytes]":
        """Start a member, with both of its output streams in one pipe."""
        try:
            process = subprocess.Popen(
                command,
                stdin=stdin,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                cwd=cwd,
                env=env,
                process_group=self._leader.pid,
            )
        except OSError as error:
            raise ToolchainError(f"cannot run {command[0]}: {error.strerror}") from error
        self._members.append(process)
        return process

    def close(self) -> None:
        """Kill and reap every member."""
        if self._leader.returncode is None:
            with suppress(ProcessLookupError, PermissionError):
                os.killpg(self._leader.pid, signal.SIGKILL)
        self._leader.communicate()
        for process in self._members:
            process.wait()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def run(
    command: Sequence[StrPath],
    *,
    timeout: float | None,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
) -> tuple[int, str]:
    """Run a command to its end; return its exit code and all that it printed."""
    with ProcessGroup() as group:
        process = group.start(command, cwd=cwd, env=env)
        try:
            output, _ = process.communicate(timeout=timeout)
        except subprocess.TimeoutExpired:
            name = Path(command[0]).name
            raise CoqTimeoutError(f"{name} did not finish within {timeout:g} s") from None
    return process.returncode, output.decode(errors="replace")


def output_of(
    command: Sequence[StrPath],
    *,
    timeout: float | None,
    cwd: Path | None = None,
    env: Mapping[str, str] | None = None,
) -> str:
    """What a command that has to succeed printed."""
    code, output = run(command, timeout=timeout, cwd=cwd, env=env)
    if code:
        raise ToolchainError(f"{Path(command[0]).name} failed:\n{output.strip()[-4000:]}")
    return output


def worker_count() -> int:
    """How many Coq processes to run at once: one a core, capped because each needs memory."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 8)
