"""Cross-sections and band averages, against closed forms and the plain far field."""

import csv
import io
import os
import sys
import unittest

import mpmath as mp
import numpy as np

sys.path.insert(0, os.path.join(os.environ["top_srcdir"], "tests", "cli"))
from harness import ECHOBALL, EXAMPLES, Case

mp.mp.dps = 90
SECTIONS = ("scattering", "absorption", "extinction")
WATER = "{type: fluid, density: 1000, speed: 1500}"
ROCK = "{type: solid, density: 2500, longitudinal_speed: 4000, shear_speed: 2000}"
STEEL = "{type: solid, radius: 1, density: 7700, young: 195e9, poisson: 0.29}"


def bessel(kind, n, x):
    """A spherical Bessel function and its derivative."""
    value, above = (mp.sqrt(mp.pi / (2 * x)) * kind(m + mp.mpf(1) / 2, x) for m in (n, n + 1))
    return value, n / x * value - above


def impedance_sections(ka, impedance, terms):
    """Of a unit sphere in water, on which p + z v_r = 0."""
    z = mp.mpc(impedance) / 1500000
    scattering = extinction = 0
    for n in range(terms):
        j, h = bessel(mp.besselj, n, ka), bessel(mp.hankel1, n, ka)
        t = -(j[0] - 1j * z * j[1]) / (h[0] - 1j * z * h[1])
        scattering += (2 * n + 1) * abs(t) ** 2
        extinction -= (2 * n + 1) * t.real
    return [4 * mp.pi / ka**2 * s for s in (scattering, extinction - scattering, extinction)]


class Sonar(Case):
    def model(self, *layers, load="{type: plane}"):
        (self.folder / "model.yaml").write_text(f"layers: [{', '.join(layers)}]\nload: {load}\n")
        return "model.yaml"

    def far(self, *arguments, status=0):
        out, _ = self.call(ECHOBALL, "far", *arguments, status=status)
        return list(csv.DictReader(io.StringIO(out)))

    def sections(self, *arguments, **options):
        return self.far(*arguments, "--cross-sections", **options)

    def assert_encloses(self, row, exact, digits):
        for name, value in zip(SECTIONS, exact):
            err = mp.mpf(row[f"{name}_err"])
            self.assertLessEqual(abs(mp.mpf(row[name]) - value), err, name)
            if digits:
                self.assertLessEqual(err, value * mp.mpf(10) ** -digits, name)


