"""Time signals against closed forms and travel times."""

import unittest

import numpy as np
from pulsing import EXAMPLES, WATER, PulseCase, ricker

ROCK = "{type: solid, density: 2500, longitudinal_speed: 4000, shear_speed: 2200}"
SOFT = "{type: soft, radius: 1}"


def gaussian(time, width):
    return np.exp(-((time / width) ** 2))


class Echoes(PulseCase):
    def samples(self, times, values):
        np.savetxt(self.folder / "wave.txt", np.column_stack([times, values]))
        return "--waveform wave.txt"

    def bump(self, width):
        """A waveform whose integral, width sqrt(pi), is not zero."""
        times = np.linspace(-6 * width, 6 * width, 121)
        return self.samples(times, gaussian(times, width))

    def test_nothing_reaches_the_shadow_before_the_creeping_wave(self):
        rows = self.pulse("--burst 4kHz --cycles 3 --point 0,0,2 --start -2ms --tolerance 1e-6")
        # From the equator round the surface, and then along the tangent.
        arrival = (np.pi / 6 + np.sqrt(3)) / 1500
        size = np.abs(rows["p"]) / np.abs(rows["p"]).max()
        self.assertLess(size[rows["time"] < arrival].max(), 3e-6)
        self.assertGreater(size[rows["time"] < arrival + 1e-4].max(), 1e-3)
        self.assertEqual(set(rows["status"]), {"float"})
        self.assertEqual(self.said, "")

    def test_an_elastic_sphere_is_still_until_struck(self):
        self.model(WATER, "{type: solid, radius: 1, density: 1200, young: 5e9, poisson: 0.3}")
        rows = self.pulse("--burst 500 --cycles 2 --start -10ms")
        size = np.abs(rows["p0"]) / np.abs(rows["p0"]).max()
        self.assertLess(size[rows["time"] < -2 / 1500].max(), 3e-4)

    def test_the_specular_echo_comes_from_the_nearest_point(self):
        rows = self.pulse("--ricker 15kHz --theta 180,120 --step 0.2us --end 0")
        for theta in (180, 120):
            own = rows[rows["theta"] == theta]
            peak = own[np.argmax(own["p0"])]
            expected = -2 * np.sin(np.radians(theta) / 2) / 1500
            self.assertAlmostEqual(peak["time"], expected, delta=1e-6)
            self.assertAlmostEqual(peak["p0"], 0.5, delta=0.01)
        rows = self.pulse("--ricker 15kHz --point 0,0,-100 --part scattered --step 0.2us")
        self.assertAlmostEqual(rows["time"][np.argmax(rows["p"])], 98 / 1500, delta=1e-6)

    def test_a_pressurised_cavity(self):
        """u = d/dr f(t - (r - a)/c)/r, where f is a damped oscillator that the pressure drives."""
        self.model(ROCK, SOFT, load="{type: surface, radius: 1, theta: [0, 180]}")
        density, c, shear_speed, r, width = 2500, 4000, 2200, 3, 2e-4
        rows = self.pulse(f"{self.bump(width)} --point 0,0,3 --quantities u --tolerance 1e-9")
        damping = 2 * shear_speed**2 / c
        omega = np.sqrt(4 * shear_speed**2 - damping**2)
        pole = -damping + 1j * omega
        nodes, weights = np.polynomial.legendre.leggauss(200)
        delay = rows["time"][:, None] - (r - 1) / c
        span = np.maximum(delay + 6 * width, 0)
        age = span * (nodes + 1) / 2
        drive = gaussian(delay - age, width) * np.exp(pole * age)
        f = -(drive * weights * span / 2).sum(axis=1) / (density * omega)
        self.assert_close(rows["uz"], -(pole * f).imag / (c * r) - f.imag / r**2, 1e-8)

    def test_a_held_pressure_gives_the_static_solution(self):
        self.model(ROCK, SOFT, load="{type: surface, radius: 1, theta: [0, 180]}")
        times = np.linspace(-0.005, 0.035, 401)
        held = (np.tanh(times / 5e-4) - np.tanh((times - 0.03) / 5e-4)) / 2
        rows = self.pulse(
            f"{self.samples(times, held)} --point 0,0,2 --quantities u,stress --start 15ms "
            "--end 20ms --tolerance 1e-7"
        )
        self.assert_close(rows["uz"], 1 / (4 * 2500 * 2200**2 * 2**2), 1e-6)
        self.assert_close(rows["szz"], -1 / 2**3, 1e-6)

    def test_a_plane_pulse_leaves_the_water_displaced(self):
        rows = self.pulse(
            f"{self.bump(1e-3)} --point 0,0,2 --quantities u --start 20ms --end 25ms "
            "--tolerance 1e-7"
        )
        # Potential flow round the sphere.
        self.assert_close(rows["uz"], 1e-3 * np.sqrt(np.pi) / 1.5e6 * (1 - 1 / 2**3), 1e-6)

    def test_a_struck_sphere_drifts_with_its_added_mass(self):
        steel = "{type: solid, radius: 1, density: 7800, young: 200e9, poisson: 0.3}"
        self.model(WATER, steel, load="{type: point_force, radius: 1}")
        rows = self.pulse(
            f"{self.bump(2e-3)} --point 0,0,0 --quantities u,v --end 50ms --tolerance 1e-7"
        )
        speed = 2e-3 * np.sqrt(np.pi) / (4 * np.pi / 3 * (7800 + 500))
        late = rows[rows["time"] > 0.03]
        self.assert_close(late["vz"], speed, 1e-6)
        self.assert_close(late["uz"], speed * late["time"], 1e-6)
        self.assertLess(np.abs(rows["uz"][0]), 1e-8 * speed)
        self.assertEqual(self.said, "")

    def test_a_point_source_drives_a_lasting_flow(self):
        self.model(WATER, SOFT, load="{type: point_source, radius: 5}")
        rows = self.pulse(
            f"{self.bump(1e-3)} --point 0,0,7 --quantities p,u --part incident --tolerance 1e-8"
        )
        delay = rows["time"] - 2 / 1500
        self.assert_close(rows["p"], gaussian(delay, 1e-3) / 2, 1e-7)
        late = delay > 5e-3
        impulse = 1e-3 * np.sqrt(np.pi) / 1000
        self.assert_close(rows["uz"][late], impulse * (delay[late] / 4 + 1 / 3000), 1e-7)

    def test_a_converging_wave_turns_over_at_a_soft_sphere(self):
        self.model(WATER, SOFT, load="{type: converging}")
        rows = self.pulse("--ricker 1kHz --point 0,9,0 --tolerance 1e-9")
        time = rows["time"]
        expected = (ricker(time + 9 / 1500, 1e3) - ricker(time - 7 / 1500, 1e3)) / 9
        self.assert_close(rows["p"], expected, 1e-8)
        self.assertAlmostEqual(rows["p"].sum(), 0, delta=1e-8)
        rows = self.pulse("--ricker 1kHz --tolerance 1e-9")
        self.assert_close(rows["p0"], -ricker(rows["time"] + 2 / 1500, 1e3), 1e-8)

    def test_bursts_and_chirps_have_their_stated_shapes(self):
        for options, last, taper in (
            ("--burst 1kHz --cycles 8", 1e3, 1),
            ("--chirp 1kHz,3kHz --duration 8ms", 3e3, 0.2),
        ):
            rows = self.pulse(f"{options} --point 2,0,0 --part incident")
            x = np.clip(rows["time"] / 8e-3, 0, 1)
            ramp = np.sin(np.pi / 2 * np.minimum(np.minimum(x, 1 - x) * 2 / taper, 1)) ** 2
            phase = 8e-3 * x * (1e3 + (last - 1e3) * x / 2)
            self.assert_close(rows["p"], ramp * np.sin(2 * np.pi * phase), 1e-4)

    def test_the_period_grows_until_a_bubble_has_rung_down(self):
        rows = self.pulse("--ricker 3", EXAMPLES / "sage.yaml")
        self.assertEqual(self.said, "")
        late = rows[rows["time"] > 1]
        mode = np.exp(-2j * np.pi * (3.3890648717 - 0.0235638289j) * late["time"])
        basis = np.column_stack([mode.real, mode.imag])
        self.assert_close(late["p0"], basis @ np.linalg.lstsq(basis, late["p0"], None)[0], 1e-4)
        self.assertGreater(late["time"][-1], 20)

    def test_a_soft_surface_is_silent(self):
        self.model(WATER, SOFT)
        rows = self.pulse("--ricker 200 --point 0,0,1")
        self.assertEqual(set(rows["p"]), {0})
        self.assertEqual(self.said, "")

    def test_warnings(self):
        self.pulse("--ricker 3 --period 10", EXAMPLES / "sage.yaml")
        self.assertIn("ringing wraps round the window", self.said)
        self.pulse("--ricker 300 --max-frequency 600")
        self.assertIn("the band ends at 600 Hz", self.said)

    def test_masked_and_failed_points_have_no_numbers(self):
        rows = self.pulse("--ricker 200 --grid line:0,0,0:0,0,2:2")
        self.assertEqual(set(rows["status"][::2]), {"masked"})
        self.assertTrue(np.isnan(rows["p"][::2]).all() and np.isfinite(rows["p"][1::2]).all())
        self.model(WATER, SOFT, load="{type: point_force, radius: 1}")
        rows = self.pulse("--ricker 200 --point 1,0,0 --point 2,0,0 --quantities u", status=3)
        self.assertEqual(set(rows["status"][::2]), {"failed"})
        self.assertTrue(np.isnan(rows["ux"][::2]).all() and np.isfinite(rows["ux"][1::2]).all())
        self.assertIn(" Hz: ", self.said)

    def test_refusals(self):
        for cause, options in (
            ("give the waveform", ""),
            ("not both", "--ricker 1 --burst 1"),
            ("not both", "--ricker 1 --theta 0 --point 0,0,2"),
            ("--cycles needs --burst", "--ricker 1 --cycles 3"),
            ("--chirp needs --duration", "--chirp 1,2"),
            ("two frequencies", "--chirp 1 --duration 1"),
            ("--part needs --point", "--ricker 1 --part total"),
            ("inside the core", "--ricker 1 --point 0,0,0"),
            ("--end", "--ricker 1 --end 3kHz"),
            ("before the start", "--ricker 1 --start 2 --end 1"),
            ("period must be at least", "--ricker 1 --period 1"),
            ("times, and the limit", "--ricker 1 --step 1e-9"),
            ("frequencies, and the limit", "--ricker 1kHz --end 1000"),
            ("MiB, and the limit is 2048", "--ricker 1kHz --grid box:1,1,1:2,2,2:999,999,9"),
        ):
            with self.subTest(options):
                self.refused(cause, options)


if __name__ == "__main__":
    unittest.main()
