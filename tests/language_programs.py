"""Programs that several test files use."""

from hottq.language import CNOT, H, Qubit, X, Z, init, linear


@linear(Qubit)
def teleport(q):
    a, b = CNOT(H(init(0)), init(0))
    q, a = CNOT(q, a)
    b = a >> (lambda x: X(b) if x else b)
    return H(q) >> (lambda z: Z(b) if z else b)
