"""A rearrangement of qubits as swaps."""

from __future__ import annotations

from collections.abc import Iterable, Iterator


def swaps_for(
    sources: Iterable[int], targets: Iterable[int] | None = None
) -> Iterator[tuple[int, int]]:
    """Swaps that bring the state of each source to its target, by default 0, 1, 2 and so on."""
    places = list(map(int, sources))
    owner = {qubit: k for k, qubit in enumerate(places)}
    for k, target in enumerate(range(len(places)) if targets is None else targets):
        if (place := places[k]) != target:
            yield place, target
            del owner[place]
            if (displaced := owner.get(target)) is not None:
                places[displaced], owner[place] = place, displaced
            owner[target] = k
