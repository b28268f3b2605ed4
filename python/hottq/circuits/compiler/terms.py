"""A linear function on qubits as a circuit, by running its term on wires.

A type of dimension 2^n is held by n wires, the binary digits of a basis value's position. The
branches of a measurement rejoin at once, so what follows them is translated only once.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import NamedTuple

from hottq.circuits.compiler.draft import Draft, Known, Wires
from hottq.circuits.compiler.limits import MAX_DEPTH, Meter, NoCircuit, width
from hottq.circuits.compiler.logic import FALSE, TRUE
from hottq.circuits.compiler.synthesis import Synthesis
from hottq.language.functions import Linear
from hottq.language.nodes import Steps, run
from hottq.language.terms import Apply, Bind, Case, Inl, Inr, Let, LetPair, Pair, Put, Term, Var

_DIGITS = Known(FALSE), Known(TRUE)
_DEFERRED_WORK = 500  # Building a branch on demand runs the user's function.


class Compiled(NamedTuple):
    """A program's operations, its result, and the variable that first held each qubit."""

    draft: Draft
    result: Wires
    names: dict[int, str]


def compiled(function: Linear, tick: Callable[[], object]) -> Compiled:
    """Translate a function, or raise `NoCircuit`. `tick` is called often, and may raise."""
    inputs = width(function.source)
    machine = _Machine(Draft(inputs), Meter(tick))
    result = run(machine.within([(function.var, tuple(range(inputs)))], function.body))
    return Compiled(machine.draft, result, machine.names)


class _Machine:
    def __init__(self, draft: Draft, meter: Meter) -> None:
        self.draft, self._meter = draft, meter
        self.names: dict[int, str] = {}
        self._synthesis = Synthesis(meter)
        self._values: dict[str, Wires] = {}
        self._depth = 0

    def within(self, bindings: Sequence[tuple[Var, Wires]], body: Term) -> Steps[Wires]:
        hidden = [(var.name, self._values.get(var.name, ())) for var, _ in bindings]
        for var, wires in bindings:
            self._values[var.name] = wires
            if len(wires) == 1 and isinstance(qubit := wires[0], int) and qubit not in self.names:
                self.names[qubit] = var.name.partition("#")[0]
        result: Wires = yield self._value(body)
        self._values.update(hidden)
        return result

    def _value(self, term: Term) -> Steps[Wires]:
        self._meter.spend()
        wires: Wires = ()
        for operand in term.operands:
            if isinstance(operand, Var):
                wires += self._values[operand.name]
            else:
                wires += yield self._value(operand)
        match term:
            case Var(name):
                wires = self._values[name]
            case Apply(unitary):
                wires = qubits = tuple(map(self.draft.qubit, wires))
                self.draft.operations += self._synthesis.gates(unitary, qubits)
            case Pair():
                pass
            case Let(var, _, body):
                wires = yield self.within([(var, wires)], body)
            case LetPair(left, right, _, body):
                cut = width(left.type)
                wires = yield self.within([(left, wires[:cut]), (right, wires[cut:])], body)
            case Put():
                wires = tuple([_DIGITS[term.index >> k & 1] for k in range(width(term.type))][::-1])
            case Inl() | Inr():
                _require_halves(term, term.other.dim)
                wires = (_DIGITS[isinstance(term, Inr)], *wires)
            case Case(scrutinee, x, left, y, right):
                _require_halves(scrutinee, x.type.dim)
                sides = ([(x, wires[1:])], left), ([(y, wires[1:])], right)
                tag = self.draft.measure(wires[0])
                wires = yield self._decide([tag], 0, lambda side: self.within(*sides[side]))
            case Bind() if term.is_constant:
                wires = yield self._value(term.branch(0))
            case Bind():
                digits = [self.draft.measure(wire) for wire in wires]
                if term.is_deferred:
                    unknown = sum(digit.truth > TRUE for digit in digits)
                    self._meter.spend(_DEFERRED_WORK << unknown)
                wires = yield self._decide(digits, 0, lambda i: self._value(term.branch(i)))
        return wires

    def _decide(
        self, digits: Sequence[Known], index: int, branch: Callable[[int], Steps[Wires]]
    ) -> Steps[Wires]:
        """Run the branch whose position is `index` followed by these digits."""
        result: Wires
        if not digits:
            result = yield branch(index)
        elif digits[0].truth in (FALSE, TRUE):
            result = yield self._decide(digits[1:], 2 * index + digits[0].truth, branch)
        else:
            if self._depth == MAX_DEPTH:
                raise NoCircuit(f"its measurements are nested deeper than {MAX_DEPTH}")
            self._depth += 1
            outer, forks = self.draft, []
            for digit in 1, 0:
                self.draft = outer.fork()
                wires = yield self._decide(digits[1:], 2 * index + digit, branch)
                forks.append((self.draft, wires))
            self._depth -= 1
            self._meter.spend(len(wires))
            self.draft, result = outer, outer.join(digits[0], *forks)
        return result


def _require_halves(whole: Term, part: int) -> None:
    if whole.type.dim != 2 * part:
        raise NoCircuit(f"the sides of {whole.type!r} differ in dimension")
