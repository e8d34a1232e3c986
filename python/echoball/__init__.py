"""Exact acoustic and elastic scattering by layered spheres, with error bounds."""

from ._ball import Ball, Dyadic
from ._bessel import bessel
from ._checks import precision, residuals
from ._compare import Comparison, compare, convergence_order
from ._inputs import Model
from ._library import Error, FileError, InputError, OutOfMemoryError, ResultWarning, query_text
from ._options import Options
from ._pulse import Waveform, pulse
from ._resonance import refine, resonances
from ._scattering import band_average, cross_sections, far, field, modes
from ._table import Table

__version__ = str(query_text("eb_version"))

__all__ = [
    "Ball",
    "Comparison",
    "Dyadic",
    "Error",
    "FileError",
    "InputError",
    "Model",
    "Options",
    "OutOfMemoryError",
    "ResultWarning",
    "Table",
    "Waveform",
    "band_average",
    "bessel",
    "compare",
    "convergence_order",
    "cross_sections",
    "far",
    "field",
    "modes",
    "precision",
    "pulse",
    "refine",
    "residuals",
    "resonances",
]
