"""A conversation with Coq over SerAPI."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from hottq.coq import sexp
from hottq.coq.build import build
from hottq.coq.errors import CoqError, CoqTimeoutError, Location, SessionError
from hottq.coq.library import LOGICAL_NAME, Library
from hottq.coq.sertop import Sertop
from hottq.coq.sexp import Sexp

PRELUDE = "From HoTTQ Require Import HoTTQ."

_TERM_PRINTER = Path(__file__).with_name("kernel_terms.v")
_SECONDS_TO_START = 120.0
_SECONDS_TO_OBEY_AN_INTERRUPT = 2.0


@dataclass
class _Reply:
    added: list[str] = field(default_factory=list)
    messages: list[str] = field(default_factory=list)
    error: CoqError | CoqTimeoutError | None = None


class Session:
    """One long-lived `sertop` with the library on its load path, built first if need be.

    `prelude` is run at the start, and `timeout` is the default limit of each call, in seconds.
    Use it as a context manager, from one thread at a time.
    """

    def __init__(
        self, *, prelude: str = PRELUDE, timeout: float = 60.0, library: Library | None = None
    ) -> None:
        self.library = library or Library.default()
        self.timeout = timeout
        build(self.library)
        toolchain = self.library.toolchain
        self._sentences: list[str] = []
        self._sertop = Sertop(
            [
                str(toolchain.program("sertop")),
                *("--no_prelude", "--indices-matter", f"--coqlib={toolchain.coqlib}"),
                f"--rec-load-path=.,{LOGICAL_NAME}",
            ],
            cwd=self.library.folder,
        )
        try:
            # First, since Ltac2 loads Coq's own prelude, which would erase HoTT's instances.
            self.run(_TERM_PRINTER.read_text(encoding="utf-8"), timeout=_SECONDS_TO_START)
            self.run(prelude, timeout=_SECONDS_TO_START)
        except BaseException:
            self.close()
            raise

    @property
    def pid(self) -> int:
        """The process number of `sertop`."""
        return self._sertop.pid

    def run(self, text: str, *, timeout: float | None = None) -> list[str]:
        """Execute Coq sentences and return what they printed. If one fails, none takes effect."""
        limit = self.timeout if timeout is None else timeout
        deadline = time.monotonic() + limit
        with self._undone(on_success=False):
            reply = self._request(f"(Add () {sexp.quote(text)})", text, deadline, limit)
            self._sentences += reply.added
            if reply.added and not reply.error:
                executed = self._request(f"(Exec {reply.added[-1]})", text, deadline, limit)
                reply.messages += executed.messages
                reply.error = executed.error
            if reply.error:
                raise reply.error
        return reply.messages

    def query(self, text: str, *, timeout: float | None = None) -> str:
        """What Coq prints for sentences such as `Check x.`; the session's state is unchanged."""
        with self.scope():
            return "\n".join(self.run(text, timeout=timeout))

    @contextmanager
    def scope(self) -> Iterator[None]:
        """Undo, at the end of the block, whatever was run in it."""
        with self._undone(on_success=True):
            yield

    @contextmanager
    def _undone(self, *, on_success: bool) -> Iterator[None]:
        mark = len(self._sentences)
        try:
            yield
        except BaseException:
            self._undo(mark)
            raise
        if on_success:
            self._undo(mark)

    def _undo(self, mark: int) -> None:
        undone, self._sentences = self._sentences[mark:], self._sentences[:mark]
        if undone and not self._sertop.closed:
            deadline = time.monotonic() + _SECONDS_TO_START
            reply = self._request(f"(Cancel ({undone[0]}))", "", deadline, _SECONDS_TO_START)
            if reply.error:
                self.close()
                raise SessionError(f"sertop could not go back: {reply.error}")

    def _request(self, command: str, text: str, deadline: float, limit: float) -> _Reply:
        reply = _Reply()
        self._sertop.send(command)
        try:
            if self._collect(reply, text, deadline):
                return reply
            late = f"Coq did not answer within {limit:g} s"
            self._sertop.interrupt()
            stopped = self._collect(reply, text, time.monotonic() + _SECONDS_TO_OBEY_AN_INTERRUPT)
            # If it finished by itself, the interrupt is still pending and would hit a later call.
            if not (stopped and reply.error):
                raise CoqTimeoutError(f"{late}; sertop was stopped and the session is closed")
            reply.error = CoqTimeoutError(late)
            return reply
        except BaseException:
            # Half a reply is unread, so later answers could not be matched to their questions.
            self.close()
            raise

    def _collect(self, reply: _Reply, text: str, deadline: float) -> bool:
        while (line := self._sertop.receive(deadline)) is not None:
            if line.startswith("(Feedback") and "(Message(level Notice)" not in line[:120]:
                continue
            match sexp.parse(line):
                case ["Answer", _, "Completed"]:
                    return True
                case ["Answer", _, ["Added", sentence, *_]]:
                    reply.added.append(sentence)
                case ["Answer", _, ["CoqExn", fields]]:
                    details = dict(fields)
                    place = _location(details["loc"], text)
                    reply.error = reply.error or CoqError(details["str"].strip(), place)
                case ["Feedback", [*_, ["contents", ["Message", *_, ["str", message]]]]]:
                    reply.messages.append(message)
        return False

    def close(self) -> None:
        """Stop `sertop`. Closing twice is harmless."""
        self._sertop.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def _location(optional_span: Sexp, text: str) -> Location | None:
    if not optional_span or (span := dict(optional_span[0]))["fname"] != "ToplevelInput":
        return None
    # Coq counts bytes.
    data, start, end = text.encode(errors="replace"), int(span["bp"]), int(span["ep"])
    lines = data[:start].decode(errors="replace").split("\n")
    return Location(len(lines), len(lines[-1]) + 1, data[start:end].decode(errors="replace"))
