"""`compare` on files as other programs write them, with known errors and known mistakes."""

import csv
import io
import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from scipy import special

EXAMPLES = Path(os.environ["top_srcdir"]).resolve() / "examples"
RIGID = EXAMPLES / "solver/sphere.yaml"
LAYERED = """layers:
  - {type: fluid, density: 1000, speed: 1500}
  - {type: solid, radius: 1, density: 1200, young: 3e9, poisson: 0.35, loss: %s}
  - {type: fluid, radius: 0.7, density: 800, speed: 1200}
"""


def cloud(count=40, inner=1.05, outer=3):
    random = np.random.default_rng(6)
    points = random.normal(size=(count, 3))
    return points * (random.uniform(inner, outer, count) / np.linalg.norm(points, axis=1))[:, None]


def rigid_coefficients(k, terms):
    n = np.arange(terms)[:, None]
    slope = special.spherical_jn(n, k, True)
    return n, -(2 * n + 1) * slope / (slope + 1j * special.spherical_yn(n, k, True))


def rigid(points, frequency=500, total=True):
    """The pressure round the rigid unit sphere, independently of echoball."""
    k = 2 * np.pi * frequency / 1500
    r = np.linalg.norm(points, axis=1)
    n, c = rigid_coefficients(k, 40)
    hankel = special.spherical_jn(n, k * r) + 1j * special.spherical_yn(n, k * r)
    scattered = np.sum(c * 1j**n * hankel * special.eval_legendre(n, points[:, 2] / r), axis=0)
    return scattered + total * np.exp(1j * k * points[:, 2])


def rigid_far(frequency, theta=180.0, terms=50):
    k = 2 * np.pi * np.asarray(frequency) / 1500
    n, c = rigid_coefficients(k, terms)
    return -1j / k * np.sum(c * special.eval_legendre(n, np.cos(np.radians(theta))), axis=0)


POINTS = cloud()
P = rigid(POINTS)


class Case(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *arguments, status=0):
        command = [os.environ["ECHOBALL"], *map(str, arguments)]
        done = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, timeout=200)
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout, done.stderr

    def write(self, text, name="in.txt", encoding="utf-8"):
        (self.folder / name).write_bytes(text.encode(encoding))
        return name

    def table(self, header, *columns, form="%.17g", name="in.txt"):
        path = self.folder / name
        np.savetxt(path, np.column_stack(columns), form, ",", header=header, comments="")
        return name

    def field(self, values, points=POINTS, **more):
        return self.table("x,y,z,p_re,p_im", points, values.real, values.imag, **more)

    def summary(self, file, *options, model=RIGID, status=0):
        text, _ = self.call("compare", model, file, "--json", *options, status=status)
        return json.loads(text)["files"][0]

    def agrees(self, file, *options, rows=40, within=1e-13, model=RIGID):
        summary = self.summary(file, "--tolerance", within, *options, model=model)
        self.assertEqual(summary["rows"], rows)
        return summary

    def refuses(self, cause, file, *options):
        out, message = self.call("compare", RIGID, file, *options, status=2)
        self.assertIn(cause, message)
        self.assertEqual(out, "")


