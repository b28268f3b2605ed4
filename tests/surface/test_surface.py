"""The notation, the tactics and the worked example, as a user of the library meets them."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import hottq
from hottq.coq import CoqError
from hottq.coq.audit import unexpected

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parent.parent / "examples"
CONTEXT = "Section Test. Context `{Univalence} {R : StarRing} (σ : QType) (U : σ = σ)."

pytestmark = pytest.mark.coq


def compile_copy(source, folder):
    shutil.copy(source, folder)
    command = [sys.executable, "-m", "hottq", "coqc", source.name, "-output-directory", "."]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=1800)
    assert done.returncode == 0, done.stderr
    assert "Warning" not in done.stderr
    return folder / source.with_suffix(".vo").name


@pytest.mark.parametrize("source", sorted(HERE.glob("*.v")), ids=lambda path: path.name)
def test_the_coq_tests(source, tmp_path):
    assert compile_copy(source, tmp_path).exists()


def test_teleportation_is_proved_from_the_laws_alone(tmp_path):
    source = tmp_path / "source" / "Teleportation.v"
    source.parent.mkdir()
    source.write_text(
        (EXAMPLES / source.name).read_text(encoding="utf-8")
        + """
        Check (@teleport_identity : forall H R C, @teleport H R C ≈ᶠ id_fn Qubit).
        Redirect "assumed" Print Assumptions teleport_identity.
        Redirect "used" Print Opaque Dependencies teleport_identity.
        """,
        encoding="utf-8",
    )
    compile_copy(source, tmp_path)

    def names(report):
        lines = (tmp_path / f"{report}.out").read_text(encoding="utf-8").splitlines()
        return {
            line.split()[0].rpartition(".")[2]
            for line in lines
            if line[:1].isalpha() and not line.startswith(("Axioms:", "Opaque constants:"))
        }

    assert "Univalence" in names("assumed")
    assert unexpected(sorted(names("assumed"))) == []
    assert {"controlled_elim", "U_lower_elim"} <= names("used")
    assert not {"completeness", "soundness"} & names("used")


@pytest.mark.parametrize(
    ("program", "complaint"),
    [
        ("λ q : Qubit, (q, q)", "the variable q is used twice"),
        ("λ q : Qubit, q >! fun _ => q", "the variable q is used twice"),
        ("λ (a, b) : σ ⊗ σ, let c := a in (c, (b, a))", "the variable a is used twice"),
        ("λ (a, b) : σ ⊗ σ, a", "the variable b is never used"),
        ("λ q : Qubit, let x := q in let x := put true in x", "the variable x is never used"),
        (
            "λ (p, q) : Qubit ⊗ Qubit, p >! fun c => if c then q else put c",
            "the variable q is used in one branch and not in the other",
        ),
        (
            "λ (s, y) : (σ ⊕ σ) ⊗ Qubit, case s of (ι₁ a → (a, put true) | ι₂ b → (b, y))",
            "the variable y is used in one branch and not in the other",
        ),
    ],
)
def test_a_program_that_is_not_linear_names_its_variable(coq, program, complaint):
    coq.run(CONTEXT)
    with pytest.raises(CoqError) as error:
        coq.run(f"Check <{{ {program} }}>.")
    assert complaint in " ".join(str(error.value).split())


@pytest.mark.parametrize(
    "program",
    [
        "<{ λ p, let (a, b) := CNOT # p in a >! fun c => (put c, meas · b) }>",
        "<{ given s : σ ⊕ σ, case s of (ι₁ a → U # a | ι₂ b → let z := b in U^ # z) }>",
    ],
)
def test_a_program_prints_as_it_is_written(coq, program):
    coq.run(CONTEXT)
    (printed,) = coq.run(f"Check {program}.")
    assert " ".join(printed.split()).startswith(program + " : ")


def test_a_goal_keeps_its_names_through_rewriting(coq):
    coq.run(CONTEXT)
    coq.run("Goal <{ λ (left, right), (U^ # U # right, U # left) }> ≈ᶠ id_fn _. qrewrite U_dagger.")
    shown = " ".join(" ".join(coq.run("Show.")).split())
    assert "<{ λ p, let (left, right) := p in (right, U # left) }> ≈ᶠ id_fn (σ ⊗ σ)" in shown


@pytest.mark.parametrize(
    ("goal", "law", "complaint"),
    [
        ("meas ≈ᶠ meas", "U_dagger", "found no subterm"),
        ("meas ≈ᶠ meas", "tt", "needs a law that ends in an equation"),
        ("U = U", "U_dagger", "needs a goal"),
    ],
)
def test_qrewrite_says_why_it_fails(coq, goal, law, complaint):
    coq.run(f"{CONTEXT} Goal {goal}.")
    with pytest.raises(CoqError) as error:
        coq.run(f"qrewrite {law}.")
    assert complaint in " ".join(str(error.value).split())


def test_the_laws_are_shown_in_the_notation_of_the_paper():
    assert hottq.theorem("beta_let").statement.endswith("(let • := e in e') ≈ e'{e/•}")
    assert hottq.theorem("U_compose").statement.endswith("U # V # e = V @ U # e")
