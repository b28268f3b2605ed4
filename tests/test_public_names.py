import subprocess
import sys
from pathlib import Path

import hottq


def test_every_public_name_loads():
    assert all(getattr(hottq, name) is not None for name in hottq.__all__)


def test_importing_the_command_line_loads_no_numpy():
    probe = "import sys, hottq.cli; sys.exit('numpy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe]).returncode == 0


def test_subpackages_need_no_import_of_their_own():
    probe = "import hottq; hottq.testing.assert_equivalent, hottq.coq.extract"
    assert subprocess.run([sys.executable, "-c", probe]).returncode == 0


def test_the_manual_lists_every_public_name():
    page = (Path(__file__).parent.parent / "docs/python.md").read_text(encoding="utf-8")
    assert [name for name in hottq.__all__ if f"`{name}" not in page] == []
