"""The simulations that cover every input, and so can conclude that two networks are equal."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from hottq.equivalence.budget import SECOND, Budget
from hottq.equivalence.dense_pair import (
    Channels,
    RandomTest,
    mixed,
    product_vector,
    random_state,
)
from hottq.equivalence.findings import RANDOM_STATE, SIMULATION, Different, Equal, NearTolerance
from hottq.equivalence.network import Array, Pair
from hottq.equivalence.outputs import Outputs
from hottq.equivalence.probes import (
    Probe,
    Search,
    basis_probes,
    basis_state,
    explained,
    plus_probes,
    probes_near,
    superposed_probes,
)
from hottq.equivalence.searches import dense_search
from hottq.equivalence.sparse_pair import SparsePair, with_reference
from hottq.equivalence.witness import State

_WORK_ON_PRODUCTS = 20 * SECOND


def on_all_inputs(
    pair: Pair, channels: Channels, tolerance: float, budget: Budget
) -> Equal | Different:
    """Decide from the whole channels."""
    if channels.bound <= tolerance:
        return Equal(channels.bound, SIMULATION)
    width = len(pair.inputs)

    def evaluate(probe: Probe, budget: Budget) -> Outputs:
        budget.spend(channels.cost)
        return channels.on(product_vector(probe))

    def probes() -> Iterator[Probe]:
        yield basis_state(width, 0)
        distances = channels.basis_distances()
        if distances.max() > tolerance:
            telling = np.flatnonzero(distances >= distances.max() / 2).tolist()
            yield basis_state(width, min(telling, key=int.bit_count))
        yield from plus_probes(width)
        yield from superposed_probes(width, 4)
        yield from probes_near(channels.suspect())
        yield from superposed_probes(width, 40)

    search = Search(pair.inputs, evaluate, tolerance, budget)
    found = search.among(probes(), _WORK_ON_PRODUCTS, clear=min(channels.bound / 4, 1e-3))
    if found:
        return found
    for state in _entangled_suspects(channels):
        outputs = channels.on(state)
        if outputs.distance > tolerance:
            return _entangled(pair, state, outputs)
    raise NearTolerance(channels.bound)


def _entangled_suspects(channels: Channels) -> Iterator[Array]:
    suspect = channels.suspect()
    yield suspect
    yield mixed(suspect, channels.suspect(least=True))
    yield mixed(suspect, random_state(len(suspect)))


def on_random_input(pair: Pair, tolerance: float, budget: Budget) -> Equal | Different:
    """Decide from one generic input."""
    test = RandomTest(pair, tolerance, budget)
    if test.distance <= tolerance:
        return Equal(test.distance, RANDOM_STATE)
    width = len(pair.inputs)

    def explain() -> Different:
        near = probes_near(test.run.sharpened())
        probes = chain(
            [next(near)],
            basis_probes(width, 4),
            plus_probes(width),
            superposed_probes(width, 2),
            near,
            superposed_probes(width, 12),
        )
        found = dense_search(pair, tolerance, budget).among(probes, _WORK_ON_PRODUCTS)
        return found or _entangled(pair, test.state, test.run.outputs)

    return Different(SIMULATION, lambda: explain().explain())


def on_sparse_inputs(
    pair: Pair, tolerance: float, terms: int, budget: Budget
) -> Equal | Different | None:
    """Decide where the states stay sparse even with every input superposed."""
    outputs, error, bound = SparsePair(with_reference(pair), tolerance).run((), budget, terms)
    # Any input is reached from the maximally entangled one by an event of probability 1/d.
    bound *= 2 ** (len(pair.inputs) / 2)
    if bound <= tolerance:
        return Equal(bound, SIMULATION)
    if pair.inputs or outputs is None or outputs.distance <= tolerance + 4 * error:
        return None
    return Different(SIMULATION, lambda: explained((), outputs))


def _entangled(pair: Pair, state: Array, outputs: Outputs) -> Different:
    width = len(pair.inputs)
    support = np.flatnonzero(np.abs(state) > 1e-14).tolist()
    states = (State(pair.inputs, {f"{k:0{width}b}": complex(state[k]) for k in support}),)
    return Different(SIMULATION, lambda: explained(states, outputs))
