"""`echoball bessel` against mpmath."""

import csv
import os
import subprocess
import sys
import unittest

try:
    import mpmath as mp
except ImportError:
    sys.exit(77)

mp.mp.dps = 120


def bessel(*arguments):
    command = [os.environ["ECHOBALL"], "bessel", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done, list(csv.DictReader(done.stdout.splitlines()))


def number(row, name):
    return mp.mpc(row[name + "_re"], row[name + "_im"])


def function(kind, n, z):
    nu, factor = n + mp.mpf(0.5), mp.sqrt(mp.pi / 2) / mp.sqrt(z)
    j, y = mp.besselj(nu, z), mp.bessely(nu, z)
    return factor * {"j": j, "y": y, "h": j + 1j * y}[kind]


def exponent(kind, n, z):
    nu = n + mp.mpf(0.5)
    root = mp.sqrt(1 - (z / nu) ** 2)
    sigma = nu * (mp.log((1 + root) / (z / nu)) - root)
    if kind == "j":
        return sigma
    return -sigma if kind == "h" and z.imag >= 0 else -abs(sigma.real)


class Bessel(unittest.TestCase):
    def test_every_printed_bound_holds_and_is_tight(self):
        places = ["0.1", "3.14159265358979", "-7.3", "20.1-13i", "-4+30i", "0.7i"]
        at = [word for z in places for word in ("--at", z)]
        done, rows = bessel("--order", "40,0,7", *at, "--reference", "2+1i", "--digits", "30")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertTrue(done.stdout.startswith("kind,n,z_re,z_im,value_re,value_im,value_err,"))
        order = [(row["n"], row["kind"]) for row in rows]
        self.assertEqual(order, [(n, k) for n in ("40", "0", "7") for k in "jyh"] * len(places))
        for row in rows:
            kind, n, z = row["kind"], int(row["n"]), number(row, "z")
            value, scale = function(kind, n, z), exponent(kind, n, z)
            expected = {
                "value": value,
                "exponent": scale,
                "scaled": value * mp.exp(scale),
                "g": mp.exp(scale - exponent(kind, n + 1, z)),
                "w": mp.exp(exponent(kind, n, mp.mpc(2, 1)) - scale),
            }
            self.assertEqual(row["status"], "proved")
            for name, truth in expected.items():
                err = mp.mpf(row[name + "_err"])
                self.assertLessEqual(abs(number(row, name) - truth), err + 1e-90, (name, row))
                self.assertLessEqual(err, 1e-30 * abs(truth), (name, row))

    def test_uniform_values_have_no_bound(self):
        _, (row,) = bessel("--order", "150", "--at", "150.5", "--kind", "h", "--uniform")
        self.assertEqual((row["status"], row["value_err"]), ("float", "nan"))
        self.assertLess(abs(number(row, "value") / function("h", 150, mp.mpc(150.5)) - 1), 1e-16)

    def test_the_pole_fails_its_rows_only(self):
        done, rows = bessel("--order", "0", "--at", "0", "--at", "1", "--kind", "j")
        self.assertEqual(done.returncode, 3)
        self.assertEqual([row["status"] for row in rows], ["failed", "proved"])
        self.assertEqual(number(rows[0], "value"), 1)

    def test_bad_input_is_named(self):
        for cause, arguments in {
            "--at": "--order 1",
            "not a number": "--order 1 --at x",
            "at most 2000000": "--order 2000001 --at 1",
            "at most 1e10": "--order 1 --at 1e30i",
            "choice of kinds": "--order 1 --at 1 --kind j,j",
            "must not be 0": "--order 1 --at 1 --reference 0",
        }.items():
            done, rows = bessel(*arguments.split())
            self.assertEqual((done.returncode, rows), (2, []))
            self.assertIn(cause, done.stderr)


if __name__ == "__main__":
    unittest.main()
