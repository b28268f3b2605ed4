"""Time `hottq equiv --prove` and `hottq verify`, as whole commands, on the pairs of manifests.

    python benchmarks/reach.py benchmarks/cases/cases.tsv [--only REGEX] [--verify]

Each row gives the outcome, the wall and processor seconds, and the size of the certificate. The
numerical command is timed in the same run, so that the cost of a proof shows as a ratio to it.
"""

import argparse
import json
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections import Counter
from pathlib import Path
from typing import NamedTuple

from hottq.batch.manifest import Pair, read_manifest


class Run(NamedTuple):
    """What a command printed, and how long it and its children took."""

    report: dict[str, object]
    wall: float
    processor: float


def hottq(*arguments: object) -> Run:
    """Run a command that prints JSON."""

    def used() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    start, before = time.monotonic(), used()
    command = [sys.executable, "-m", "hottq", *map(str, arguments), "--json"]
    printed = subprocess.run(command, capture_output=True, text=True, check=False).stdout
    return Run(json.loads(printed), time.monotonic() - start, used() - before)


def measure(pair: Pair, certificate: Path, *, verify: bool) -> str:
    """Print one row, and return its outcome."""
    flags = [f"--zero={name}" for name in pair.zero] + [f"--discard={n}" for n in pair.discard]
    numerical = hottq("equiv", pair.a, pair.b, *flags)
    proof = hottq("equiv", pair.a, pair.b, *flags, "--prove", certificate)
    verdict, note = proof.report["verdict"], proof.report["reason"]
    outcome = "unproved"
    if proof.report["proved"]:
        outcome = "proved" if verdict == "equal" else "refuted"
        note = f"{certificate.stat().st_size / 1000:.1f} kB"
        if verify:
            again = hottq("verify", certificate)
            note += f", verify {again.wall:.1f} s"
            outcome = outcome if again.report["ok"] else "WRONG"
    if pair.verdict not in (None, verdict):
        outcome = "WRONG"
    times = f"{proof.wall:6.1f} {proof.processor:6.1f} {proof.wall / numerical.wall:6.1f}"
    print(f"{pair.name:<42}{outcome:<9}{times}  {note}", flush=True)
    return outcome


def main() -> int:
    """Returns 1 if a verdict is not the manifest's, or a certificate fails to verify."""
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("manifests", nargs="+", metavar="MANIFEST", type=Path)
    parser.add_argument("--only", default="", metavar="REGEX", help="rows whose name matches")
    parser.add_argument("--verify", action="store_true", help="check each certificate again")
    arguments = parser.parse_args()
    pairs = [pair for manifest in arguments.manifests for pair in read_manifest(manifest)]
    subprocess.run([sys.executable, "-m", "hottq", "build"], check=True, stdout=subprocess.DEVNULL)
    print(f"{'pair':<42}{'outcome':<9}{'wall':>6} {'cpu':>6} {'ratio':>6}")
    with tempfile.TemporaryDirectory() as folder:
        outcomes = Counter(
            measure(pair, Path(folder, f"pair{number}.v"), verify=arguments.verify)
            for number, pair in enumerate(pairs)
            if pair.verdict != "error" and re.search(arguments.only, pair.name)
        )
    print(", ".join(f"{count} {outcome}" for outcome, count in sorted(outcomes.items())))
    return int("WRONG" in outcomes)


if __name__ == "__main__":
    sys.exit(main())
