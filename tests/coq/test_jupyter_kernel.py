import nbformat
import pytest
from nbclient import NotebookClient

from hottq.cli import main


@pytest.mark.coq
def test_the_registered_kernel_loads_the_library(tmp_path, monkeypatch):
    monkeypatch.setenv("JUPYTER_DATA_DIR", str(tmp_path))
    assert main(["setup", "--jupyter"]) == 0
    cell = nbformat.v4.new_code_cell(
        "From HoTTQ Require Import Prelude Groupoid.Quotient. Check @cell."
    )
    notebook = nbformat.v4.new_notebook(cells=[cell])
    NotebookClient(notebook, kernel_name="hottq", timeout=120, startup_timeout=120).execute()
    assert "point a = point b" in notebook.cells[0].outputs[0].data["text/plain"]
