"""`echoball precision` against errors worked out from the other commands."""

import csv
import os
import subprocess
import unittest
from decimal import Decimal, getcontext
from pathlib import Path

getcontext().prec = 500
SKELTON = str(Path(os.environ["top_srcdir"]) / "examples" / "skelton.yaml")


def run(command, options, status=0):
    words = [os.environ["ECHOBALL"], command, SKELTON, *options.split()]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    assert done.returncode == status, done.stderr
    return list(csv.DictReader(done.stdout.splitlines())), done.stderr


def distance(row, other, name):
    parts = [Decimal(row[name + end]) - Decimal(other[name + end]) for end in ("_re", "_im")]
    return (parts[0] ** 2 + parts[1] ** 2).sqrt()


def relative_error(command, options, arithmetic, name):
    (trial,), _ = run(command, f"{options} {arithmetic}")
    (reference,), _ = run(command, f"{options} --digits 60")
    zero = {name + "_re": 0, name + "_im": 0}
    return float(distance(trial, reference, name) / distance(reference, zero, name)), trial


class Precision(unittest.TestCase):
    def test_the_error_is_the_true_one(self):
        for command, options, name in (
            ("far", "--freq 0.1 --theta 60", "p0"),
            ("field", "--ka 30 --point 0,1,2 --part scattered", "p"),
        ):
            (row,), _ = run("precision", f"{options} --formats binary64")
            error, trial = relative_error(command, options, "--emulate binary64", name)
            self.assertAlmostEqual(float(row["error"]) / error, 1, delta=0.02)
            self.assertAlmostEqual(10 ** -float(row["digits"]) / error, 1, delta=0.15)
            self.assertAlmostEqual(float(row["digits"]) + float(row["digits_lost"]), 16, delta=0.11)
            self.assertEqual((row["terms"], row["radius"]), (trial["terms"], "nan"))
            self.assertAlmostEqual(float(row["frequency"]) / float(trial["frequency"]), 1)

    def test_radii_cover_errors_and_shrink_with_precision(self):
        rows, _ = run("precision", "--freq 500,2000 --bits 64,128,1280")
        self.assertEqual([row["bits"] for row in rows], ["64", "128", "1280"] * 2)
        for row in rows:
            self.assertLessEqual(Decimal(row["error"]), Decimal(row["radius"]))
            self.assertLess(Decimal(row["radius"]), Decimal(2) ** (45 - int(row["bits"])))
            self.assertGreater(Decimal(row["error"]), 0)
            self.assertGreater(float(row["seconds"]), 0)
            self.assertEqual(row["reference"], "proved")

    def test_an_overflow_fails_its_row_only(self):
        options = "--ka 150 --formats 53:255,double --formulation both"
        rows, message = run("precision", options, status=3)
        outcomes = [(row["arithmetic"], row["emax"], row["status"]) for row in rows]
        expected = [("scaled", "255", "float"), ("unscaled", "255", "failed")]
        self.assertEqual(outcomes, [*expected, ("double", "1023", "float")])
        self.assertEqual(rows[1]["error"], "nan")
        self.assertIn("overflowed", message)

    def test_there_is_a_default_sweep(self):
        rows, _ = run("precision", "--freq 100")
        self.assertEqual({row["arithmetic"] for row in rows}, {"ball", "double", "scaled"})

    def test_bad_input_is_named(self):
        for cause, options in {
            "unknown format 'half'": "--formats double,half",
            "from 2 to": "--bits 1",
            "reference of more than": "--bits 100000",
            "needs --formats": "--bits 53 --formulation both",
            "needs --point": "--quantities u",
            "--theta": "--theta 0 --point 0,0,2",
        }.items():
            rows, message = run("precision", f"--freq 100 {options}", status=2)
            self.assertEqual(rows, [])
            self.assertIn(cause, message)


if __name__ == "__main__":
    unittest.main()
