"""The checkers inside Coq accept good advice, refuse bad advice, and read circuits as we do."""

import ast
import cmath
import math
import random

import numpy as np
import pytest

from hottq.language.gates import GATES

pytestmark = pytest.mark.coq

HEADER = """From HoTTQ Require Import Decide.Certificate Decide.Evaluator.
Import Qasm. Local Open Scope items_scope. Local Open Scope binint_scope."""


@pytest.fixture(scope="module")
def checker(shared_session):
    with shared_session.scope():
        shared_session.run(HEADER)
        yield shared_session


def evaluate(session, term):
    return session.query(f"Eval vm_compute in {term}.").split("=", 1)[1].rsplit(":", 1)[0].strip()


def listed(items):
    return "[" + "; ".join(map(str, items)) + "]"


def circuit(instructions, inputs=(0, 1, 2), outputs=(0, 1, 2), results=(0,), bits=1):
    sizes = f"{len(inputs)} {len(outputs)} {len(results)}"
    wires = f"{listed(inputs)} [{instructions}] {listed(outputs)} {listed(results)}"
    return f"(Build_Circuit {sizes} 3 {bits} {wires})"


WIDE = " ".join(f"(And (Is {bit})" for bit in range(40)) + " Always" + ")" * 40
ZEROED, DISCARDED = {"inputs": (1, 2)}, {"outputs": (1, 2)}
ALL = "Cancel [0; 1] [0; 1] []"

PLANS = [
    (True, "h 0; cx 1 2", "cx 1 2; h 0", "[] [] [Cancel [0] [1] []; Cancel [0] [0] []]", {}),
    (True, "t 0; cx 0 1", "cx 0 1; t 0", "[] [] [Cancel [0] [1] []; Cancel [0] [0] []]", {}),
    (False, "t 1; cx 0 1", "cx 0 1; t 1", "[] [] [Cancel [0] [1] []; Cancel [0] [0] []]", {}),
    (False, "h 0; x 1", "h 0; x 1", "[] [] [Cancel [0] [0] []]", {}),
    (False, "h 0", "h 0", "[] [] [Cancel [0; 5] [0] []]", {}),
    (True, "t 0; t 0", "s 0", "[] [] [Cancel [0] [0] [t 0]; Cancel [0] [0] []]", {}),
    (False, "t 0; s 0", "s 0", "[] [] [Cancel [0] [0] [s 0]; Cancel [0] [0] []]", {}),
    (True, "t 0; h 0", "t 0; h 0", "[] [] [CancelLast [0] [0; 1] [t 0]; Cancel [0] [0] []]", {}),
    (False, "h 0; t 0", "t 0; h 0", "[] [] [CancelLast [0] [1] []; Cancel [0] [0] []]", {}),
    (
        False,
        "Measure 0 0; If (Is 0) (x 1) Skip",
        "If (Is 0) (x 1) Skip; Measure 0 0",
        "[] [] [Cancel [0] [1] []; Cancel [0] [0] []]",
        {},
    ),
    (
        True,
        "cx 0 2",
        "swap 0 1; cx 1 2; swap 0 1",
        "[] [] [Relabel 0 1; Cancel [] [0; 1] []; CancelLast [] [0; 1] []; Cancel [0] [0] []]",
        {},
    ),
    (True, "cx 0 1", "z 0", f"[Reset 0] [] [{ALL}]", ZEROED),
    (False, "cx 0 1", "z 0", f"[Reset 0] [] [{ALL}]", {}),
    (True, "h 0", "x 0", f"[] [Reset 0] [{ALL}]", DISCARDED),
    (False, "h 0", "x 0", f"[] [Reset 0] [{ALL}]", {}),
    (
        True,
        f"If {WIDE} (s 0) Skip; If {WIDE} (s 0) Skip",
        f"If {WIDE} (rz (angle 2 0) 0) Skip",
        "[] [] [Cancel [0; 1] [0] []]",
        {"bits": 40},
    ),
    # Ill-formed circuits are not even equal to themselves.
    (False, "x 3", "x 3", "[] [] [Cancel [0] [0] []]", {}),
    (False, "cx 1 1", "cx 1 1", "[] [] [Cancel [0] [0] []]", {}),
    (False, "x 0", "x 0", "[] [] [Cancel [0] [0] []]", {"outputs": (0, 0)}),
]


@pytest.mark.parametrize(("accepted", "left", "right", "plan", "ports"), PLANS)
def test_plans(checker, accepted, left, right, plan, ports):
    test = f"check_equal 1%pos (Windows {plan}) {circuit(left, **ports)} {circuit(right, **ports)}"
    assert evaluate(checker, test) == str(accepted).lower()


def test_resets_do_not_double_the_work(checker):
    many = circuit("; ".join(["h 0; Reset 0"] * 60))
    assert evaluate(checker, f"check_equal 1%pos Simulate {many} {circuit('Reset 0')}") == "true"


@pytest.mark.parametrize(("state", "accepted"), [("KetPlus", "true"), ("Ket1", "false")])
def test_a_witness_must_show_the_difference(checker, state, accepted):
    witness = f"(Build_Witness [{state}] [false] [true] [])"
    test = f"check_different 1%pos {witness} {circuit('t 0')} {circuit('')}"
    assert evaluate(checker, test) == accepted


