"""Set-up, with the download replaced by links to the toolchain that the tests run on."""

import os
import shutil
import time
from concurrent.futures import ThreadPoolExecutor

import pytest

from hottq.coq import ToolchainError, toolchain
from hottq.coq.toolchain import ensure_toolchain

pytestmark = pytest.mark.coq


@pytest.fixture
def real():
    return ensure_toolchain()


@pytest.fixture
def bare_path(real, tmp_path, monkeypatch):
    """An empty cache, and a PATH with neither Coq nor apt."""
    folder = tmp_path / "bin"
    folder.mkdir()
    (folder / "readlink").symlink_to(shutil.which("readlink"))
    monkeypatch.setenv("PATH", str(folder))
    monkeypatch.setenv("HOTTQ_CACHE", str(tmp_path / "cache"))
    return folder


@pytest.fixture
def downloads(real, bare_path, monkeypatch):
    made = []

    def unpack(packages, root):
        made.append(root)
        (root / "usr/bin").mkdir(parents=True)
        time.sleep(0.2)

    def write_wrappers(home):
        (home / "bin").mkdir()
        for name, path in real.programs.items():
            (home / "bin" / name).symlink_to(path)

    monkeypatch.setattr(toolchain.debian, "unpack", unpack)
    monkeypatch.setattr(toolchain, "_write_wrappers", write_wrappers)
    return made


def test_the_right_versions_on_path_are_used(real, bare_path, tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", f"{real.program('coqc').parent}{os.pathsep}{bare_path}")
    assert ensure_toolchain().program("coqc") == real.program("coqc")
    assert not (tmp_path / "cache").exists()


def test_without_apt_the_message_gives_the_opam_route(bare_path):
    with pytest.raises(ToolchainError, match=r"(?s)no apt.*opam install coq\.8\.20"):
        ensure_toolchain()


@pytest.mark.parametrize("script", ["echo 8.16.1 4.13.1", "echo 8.20.1 5.3.0", "exit 1"])
def test_a_wrong_coq_on_path_is_passed_over(bare_path, downloads, tmp_path, script):
    for name in ["coqc", "coqdep", "coqchk", "sertop"]:
        (bare_path / name).write_text(f"#!/bin/sh\n{script}\n")
        (bare_path / name).chmod(0o755)
    assert ensure_toolchain().program("coqc").is_relative_to(tmp_path / "cache")


def test_concurrent_set_ups_download_once(downloads):
    with ThreadPoolExecutor(3) as pool:
        first, *others = pool.map(lambda _: ensure_toolchain(), range(3))
    assert others == [first, first]
    assert len(downloads) == 1


def test_interrupted_and_damaged_set_ups_are_repaired(downloads, tmp_path, monkeypatch):
    def interrupt(root):
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(toolchain, "_prune", interrupt)
        ensure_toolchain()
    assert list((tmp_path / "cache/toolchain").iterdir()) == []
    (downloads[0] / "usr/bin").mkdir(parents=True)  # What SIGKILL would have left.
    ensure_toolchain().program("sertop").unlink()
    assert ensure_toolchain().program("sertop").exists()
