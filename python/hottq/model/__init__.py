"""The paper's §6 in numpy: every term denotes a superoperator.

This is written from the mathematics and shares nothing with the Coq development, so that
comparing the two means something.
"""

from hottq.model.denotation import denote, distribution, evolve
from hottq.model.staton import denote_staton
from hottq.model.superoperator import Superoperator

__all__ = ["Superoperator", "denote", "denote_staton", "distribution", "evolve"]
