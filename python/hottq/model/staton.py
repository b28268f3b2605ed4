"""The direct meaning of Staton's terms: one completely positive map for each continuation.

This follows each path through the measurements by itself, and does not use ``⟦e⟧``.
"""

from __future__ import annotations

import numpy as np

from hottq.language.origins import LanguageError
from hottq.language.qtypes import QType, Unit, tensor
from hottq.language.staton import Bundle, Call, Gate, Meas, New, Split, StatonTerm, variables
from hottq.language.terms import Bind, Put, Term
from hottq.language.translation import translate
from hottq.model.denotation import Context, ordered_context
from hottq.model.superoperator import Array, Superoperator, compressed, require_room


def denote_staton(term: StatonTerm, context: Context | None = None) -> dict[str, Superoperator]:
    """Return the map that reaches each continuation; together they preserve the trace.

    The input is the product of the free variables, ordered as for ``denote``.
    """
    targets: dict[str, QType] = {}

    def record(name: str, argument: Term) -> Term:
        if targets.setdefault(name, argument.type) is not argument.type:
            raise LanguageError(f"{name!r} is called with {targets[name]!r} and {argument.type!r}")
        return Bind(argument, Put((), Unit))

    wires = ordered_context(translate(term, record), context)  # This checks linearity.
    source = tensor(*wires.values())
    require_room(source.dim**2)
    kraus = {name: np.zeros((0, t.dim, source.dim), np.complex128) for name, t in targets.items()}
    # A path's operator has an axis for each name, and a last one for the input.
    start = np.eye(source.dim, dtype=np.complex128).reshape(*(t.dim for t in wires.values()), -1)
    paths: list[tuple[StatonTerm, list[str], Array]] = [(term, list(wires), start)]
    while paths:
        term, names, operator = paths.pop()
        match term:
            case Call(name, argument):
                _, operator = _to_front(argument, names, operator)
                kraus[name] = compressed(np.concatenate([kraus[name], operator[None]]))
            case Split(whole, left, right, then):
                names, operator = _to_front(whole, names, operator)
                operator = operator.reshape(left.type.dim, right.type.dim, *operator.shape[1:])
                paths.append((then, [left.name, right.name, *names], operator))
            case New(qubit, then):
                require_room(2 * operator.size)
                paths.append((then, [qubit.name, *names], np.stack([operator, 0 * operator])))
            case Meas(qubit, if_zero, if_one):
                names, operator = _to_front(qubit, names, operator)
                paths += (if_zero, names, operator[0]), (if_one, names, operator[1])
            case Gate(unitary, argument, result, then):
                names, operator = _to_front(argument, names, operator)
                bound = variables(result)
                shape = (*(var.type.dim for var in bound), *operator.shape[1:])
                operator = np.tensordot(unitary.matrix(), operator, axes=1).reshape(shape)
                paths.append((then, [*(var.name for var in bound), *names], operator))
    return {name: Superoperator(kraus[name], source, targets[name]) for name in sorted(targets)}


def _to_front(bundle: Bundle, names: list[str], operator: Array) -> tuple[list[str], Array]:
    """Merge a bundle's axes into the first; return the names of the others, and the array."""
    axes = [names.index(var.name) for var in variables(bundle)]
    moved = np.moveaxis(operator, axes, range(len(axes)))
    rest = [name for axis, name in enumerate(names) if axis not in axes]
    return rest, moved.reshape(bundle.type.dim, *moved.shape[len(axes) :])
