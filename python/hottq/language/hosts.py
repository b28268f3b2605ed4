"""When the host function of a ``>!`` is called: at once, or on demand.

Calling it at once reports mistakes where they are made. But n measurements nested in each
other's host functions have 2^n paths, so past a bound only the first branch is built.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from itertools import islice
from types import CellType, FunctionType
from typing import Any, TypeVar

T = TypeVar("T")

_EAGER_OUTERMOST = 4096
_EAGER_NESTED = 256
_WATCHED = 64
_PLAIN = int, float, str
_paths: ContextVar[int] = ContextVar("paths", default=1)


def is_eager(outcomes: int) -> bool:
    """Whether to build all the branches of a measurement now."""
    paths = _paths.get()
    return outcomes <= (_EAGER_OUTERMOST if paths == 1 else _EAGER_NESTED // paths)


def call(function: Callable[[Any], T], value: object, outcomes: int) -> T:
    """Call a host function on one of so many outcomes."""
    token = _paths.set(min(_paths.get() * outcomes, _EAGER_OUTERMOST))
    try:
        return function(value)
    finally:
        _paths.reset(token)


def frozen(value: Any, copies: dict[int, Any] | None = None) -> Any:
    """Copy a closure, so that a later call sees its variables as they are now.

    In ``q = bit >> (lambda b: X(q) if b else q)`` the assignment would otherwise change
    the ``q`` that the function means.
    """
    copies = {} if copies is None else copies
    if type(value) in (list, dict, set):
        return value.copy()
    if not isinstance(value, FunctionType) or not value.__closure__:
        return value
    if id(value) not in copies:
        cells = tuple(CellType() for _ in value.__closure__)
        copy = FunctionType(
            value.__code__, value.__globals__, value.__name__, value.__defaults__, cells
        )
        copy.__kwdefaults__ = value.__kwdefaults__
        copies[id(value)] = copy
        for new, old in zip(cells, value.__closure__, strict=True):
            try:
                contents = old.cell_contents
            except ValueError:  # A variable that is not assigned yet.
                continue
            new.cell_contents = frozen(contents, copies)
    return copies[id(value)]


def surroundings(function: object) -> dict[str, object]:
    """Summarise the plain values that a function could change outside itself, by name."""
    if not isinstance(function, FunctionType):
        return {}
    code, outer = function.__code__, function.__globals__
    values = {name: outer[name] for name in code.co_names if name in outer}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # A variable that is not assigned yet.
            values[name] = cell.cell_contents
    return {name: _summary(value) for name, value in values.items()}


def _summary(value: Any) -> object:
    if type(value) in (list, dict, set):
        items = islice(value.values() if type(value) is dict else value, _WATCHED)
        return len(value), [item for item in items if isinstance(item, _PLAIN)]
    return [value] if isinstance(value, _PLAIN) else None
