"""The exact angles of one certificate, and floating-point stand-ins for them.

Coq computes with polynomials in a root of unity and one free phase. The search gets the same
answers from floats by first moving both to generic places on the unit circle: an exact identity
survives the move, and a near miss, such as a turn by π/2^40 or 1e-9, becomes a wide one.
"""

from __future__ import annotations

import math
import random
from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from hottq.certificates.errors import Unproved
from hottq.language.angles import Angle
from hottq.language.gates import GATES

Rows = tuple[tuple[complex, ...], ...]

MAX_DIGITS = 300
_PRIME = 2**61 - 1


@dataclass(frozen=True)
class Grid:
    """The angles a·π/2m + b·δ, for integers a and b. `delta` is in radians, and 0 if unused."""

    m: int
    delta: Fraction

    @staticmethod
    def holding(angles: Iterable[Angle]) -> Grid:
        """The coarsest grid with these angles and the multiples of π/4."""
        parts = {angle.parts for angle in angles}
        steps, numerator, denominator, largest = 4, 0, 1, 1
        for _, pi_denominator, radians, radians_denominator in parts:
            steps = math.lcm(steps, pi_denominator)
            numerator = math.gcd(numerator, radians)
            denominator = math.lcm(denominator, radians_denominator)
            largest = max(largest, abs(radians) // radians_denominator)
            if max(steps, largest * denominator) > 10**MAX_DIGITS:
                raise Unproved(f"the angles need integers of over {MAX_DIGITS} digits")
        return Grid(steps // 2, Fraction(numerator, denominator))

    def coordinates(self, angle: Angle) -> tuple[int, int]:
        """The integers a and b of an angle, with a reduced modulo a turn of 4π."""
        steps = int(angle.pi_part * 2 * self.m)
        steps = (steps + 4 * self.m - 1) % (8 * self.m) - 4 * self.m + 1
        return steps, int(angle.remainder / self.delta) if self.delta else 0

    def angle(self, steps: int, free: int = 0) -> Angle:
        """The inverse of `coordinates`."""
        return Angle(Fraction(steps, 2 * self.m), free * self.delta)

    def growth(self, angles: Iterable[Angle]) -> float:
        """A bound on the terms of an amplitude after gates with these angles, over Clifford+T's."""
        finer = [self.coordinates(a) for a in angles if a.remainder or 2 % a.pi_part.denominator]
        spread = self.m * (1 + sum(abs(free) for _, free in finer))
        return float(min(2 ** min(len(finer), 64), spread))

    @property
    def is_dyadic(self) -> bool:
        """Whether every angle is π·p/2^k."""
        return not self.delta and not self.m & (self.m - 1)


class Generic:
    """A generic place for the root of unity and the free phase. It fixes the Clifford+T gates.

    Two variants move the angles π·p/2^k alike, and all others differently.
    """

    def __init__(self, grid: Grid, variant: int = 0) -> None:
        self.grid = grid
        dyadic = 16 * (grid.m & -grid.m)
        varying = random.Random(variant)
        self.multiplier = 16 * random.Random("dyadic").randrange(dyadic) + 1
        self.multiplier += dyadic * (varying.randrange(grid.m) + variant)
        while math.gcd(self.multiplier, grid.m) != 1:
            self.multiplier += dyadic
        self._free = Fraction(4 * varying.randrange(_PRIME), _PRIME)
        self._rows: dict[tuple[str, tuple[Angle, ...]], Rows] = {}

    def __call__(self, angle: Angle) -> Angle:
        steps, free = self.grid.coordinates(angle)
        return Angle((Fraction(steps * self.multiplier, 2 * self.grid.m) + free * self._free) % 4)

    @cached_property
    def _divider(self) -> int:
        return pow(self.multiplier, -1, 4 * self.grid.m)

    def source_of(self, steps: int) -> Angle:
        """An angle of the grid that is moved to this many steps, modulo 2π."""
        turn = 4 * self.grid.m
        return self.grid.angle((steps * self._divider + turn // 2) % turn - turn // 2)

    def rows(self, name: str, angles: tuple[Angle, ...]) -> Rows:
        """The matrix of a gate of the table, with its angles moved."""
        if (rows := self._rows.get((name, angles))) is None:
            exact = GATES[name].target_rows(*map(self, angles))
            rows = tuple(tuple(z if abs(z) > 1e-14 else 0j for z in row) for row in exact)
            self._rows[name, angles] = rows
        return rows