@pytest.mark.parametrize(
    ("accepted", "body"),
    [
        (True, "ELet 0 (EApply (UGate GateH) (EVar 0)) (EVar 0)"),
        (True, "EBind (EVar 0) [EPut TQubit 1; EPut TQubit 0]"),
        (False, "EPut TQubit 0"),
        (False, "EDiscard (EVar 0) (EVar 0)"),
        (False, "EVar 1"),
        (False, "EBind (EPut TQubit 0) [EVar 0; EPut TQubit 0]"),
        (False, "EBind (EVar 0) [EPut TQubit 0]"),
        (False, "EDiscard (EVar 0) (EPut TQubit 2)"),
        (False, "EAbsurd (EVar 0) TQubit []"),
        (False, "EInl (EVar 0) TQubit"),
        (False, "EApply (UPerm TQubit TQubit [0; 0]) (EVar 0)"),
        (False, "EApply (UTable TQubit TQubit [[[]; []]; [[]; []]]) (EVar 0)"),
    ],
)
def test_programs_must_be_linear_typed_and_unitary(checker, accepted, body):
    test = f"well_typed 1%pos (lambda 0 ({body}) : Program TQubit TQubit)"
    assert evaluate(checker, test) == str(accepted).lower()


# What `circuit` means is part of a certificate's statement, so it is held against numpy.

RESOLUTION, FREE_ANGLE = 4, 0.37
FIXED = {"x": "GateX", "y": "GateY", "z": "GateZ", "h": "GateH", "s": "GateS", "t": "GateT"}
NAMES = {**FIXED, "sx": "GateSX", "sdg": "Inverse GateS", "p": "GateP", "u": "GateU"}
NAMES |= {"rx": "GateRx", "ry": "GateRy", "rz": "GateRz", "gphase": "GatePhase"}


def controlled_gate(name, rng):
    """The Coq text and the matrix of the gate on qubit 1, controlled by qubit 0."""
    steps = [(rng.randint(-9, 9), rng.randint(-2, 2)) for _ in range(GATES[name].parameters)]
    angles = [a * math.pi / (2 * RESOLUTION) + b * FREE_ANGLE for a, b in steps]
    matrix = np.eye(4, dtype=complex)
    matrix[2:, 2:] = GATES[name].matrix(*angles) * (np.eye(2) if name == "gphase" else 1)
    arguments = " ".join(f"(angle ({a}) ({b}))" for a, b in steps)
    return f"Apply (Is 0) ({NAMES[name]} {arguments}) 1", matrix


def coq_channel(session, text):
    m = f"{RESOLUTION}%pos"
    term = f"channel_table {m} (β:=fin_prod _ _) (circuit_simulator {m} {text})"
    table = evaluate(session, term).replace(";", ",").replace("%nat", "")
    root = math.pi / (4 * RESOLUTION)
    return np.array(
        [
            sum(
                z / 2**k * cmath.exp(1j * (a * root + b * FREE_ANGLE / 2)) for a, b, (z, k) in entry
            )
            for entry in ast.literal_eval(" ".join(table.split()))
        ]
    )


def kraus_table(operators):
    return sum(np.einsum("ba,dc->acbd", k, k.conj()) for k in operators).ravel()


@pytest.mark.parametrize("name", NAMES)
def test_each_named_gate_is_that_of_the_gate_table(checker, name):
    text, matrix = controlled_gate(name, random.Random(name))
    found = coq_channel(checker, circuit(text, (0, 1), (0, 1), ()))
    assert np.allclose(found, kraus_table([matrix]))


def test_ports_measurement_reset_and_conditions(checker):
    text = circuit(
        "h 1; cx 1 0; Measure 0 1; Assign 0 (Xor (Is 1) Always); If (Is 0) (h 2) (s 2);"
        " cx 2 1; Reset 0; ch 0 2",
        inputs=(2, 0),
        outputs=(2,),
        results=(0,),
        bits=2,
    )
    h, s, x, one = (GATES[name].matrix() for name in ("h", "s", "x", "id"))
    operators = []
    for measured in (0, 1):
        for discarded in (0, 1):
            operator = np.zeros((2, 2, 2, 2), dtype=complex)  # qubit 2, bit; qubit 2, qubit 0
            for source in (0, 1):
                middle = measured ^ source  # qubit 1, before the last cx
                gate = s if measured else h
                kept = (x if middle else one)[discarded]
                operator[:, 1 - measured, :, source] = np.diag(kept) @ gate / math.sqrt(2)
            operators.append(operator.reshape(4, 4))
    assert np.allclose(coq_channel(checker, text), kraus_table(operators))


def test_a_wide_type_is_not_enumerated(checker):
    body, output = "EVar 0", "TQubit"
    for _ in range(40):
        body = f"ELet 1 (EPair (EPut TQubit 1) ({body})) (EVar 1)"
        output = f"(TTensor TQubit {output})"
    checker.run(f"Definition wide : Program TQubit {output} := lambda 0 ({body}).")
    checker.run("Lemma typed : well_typed 1%pos wide = true. by_evaluation. Qed.")
    simulator = "(program_simulator 1%pos wide typed)"
    assert evaluate(checker, f"same_channel 1%pos {simulator} {simulator}") == "true"


def test_discards_do_not_double_the_work(checker):
    body = "EVar 0"
    for _ in range(60):
        body = f"EDiscard (EApply (UGate GateH) (EPut TQubit 0)) ({body})"
    simulators = []
    for name, text in (("coins", body), ("nothing", "EVar 0")):
        checker.run(f"Definition {name} : Program TQubit TQubit := lambda 0 ({text}).")
        simulators.append(f"(program_simulator 1%pos {name} idpath)")
    assert evaluate(checker, f"same_channel 1%pos {' '.join(simulators)}") == "true"
