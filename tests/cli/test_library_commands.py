"""The commands on the real library, and `check` on a copy with faults planted in it."""

import json
import shutil
import subprocess
import sys

import pytest

from hottq.cli import main
from hottq.coq.catalogue import declarations
from hottq.coq.library import Library

pytestmark = pytest.mark.coq

PLANTED = """From HoTTQ Require Import HoTTQ.
Axiom planted_axiom : Empty.
Section Planted.
  Context `{Univalence} {R : StarRing} {Δ : Scope} {Γ : Ctx Δ}.
  Theorem planted_hole (σ : QType) (U : σ = σ) (e : QExp Γ σ) : U # e ≈ e.
  Admitted.
  Theorem planted_vacuity (e e' : QExp Γ Qubit) : true = false -> e ≈ e'.
  Proof. intro p; destruct (true_ne_false p). Qed.
End Planted.
"""


def test_theorems_and_show(capsys):
    assert main(["theorems", "U_compose", "--json"]) == 0
    listed = {entry["name"]: entry for entry in json.loads(capsys.readouterr().out)}
    assert set(listed["U_compose"]) == {"name", "paper", "statement", "assumptions"}
    assert main(["show", "U_compose"]) == 0
    shown = " ".join(capsys.readouterr().out.split())
    assert listed["U_compose"]["statement"] in shown
    assert listed["U_compose"]["paper"] in shown
    assert main(["show", "U_compse"]) == 2
    assert "did you mean U_compose" in capsys.readouterr().err


def test_the_short_name_of_a_theorem_identifies_it():
    names = [entry.name for entry in declarations() if entry.is_result]
    assert sorted({name for name in names if names.count(name) > 1}) == []


def test_coqc_compiles_a_users_file_and_passes_on_its_errors(tmp_path):
    def compile_with(name):
        (tmp_path / "mine.v").write_text(f"From HoTTQ Require Import HoTTQ.\nCheck @{name}.\n")
        command = [sys.executable, "-m", "hottq", "coqc", "mine.v"]
        return subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)

    assert compile_with("soundness").returncode == 0
    failure = compile_with("unsoundness")
    assert failure.returncode == 1
    assert "line 2" in failure.stderr


def test_check_fails_on_exactly_what_is_planted(tmp_path, monkeypatch, capsys):
    declarations(verify=True)
    copy = Library(shutil.copytree(Library.default().folder, tmp_path / "coq"))
    (copy.folder / "Planted.v").write_text(PLANTED, encoding="utf-8")
    monkeypatch.setattr(Library, "default", lambda: copy)
    assert main(["check", "--json"]) == 1
    output = capsys.readouterr()
    report = json.loads(output.out)
    rows = {row["name"]: row for row in report["theorems"]}
    assert report["ok"] is False
    assert rows["planted_axiom"]["assumptions"] == ["HoTTQ.Planted.planted_axiom"]
    assert "HoTTQ.Planted.planted_hole" in rows["planted_hole"]["assumptions"]
    assert "planted_vacuity: cannot be instantiated" in output.err
    wrong = {name for name, row in rows.items() if (row["max_error"] or 0) > 1e-9}
    assert wrong == {"planted_hole"}
    for name in ["U_compose", "beta_let", "U_elim", "staton_A", "isunitary_H"]:
        assert rows[name]["instances"] > 0
