"""Compile the library, in parallel and only where something changed."""

import re
import sys
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from hottq.coq import stores
from hottq.coq.cache import locked
from hottq.coq.errors import CoqError
from hottq.coq.library import KERNEL_FLAGS, LOGICAL_NAME, QUIET_FLAGS, Library, digest
from hottq.coq.processes import ProcessGroup, output_of, worker_count
from hottq.progress import Progress

_RECORD = ".build.cache"
_RECORD_FORMAT = 1
_LOAD_PATH = ("-R", ".", LOGICAL_NAME)


def build(library: Library) -> dict[str, str]:
    """Bring every `.vo` up to date. Returns a key for each source, dependencies first."""
    toolchain = library.toolchain
    with locked(library.folder, "building the library"):
        return _Build(library, toolchain.fingerprint).run()


class _Build:
    def __init__(self, library: Library, fingerprint: str) -> None:
        self.library = library
        self.folder = library.folder
        self.fingerprint = fingerprint
        self.needs = _dependencies(library)
        self.record = stores.load(self.folder / _RECORD, _RECORD_FORMAT)
        self.outputs: dict[str, str] = {}

    def run(self) -> dict[str, str]:
        # A compiled file whose source is gone would still satisfy a Require.
        for compiled in list(self.folder.rglob("*.vo")):
            if not compiled.with_suffix(".v").exists():
                compiled.unlink()
        try:
            order = list(TopologicalSorter(self.needs).static_order())
        except CycleError as error:
            raise CoqError(f"these files import each other: {', '.join(error.args[1])}") from None
        before = dict(self.record)
        try:
            self._compile_all([source for source in order if not self._reuse(source)])
        finally:
            if self.record != before:
                stores.save(self.folder / _RECORD, _RECORD_FORMAT, self.record)
        return {source: self.outputs[source] for source in order}

    def _inputs(self, source: str) -> str:
        needed = (self.outputs[other] for other in self.needs[source])
        return digest(self.fingerprint, (self.folder / source).read_bytes(), *needed)

    def _compiled(self, source: str) -> Path:
        return self.folder / f"{source}o"

    def _reuse(self, source: str) -> bool:
        compiled = self._compiled(source)
        if not compiled.exists() or any(other not in self.outputs for other in self.needs[source]):
            return False
        content, inputs = compiled.read_bytes(), self._inputs(source)
        recorded = self.record.get(source, {})
        if recorded.get("output") == digest(content):
            fresh: bool = recorded["inputs"] == inputs
        else:
            # An editor or coq_makefile compiled it, so only the files' dates can tell.
            used = [self.folder / source, *map(self._compiled, self.needs[source])]
            newest = max(path.stat().st_mtime_ns for path in used)
            fresh = _is_compiled_file(content) and compiled.stat().st_mtime_ns >= newest
        if fresh:
            self._note(source, inputs)
        return fresh

    def _note(self, source: str, inputs: str) -> None:
        output = digest(self._compiled(source).read_bytes())
        self.record[source] = {"inputs": inputs, "output": output}
        self.outputs[source] = digest(inputs, output)

    def _compile_all(self, stale: list[str]) -> None:
        if not stale:
            return
        # Start first the files that head the longest chains, so that no core idles at the end.
        chain: dict[str, int] = {}
        for source in reversed(stale):
            after = (length for other, length in chain.items() if source in self.needs[other])
            chain[source] = (self.folder / source).stat().st_size + max(after, default=0)
        waiting = sorted(stale, key=lambda source: -chain[source])
        running: dict[Future[None], str] = {}
        with (
            Progress("compiling the Coq library", len(stale)) as progress,
            ThreadPoolExecutor(worker_count()) as pool,
            ProcessGroup() as group,
        ):
            while waiting or running:
                ready = [s for s in waiting if all(n in self.outputs for n in self.needs[s])]
                for source in ready[: worker_count() - len(running)]:
                    waiting.remove(source)
                    running[pool.submit(self._compile, source, group)] = source
                for finished in wait(running, return_when=FIRST_COMPLETED).done:
                    finished.result()
                    progress.advance(running.pop(finished))

    def _compile(self, source: str, group: ProcessGroup) -> None:
        if self._reuse(source):
            return
        inputs = self._inputs(source)
        self._compiled(source).unlink(missing_ok=True)
        coqc = self.library.toolchain.program("coqc")
        flags = ("-q", *KERNEL_FLAGS, *_LOAD_PATH, *QUIET_FLAGS)
        process = group.start([coqc, *flags, source], cwd=self.folder)
        output = process.communicate()[0].decode(errors="replace")
        output = output.replace('File "./', f'File "{self.folder}/')
        if process.returncode:
            self._compiled(source).unlink(missing_ok=True)
            raise CoqError(f"{source} does not compile:\n{output.strip()[-4000:]}")
        if "Warning" in output:
            print(output, end="", file=sys.stderr)
        self._note(source, inputs)


def _is_compiled_file(content: bytes) -> bool:
    """Whether this is a whole `.vo` of Coq 8.20: its header ends with its last table's offset."""
    version, offset = int.from_bytes(content[4:8]), int.from_bytes(content[8:16])
    return content.startswith(b"Coq!") and version // 100 == 820 and 0 < offset < len(content)


def _dependencies(library: Library) -> dict[str, list[str]]:
    needs: dict[str, list[str]] = {source: [] for source in library.sources()}
    if not needs:
        raise CoqError(f"there are no Coq sources in {library.folder}")
    coqdep = library.toolchain.program("coqdep")
    rules = output_of([coqdep, *_LOAD_PATH, *needs], timeout=120, cwd=library.folder)
    for target, prerequisites in re.findall(r"^(?:\./)?(\S+\.v)o [^:]*: (.*)$", rules, re.M):
        used = {name.removeprefix("./")[:-1] for name in prerequisites.split()}
        needs[target] = sorted(used & needs.keys())
    return needs
