"""What the tests of pulses share."""

import io
import sys
from pathlib import Path

import numpy as np

sys.path.insert(0, str(Path(__file__).parents[1] / "cli"))
from harness import ECHOBALL, EXAMPLES, Case

__all__ = ["ECHOBALL", "EXAMPLES", "WATER", "PulseCase", "ricker"]

WATER = "{type: fluid, density: 1000, speed: 1500}"


def ricker(time, frequency):
    x = np.pi * frequency * time
    return (1 - 2 * x * x) * np.exp(-x * x)


class PulseCase(Case):
    """Its model.yaml starts as a hard sphere of radius 1 m in water."""

    def model(self, *layers, load="{type: plane}"):
        (self.folder / "model.yaml").write_text(f"layers: [{', '.join(layers)}]\nload: {load}\n")

    def pulse(self, options, model="model.yaml", status=0):
        """The rows, with what was said on standard error in `self.said`."""
        out, self.said = self.call(ECHOBALL, "pulse", model, *options.split(), status=status)
        return out and np.genfromtxt(
            io.StringIO(out), delimiter=",", names=True, dtype=None, encoding="utf-8"
        )

    def refused(self, cause, options, status=2):
        self.refuses(cause, ECHOBALL, "pulse", "model.yaml", *options.split(), status=status)

    def assert_close(self, found, expected, share):
        self.assertLess(np.abs(found - expected).max(), share * np.abs(expected).max())
