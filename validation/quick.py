"""The main numbers of docs/validation.md, asserted. ECHOBALL names the command."""

import math
import os
import unittest
from pathlib import Path

from lab import Lab, Row, in_parallel, model, value
from s135 import converges

LAB = Lab(Path(os.environ["ECHOBALL"]))


def sweep(name: str, *options: str) -> dict[tuple[str, str], Row]:
    """One frequency's precision sweep, by arithmetic and bits."""
    rows = LAB.run("precision", model(name), *options, "--formulation", "both", may_fail=True)
    return {(row["arithmetic"], row["bits"]): row for row in rows}


class Paper(unittest.TestCase):
    def test_s135_at_1000(self) -> None:
        rows = sweep("s135", "--ka", "1000", "--formats", "binary64,binary128")
        self.assertGreaterEqual(float(rows["scaled", "113"]["digits"]), 20)
        self.assertEqual(rows["unscaled", "53"]["status"], "failed")

    def test_scaling_and_range_each_raise_the_cut_off(self) -> None:
        brackets = {
            ("binary64", "unscaled"): (345, 360),
            ("binary64", "scaled"): (985, 1020),
            ("53:16383", "unscaled"): (6700, 6950),
        }
        trials = [(ka, arithmetic) for arithmetic, pair in brackets.items() for ka in pair]
        outcomes = in_parallel(lambda trial: converges(LAB, *trial), trials)
        self.assertEqual(outcomes, [True, False] * len(brackets))

    def test_largest_bessel_magnitude(self) -> None:
        (row,) = LAB.run("bessel", "--order", "20000", "--at", "500", "--kind", "y")
        self.assertRegex(row["value_re"], r"^-5\.235475274380458\d*e\+29374$")

    def test_skelton_needs_scaling_at_250_khz(self) -> None:
        rows = sweep("skelton", "--freq", "250000", "--formats", "binary64")
        self.assertGreaterEqual(float(rows["scaled", "53"]["digits"]), 9)
        self.assertEqual(rows["unscaled", "53"]["status"], "failed")

    def test_the_j_y_basis_fails_on_the_coated_shell(self) -> None:
        rows = sweep("skelton-coated", "--freq", "10000", "--formats", "double,binary64")
        self.assertEqual(rows["scaled", "53"]["status"], "float")
        self.assertGreater(float(rows["scaled", "53"]["error"]), 1e-2)
        self.assertLess(float(rows["double", "53"]["error"]), 1e-9)

    def test_sage_bubble_resonates_at_minnaert_frequency(self) -> None:
        """There a lossless monopole scatters all that it can: abs(p0) = 1/k."""
        ka = math.sqrt(3 * 1.293 * 346.2**2 / (1025 * 1531**2))
        (row,) = LAB.run("far", model("sage"), "--ka", repr(ka))
        self.assertAlmostEqual(abs(value(row, "p0")) * ka, 1, delta=0.01)


if __name__ == "__main__":
    unittest.main()
