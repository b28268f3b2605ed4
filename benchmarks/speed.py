"""Times hottq beside MQT QCEC on the pairs of a manifest, and prints the figures of the docs.

Both run in this process, on circuits parsed beforehand. Usage: python benchmarks/speed.py --help
"""

from __future__ import annotations

import argparse
import os
import platform
import statistics
import subprocess
import sys
import time
import tracemalloc
import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path

import hottq
from hottq.batch.manifest import Pair, read_manifest
from hottq.circuits.circuit import Circuit, Gate

OWN_CASES = Path(__file__).parent / "cases" / "cases.tsv"
QCEC_VERDICTS = {
    "equivalent": "equal",
    "equivalent_up_to_global_phase": "equal",
    "not_equivalent": "different",
}
SLOW = 1.0  # Seconds beyond which one run is enough.


@dataclass(frozen=True)
class Timing:
    """A tool's verdict on one pair, and the median of its times in seconds."""

    verdict: str
    seconds: float = 0.0


@dataclass(frozen=True)
class Row:
    """Everything measured on one pair."""

    pair: Pair
    ours: Timing
    megabytes: float
    theirs: Timing | None

    def right(self, timing: Timing | None) -> bool:
        """Whether a tool gave the manifest's verdict, or ours where the manifest has none."""
        return timing is not None and timing.verdict == (self.pair.verdict or self.ours.verdict)


def timed(check: Callable[[], str], repeat: int) -> Timing:
    """Run a check several times."""
    seconds: list[float] = []
    while len(seconds) < repeat and sum(seconds) < SLOW:
        start = time.perf_counter()
        verdict = check()
        seconds.append(time.perf_counter() - start)
    return Timing(verdict, statistics.median(seconds))


def our_verdict(a: Circuit, b: Circuit, pair: Pair, timeout: float) -> str:
    """What hottq says, the search for a counterexample included."""
    return hottq.equivalent(a, b, zero=pair.zero, discard=pair.discard, timeout=timeout).verdict


def time_hottq(pair: Pair, repeat: int, timeout: float) -> tuple[Timing, float]:
    """Our timing, and the peak of allocated megabytes in one further run."""
    try:
        check = partial(our_verdict, hottq.load(pair.a), hottq.load(pair.b), pair, timeout)
        timing = timed(check, repeat)
    except hottq.HottqError:
        return Timing("error"), 0.0
    tracemalloc.start()
    check()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return timing, peak / 2**20


def time_qcec(pair: Pair, repeat: int, timeout: float) -> Timing:
    """QCEC's timing, with its default checkers and its handling of dynamic circuits on."""
    from mqt.core import load
    from mqt.qcec import verify

    try:
        a, b = load(str(pair.a)), load(str(pair.b))

        def check() -> str:
            name = verify(a, b, transform_dynamic_circuit=True, timeout=timeout).equivalence.name
            return QCEC_VERDICTS.get(name, "unknown")

        with warnings.catch_warnings(action="ignore"):
            return timed(check, repeat)
    except (RuntimeError, ValueError, IndexError):
        return Timing("refused")