class CrossSections(Sonar):
    def test_an_absorbing_sphere_is_enclosed_tightly(self):
        load = "{type: plane, amplitude: 2-3i, direction: [1, 2, 2]}"
        for text, impedance in (("3e6+1e6i", 3e6 + 1e6j), ("0x1p-40+1e6i", 2.0**-40 + 1e6j)):
            model = self.model(
                WATER, f"{{type: impedance, radius: 1, impedance: {text}}}", load=load
            )
            for ka, terms in (("1e-6", 8), ("0.7", 25), ("12", 55)):
                exact = impedance_sections(mp.mpf(ka), impedance, terms)
                for digits in (2, 30):
                    (row,) = self.sections(model, "--ka", ka, "--digits", digits)
                    self.assert_encloses(row, exact, digits)
                    self.assertIn(row["status"], ("proved", "estimated"))
                for bits in (12, 40):
                    self.assert_encloses(
                        *self.sections(model, "--ka", ka, "--bits", bits), exact, 0
                    )

    def test_terms_give_the_partial_sums(self):
        model = self.model(WATER, "{type: impedance, radius: 1, impedance: 2e6}")
        (row,) = self.sections(model, "--ka", 9, "--terms", 4)
        self.assert_encloses(row, impedance_sections(mp.mpf(9), 2e6, 4), 16)
        self.assertEqual((row["terms"], row["status"]), ("4", "truncated"))

    def test_a_small_hard_sphere_follows_rayleigh(self):
        (row,) = self.sections("model.yaml", "--ka", "1e-20", "--digits", 30)
        self.assertEqual(row["status"], "proved")
        rayleigh = 7 * mp.pi / 9 * mp.mpf("1e-80")
        self.assertLess(abs(mp.mpf(row["scattering"]) / rayleigh - 1), 1e-30)

    def test_a_lossless_sphere_absorbs_exactly_nothing(self):
        reactive = "{type: impedance, radius: 1, impedance: 2e6i}"
        for layers in ((WATER, STEEL), (WATER, reactive), (ROCK, STEEL)):
            for arithmetic in (["--double"], ["--digits", 200], ["--bits", 30]):
                (row,) = self.sections(self.model(*layers), "--ka", 3, *arithmetic)
                self.assertEqual(row["absorption"], "0")
                self.assertEqual(row["absorption_err"], "nan" if row["status"] == "float" else "0")
                self.assertEqual(row["scattering"], row["extinction"])
                self.assertGreater(float(row["scattering"]), 0)

    def test_nothing_scatters_in_a_uniform_medium(self):
        model = self.model(WATER, WATER.replace("fluid,", "fluid, radius: 1,"))
        for arithmetic in ("--double", "--digits=16"):
            (row,) = self.sections(model, "--ka", 3, arithmetic)
            self.assertEqual([float(row[name]) for name in SECTIONS], [0, 0, 0])

    def pattern_power(self, model, ka):
        """The integral of |p0|^2 over all directions."""
        cosines, weights = np.polynomial.legendre.leggauss(60)
        angles = ",".join(f"{angle:.17g}" for angle in np.degrees(np.arccos(cosines)))
        rows = self.far(model, "--ka", ka, "--theta", angles)
        return 2 * np.pi * weights @ [10 ** (float(row["ts"]) / 10) for row in rows]

    def test_a_shell_agrees_with_its_pattern_and_the_optical_theorem(self):
        model = EXAMPLES / "skelton.yaml"
        (row,) = self.sections(model, "--ka", 20)
        (forward,) = self.far(model, "--ka", 20, "--theta", 0)
        self.assertEqual(row["status"], forward["status"])
        self.assertAlmostEqual(float(row["scattering"]) / self.pattern_power(model, 20), 1, 12)
        optical = 4 * np.pi / 20 * float(forward["p0_im"])
        self.assertAlmostEqual(float(row["extinction"]) / optical, 1, 13)

    def test_the_shear_wave_counts_in_a_solid(self):
        """Ying and Truell's cross-section of a small cavity, 4 pi g (ka)^4 a^2 / 9."""
        model, ratio = self.model(ROCK, "{type: soft, radius: 1}"), 2
        g = 4 / 3 + 40 * (2 + 3 * ratio**5) / (4 - 9 * ratio**2) ** 2
        g += -3 / 2 * ratio**2 + 2 / 3 * ratio**3 + 9 / 16 * ratio**4
        (row,) = self.sections(model, "--ka", "1e-6")
        self.assertAlmostEqual(float(row["scattering"]) / (4 * np.pi / 9 * g * 1e-24), 1, 9)
        self.assertGreater(float(row["scattering"]), 2 * self.pattern_power(model, "1e-6"))

    def test_doubles_keep_nine_digits_or_give_way_to_balls(self):
        faint = self.model(WATER, STEEL.replace("}", ", loss: 1e-11}"))
        statuses = set()
        for model in (EXAMPLES / "skelton.yaml", EXAMPLES / "skelton-coated.yaml", faint):
            sweep = (model, "--ka", "log:1e-3:100:12")
            for fast, ball in zip(self.sections(*sweep, "--double"), self.sections(*sweep)):
                statuses.add(fast["status"])
                for name in ("frequency", *SECTIONS):
                    self.assertLess(abs(float(fast[name]) / float(ball[name]) - 1), 1e-9)
        self.assertLessEqual({"float", "proved"}, statuses)

    def test_undefined_cases_are_refused(self):
        command = (ECHOBALL, "far", "model.yaml", "--ka", 1, "--cross-sections")
        self.refuses("not both", *command, "--theta", 10)
        self.refuses("not both", *command, "--band", "10%")
        self.refuses("not emulated", *command, "--emulate", "binary64", "--formulation", "scaled")
        for loss in ("loss: 0.01", "viscosity: 1e-3", "bulk_viscosity: 1e-3"):
            self.model(WATER.replace("}", f", {loss}}}"), STEEL)
            self.refuses("lossy first layer", *command)
        self.model(WATER, STEEL, load="{type: point_source, radius: 3}")
        self.refuses("defined for a plane wave", *command)
        self.model(ROCK, STEEL.replace("}", ", loss: 0.01}"))
        self.refuses("need a lossless sphere", *command)


