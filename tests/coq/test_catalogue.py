import os

import pytest

from hottq.coq import CoqError, UnknownTheoremError, audit, products, theorem, theorems
from hottq.coq.audit import unexpected
from hottq.coq.build import build
from hottq.coq.catalogue import declarations
from hottq.coq.library import Library
from hottq.coq.processes import output_of

pytestmark = pytest.mark.coq

HONEST = """(* Lemma hidden : "*)" Empty. *)
(** [Paper: Proposition 1] One is one. *)
Lemma unit_refl : tt = tt. Proof. reflexivity. Qed.
Module Inner.
  (** [Paper: Proposition 12] *)
  #[local] Definition pointwise `{Funext} (f g : Unit -> Unit) := path_forall f g.
End Inner.
Inductive Rule : Type :=
  (** [Paper: β, Figure 2] A rule. *)
  | beta
  | eta.
"""


def test_entries_come_from_the_compiled_files_and_their_sources(small_library):
    library = small_library(A=HONEST)
    assert [entry.name for entry in theorems(library=library)] == ["unit_refl", "pointwise", "beta"]
    entry = theorem("unit_refl", library=library)
    assert (entry.statement, entry.paper, entry.doc) == ("tt = tt", "Proposition 1", "One is one.")
    assert (entry.file, entry.line, entry.assumptions) == ("A.v", 4, ())
    assert theorem("Inner.pointwise", library=library).assumptions == ("Funext", "isequiv_apD10")
    for pattern in ["proposition 1", "UNIT_*", "tt = tt"]:
        assert theorems(pattern, library=library) == [entry]
    with pytest.raises(UnknownTheoremError, match="did you mean unit_refl"):
        theorem("unit_relf", library=library)
    reopened = Library(library.folder)
    assert theorem("unit_refl", library=reopened) == entry
    assert "toolchain" not in vars(reopened)


PLANTED = {
    "axiom": "Axiom a1 : Empty. Definition axiom := a1.",
    "admitted": "Lemma a2 : Empty. Admitted. Lemma admitted : Empty. exact a2. Qed.",
    "unused": "Local Axiom unused : Empty.",
    "hidden_subproof": "Axiom hidden_subproof : Empty.",
    "impostor": "Axiom gqglue : Empty. Definition impostor := gqglue.",
    "unguarded": "#[bypass_check(guard)] Fixpoint unguarded (n : nat) : Empty := unguarded n.",
    "negative": "#[bypass_check(positivity)] Inductive negative := c (f : negative -> Unit).",
    "paradox": "#[bypass_check(universes)] Definition paradox := Type.",
    "sealed": "Module M. Private Inductive sealed := s. End M.",
    "foreign": "Require HoTT.ExcludedMiddle. Definition foreign := @ExcludedMiddle.LEM.",
}


def test_the_audit_catches_whatever_is_planted(small_library):
    library = small_library(A=HONEST, B="\n".join(PLANTED.values()))
    tainted = [entry for entry in declarations(library) if unexpected(entry.assumptions)]
    assert {entry.name for entry in tainted} >= set(PLANTED)
    assert {entry.file for entry in tainted} == {"B.v"}


def test_an_edit_reaches_its_dependents_whatever_its_date(small_library):
    library = small_library(
        A="Lemma a : Unit. exact tt. Qed.",
        B="Require Import HoTTQ.A. Lemma b : Unit. exact a. Qed.",
        C="",
    )
    assert theorem("b", library=library).assumptions == ()
    untouched = (library.folder / "C.vo").stat().st_mtime_ns
    small_library(A="Lemma a : Unit. Admitted.")
    os.utime(library.folder / "A.v", (0, 0))
    assert theorem("b", library=library).assumptions == ("HoTTQ.A.a",)
    assert (library.folder / "C.vo").stat().st_mtime_ns == untouched
    (library.folder / "A.v").unlink()
    with pytest.raises(CoqError, match=r"B\.v does not compile"):
        build(library)


def test_damaged_products_are_made_again(small_library):
    library = small_library(A=HONEST)
    before = declarations(library)
    for name in ["A.vo", ".index.cache"]:
        path = library.folder / name
        path.write_bytes(path.read_bytes()[:100])
    assert declarations(library) == before


def test_the_library_is_rechecked_documented_and_installed(small_library, tmp_path):
    library = small_library(A="Lemma unit_refl : tt = tt. Proof. reflexivity. Qed.")
    build(library)
    products.recheck(library)
    assert "HoTTQ.A.html" in products.write_pages(library, tmp_path / "html").read_text()
    products.install(library, tmp_path / "contrib")
    (tmp_path / "user.v").write_text("From HoTTQ Require Import A. Check unit_refl.")
    command = [library.toolchain.program("coqc"), "-noinit", "-indices-matter", "user.v"]
    environment = {**os.environ, "COQPATH": str(tmp_path / "contrib")}
    assert "unit_refl" in output_of(command, timeout=60, cwd=tmp_path, env=environment)
    # The installed copy must not get in the way of the checkout.
    command[1:1] = library.flags
    assert "unit_refl" in output_of(command, timeout=60, cwd=tmp_path, env=environment)


def test_the_fast_audit_agrees_with_print_assumptions(coq, capsys):
    files = ["Groupoid/Quotient.v", "Calculus/Theory.v", "Semantics/Soundness.v"]
    entries = declarations()
    names = {file: [e.qualified_name for e in entries if e.file == file] for file in files}
    followed = audit.assumptions_in_files(coq, names)
    assert "slow" not in capsys.readouterr().err
    sample = sorted(followed)[::4]
    assert [followed[name] for name in sample] == audit.assumptions_of_each(coq, sample)
    assert len({tuple(followed[name]) for name in sample}) > 2


def test_coq_overrules_a_misread_compiled_file(small_library, monkeypatch):
    library = small_library(A="Axiom a : Empty. Lemma b : Empty. exact a. Qed.")
    blind = {"HoTTQ.A.a": set(), "HoTTQ.A.b": set()}
    monkeypatch.setattr(audit, "references", lambda compiled, module: blind)
    assert theorem("b", library=library).assumptions == ("HoTTQ.A.a",)
