import enum
import inspect
import itertools

import numpy as np
import pytest

import hottq.language as q
from hottq.language import CNOT, H, Lower, Qubit, Qutrit, Unit, X, Z, init, linear, put
from hottq.model import denote, distribution
from language_programs import teleport


def refused(function, *types, error=q.LinearityError):
    """Return the message for a function, having checked that it names the line marked `!`."""
    with pytest.raises(error) as caught:
        linear(*types)(function)
    lines, first = inspect.getsourcelines(function)
    marked = first + next(i for i, line in enumerate(lines) if line.endswith("# !\n"))
    assert str(caught.value).startswith(f"{__file__}:{marked}: ")
    return str(caught.value)


def test_teleportation():
    assert denote(teleport).is_close(denote(q.identity()))
    assert str(teleport).splitlines() == [
        "suspend q : Qubit.",
        "  let (a, b) := CNOT # (H # put false, put false) in",
        "  let (q₁, a₁) := CNOT # (q, a) in",
        "  let b₁ := a₁ >! {false ↦ b | true ↦ X # b} in",
        "  H # q₁ >! {false ↦ b₁ | true ↦ Z # b₁}",
    ]


def test_using_a_qubit_twice():
    def copy(qubit):
        flipped = X(qubit)
        return flipped, qubit  # !

    def copy_fresh():
        plus = H(init(0))
        return CNOT(plus, plus)  # !

    def after_a_branch(bit, data):
        result = bit >> (lambda b: X(data) if b else data)
        return result, data  # !

    def in_a_list():
        qs = [init(0) for _ in range(3)]
        return CNOT(qs[1], qs[1]), qs[0], qs[2]  # !

    line = copy.__code__.co_firstlineno + 1
    assert f"'qubit' is used twice: it was already used at line {line}" in refused(copy, Qubit)
    assert "'plus' is used twice" in refused(copy_fresh)
    assert "'data' is used twice" in refused(after_a_branch, Qubit, Qubit)
    assert "'qs[1]' is used twice" in refused(in_a_list)


def test_dropping_a_qubit():
    def argument(kept, lost):  # !
        return kept

    def half(pair):
        kept, _lost = CNOT(pair)  # !
        return kept

    def result(qubit):
        H(qubit)  # !
        return init(0)

    def one_branch(bit, data):
        return bit >> (lambda b: data if b else init(0))  # !

    def in_a_list(register):
        qs = q.split(register)  # !
        return qs[0], qs[2]

    def replaced_in_a_list():
        qs = [init(0), init(0)]
        qs[1] = H(qs[1])  # !
        return qs[0]

    assert "'qs[1]' is never used" in refused(replaced_in_a_list)
    assert "'lost' is never used" in refused(argument, Qubit, Qubit)
    assert "'_lost' is never used" in refused(half, Qubit**2)
    assert "never used" in refused(result, Qubit)
    assert "'data' is used in the branch for True but not" in refused(one_branch, Qubit, Qubit)
    assert "'qs[1]' is never used" in refused(in_a_list, Qubit**3)


def test_other_mistakes():
    def truth(qubit):
        return init(1) if q.meas(qubit) else init(0)  # !

    def wrong_type(qutrit):
        return H(qutrit)  # !

    def too_many(pair):
        a, b, c = pair  # !
        return a, b, c

    def leak(bit, data):
        qs = [data]

        def branch(_):
            qs[0] = X(qs[0])  # !
            return qs[0]

        return bit >> branch

    def no_return(qubit):
        H(qubit)  # !

    def indexed(pair):
        return pair[1], pair[0]  # !

    assert "split(e)" in refused(indexed, Qubit**2, error=q.LanguageError)
    assert "no truth value" in refused(truth, Qubit, error=q.LanguageError)
    assert "H acts on Qubit, not on Lower" in refused(wrong_type, Qutrit, error=q.LanguageError)
    assert "does not have 3 parts" in refused(too_many, Qubit**2, error=q.LanguageError)
    assert "inside a branch" in refused(leak, Qubit, Qubit)
    assert "`return` missing" in refused(no_return, Qubit, error=q.LanguageError)


def test_a_matrix_that_is_not_unitary():
    def program(qubit):
        shear = q.unitary([[1, 1], [0, 1]])  # !
        return shear(qubit)

    assert "'shear' is not unitary" in refused(program, Qubit, error=q.UnitarityError)


