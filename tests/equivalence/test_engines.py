"""Each engine alone may give up, but must never be wrong."""

from collections import Counter

import pytest
from branch_simulator import assert_replays, same_channel
from random_programs import random_pair

import hottq
from hottq.circuits.ports import paired_ports
from hottq.equivalence import exhaustive, probes, searches
from hottq.equivalence.budget import SECOND, Budget, LimitReached
from hottq.equivalence.findings import Different, Equal
from hottq.equivalence.pairing import lower_pair
from hottq.equivalence.strategy import Comparison
from hottq.model import denote

TOLERANCE = 1e-6
SEEDS = range(100)


def stage(method):
    return lambda pair, budget: Comparison(pair, TOLERANCE, budget).attempt(method)


def sparse_probes(pair, budget):
    search = searches.sparse_search(pair, TOLERANCE, 1024, budget)
    return search.among(probes.superposed_probes(len(pair.inputs), 4), SECOND)


ENGINES = {
    "channels": (stage(Comparison.small), {Equal, Different}),
    "cancellation": (stage(Comparison.cancel), {Equal}),
    "other cancellations": (stage(Comparison.cancel_otherwise), {Equal}),
    "stabilizer": (stage(Comparison.stabilizer), {Equal, Different}),
    "dense probes": (stage(Comparison.first_probes), {Different}),
    "sparse probes": (sparse_probes, {Different}),
    "sparse": (lambda p, b: exhaustive.on_sparse_inputs(p, TOLERANCE, 4096, b), {Equal, Different}),
    "random state": (lambda p, b: exhaustive.on_random_input(p, TOLERANCE, b), {Equal, Different}),
    "phaseless cancellation": (stage(Comparison.cancel_up_to_phases), {Equal}),
    "loose cancellation": (stage(Comparison.cancel_loosely), {Equal}),
    "chain probes": (stage(lambda comparison: comparison.chain_probes(always=True)), {Different}),
    "light cones": (stage(Comparison.light_cones), {Different}),
    "lifting": (stage(Comparison.lifted), {Different}),
}


@pytest.fixture(scope="module")
def labelled():
    pairs = [random_pair(seed, qubits=3 + seed % 2) for seed in SEEDS]
    return [(a, b, flags, same_channel(a, b, **flags)) for a, b, flags in pairs]


def answer_of(engine, a, b, flags, equal):
    """What an engine concludes, once that is checked."""
    budget = Budget(memory=2048)
    eager = len(a.operations) % 2 == len(flags["zero"]) % 2
    pair = lower_pair((a, b), paired_ports(a, b, **flags), budget, eager=eager).pair
    try:
        found = engine(pair, budget)
    except LimitReached:
        return None
    if found is not None:
        assert isinstance(found, Equal) == equal
    if isinstance(found, Different):
        assert_replays(found.explain()[0], a, b)
    return found


@pytest.mark.parametrize("name", ENGINES)
def test_engine_agrees_with_branch_simulation(name, labelled):
    engine, expected = ENGINES[name]
    answers = Counter(type(answer_of(engine, *case)) for case in labelled)
    assert all(answers[kind] >= 2 for kind in expected)


def test_verdicts_and_hints_agree_with_branch_simulation(labelled):
    for a, b, flags, equal in labelled:
        result = hottq.equivalent(a, b, **flags)
        assert result.verdict == ("equal" if equal else "different")
        if equal:
            continue
        assert_replays(result.witness, a, b)
        p, q = result.witness.probabilities
        assert abs(p - q) <= result.distance + 1e-9
        from_zero = {**flags, "zero": ["qubits"]}
        assert ("from_zero" in result.agree) == same_channel(a, b, **from_zero)
        if paired_ports(a, b, **flags)[0].output_bits:
            on_bits = {**flags, "discard": [*flags["discard"], "qubits"]}
            assert ("on_bits" in result.agree) == same_channel(a, b, **on_bits)


def test_verdicts_agree_with_the_superoperator_model():
    verdicts = Counter()
    for seed in range(1000, 1040):
        a, b, flags = random_pair(seed, length=6)
        equal = denote(a.to_term(**flags)).is_close(denote(b.to_term(**flags)))
        verdict = hottq.equivalent(a, b, **flags).verdict
        assert verdict == ("equal" if equal else "different"), seed
        verdicts[verdict] += 1
    assert min(verdicts["equal"], verdicts["different"]) >= 5
