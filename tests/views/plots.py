"""The pictures, read back as SVG, and the numbers that gnuplot is given."""

import os
import re
import shutil
import sys
import unittest
import xml.etree.ElementTree as ET

import numpy as np
from numpy.testing import assert_allclose

sys.path.insert(0, os.path.join(os.environ["top_srcdir"], "tests", "cli"))
from harness import ECHOBALL, EXAMPLES, MODEL, Case

SHELL = EXAMPLES / "skelton.yaml"
SPECTRUM = ("far", "model.yaml", "--freq", "lin:1kHz:5kHz:9")
PLANE = ("--grid", "plane:-2,0.6,-3:2,0.6,3:9,13")


@unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
class Pictures(Case):
    def texts(self, *command, status=0):
        _, err = self.call(ECHOBALL, *command, "--plot", "p.svg", status=status)
        self.assertNotIn("gnuplot", err)
        found = ET.parse(self.folder / "p.svg").iter("{http://www.w3.org/2000/svg}text")
        return ["".join(text.itertext()).strip() for text in found]

    def shows(self, labels, *command, **options):
        texts = self.texts(*command, **options)
        for label in labels:
            self.assertTrue(any(label in text for text in texts), f"{label} is not in {texts}")

    def test_each_format(self):
        plain, _ = self.call(ECHOBALL, *SPECTRUM)
        for name, magic in (("p.png", b"\x89PNG"), ("p.PDF", b"%PDF"), ("p.svg", b"<?xml")):
            self.assertEqual(self.call(ECHOBALL, *SPECTRUM, "--plot", name), (plain, ""))
            self.assertTrue(self.read(name).startswith(magic))
        self.assertEqual(self.files(), ["p.PDF", "p.png", "p.svg"])

    def test_far_fields(self):
        far, angles = ("far", SHELL, "--double"), ("--theta", "lin:0:180:37")
        self.shows(["frequency (kHz)", "target strength (dB)", "θ = 180°"], *SPECTRUM)
        self.shows(["radius: target strength (dB)", "90°", "ka = 5"], *far, "--ka", "2,5", *angles)
        self.shows(["(degrees)", "frequency (Hz)"], *far, "--freq", "lin:9:900:20", *angles)
        self.shows(["cross-section (m²)", "absorption (zero)"], *SPECTRUM, "--cross-sections")
        self.shows(["band-averaged"], *SPECTRUM, "--band", "5%", "--double")
        self.shows(["order n", "|Tₙ|", "1.5 kHz"], "modes", SHELL, "--freq", 1500)

    def test_near_fields(self):
        field = ("field", SHELL, "--double", "--quantities", "p,u", "--freq")
        self.shows(["x (m)", "z (m)", "Re p (Pa)", "modulus at 200 Hz"], *field, "100,200", *PLANE)
        self.shows(["|uz| (1e-9 m)"], *field, 100, *PLANE, "--show", "uz")
        self.shows(["z (m)", "p (Pa)", "real part"], *field, 100, "--grid", "line:0,0,-2:0,0,2:9")
        self.shows(["frequency (Hz)", "at (0, 0, 2) m"], *field, "1,2,3", "--point", "0,0,2")

    def test_errors_against_precision_do_not_underflow(self):
        command = ("precision", "model.yaml", "--ka", 1, "--bits", "64,1500")
        texts = self.texts(*command)
        self.assertLessEqual({"working precision (bits)", "10-400"}, set(texts))

    def test_a_comparison_and_its_order(self):
        self.call(ECHOBALL, *SPECTRUM, "--output", "exact.npy")
        rows = np.load(self.folder / "exact.npy")
        for name, error in (("a_1.csv", 4e-4), ("b.csv", 1e-4)):
            table = [rows["frequency"], rows["p0_re"] * (1 + error), rows["p0_im"] * (1 + error)]
            header = {"header": "frequency,p0_re,p0_im", "comments": "", "delimiter": ","}
            np.savetxt(self.folder / name, np.column_stack(table), **header)
        labels = ["frequency (kHz)", "1: a_1.csv", "relative L2 error", "order 2.00", "0.14"]
        self.shows(labels, "compare", "model.yaml", "a_1.csv", "b.csv", "--sizes", "0.2,0.1")

    def test_rows_without_a_range_still_get_axes(self):
        self.shows(["frequency (Hz)"], "far", "model.yaml", "--freq", 100)
        inside = ("--grid", "plane:0,0,0:0.1,0,0.1:3,3")
        self.shows(["Re p (Pa)"], "field", "model.yaml", "--freq", 100, *inside)
        wide = ("--ka", "1,2", "--band", "60octaves")
        self.shows(["2 of 2 rows failed"], "far", "model.yaml", *wide, status=3)

    def test_names_stay_text(self):
        for name in ("'a' \"b\" `c` @d $e \\1 2", "x_1^{2} <b>&amp; 100%s ~µ;#\\"):
            (self.folder / name).write_text(MODEL, encoding="utf-8")
            self.assertIn(name, self.texts("far", name, "--freq", "1,2"))
        name = os.fsdecode(b"two\nlines \xb5 \xed\xa0\x80")
        (self.folder / name).write_text(MODEL, encoding="utf-8")
        self.assertIn("two?lines ? ???", self.texts("far", name, "--freq", "1,2"))
        self.call(ECHOBALL, *SPECTRUM, "--plot", "|it's a `plot`.png")
        self.assertTrue(self.read("|it's a `plot`.png").startswith(b"\x89PNG"))


