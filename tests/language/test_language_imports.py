import os
import subprocess
import sys
from pathlib import Path

import hottq

EACH_MODULE_FIRST = """
import importlib, pkgutil, sys
for package in "hottq.language", "hottq.model":
    for module in pkgutil.iter_modules(importlib.import_module(package).__path__):
        for name in [name for name in sys.modules if name.startswith("hottq")]:
            del sys.modules[name]
        importlib.import_module(f"{package}.{module.name}")
"""


def run(code):
    environment = os.environ | {"PYTHONPATH": str(Path(hottq.__file__).parent.parent)}
    subprocess.run([sys.executable, "-c", code], env=environment, check=True, timeout=120)


def test_any_module_can_be_imported_first():
    run(EACH_MODULE_FIRST)


def test_the_gate_table_loads_neither_numpy_nor_terms():
    run(
        "import sys, hottq.language.gates\n"
        "assert not {'numpy', 'hottq.language.terms'} & sys.modules.keys()"
    )
