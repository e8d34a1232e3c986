"""The project's benchmark. It prints the tables of docs/performance.md.

usage: bench.py ECHOBALL PLAIN_ARB EXAMPLES [TABLE ...]

Each figure is the best of five runs of the whole command, less the time of a trivial run. Cheap
cases are repeated over neighbouring frequencies, so that a run takes a fair part of a second.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

TABLES = ("baseline", "ka", "digits", "layers", "points", "threads", "proof")
WATER = "{type: fluid, density: 1000, speed: 1500}"
PLIES = (
    "type: solid, density: 7700, young: 195e9, poisson: 0.29, loss: 0.01",
    "type: solid, density: 1200, young: 3e9, poisson: 0.35, loss: 0.05",
    "type: fluid, density: 900, speed: 1400, loss: 0.01",
)


@dataclass
class Run:
    seconds: float
    megabytes: float
    rows: np.ndarray

    def per_order(self) -> str:
        """Time an order, peak memory, and the share of rows that the fast path did not keep."""
        nanoseconds = 1e9 * self.seconds / self.rows["terms"].sum()
        cost = f"{nanoseconds:.3g} ns" if nanoseconds < 999 else f"{nanoseconds / 1000:.4g} µs"
        return f"{cost}, {self.megabytes:.0f} MB"

    def with_share(self) -> str:
        redone = np.mean(self.rows["status"].astype(str) != "float")
        return self.per_order() + (f" ({redone:.0%} in balls)" if redone >= 0.005 else "")


class Bench:
    def __init__(self, echoball: str, plain_arb: str, examples: str, folder: str) -> None:
        self.echoball, self.plain_arb = echoball, plain_arb
        self.shell, self.hard = (f"{examples}/{name}.yaml" for name in ("skelton", "skelton-hard"))
        self.examples, self.folder = examples, Path(folder)
        self.start_up = 0.0
        self.start_up = self.run("far", self.hard, "--ka", "1", "--double").seconds
        self.instructions = [name for name in ("avx512", "avx2", "portable") if self.has(name)]

    def has(self, instructions: str) -> bool:
        trial = [self.echoball, "far", self.hard, "--ka", "1", "--double", "--simd", instructions]
        return subprocess.run(trial, capture_output=True, check=False).returncode == 0

    def run(self, *arguments: str, threads: int = 1) -> Run:
        output, memory = self.folder / "rows.npy", self.folder / "memory"
        # A child of this process would count our pages in its own peak.
        command = ["time", "-f", "%M", "-o", str(memory), self.echoball, *arguments]
        command += ["--threads", str(threads), "--quiet", "--output", str(output)]
        times: list[float] = []
        while len(times) < 5 and sum(times) < 6:
            start = time.perf_counter()
            subprocess.run(command, check=True)
            times.append(time.perf_counter() - start)
        return Run(min(times) - self.start_up, int(memory.read_text()) / 1000, np.load(output))

    def sweep(self, model: str, ka: float, orders: float, *flags: str, least: int = 1) -> Run:
        """Enough frequencies near ka to make about so many orders."""
        count = max(least, round(orders / (ka + 20)))
        frequencies = f"lin:{ka}:{1.01 * ka:.10g}:{count}" if count > 1 else str(ka)
        return self.run("far", model, "--ka", frequencies, *flags)

    def fast_sweeps(self, model: str, ka: float, orders: float) -> list[str]:
        return [
            self.sweep(model, ka, orders, "--double", "--simd", name, least=8).with_share()
            for name in self.instructions
        ]

    def ka(self) -> None:
        heading("ka", "16 digits", *self.instructions, "emulated binary64")
        for ka in (1, 10, 100, 1000, 10000, 100000):
            balls = self.sweep(self.shell, ka, 3e4).per_order()
            emulated = ""
            if ka <= 100:
                emulated = self.sweep(self.shell, ka, 1e3, "--emulate", "binary64").per_order()
            line(ka, balls, *self.fast_sweeps(self.shell, ka, 2e6 if ka > 1 else 2e5), emulated)

    def digits(self) -> None:
        heading("digits", "ka = 100")
        for digits in (16, 30, 50, 100, 300, 1000):
            line(
                digits,
                self.sweep(self.shell, 100, 3e5 / digits, "--digits", str(digits)).per_order(),
            )

    def layers(self) -> None:
        heading("layers", "16 digits", *self.instructions)
        for count in (1, 3, 10, 30, 100):
            plies = [f"{{{PLIES[m % 3]}, radius: {1 - m / count / 2:.6f}}}" for m in range(count)]
            model = self.folder / "layers.yaml"
            model.write_text(f"layers: [{WATER}, {', '.join(plies)}, {{type: soft, radius: 0.5}}]")
            balls = self.sweep(str(model), 100, 2e4 / count).per_order()
            line(count, balls, *self.fast_sweeps(str(model), 100, 5e5 / count))

    def points(self) -> None:
        heading("points", "16 digits", *self.instructions)
        for count in (10**power for power in range(2, 8)):
            grid = ["field", self.hard, "--ka", "100", "--grid", f"line:0,0.1,1.1:2,1,1.1:{count}"]
            balls = self.run(*grid).per_order() if count <= 10**4 else ""
            fast = [
                self.run(*grid, "--double", "--simd", name).with_share() if count >= 10**5 else ""
                for name in self.instructions
            ]
            line(count, balls, *fast)

    def threads(self) -> None:
        cores = len(os.sched_getaffinity(0))
        counts = [count for count in (1, 2, 4, 8, 16, 32, 64) if count <= cores]
        heading("work", *(f"threads: {count}" for count in counts))
        grid = "line:0,0.1,1.1:2,1,1.1:2000000"
        for name, arguments in {
            "400 frequencies, 16 digits": ["far", self.shell, "--ka", "lin:2:400:400"],
            "one frequency, ka = 1e5, 16 digits": ["far", self.shell, "--ka", "1e5"],
            "80000 frequencies, fast": ["far", self.shell, "--ka", "lin:4:400:80000", "--double"],
            "2e6 points, fast": ["field", self.hard, "--ka", "100", "--grid", grid, "--double"],
        }.items():
            line(name, *(f"{self.run(*arguments, threads=n).seconds:.2f} s" for n in counts))

    def proof_share(self, model: str, ka: float) -> str:
        """Against a partial sum that is just long enough, which bounds no tail."""
        terms = str(int(self.sweep(model, ka, 0, "--proof-budget", "0").rows["terms"][0]))
        plain, proved = best_in_turn(
            lambda: self.sweep(model, ka, 1e4, "--terms", terms).seconds,
            lambda: self.sweep(model, ka, 1e4).seconds,
        )
        return f"{proved / plain - 1:+.0%}"

    def proof(self) -> None:
        sizes = (3, 30, 300)
        heading("model", *(f"ka = {ka}" for ka in sizes))
        for name in ("skelton", "skelton-coated", "ayres-damped"):
            line(name, *(self.proof_share(f"{self.examples}/{name}.yaml", ka) for ka in sizes))

    def baseline(self) -> None:
        rows = self.sweep(self.shell, 100, 1e4, "--digits", "50").rows

        def plain_arb() -> float:
            command = [self.plain_arb, "100", "50", str(rows["terms"][0])]
            seconds, _, re, im = map(float, subprocess.check_output(command, text=True).split())
            if abs(complex(re, im) / complex(rows["p0_re"][0], rows["p0_im"][0]) - 1) > 1e-14:
                sys.exit("the baseline's value differs from echoball's")
            return seconds

        plain, ours = best_in_turn(
            plain_arb,
            lambda: self.sweep(self.shell, 100, 1e4, "--digits", "50").seconds / len(rows),
        )
        heading("plain Arb", "echoball", "ratio")
        line(f"{1e3 * plain:.0f} ms", f"{1e3 * ours:.2f} ms", round(plain / ours))


def best_in_turn(*timers: Callable[[], float]) -> list[float]:
    """For a ratio: taking turns puts both sides through the machine's slow spells."""
    rounds = [[timer() for timer in timers] for _ in range(7)]
    return [min(times) for times in zip(*rounds, strict=True)]


def line(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*names: str) -> None:
    print()
    line(*names)
    line(*["---"] * len(names))


def main(echoball: str, plain_arb: str, examples: str, chosen: Iterable[str]) -> None:
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(echoball, plain_arb, examples, folder)
        for name in chosen or TABLES:
            getattr(bench, name)()


if __name__ == "__main__":
    if len(sys.argv) < 4 or not set(sys.argv[4:]) <= set(TABLES):
        sys.exit(__doc__)
    main(sys.argv[1], sys.argv[2], sys.argv[3], sys.argv[4:])
