"""`hottq equiv` and `hottq run`."""

import json
import math
import os
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
from branch_simulator import replay, run
from random_programs import random_pair

import hottq
from hottq.cli import main
from hottq.equivalence.budget import Budget
from hottq.equivalence.distribution import distribution

CASES = Path(__file__).resolve().parents[2] / "benchmarks/cases/small"
TELEPORT_FLAGS = ["--zero", "anc,dst", "--discard", "src,anc", "--discard", "bits"]


def files(name):
    return [str(CASES / f"{name}.{side}.qasm") for side in "ab"]


@pytest.mark.parametrize(
    ("arguments", "code", "verdict"),
    [
        ([*files("teleport"), *TELEPORT_FLAGS], 0, "equal"),
        ([*files("teleport_no_z"), *TELEPORT_FLAGS], 1, "different"),
        (files("teleport"), 2, "error"),
        ([*files("small_angle"), "--zero", "nowhere"], 2, "error"),
        (files("missing"), 2, "error"),
        ([*files("small_angle"), "--tolerance", "0.01"], 0, "equal"),
        ([*files("small_angle"), "--timeout", "1e-9"], 3, "unknown"),
    ],
)
def test_exit_codes_and_json(arguments, code, verdict, capsys):
    assert main(["equiv", *arguments, "--json"]) == code
    document = json.loads(capsys.readouterr().out)
    assert document["verdict"] == verdict
    assert {"method", "distance", "witness"} <= set(document)
    assert main(["equiv", *arguments]) == code
    printed = capsys.readouterr()
    assert (printed.out or printed.err.removeprefix("hottq: ")).startswith(verdict)


def test_witness_replays_from_the_printed_json(capsys):
    paths = files("teleport_no_z")
    main(["equiv", *paths, *TELEPORT_FLAGS, "--json"])
    witness = json.loads(capsys.readouterr().out)["witness"]
    seen = [replay(witness, hottq.load(path), side) for path, side in zip(paths, "ab", strict=True)]
    assert seen == pytest.approx(witness["probabilities"])
    assert abs(seen[0] - seen[1]) == pytest.approx(0.5)


def test_output_is_the_same_in_every_process():
    command = [sys.executable, "-m", "hottq", "equiv", *files("rare_input_n20"), "--json"]
    runs = [
        subprocess.run(command, capture_output=True, env={**os.environ, "PYTHONHASHSEED": seed})
        for seed in "12"
    ]
    assert runs[0].returncode == 1
    assert runs[0].stdout == runs[1].stdout


@pytest.fixture
def run_text(tmp_path, capsys):
    def go(body, *flags, code=0):
        path = tmp_path / "circuit.qasm"
        path.write_text(f'OPENQASM 3.0; include "stdgates.inc"; {body}')
        assert main(["run", str(path), *flags]) == code
        return capsys.readouterr().out

    return go


def test_chart_has_bars_in_proportion(run_text):
    body = "qubit[2] q; bit[2] c; bit d; ry(pi/3) q[0]; c = measure q;"
    body += "if (c[0]) x q[1]; d = measure q[1];"
    header, likely, unlikely = run_text(body).splitlines()
    assert header.split() == ["c[1:0]", "d", "probability"]
    assert likely.split()[:3] == ["00", "0", "0.75"]
    assert unlikely.split()[:3] == ["01", "1", "0.25"]
    assert unlikely.count("█") == likely.count("█") // 3 > 0


def test_qubits_are_measured_if_no_bit_is_written(run_text):
    document = json.loads(run_text("qubit[3] q; bit c; x q[0];", "--json"))
    assert document == {"registers": ["q"], "probabilities": {"001": 1}, "outcomes": 1}


def test_wide_circuits(run_text):
    ghz = "qubit[300] q; h q[0]; for int k in [1:299] { cx q[k-1], q[k]; }"
    probabilities = json.loads(run_text(ghz, "--json"))["probabilities"]
    assert probabilities == pytest.approx({"0" * 300: 0.5, "1" * 300: 0.5})
    *_, best, rest = run_text("qubit[100] q; ry(0.1) q;", "--top", "1").splitlines()
    assert best.split()[:2] == ["0" * 100, f"{math.cos(0.05) ** 200:.6g}"]
    assert "2^100 more outcomes" in rest


def test_limits_of_run(run_text):
    assert run_text("qubit q; h q;", "--timeout", "1e-9", code=3) == ""
    assert run_text("qubit q; h q;", "--top", "0", code=2) == ""


def test_distributions_agree_with_branch_simulation():
    compared = 0
    for seed in range(60):
        circuit = random_pair(seed, qubits=4)[1]
        result = distribution(circuit, 100, Budget(memory=256))
        if not result.of_qubits:
            expected = Counter()
            for bits, vector in run(circuit.operations, [((0, 0, 0), {0: 1})]):
                expected["".join(map(str, bits[::-1])),] += sum(
                    abs(z) ** 2 for z in vector.values()
                )
            assert result.outcomes == pytest.approx(
                {k: p for k, p in expected.items() if p > 1e-13}
            )
            compared += 1
    assert compared > 30
