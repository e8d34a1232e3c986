"""Bessel functions and their scales on the paper's 41 x 41 x 41 grid of n, Re z and Im z."""

import math
from typing import NamedTuple

from lab import Lab, log10_modulus

STEP = 500
SLICE_ORDER = 5000


class Magnitudes(NamedTuple):
    """Decimal logarithms at one point of the grid."""

    kind: str
    n: int
    z_re: int
    z_im: int
    value: float
    inverse_scale: float
    scaled: float

    def cylindrical(self, logarithm: float) -> float:
        return logarithm + math.log10(2 * math.hypot(self.z_re, self.z_im) / math.pi) / 2


def power_of_ten(logarithm: float) -> str:
    return f"{10 ** (logarithm % 1):.3f}e{math.floor(logarithm)}"


def evaluate(lab: Lab) -> list[Magnitudes]:
    """Every magnitude is the same at z and -conj(z), so the right half of the grid is enough."""
    places = [(x * STEP, y * STEP) for x in range(21) for y in range(-20, 21) if x or y]
    at = [f"--at={x}{y:+}i" for x, y in places]
    return [
        Magnitudes(
            row["kind"],
            int(row["n"]),
            round(float(row["z_re"])),
            round(float(row["z_im"])),
            log10_modulus(row, "value"),
            -float(row["exponent_re"]) / math.log(10),
            log10_modulus(row, "scaled"),
        )
        for row in lab.run("bessel", "--order", "lin:0:20000:41", *at, "--digits", "8")
    ]


def save_slices(lab: Lab, grid: list[Magnitudes]) -> None:
    for kind in "jyh":
        plane = {(p.z_re, p.z_im): p[4:] for p in grid if p.kind == kind and p.n == SLICE_ORDER}
        axis = range(-20 * STEP, 21 * STEP, STEP)
        rows = ((x, y, *plane.get((abs(x), y), ["nan"] * 3)) for y in axis for x in axis)
        lab.save(f"bessel-{kind}", Magnitudes._fields[2:], rows)


def measure(lab: Lab) -> None:
    grid = evaluate(lab)
    lab.save("bessel-grid", Magnitudes._fields, grid)
    save_slices(lab, grid)
    lab.draw("bessel")
    top = max(grid, key=lambda p: p.value)
    where = f" at n = {top.n}, abs(z) = {math.hypot(top.z_re, top.z_im):.0f}"
    lab.report("largest magnitude, spherical", power_of_ten(top.value) + where, "9.341e29375")
    lab.report("largest magnitude, cylindrical", power_of_ten(top.cylindrical(top.value)))
    bands = {
        "spherical": [p.scaled for p in grid],
        "cylindrical": [p.cylindrical(p.scaled) for p in grid],
    }
    for name, band in bands.items():
        ours = f"{power_of_ten(min(band))} to {power_of_ten(max(band))}"
        lab.report(f"scaled magnitudes, {name}", ours, "2.718e-6 to 6.657e-2")
