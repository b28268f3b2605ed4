"""The project's checks. `make test` runs them all in `.venv`; plain `nox` isolates each."""

import shutil
import tempfile
from pathlib import Path

import nox

ROOT = Path(__file__).parent
CONSTRAINTS = ("-c", str(ROOT / "constraints.txt"))

nox.options.reuse_venv = "yes"


def install(session: nox.Session, requirement: str) -> None:
    if session.venv_backend != "none":
        session.install(*CONSTRAINTS, "-e", requirement)


@nox.session
def lint(session: nox.Session) -> None:
    """Check style and formatting."""
    install(session, ".[dev]")
    session.run("ruff", "check")
    session.run("ruff", "format", "--check")


@nox.session
def types(session: nox.Session) -> None:
    """Check the type annotations, strictly."""
    install(session, ".[dev]")
    session.run("mypy")


@nox.session
def proofs(session: nox.Session) -> None:
    """Build the library, audit its assumptions, and have coqchk check it again."""
    install(session, ".")
    session.run("hottq", "build", "--coqchk")


@nox.session
def semantics(session: nox.Session) -> None:
    """Cross-check every equational theorem against the numpy model."""
    install(session, ".")
    session.run("hottq", "check")


@nox.session
def package(session: nox.Session) -> None:
    """Install a wheel, and the last commit, outside the checkout; `hottq check` must pass there."""
    with tempfile.TemporaryDirectory() as name, session.chdir(name):
        scratch = Path(name)
        python, hottq = (str(scratch / "venv/bin" / program) for program in ("python", "hottq"))
        pip = (python, "-m", "pip", "--quiet", "--disable-pip-version-check")
        cache = scratch / "cache"

        def run(*command: str) -> None:
            session.run(
                *command, env={"HOTTQ_CACHE": str(cache), "PYTHONPATH": None}, external=True
            )

        def require_sources() -> None:
            if not list(scratch.glob("venv/**/hottq/coq_library/HoTTQ.v")):
                session.error("the installed package has no Coq sources")
            if list(scratch.glob("venv/**/*.vo")):
                session.error("the installed package has compiled Coq files")

        creator = str(ROOT / "scripts/create_venv.py")
        session.run("python", creator, "venv", env={"PYTHONPATH": str(ROOT / "python")})
        if (ROOT / ".git").exists() and shutil.which("git"):
            run(*pip, "install", "--no-deps", f"git+{ROOT.as_uri()}")
            require_sources()
            run(*pip, "uninstall", "--yes", "hottq")
        run(*pip, "wheel", "--no-deps", str(ROOT))
        run(*pip, "install", *CONSTRAINTS, str(next(scratch.glob("hottq-*.whl"))))
        require_sources()

        Path("a.qasm").write_text('OPENQASM 2.0; include "qelib1.inc"; qreg q[1]; h q; h q;')
        run(hottq, "equiv", "a.qasm", "a.qasm")
        if cache.exists():
            session.error("hottq equiv started to set up Coq")
        run(hottq, "check")


@nox.session
def tests(session: nox.Session) -> None:
    """Run pytest; arguments after `--` go to it."""
    install(session, ".[dev]")
    session.run("pytest", *session.posargs)
