"""``⟦e⟧``, by running a term on a family of vectors.

The state is an array ``K[k, i, j]``: Kraus operator k sends input number i to the vector with
entries j on the live wires. Running a term removes the wires of its free variables, keeps the
others in order (the paper's ``⊗ id``), and appends one wire for its value.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from math import prod
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from hottq.language.functions import Program, as_linear
from hottq.language.nodes import Steps, run
from hottq.language.origins import LanguageError, TooLargeError
from hottq.language.qtypes import QType, Unit, tensor
from hottq.language.terms import (
    Apply,
    Bind,
    Case,
    Inl,
    Inr,
    Let,
    LetPair,
    Pair,
    Put,
    Term,
    Var,
)
from hottq.model.action import act
from hottq.model.superoperator import Array, Superoperator, compressed, require_room

Context = Mapping[str, QType] | Iterable[tuple[str, QType]]
Tick = Callable[[], object]
"""Called at each step of a long computation, which it may end by raising."""

_VALUE = ""  # The name of a wire that no variable holds.
_FEW_OPERATORS = 16
_MAX_DEFERRED = 2**15
_NEGLIGIBLE = 1e-14  # A branch this much smaller than the whole is rounding error.


def denote(program: Program, context: Context | None = None) -> Superoperator:
    """Return the superoperator of a term, a linear function or a unitary.

    A term's input is the tensor product of its free variables, in the order of ``context``,
    or else in alphabetical order.
    """
    term, wires = _opened(program, context)
    source = tensor(*wires.values())
    require_room(source.dim**2)
    images = images_of(term, wires, np.eye(source.dim, dtype=np.complex128))
    return Superoperator(images.transpose(0, 2, 1), source, term.type)


def evolve(program: Program, state: ArrayLike | None = None) -> Array:
    """Return the density matrix that a program makes of a state vector.

    A program without input needs no state. This costs far less than ``denote``.
    """
    vectors = _outputs(program, state)[0]
    require_room(vectors.shape[1] ** 2)
    return vectors.T @ vectors.conj()


def distribution(program: Program, state: ArrayLike | None = None) -> dict[Any, float]:
    """Return the probability of each basis value of the result, leaving out the zeros."""
    vectors, target = _outputs(program, state)
    chances = (np.abs(vectors) ** 2).sum(axis=0)
    return {target.value(int(i)): float(chances[i]) for i in np.flatnonzero(chances > 1e-24)}


def _outputs(program: Program, state: ArrayLike | None) -> tuple[Array, QType]:
    term, wires = _opened(program, None)
    source = tensor(*wires.values())
    if state is None and source.dim != 1:
        raise LanguageError(f"this program takes a {source!r}: apply it, or give a state vector")
    try:
        vector = np.asarray([1] if state is None else state, dtype=np.complex128)
    except (TypeError, ValueError):
        raise LanguageError("a state must be a vector of numbers") from None
    if vector.shape != (source.dim,) or not abs(np.linalg.norm(vector) - 1) < 1e-6:
        raise LanguageError(f"a state of {source!r} is a unit vector of length {source.dim}")
    return images_of(term, wires, vector[None])[:, 0], term.type


def _opened(program: Program, context: Context | None) -> tuple[Term, dict[str, QType]]:
    term = program if isinstance(program, Term) else as_linear(program).body
    return term, ordered_context(term, context)


def ordered_context(term: Term, context: Context | None) -> dict[str, QType]:
    """Return a term's free variables in the order given, or else in alphabetical order."""
    wires = term.context if context is None else dict(context)
    if wires != term.context:
        raise LanguageError(f"the term's free variables are {term.context}, not {wires}")
    return wires


def images_of(
    term: Term, wires: Mapping[str, QType], inputs: Array, tick: Tick = lambda: None
) -> Array:
    """Return ``K[k, i, :]``, the image of row i of ``inputs`` under Kraus operator k."""
    if not inputs.size:
        require_room(term.type.dim)
        return np.zeros((0, len(inputs), term.type.dim), dtype=np.complex128)
    machine = _Machine(inputs[None], [(name, t.dim) for name, t in wires.items()], tick)
    run(machine.run(term))
    return machine.state


