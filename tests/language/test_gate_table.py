import pickle
import random
from fractions import Fraction

import numpy as np
import pytest

from hottq.language.angles import PI, Angle
from hottq.language.exact import PhaseSum
from hottq.language.gates import GATES, GateError

NAMES = sorted({gate.name for gate in GATES.values()})


def some_angles(gate):
    rng = random.Random(gate.name)
    return [
        Angle(Fraction(rng.randrange(-9, 9), 8), Fraction(rng.randrange(1, 99), 37))
        for _ in range(gate.parameters)
    ]


@pytest.mark.parametrize("name", NAMES)
def test_exact_entries_are_unitary_and_match_the_floats(name):
    gate = GATES[name]
    angles = some_angles(gate)
    exact = gate.exact(*angles)
    assert np.allclose([[complex(z) for z in row] for row in exact], gate.matrix(*angles))
    assert len(exact) == 2**gate.qubits
    for i, a in enumerate(exact):
        for j, b in enumerate(exact):
            inner = sum((x * y.conjugate() for x, y in zip(a, b, strict=True) if x), PhaseSum())
            assert inner == PhaseSum.of(int(i == j))


@pytest.mark.parametrize("name", sorted(GATES))
def test_matrix_is_qiskits_with_the_qubits_reversed(name):
    library = pytest.importorskip("qiskit.circuit.library")
    from qiskit.quantum_info import Operator

    gate = GATES[name]
    angles = [float(angle) for angle in some_angles(gate)]
    known = {
        key: value.base_class for key, value in library.get_standard_gate_name_mapping().items()
    }
    known |= {
        "gphase": library.GlobalPhaseGate,
        "u0": lambda _: library.IGate(),
        "phased_u": lambda *a: np.exp(1j * a[3]) * Operator(library.UGate(*a[:3])),
        "csxdg": lambda: library.SXdgGate().control(annotated=True),
        "c3x": library.C3XGate,
        "c4x": library.C4XGate,
        "c3sqrtx": library.C3SXGate,
        "rc3x": library.RC3XGate,
    }
    theirs = Operator(known[name if name in known else gate.name](*angles))
    assert np.allclose(gate.matrix(*angles), theirs.reverse_qargs().data, atol=1e-12)


def test_rotations_add_exactly():
    a, b, c = (GATES["rz"].exact(angle) for angle in (0.3, 0.45, 0.75))
    assert [a[i][i] * b[i][i] for i in (0, 1)] == [c[0][0], c[1][1]]


def test_right_angles_leave_exact_zeros():
    assert GATES["u3"].target_rows(PI, 0, PI) == ((0, 1), (1, 0))


def test_wrong_number_of_angles():
    with pytest.raises(GateError, match="rz takes 1"):
        GATES["rz"].matrix()


def test_gates_pickle():
    assert pickle.loads(pickle.dumps(GATES["cx"])) is GATES["cx"]
