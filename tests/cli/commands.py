"""far, modes and field: each option reaches the library, and a real run survives a kill."""

import csv
import signal
import unittest

import numpy as np
from harness import ECHOBALL, EXAMPLES, Case

SHELL = EXAMPLES / "skelton.yaml"


def value(row, name="p"):
    return complex(float(row[f"{name}_re"]), float(row[f"{name}_im"]))


class Commands(Case):
    def rows(self, line, model="model.yaml", status=0):
        command, *arguments = line.split()
        out, _ = self.call(ECHOBALL, command, model, *arguments, status=status)
        return list(csv.DictReader(out.splitlines()))

    def test_far_and_its_arithmetics(self):
        rows = self.rows("far --freq 2kHz,100 --theta 0,180")
        self.assertEqual(",".join(rows[0]), "frequency,theta,p0_re,p0_im,p0_err,ts,terms,status")
        self.assertEqual(
            [(row["frequency"], row["theta"]) for row in rows],
            [("2000", "0"), ("2000", "180"), ("100", "0"), ("100", "180")],
        )
        (wanted,) = self.rows("far --ka 2 --digits 40")
        self.assertLess(float(wanted["p0_err"]), 1e-40)
        for options, status in {
            "--omega 3000": "proved",
            "--ka 2 --bits 100": "proved",
            "--ka 2 --terms 30": "truncated",
            "--ka 2 --double": "float",
            "--ka 2 --double --simd portable": "float",
            "--ka 2 --emulate binary64 --formulation unscaled": "float",
        }.items():
            with self.subTest(options):
                (row,) = self.rows(f"far {options}")
                self.assertEqual(row["status"], status)
                self.assertAlmostEqual(value(row, "p0"), value(wanted, "p0"), 12)

    def test_the_proof_and_its_budget(self):
        arguments = "far --freq 20000 --proof-budget 0"
        lossless = EXAMPLES / "s135.yaml"
        self.assertEqual(self.rows(arguments, lossless)[0]["status"], "estimated")
        self.assertEqual(
            self.rows(f"{arguments} --require-proof", lossless, 3)[0]["status"], "failed"
        )

    def test_modes(self):
        rows = self.rows("modes --ka 1 --terms 3")
        self.assertEqual(",".join(rows[0]), "frequency,n,t_re,t_im,t_err,status")
        self.assertEqual([row["n"] for row in rows], ["0", "1", "2"])

    def test_points_from_every_source(self):
        wanted = self.rows("field --ka 2 --point 0,0,-2 --point 0,0,2 --quantities u,p")
        self.assertEqual(
            ",".join(wanted[0]),
            "frequency,x,y,z,layer,ux_re,ux_im,uy_re,uy_im,uz_re,uz_im,u_err,p_re,p_im,p_err,"
            "terms,status",
        )
        np.save(self.folder / "nodes.npy", [[0, 0, -2.0], [0, 0, 2.0]])
        (self.folder / "nodes.txt").write_text("7;0;0;-2000,0\n8;0;0;2000,0\n")
        for source in (
            "--points nodes.npy",
            "--points nodes.txt --columns 2,3,4 --length-unit mm --decimal-mark comma",
            "--grid line:0,0,-2:0,0,2:2",
        ):
            self.assertEqual(self.rows(f"field --ka 2 {source} --quantities u,p"), wanted)
        self.assertEqual(
            self.rows("field --ka 2 --grid line:0,0,-2:0,0,2:3")[1]["status"], "masked"
        )

    def test_parts_sides_and_tolerance(self):
        total, scattered, incident = (
            value(self.rows(f"field --ka 2 --point 0,0,2 --part {part}")[0])
            for part in ("total", "scattered", "incident")
        )
        self.assertAlmostEqual(incident, np.exp(4j), 14)
        self.assertAlmostEqual(total, scattered + incident, 14)
        self.assertEqual(self.rows("field --ka 2 --point 0,0,1 --layer 2", SHELL)[0]["layer"], "2")
        self.rows("field --ka 2 --point 0,0,0.999", status=2)
        self.assertEqual(
            len(self.rows("field --ka 2 --point 0,0,0.999 --surface-tolerance 0.01")), 1
        )
        field = [ECHOBALL, "field", "model.yaml", "--ka", "2"]
        self.refuses("--point, --points or --grid", *field)
        self.refuses("--length-unit needs --points", *field, "--point=0,0,2", "--length-unit=mm")

    def test_a_killed_field_is_completed_unless_its_points_have_changed(self):
        points = np.array([[0, 0.5, 1.5]])
        np.save(self.folder / "nodes.npy", points)
        run = [
            ECHOBALL,
            "field",
            SHELL,
            "--ka",
            "lin:1:30:300",
            "--points",
            "nodes.npy",
            "--output",
        ]
        process = self.start(*run, "a.npy", "--threads", "1")
        self.wait_for_blocks("a.npy", 1)
        process.kill()
        self.finish(process, -signal.SIGKILL)
        np.save(self.folder / "nodes.npy", np.nextafter(points, 2))
        self.refuses("the set of points has changed", *run, "a.npy", "--resume")
        np.save(self.folder / "nodes.npy", points)
        self.assertIn("resuming after", self.call(*run, "a.npy", "--resume")[1])
        self.call(*run, "whole.npy")
        self.assertEqual(self.read("a.npy"), self.read("whole.npy"))


unittest.main()
