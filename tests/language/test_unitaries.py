import numpy as np
import pytest

import hottq.language as q
from hottq.language import H, Left, Lower, Qubit, Qutrit, Right, S, T, Unit, Void, X
from hottq.model.sampling import Sampler

A, B, C = Qubit, Qutrit, Lower("abcd")


def flipped(v):
    return Right(v.value) if isinstance(v, Left) else Left(v.value)


def associated(v):
    if isinstance(v, Left):
        return Left(Left(v.value))
    return Left(Right(v.value.value)) if isinstance(v.value, Left) else v.value


RIGS = [
    (q.swap_tensor(A, B), lambda v: v[::-1]),
    (q.swap_sum(A, B), flipped),
    (q.assoc_tensor(A, B, C), lambda v: ((v[0], v[1][0]), v[1][1])),
    (q.assoc_sum(A, B, C), associated),
    (q.distr(A, B, C), lambda v: type(v[1])((v[0], v[1].value))),
    (q.distr(A, Void, Void), None),
    (q.lower_tensor(A, B), lambda v: v),
    (q.lower_sum(A, B), lambda v: v),
    (q.lunit_tensor(B), lambda v: v[1]),
    (q.lunit_sum(B), lambda v: v.value),
    (q.lzero(B), None),
    (q.distr_qubit(B), lambda v: Right(v[1]) if v[0] else Left(v[1])),
]


@pytest.mark.parametrize("rig, function", RIGS)
def test_a_rig_equivalence_is_its_bijection(rig, function):
    assert np.array_equal(rig.matrix(), q.permutation(function, rig.source, rig.target).matrix())


def test_cnot_is_a_controlled_not():
    assert q.controlled(X).exact() == q.CNOT.exact()
    assert q.controlled(q.CNOT).source is q.TOFFOLI.source


def test_composition_applies_the_right_one_first():
    assert np.allclose((S @ H).matrix(), S.matrix() @ H.matrix())


def test_exact_entries_survive_composition():
    assert (q.rz(0.45) @ q.rz(0.3)).exact() == q.rz(0.75).exact() != q.rz(0.7500001).exact()
    assert (T @ T).exact() == S.exact()
    assert q.rz(q.PI * q.PI).exact() is None


@pytest.mark.parametrize("seed", range(10))
def test_exact_entries_match_the_floats(seed):
    sampler = Sampler(seed, exact=True)
    u = (sampler.unitary(B) * sampler.unitary(A).adjoint()) + sampler.unitary(Unit + C)
    assert np.allclose([[complex(z) for z in row] for row in u.exact()], u.matrix())


def test_familiar_floats_are_recognised():
    assert q.unitary(np.array([[1, 1], [1, -1]]) / np.sqrt(2)).exact() == H.exact()
    assert q.unitary([[0.6, 0.8], [-0.8, 0.6]]).exact() is None


def test_a_matrix_gets_a_type_from_its_size():
    assert q.unitary(np.eye(3)).source is Qutrit is Lower(np.int64(3))
    assert q.unitary(np.eye(8)).source is Qubit**3
    assert q.unitary([[1j]]).source is Unit
    assert q.unitary([]).source is Void


@pytest.mark.parametrize(
    "build, message",
    [
        (lambda: q.unitary([[1, 0, 0], [0, 1, 0]]), "2 by 3"),
        (lambda: q.unitary([[1, 0], [0]]), "table of numbers"),
        (lambda: q.unitary("H"), "table of numbers"),
        (lambda: q.unitary([[np.nan]]), "not unitary"),
        (lambda: q.unitary(np.eye(2), Qutrit), "dimension 3"),
        (lambda: q.permutation(lambda n: n // 2, Qutrit), "sends both 0 and 1 to 0"),
        (lambda: q.permutation(lambda n: n + 1, Qutrit), "3 is not a value"),
        (lambda: H @ q.CNOT, "cannot compose"),
        (lambda: q.gate("cxx"), "did you mean"),
        (lambda: q.rz(float("inf")), "finite"),
        (lambda: Lower([1, 1]), "distinct"),
        (lambda: Lower(-1), "size or a collection"),
        (lambda: Lower(10**12), "at most"),
        (lambda: q.put(2), "give the type"),
    ],
)
def test_bad_input(build, message):
    with pytest.raises(q.LanguageError, match=message) as caught:
        build()
    assert caught.value.file == __file__
