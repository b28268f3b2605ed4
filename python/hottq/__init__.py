"""A HoTT quantum equational theory, mechanised in Coq and driven from Python."""

from importlib import import_module
from typing import TYPE_CHECKING

__version__ = "0.1.0"

# Public names load on first use, so that a command pays only for what it needs.
_MODULE_OF = {
    "HottqError": "hottq.errors",
}

__all__ = list(_MODULE_OF)

if TYPE_CHECKING:
    from hottq.errors import HottqError as HottqError
else:

    def __getattr__(name: str) -> object:
        if name not in _MODULE_OF:
            raise AttributeError(f"module 'hottq' has no attribute {name!r}")
        value = globals()[name] = getattr(import_module(_MODULE_OF[name]), name)
        return value

    def __dir__() -> list[str]:
        return sorted({*globals(), *__all__})
