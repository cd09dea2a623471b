"""What the tests of batches share."""

import json
import signal
import subprocess
import sys
import time
from functools import partial

import pytest
from typer.testing import CliRunner

from shaftproof.cli import build_app


@pytest.fixture
def in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def shoulder_text(more="", *, torque='"100 N*m"', radius=2):
    """A case file that passes. `more` continues the table `[notch]`."""
    return f"""kind = "shoulder"
[load]
torque = {torque}
[shaft]
diameter = 40
material = "E295"
[notch]
outer_diameter = 50
radius = {radius}
{more}
"""


def write_shoulder(path, more="", **values):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(shoulder_text(more, **values))
    return path


def invoke(*arguments):
    """Run a command in this process, which is quicker. It raises what `main` would print."""
    arguments = list(map(str, arguments))
    return CliRunner().invoke(build_app(arguments), arguments, catch_exceptions=False)


def start_cli(*arguments):
    command = [sys.executable, "-m", "shaftproof", *map(str, arguments)]
    heed_ctrl_c = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)  # a background job does not
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return subprocess.Popen(command, **pipes, text=True, preexec_fn=heed_ctrl_c)


def read_json(path):
    return json.loads(path.read_text())


def wait_for(condition, patience=300):
    """The condition's first true value."""
    deadline = time.monotonic() + patience
    while not (value := condition()):
        assert time.monotonic() < deadline, "it did not come to pass"
        time.sleep(0.02)
    return value
