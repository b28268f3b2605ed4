"""The pairs under benchmarks/cases, and the benchmark that runs them."""

import subprocess
import sys
from pathlib import Path

import pytest
from branch_simulator import assert_replays

import hottq
from hottq.batch.manifest import read_manifest

BENCHMARKS = Path(__file__).resolve().parents[2] / "benchmarks"
PAIRS = {pair.name.split("/")[1]: pair for pair in read_manifest(BENCHMARKS / "cases/cases.tsv")}


def result_of(name):
    pair = PAIRS[name]
    return hottq.equivalent(pair.a, pair.b, zero=pair.zero, discard=pair.discard)


@pytest.mark.parametrize("name", PAIRS)
def test_verdict_and_witness(name):
    pair, result = PAIRS[name], result_of(name)
    assert result.verdict == pair.verdict
    assert (result.distance <= result.tolerance) == bool(result) == (result.witness is None)
    if result.witness:
        assert_replays(result.witness, hottq.load(pair.a), hottq.load(pair.b))
        assert all(state.label for state in result.witness.input)


@pytest.mark.parametrize(
    ("name", "labels", "agree"),
    [
        ("condition_dropped", "", ()),
        ("first_reset_any_input", "1", ("from_zero",)),
        ("measure_is_not_identity", "+", ("from_zero",)),
        ("bit_writes_reordered", "1", ("from_zero",)),
        ("rare_input_n20", "1" * 19, ("from_zero",)),
    ],
)
def test_simplest_input_and_agreements(name, labels, agree):
    result = result_of(name)
    assert "".join(state.label for state in result.witness.input) == labels
    assert result.agree == agree


def benchmark(manifest, *flags):
    command = [sys.executable, BENCHMARKS / "speed.py", manifest, "--repeat", "1", *flags]
    return subprocess.run(command, capture_output=True, text=True, timeout=300)


@pytest.fixture
def manifest(tmp_path):
    def write(verdict):
        pair = PAIRS["free_angles_merge"]
        path = tmp_path / "pairs.tsv"
        path.write_text(
            f"name\ta\tb\tzero\tdiscard\tverdict\none\t{pair.a}\t{pair.b}\t\t\t{verdict}\n"
        )
        return path

    return write


def test_benchmark_fails_on_a_wrong_verdict(manifest):
    done = benchmark(manifest("different"), "--no-qcec", "--remove-cnot", "1")
    assert done.returncode == 1
    assert "expected verdict | 0 of 1" in done.stdout
    assert "| one | 1 | 0 | 0 |" in done.stdout


def test_benchmark_times_qcec(manifest):
    pytest.importorskip("mqt.qcec")
    done = benchmark(manifest("equal"))
    assert done.returncode == 0
    assert "Geometric mean on the 1 that both get right" in done.stdout
