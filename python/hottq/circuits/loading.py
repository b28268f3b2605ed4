"""The one way in for circuits, whatever their form."""

from __future__ import annotations

import os
import sys
from typing import TYPE_CHECKING, TypeAlias

from hottq.circuits.circuit import Circuit
from hottq.circuits.limits import MAX_SOURCE_BYTES, CircuitError
from hottq.circuits.qasm.reader import read_qasm
from hottq.files import StrPath, read_text

if TYPE_CHECKING:
    from qiskit import QuantumCircuit

CircuitLike: TypeAlias = "StrPath | Circuit | QuantumCircuit"

_EXPORTS = {
    "cirq": "; from Cirq, pass hottq.loads(circuit.to_qasm())",
    "pytket": "; from tket, pass hottq.loads(circuit_to_qasm_str(circuit, header='hqslib1'))",
    "qiskit": "; append it to a QuantumCircuit",
    "_io": "; pass hottq.loads(file.read())",
}


def load(source: CircuitLike) -> Circuit:
    """Read an OpenQASM 2 or 3 file, or a Qiskit `QuantumCircuit`; a `Circuit` stays as it is.

    Raises `HottqError`, with the file and line, for what is malformed, has no meaning in the
    calculus, or is beyond a limit.
    """
    if isinstance(source, Circuit):
        return source
    if isinstance(source, str | os.PathLike):
        path = os.fsdecode(source)
        if ";" in path and not os.path.exists(path):
            raise CircuitError("expected the path of a file; for OpenQASM text, use hottq.loads")
        return read_qasm(read_text(path, max_bytes=MAX_SOURCE_BYTES), path)
    # Whoever holds a QuantumCircuit has imported Qiskit already.
    qiskit = sys.modules.get("qiskit")
    if qiskit is not None and isinstance(source, qiskit.QuantumCircuit):
        from hottq.circuits.qiskit_reader import read_qiskit

        return read_qiskit(source)
    advice = _EXPORTS.get(type(source).__module__.partition(".")[0], "")
    raise CircuitError(
        "expected the path of an OpenQASM file or a Qiskit circuit, "
        f"not {type(source).__name__}{advice}"
    )


def loads(text: str) -> Circuit:
    """Read OpenQASM 2 or 3 from a string. Includes are relative to the working directory."""
    if not isinstance(text, str):
        raise CircuitError(f"expected OpenQASM text, not {type(text).__name__}")
    return read_qasm(text.replace("\r\n", "\n").replace("\r", "\n"), "<string>")
