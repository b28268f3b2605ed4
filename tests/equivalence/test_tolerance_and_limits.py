"""What `distance` means, where the tolerance lies, and when the answer is `unknown`."""

import math

import pytest
from branch_simulator import assert_replays
from random_programs import program
from threadpoolctl import threadpool_info, threadpool_limits

import hottq
from hottq.circuits.ports import paired_ports
from hottq.equivalence.budget import Budget
from hottq.equivalence.exhaustive import on_random_input
from hottq.equivalence.findings import Different
from hottq.equivalence.pairing import lower_pair

NOTHING = program(1, 0, "")


def rotation(angle):
    return program(1, 0, f"rz({angle}) q[0];")


def test_distance_of_a_rotation_is_the_sine_of_half_its_angle():
    for angle in (0.001, 0.5, 3):
        assert hottq.equivalent(rotation(angle), NOTHING).distance == pytest.approx(
            math.sin(angle / 2)
        )
    accepted = hottq.equivalent(rotation(0.001), NOTHING, tolerance=0.001)
    assert accepted.verdict == "equal"
    assert accepted.distance == pytest.approx(0.0005)


def test_a_small_phase_is_measured_where_it_shows_most():
    p, q = hottq.equivalent(rotation(0.001), NOTHING).witness.probabilities
    assert abs(p - q) == pytest.approx(0.0005)


def test_eight_digits_are_enough_unless_the_tolerance_is_lowered():
    pair = rotation("pi/2"), rotation(1.5707963)
    assert hottq.equivalent(*pair).verdict == "equal"
    assert hottq.equivalent(*pair, tolerance=0).verdict == "different"


def test_default_tolerance_grows_with_rounded_angles_up_to_a_cap():
    def layers(angle, count):
        return program(200, 0, (f"rx({angle}) q;" + "cx q[0:2:198],q[1:2:199];") * count)

    assert hottq.equivalent(layers("pi/4", 1), layers("pi/4", 1)).tolerance == 1e-6
    result = hottq.equivalent(layers("pi/2", 12), layers(1.5707963, 12))
    assert (result.verdict, result.tolerance) == ("equal", 1e-4)


def test_a_small_amplitude_counts_though_its_probability_is_tiny():
    a, b = (program(1, 1, f"{gate} c = measure q;") for gate in ("ry(0.001) q[0];", ""))
    result = hottq.equivalent(a, b, zero="q")
    assert result.witness.probabilities == pytest.approx((2.5e-7, 0))
    assert "0.00000025 in A" in str(result)


def test_random_state_finds_a_small_rare_difference_under_rounding_noise():
    wires = ",".join(f"q[{k}]" for k in range(12))
    a = program(12, 0, f"ctrl(11) @ p(0.00002) {wires}; rx(1.5707963) q;")
    b, budget = program(12, 0, "rx(pi/2) q;"), Budget(memory=2048)
    found = on_random_input(lower_pair((a, b), paired_ports(a, b), budget).pair, 1e-6, budget)
    assert isinstance(found, Different)
    assert_replays(found.explain()[0], a, b)


def ladder(size, angle):
    layer = "".join(f"h q[{k}]; cp({angle}) q[{k}],q[{(7 * k + 3) % size}];" for k in range(size))
    return program(size, 0, layer * 3)


def test_small_differences_that_may_add_up_are_not_guessed_at():
    pair = ladder(40, 1), ladder(40, 1.00002)
    assert hottq.equivalent(*pair, tolerance=0.01).verdict == "equal"
    spread = [program(100, 0, f"rz({angle}) q;") for angle in (0, 0.001)]
    result = hottq.equivalent(*spread, tolerance=0.01)
    assert result.verdict == "unknown"
    assert "at most 0.05" in result.reason


def toffoli_by_halves():
    """Equal circuits with no small window in common."""
    wires = ",".join(f"q[{k}]" for k in range(12))
    halves = f"ctrl(11) @ sx {wires};" * 2
    return program(12, 0, f"ctrl(11) @ x {wires};"), program(12, 0, halves)


def test_too_little_memory_gives_unknown():
    assert hottq.equivalent(*toffoli_by_halves()).verdict == "equal"
    result = hottq.equivalent(*toffoli_by_halves(), memory=0.1)
    assert (result.verdict, result.distance, result.witness) == ("unknown", None, None)
    assert "memory" in result.reason


def test_timeout_gives_unknown():
    result = hottq.equivalent(*toffoli_by_halves(), timeout=1e-9)
    assert result.verdict == "unknown"
    assert "timeout" in result.reason


@pytest.mark.parametrize("option", ["tolerance", "timeout", "memory"])
@pytest.mark.parametrize("value", [-1, math.nan, "1"])
def test_senseless_limits_are_refused(option, value):
    with pytest.raises(hottq.HottqError, match=option):
        hottq.equivalent(NOTHING, NOTHING, **{option: value})


def test_the_callers_threads_are_given_back():
    def threads():
        return {pool["num_threads"] for pool in threadpool_info() if pool["user_api"] == "blas"}

    with threadpool_limits(2):
        before = threads()
        hottq.equivalent(NOTHING, NOTHING)
        assert threads() == before


def test_circuits_without_wires_are_equal():
    empty = hottq.loads("OPENQASM 3.0;")
    assert hottq.equivalent(empty, empty).verdict == "equal"
