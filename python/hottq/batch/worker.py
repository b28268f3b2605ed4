"""The process that checks pairs: a JSON request on each line in, an answer on each line out."""

from __future__ import annotations

import json
import os
import signal
import sys
import threading
from queue import SimpleQueue

from hottq.batch.jobs import Json, failure
from hottq.equivalence.api import equivalent
from hottq.errors import HottqError


def answer(request: Json) -> Json:
    """Decide one pair. Whatever goes wrong is that pair's error."""
    try:
        return dict(equivalent(request.pop("a"), request.pop("b"), **request).to_json())
    except (HottqError, OSError) as error:
        return failure("error", str(error))
    except MemoryError:
        return failure("unknown", "out of memory")
    except Exception as error:
        return failure("error", f"internal error: {type(error).__name__}: {error}")


def _listen(requests: SimpleQueue[str]) -> None:
    for line in sys.stdin:
        requests.put(line)
    # The supervisor is gone, so stop at once, and take any Coq process along.
    if os.getpgrp() == os.getpid():
        os.killpg(os.getpid(), signal.SIGKILL)
    os._exit(0)


def main() -> None:
    """Serve until standard input closes."""
    # Answers get a descriptor of their own, which no stray print can corrupt.
    with os.fdopen(os.dup(1), "w") as answers:
        os.dup2(2, 1)
        requests: SimpleQueue[str] = SimpleQueue()
        threading.Thread(target=_listen, args=(requests,), daemon=True).start()
        print("{}", file=answers, flush=True)
        while True:
            print(json.dumps(answer(json.loads(requests.get()))), file=answers, flush=True)


if __name__ == "__main__":
    main()