class Errors(Case):
    def test_the_measures_are_those_of_the_error_put_in(self):
        noise = 1e-5 * np.cos(np.arange(40.0)) * (1 + 1j)
        noise[17] = 3e-4
        file = self.field(P + noise)
        s = self.summary(file, "--freq", 500, "--output", "rows.csv")
        relative = np.linalg.norm(noise) / np.linalg.norm(P)
        np.testing.assert_allclose(
            [s["max_error"], s["rms_error"], s["relative_l2_error"], s["correct_digits"]],
            [3e-4, np.linalg.norm(noise) / 40**0.5, relative, -np.log10(relative)],
            rtol=1e-8,
        )
        self.assertLess(s["reference_error"], 1e-15)
        self.assertFalse(s["limited_by_values"] or s["limited_by_inputs"])
        worst = [row["line"] for row in s["worst_rows"]]
        self.assertEqual(worst, list(np.argsort(-abs(noise))[:5] + 2))
        rows = np.genfromtxt(self.folder / "rows.csv", delimiter=",", names=True)
        np.testing.assert_allclose(rows["error"], abs(noise), rtol=1e-6)
        np.testing.assert_allclose(rows["p_exact_re"], P.real, atol=1e-13)

        self.agrees(file, "--freq", 500, within=1.01 * relative)
        text, message = self.call(
            "compare", RIGID, file, "--freq", 500, "--tolerance", 0.99 * relative, status=1
        )
        self.assertIn("none of the usual mistakes", text)
        self.assertIn("over the tolerance", message)

    def test_many_rows_get_balls_only_if_they_need_them(self):
        points = cloud(1100)
        exact = rigid(points)
        coarse = self.agrees(self.field(exact + 1e-4, points), "--freq=500", rows=1100, within=1e-3)
        self.assertIsNone(coarse["reference_error"])
        self.assertAlmostEqual(coarse["rms_error"], 1e-4, delta=1e-12)
        fine = self.agrees(self.field(exact, points), "--freq=500", rows=1100)
        self.assertLess(fine["reference_error"], fine["relative_l2_error"] / 1000)

    def test_more_digits_than_a_double_has(self):
        arguments = ["--freq", "100,200", "--point", "0.1,0,2", "--point", "1,1,1"]
        self.call("field", RIGID, *arguments, "--digits", 50, "--output", "own.csv")
        self.assertTrue(self.agrees("own.csv", rows=4, within=1e-49)["limited_by_values"])
        self.assertIn("left out", self.agrees("own.csv", "--freq", 200, rows=2)["notice"])
        self.refuses("300 Hz is not among them", "own.csv", "--freq", 300)

    def test_rounding_in_the_file_is_recognised(self):
        s = self.summary(self.field(P, form=["%.17g"] * 3 + ["%.5g"] * 2), "--freq", 500)
        self.assertTrue(s["limited_by_values"])
        self.assertEqual(s["value_digits"], 5)
        self.assertAlmostEqual(s["value_rounding"] / s["relative_l2_error"], 1, delta=0.3)
        s = self.summary(self.field(P, form=["%.6f"] * 3 + ["%.17g"] * 2), "--freq", 500)
        self.assertEqual((s["limited_by_values"], s["limited_by_inputs"]), (False, True))

    def test_a_missing_value_is_a_failure(self):
        for cell in ("nan", "", "********", "#DIV/0!"):
            file = self.write(f"x,y,z,p_re,p_im\n0,0,2,1,1\n0,0,3,{cell},1\n")
            text, _ = self.call("compare", RIGID, file, "--freq", 500, status=1)
            self.assertRegex(text, r"failed: NaN.* 1 row.*\n +line 3,")

    def test_nodes_just_inside_the_surface_are_counted(self):
        points = cloud(inner=1 - 3e-5, outer=1 - 1e-5)
        s = self.agrees(self.field(rigid(points), points), "--freq", 500)
        self.assertIn("40 of 40 points", s["notice"])


