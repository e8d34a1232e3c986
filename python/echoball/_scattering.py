"""Far fields and what follows from them, near fields, and modal coefficients."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._inputs import (
    ListKind,
    ModelLike,
    Number,
    Numbers,
    Points,
    exact_text,
    to_frequencies,
    to_model,
    to_optional_list,
    to_points,
)
from ._options import Options, to_options
from ._run import run_job
from ._table import Table

if TYPE_CHECKING:
    from typing_extensions import Unpack


def far(
    model: ModelLike,
    freq: Numbers | None = None,
    theta: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[Options],
) -> Table:
    """The far field p0 and target strength ts at each frequency and angle.

    `theta` is in degrees from the load's direction; the default, 180, is backscatter.
    """
    frequencies = to_frequencies(freq, ka, omega)
    angles = to_optional_list(theta, ListKind.DEGREES)
    return run_job("eb_job_far", to_model(model), frequencies, angles, to_options(options))


def cross_sections(
    model: ModelLike,
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[Options],
) -> Table:
    """The total scattering, absorption and extinction cross-sections, in square metres."""
    frequencies = to_frequencies(freq, ka, omega)
    return run_job("eb_job_cross_sections", to_model(model), frequencies, to_options(options))


def band_average(
    model: ModelLike,
    freq: Numbers | None = None,
    theta: Numbers | None = None,
    *,
    band: Number,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[Options],
) -> Table:
    """Target strength averaged over a band round each frequency: "2 kHz", "10%" or "1/3 octave"."""
    frequencies = to_frequencies(freq, ka, omega)
    angles = to_optional_list(theta, ListKind.DEGREES)
    width = exact_text(band)
    return run_job(
        "eb_job_band_average", to_model(model), frequencies, angles, width, to_options(options)
    )


def modes(
    model: ModelLike,
    freq: Numbers | None = None,
    *,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[Options],
) -> Table:
    """The coefficient t of each order n at each frequency."""
    frequencies = to_frequencies(freq, ka, omega)
    return run_job("eb_job_modes", to_model(model), frequencies, to_options(options))


def field(
    model: ModelLike,
    freq: Numbers | None = None,
    *,
    points: Points,
    ka: Numbers | None = None,
    omega: Numbers | None = None,
    **options: Unpack[Options],
) -> Table:
    """Pressure, or the chosen `quantities`, at each frequency and point.

    `points` is an array whose last axis holds x, y and z, the path of a file, or a grid's text.
    """
    frequencies = to_frequencies(freq, ka, omega)
    return run_job(
        "eb_job_field", to_model(model), frequencies, to_points(points), to_options(options)
    )
