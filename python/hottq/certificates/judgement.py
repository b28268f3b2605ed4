"""Has Coq check a certificate, and judges the theorem by its kernel term and its assumptions.

Notations and short names play no part: every constant is compared by its full name.
"""

from __future__ import annotations

import resource
from contextlib import suppress
from dataclasses import dataclass
from typing import Literal

from hottq.certificates import trees
from hottq.certificates.document import PROGRAMS, THEOREM
from hottq.certificates.errors import CertificateError, Deadline, Unproved
from hottq.coq import audit
from hottq.coq import vocabulary as names
from hottq.coq.errors import CoqError, CoqTimeoutError, SessionError
from hottq.coq.kernel import App, Const, Constr, Ind, Kernel, Proj, head_name, telescope
from hottq.coq.session import Session

_HAS_ANGLES = "HoTTQ.Decide.Angles.HasAngles"
_NOT = "HoTT.Basics.Overture.not"
_BODY = "HoTTQ.Calculus.Function.body"
# The functions from data to a linear function, each with the place of the data among its arguments.
_KINDS = {
    "HoTTQ.Decide.CircuitTerms.circuit": ("circuit", -1),
    "HoTTQ.Decide.Programs.program": ("program", -2),
}
# The de Bruijn indices, in the conclusion, of the theorem's hypotheses.
_UNIVALENCE, _SCALARS, _ANGLES = 4, 3, 1


@dataclass(frozen=True)
class Judgement:
    """What a checked theorem says. `programs` are the kernel's own data for its two sides."""

    verdict: Literal["equal", "different"]
    kind: str
    m: int
    programs: tuple[trees.Tree, trees.Tree]
    assumptions: tuple[str, ...]


class Rejected(CertificateError):
    """Coq does not accept the proof."""


def judge(code: str, name: str, deadline: Deadline, memory: float) -> Judgement:
    """Run `code` in a new session. Raises `CertificateError`, or `Unproved` at a limit."""
    # The first use fetches Coq and compiles the library, which takes minutes.
    with deadline.paused():
        session = Session(prelude="")
    with session:
        _limit_memory(session.pid, memory)
        try:
            return judge_in(session, code, name, deadline)
        except CoqTimeoutError:
            raise deadline.passed() from None
        except SessionError as error:
            cause = str(error).splitlines()[0]
            raise Unproved(f"{cause}, most likely at its limit on memory") from None


def _limit_memory(pid: int, megabytes: float) -> None:
    if hasattr(resource, "prlimit"):
        with suppress(OSError, ValueError, OverflowError):
            # Coq needs a few hundred megabytes before it has computed anything.
            limit = int(max(megabytes, 1024) * 2**20)
            resource.prlimit(pid, resource.RLIMIT_DATA, (limit, limit))


def judge_in(session: Session, code: str, name: str, deadline: Deadline) -> Judgement:
    """`judge`, in a session that has defined nothing."""

    def in_time() -> Kernel:
        session.timeout = deadline.remaining()
        return Kernel(session)

    try:
        session.run(code, timeout=deadline.remaining())
    except CoqError as error:
        if error.message.startswith(("Out of memory", "Stack overflow")):
            raise Unproved("Coq reached its limit on memory") from None
        place = f"{name}:{error.location.line}" if error.location else name
        raise Rejected(f"{place}: Coq rejects it: {_brief(error.message)}") from None
    try:
        # A definition cannot be made while a proof is open, nor does a section's theorem count.
        session.query("Module HottqIsAtTopLevel. End HottqIsAtTopLevel.")
        theorem = in_time().term(f"@{THEOREM}")
        if not isinstance(theorem, Const):
            raise CertificateError(f"'{THEOREM}' is not a theorem")
        verdict, kind, m, programs = _claim(in_time().type_of(theorem.name), theorem.name)
        assumptions = audit.assumptions(session, theorem.name, timeout=deadline.remaining())
        if extra := audit.unexpected(assumptions):
            raise CertificateError(f"its theorem assumes {', '.join(extra)}")
        first, second = (trees.fetch(in_time(), program) for program in programs)
    except CoqError as error:
        problem = f"it proves no theorem called '{THEOREM}' ({_brief(error.message)})"
        raise CertificateError(f"{name}: {problem}") from None
    except CertificateError as error:
        raise CertificateError(f"{name}: {error}") from None
    return Judgement(verdict, kind, m, (first, second), tuple(assumptions))


def _brief(message: str) -> str:
    if "check_" in message or "_channel" in message or "well_typed" in message:
        return "the test that the proof rests on does not come out true"
    text = " ".join(message.split())
    return text if len(text) <= 300 else f"{text[:300]}…"


def _claim(
    statement: Constr, theorem: str
) -> tuple[Literal["equal", "different"], str, int, list[str]]:
    binders, conclusion = telescope(statement)
    match [binder.domain for binder in binders]:
        case [
            Const(names.UNIVALENCE) | Ind(names.UNIVALENCE),
            Ind(names.STAR_RING),
            App(Ind(names.IS_POSITIVE_FIELD), [1]),
            App(Ind(angles), [2, steps]),
        ] if angles == _HAS_ANGLES:
            m = trees.decode(steps)
        case _:
            raise CertificateError("its theorem does not have exactly a certificate's hypotheses")
    verdict: Literal["equal", "different"]
    match conclusion:
        case App(Ind(names.PROD), [App(Ind(names.PATHS), [_, left, right]), related]):
            denoted = [_operands(side, names.DENOTE)[-1] for side in (left, right)]
            verdict, sides = "equal", denoted + _operands(related, names.QEQUIV)[-2:]
        case App(Const(negation), [related]) if negation == _NOT:
            verdict, sides = "different", _operands(related, names.QEQUIV)[-2:]
        case _:
            raise _misstated()
    found = [_program(side) for side in sides]
    programs = [f"{theorem.rpartition('.')[0]}.{name}" for name in PROGRAMS]
    kind = found[0][0]
    if found != [(kind, program) for program in programs] * (len(sides) // 2):
        raise CertificateError("its theorem does not relate the programs 'first' and 'second'")
    return verdict, kind, m, programs


def _misstated() -> CertificateError:
    return CertificateError(
        "its theorem is not of a certificate's form, about the library's own ≈ and ⟦·⟧"
    )


def _operands(term: Constr, constant: str | None) -> list[Constr]:
    """The arguments of a constant that is applied to the theorem's own scalars."""
    match term:
        case App(Const(name), [int(univalence), int(scalars), *rest]) if name == constant:
            if (univalence, scalars) == (_UNIVALENCE, _SCALARS) and rest:
                return rest
    raise _misstated()


def _program(expression: Constr) -> tuple[str, str]:
    """The kind and the name of `p` in `body (circuit p)` or `body (program p _)`."""
    # Only the body of a linear function is a field that is an expression.
    function = (
        expression.record if isinstance(expression, Proj) else _operands(expression, _BODY)[-1]
    )
    maker = head_name(function)
    if maker in _KINDS:
        kind, place = _KINDS[maker]
        match _operands(function, maker):
            case [_, int(angles), *rest] if angles == _ANGLES and isinstance(rest[place], Const):
                return kind, head_name(rest[place]) or ""
    raise _misstated()
