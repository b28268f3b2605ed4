"""Coq from Python: sessions, the library's theorems, and extraction of terms."""

from typing import TYPE_CHECKING

from hottq.lazy import lazy_names

_MODULE_OF = {
    "CoqError": "hottq.coq.errors",
    "CoqTimeoutError": "hottq.coq.errors",
    "ExtractionError": "hottq.coq.errors",
    "SessionError": "hottq.coq.errors",
    "ToolchainError": "hottq.coq.errors",
    "Session": "hottq.coq.session",
    "Theorem": "hottq.coq.catalogue",
    "UnknownTheoremError": "hottq.coq.catalogue",
    "extract": "hottq.coq.extraction",
    "theorem": "hottq.coq.catalogue",
    "theorems": "hottq.coq.catalogue",
}

__all__ = list(_MODULE_OF)

if TYPE_CHECKING:
    from hottq.coq.catalogue import Theorem as Theorem
    from hottq.coq.catalogue import UnknownTheoremError as UnknownTheoremError
    from hottq.coq.catalogue import theorem as theorem
    from hottq.coq.catalogue import theorems as theorems
    from hottq.coq.errors import CoqError as CoqError
    from hottq.coq.errors import CoqTimeoutError as CoqTimeoutError
    from hottq.coq.errors import ExtractionError as ExtractionError
    from hottq.coq.errors import SessionError as SessionError
    from hottq.coq.errors import ToolchainError as ToolchainError
    from hottq.coq.extraction import extract as extract
    from hottq.coq.session import Session as Session
else:
    __getattr__, __dir__ = lazy_names(globals(), _MODULE_OF)
