"""What a person sees on a terminal of 80 columns."""

import contextlib
import fcntl
import json
import os
import pty
import re
import signal
import struct
import termios

import pytest

from tests.support.helpers import start, wait_for
from verifier.cli.main import app


def on_a_terminal(*arguments):
    ours, theirs = pty.openpty()
    fcntl.ioctl(theirs, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    environment = {name: value for name, value in os.environ.items() if name != "COLUMNS"} | {"TERM": "xterm"}
    process, shown = start(*arguments, stdin=theirs, stdout=theirs, stderr=theirs, env=environment), b""
    os.close(theirs)
    with open(ours, "rb", 0) as screen, contextlib.suppress(OSError):
        while chunk := screen.read(4096):
            shown += chunk
    process.wait()
    return [re.sub(r"\x1b\[\d*;?\d*m", "", line.rpartition("\x1b[K")[2]) for line in shown.decode().split("\r\n")]


def test_the_audit_fits_and_keeps_its_ids_whole(cli):
    lines, claims = on_a_terminal("audit", "--timeout", 0), cli("claims --json").rows
    assert max(map(len, lines)) <= 80 and len(lines) < 4 * len(claims)
    assert all(any(line.startswith(f"{row['claim']}: ") for line in lines) for row in claims)


@pytest.mark.parametrize(
    "line", ["claims switch", "sweep star/printed", "sweep no-such-claim-as-this-one-at-all-in-the-paper"]
)
def test_prose_breaks_only_between_words(cli, line):
    lines, piped = on_a_terminal(*line.split()), cli(line)
    assert max(map(len, lines)) <= 80 < max(map(len, (piped.out or piped.err).splitlines()))
    assert " ".join(lines).split() == (piped.out or piped.err).split()


def test_help_has_every_summary_whole_and_every_example_on_one_line(cli):
    overview = " ".join(" ".join(on_a_terminal("--help")).split())
    for command in app.registered_commands:
        summary, *_, example = (line.strip() for line in command.callback.__doc__.strip().splitlines())
        assert summary in overview and len(example) <= 78
        assert example in cli(f"{command.callback.__name__} --help").out


@pytest.mark.parametrize("options", [["sweep", "--json", "--jobs", 1], ["search", "--jobs", 2, "--timeout", 100]])
def test_an_interrupted_sweep_shows_what_it_has_counted(write, tmp_path, options):
    path = write(
        "mine.py",
        "import pathlib, time\nfrom verifier import *\n@claim(over=Graphs(connected=True))\ndef mine(graph):\n"
        f"    if len(graph) > 3:\n        pathlib.Path('{tmp_path}', str(len(graph))).touch()\n        time.sleep(99)\n"
        "    return True\n",
    )
    process = start(*options, path)
    wait_for((tmp_path / ("4" if "--json" in options else "5")).exists)
    os.killpg(process.pid, signal.SIGINT)
    out, _ = process.communicate(timeout=60)
    assert process.returncode == 3
    if "--json" in options:
        wanted = {"verdict": "unknown", "evidence": "none", "reason": "interrupted", "cases": 4}
        assert json.loads(out).items() >= wanted.items()
    else:
        assert "interrupted, with 3 of 43 shards finished" in out and "by order: 1: 1, 2: 1, 3: 2" in out
