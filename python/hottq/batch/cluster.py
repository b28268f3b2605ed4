"""Runs jobs on a Dask cluster, whose machines have hottq and see the same files."""

from __future__ import annotations

import logging
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import CancelledError

from hottq.batch.jobs import Job, Json, failure
from hottq.batch.supervisor import Supervisor
from hottq.errors import HottqError
from hottq.progress import announce

_SECONDS_TO_CONNECT = 10

_of_thread = threading.local()


def check(request: Json) -> Json:
    """The task. Dask cannot stop a thread, so each thread has a process that can be killed."""
    if not hasattr(_of_thread, "supervisor"):
        _of_thread.supervisor = Supervisor()
    supervisor: Supervisor = _of_thread.supervisor
    return supervisor.check(request)


def run_on_cluster(jobs: Sequence[Job], address: str) -> Generator[tuple[Job, Json]]:
    """Each job with its answer, as it ends. Closing the generator cancels the rest."""
    try:
        from distributed import Client, as_completed
    except ImportError:
        raise HottqError("--dask needs Dask: pip install 'hottq[dask]'") from None
    # The client logs a traceback for a lost connection, which is reported below in one line.
    logging.getLogger("distributed.client").setLevel(logging.CRITICAL)
    try:
        client = Client(address, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError) as error:
        raise HottqError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    with client:
        if not client.nthreads():
            announce(f"waiting for a worker to join {address}")
        futures = {client.submit(check, job.request, pure=False): job for job in jobs}
        for future in as_completed(futures, loop=client.loop):
            try:
                answer = future.result()
            except CancelledError:
                raise HottqError(
                    f"lost the Dask scheduler at {address}; run again to resume"
                ) from None
            except Exception as error:
                answer = failure("error", f"the cluster failed: {type(error).__name__}: {error}")
            yield futures[future], answer
