"""`hottq equiv --prove`: its exit codes, its files, and its distrust of its own translation."""

import json
import subprocess
import sys
from pathlib import Path

import pytest
from certificate_examples import circuit

import hottq
from hottq.certificates import circuit_text, program_data, proving
from hottq.cli import main
from hottq.coq.errors import ToolchainError
from hottq.language import S, T, Z
from hottq.testing import assert_equivalent

HOSTILE = '// *) Axiom oops : Empty. (* "\nqubit Admitted; gate Qed a { h a; } Qed Admitted;'
FILES = {
    "h.qasm": "qubit q; h q;",
    "x.qasm": "qubit q; x q;",
    "nearly_h.qasm": "qubit q; U(1.57079633, 0, 3.14159265) q;",
    "*) oops.qasm": HOSTILE,
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text)


def equiv(capsys, *arguments):
    code = main(["equiv", *arguments, "--json"])
    return code, json.loads(capsys.readouterr().out)


def new_files():
    return sorted(path.name for path in Path().iterdir() if path.name not in FILES)


@pytest.mark.coq
def test_a_proof_stands_alone_and_holds_nothing_of_the_user_s_text(capsys):
    Path("out.v").write_text("an older certificate")
    code, report = equiv(capsys, "*) oops.qasm", "h.qasm", "--prove", "out.v")
    assert (code, report["proved"], report["certificate"], report["reason"]) == (
        0,
        True,
        "out.v",
        None,
    )
    assert new_files() == ["out.v"]
    assert not any(word in Path("out.v").read_text() for word in ("oops", "Admitted", "qasm"))
    subprocess.run([sys.executable, "-m", "hottq", "coqc", "out.v"], check=True, timeout=120)


@pytest.mark.coq
def test_a_refutation_exits_with_1(capsys):
    assert main(["equiv", "h.qasm", "x.qasm", "--prove", "out.v"]) == 1
    assert capsys.readouterr().out.endswith("proved in Coq: out.v\n")
    assert hottq.verify("out.v").verdict == "different"


def test_without_a_proof_the_verdict_stands_and_an_older_file_is_untouched(capsys):
    Path("old.v").write_text("mine")
    for path in "old.v", "new.v":
        code, report = equiv(capsys, "h.qasm", "nearly_h.qasm", "--prove", path)
        assert (code, report["verdict"], report["proved"]) == (3, "equal", False)
        assert "within rounding" in report["reason"]
    assert new_files() == ["old.v"] and Path("old.v").read_text() == "mine"
    with pytest.raises(AssertionError, match="within rounding"):
        assert_equivalent("h.qasm", "nearly_h.qasm", prove="new.v")


def test_nothing_is_called_proved_unless_a_proof_was_asked_for(capsys):
    code, report = equiv(capsys, "h.qasm", "h.qasm")
    assert (code, report["proved"], report["certificate"]) == (0, False, None)


@pytest.mark.parametrize("path", ["h.qasm", "x.qasm", "absent/out.v", ".", ""])
def test_a_path_that_should_not_be_written_is_an_error(path, capsys):
    code, report = equiv(capsys, "h.qasm", "h.qasm", "--prove", path)
    assert (code, report["verdict"], report["proved"]) == (2, "error", False)
    assert not new_files() and all(Path(name).read_text() == FILES[name] for name in FILES)


def test_the_verdict_survives_the_lack_of_coq(monkeypatch):
    def absent(*_):
        raise ToolchainError("there is no apt")

    monkeypatch.setattr(proving, "judge", absent)
    result = hottq.equivalent("h.qasm", "h.qasm", prove="out.v")
    assert (result.verdict, result.proved) == ("equal", False) and "no apt" in result.reason


@pytest.mark.coq
def test_the_time_limit_covers_the_proof():
    result = hottq.equivalent("h.qasm", "h.qasm", prove="out.v", timeout=0.1)
    assert not result.proved and "time" in result.reason and not new_files()


@pytest.mark.coq
def test_a_fault_in_printing_circuits_cannot_certify_others(monkeypatch):
    printer = circuit_text.instruction_text
    monkeypatch.setattr(
        circuit_text, "instruction_text", lambda *given: printer(*given).replace("t 0", "tdg 0")
    )
    result = hottq.equivalent(circuit(1, "t q; z q;"), circuit(1, "z q; t q;"), prove="out.v")
    assert "not about the given programs" in result.reason and not new_files()


@pytest.mark.coq
def test_a_fault_in_printing_programs_cannot_certify_others(monkeypatch):
    monkeypatch.setitem(program_data.GATES, "t", "GateS")
    result = hottq.equivalent(T @ Z @ S, S @ Z @ T, prove="out.v")
    assert "not about the given programs" in result.reason and not new_files()


@pytest.mark.coq
def test_a_batch_writes_a_certificate_for_each_row_that_has_one():
    rows = ["name\ta\tb\tverdict", "no\th.qasm\tx.qasm\tdifferent", "near\th.qasm\tnearly_h.qasm"]
    Path("pairs.tsv").write_text("\n".join(rows))
    command = [sys.executable, "-m", "hottq", "batch", "pairs.tsv", "--prove", "proofs"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=300)
    proved = {row["name"]: row["proved"] for row in map(json.loads, done.stdout.splitlines())}
    assert (done.returncode, proved) == (3, {"no": True, "near": False})
    assert [path.name for path in Path("proofs").iterdir()] == ["no.v"]
