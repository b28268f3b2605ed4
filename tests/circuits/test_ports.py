"""The names of `zero` and `discard`."""

import pytest
from circuit_oracles import v3

from hottq import HottqError
from hottq.circuits.ports import Ports, paired_ports, resolve_ports, split_names

WIDE = v3("qubit[2] q; qubit anc; bit[2] c;")
NARROW = v3("qubit[2] q;")


def test_a_name_applies_where_it_is_declared():
    a, b = paired_ports(WIDE, NARROW, zero="anc, q[1]", discard=["anc", "bits"])
    assert a == b == Ports((0,), (0, 1), ())


def test_words_and_elements():
    assert resolve_ports([WIDE], zero="qubits", discard="qubits,c[0]") == [Ports((), (), (1,))]


def test_a_register_called_qubits_means_itself():
    circuit = v3("qubit[1] qubits; qubit other;")
    assert resolve_ports([circuit], zero="qubits")[0].inputs == (1,)


@pytest.mark.parametrize("name", ["r", "q[2]", "q[-1]"])
def test_a_name_that_neither_declares(name):
    with pytest.raises(HottqError, match=r"is not declared\n.*q\[2\], anc, c\[2\]"):
        paired_ports(WIDE, NARROW, discard=name)


def test_unequal_counts_show_both_sides_and_the_flag():
    with pytest.raises(HottqError) as caught:
        paired_ports(WIDE, NARROW)
    for part in (
        "has 3: q[0], q[1], anc",
        "has 2: q[0], q[1]",
        "--zero 'anc'",
        "--discard 'c[0],c[1]'",
    ):
        assert part in str(caught.value)


def test_qiskits_own_objects_are_names():
    qiskit = pytest.importorskip("qiskit")
    work, spare = qiskit.QuantumRegister(2, "work"), qiskit.AncillaRegister(1, "spare")
    assert split_names([work[1], spare]) == ["work[1]", "spare"]
    assert split_names(spare) in (["spare"], ["spare[0]"])


def test_none_is_no_name_and_a_number_is_refused():
    assert split_names(None) == []
    with pytest.raises(HottqError, match="expected a name"):
        split_names(2)
