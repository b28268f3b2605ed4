"""Ask Coq for the statement and assumptions of everything in the compiled library."""

import re
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import ExitStack, suppress
from dataclasses import asdict, replace
from functools import cache
from queue import SimpleQueue
from typing import Any

from hottq.coq import stores, vocabulary
from hottq.coq.audit import assumptions_in_files
from hottq.coq.build import build
from hottq.coq.catalogue import INDEX_FILE, INDEX_FORMAT, Theorem
from hottq.coq.errors import CoqError
from hottq.coq.kernel import App, Constr, Kernel, Lambda, LetIn, Prod, head_name
from hottq.coq.library import LOGICAL_NAME, Library, module_name
from hottq.coq.processes import worker_count
from hottq.coq.session import Session
from hottq.coq.sources import Declaration, Source, scan
from hottq.files import read_text
from hottq.progress import Progress

_SECONDS_PER_MODULE = 600.0
_PRINTING = "Surface/Printing.v"
_PRELUDE = 'Remove Search Blacklist "_subproof" "_subterm" "Private_".'


def refresh(library: Library) -> dict[str, Any]:
    """Build the library, and bring its stored index up to date module by module."""
    source_key = library.source_key()
    built = build(library)
    keys = {source: key + built.get(_PRINTING, "") for source, key in built.items()}
    stored = stores.load(library.folder / INDEX_FILE, INDEX_FORMAT)
    modules = {
        source: module
        for source, module in stored.get("modules", {}).items()
        if module["key"] == keys.get(source)
    }
    stale = [source for source in keys if source not in modules]
    for source, entries in _read_modules(library, stale).items():
        modules[source] = {"key": keys[source], "entries": [asdict(entry) for entry in entries]}
    index = {"sources": source_key, "modules": {source: modules[source] for source in keys}}
    if stale or stored.get("sources") != source_key:
        stores.save(library.folder / INDEX_FILE, INDEX_FORMAT, index)
    return index


def _read_modules(library: Library, sources: list[str]) -> dict[str, list[Theorem]]:
    if not sources:
        return {}
    workers = min(worker_count(), 4, 1 + len(sources) // 8)
    idle: SimpleQueue[Session] = SimpleQueue()

    def read(source: str) -> list[Theorem]:
        session = idle.get()
        try:
            return _read_module(session, source)
        finally:
            idle.put(session)

    with ExitStack() as stack:
        progress = stack.enter_context(
            Progress("indexing and auditing the compiled files", len(sources))
        )
        pool = ThreadPoolExecutor(workers)
        stack.callback(pool.shutdown, cancel_futures=True)
        for _ in range(workers):
            session = Session(prelude=_PRELUDE, timeout=_SECONDS_PER_MODULE, library=library)
            idle.put(stack.enter_context(session))
        jobs = {pool.submit(read, source): source for source in sources}
        for job in as_completed(jobs):
            job.result()
            progress.advance(jobs[job])
        entries = {source: job.result() for job, source in jobs.items()}
        session.run("\n".join(f"Require {module_name(source)}." for source in sources))
        names = {source: [e.qualified_name for e in entries[source]] for source in sources}
        assumed = assumptions_in_files(session, names)
    return {
        source: [
            replace(entry, assumptions=(*assumed[entry.qualified_name], *entry.assumptions))
            for entry in entries[source]
        ]
        for source in sources
    }


def _read_module(session: Session, file: str) -> list[Theorem]:
    module = module_name(file)
    source = scan(read_text(session.library.folder / file))
    session.run(f"Require {module}.")
    if (session.library.folder / _PRINTING).exists():
        session.run(f"Require {module_name(_PRINTING)}.")
    kernel = Kernel(session)
    with session.scope():
        names = _names_in(session, module)
        body_of = cache(kernel.body)
        relations = [_relation(term, body_of) for term in kernel.conclusions(names)]
        statements = _statements(session, module, source, names)
    entries = []
    for name, statement, relation in zip(names, statements, relations, strict=True):
        local_name = name.removeprefix(module + ".")
        declared = source.declarations.get(local_name, Declaration(name, "Generated", 1, None, ""))
        short_name = name.rpartition(".")[2]
        is_private = short_name in source.private_types
        entries.append(
            Theorem(
                name=short_name,
                qualified_name=name,
                kind=declared.kind,
                statement=statement,
                paper=declared.paper,
                doc=declared.doc,
                file=file,
                line=declared.line,
                assumptions=(f"{name} is a private inductive type",) if is_private else (),
                equation=None if declared.kind == "Generated" else relation,
            )
        )
    return sorted(entries, key=lambda entry: entry.line)


def _names_in(session: Session, module: str) -> list[str]:
    found = session.run(f"Set Search Output Name Only. Search _ inside {module}.")
    located = session.run("\n".join(f"Locate Term {name}." for name in found))
    return [answer.split()[1] for answer in located]


def _statements(session: Session, module: str, source: Source, names: list[str]) -> list[str]:
    """Each name's type, in the notations of its own file and of the paper."""
    for sentence in [*source.context, f"Import {module}.", f"Import {module_name(_PRINTING)}."]:
        # A sentence may depend on the place that it had in the file.
        with suppress(CoqError):
            session.run(sentence)
    session.run("Set Printing Depth 1000.")
    checked = session.run("\n".join(f"Check @{name}." for name in names))
    types = (re.split(r"\s:\s", message, maxsplit=1)[1] for message in checked)
    return [" ".join(text.partition("\nwhere\n")[0].split()) for text in types]


def _relation(conclusion: Constr, body_of: Callable[[str], Constr | None]) -> str | None:
    """The value of `Theorem.equation` for a statement."""
    while isinstance(conclusion, Prod | Lambda | LetIn):
        conclusion = conclusion.body
    head = head_name(conclusion)
    if head is None or not isinstance(conclusion, App):
        return None
    if head in (vocabulary.QEQUIV, vocabulary.RULE):
        return "law"
    if head in vocabulary.EQUIVALENCES:
        return "lemma"
    if head == vocabulary.PATHS:
        return "law" if head_name(conclusion.arguments[0]) == vocabulary.QEXP else None
    if head == vocabulary.PROD:
        parts = {_relation(part, body_of) for part in conclusion.arguments}
        return parts.pop() if len(parts) == 1 else "lemma"
    # Relations such as `≈ᶠ` and `⟶` are definitions over the ones above.
    body = body_of(head) if head.startswith(LOGICAL_NAME) else None
    return "lemma" if body is not None and _relation(body, body_of) else None
