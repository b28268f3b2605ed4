"""`hottq verify`: check a stored certificate again."""

import argparse
import json
import sys

from hottq.certificates.errors import CertificateError, Unproved
from hottq.certificates.verification import check
from hottq.cli.limits import add_limits
from hottq.errors import HottqError


def configure(parser: argparse.ArgumentParser) -> None:
    """Declare the arguments."""
    parser.epilog = "Exit status: 0 verified, 1 refused, 2 error, 3 not finished within the limits."
    parser.add_argument("certificate", metavar="FILE.v", help="written by hottq equiv --prove")
    add_limits(parser)
    parser.add_argument("--json", action="store_true", help="print the result as one JSON object")


def run(arguments: argparse.Namespace) -> int:
    """Print what the certificate proves and assumes, or why it is refused."""
    try:
        verified = check(arguments.certificate, arguments.timeout, arguments.memory)
    except (HottqError, Unproved) as error:
        if arguments.json:
            print(json.dumps({"ok": False, "reason": str(error)}))
        if not isinstance(error, CertificateError | Unproved):
            raise
        print(f"hottq: not verified: {error}", file=sys.stderr)
        return 3 if isinstance(error, Unproved) else 1
    report = {"ok": True, **verified.to_json(), "reason": None}
    print(json.dumps(report) if arguments.json else verified)
    return 0
