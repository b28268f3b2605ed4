"""A HoTT quantum equational theory, mechanised in Coq and driven from Python."""

from typing import TYPE_CHECKING

from hottq.lazy import lazy_names

__version__ = "0.1.0"

# Public names load on first use, so that a command pays only for what it needs.
_MODULE_OF = {
    "equivalent": "hottq.equivalence.api",
    "verify": "hottq.certificates.verification",
    "draw": "hottq.pictures.api",
    "load": "hottq.circuits.loading",
    "loads": "hottq.circuits.loading",
    "Session": "hottq.coq.session",
    "theorem": "hottq.coq.catalogue",
    "theorems": "hottq.coq.catalogue",
    "HottqError": "hottq.errors",
}

__all__ = list(_MODULE_OF)

if TYPE_CHECKING:
    from hottq.certificates.verification import verify as verify
    from hottq.circuits.loading import load as load
    from hottq.circuits.loading import loads as loads
    from hottq.coq.catalogue import theorem as theorem
    from hottq.coq.catalogue import theorems as theorems
    from hottq.coq.session import Session as Session
    from hottq.equivalence.api import equivalent as equivalent
    from hottq.errors import HottqError as HottqError
    from hottq.pictures.api import draw as draw
else:
    __getattr__, __dir__ = lazy_names(globals(), _MODULE_OF)
