"""Steps that work at the back of the circuits."""

from __future__ import annotations

from collections.abc import Sequence, Set

from hottq.certificates.instructions import Slot, exchange, slots, swap
from hottq.certificates.plans import CancelLast, Flip, Step
from hottq.circuits.circuit import Operation

_Pair = tuple[int, int]

# A window that discards n qubits has 2^n outcomes.
_DISCARDED_SLOTS = 4


def without_dead_ends(
    circuits: Sequence[Sequence[Operation]], clears: Sequence[Operation]
) -> tuple[list[Step], list[list[Operation]]]:
    """Drop what acts only on wires that `clears` then resets. Returns the steps and the remains."""
    (left_steps, left), (right_steps, right) = (_trimmed(ops, clears) for ops in circuits)
    flipped = [Flip(), *left_steps, Flip()] if left_steps else []
    return [*flipped, *right_steps], [left, right]


def _trimmed(
    operations: Sequence[Operation], clears: Sequence[Operation]
) -> tuple[list[Step], list[Operation]]:
    clear_of = {min(slots(clear)[1]): clear for clear in clears}
    ending = list(clear_of)[::-1]
    dead: set[Slot] = set(clear_of)
    steps: list[Step] = []
    kept: list[Operation] = []
    for operation in reversed(operations):
        used, _ = slots(operation)
        if used <= dead and len(used) <= _DISCARDED_SLOTS:
            positions = [place for place, slot in enumerate(ending) if slot in used]
            moved = [ending[place] for place in positions]
            residue = tuple(clear_of[slot] for slot in reversed(moved))
            steps.append(CancelLast((), (*positions, len(ending) + len(kept)), residue))
            ending = moved + [slot for slot in ending if slot not in used]
        else:
            dead -= used
            kept.append(operation)
    return steps, kept[::-1] + [clear_of[slot] for slot in reversed(ending)]


def unwind(swaps: Sequence[_Pair], exempt: Set[int]) -> tuple[list[Step], list[_Pair]] | None:
    """Rewrite the swaps that end the right circuit, until only qubits of `exempt` are swapped.

    Returns the steps and the swaps that remain, or None if the swaps move some other qubit.
    """
    steps: list[Step] = []
    remaining = list(swaps)
    passes = 0
    while wires := sorted({wire for pair in remaining for wire in pair} - exempt):
        # Each pass moves all the swaps to the other circuit, and clears one wire on the way.
        steps.append(Flip())
        if (moved := _cleared(remaining, wires[0], steps)) is None:
            return None
        remaining, passes = moved, passes + 1
    if passes % 2:
        steps += [Flip(), *(CancelLast((0,), (), (swap(*pair),)) for pair in reversed(remaining))]
        remaining.reverse()
    return steps, remaining


def _cleared(left: Sequence[_Pair], wire: int, steps: list[Step]) -> list[_Pair] | None:
    """Move swaps from the left to the right, where only the very last may touch `wire`."""
    right: list[_Pair] = []
    partner: int | None = None
    for pair in reversed(left):
        carried = () if partner is None else (0,)
        if partner is None and wire in pair:
            partner, passed = sum(pair) - wire, []
        elif partner is None:
            passed = [pair]
        elif wire not in pair:
            partner, passed = exchange(*pair)(partner), [pair]
        elif partner in pair:
            partner, passed = None, []
        else:
            # Swapping the wire with one and then another is swapping those, then the wire again.
            passed = [(partner, sum(pair) - wire)]
        right += passed
        residue = passed if partner is None else [*passed, (wire, partner)]
        steps.append(CancelLast((0,), carried, tuple(swap(*each) for each in residue)))
    return right if partner is None else None
