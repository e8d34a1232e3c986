"""Users' waveforms, series for ParaView, and pictures."""

import shutil
import unittest
from xml.etree import ElementTree

import numpy as np
from pulsing import PulseCase, ricker

TIMES = np.arange(-60, 61) * 2.5e-4
VALUES = ricker(TIMES, 150)
INCIDENT = "--point 2,0,0 --part incident"
PLANE = "--ricker 300 --grid plane:-2,0,-2:2,0,2:5,5"


def table(header, line):
    rows = (
        line.format(s=t, ms=1e3 * t, v=v, kv=v / 1e3) for t, v in zip(TIMES, VALUES, strict=True)
    )
    return header + "\n".join(rows) + "\n"


class Waveforms(PulseCase):
    def test_spellings(self):
        for text, options, start in (
            (table("", "{s} {v}"), "", 0),
            (table("t,p\n", "{s},{v}"), "", 0),
            (table("\ufeffTime (ms);Pressure (kPa)\r\n", "{ms};{kv}").replace(".", ","), "", 0),
            (table("signal,time_ms\n", "{v},{ms}"), "", 0),
            (table("delay_ms,signal\n", "{ms},{v}"), "", 0),
            (table("time,signal\nms,V\n", "{ms},{v}"), "", 0),
            (table("time,signal\n(ms),(V)\n", "{ms},{v}"), "", 0),
            (table("time,a,b\n", "{s},0,{v}"), "--waveform-columns value=b", 0),
            (table("", "{v}"), "--sample-rate 4kHz", -TIMES[0]),
        ):
            with self.subTest(text[:30]):
                (self.folder / "wave.csv").write_text(text, encoding="utf-8")
                rows = self.pulse(f"--waveform wave.csv {options} {INCIDENT}")
                self.assert_close(rows["p"], ricker(rows["time"] - start, 150), 1e-4)

    def test_npy(self):
        np.save(self.folder / "wave.npy", np.column_stack([TIMES, VALUES]))
        rows = self.pulse(f"--waveform wave.npy {INCIDENT}")
        self.assert_close(rows["p"], ricker(rows["time"], 150), 1e-4)
        self.refused("is an input", "--waveform wave.npy --output wave.npy")

    def test_refusals(self):
        for cause, text, options in (
            ("wave.csv:4: times must rise in even steps", "0,0\n1,1\n2,0\n4,1\n5,0\n", ""),
            ("wave.csv:2: times must rise", "1,0\n0,1\n", ""),
            ("wave.csv:2", "0,0\n1,nan\n2,0\n", ""),
            ("unit of time 'min'", "time (min),p\n0,0\n1,1\n", ""),
            ("sample rate", "0\n1\n0\n", ""),
            ("no sample rate", "time,p\n0,0\n1,1\n", "--sample-rate 1"),
            ("3 columns", "0,0,0\n1,1,1\n", ""),
            ("wave.csv: the waveform is zero", "0,0\n1,0\n", ""),
            ("from 2 to", "0,1\n", ""),
        ):
            with self.subTest(text):
                (self.folder / "wave.csv").write_text(text)
                self.refused(cause, f"--waveform wave.csv {options}")


class Views(PulseCase):
    def frames(self, name):
        return list(ElementTree.parse(self.folder / name).iter("DataSet"))

    def test_a_shorter_series_replaces_a_longer_one(self):
        self.pulse(f"{PLANE} --output a&b.pvd")
        (self.folder / "a&b.frames/notes.txt").write_text("mine")
        self.pulse(f"{PLANE} --start 0 --end 2ms --step 1ms --output a&b.pvd")
        frames = self.frames("a&b.pvd")
        self.assertEqual([float(frame.get("timestep")) for frame in frames], [0, 0.001, 0.002])
        listed = {self.folder / frame.get("file") for frame in frames}
        kept = set((self.folder / "a&b.frames").iterdir())
        self.assertEqual(kept - listed, {self.folder / "a&b.frames/notes.txt"})
        self.assertLess(listed, kept)
        self.assertEqual(self.files(), ["a&b.frames", "a&b.pvd"])

    def test_frames_hold_the_rows(self):
        try:
            import meshio
        except ImportError:
            self.skipTest("needs meshio")
        options = "--ricker 300 --point 0,0,2 --point 2,0,0 --quantities p,u --step 1ms"
        rows = self.pulse(options)
        self.pulse(f"{options} --output run.pvd")
        meshes = [meshio.read(self.folder / frame.get("file")) for frame in self.frames("run.pvd")]
        self.assertEqual([p for mesh in meshes for p in mesh.point_data["p"]], list(rows["p"]))
        self.assertEqual([u[2] for mesh in meshes for u in mesh.point_data["u"]], list(rows["uz"]))

    def test_a_series_that_cannot_be_written_leaves_nothing(self):
        (self.folder / "run.frames").write_text("mine")
        self.refused("run.frames", f"{PLANE} --output run.pvd", status=1)
        self.assertEqual([name for name in self.files() if "frames" in name], ["run.frames"])
        self.assertNotIn("run.pvd", self.files())
        self.refused("points in space", "--ricker 300 --output far.pvd")

    @unittest.skipUnless(shutil.which("gnuplot"), "needs gnuplot")
    def test_pictures(self):
        for label, options in (
            ("θ = 90°", "--ricker 300 --theta 90,180"),
            ("θ (degrees)", "--ricker 300 --theta lin:0:180:19"),
            ("uz (m)", "--ricker 300 --point 0,0,2 --quantities p,u"),
            ("z (m)", "--ricker 300 --grid line:0,0,3:0,0,-3:13"),
            ("t = ", PLANE),
        ):
            with self.subTest(options):
                self.pulse(f"{options} --plot picture.svg")
                self.assertIn(label, self.read("picture.svg").decode())
        self.refused("no such component", f"{PLANE} --show time --plot picture.svg")


if __name__ == "__main__":
    unittest.main()
