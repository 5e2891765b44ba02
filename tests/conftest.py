import json
import os
import socket
import subprocess
from dataclasses import dataclass
from pathlib import Path

import pytest
from distributed import Client
from hypothesis import HealthCheck, settings
from typer.testing import CliRunner

from tests.support.helpers import EDGECERT
from verifier.cli.main import app

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")
# Only the tests that ask for Coq get it, so the others show the same on every machine.
os.environ["EDGECERT_COQ"] = "none"


@dataclass
class Ran:
    status: int
    out: str
    err: str

    @property
    def rows(self):
        return [json.loads(line) for line in self.out.splitlines()]

    @property
    def row(self):
        (row,) = self.rows
        return row


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run a command line in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)

    def run(line, *more, stdin=None):
        result = CliRunner().invoke(app, [*line.split(), *map(str, more)], input=stdin, catch_exceptions=False)
        assert "Traceback" not in result.stderr
        return Ran(result.exit_code, result.stdout, result.stderr)

    return run


@pytest.fixture
def coq(monkeypatch):
    monkeypatch.setenv("EDGECERT_COQ", "coqc")


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return write_file


@pytest.fixture
def cluster(tmp_path):
    """Start a Dask scheduler on this machine, and one worker for each set of environment variables."""
    processes = []

    def start_cluster(*environments):
        with socket.socket() as probe:
            probe.bind(("127.0.0.1", 0))
            port = probe.getsockname()[1]
        dask, address = Path(EDGECERT).with_name("dask"), f"tcp://127.0.0.1:{port}"
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        # Workers start elsewhere, so they cannot import the claim's file.
        (elsewhere := tmp_path / "elsewhere").mkdir()
        worker = ["worker", address, "--nthreads", "1", "--no-nanny"]
        for command, own in [(["scheduler", "--port", str(port)], {}), *((worker, own) for own in environments)]:
            options = {"cwd": elsewhere, "env": os.environ | own, "stderr": subprocess.DEVNULL}
            processes.append(subprocess.Popen([dask, *command, *local], **options))
        with Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(len(environments), timeout=60)
        return address, processes[1:]

    yield start_cluster
    for process in processes:
        process.kill()
        process.wait()