class Layouts(Case):
    def lines(self, form):
        return "".join(form(*point, p) + "\n" for point, p in zip(POINTS.tolist(), P.tolist()))

    def test_every_writer_gives_the_same_result(self):
        def fortran(number):
            return f"{number:25.16E}".replace("E", "D")

        saved = io.StringIO()
        np.savetxt(saved, np.column_stack([POINTS, P]))
        pairs = self.lines(lambda x, y, z, p: f"{x},{y},{z},{p.real},{p.imag}")
        texts = [
            saved.getvalue(),
            pairs,
            ",x,y,z,P\n" + self.lines(lambda x, y, z, p: f"7,{x},{y},{z},{p}"),
            self.lines(lambda x, y, z, p: f"{x},{y},{z},{p.real}{p.imag:+}i"),
            "# name: a\n# columns: 4\n"
            + self.lines(lambda x, y, z, p: f" ({x},0) ({y},0) ({z},0) ({p.real},{p.imag})"),
            self.lines(
                lambda x, y, z, p: (
                    "".join(map(fortran, (x, y, z))) + f" ({fortran(p.real)},{fortran(p.imag)})"
                )
            ),
            '"imag","real","Points:0","Points:1","Points:2"\n'
            + self.lines(lambda x, y, z, p: f"{p.imag},{p.real},{x},{y},{z}"),
            '"Points:0","Points:1","Points:2","p:0","p:1"\n' + pairs,
            "x y z |p| phase(p)[deg]\n"
            + self.lines(lambda x, y, z, p: f"{x} {y} {z} {abs(p)} {np.angle(p, deg=True)}"),
            "x,y,z,Re p (kPa),Im p (kPa)\n"
            + self.lines(lambda x, y, z, p: f"{x},{y},{z},{p.real / 1e3},{p.imag / 1e3}"),
        ]
        for text in texts:
            with self.subTest(text[:120]):
                self.agrees(self.write(text), "--freq", 500)
        sheet = "Run 1;;;;\n;;;;\nX;Y;Z;P re;P im\n" + pairs.replace(",", ";").replace(".", ",")
        self.agrees(self.write(sheet.replace("\n", "\r\n"), encoding="utf-16"), "--freq", 500)
        chosen = self.table("a,b,c,d,e", P.imag, P.real, POINTS)
        self.agrees(chosen, "--freq", 500, "--columns", "x=c,y=d,z=5,p_re=B,p_im=1")

    def test_arrays(self):
        structured = np.rec.fromarrays([P, *POINTS.T], names="p,x,y,z")
        for array in (structured, np.c_[POINTS, P], np.c_[POINTS, P.real, P.imag]):
            np.save(self.folder / "in.npy", array)
            self.agrees("in.npy", "--freq", 500)
        single = structured.astype([("p", "c8"), *structured.dtype.descr[1:]])
        np.save(self.folder / "in.npy", single)
        self.assertTrue(self.agrees("in.npy", "--freq", 500, within=1e-7)["limited_by_values"])

    def test_comsol(self):
        names = [f"acpr.p_{part} (Pa) @ freq={f}, R=1" for f in (500, 716.2) for part in "st"]
        values = [rigid(POINTS, f, total) for f in (500, 2250 / np.pi) for total in (0, 1)]
        for separator in (",", " "):
            text = f"% Version,COMSOL 6.1\n% Length unit{separator}mm\n% "
            text += separator.join(["x", "y", "z", *names]) + "\n"
            for point, *row in zip(1000 * POINTS, *values):
                cells = [*map(str, point), *(f"{p.real:.16E}{-p.imag:+.16E}i" for p in row)]
                text += separator.join(cells) + "\n"
            file = self.write(text)
            self.assertIn("COMSOL", self.summary(file)["cause"])
            self.agrees(file, "--conjugate", rows=80, within=1e-5)
            self.agrees(file, "--conjugate", "--ka", 3, "--part", "scattered")

    def test_far_fields(self):
        f, theta = np.linspace(100, 3000, 40), np.linspace(0, 180, 40)
        sweep, pattern = rigid_far(f), rigid_far(700, theta)
        ts = 20 * np.log10(abs(sweep))
        self.agrees(self.table("", f, ts))
        self.agrees(self.table("TS (dB),Frequency (kHz)", ts, f / 1000))
        self.agrees(self.table("", f, sweep.real, sweep.imag), "--quantity", "p0")
        self.agrees(self.table("f,|p0|", f, abs(rigid_far(f, 30))), "--theta", 30)
        self.agrees(self.table("", theta, pattern), "--freq", 700)
        file = self.table("angle [rad],re,im", np.radians(theta), pattern.real, pattern.imag)
        self.agrees(file, "--freq", 700)
        self.call("far", RIGID, "--ka", "1,2,3", "--theta", "0,90", "--output", "own.csv")
        self.agrees("own.csv", "--quantity", "ts", rows=6)
        s = self.summary(self.table("ka,ts", 2 * np.pi * f / 1500, ts + 0.01))
        self.assertAlmostEqual(s["rms_error"], 0.01, delta=1e-10)
        self.assertAlmostEqual(s["relative_l2_error"], 10 ** (0.01 / 20) - 1, delta=1e-10)

    def test_vectors_and_tensors(self):
        model = self.write(LAYERED % 0.1, "model.yaml")
        self.table("", cloud(6, 0.3, 1.3), name="points.csv")
        where = ["--freq", 500, "--points", "points.csv"]
        self.call("field", model, *where, "--quantities", "u,stress", "--output", "own.csv")
        for quantity in ("u", "stress"):
            self.agrees("own.csv", "--quantity", quantity, rows=6, model=model)
        part = self.agrees("own.csv", "--columns", "uz_re=uz_re,uz_im=uz_im", rows=6, model=model)
        self.assertIn("1 of the 3 components", part["notice"])

    def test_doubt_is_refused(self):
        for cause, text in {
            "not clear what 3 columns hold": "100,1,2\n",
            "not clear what 6 columns hold": "1,0,0,2,1,1\n",
            "only one of its two parts": "x,y,z,p_re\n0,0,2,1\n",
            "could both hold p": "x,y,z,p,P\n0,0,2,1,1\n",
            "no column is named p: the names are 'x', 'y', 'z', 'T'": "x,y,z,T\n0,0,2,1\n",
            "in.txt:3: 'oops' in column 4 (p)": "x,y,z,p\n0,0,2,1\n0,0,3,oops\n",
            "in decibels": "x,y,z,p (dB)\n0,0,2,1\n",
            "in.txt:2: point (0, 0, 0.1) lies inside the core": "x,y,z,p\n0,0,0.1,1e9\n",
        }.items():
            self.refuses(cause, self.write(text), "--freq", 500)
        self.refuses("states no frequency", self.field(P))
        self.refuses("2 frequencies are given", self.field(P), "--freq", "1,2")
        self.refuses("--tolerance: '-1' is not 0 or more", self.field(P), "--tolerance=-1")


