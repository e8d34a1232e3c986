"""Input past each limit gets exit status 2 and its cause, with the address space capped at 1 GB."""

import os
import resource
import subprocess
import tempfile
import unittest
from pathlib import Path

ECHOBALL = os.environ["ECHOBALL"]
WATER = "layers:\n- {material: water}\n"
MODEL = WATER + "- {type: hard, radius: 1}\n"
FAR = "far input --ka 1"
POINTS = "field model.yaml --ka 1 --points input"


def cap_memory():
    resource.setrlimit(resource.RLIMIT_AS, (10**9, 10**9))


def shells(count):
    return WATER + "".join(f"- {{material: steel, radius: {count - i}}}\n" for i in range(count))


class Limits(unittest.TestCase):
    def refuses(self, cause, arguments, content=""):
        with self.subTest(arguments=arguments, cause=cause), tempfile.TemporaryDirectory() as name:
            Path(name, "model.yaml").write_text(MODEL)
            Path(name, "input").write_text(content)
            done = subprocess.run(
                [ECHOBALL, *arguments.split(), "--threads", "1"],
                cwd=name,
                capture_output=True,
                text=True,
                preexec_fn=cap_memory,
                timeout=60,
                check=False,
            )
            self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
            self.assertIn(cause, done.stderr)

    def test_runs(self):
        self.refuses("2000000 terms", "far model.yaml --ka 1e30")
        self.refuses("2000000 terms", "far model.yaml --ka 1e300 --double")
        self.refuses("2000000 terms", "far model.yaml --ka lin:1:1e30:1e9")
        self.refuses("2000000 terms", "far input --ka 1e30", shells(9000))
        self.refuses("GiB", "far input --ka 1e5", shells(2000))
        self.refuses("2000000", "modes model.yaml --ka 1 --terms 2000001")
        self.refuses("20000", "far model.yaml --ka 1 --digits 20001")
        self.refuses("GiB", "far model.yaml --ka 1e6 --digits 20000")
        self.refuses("GiB", "far input --ka 1e6", shells(100))

    def test_lists(self):
        self.refuses("past the limit", "far model.yaml --freq 1e999999999")
        self.refuses("limit", "far model.yaml --freq lin:1:2:1e10")
        self.refuses("past the limit", "far model.yaml --freq @input", "1e301\n")

    def test_models(self):
        bomb = "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [*a{i}, *a{i}]\n" for i in range(60))
        self.refuses("input:2: YAML aliases", FAR, bomb)
        self.refuses("input:1: nesting", FAR, "[" * 100000)
        self.refuses("10001 layers", FAR, shells(10000))
        self.refuses("4 MiB", "far /dev/zero --ka 1")

    def test_tables(self):
        self.refuses("input:1:", POINTS, "1e999999999,0,0\n")
        self.refuses("input", POINTS, "(" * 100000)
        self.refuses("input:1: the line is longer", POINTS, "x" * (33 << 20))


if __name__ == "__main__":
    unittest.main()
