"""The paper's linear calculus, embedded in Python. docs/language.md is its manual."""

from importlib import import_module
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from hottq.language.public import *  # noqa: F403
else:
    # Loaded on first use, so that the circuit tools pay only for angles and gates.

    def __getattr__(name: str) -> Any:
        # `from hottq.language import module` asks here first, perhaps while `public` is loading.
        if name == "__all__" or not (name.startswith("_") or find_spec(f"{__name__}.{name}")):
            public = import_module("hottq.language.public")
            if name in ("__all__", *public.__all__):
                return globals().setdefault(name, getattr(public, name))
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return list(__getattr__("__all__"))
