"""Circuits: OpenQASM and Qiskit input, a flat form, and its meaning as a term."""
