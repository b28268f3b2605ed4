"""Seeded random types, unitaries and well-typed terms, for the cross-check and for tests."""

from __future__ import annotations

import random
from collections.abc import Mapping
from math import prod

import numpy as np

from hottq.language.origins import LanguageError
from hottq.language.qtypes import Lower, QType, Sum, Tensor, Unit, Void
from hottq.language.standard import H, S, T, X, Y
from hottq.language.terms import Apply, Bind, Case, Inl, Inr, Let, LetPair, Pair, Put, Term, Var
from hottq.language.unitaries import Identity, Matrix, Permutation, Unitary


class UninhabitedError(LanguageError):
    """No term leads from a context with states to a type without any."""


class Sampler:
    """A reproducible source of random syntax.

    With ``exact``, unitaries are made of Clifford+T gates and permutations. With ``binary``,
    all types are tensor products of qubits and only qubits are measured.
    """

    def __init__(self, seed: int | str, *, exact: bool = False, binary: bool = False) -> None:
        self.random = random.Random(seed)
        self._numpy = np.random.default_rng(self.random.getrandbits(64))
        self._exact, self._binary = exact, binary
        self._variables = 0

    def qtype(self, max_dim: int = 4, *, min_dim: int = 1) -> QType:
        """Return a type; pass ``min_dim=0`` to allow empty ones."""
        dims = range(min_dim, max_dim + 1)
        allowed = [d for d in dims if not self._binary or (d > 1 and d.bit_count() == 1)]
        weights = [1 if d < 2 else 3 for d in allowed]
        return self.qtype_of_dim(self.random.choices(allowed, weights)[0])

    def qtype_of_dim(self, dim: int) -> QType:
        """Return a ``Lower``, ⊗ or ⊕ type of a given dimension."""
        divisors = [d for d in range(2, dim) if not dim % d]
        choice = self.random.random()
        if divisors and (self._binary or choice < 0.5):
            left = self.random.choice(divisors)
            return Tensor(self.qtype_of_dim(left), self.qtype_of_dim(dim // left))
        if dim > 1 and not self._binary and choice > 0.7:
            left = self.random.randrange(1, dim)
            return Sum(self.qtype_of_dim(left), self.qtype_of_dim(dim - left))
        return Unit if dim == 1 else Lower(dim) if dim else Void

    def unitary(self, source: QType, target: QType | None = None) -> Unitary:
        """Return a unitary between types of one dimension; it is Haar-random unless exact."""
        target = source if target is None else target
        dim = source.dim
        if not self._exact:
            real, imaginary = self._numpy.normal(size=(2, dim, dim))
            q, r = np.linalg.qr(real + 1j * imaginary)
            return Matrix(q * np.exp(1j * np.angle(np.diag(r))), source, target)
        blocks: Unitary = Identity(Lower(dim % 2))
        for i in range(dim // 2):
            block = self.random.choice([H, H @ T, T @ H, S @ H @ T, H @ T @ H, X, Y])
            blocks = block + blocks if i or dim % 2 else block
        return self._shuffle(blocks.target, target) @ blocks @ self._shuffle(source, blocks.source)

    def _shuffle(self, source: QType, target: QType) -> Unitary:
        return Permutation(self.random.sample(range(source.dim), source.dim), source, target)

    def term(self, context: Mapping[str, QType], qtype: QType, *, depth: int = 2) -> Term:
        """Return a term that uses exactly this context. It may entangle, measure and discard."""
        self._taken = set(context)
        variables = [Var(name, value) for name, value in context.items()]
        if not qtype.dim and all(var.type.dim for var in variables):
            raise UninhabitedError(f"no term of type {qtype!r} has the context {dict(context)}")
        return self._term(variables, qtype, depth)

    def _fresh(self, qtype: QType) -> Var:
        self._variables += 1
        name = f"v#r{self._variables}"
        return self._fresh(qtype) if name in self._taken else Var(name, qtype)

    def _term(self, variables: list[Var], qtype: QType, depth: int) -> Term:
        for empty in (var for var in variables if not var.type.dim):
            return Bind(empty, (), type=qtype, absorbed=[v for v in variables if v is not empty])
        if depth <= 0:
            return self._leaf(variables, qtype)
        shuffled = self.random.sample(variables, len(variables))
        cut = self.random.randint(0, len(variables))
        first, rest, depth = shuffled[:cut], shuffled[cut:], depth - 1
        forms = ["let", "unpair", "unpair", "bind", "bind", "apply", "introduce"]
        match self.random.choice(forms if self._binary else [*forms, "case", "case"]), qtype:
            case "let", _:
                x = self._fresh(self.qtype())
                bound = self._term(first, x.type, depth)
                return Let(x, bound, self._term([*rest, x], qtype, depth))
            case "unpair", _:
                x, y = self._fresh(self.qtype(3)), self._fresh(self.qtype(2))
                bound = self._term(first, Tensor(x.type, y.type), depth)
                return LetPair(x, y, bound, self._term([*rest, x, y], qtype, depth))
            case "case", _:
                x, y = self._fresh(self.qtype(2)), self._fresh(self.qtype(2, min_dim=0))
                left, right = (self._term([*rest, var], qtype, depth) for var in (x, y))
                return Case(self._term(first, Sum(x.type, y.type), depth), x, left, y, right)
            case "bind", _:
                measured = self._term(first, self.qtype(3, min_dim=2), depth)
                branches = [self._term(rest, qtype, depth) for _ in range(measured.type.dim)]
                return Bind(measured, branches)
            case "introduce", Tensor(a, b):
                return Pair(self._term(first, a, depth), self._term(rest, b, depth))
            case "introduce", Sum(a, b) if a.dim and (not b.dim or self.random.random() < 0.5):
                return Inl(self._term(variables, a, depth), b)
            case "introduce", Sum(a, b):
                return Inr(self._term(variables, b, depth), a)
        source = self.qtype_of_dim(qtype.dim)
        return Apply(self.unitary(source, qtype), self._term(variables, source, depth))

    def _leaf(self, variables: list[Var], qtype: QType) -> Term:
        """Entangle all the variables, and lose no more of them than the type forces."""
        if not variables:
            return Apply(self.unitary(qtype), self._basis_state(qtype))
        packed: Term = variables[0]
        for var in variables[1:]:
            packed = Pair(packed, var)
        spare = -(-prod(var.type.dim for var in variables) // qtype.dim)
        padding = spare * qtype.dim - packed.type.dim
        if padding and self._binary:
            packed = Pair(
                packed, self._basis_state(self.qtype_of_dim(qtype.dim // packed.type.dim))
            )
        elif padding:
            packed = Inl(packed, Lower(padding))
        if spare == 1:
            return Apply(self.unitary(packed.type, qtype), packed)
        kept = self._fresh(qtype)
        lost = self._fresh(self.qtype_of_dim(spare) if self._binary else Lower(spare))
        mixed = Apply(self.unitary(packed.type, Tensor(qtype, lost.type)), packed)
        return LetPair(kept, lost, mixed, self._dropping(lost, kept))

    def _basis_state(self, qtype: QType) -> Term:
        if self._binary and isinstance(qtype, Tensor):
            return Pair(self._basis_state(qtype.left), self._basis_state(qtype.right))
        return Put.at(self.random.randrange(qtype.dim), qtype)

    def _dropping(self, lost: Var, body: Term) -> Term:
        if self._binary and isinstance(lost.type, Tensor):
            x, y = self._fresh(lost.type.left), self._fresh(lost.type.right)
            return LetPair(x, y, lost, self._dropping(x, self._dropping(y, body)))
        return Bind(lost, body)
