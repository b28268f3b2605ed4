import re
import sys
import time
from pathlib import Path
from types import SimpleNamespace

import pytest

from hottq import HottqError, cli


@pytest.mark.parametrize(
    ("error", "code", "message"),
    [
        (HottqError("a.qasm:3: bad"), 2, "hottq: error: a.qasm:3: bad\n"),
        (KeyboardInterrupt(), 130, "hottq: interrupted\n"),
        (ZeroDivisionError(), 2, "please report it with the lines above\n"),
    ],
)
def test_failures_never_exit_as_a_verdict(monkeypatch, capsys, error, code, message):
    def run(arguments):
        raise error

    command = SimpleNamespace(configure=lambda parser: None, run=run)
    monkeypatch.setitem(cli.COMMANDS, "fail", "always fails")
    monkeypatch.setitem(sys.modules, "hottq.cli.fail", command)
    assert cli.main(["fail"]) == code
    assert capsys.readouterr().err.endswith(message)


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_every_command_has_help(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        cli.main([command, "--help"])
    assert f"usage: hottq {command}" in capsys.readouterr().out


@pytest.mark.parametrize("command", cli.COMMANDS)
def test_the_manual_names_every_option(command, capsys):
    page = (Path(__file__).parents[2] / "docs/commands.md").read_text(encoding="utf-8")
    section = page.partition(f"## hottq {command}\n")[2].partition("\n## ")[0]
    with pytest.raises(SystemExit):
        cli.main([command, "--help"])
    options = set(re.findall(r"(?m)^  (?:-\w.*?, )?(--[\w-]+)", capsys.readouterr().out))
    assert section
    assert {option for option in options if option not in section} == {"--help"}


def test_ctrl_c_inside_a_finaliser_still_stops_the_command(monkeypatch):
    class Interrupted:
        def __del__(self):
            raise KeyboardInterrupt

    def run(arguments):
        Interrupted()
        for _ in range(1000):
            time.sleep(0.01)
        return 0

    command = SimpleNamespace(configure=lambda parser: None, run=run)
    monkeypatch.setitem(cli.COMMANDS, "slow", "takes a while")
    monkeypatch.setitem(sys.modules, "hottq.cli.slow", command)
    assert cli.main(["slow"]) == 130
