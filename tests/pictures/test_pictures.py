from pathlib import Path

import numpy as np
import pytest

pytest.importorskip("matplotlib")

import hottq
from hottq.batch.manifest import read_manifest
from hottq.cli import main
from hottq.language import H, Lower, Qubit, S, X, identity, put
from hottq.model import denote
from hottq.pictures.counterexamples import chart_of
from hottq.pictures.layout import Layout
from language_programs import teleport

CASES = Path(__file__).parents[2] / "benchmarks" / "cases"
PAIRS = [pair for pair in read_manifest(CASES / "cases.tsv") if pair.verdict == "different"]
TELEPORT = str(CASES / "small" / "teleport.a.qasm")
HEADER = 'OPENQASM 3; include "stdgates.inc"; qubit[3] q; bit[2] c;'


def texts(picture):
    return [text.get_text() for axes in picture.axes for text in axes.texts]


def test_a_diagram_names_wires_gates_and_conditions():
    circuit = hottq.loads(
        HEADER + "rz(pi/4) q[0]; inv @ t q[1]; c[0] = measure q[0]; reset q[0];"
        "if (c == 2) { if (c[0] ^ c[1]) y q[1]; } else { h q[2]; }"
    )
    expected = {"q[2]", "c[1]", "Rz", "π/4", "T†", "|0⟩", "if c == 2", "if c[0] ^ c[1]", "else"}
    assert expected <= set(texts(hottq.draw(circuit)))


def test_operations_that_cross_a_wire_keep_their_order():
    layout = Layout(hottq.loads(HEADER + "h q[0]; h q[1]; cx q[0], q[2]; x q[1];"), 1, 100)
    first, second, third, fourth = (placed.x for placed in layout.placed)
    assert first == second < third < fourth


def test_a_long_circuit_says_that_it_is_cut():
    picture = hottq.draw(hottq.loads("OPENQASM 2.0; qreg q[90];" + "U(1,2,3) q[0];" * 500))
    assert "of 500 operations" in picture.axes[0].get_title(loc="left")


def test_an_empty_circuit():
    assert hottq.draw(hottq.loads("OPENQASM 3;"))._repr_png_().startswith(b"\x89PNG")


def test_a_heat_map_shows_the_choi_matrix():
    real, imaginary = (axes.images[0].get_array() for axes in hottq.draw(S @ H).axes[:2])
    assert np.allclose(real + 1j * imaginary, denote(S @ H).choi())
    with pytest.raises(hottq.HottqError, match="heat map"):
        hottq.draw(identity(Qubit**30))


def test_the_users_text_is_not_read_as_mathematics():
    odd = r"$\nonsense{$"
    assert hottq.draw(put(odd, Lower([odd, "b"])), title=odd)._repr_png_().startswith(b"\x89PNG")


@pytest.mark.parametrize("pair", PAIRS, ids=lambda pair: pair.name)
def test_the_marked_bars_add_up_to_the_witnesss_probabilities(pair):
    result = hottq.equivalent(pair.a, pair.b, zero=pair.zero, discard=pair.discard)
    witness = result.witness
    for chart in chart_of(witness, result.compared), chart_of(witness, None):
        assert np.sum(list(chart.results.values()), axis=0) == pytest.approx(1)
        marked = np.sum([chart.results[label] for label in chart.event], axis=0)
        assert marked == pytest.approx(witness.probabilities, abs=1e-9)


def test_a_counterexample_of_the_language():
    left, right = hottq.draw(hottq.equivalent(X, H)).axes
    assert [bar.get_height() for bar in left.patches] == pytest.approx([0, 1])
    assert [bar.get_height() for bar in right.patches] == pytest.approx([0.5, 0.5])
    with pytest.raises(hottq.HottqError, match="no counterexample"):
        hottq.draw(hottq.equivalent(X, X))


def test_the_commands_write_files(tmp_path, capsys):
    png, svg, pdf, none = (tmp_path / name for name in ("a.png", "b.svg", "c.pdf", "d.png"))
    flags = ["--zero", "anc,dst", "--discard", "src,anc,bits"]
    assert main(["draw", TELEPORT, "-o", str(png)]) == 0
    assert main(["draw", TELEPORT, "--channel", *flags, "-o", str(svg)]) == 0
    moved = [str(CASES / "small" / f"measure_moved.{side}.qasm") for side in "ab"]
    assert main(["equiv", *moved, "--plot", str(pdf)]) == 1
    assert main(["equiv", TELEPORT, TELEPORT, "--plot", str(none)]) == 0
    assert "no counterexample" in capsys.readouterr().err
    assert png.read_bytes().startswith(b"\x89PNG")
    assert b"<svg" in svg.read_bytes()
    assert pdf.read_bytes().startswith(b"%PDF")
    assert not none.exists()


def test_bad_requests(tmp_path, capsys, monkeypatch):
    assert main(["draw", TELEPORT, "-o", str(tmp_path / "a.txt")]) == 2
    assert "must end in .png" in capsys.readouterr().err
    assert main(["draw", TELEPORT, "-o", str(tmp_path / "missing" / "a.png")]) == 2
    assert "cannot write" in capsys.readouterr().err
    monkeypatch.setattr("hottq.pictures.api.find_spec", lambda name: None)
    assert main(["draw", TELEPORT, "-o", str(tmp_path / "a.png")]) == 2
    assert "hottq[plot]" in capsys.readouterr().err


def test_a_programs_counterexample_shows_its_own_names_and_every_result():
    result = hottq.equivalent(teleport, hottq.language.Z)
    chart = chart_of(result.witness, result.compared)
    assert chart.measured == "result (X basis)"
    assert chart.results == {"0": pytest.approx((1, 0)), "1": pytest.approx((0, 1))}


@pytest.mark.filterwarnings("error")
def test_names_in_any_script_draw_quietly(tmp_path):
    hottq.draw(hottq.loads("qubit[2] 量子; h 量子;"), tmp_path / "circuit.png")


def test_a_missing_folder_is_reported_before_the_work():
    with pytest.raises(hottq.HottqError, match="there is no folder"):
        hottq.draw("never read.qasm", "no/such/folder.png")
