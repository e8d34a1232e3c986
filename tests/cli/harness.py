"""What the tests of the command share."""

import os
import resource
import subprocess
import tempfile
import time
import unittest
from pathlib import Path

BUILD = Path(os.environ["top_builddir"])
EXAMPLES = Path(os.environ["top_srcdir"]) / "examples"
ECHOBALL = os.environ["ECHOBALL"]
MODEL = """layers:  # "quoted" \\ µ
  - {type: fluid, density: 1000, speed: 1500}
  - {type: hard, radius: 1}
"""
TOY_ARGUMENTS = ["toy", "model.yaml", "--freq", "lin:1:40:40"]
TOY = [BUILD / "tests/cli/toy", *TOY_ARGUMENTS]
PATIENCE = 60


def file_size_limit(size):
    """Stands in for a disk with that much room."""
    return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))


class Case(unittest.TestCase):
    """Runs in an empty folder with model.yaml."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        (self.folder / "model.yaml").write_text(MODEL, encoding="utf-8")

    def start(self, *command, env=None, **options):
        options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
        process = subprocess.Popen(
            [str(word) for word in command],
            cwd=self.folder,
            env={**os.environ, **{name: str(value) for name, value in (env or {}).items()}},
            stdin=subprocess.DEVNULL,
            encoding="utf-8",
            **options,
        )
        self.addCleanup(process.__exit__, None, None, None)
        self.addCleanup(process.terminate)
        return process

    def finish(self, process, status=0):
        out, err = process.communicate(timeout=PATIENCE)
        self.assertEqual(process.returncode, status, err)
        return out, err

    def call(self, *command, status=0, **options):
        return self.finish(self.start(*command, **options), status)

    def refuses(self, cause, *command, status=2):
        out, err = self.call(*command, status=status)
        self.assertEqual(out, "")
        self.assertIn(cause, err)

    def wait_for(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not condition():
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.002)

    def wait_for_blocks(self, output, count):
        record = self.folder / f"{output}.resume"
        self.wait_for(lambda: record.exists() and record.read_text().count("\n") >= count + 2)

    def read(self, name):
        return (self.folder / name).read_bytes()

    def files(self):
        return sorted(path.name for path in self.folder.iterdir() if path.name != "model.yaml")

    def traced(self):
        """The toy's log of (block, process), which it then forgets."""
        trace = self.folder / "trace"
        lines = trace.read_text().splitlines()
        trace.unlink()
        return [tuple(map(int, line.split())) for line in lines]
