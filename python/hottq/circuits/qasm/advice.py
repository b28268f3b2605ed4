"""What to write instead, for the mistakes that people make most."""

from __future__ import annotations

import re

_LOOKED_AT = 2000

# The start of a file that is something else.
_OTHER_FORMATS = (
    (r"<(!doctype|html)", "this is a web page; download the raw file"),
    (r"version https://git-lfs", "this is a Git LFS pointer; run 'git lfs pull'"),
    (r"\{\\rtf", "this is rich text; save it as plain text"),
    (r"```", "remove the Markdown fence around the program"),
    (r"[\[{]\s*[\[{\"]", "this is JSON; export the circuit as OpenQASM"),
    (r"\"?OPENQASM [0-9.]+;\\n", "this is a quoted string; save the text that it stands for"),
    (
        r"(#.*\n\n?)*(from \S+ )?import \w",
        "this is Python; export the circuit, or pass it to hottq",
    ),
)

# A part of the message, something on the line, and the advice.
_MISTAKES = (
    ("expected|not defined", r"^\s*(?!OPENQASM)(?i:openqasm|ibmqasm)\b", "write OPENQASM"),
    ("unexpected character", r"[“”‘’]", "use straight quotation marks"),
    ("unexpected character", r"\b(np|numpy|math)\.", "write pi, sqrt and the like by themselves"),
    ("unexpected character", r"°", "angles are in radians"),
    ("character '[−–—→×·；，（）]", "", "use the ASCII sign"),
    ("found '(pi|π)'", r"[0-9]\s*(pi|π)", "write a product with '*', as in 2*pi"),
    ("expected ';'", r"^\s*measure\b(?!.*->)\s*\S+[\s,]+\S", "write measure q[0] -> c[0];"),
    ("expected ';'", r"\b(qu)?bit\s+\w+\s*\[", "the size follows the type, as in qubit[2] q;"),
    ("expected a name", r"\b[qc]reg\s*\[", "the size follows the name, as in qreg q[2];"),
    ("expected ';'", r"\w\[\w+\]\s+\w+\[\w+\]\s*;", "separate qubits with commas"),
    ("takes 0 parameters", r"\)\s*;", "qubits follow a gate without brackets, as in h q[0];"),
    ("found '='", r"\bif\b", "compare with '=='"),
    ("expected '\\)'", r"\bif\b.*\b(and|or|not)\b", "write '&&', '||' and '!'"),
    ("expected '\\('", r"\bif\s+\w", "put the condition in parentheses"),
    ("'range'|expected", r"\bfor\b\s*(\(|.*\brange\b)", "write for int i in [0:2], for 0, 1 and 2"),
    ("out of range", r"\[[^]]*:", "a range includes its last value"),
    ("found '%'", r"^\s*%", "a comment starts with //"),
    (
        "cannot include",
        r"(?i)qelib|std_?gates",
        'only "qelib1.inc" and "stdgates.inc" are built in',
    ),
)


def advised(message: str, text: str, line: int) -> str:
    """The message of an error at a line of a text, with advice if there is any."""
    start = text[:_LOOKED_AT].lstrip()
    for pattern, advice in _OTHER_FORMATS:
        if re.match(pattern, start, re.IGNORECASE):
            return f"not OpenQASM: {advice}"
    written = "".join(text.split("\n", line)[line - 1 : line])[:_LOOKED_AT]
    for said, pattern, advice in _MISTAKES:
        if re.search(said, message) and re.search(pattern, written):
            return f"{message.partition('; ')[0]}; {advice}"
    return message
