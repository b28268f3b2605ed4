"""`hottq.testing`."""

import pytest

import hottq
from hottq.testing import assert_equivalent

PLAIN = hottq.loads("qubit q;")
PHASED = hottq.loads("qubit q; z q;")


def test_equal_programs_pass_with_the_options_given():
    assert_equivalent(PLAIN, PHASED, zero=["q"])
    assert_equivalent(PLAIN, hottq.loads("qubit q; rz(0.001) q;"), tolerance=0.01)


def test_the_failure_shows_the_counterexample():
    with pytest.raises(AssertionError, match="not equivalent") as caught:
        assert_equivalent(PLAIN, PHASED)
    for line in hottq.equivalent(PLAIN, PHASED).witness.describe("A", "B").splitlines():
        assert line in str(caught.value)


def test_unknown_is_no_pass():
    with pytest.raises(AssertionError, match="could not be shown equivalent"):
        assert_equivalent(PLAIN, PHASED, timeout=1e-9)


def test_bad_input_is_an_error_and_not_a_failure():
    with pytest.raises(hottq.HottqError, match="'r' is not declared"):
        assert_equivalent(PLAIN, PHASED, zero="r")


@pytest.mark.coq
def test_a_passing_assertion_leaves_a_certificate_that_verifies(tmp_path):
    assert_equivalent(PHASED, hottq.loads("qubit q; s q; s q;"), prove=tmp_path / "phases.v")
    assert hottq.verify(tmp_path / "phases.v").verdict == "equal"
