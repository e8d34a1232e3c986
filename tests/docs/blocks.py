"""Runs the commands that the README and the docs show, and follows their links."""

import os
import re
import shutil
import subprocess
import tempfile
import textwrap
import time
import unittest
from pathlib import Path

TOP = Path(os.environ["top_srcdir"]).resolve()
BUILD = Path(os.environ["top_builddir"]).resolve()
PAGES = sorted([*TOP.glob("README.md"), *TOP.glob("docs/*.md"), *TOP.glob("examples/**/*.md")])
FENCE = re.compile(r"^( *)```(\w*)\n(.*?)^\1```$", re.MULTILINE | re.DOTALL)

# These tests run inside `./dev test`, so the command is built already.
DEV = '#!/bin/sh\ncase $1 in run) shift; exec echoball "$@";; build | test) ;; *) exit 2;; esac\n'


def lay_out_checkout(folder):
    """A copy of the checkout for a page's commands to write into; returns their environment."""
    for name in ("examples", "validation", "docs"):
        shutil.copytree(TOP / name, folder / name)
    subprocess.run(["chmod", "-R", "u+w", folder], check=True)
    scripts = {
        "dev": DEV,
        "build/python3": f'#!/bin/sh\nexec "{os.environ["PYTHON"]}" "$@"\n',
    }
    (folder / "build").mkdir()
    for name, text in scripts.items():
        (folder / name).write_text(text)
        (folder / name).chmod(0o755)
    for program in ("echoball", "echoball-mpi"):
        (folder / "build" / program).symlink_to(BUILD / program)
    return {
        **os.environ,
        "PATH": f"{folder / 'build'}:{os.environ['PATH']}",
        "PYTHONPATH": str(TOP / "python"),
        "ECHOBALL_LIBRARY": str(BUILD / ".libs" / "libechoball.so"),
        "MPLBACKEND": "Agg",
    }


def commands_of(page):
    """Each sh block as (line, command), then the page's python blocks as one program."""
    text = page.read_text()
    program = ""
    for fence in FENCE.finditer(text):
        line = text.count("\n", 0, fence.start()) + 1
        block = textwrap.dedent(fence[3])
        if fence[2] == "sh":
            yield line, ["bash", "-e", "-c", block]
        elif fence[2] == "python":
            # Blank lines keep a traceback's line numbers those of the page.
            program += "\n" * (line - program.count("\n")) + block
    if program:
        yield "python", [os.environ["PYTHON"], "-c", program]


class Docs(unittest.TestCase):
    def test_commands_work(self):
        ran = 0
        for page in PAGES:
            with tempfile.TemporaryDirectory() as folder:
                environment = lay_out_checkout(Path(folder))
                for line, command in commands_of(page):
                    ran += 1
                    place = f"{page.relative_to(TOP)}:{line}"
                    with self.subTest(place):
                        self.run_command(place, command, folder, environment)
        self.assertGreater(ran, 0)

    def run_command(self, place, command, folder, environment):
        start = time.monotonic()
        done = subprocess.run(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            timeout=300,
        )
        print(f"{place}: {time.monotonic() - start:.1f} s")
        complaint = done.stderr.decode(errors="replace")
        self.assertEqual(done.returncode, 0, complaint)
        # A pipeline's status is that of its last command, and `| head` rules out pipefail.
        self.assertNotRegex(complaint, r"command not found|unknown (option|command)")

    def test_links_lead_somewhere(self):
        for page in PAGES:
            prose = re.sub(r"`[^`\n]*`", "", FENCE.sub("", page.read_text()))
            for target in re.findall(r"\]\(([\w./-]+\.\w+|[\w./-]+/)(?:#[^)]*)?\)", prose):
                with self.subTest(f"{page.relative_to(TOP)} links to {target}"):
                    self.assertTrue((page.parent / target).exists())


if __name__ == "__main__":
    unittest.main()