class _Machine:
    """A non-zero state with its wires, each a name and a dimension; no dimension is 0."""

    def __init__(self, state: Array, wires: list[tuple[str, int]], tick: Tick) -> None:
        self.state, self.wires, self.tick = state, wires, tick
        self.deferred = 0

    def run(self, term: Term) -> Steps[None]:
        self.tick()
        for operand in term.operands:
            if isinstance(operand, Var):
                self.fetch(operand.name)
            else:
                yield self.run(operand)
        match term:
            case Var(name):
                self.fetch(name)
            case Apply(unitary):
                rows = yield act(unitary, self.state.reshape(-1, term.type.dim))
                self.state = rows.reshape(self.state.shape)
            case Pair():
                self.wires[-2:] = [(_VALUE, term.type.dim)]
            case Let() | LetPair():
                ((binders, body),) = term.scopes
                self.wires[-1:] = [(var.name, var.type.dim) for var in binders]
                yield self.run(body)
            case Put():
                self.wires.append((_VALUE, Unit.dim))
                self.embed(term.index, term.type.dim)
            case Inl():
                self.embed(0, term.type.dim)
            case Inr():
                self.embed(term.other.dim, term.type.dim)
            case Case(_, x, left, y, right):
                whole = self.pop()
                first, second = whole[..., : x.type.dim], whole[..., x.type.dim :]
                yield self.sum_over(
                    (part, [(var.name, var.type.dim)], body)
                    for part, var, body in ((first, x, left), (second, y, right))
                    if np.linalg.norm(part) > _NEGLIGIBLE * np.linalg.norm(whole)
                )
            case Bind() if term.is_constant:
                outcomes = np.moveaxis(self.pop(), 3, 0)
                self.state = _merged([outcomes.reshape(-1, *outcomes.shape[2:])])
                yield self.run(term.branch(0))
            case Bind():
                whole = self.pop()
                norms = np.linalg.norm(whole.reshape(-1, whole.shape[3]), axis=0)
                possible = np.flatnonzero(norms > _NEGLIGIBLE * norms.max())
                self.deferred += len(possible) * term.is_deferred
                if self.deferred > _MAX_DEFERRED:
                    raise TooLargeError(
                        f"the numpy model follows at most {_MAX_DEFERRED:,} branches that are "
                        "built on demand; measure qubits one after another, not inside one another"
                    )
                yield self.sum_over((whole[..., i], [], term.branch(int(i))) for i in possible)

    def fetch(self, name: str) -> None:
        """Move the innermost wire of this name to the end."""
        position = len(self.wires) - 1
        while self.wires[position][0] != name:
            position -= 1
        _, dim = self.wires.pop(position)
        after = prod([size for _, size in self.wires[position:]])
        if after > 1 and dim > 1:
            moved = self.state.reshape(-1, dim, after).transpose(0, 2, 1)
            self.state = moved.reshape(self.state.shape)
        self.wires.append((_VALUE, dim))

    def pop(self) -> Array:
        """Remove the last wire, and return the state with that wire as a fourth axis."""
        return self.state.reshape(*self.state.shape[:2], -1, self.wires.pop()[1])

    def embed(self, offset: int, dim: int) -> None:
        """Apply the isometry that places the last wire at an offset in a larger one."""
        old = self.pop()
        require_room(old.size // old.shape[3] * dim)
        new = np.zeros((*old.shape[:3], dim), dtype=np.complex128)
        new[..., offset : offset + old.shape[3]] = old
        self.state = new.reshape(*old.shape[:2], -1)
        self.wires.append((_VALUE, dim))

    def sum_over(
        self, branches: Iterable[tuple[Array, list[tuple[str, int]], Term]]
    ) -> Steps[None]:
        """Add up the maps of the branches, each run on its own block of the state."""
        wires, results, entries = self.wires, [], 0
        for block, bound, body in branches:
            self.state, self.wires = _nonzero(block.reshape(*block.shape[:2], -1)), wires + bound
            yield self.run(body)
            results.append(self.state)
            require_room(entries := entries + self.state.size)
        self.state = _merged(results)


def _nonzero(state: Array) -> Array:
    kept: Array = state[state.any(axis=(1, 2))] if len(state) > 1 else state
    return kept


def _merged(parts: list[Array]) -> Array:
    state = _nonzero(np.concatenate(parts))
    if len(state) <= _FEW_OPERATORS:
        return state
    # Branches that record their outcome fill different entries, and add no redundancy.
    recorded = len(parts) > 1 and np.sum([part.any(axis=0) for part in parts], axis=0).max() <= 1
    return state if recorded else compressed(state)
