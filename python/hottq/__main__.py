"""`python -m hottq` is the `hottq` command."""

import sys

from hottq.cli import main

if __name__ == "__main__":
    sys.exit(main())
