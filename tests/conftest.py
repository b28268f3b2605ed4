import os
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Commands that the tests start must run this checkout's code, whatever is installed.
os.environ["PYTHONPATH"] = str(ROOT / "python")