class BandAverages(Sonar):
    def by_simpson(self, model, low, high, count, theta=180):
        sweep = f"lin:{low}:{high}:{count}"
        rows = self.far(model, "--freq", sweep, "--theta", theta, "--double")
        power = np.array([10 ** (float(row["ts"]) / 10) for row in rows])
        return 10 * np.log10(np.mean(power[:-2:2] + 4 * power[1::2] + power[2::2]) / 6)

    def test_a_shell_agrees_with_a_dense_sweep(self):
        model = EXAMPLES / "skelton.yaml"
        for arithmetic in ("--double", "--digits=16"):
            rows = self.far(
                model, "--freq", 3000, "--band", "1kHz", "--theta", "180,40", arithmetic
            )
            for row in rows:
                self.assertEqual(
                    (row["low"], row["high"], row["status"]), ("2500", "3500", "float")
                )
                dense = self.by_simpson(model, 2500, 3500, 2001, row["theta"])
                self.assertAlmostEqual(float(row["ts"]), dense, delta=2e-6)

    def test_a_narrow_line_is_counted(self):
        """The bubble's line, 0.05 Hz wide, holds most of the band's power."""
        model = EXAMPLES / "sage.yaml"
        (row,) = self.far(model, "--freq", 20, "--band", 38, "--double")
        dense = self.by_simpson(model, 1, 39, 20001)
        self.assertAlmostEqual(float(row["ts"]), dense, delta=2e-6)

    def test_a_band_from_zero_follows_rayleigh(self):
        (row,) = self.far("model.yaml", "--ka", "1e-5", "--band", "200%")
        mean = (5 / 6) ** 2 * 2e-5**4 / 5
        self.assertAlmostEqual(float(row["ts"]), 10 * np.log10(mean), delta=2e-6)

    def test_widths(self):
        for width, low, high in (
            ("10%", 950, 1050),
            ("2 octaves", 500, 2000),
            ("0.1kHz", 950, 1050),
        ):
            (row,) = self.far("model.yaml", "--freq", "1kHz", "--band", width, "--double")
            np.testing.assert_allclose([float(row["low"]), float(row["high"])], [low, high], 1e-15)

    def test_many_angles_come_in_order(self):
        sweep = ("model.yaml", "--ka", "1,2", "--theta", "lin:0:180:70", "--double")
        averages, plain = self.far(*sweep, "--band", "1e-6%"), self.far(*sweep)
        self.assertEqual([row["theta"] for row in averages], [row["theta"] for row in plain])
        for average, row in zip(averages, plain):
            self.assertAlmostEqual(float(average["ts"]), float(row["ts"]), delta=1e-6)

    def test_a_band_past_the_limits_fails(self):
        (row,) = self.far("model.yaml", "--ka", 1, "--band", "60octaves", status=3)
        self.assertEqual((row["ts"], row["status"]), ("nan", "failed"))

    def test_bad_bands_are_refused(self):
        command = (ECHOBALL, "far", "model.yaml", "--freq", "300,100", "--band")
        self.refuses("number 2 reaches below zero", *command, 201)
        self.refuses("reaches below zero", *command, "201%")
        self.refuses("must be positive", *command, 0)
        for width in ("50,150", "%", "3 m", "wide"):
            self.refuses("is like 2kHz", *command, width)
        self.refuses("no proof", *command, 10, "--require-proof")
        self.refuses("known accuracy", *command, 10, "--bits", 30)


if __name__ == "__main__":
    unittest.main()
