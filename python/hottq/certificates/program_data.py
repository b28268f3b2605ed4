"""Programs of the embedded language as the data of `Decide/Syntax.v`. No name is carried over."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from itertools import count
from typing import Any

from hottq.certificates.circuit_text import ABBREVIATIONS, GATES
from hottq.certificates.errors import Unproved
from hottq.certificates.grid import Grid
from hottq.certificates.trees import Tree, parts, tree
from hottq.coq.recursion import deep_recursion
from hottq.language import gates, terms, unitaries
from hottq.language.angles import Angle
from hottq.language.exact import ExactMatrix, PhaseSum
from hottq.language.functions import Linear
from hottq.language.qtypes import QType, Qubit, Sum, Tensor
from hottq.language.rig import Rig

MAX_NODES = 20_000
MAX_DIMENSION = 1024
MAX_TABLE = 64


def program_data(program: Linear) -> Tree:
    """The `lambda` of a program, with its types as the first two fields and `Angle`s left in."""
    _require_small(program.source, MAX_DIMENSION, "an input")
    encoder = _Encoder()
    with deep_recursion():
        types = encoder.type(program.source), encoder.type(program.target)
        (number,), body = encoder.under({}, program.body, program.var)
    return tree("lambda", *types, number, body)


def angles_in(data: Any) -> Iterator[Angle]:
    """Every angle of some data."""
    return (part for part in parts(data) if isinstance(part, Angle))


def on_grid(data: Any, grid: Grid) -> Any:
    """The data as Coq has it, with each angle given by its coordinates."""

    def place(value: Any) -> Any:
        if isinstance(value, Angle):
            return tree("angle", *grid.coordinates(value))
        if isinstance(value, Tree):
            return Tree(value.head, tuple([place(field) for field in value.fields]))
        return [place(item) for item in value] if isinstance(value, list) else value

    with deep_recursion():
        return place(data)


def _require_small(qtype: QType, limit: int, what: str) -> None:
    if qtype.dim > limit:
        raise Unproved(f"a program has {what} of over {limit} dimensions, the limit for a proof")


class _Encoder:
    def __init__(self) -> None:
        self._numbers = count()
        self._nodes = 0

    def node(self, head: str, *fields: Any) -> Tree:
        # Shared subterms are written out each time, so a small term can have a huge text.
        self._nodes += 1
        if self._nodes > MAX_NODES:
            raise Unproved(
                f"written out, a program has over {MAX_NODES:,} parts, which is the limit"
            )
        return Tree(head, fields)

    def type(self, qtype: QType) -> Tree:
        if isinstance(qtype, Tensor | Sum):
            head = "TTensor" if isinstance(qtype, Tensor) else "TSum"
            return self.node(head, self.type(qtype.left), self.type(qtype.right))
        _require_small(qtype, MAX_DIMENSION, "a type")
        return tree("TQubit") if qtype is Qubit else tree("TLevels", qtype.dim)

    def under(
        self, scope: Mapping[str, int], body: terms.Term, *binders: terms.Var
    ) -> tuple[list[int], Tree]:
        numbers = [next(self._numbers) for _ in binders]
        inner = {name: scope[name] for name in terms.free_variables(body) if name in scope}
        inner |= {var.name: number for var, number in zip(binders, numbers, strict=True)}
        return numbers, self.term(inner, body)

    def term(self, scope: Mapping[str, int], term: terms.Term) -> Tree:
        match term:
            case terms.Var(name):
                return self.node("EVar", scope[name])
            case terms.Let(x, bound, body):
                first = self.term(scope, bound)
                numbers, rest = self.under(scope, body, x)
                return self.node("ELet", *numbers, first, rest)
            case terms.Pair(left, right):
                return self.node("EPair", self.term(scope, left), self.term(scope, right))
            case terms.LetPair(x, y, bound, body):
                first = self.term(scope, bound)
                numbers, rest = self.under(scope, body, x, y)
                return self.node("EUnpair", *numbers, first, rest)
            case terms.Inl(operand, other):
                return self.node("EInl", self.term(scope, operand), self.type(other))
            case terms.Inr(operand, other):
                return self.node("EInr", self.type(other), self.term(scope, operand))
            case terms.Case(subject, x, left, y, right):
                first = self.term(scope, subject)
                (i,), on_left = self.under(scope, left, x)
                (j,), on_right = self.under(scope, right, y)
                return self.node("ECase", first, i, on_left, j, on_right)
            case terms.Put():
                return self.put(term.type, term.index)
            case terms.Apply(unitary, operand):
                return self.node("EApply", self.unitary(unitary), self.term(scope, operand))
        assert isinstance(term, terms.Bind)
        measured, outcomes = self.term(scope, term.scrutinee), term.scrutinee.type.dim
        _require_small(term.scrutinee.type, 2**16, "a measurement")
        if not outcomes:
            absorbed = [scope[var.name] for var in term.absorbed]
            return self.node("EAbsurd", measured, self.type(term.type), absorbed)
        if term.is_constant:
            return self.node("EDiscard", measured, self.term(scope, term.branch(0)))
        branches = [self.term(scope, term.branch(outcome)) for outcome in range(outcomes)]
        return self.node("EBind", measured, branches)

    def put(self, qtype: QType, index: int) -> Tree:
        # Coq lists the elements of the type of an `EPut`, so that is kept small.
        if isinstance(qtype, Tensor):
            high, low = divmod(index, qtype.right.dim)
            return self.node("EPair", self.put(qtype.left, high), self.put(qtype.right, low))
        _require_small(qtype, 2**16, "a constant")
        return self.node("EPut", self.type(qtype), index)

    def unitary(self, unitary: unitaries.Unitary) -> Tree:
        match unitary:
            case unitaries.Identity():
                return self.node("UId", self.type(unitary.source))
            case unitaries.Adjoint(operand):
                return self.node("UAdjoint", self.unitary(operand))
            case unitaries.Compose(second, first):
                return self.node("UThen", self.unitary(first), self.unitary(second))
            case unitaries.TensorProduct(left, right):
                return self.node("UTensor", self.unitary(left), self.unitary(right))
            case unitaries.DirectSum(left, right):
                return self.node("USum", self.unitary(left), self.unitary(right))
            case unitaries.NamedGate(gate, angles):
                result = self.base_gate(gates.GATES[gate.base], angles)
                for _ in range(gate.controls):
                    result = self.node("UControlled", result)
                return result
            case unitaries.Permutation() | Rig():
                _require_small(unitary.source, MAX_DIMENSION, "a permutation")
                ends = self.type(unitary.source), self.type(unitary.target)
                return self.node("UPerm", *ends, list(unitary.images))
        _require_small(unitary.source, MAX_DIMENSION, "a matrix")
        return self.table(unitary.source, unitary.target, unitary.exact())

    def base_gate(self, gate: gates.Gate, angles: tuple[Angle, ...]) -> Tree:
        if gate.name not in ABBREVIATIONS:
            return self.table(Qubit**gate.qubits, Qubit**gate.qubits, gate.exact(*angles))
        named = tree(GATES[gate.name.removesuffix("dg")], *angles)
        return self.node("UGate", named if gate.name in GATES else tree("Inverse", named))

    def table(self, source: QType, target: QType, rows: ExactMatrix | None) -> Tree:
        if rows is None:
            raise Unproved("a program has a matrix that is known only in floating point")
        ends, one = (self.type(source), self.type(target)), PhaseSum.of(1)
        columns = list(zip(*rows, strict=True))
        if all(one in column for column in columns):
            return self.node("UPerm", *ends, [column.index(one) for column in columns])
        _require_small(source, MAX_TABLE, "a matrix")
        return self.node("UTable", *ends, [[self.entry(entry) for entry in row] for row in rows])

    def entry(self, entry: PhaseSum) -> list[Tree]:
        summands = []
        for angle, size in entry.terms.items():
            halvings = size.denominator.bit_length() - 1
            if size.denominator != 1 << halvings:
                raise Unproved(f"a matrix has the factor {size}, whose denominator is not 2^k")
            summands.append(self.node("summand", size.numerator, halvings, angle))
        return summands
