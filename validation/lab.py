"""Running the command, and keeping what it measures."""

import csv
import math
import os
import subprocess
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from decimal import Decimal
from pathlib import Path
from typing import TypeVar

HERE = Path(__file__).resolve().parent
SOME_ROWS_FAILED = 3

Row = dict[str, str]
Item = TypeVar("Item")
Result = TypeVar("Result")


def model(name: str) -> str:
    """A model of validation/models, or else of examples."""
    own = HERE / "models" / f"{name}.yaml"
    return str(own if own.exists() else HERE.parent / "examples" / f"{name}.yaml")


def emulate(number_format: str, formulation: str) -> list[str]:
    return ["--emulate", number_format, "--formulation", formulation]


def value(row: Row, name: str) -> complex:
    return complex(float(row[name + "_re"]), float(row[name + "_im"]))


def log10_modulus(row: Row, name: str) -> float:
    """Also for values that no double can hold."""
    square = Decimal(row[name + "_re"]) ** 2 + Decimal(row[name + "_im"]) ** 2
    exponent = square.adjusted()
    return (exponent + math.log10(square.scaleb(-exponent))) / 2


def in_parallel(task: Callable[[Item], Result], items: Iterable[Item]) -> list[Result]:
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(pool.map(task, items))


@dataclass
class Lab:
    echoball: Path
    output: Path = Path(".")
    findings: list[tuple[str, str, str]] = field(default_factory=list)

    def run(self, *arguments: str, may_fail: bool = False) -> list[Row]:
        """The command's rows. Only with `may_fail` may some of them have failed."""
        command = [str(self.echoball), *arguments]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", check=False)
        if done.returncode != 0 and not (may_fail and done.returncode == SOME_ROWS_FAILED):
            raise RuntimeError(f"{' '.join(command)[:300]}: exit {done.returncode}\n{done.stderr}")
        return list(csv.DictReader(done.stdout.splitlines()))

    def save(self, name: str, header: Sequence[str], rows: Iterable[Iterable[object]]) -> None:
        with (self.output / f"{name}.csv").open("w", newline="", encoding="utf-8") as file:
            writer = csv.writer(file, lineterminator="\n")
            writer.writerow(header)
            writer.writerows(rows)

    def keep(self, name: str, *arguments: str, may_fail: bool = False) -> list[Row]:
        """Runs the command, and saves its rows."""
        rows = self.run(*arguments, may_fail=may_fail)
        self.save(name, list(rows[0]), (row.values() for row in rows))
        return rows

    def draw(self, name: str) -> None:
        plots = HERE / "plots"
        command = ["gnuplot", str(plots / "style.gp"), str(plots / f"{name}.gp")]
        subprocess.run(command, cwd=self.output, check=True)

    def report(self, quantity: str, ours: str, paper: str = "") -> None:
        self.findings.append((quantity, paper, ours))
        print(f"  {quantity}: {ours}" + (f" (paper: {paper})" if paper else ""), flush=True)
