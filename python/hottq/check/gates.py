"""Compare the gate matrices that Coq computes in ℚ(ζ₈) with numpy's."""

import numpy as np

from hottq.check.laws import Outcome
from hottq.check.numbers import computed, cyclotomic
from hottq.coq.kernel import Kernel
from hottq.language.unitaries import Unitary


def check_gate(kernel: Kernel, name: str, gate: Unitary) -> Outcome:
    """Have Coq compute every entry of `gate_` + `name`; `numbers.CONTEXT` must be in force."""
    basis = [str(bits).lower() for bits in gate.source.basis()]
    rows = [[cyclotomic(computed(kernel, f"gate_{name} {b} {a}"), 2) for a in basis] for b in basis]
    outcome = Outcome()
    outcome.record(float(np.abs(np.array(rows) - gate.matrix()).max()), f"{rows}\nand\n{gate}")
    return outcome
