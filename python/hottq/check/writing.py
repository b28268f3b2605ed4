"""Coq source for the concrete values that the cross-check asks Coq about."""

from hottq.language.qtypes import QType, Tensor

CONTEXT = """
From HoTTQ Require Import HoTTQ.
Section CrossCheck.
Context `{Univalence}.
Local Existing Instance Qzeta8.
"""


def element_text(qtype: QType, position: int) -> str:
    """The element at a position of the basis."""
    if isinstance(qtype, Tensor):
        high, low = divmod(position, qtype.right.dim)
        return f"({element_text(qtype.left, high)}, {element_text(qtype.right, low)})"
    return ("false", "true")[position]
