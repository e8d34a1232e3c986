"""`echoball residuals`, as a user runs it."""

import csv
import os
import subprocess
import tempfile
import unittest

S135 = os.path.join(os.environ["top_srcdir"], "examples", "s135.yaml")
EQUATIONS = ["helmholtz", "navier_r", "navier_theta"]
FEW = ("--radii", "2", "--angles", "2", "--azimuths", "1")


def residuals(*arguments, model=S135):
    command = [os.environ["ECHOBALL"], "residuals", model, *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    return done, list(csv.DictReader(done.stdout.splitlines()))


def residuals_of(text, *arguments):
    with tempfile.NamedTemporaryFile("w", suffix=".yaml") as model:
        model.write(text)
        model.flush()
        return residuals(*arguments, model=model.name)


def worst(rows):
    return max(float(row["relative"]) for row in rows)


class Residuals(unittest.TestCase):
    def test_each_layer_has_its_checks(self):
        done, rows = residuals("--ka", "10", "--digits", "30")
        self.assertEqual(done.returncode, 0, done.stderr)
        wetted = [*EQUATIONS, "displacement_r", "traction_r", "traction_theta"]
        checks = [wetted] * 4 + [[*EQUATIONS, "displacement_r"]]
        self.assertEqual(
            [(int(row["layer"]), row["check"]) for row in rows],
            [(layer, name) for layer, names in enumerate(checks, 1) for name in names],
        )
        radii = [10, 5, 4.992, 3, 2.98, 1]
        for row in rows:
            value = complex(float(row["residual_re"]), float(row["residual_im"]))
            self.assertLessEqual(abs(value), float(row["residual_err"]))
            self.assertLess(float(row["residual_err"]), 1e-30)
            self.assertEqual(row["status"], "proved")
            outer, inner = radii[int(row["layer"]) - 1 :][:2]
            self.assertTrue(
                inner <= float(row["r"]) <= (outer if row["check"] in EQUATIONS else inner)
            )
            self.assertIn(float(row["theta"]), (0, 60, 120, 180))
            self.assertIn(float(row["phi"]), (15, 105, 195, 285))

    def test_formats_show_their_precision(self):
        for arithmetic, least, most in (
            (["--double"], 1e-16, 1e-10),
            (["--emulate", "binary64"], 1e-16, 1e-10),
            (["--emulate", "binary128"], 1e-34, 1e-28),
        ):
            done, rows = residuals("--ka", "10", *arithmetic, *FEW)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual({row["status"] for row in rows}, {"float"})
            self.assertTrue(least < worst(rows) < most, (arithmetic, worst(rows)))

    def test_scaling_postpones_overflow(self):
        arguments = ("--ka", "500", "--emulate", "binary64", *FEW, "--formulation")
        done, rows = residuals(*arguments, "unscaled")
        self.assertEqual(done.returncode, 3)
        self.assertIn("overflow", done.stderr)
        self.assertEqual({(row["status"], row["relative"]) for row in rows}, {("failed", "nan")})
        done, rows = residuals(*arguments, "scaled")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLess(worst(rows), 1e-9)

    def test_damped_media_and_a_converging_wave(self):
        layers = """layers:
          - {type: fluid, density: 1000, speed: 1500, viscosity: 3e4}
          - {type: solid, density: 1200, young: 3e9, poisson: 0.35, loss: 0.1, radius: 1}
          - {type: hard, radius: 0.6}
"""
        for load in ("{type: plane}", "{type: point_source, radius: 0.8}", "{type: converging}"):
            for arithmetic in ([], ["--double"], ["--emulate", "binary64"]):
                done, rows = residuals_of(f"{layers}load: {load}", "--ka", "2", *arithmetic)
                self.assertEqual(done.returncode, 0, done.stderr)
                self.assertEqual(len(rows), 12)
                self.assertLess(worst(rows), 1e-10, (load, arithmetic))

    def test_a_field_beyond_doubles_fails_but_not_in_balls(self):
        text = """layers:
          - {material: water}
          - {type: fluid, density: 1000, speed: 10, loss: 1, radius: 1}
          - {type: soft, radius: 0.1}
"""
        done, _ = residuals_of(text, "--ka", "30", "--double", *FEW)
        self.assertEqual(done.returncode, 3)
        self.assertIn("underflows", done.stderr)
        done, rows = residuals_of(text, "--ka", "30", *FEW)
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertLess(worst(rows), 1e-16)

    def test_too_few_bits_fail(self):
        done, rows = residuals("--ka", "0.001", "--bits", "16", *FEW)
        self.assertEqual(done.returncode, 3, done.stderr)
        self.assertIn("failed", {row["status"] for row in rows})
        self.assertNotIn("excludes zero", done.stderr)

    def test_threads_do_not_change_rows(self):
        one, two = (residuals("--ka", "1,2,3", *FEW, "--threads", n)[1] for n in "12")
        self.assertEqual(len(one), 3 * 28)
        self.assertEqual(one, two)

    def test_a_bad_sample_is_named(self):
        done, _ = residuals("--ka", "1", "--radii", "1")
        self.assertEqual(done.returncode, 2)
        self.assertIn("--radii", done.stderr)


if __name__ == "__main__":
    unittest.main()
