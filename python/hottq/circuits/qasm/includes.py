"""Finds included files. The standard libraries are built in and never read from disk."""

from __future__ import annotations

import os

from hottq.circuits.limits import (
    MAX_INCLUDES,
    MAX_SOURCE_BYTES,
    MAX_STEPS,
    CircuitError,
    too_long,
)
from hottq.files import read_text

# The native gates of Quantinuum's machines, which tket writes.
_QUANTINUUM = """
gate Rz(t) a { rz(t) a; }
gate U1q(t, f) a { r(t, f) a; }
gate ZZ a, b { rzz(pi/2) a, b; }
gate RZZ(t) a, b { rzz(t) a, b; }
gate Rxxyyzz(x, y, z) a, b { rxx(x) a, b; ryy(y) a, b; rzz(z) a, b; }
"""
_BUILT_IN = {
    "stdgates.inc": "",
    "qelib1.inc": "",
    "hqslib1.inc": _QUANTINUUM,
    "hqslib1_dev.inc": _QUANTINUUM + "gate sleep(t) a { }",
}


class Includes:
    """The files of one program, which share its limits."""

    def __init__(self) -> None:
        self.open: list[str] = []  # The chain of files being read.
        self._libraries: set[str] = set()
        self._count = 0
        self._size = 0

    def admit(self, text: str) -> None:
        """Count a text against the limits before any of it is parsed."""
        self._size += len(text)
        if self._size > MAX_SOURCE_BYTES:
            raise CircuitError(f"the source is larger than the limit of {MAX_SOURCE_BYTES:,} bytes")
        if text.count(";") > MAX_STEPS:
            raise too_long("the circuit")

    def read(self, name: str) -> tuple[str, str]:
        """The path and text of an include, which is relative to the including file."""
        if name in _BUILT_IN:
            text = "" if name in self._libraries else _BUILT_IN[name]
            self._libraries.add(name)
            return name, text
        self._count += 1
        if self._count > MAX_INCLUDES:
            raise CircuitError(f"more includes than the limit of {MAX_INCLUDES:,}")
        path = os.path.join(os.path.dirname(self.open[-1]), name)
        if not os.path.isfile(path):
            path = os.path.join(os.path.dirname(self.open[-1]), name.replace("\\", "/"))
        if not os.path.isfile(path):
            raise CircuitError(f"cannot include '{name}': there is no file {path}")
        if os.path.realpath(path) in map(os.path.realpath, self.open):
            raise CircuitError(f"'{name}' includes itself, in a cycle")
        return path, read_text(path, max_bytes=MAX_SOURCE_BYTES)