class Scripts(Case):
    """With a stand-in for gnuplot, or none."""

    def path_with(self, program):
        (self.folder / "bin").mkdir(exist_ok=True)
        if program:
            (self.folder / "bin/gnuplot").write_text(f"#!/bin/sh\n{program}\n")
            (self.folder / "bin/gnuplot").chmod(0o755)
        return {"PATH": self.folder / "bin"}

    def script(self, *command):
        """The script's first panel, its data, and the rows."""
        env = self.path_with(f"{shutil.which('cat')} >script; echo '<svg>padding</svg>'")
        self.call(ECHOBALL, *command, "--double", "--plot", "p.svg", "--output", "r.npy", env=env)
        text, data = re.match(rb"(?s)(.*?\nplot [^\n]*)\n(.*)", self.read("script")).groups()
        return text.decode(), data, np.load(self.folder / "r.npy")

    def curve(self, *command):
        text, data, rows = self.script(*command)
        count = int(re.search(r"record=\((\d+)\)", text)[1])
        return text, np.frombuffer(data[: 16 * count]).reshape(-1, 2), rows

    def test_a_long_spectrum_is_thinned_without_losing_its_extremes(self):
        text, points, rows = self.curve("far", "model.yaml", "--freq", "lin:1900:1:70001")
        self.assertNotIn("set logscale x", text)
        self.assertTrue(4000 < len(points) <= 16384)
        self.assertTrue((np.diff(points[:, 0]) >= 0).all())
        self.assertEqual((min(points[:, 1]), max(points[:, 1])), (min(rows["ts"]), max(rows["ts"])))
        assert_allclose(
            points[:, 1], np.interp(points[:, 0], rows["frequency"][::-1], rows["ts"][::-1])
        )

    def test_a_logarithmic_list_gets_such_an_axis(self):
        self.assertIn("set logscale x", self.curve("far", SHELL, "--freq", "log:1:1000:30")[0])

    def test_a_slice_is_upright_and_shows_the_interfaces_that_it_cuts(self):
        grid = ("--grid", "plane:2,0.6,3:-1,0.6,-3:9,13")
        text, data, rows = self.script("field", SHELL, "--freq", 300, *grid)
        pixels = np.frombuffer(data[: 4 * 9 * 13], np.float32)
        assert_allclose(pixels, rows["p_re"][::-1], 1e-6)
        radii = [float(radius) for radius in re.findall(r"size first (\S+)", text)]
        assert_allclose(radii, np.sqrt(np.array([1, 0.98]) ** 2 - 0.6**2))

    def test_a_line_marks_the_interfaces_that_it_crosses(self):
        text, points, rows = self.curve("field", SHELL, "--freq", 1, "--grid", "line:0,0,2:0,0,0:9")
        assert_allclose(
            points, np.column_stack([rows["z"], np.hypot(rows["p_re"], rows["p_im"])])[::-1]
        )
        assert_allclose([float(z) for z in re.findall(r"from first (\S+),", text)], [1, 0.98])

    def test_the_data_outlives_a_missing_or_failing_gnuplot(self):
        plain, _ = self.call(ECHOBALL, *SPECTRUM)
        (self.folder / "p.png").write_text("old")
        for program, cause in (
            (None, "apt-get install gnuplot-nox"),
            ("echo 'line 2: unknown terminal' >&2; exit 1", "p.png: line 2: unknown terminal"),
            ("echo the start of a picture", "cut short"),
        ):
            command = (ECHOBALL, *SPECTRUM, "--plot", "p.png", "--output", "r.csv")
            _, err = self.call(*command, env=self.path_with(program), status=1)
            self.assertIn(cause, err)
            self.assertEqual((self.read("r.csv").decode(), self.read("p.png")), (plain, b"old"))
            self.assertEqual(self.files(), ["bin", "p.png", "r.csv"])

    def test_what_cannot_be_drawn_is_refused_before_any_work(self):
        field = (ECHOBALL, "field", "model.yaml", "--plot", "p.png", "--freq")
        self.refuses("for a box", *field, 1, "--grid", "box:2,2,2:3,3,3:3,3,3")
        self.refuses("up to 4 frequencies", *field, "1,2,3,4,5", *PLANE)
        self.refuses("no such component", *field, 1, *PLANE, "--show", "ux")
        self.assertEqual(self.files(), [])


if __name__ == "__main__":
    unittest.main()
