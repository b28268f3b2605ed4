"""`verify` accepts stored certificates, and nothing that has been tampered with."""

import json
import re

import pytest
from certificate_examples import STORED

import hottq
from hottq.certificates.errors import CertificateError, Deadline
from hottq.certificates.judgement import judge
from hottq.cli import main

pytestmark = pytest.mark.coq

GOOD = (STORED / "teleport.v").read_text(encoding="utf-8")
DEFINITIONS, THEOREM = GOOD[: GOOD.index("Theorem")], GOOD[GOOD.index("Theorem") :]
BINDERS = THEOREM[: THEOREM.index("\n")]
PROOF = THEOREM[THEOREM.index("Proof.") :]
# The same file about a teleportation that is wrong, so that its theorem is false.
BROKEN = DEFINITIONS.replace("z 2", "y 2")


def claiming(conclusion, proof, binders=BINDERS):
    return f"{binders} : {conclusion}.\nProof. {proof} Qed.\n"


def with_proof(proof):
    return THEOREM.replace(PROOF, proof)


BOTH = "⟦body (circuit {0})⟧ = ⟦body (circuit {1})⟧ /\\ body (circuit {0}) ≈ body (circuit {1})"
TAMPERED = {
    "a changed gate": (BROKEN + THEOREM, "Coq rejects it"),
    "Admitted": (BROKEN + with_proof("Admitted."), "assumes"),
    "an axiom": (
        BROKEN + "Axiom oops : Empty.\n" + with_proof("Proof. destruct oops. Qed."),
        "assumes .*oops",
    ),
    "an axiom under an accepted name": (
        BROKEN + "Axiom gqglue : Empty.\n" + with_proof("Proof. destruct gqglue. Qed."),
        "assumes .*gqglue",
    ),
    "a disabled kernel check": (
        BROKEN
        + "Unset Guard Checking. Fixpoint loop (n : nat) : Empty := loop n. Set Guard Checking.\n"
        + with_proof("Proof. destruct (loop O). Qed."),
        "assumes .*loop",
    ),
    "a trivial statement": (BROKEN + claiming("Unit", "exact tt."), "not of a certificate's form"),
    "one program on both sides": (
        BROKEN
        + claiming(
            BOTH.format("first", "first"),
            "refine (circuits_equal first first plan _); by_evaluation.",
        ),
        "does not relate",
    ),
    "an extra hypothesis": (
        BROKEN
        + claiming(BOTH.format("first", "second"), "destruct no.", BINDERS + " (no : Empty)"),
        "hypotheses",
    ),
    "a redefined notation": (
        BROKEN
        + 'Notation "⟦ e ⟧" := (let _ := e in tt).\n'
        + 'Notation "e₁ ≈ e₂" := (let _ := (e₁, e₂) in Unit) : type_scope.\n'
        + with_proof("Proof. exact (idpath, tt). Qed."),
        "not of a certificate's form",
    ),
    "a shadowed name": (
        BROKEN
        + "Definition circuit `{Univalence} {R m} `{!HasAngles R m} (_ : Circuit 1 1 0)"
        + " := circuit second.\n"
        + with_proof("Proof. refine (circuits_equal second second plan _); by_evaluation. Qed."),
        "not of a certificate's form",
    ),
    "a hypothesis of a section": (
        BROKEN + "Section S. Context (no : Empty).\n" + with_proof("Proof. destruct no. Qed."),
        "proves no theorem",
    ),
    "an unfinished proof": (BROKEN + with_proof("Proof."), "proves no theorem"),
    "no theorem": (DEFINITIONS, "proves no theorem"),
}


@pytest.mark.parametrize("name", TAMPERED)
def test_a_tampered_certificate_is_refused(name, tmp_path, capsys):
    (tmp_path / "t.v").write_text(TAMPERED[name][0], encoding="utf-8")
    assert main(["verify", str(tmp_path / "t.v"), "--json"]) == 1
    assert json.loads(capsys.readouterr().out)["ok"] is False


@pytest.mark.parametrize("name", TAMPERED)
def test_the_kernel_s_view_refuses_it_even_without_the_screening(name):
    text, complaint = TAMPERED[name]
    with pytest.raises(CertificateError, match=complaint):
        judge(text, "t.v", Deadline(60), 2048)


@pytest.mark.parametrize(
    "addition",
    [
        'Redirect "{}" Print first.',
        '(* " *) " *) Redirect "{}" Print first.',
        'Definition first_typed := Set. Redirect "{}" Print first.',
        'Declare ML Module "coq-core.plugins.extraction".',
        'Load "{}".',
        "Definition first_typed := ltac:(exact Set).",
        "Definition first_typed := Eval native_compute in first.",
        "Definition block := first.",
        "Import Qasm.\u00a0Fail Qed.",
        "(* never closed",
    ],
)
def test_no_other_command_reaches_coq(addition, tmp_path, monkeypatch):
    monkeypatch.delattr("hottq.certificates.verification.judge")
    (tmp_path / "t.v").write_text(GOOD + addition.format(tmp_path / "out"), encoding="utf-8")
    line = GOOD.count("\n") + 1
    with pytest.raises(hottq.HottqError, match=rf"t\.v:{line}: "):
        hottq.verify(tmp_path / "t.v")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (GOOD.replace("format 1", "format 2"), "has format 2"),
        (GOOD[GOOD.index("From") :], "does not begin"),
        ("", "does not begin"),
        (GOOD[: GOOD.index("outputs")], "middle of a sentence"),
    ],
)
def test_a_file_of_another_format_is_named_as_such(text, complaint, tmp_path):
    (tmp_path / "t.v").write_text(text, encoding="utf-8")
    with pytest.raises(hottq.HottqError, match=complaint):
        hottq.verify(tmp_path / "t.v")


@pytest.mark.parametrize(
    ("name", "verdict"),
    [("routed", "equal"), ("wrong_phase", "different"), ("sums", "equal"), ("shift", "different")],
)
def test_certificates_of_format_1_keep_verifying(name, verdict):
    """These files are never to be written again: users have their like."""
    verified = hottq.verify(STORED / f"{name}.v")
    assert (verified.verdict, verified.format) == (verdict, 1)
    assert "gqglue" in verified.assumptions


def test_an_edited_file_verifies_and_says_what_it_proves(tmp_path, capsys):
    edited = GOOD.replace("Proof.", '(* (* nested *) "*)" Admitted. *)\nProof.')
    path = tmp_path / "my proof-1.v"
    path.write_bytes(edited.replace("\n", "\r\n").encode("utf-8-sig"))
    assert main(["verify", str(path)]) == 0
    printed = capsys.readouterr().out
    assert printed.startswith("proved equal") and "Measure 1 1" in printed
    assert printed.endswith("assumes: Funext, GraphQuotient, Trunc, Univalence\n")
    assert [item.name for item in tmp_path.iterdir()] == [path.name]


def test_a_check_that_would_not_end_is_stopped(tmp_path, capsys):
    spread = " ".join(f"h {qubit}; t {qubit}; h {qubit};" for qubit in range(60))
    endless = re.sub("qubit_count := 3", "qubit_count := 60", GOOD).replace("h 1;", spread)
    (tmp_path / "t.v").write_text(endless, encoding="utf-8")
    assert main(["verify", str(tmp_path / "t.v"), "--timeout", "3"]) == 3
    assert "limit" in capsys.readouterr().err


def test_a_missing_file_is_an_error(tmp_path):
    assert main(["verify", str(tmp_path / "absent.v")]) == 2