def without_a_cnot(circuit: Circuit, count: int) -> Iterator[Circuit]:
    """Copies of a circuit that each lack one CNOT, at evenly spaced places."""
    operations = circuit.operations
    places = [
        place
        for place, gate in enumerate(operations)
        if isinstance(gate, Gate) and gate.name == "x" and len(gate.controls) == 1
    ]
    for place in sorted({places[k * len(places) // count] for k in range(count if places else 0)}):
        yield replace(circuit, operations=operations[:place] + operations[place + 1 :])


def report_faults(pairs: Sequence[Pair], count: int, timeout: float) -> None:
    """Time the search for a counterexample once a CNOT is removed from an equal pair."""
    print("\n| Pair, with one CNOT removed | Different | Equal | Unknown | Slowest (s) |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for pair in pairs:
        a, b = hottq.load(pair.a), hottq.load(pair.b)
        faulty = without_a_cnot(b, count)
        timings = [timed(partial(our_verdict, a, other, pair, timeout), 1) for other in faulty]
        if timings:
            verdicts = [timing.verdict for timing in timings]
            counts = " | ".join(str(verdicts.count(v)) for v in ("different", "equal", "unknown"))
            slowest = max(timing.seconds for timing in timings)
            print(f"| {pair.name} | {counts} | {slowest:.2f} |", flush=True)


def shell_seconds(pair: Pair) -> float:
    """The time of the whole command, from starting Python to its exit."""
    command = [sys.executable, "-m", "hottq", "equiv", str(pair.a), str(pair.b)]
    command += ["--zero", ",".join(pair.zero), "--discard", ",".join(pair.discard)]
    return timed(lambda: str(subprocess.run(command, capture_output=True).returncode), 5).seconds


def summary(rows: Sequence[Row]) -> Iterator[tuple[str, str]]:
    """The headline figures."""
    yield "hottq gives the expected verdict", f"{sum(r.right(r.ours) for r in rows)} of {len(rows)}"
    if tried := [row for row in rows if row.theirs]:
        refused = sum(row.theirs == Timing("refused") for row in tried)
        right = sum(row.right(row.theirs) for row in tried)
        yield (
            "QCEC does, on valid pairs without flags",
            f"{right} of {len(tried)} ({refused} refused)",
        )
    if both := [
        (r.ours, r.theirs) for r in rows if r.theirs and r.right(r.ours) and r.right(r.theirs)
    ]:
        ours, theirs = (statistics.geometric_mean(t[k].seconds for t in both) for k in (0, 1))
        times = f"hottq {ours * 1e3:.2f} ms, QCEC {theirs * 1e3:.2f} ms"
        yield f"Geometric mean on the {len(both)} that both get right", times
        yield "Ratio, hottq to QCEC", f"{ours / theirs:.3f}"
    slowest = max(rows, key=lambda row: row.ours.seconds)
    yield "Slowest pair for hottq", f"{slowest.ours.seconds:.2f} s ({slowest.pair.name})"
    largest = max(rows, key=lambda row: row.megabytes)
    yield "Most memory allocated by hottq", f"{largest.megabytes:.0f} MB ({largest.pair.name})"
    yield f"Whole command on {rows[0].pair.name}", f"{shell_seconds(rows[0].pair):.2f} s"


def parse_arguments() -> argparse.Namespace:
    """The command line."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("manifest", nargs="?", default=OWN_CASES, help="a table of pairs")
    parser.add_argument("--repeat", type=int, default=5, help="runs of each quick pair")
    parser.add_argument("--timeout", type=float, default=10, help="seconds for each run")
    parser.add_argument("--no-qcec", action="store_true", help="time hottq alone")
    parser.add_argument(
        "--remove-cnot", type=int, default=0, metavar="N", help="also break each equal pair N ways"
    )
    arguments = parser.parse_args()
    if arguments.repeat < 1 or not arguments.timeout > 0:
        parser.error("--repeat and --timeout must be positive")
    if not arguments.no_qcec and not (find_spec("mqt") and find_spec("mqt.qcec")):
        parser.error("QCEC is not installed: pip install 'hottq[bench]', or pass --no-qcec")
    return arguments


def main() -> int:
    """Exit with 1 if hottq missed an expected verdict."""
    arguments = parse_arguments()
    pairs = read_manifest(arguments.manifest)
    if problem := next((pair.problem for pair in pairs if pair.problem), None):
        raise hottq.HottqError(problem)
    packages = ["numpy"] if arguments.no_qcec else ["numpy", "mqt.qcec"]
    versions = ", ".join(f"{name} {version(name)}" for name in packages)
    print(f"{os.cpu_count()} cores, Python {platform.python_version()}, {versions}")
    print("\n| Pair | Expected | hottq | ms | QCEC | ms |")
    print("| --- | --- | --- | ---: | --- | ---: |")
    rows = []
    for pair in pairs:
        ours, megabytes = time_hottq(pair, arguments.repeat, arguments.timeout)
        # QCEC has no counterpart of the flags.
        skipped = arguments.no_qcec or pair.zero or pair.discard or ours.verdict == "error"
        theirs = None if skipped else time_qcec(pair, arguments.repeat, arguments.timeout)
        rows.append(Row(pair, ours, megabytes, theirs))
        cells = [f"{t.verdict} | {t.seconds * 1e3:.1f}" if t else " | " for t in (ours, theirs)]
        print(f"| {pair.name} | {pair.verdict or ''} | {' | '.join(cells)} |", flush=True)
    print("\n| Figure | Value |\n| --- | --- |")
    for figure, value in summary(rows):
        print(f"| {figure} | {value} |")
    if arguments.remove_cnot > 0:
        equal = [row.pair for row in rows if row.ours.verdict == "equal"]
        report_faults(equal, arguments.remove_cnot, arguments.timeout)
    return 0 if all(row.right(row.ours) for row in rows) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except hottq.HottqError as error:
        sys.exit(f"error: {error}")
