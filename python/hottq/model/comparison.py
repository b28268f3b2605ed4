"""Whether two programs of the language denote one superoperator, in floating point."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain, combinations, islice
from typing import Literal, NamedTuple

import numpy as np

from hottq.language.alpha import subterms
from hottq.language.functions import Linear, Program, as_linear
from hottq.language.nodes import postorder
from hottq.language.origins import LanguageError, TooLargeError
from hottq.language.qtypes import QType, factors, nesting_advice
from hottq.language.terms import Bind, Term
from hottq.model.denotation import Tick, images_of
from hottq.model.experiment import Experiment, Part, ket, product
from hottq.model.superoperator import Array, gram_distance, gram_spectrum, require_room

_Input = tuple[Part, ...]
_Outputs = Callable[[Array], tuple[Array, Array]]

_WHOLE_CHANNEL = 256
_TRIES = 48
_NOISE = 1e-12
_USABLE = 4
"""A simpler experiment is preferred unless it sees a difference this many times smaller."""


class Comparison(NamedTuple):
    """A verdict; ``distance`` is a difference of probabilities, or for ``equal`` a bound on it."""

    verdict: Literal["equal", "different", "unknown"]
    method: str
    distance: float | None = None
    witness: Experiment | None = None
    reason: str | None = None


def same_type(a: Program, b: Program) -> tuple[Linear, Linear]:
    """Return two programs as functions, if they have one type."""
    if isinstance(a, Term) and isinstance(b, Term) and a.context != b.context:
        raise LanguageError(f"the terms have different free variables: {a.context} and {b.context}")
    f, g = as_linear(a), as_linear(b)
    if f.source is not g.source or f.target is not g.target:
        raise LanguageError(
            f"the programs have different types: {f.source!r} ⊸ {f.target!r} "
            f"and {g.source!r} ⊸ {g.target!r}"
            + nesting_advice(f.source, f.target, g.source, g.target)
        )
    return f, g


def compare(f: Linear, g: Linear, *, tolerance: float, tick: Tick = lambda: None) -> Comparison:
    """Compare two linear functions of one type."""
    if not f.source.dim:
        return Comparison("equal", "superoperator", 0.0)
    try:
        if f.source.dim <= _WHOLE_CHANNEL:
            try:
                return _compare_whole(f, g, tolerance, tick)
            except TooLargeError:
                pass
        return _compare_on_random_state(f, g, tolerance, tick)
    except TooLargeError as error:
        return Comparison("unknown", "superoperator", reason=error.args[0])


def same_syntax(f: Linear, g: Linear) -> bool:
    """Decide α-equivalence, unless that would mean building deferred branches."""
    if f.body is g.body or hash(f) != hash(g):
        return f.body is g.body
    nodes = chain(postorder(f.body, subterms), postorder(g.body, subterms))
    return not any(isinstance(node, Bind) and node.is_deferred for node in nodes) and f == g


def _images(f: Linear, inputs: Array, tick: Tick) -> Array:
    return images_of(f.body, {f.var.name: f.source}, inputs, tick)


def _compare_whole(f: Linear, g: Linear, tolerance: float, tick: Tick) -> Comparison:
    dim = f.source.dim
    a, b = (_images(h, np.eye(dim, dtype=np.complex128), tick) for h in (f, g))
    values, vectors = gram_spectrum(a.reshape(len(a), -1), b.reshape(len(b), -1))
    # For the difference J of the Choi matrices, ‖Tr_out |J|‖ bounds the diamond norm.
    weighted = (np.sqrt(np.abs(values))[:, None] * vectors).reshape(len(values), dim, -1)
    sizes, inputs = np.linalg.eigh(np.tensordot(weighted.conj(), weighted, axes=([0, 2], [0, 2])))
    bound = min(float(sizes[-1]) / 2, 1.0)
    if bound <= max(tolerance, _NOISE):
        return _rare_outcome(f, a, b, tolerance) or Comparison("equal", "superoperator", bound)
    worst = (Part(f.source, inputs[:, -1]),)
    return _refute(f, lambda state: (state @ a, state @ b), worst, dim, tolerance, "superoperator")


def _rare_outcome(f: Linear, a: Array, b: Array, tolerance: float) -> Comparison | None:
    """Find a basis input and outcome whose amplitudes differ, which circuits count as well."""
    sizes = np.linalg.norm(a, axis=0), np.linalg.norm(b, axis=0)
    gaps = np.abs(sizes[0] - sizes[1])
    given, found = divmod(int(gaps.argmax()), f.target.dim)
    if gaps[given, found] <= tolerance:
        return None
    p, q = (float(size[given, found]) ** 2 for size in sizes)
    results = {ket(f.target, found): (p, q)}
    witness = Experiment(_basis(f.source, given), f.target, (found,), (), (p, q), results)
    return Comparison("different", "superoperator", float(gaps[given, found]), witness)


def _compare_on_random_state(f: Linear, g: Linear, tolerance: float, tick: Tick) -> Comparison:
    """Two channels that differ do so on almost every state, if by a factor ``dim`` less."""

    def outputs(state: Array) -> tuple[Array, Array]:
        return _images(f, state[None], tick)[:, 0], _images(g, state[None], tick)[:, 0]

    require_room(f.source.dim)
    probe = _random_part(f.source, np.random.default_rng(0))
    distance = gram_distance(*outputs(probe.vector)) / 2
    if distance <= max(tolerance / f.source.dim, _NOISE):
        return Comparison("equal", "random-state", distance)
    return _refute(f, outputs, (probe,), 8, tolerance, "random-state")


def _refute(
    f: Linear, outputs: _Outputs, fallback: _Input, tries: int, tolerance: float, method: str
) -> Comparison:
    """Find the simplest input on which the outputs differ nearly as much as on any tried."""
    tried: list[tuple[float, _Input]] = []
    for parts in chain(_inputs(f.source, tries), [fallback]):
        tried.append((gram_distance(*outputs(product(parts))) / 2, parts))
        if tried[-1][0] > max(1 / _USABLE, tolerance):
            break
    best = max(gap for gap, _ in tried)
    if best <= max(tolerance, _NOISE):
        reason = "they differ, but no input was found on which they do by more than the tolerance"
        return Comparison("unknown", method, best, reason=reason)
    parts = next(parts for gap, parts in tried if gap > max(best / _USABLE, tolerance))
    witness = _experiment(parts, f.target, *outputs(product(parts)), tolerance)
    p, q = witness.probabilities
    return Comparison("different", method, abs(p - q), witness)


def _inputs(source: QType, basis_tries: int) -> Iterator[_Input]:
    """Yield product states, the simplest first. Such states span all the densities."""
    leaves, rng = factors(source), np.random.default_rng(0)
    basis = partial(_basis, source)
    yield from map(basis, range(min(source.dim, basis_tries)))
    if basis_tries < source.dim:
        yield basis(source.dim - 1)
        yield from map(basis, rng.integers(source.dim, size=basis_tries).tolist())
    zeros = basis(0)
    one_superposed = (
        (*zeros[:k], _part(leaf, {i: 1, j: turn}), *zeros[k + 1 :])
        for turn in (1, 1j)
        for k, leaf in enumerate(leaves)
        for i, j in combinations(range(min(leaf.dim, 8)), 2)
    )
    yield from islice(one_superposed, _TRIES)
    yield tuple(_part(leaf, dict.fromkeys(range(leaf.dim), 1)) for leaf in leaves)
    for _ in range(_TRIES):
        pairs = (rng.integers(leaf.dim, size=2).tolist() for leaf in leaves)
        yield tuple(
            _part(leaf, {i: (1, 1j)[rng.integers(2)], j: 1})
            for leaf, (j, i) in zip(leaves, pairs, strict=True)
        )
    yield tuple(_random_part(leaf, rng) for leaf in leaves)


def _part(leaf: QType, amplitudes: dict[int, complex]) -> Part:
    vector = np.zeros(leaf.dim, dtype=np.complex128)
    vector[list(amplitudes)] = list(amplitudes.values())
    return Part(leaf, vector / np.linalg.norm(vector))


def _basis(qtype: QType, index: int) -> _Input:
    parts = []
    for leaf in reversed(factors(qtype)):
        index, digit = divmod(index, leaf.dim)
        parts.append(_part(leaf, {digit: 1}))
    return tuple(reversed(parts))


def _random_part(qtype: QType, rng: np.random.Generator) -> Part:
    vector = rng.normal(size=qtype.dim) + 1j * rng.normal(size=qtype.dim)
    return Part(qtype, vector / np.linalg.norm(vector))


def _experiment(parts: _Input, target: QType, a: Array, b: Array, tolerance: float) -> Experiment:
    """Choose the simplest measurement that tells apart the outputs with these Kraus vectors."""
    enough = max(gram_distance(a, b) / 2 / _USABLE, tolerance)
    p, q = ((np.abs(side) ** 2).sum(axis=0) for side in (a, b))
    in_basis = np.abs(p - q).sum() / 2 > enough
    if not in_basis:  # The eigenvectors of the difference are the best measurement there is.
        vectors = gram_spectrum(a, b)[1][::-1]
        p, q = ((np.abs(side @ vectors.conj().T) ** 2).sum(axis=0) for side in (a, b))
    order = np.argsort((q - p).round(14), kind="stable")
    event = order[: 1 + int(np.argmax(np.cumsum((p - q)[order]) > enough))].tolist()
    shown = {*event[:64], *np.argsort(-(p + q), kind="stable")[:64].tolist()}
    distributions = {
        ket(target, i) if in_basis else str(Part(target, vectors[i])): (float(p[i]), float(q[i]))
        for i in sorted(shown)
        if p[i] + q[i] > 1e-20
    }
    return Experiment(
        input=parts,
        target=target,
        outcomes=tuple(sorted(event)) if in_basis else (),
        vectors=() if in_basis else tuple(vectors[event]),
        probabilities=(min(float(p[event].sum()), 1.0), min(float(q[event].sum()), 1.0)),
        distributions=distributions,
    )
