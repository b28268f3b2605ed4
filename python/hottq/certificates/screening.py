"""Decides what of a stored file Coq may see.

Coq's commands can write files and load code, so a certificate may use only a few forms of
sentence, made of listed words. This protects the machine. Whether the file proves what it should
is judged afterwards, from the kernel's own terms, and does not rest on anything here.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from hottq.certificates.circuit_text import ABBREVIATIONS, GATES, STATES
from hottq.certificates.document import FORMAT, PREAMBLE
from hottq.certificates.errors import CertificateError

MAX_BYTES = 32 * 2**20

_OWN_NAMES = ("first", "second", "plan", "first_typed", "second_typed", "certificate")
_LIBRARY = """
    Circuit qubit_count bit_count inputs instructions outputs results
    Skip block swap Apply Measure Reset Assign If Always Is Not And Or Xor Inverse angle
    Plan Simulate Windows Cancel CancelLast Flip Relabel
    Witness witness_input witness_row witness_column witness_bits true false
    Program lambda TQubit TLevels TTensor TSum summand
    UId UThen UAdjoint UTensor USum UControlled UGate UPerm UTable
    EVar ELet EPair EUnpair EInl EInr ECase EPut EApply EBind EDiscard EAbsurd
    Univalence R StarRing IsPositiveField HasAngles body circuit program well_typed
    circuits_equal circuits_different programs_equal programs_different by_evaluation
"""
_SYMBOLS = "( ) [ ] {| |} `{ } ; : := ++ - ! %pos _ = ~ /\\ ≈ ⟦ ⟧"
_WORDS = frozenset(
    {*_OWN_NAMES, *f"{_LIBRARY} {_SYMBOLS}".split(), *ABBREVIATIONS}
    | {*GATES.values(), *STATES.values()}
)
_FIXED = frozenset({*PREAMBLE, "Proof.", "Qed.", "by_evaluation."})

_HEADER = re.compile(r"\s*\(\*\s*hottq certificate, format ([0-9]{1,9})\b")
_IN_COMMENT = re.compile(r'\(\*|\*\)|"[^"]*"?')
_SENTENCE_END = re.compile(r"\.(?=[ \t\n]|\Z)")
_OPENING = re.compile(rf"(?:Definition|Lemma|Theorem)[ \t\n]+(?:{'|'.join(_OWN_NAMES)})\b|refine\b")
_TOKEN = re.compile(r"[0-9]{1,400}(?![\w'])|[\w']+|%\w*|\{\||\|\}|`\{|:=|\+\+|/\\|[^ \t\n]")


def screened(text: str, name: str) -> str:
    """The file without its comments, line for line, if it has only a certificate's sentences."""
    if not (header := _HEADER.match(text)):
        raise CertificateError(f"{name}: it does not begin '(* hottq certificate, format {FORMAT}'")
    if int(header[1]) != FORMAT:
        raise CertificateError(
            f"{name}: it has format {header[1]}, and this hottq reads only format {FORMAT}"
        )
    code = "".join(_without_comments(text, name))

    def refuse(position: int, problem: str) -> CertificateError:
        line = code.count("\n", 0, position) + 1
        return CertificateError(f"{name}:{line}: {problem}")

    start = 0
    for end in _SENTENCE_END.finditer(code):
        sentence = code[start : end.end()].lstrip(" \t\n")
        start = end.end() - len(sentence)
        if opening := _OPENING.match(sentence):
            for token in _TOKEN.finditer(code, start + opening.end(), end.start()):
                word = token[0]
                if word not in _WORDS and not (
                    word.isascii() and word.isdigit() and len(word) <= 400
                ):
                    raise refuse(token.start(), f"{word[:40]!r} has no place in a certificate")
        elif (plain := re.sub(r"[ \t\n]+", " ", sentence)) not in _FIXED:
            raise refuse(start, f"the sentence {plain[:60]!r} has no place in a certificate")
        start = end.end()
    if code[start:].strip(" \t\n"):
        raise refuse(len(code.rstrip()), "the file ends in the middle of a sentence")
    return code


def _without_comments(text: str, name: str) -> Iterator[str]:
    """Follows Coq: comments nest, and a string inside one hides their delimiters."""
    position = 0
    while (start := text.find("(*", position)) >= 0:
        yield text[position:start]
        depth = 0
        for mark in _IN_COMMENT.finditer(text, start):
            depth += {"(*": 1, "*)": -1}.get(mark[0], 0)
            if not depth:
                position = mark.end()
                break
        else:
            line = text.count("\n", 0, start) + 1
            raise CertificateError(f"{name}:{line}: this comment is never closed")
        yield " " + "\n" * text.count("\n", start, position)
    yield text[position:]
