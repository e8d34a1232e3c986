"""The residuals of S135 in the paper's four arithmetics, and in ours."""

import math

from lab import Lab, Row, emulate, model
from s135 import GRID

# Every third of the paper's frequencies, which include its two cut-offs. The slowest come first.
FREQUENCIES = GRID[::-3]
CHECKS = ["helmholtz", "navier_r", "navier_theta", "displacement", "traction"]
PANELS = {
    f"{formulation}-{number_format}": emulate(number_format, formulation)
    for number_format in ("binary64", "binary128")
    for formulation in ("unscaled", "scaled")
} | {"fast": ["--double"], "balls": ["--digits", "34"]}


def worst_residuals(rows: list[Row]) -> list[float]:
    """Of one frequency, for each check. A frequency at which any series failed has none."""
    if any(row["status"] == "failed" for row in rows):
        return [math.nan] * len(CHECKS)
    return [
        max(float(row["relative"]) for row in rows if row["check"].startswith(check))
        for check in CHECKS
    ]


def measure(lab: Lab) -> None:
    listed = ",".join(map(repr, FREQUENCIES))
    for name, arithmetic in PANELS.items():
        rows = lab.run(
            "residuals",
            model("s135"),
            "--ka",
            listed,
            *arithmetic,
            "--azimuths",
            "1",
            may_fail=True,
        )
        each = len(rows) // len(FREQUENCIES)
        curve = [
            (ka, *worst_residuals(rows[i * each : (i + 1) * each]))
            for i, ka in enumerate(FREQUENCIES)
        ]
        lab.save(f"residuals-{name}", ["ka", *CHECKS], curve[::-1])
        sound = [point for point in curve if not math.isnan(point[1])]
        worst = max(max(point[1:]) for point in sound)
        lab.report(f"residuals, {name}", f"at most {worst:.1e}, up to k1 R1 = {sound[0][0]:.0f}")
    lab.draw("residuals")
