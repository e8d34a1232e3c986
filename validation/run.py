"""Regenerates the numerical results of Venås and Jenserud as data and figures."""

import argparse
import os
import shutil
from pathlib import Path

import benchmarks
import bessel_grid
import cutoffs
import residual_panels
from lab import Lab

PARTS = {
    "residuals": residual_panels.measure,
    "cutoffs": cutoffs.measure,
    "bessel": bessel_grid.measure,
    "sage": benchmarks.sage,
    "skelton": benchmarks.skelton,
    "hetmaniuk": benchmarks.hetmaniuk,
    "ayres": benchmarks.ayres,
    "coated": benchmarks.coated_shell,
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("echoball", type=Path, help="the command")
    parser.add_argument("output", type=Path, help="the folder for data and figures")
    parser.add_argument("parts", nargs="*", help=f"of {', '.join(PARTS)} (default: all)")
    arguments = parser.parse_args()
    if unknown := set(arguments.parts) - set(PARTS):
        parser.error(f"there is no part {min(unknown)}")
    if not shutil.which("gnuplot"):
        parser.error("the figures need gnuplot: apt-get install gnuplot-nox")
    arguments.output.mkdir(parents=True, exist_ok=True)
    for name in arguments.parts or PARTS:
        print(name, flush=True)
        start = os.times()
        lab = Lab(arguments.echoball.resolve(), arguments.output)
        PARTS[name](lab)
        if lab.findings:
            lab.save(f"{name}-findings", ["quantity", "paper", "echoball"], lab.findings)
        end = os.times()
        processor = sum(end[:4]) - sum(start[:4])
        print(f"  {end.elapsed - start.elapsed:.0f} s, {processor:.0f} s of processor", flush=True)


if __name__ == "__main__":
    main()
