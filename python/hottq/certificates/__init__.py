"""Coq proofs that two programs are equivalent, or that they are not."""