class Mistakes(Case):
    def explains(self, flags, file, *options, model=RIGID, rows=40):
        """The mistake is named but not applied, and its flags remove the error."""
        summary = self.summary(file, "--tolerance", 1e-3, *options, model=model, status=1)
        self.assertRegex(summary["flags"] or "", f"^{flags}$", summary["cause"])
        self.agrees(file, *options, *summary["flags"].split(), within=1e-9, model=model, rows=rows)
        return summary["cause"]

    def test_at_points(self):
        scattered = rigid(POINTS, total=False)
        for flags, values, points in [
            ("--conjugate", P.conj(), POINTS),
            ("--part scattered", scattered, POINTS),
            (r"--factor=0\.079577\d+", P / (4 * np.pi), POINTS),
            ("--factor=-1i", -1j * P, POINTS),
            (r"--factor=2\.5-0\.3i", (2.5 - 0.3j) * P, POINTS),
            ("--direction=0,0,-1", P, -POINTS),
            ("--direction=1,0,0", P, POINTS[:, ::-1]),
            ("--length-unit mm", P, 1000 * POINTS),
            ("--radius-scale 2", rigid(POINTS, 1000), 2 * POINTS),
            ("--frequency-unit rad/s", rigid(POINTS, 250 / np.pi), POINTS),
            ("--conjugate --part scattered", scattered.conj(), POINTS),
            ("--conjugate --direction=1,0,0 --length-unit mm", P.conj(), 1000 * POINTS[:, ::-1]),
        ]:
            with self.subTest(flags):
                self.explains(flags, self.field(values, points), "--freq", 500)
        self.explains("--columns p_abs=4", self.table("x,y,z,p", POINTS, abs(P)), "--freq", 500)

    def test_a_mistake_shows_through_a_solvers_own_error(self):
        noise = 0.03 * np.exp(1j * np.arange(40.0) ** 2)
        self.assertIsNone(self.summary(self.field(P + noise), "--freq", 500)["cause"])
        for flags, values in {"--conjugate": P.conj(), "--factor=-1": -P}.items():
            self.assertEqual(self.summary(self.field(values + noise), "--freq=500")["flags"], flags)

    def test_points_in_the_core_get_a_diagnosis_too(self):
        file = self.field(rigid(POINTS, 250), POINTS / 2)
        self.refuses("--radius-scale 0.5", file, "--freq", 500)

    def test_in_the_far_field(self):
        f, theta = np.linspace(100, 3000, 40), np.linspace(0, 180, 40)
        level = 20 * np.log10(abs(rigid_far(700, theta)))
        self.explains("--backward-angles", self.table("theta,ts", 180 - theta, level), "--freq=700")
        file = self.table("theta,ts", np.radians(theta), level)
        self.explains("--angle-unit rad", file, "--freq=700")
        self.explains("--frequency-unit kHz", self.table("", f / 1000, rigid_far(f)))
        self.explains("--terms 10", self.table("", f, rigid_far(f, terms=10)))
        file = self.table("", f, rigid_far(f) * -1j * 1000 * f / 2)
        self.assertIn("volume velocity", self.explains(r"--factor=\S+ --omega-power=1", file))

    def test_inside_the_sphere(self):
        model = self.write(LAYERED % 0.1, "model.yaml")
        points = np.vstack([cloud(19, 0, 0.69), cloud(20, 1.1, 2), [0, 0, 0]])
        self.table("", points, name="points.csv")

        def pressure(loss):
            other = self.write(LAYERED % loss, "other.yaml")
            text, _ = self.call("field", other, "--freq", 500, "--points", "points.csv")
            rows = csv.DictReader(io.StringIO(text))
            return np.array([complex(float(row["p_re"]), float(row["p_im"])) for row in rows])

        incident = np.exp(2j * np.pi / 3 * points[:, 2])
        inside = np.linalg.norm(points, axis=1) < 1
        for flags, values in {
            "--inner-incident=1": pressure(0.1) + inside * incident,
            "--part scattered --inner-incident=-1": pressure(0.1) - incident,
        }.items():
            self.explains(flags, self.field(values, points), "--freq", 500, model=model)

    def test_a_loss_of_the_wrong_sign(self):
        model = self.write(
            "layers: [{type: fluid, density: 1000, speed: 1500},\n"
            "  {type: fluid, radius: 1, density: 1000, speed: 1200, loss: 0.1}]",
            "model.yaml",
        )
        f, n = np.linspace(100, 2000, 40), np.arange(40)[:, None]
        k, inner = 2 * np.pi * f / 1500, 2 * np.pi * f / (1200 * np.sqrt(1 + 0.1j))
        ratio = inner * special.spherical_jn(n, inner, True) / special.spherical_jn(n, inner)
        j, y = (
            k * function(n, k, True) - ratio * function(n, k)
            for function in (special.spherical_jn, special.spherical_yn)
        )
        p0 = 1j / k * np.sum((2 * n + 1) * (-1) ** n * j / (j + 1j * y), axis=0)
        self.assertIn("wrong sign", self.summary(self.table("", f, p0), model=model)["cause"])
        # Trying that mistake must also end where the fast path gives up on it.
        file = self.write("ka,ts\n1000,-7\n1001,3\n")
        self.assertEqual(self.summary(file, model=EXAMPLES / "skelton-coated.yaml")["rows"], 2)


