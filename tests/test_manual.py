"""Run the examples of the README and of docs/. docs/architecture.md gives the conventions."""

import doctest
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
RUN = {"python", "pycon", "console", "coq"}
SHOWN_ONLY = {"sh", "text", "json", "qasm", "tsv", "math", "mermaid"}
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


def fenced_blocks(text):
    """Yield (line, language, body), refusing any fence that would otherwise go unrun."""
    opened = None
    for number, line in enumerate(text.splitlines(), 1):
        fence = re.fullmatch(r"(\s*)(?:```+|~~~+)(.*)", line)
        if opened is None and fence:
            language = fence[2].strip()
            assert language in RUN | SHOWN_ONLY, f"line {number}: unknown language {language!r}"
            opened, indent, body = number, fence[1], ""
        elif fence:
            assert not fence[2].strip(), f"line {opened}: unclosed block"
            prompt = re.search(r"^(\$|>>>) ", body, re.MULTILINE)
            assert language in RUN or not prompt, f"line {opened}: a transcript that is not run"
            yield opened, language, body
            opened = None
        elif opened:
            body += line.removeprefix(indent) + "\n"
    assert opened is None, f"line {opened}: unclosed block"


def run_console(body):
    before, *steps = re.split(r"^\$ ((?:.*\\\n)*.*)\n", body, flags=re.MULTILINE)
    assert steps and not before.strip(), "a console block starts with `$ `"
    for command, expected in zip(steps[::2], steps[1::2], strict=True):
        done = subprocess.run(command, shell=True, capture_output=True, text=True, timeout=900)
        # Progress notes are not part of a transcript, but errors are.
        errors = re.sub(r"(?m)^hottq: (?!error).*\n", "", done.stderr)
        output = done.stdout + errors
        if expected.strip():
            matches = doctest.OutputChecker().check_output(expected, output, FLAGS)
            assert matches, f"$ {command}\n{output}"
        else:
            assert done.returncode == 0, f"$ {command}\n{output}"


def run_python(body, namespace, place):
    if not body.startswith(">>>"):
        exec(compile(body, place, "exec"), namespace)
        return
    example = doctest.DocTestParser().get_doctest(body, namespace, place, place, 0)
    result = doctest.DocTestRunner(optionflags=FLAGS).run(example, clear_globs=False)
    namespace.update(example.globs)
    assert not result.failed


def run_page(text, name):
    namespace = {"__name__": "example"}
    coq = ""
    for line, language, body in fenced_blocks(text):
        if language == "console":
            run_console(body)
        elif language in ("python", "pycon"):
            run_python(body, namespace, f"{name}:{line}")
        elif language == "coq":
            coq += body
    if coq:
        Path("example.v").write_text(coq, encoding="utf-8")
        run_console("$ hottq coqc example.v\n")


@pytest.fixture
def like_the_root(tmp_path, monkeypatch):
    """A scratch folder with the repository's folders in it, and `hottq` on PATH."""
    for folder in ROOT.iterdir():
        if folder.is_dir() and not folder.name.startswith("."):
            (tmp_path / folder.name).symlink_to(folder)
    command = tmp_path / ".bin" / "hottq"
    command.parent.mkdir()
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m hottq "$@"\n')
    command.chmod(0o755)
    folders = [str(command.parent), str(Path(sys.executable).parent), os.environ["PATH"]]
    monkeypatch.setenv("PATH", os.pathsep.join(folders))
    monkeypatch.setenv("COLUMNS", "100")
    monkeypatch.chdir(tmp_path)


@pytest.mark.coq
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, like_the_root):
    run_page(page.read_text(encoding="utf-8"), page.name)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    targets = re.findall(r"\]\((?!\w+:)([^)#]+)[^)]*\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.parametrize(
    "text",
    [
        "```python\n>>> 1 + 1\n3\n```",
        "```console\n$ echo one\ntwo\n```",
        "```console\n$ false\n```",
        "```console\nhottq check\n```",
        "```pyhton\n1\n```",
        "```sh\n$ hottq check\n```",
        "```python\n1",
    ],
)
def test_wrong_or_unreadable_examples_fail(text):
    with pytest.raises(AssertionError):
        run_page(text, "page")