def test_unpacking_gives_as_many_parts_as_names():
    @linear(Qubit**3)
    def shuffle(register):
        a, rest = register
        b, c = rest
        a, b, c = q.TOFFOLI(a, b, c)
        return c, b, a

    assert distribution(shuffle(put((1, 1, 0)))) == {(True, (True, True)): 1}


def test_discard_is_a_statement():
    @linear()
    def half():
        a, b = CNOT(H(init(0)), init(0))
        q.discard(a)
        return b

    assert np.allclose(denote(half)([1]), np.eye(2) / 2)
    assert half().type is Qubit


def test_sums_and_enums():
    colour = enum.Enum("colour", "RED GREEN BLUE")

    @linear(Unit + Qubit)
    def classify(maybe):
        return q.case(
            maybe,
            lambda _: put(colour.RED),
            lambda qubit: qubit >> (lambda b: put(colour.BLUE if b else colour.GREEN)),
        )

    assert distribution(classify(q.inr(H(init(0)), Unit))) == pytest.approx(
        {colour.GREEN: 0.5, colour.BLUE: 0.5}
    )
    assert distribution(classify(q.inl((), Qubit))) == {colour.RED: 1}


def test_lower_of_a_product_or_sum_is_the_tensor_or_sum():
    assert Lower(itertools.product([False, True], range(3))) is Qubit * Qutrit
    assert Lower([q.Left(()), q.Right(False), q.Right(True)]) is Unit + Qubit
    measured = put((True, 2), Qubit * Qutrit) >> (lambda v: put(abs(v[1] - v[0]), Qutrit))
    assert distribution(measured) == {1: 1}


def test_measurements_in_sequence_make_a_term_of_linear_size():
    def program(n):
        @linear(Qubit)
        def correct(data):
            for _ in range(n):
                data = H(init(0)) >> (lambda bit, data=data: Z(data) if bit else data)
            return data

        return correct

    assert q.size(program(400).body) < 5 * q.size(program(100).body)
    assert denote(program(100)).is_close(denote(q.meas(q.Var("x", Qubit))))


def test_measurements_nested_in_host_functions_are_built_on_demand():
    @linear(Qubit**40)
    def parity(register):
        qs = q.split(register)

        def go(i, total):
            return put(total) if i == 40 else qs[i] >> (lambda bit: go(i + 1, total ^ bit))

        return go(0, False)

    assert q.size(parity.body) < 50_000
    assert "…" in repr(parity)
    assert q.size(q.meas(q.Var("x", Qubit**40))) < 400


def test_a_branch_built_on_demand_sees_the_variables_of_its_time():
    @linear(Lower(5000), Qubit)
    def flip(number, data):
        data = number >> (lambda n: X(data) if n == 4321 else data)
        data = H(data)
        return H(data)

    assert distribution(flip(put(4321, Lower(5000)), init(0))) == pytest.approx({True: 1})
    assert distribution(q.force(flip, put((4321, 1), flip.source))) == pytest.approx({False: 1})


def test_a_branch_built_on_demand_is_checked():
    @linear(Lower(5000), Qubit)
    def drop(number, data):
        return number >> (lambda n: init(0) if n == 7 else data)

    with pytest.raises(q.LinearityError, match="'data' is used in the branch for 0"):
        distribution(drop(put(7, Lower(5000)), init(0)))


def test_endless_nesting_gets_advice():
    def endless():
        return init(0) >> (lambda _: endless())

    with pytest.raises(q.LanguageError, match="nest too deeply"):
        linear()(endless)


def test_comparing_an_outcome_with_a_number_is_not_quietly_false():
    def feedback(a, b):
        outcome = q.meas(a)
        return outcome, X(b) if outcome == 1 else b

    with pytest.raises(q.LanguageError, match="equals no Python value"):
        linear(Qubit, Qubit)(feedback)


def test_an_outcome_cannot_be_smuggled_out_of_its_host_function():
    def feedback(a, b):
        outcomes = []
        q.discard(a >> (lambda bit: outcomes.append(bit) or ()))
        return X(b) if outcomes[-1] else b

    with pytest.raises(q.LanguageError, match="changes 'outcomes'"):
        linear(Qubit, Qubit)(feedback)


def test_a_product_written_leftwards_is_explained():
    with pytest.raises(q.LanguageError, match="tuples nest to the right"):
        linear(Qubit, Qubit, Qubit)(lambda a, b, c: (X * X * X)(a, b, c))
