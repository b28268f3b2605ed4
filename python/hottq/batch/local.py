"""Runs jobs in processes on this machine."""

from __future__ import annotations

import threading
from collections import deque
from collections.abc import Generator, Sequence
from queue import SimpleQueue

from hottq.batch.jobs import Job, Json
from hottq.batch.supervisor import Supervisor


def run_locally(jobs: Sequence[Job], workers: int) -> Generator[tuple[Job, Json]]:
    """Each job with its answer, as it ends. Closing the generator ends the workers."""
    waiting = deque(jobs)
    finished: SimpleQueue[tuple[Job, Json] | Exception] = SimpleQueue()

    def serve(supervisor: Supervisor) -> None:
        try:
            while (job := _next(waiting)) is not None:
                finished.put((job, supervisor.check(job.request)))
        except Exception as error:
            finished.put(error)
        finally:
            supervisor.release()

    supervisors = [Supervisor() for _ in range(min(workers, len(jobs)))]
    threads = [threading.Thread(target=serve, args=(s,), daemon=True) for s in supervisors]
    try:
        for thread in threads:
            thread.start()
        for _ in jobs:
            outcome = finished.get()
            if isinstance(outcome, Exception):
                raise outcome
            yield outcome
    finally:
        waiting.clear()
        for supervisor in supervisors:
            supervisor.close()
        for thread in threads:
            if thread.is_alive():
                thread.join()


def _next(waiting: deque[Job]) -> Job | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None
