import os
import subprocess
from pathlib import Path

import pytest


@pytest.fixture
def examples():
    return Path(__file__).resolve().parents[2] / "examples"


@pytest.fixture
def shell(examples):
    return examples / "skelton.yaml"


@pytest.fixture
def soft():
    return {
        "layers": [{"type": "fluid", "density": 1000, "speed": 1500}, {"type": "soft", "radius": 1}]
    }


@pytest.fixture
def command():
    """Runs the echoball command and returns what it prints."""

    def run(*arguments):
        program = os.environ.get("ECHOBALL", "echoball")
        return subprocess.check_output([program, *map(str, arguments)], text=True)

    return run
