"""Immutable trees of any depth: nothing here, or built on this, uses Python's call stack."""

from __future__ import annotations

from collections.abc import Callable, Generator, Iterable, Iterator
from typing import Any, Self, TypeVar

T = TypeVar("T")

Steps = Generator[Any, Any, T]
"""A recursive function written as a generator: ``x = yield f(...)`` is the recursive call."""


def run(steps: Steps[T]) -> T:
    """Run a recursive generator on a stack of our own."""
    stack: list[Steps[Any]] = [steps]
    value: Any = None
    while stack:
        try:
            stack.append(stack[-1].send(value))
            value = None
        except StopIteration as done:
            stack.pop()
            value = done.value
    result: T = value
    return result


def postorder(root: T, children: Callable[[T], Iterable[T]]) -> Iterator[T]:
    """Yield each node once, however often it is shared, after all its children."""
    seen = {id(root)}
    stack = [(root, iter(children(root)))]
    while stack:
        node, rest = stack[-1]
        for child in rest:
            if id(child) not in seen:
                seen.add(id(child))
                stack.append((child, iter(children(child))))
                break
        else:
            stack.pop()
            yield node


class Node:
    """A value that prints, copies and pickles whatever its depth."""

    __slots__ = ()

    def _recipe(self) -> tuple[Any, ...]:
        """Return a constructor, followed by the arguments that rebuild this node."""
        raise NotImplementedError

    def __copy__(self) -> Self:
        return self

    def __deepcopy__(self, memo: object) -> Self:
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        recipes: dict[int, tuple[Any, ...]] = {}

        def parts(node: Node) -> list[Node]:
            recipes[id(node)] = node._recipe()
            return [part for part in recipes[id(node)] if isinstance(part, Node)]

        row_of: dict[int, int] = {}
        rows: list[list[tuple[bool, Any]]] = []
        root: Node = self
        for node in postorder(root, parts):
            row_of[id(node)] = len(rows)
            rows.append(
                [
                    (True, row_of[id(part)]) if isinstance(part, Node) else (False, part)
                    for part in recipes[id(node)]
                ]
            )
        return _rebuild, (rows,)

    def __str__(self) -> str:
        from hottq.language.printing import to_text

        return to_text(self)

    def __repr__(self) -> str:
        from hottq.language.printing import to_text

        return to_text(self, limit=4000)

    def _repr_latex_(self) -> str:
        from hottq.language.printing import to_latex

        return f"$\\displaystyle {to_latex(self)}$"


def _rebuild(rows: list[list[tuple[bool, Any]]]) -> Node:
    nodes: list[Node] = []
    for row in rows:
        constructor, *arguments = (nodes[part] if is_node else part for is_node, part in row)
        nodes.append(constructor(*arguments))
    return nodes[-1]
