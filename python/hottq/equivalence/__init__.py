"""Deciding whether two programs are the same channel; docs/equivalence.md explains how."""