class Refinement(Case):
    def test_the_example_solver_converges_at_order_two(self):
        sys.path.insert(0, str(EXAMPLES / "solver"))
        from fem import solve

        files = []
        for elements in (4, 8, 16):
            r, theta, p = solve(500, elements)
            points = np.c_[r * np.sin(theta), 0 * r, r * np.cos(theta)]
            files.append(self.field(p, points, name=f"{elements}.csv"))
        self.assertEqual(
            self.summary(files[-1], "--freq", 500)["flags"], "--conjugate --part scattered"
        )
        command = ["compare", RIGID, *files, "--freq=500", "--conjugate", "--part=scattered"]
        command += ["--sizes", "1/4,1/8,1/16"]
        text, _ = self.call(*command, "--json", "--tolerance=0.005", "--output", "rows.npy")
        report = json.loads(text)
        for order in (report["order"], report["files"][2]["order"]):
            self.assertAlmostEqual(order, 2, delta=0.05)
        rows = np.load(self.folder / "rows.npy")
        finest = rows["relative_error"][rows["file"] == 3]
        self.assertAlmostEqual(np.mean(finest**2) ** 0.5, report["files"][2]["relative_l2_error"])
        self.assertIn("is not at least 2.5", self.call(*command, "--min-order=2.5", status=1)[1])
        self.refuses("a size for each", files[0], "--freq=500", "--sizes=1,2")


if __name__ == "__main__":
    unittest.main()
