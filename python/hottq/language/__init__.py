"""The paper's linear calculus, embedded in Python. docs/language.md is its manual."""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from hottq.language.public import *  # noqa: F403


def __getattr__(name: str) -> object:
    # Loaded on first use, so that the circuit tools pay only for angles and gates.
    public = import_module("hottq.language.public")
    if name != "__all__" and name not in public.__all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(public, name)


def __dir__() -> list[str]:
    return list(import_module("hottq.language.public").__all__)
