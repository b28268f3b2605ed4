"""Run the notebooks on the real kernels, and read what they print."""

import re
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from hottq.cli import main

NOTEBOOKS = Path(__file__).resolve().parent.parent / "notebooks"

pytestmark = pytest.mark.coq


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Executes a notebook in a scratch folder, and returns the outputs of each code cell."""
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path / "jupyter"))
    assert main(["setup", "--jupyter"]) == 0

    def execute(notebook):
        resources = {"metadata": {"path": str(tmp_path)}}
        NotebookClient(notebook, timeout=900, startup_timeout=300, resources=resources).execute()
        return [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]

    return execute


def text_of(outputs, kind="text/plain"):
    parts = (output.get("text") or output.get("data", {}).get(kind, "") for output in outputs)
    return " ".join(" ".join(parts).split())


def coq_accepted(outputs):
    """coq-jupyter answers `ok` whatever happens; only its status line tells."""
    return "Cell evaluated." in text_of(outputs, "text/html") and not re.search(
        r"\bError\b", text_of(outputs)
    )


def test_the_coq_tour(run):
    cells = run(nbformat.read(NOTEBOOKS / "coq_tour.ipynb", as_version=4))
    assert [text_of(outputs) for outputs in cells if not coq_accepted(outputs)] == []
    printed = " ".join(map(text_of, cells))
    for expected in [
        "Lower α = Lower β <~> UMatrix α β",
        "U₁ ⊗ U₂ # (e₁, e₂) = (U₁ # e₁, U₂ # e₂)",
        "<{ λ q, q >! fun c => if c then X # put c else put c }>",
        "the variable q is used twice",
        "then cell gate_X # put false else put false }> ≈",
        "⟦e₁⟧ = ⟦e₂⟧ -> e₁ ≈ e₂",
    ]:
        assert expected in printed
    assert "reset_by_feedback ≈ᶠ" in text_of(cells[-1])


def test_a_failed_coq_cell_is_noticed(run):
    notebook = nbformat.read(NOTEBOOKS / "coq_tour.ipynb", as_version=4)
    first = next(cell for cell in notebook.cells if cell.cell_type == "code")
    false_claim = "Goal meas ≈ᶠ id_fn Qubit. Proof. qsimpl. Qed."
    notebook.cells = [first, nbformat.v4.new_code_cell(false_claim)]
    assert [coq_accepted(outputs) for outputs in run(notebook)] == [True, False]


def test_the_python_tour(run, tmp_path):
    cells = run(nbformat.read(NOTEBOOKS / "python_tour.ipynb", as_version=4))
    laws, theorem, assumed, program, teleport, circuit, caught, plot, repair, verified = cells
    assert "U_tensor_intro" in text_of(laws)
    assert r"\mathrm{CNOT} \, \mathbin{\#} \, e" in text_of(theorem, "text/latex")
    assert "Univalence" in text_of(assumed)
    assert "CNOT" in text_of(program, "text/latex")
    assert text_of(teleport) == "'equal'"
    assert text_of(circuit, "image/png")
    assert text_of(caught).startswith("different")
    assert text_of(plot, "image/png")
    assert text_of(repair) == "('equal', True)"
    assert text_of(verified).startswith("proved equal")
    assert (tmp_path / "injection.v").exists()
