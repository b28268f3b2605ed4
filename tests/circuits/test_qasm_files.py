"""Encodings and includes."""

import pytest
from circuit_oracles import V2, v2

import hottq

TEXT = "// Größe ≈ π\nOPENQASM 3;\nqubit q; /* état\n */ bit c;\nrz(π/2) q;\nc = measure q;"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_encodings_change_nothing(tmp_path, encoding, newline):
    path = tmp_path / "a.qasm"
    path.write_bytes(TEXT.replace("\n", newline).encode(encoding))
    circuit = hottq.load(path)
    assert circuit == hottq.loads(TEXT)
    assert [operation.line for operation in circuit.operations] == [5, 6]


@pytest.mark.parametrize("encoding", ["cp1252", "shift_jis", "koi8_r"])
def test_comments_in_a_legacy_code_page(tmp_path, encoding):
    path = tmp_path / "a.qasm"
    path.write_bytes(f"{V2}// Größe 量子 кубит\nqreg q[1]; h q;".encode(encoding, "ignore"))
    assert hottq.load(path) == v2("qreg q[1]; h q;")


def test_includes_are_relative_to_the_including_file(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/outer.inc").write_text('include "inner.inc";\ngate g a { f a; }')
    (tmp_path / "lib/inner.inc").write_text("gate f a { rz(2^3/16) a; }", encoding="utf-16")
    (tmp_path / "a.qasm").write_text(V2 + 'include "lib/outer.inc";\nqreg q[1];\ng q;')
    circuit = hottq.load(tmp_path / "a.qasm")
    assert circuit == v2("qreg q[1]; rz(0.5) q;")
    assert circuit.operations[0].line == 5


@pytest.mark.parametrize(
    ("included", "message"),
    [
        ('\ninclude "a.qasm";', r"b\.inc:2: 'a.qasm' includes itself"),
        ("\n\nnonsense q;", r"b\.inc:3: the gate 'nonsense'"),
        ('include ".";', r"b\.inc:1: cannot include"),
    ],
)
def test_an_error_in_an_include_names_that_file(tmp_path, included, message):
    (tmp_path / "a.qasm").write_text(V2 + 'include "b.inc";')
    (tmp_path / "b.inc").write_text(included)
    with pytest.raises(hottq.HottqError, match=message):
        hottq.load(tmp_path / "a.qasm")


def test_includes_that_multiply_are_refused(tmp_path):
    for level in range(40):
        (tmp_path / f"{level}.inc").write_text(f'include "{level + 1}.inc";' * 2)
    (tmp_path / "40.inc").write_text("")
    with pytest.raises(hottq.HottqError, match="more includes than the limit"):
        hottq.load(tmp_path / "0.inc")


@pytest.mark.parametrize(
    ("source", "message"),
    [("absent.qasm", "cannot read absent.qasm"), (V2, "use hottq.loads"), (3, "not int")],
)
def test_what_is_no_circuit(source, message):
    with pytest.raises(hottq.HottqError, match=message):
        hottq.load(source)
