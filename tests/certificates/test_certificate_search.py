"""What happens before Coq is asked: exact gates, exact angles, and the reasons for giving up."""

import math
from fractions import Fraction

import numpy as np
import pytest
from certificate_examples import by_windows, circuit
from qiskit import QuantumCircuit
from qiskit.quantum_info import random_unitary

import hottq
from hottq.certificates import proving
from hottq.certificates.circuit_text import ABBREVIATIONS
from hottq.certificates.endings import unwind
from hottq.certificates.grid import Generic, Grid
from hottq.certificates.instructions import inverse, one_target_gates
from hottq.circuits.circuit import Control, Gate
from hottq.circuits.matrices import product_matrix
from hottq.language import PI, Angle, H, Lower, rz, unitary
from hottq.language.gates import GATES

BASE_GATES = sorted({gate.base for gate in GATES.values()} - {"gphase", "id", "u0"})


@pytest.mark.parametrize("name", BASE_GATES)
def test_each_gate_of_the_table_becomes_gates_that_coq_names(name):
    entry = GATES[name]
    angles = tuple(map(Angle.of, (0.3, 1.1, -0.7, 2.9)[: entry.parameters]))
    # Under a control the phase counts too.
    gate = Gate(name, angles, tuple(range(entry.targets, 0, -1)), (Control(0, False),))
    pieces, wires = one_target_gates(gate), range(entry.targets + 1)
    assert all(piece.name in ABBREVIATIONS and len(piece.targets) == 1 for piece in pieces)
    wanted = product_matrix([gate], wires)
    assert np.allclose(product_matrix(pieces, wires), wanted)
    assert np.allclose(product_matrix(inverse(pieces), wires), wanted.conj().T)


def test_a_grid_holds_its_angles_up_to_two_turns():
    angles = [PI / 3, PI * 17 / 2, Angle.of(0.3) - PI / 2**40, Angle.of(-0.45)]
    grid = Grid.holding(angles)
    assert (grid.m, grid.delta) == (3 * 2**39, Fraction(3, 20))
    for angle in angles:
        lost = angle - grid.angle(*grid.coordinates(angle))
        assert not lost.remainder and lost.pi_part % 4 == 0


def test_the_generic_place_keeps_identities_and_widens_near_misses():
    tiny, small = PI / 2**50, Angle.of(1e-13)
    generic = Generic(Grid.holding([tiny, small]))
    assert generic(PI / 4).phase() == (PI / 4).phase()
    assert generic(tiny + small).phase() == pytest.approx((generic(tiny) + generic(small)).phase())
    assert all(abs(generic(angle).phase() - 1) > 1e-3 for angle in (tiny, small))


def test_swaps_unwind_only_if_they_restore_the_wires_that_matter():
    assert unwind([(0, 1), (1, 2), (0, 1), (0, 2)], set())[1] == []
    assert unwind([(0, 1), (1, 2), (0, 2)], set()) is None
    assert [set(pair) for pair in unwind([(0, 1), (1, 2), (0, 2)], {1, 2})[1]] == [{1, 2}]


def test_no_plan_is_found_for_circuits_that_differ():
    for fault in "t q[1];", "rz(pi/2**45) q[0];", "swap q[0],q[2];", "reset q[2];":
        body = "h q[0]; cx q[0],q[1]; {} ccx q[0],q[1],q[2];"
        assert by_windows(circuit(3, body.format("")), circuit(3, body.format(fault))) is None


def with_matrix():
    made = QuantumCircuit(1)
    made.unitary(random_unitary(2, seed=1), [0])
    return made


FOURIER = unitary(np.fft.fft(np.eye(3)) / math.sqrt(3), Lower(3))
UNPROVABLE = {
    "within rounding": [
        (circuit(1, "rz(0.78539816) q;"), circuit(1, "t q;"), "equal"),
        (circuit(1, "rz(pi/2**60) q;"), circuit(1, ""), "equal"),
        (circuit(1, "rz(0.1) q; rz(0.2) q;"), circuit(1, "rz(0.3+1e-17) q;"), "equal"),
        (H @ rz(1e-12), H, "equal"),
    ],
    "formal unit": [(circuit(1, "rz(0.001) q;"), circuit(1, ""), "different")],
    "only in floating point": [
        (with_matrix(), with_matrix(), "equal"),
        (FOURIER, FOURIER, "equal"),
    ],
    "digits": [(circuit(1, "rz(1e-200) q; rz(1e200) q;"),) * 2 + ("equal",)],
}


@pytest.mark.parametrize(
    ("reason", "a", "b", "verdict"), [(r, *row) for r, rows in UNPROVABLE.items() for row in rows]
)
def test_what_cannot_be_proved_is_said_without_coq(reason, a, b, verdict, tmp_path, monkeypatch):
    monkeypatch.delattr(proving, "judge")
    result = hottq.equivalent(a, b, prove=tmp_path / "out.v")
    assert (result.verdict, result.proved, result.certificate) == (verdict, False, None)
    assert reason in result.reason and f"not proved: {result.reason}" in str(result)
    assert not list(tmp_path.iterdir())


def test_a_refutation_beyond_the_limits_is_given_up(tmp_path, monkeypatch):
    monkeypatch.setattr(proving, "_UPDATES_PER_SECOND", 10)
    dense = "h q; t q; h q; cz q[0],q[1];"
    result = hottq.equivalent(
        circuit(12, dense), circuit(12, dense + "s q[0];"), prove=tmp_path / "o.v"
    )
    assert (result.verdict, result.proved) == ("different", False)
    assert "small enough" in result.reason


def test_the_drift_of_the_transpiler_does_not_hide_a_multiple_of_pi():
    drifted = QuantumCircuit(1)
    for radians in math.pi / 4 + 9e-16, math.pi / 4 + 1e-12:
        drifted.rz(radians, 0)
    near, far = (gate.params[0] for gate in hottq.load(drifted).operations)
    assert near == PI / 4 and not far.is_dyadic
