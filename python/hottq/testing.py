"""An assertion for the test suites of compilers and optimisers."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from hottq.equivalence.api import equivalent

__all__ = ["assert_equivalent"]


def assert_equivalent(
    a: Any,
    b: Any,
    *,
    zero: str | Iterable[str] = (),
    discard: str | Iterable[str] = (),
    **options: Any,
) -> None:
    """Raise `AssertionError`, with the counterexample, unless the programs are equal.

    The arguments are those of `hottq.equivalent`. The verdict `unknown` fails too, as does an
    equality that `prove=` could not certify. Bad input raises `HottqError`.
    """
    __tracebackhide__ = True  # pytest then shows the caller's line, not this one.
    result = equivalent(a, b, zero=zero, discard=discard, **options)
    if result.verdict == "different":
        raise AssertionError(f"the programs are not equivalent\n{result}")
    if result.verdict != "equal":
        raise AssertionError(f"the programs could not be shown equivalent\n{result}")
    if options.get("prove") is not None and not result.to_json().get("proved"):
        raise AssertionError(f"the programs agree numerically, but were not proved equal\n{result}")
