import numpy as np
import pytest

from hottq.check import numbers
from hottq.check.denotations import model_entries, proved_entries, sample_terms
from hottq.language import H, T
from hottq.language.functions import as_linear


def test_the_sample_uses_every_constructor():
    text = " ".join(body for _, body in sample_terms("0"))
    for form in ["x0", "tlet", "tpair", "tunpair", "tinl", "tinr", "tcase", "tput", "tbind", "on "]:
        assert form in text


@pytest.mark.coq
def test_proved_entries_tell_a_channel_from_its_conjugate_and_its_reverse(coq):
    coq.run(numbers.CONTEXT)
    proved = proved_entries(coq, "fin_bool", "on (cell gate_H @ cell gate_T : Qubit = Qubit) x0")
    assert np.allclose(proved, model_entries(as_linear(T @ H)))
    for other in [T.adjoint() @ H, H @ T]:
        assert not np.allclose(proved, model_entries(as_linear(other)))
