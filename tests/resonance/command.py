"""`resonances` and `far --refine`, as a user runs them."""

import csv
import io
import json
import math
import os
import shutil
import subprocess
import tempfile
import unittest
from fractions import Fraction
from pathlib import Path

EXAMPLES = Path(os.environ["top_srcdir"]).resolve() / "examples"
SAGE = EXAMPLES / "sage.yaml"
SHELL = """layers: [{material: water}, {material: steel, radius: 5}, {type: soft, radius: 4.992}]"""
HARD = "layers: [{material: water}, {type: hard, radius: 1}]"


def run(*arguments):
    command = [os.environ["ECHOBALL"], *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


class Command(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)

    def model(self, text):
        path = self.folder / "model.yaml"
        path.write_text(text)
        return path

    def rows(self, *arguments):
        result = run(*arguments)
        self.assertEqual(result.returncode, 0, result.stderr)
        return list(csv.DictReader(io.StringIO(result.stdout)))

    def test_printed_ball_holds_the_bubbles_frequency(self):
        for digits in (1, 5, 16):
            (row,) = self.rows("resonances", SAGE, "--order=0", "--freq=1,9", "--digits", digits)
            self.assertEqual(",".join(row), "n,frequency_re,frequency_im,frequency_err,q,status")
            re = Fraction(row["frequency_re"]) - Fraction("3.38906487170495641945")
            im = Fraction(row["frequency_im"]) + Fraction("0.02356382893347558149")
            self.assertLessEqual(math.hypot(re, im), float(row["frequency_err"]) + 1e-20)
            self.assertLessEqual(float(row["frequency_err"]), 0.0236 * 10.0**-digits)

    def test_edges_belong_to_the_region(self):
        """A hard sphere's order 1 rings at ka = 1 - i, where Q = 1/2."""
        search = ("resonances", self.model(HARD), "--order=1")
        for band, least, count in (
            ("1,2", 0.5, 1),
            ("0.5,1", 0.5, 1),
            ("1.000000001,2", 0.5, 0),
            ("0.5,0.999999999", 0.5, 0),
            ("0.5,2", 0.500000001, 0),
        ):
            rows = self.rows(*search, "--ka", band, "--min-q", least)
            self.assertEqual(len(rows), count, (band, least))
            for row in rows:
                self.assertAlmostEqual(float(row["frequency_re"]), 750 / math.pi, 11)

    def test_a_trapped_modes_digits_hit_its_peak(self):
        shell = self.model(SHELL)
        (row,) = self.rows("resonances", shell, "--order=30", "--freq=90,100", "--min-q=1e50")
        (far,) = self.rows("far", shell, "--freq", row["frequency_re"], "--digits=6")
        self.assertAlmostEqual(math.hypot(float(far["p0_re"]), float(far["p0_im"])), 152, delta=2)

    def test_no_resonance_is_an_empty_table(self):
        search = ("resonances", SAGE, "--order=0,1", "--freq=5,6")
        self.assertEqual(self.rows(*search), [])
        json.loads(run(*search, "--format=json").stdout)

    def test_threads_do_not_change_rows(self):
        search = ("resonances", SAGE, "--order=3,0,1", "--freq=1,400")
        rows = self.rows(*search, "--threads=1")
        self.assertEqual(list(dict.fromkeys(row["n"] for row in rows)), ["3", "0", "1"])
        self.assertEqual(rows, self.rows(*search, "--threads=3"))

    def test_refine_finds_the_peak_that_a_grid_misses(self):
        sweep = ("far", SAGE, "--freq=lin:100:1:12", "--double")
        plain, refined = self.rows(*sweep), self.rows(*sweep, "--refine")
        frequencies = [float(row["frequency"]) for row in refined]
        self.assertEqual(frequencies, sorted(set(frequencies)))
        self.assertEqual((frequencies[0], frequencies[-1]), (1, 100))
        self.assertLess({float(row["frequency"]) for row in plain}, set(frequencies))
        peak = 20 * math.log10(1531 / (2 * math.pi * 3.389))  # |p0| = 1/k
        self.assertAlmostEqual(max(float(row["ts"]) for row in refined), peak, delta=0.01)
        self.assertLess(max(float(row["ts"]) for row in plain), peak - 20)

    def test_refine_leaves_a_fine_grid_alone(self):
        sweep = ("far", SAGE, "--freq=lin:3.3:3.5:101", "--double", "--refine")
        self.assertEqual(len(self.rows(*sweep)), 101)

    def test_refine_reaches_a_trapped_mode_of_a_chosen_order(self):
        sweep = ("far", self.model(SHELL), "--ka=1.99,2.01", "--digits=4", "--refine")
        rows = self.rows(*sweep, "--refine-orders=30")
        self.assertGreater(max(float(row["ts"]) for row in rows), 43)

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_plot(self):
        picture = self.folder / "poles.svg"
        self.rows("resonances", SAGE, "--order=0:2", "--freq=1,400", "--plot", picture)
        self.assertIn("n = 2", picture.read_text())

    def test_bad_requests(self):
        for arguments, cause in (
            ("resonances --freq=1,2", "--order"),
            ("resonances --order=0 --freq=1", "LOW,HIGH"),
            ("resonances --order=0 --freq=2,1", "below"),
            ("resonances --order=0 --freq=1,2 --min-q=0", "least Q"),
            ("resonances --order=9999999 --freq=1,2", "limit"),
            ("far --freq=1,1 --refine", "two or more"),
            ("far --freq=1,2 --refine-orders=1", "needs --refine"),
        ):
            result = run(*arguments.split(), SAGE)
            self.assertEqual((result.returncode, result.stdout), (2, ""), arguments)
            self.assertIn(cause, result.stderr)


if __name__ == "__main__":
    unittest.main()
