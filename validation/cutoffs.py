"""Where the paper's algorithm stops converging on S135, by format, formulation and sampling."""

import math
from typing import NamedTuple

from lab import Lab, in_parallel
from s135 import FAR, FIELDS, INCIDENT_SERIES, converges


class Search(NamedTuple):
    number_format: str
    formulation: str
    sampling: str = FAR
    model: str = "s135"


PAPER = {("binary64", "unscaled"): "107", ("binary64", "scaled"): "614"}
EMAX = {"binary32": 127, "binary64": 1023, "binary128": 16383, "53:16383": 16383}
RESOLUTION = 1.025

# The slowest come first, so that the cores finish together.
SEARCHES = (
    [
        Search(number_format, formulation)
        for formulation in ("scaled", "unscaled")
        for number_format in ("binary128", "binary64", "binary32")
    ]
    + [
        Search("binary64", formulation, sampling, name)
        for formulation in ("unscaled", "scaled")
        for sampling, name in (
            (FIELDS, "s135"),
            (FIELDS, "s135-air"),
            (INCIDENT_SERIES, "s135"),
            (INCIDENT_SERIES, "s135-air"),
        )
    ]
    + [Search("53:16383", "unscaled")]
)


def cut_off(lab: Lab, search: Search) -> tuple[float, float]:
    """A k1 R1 that converges, and a slightly higher one that does not."""

    def works(ka: float) -> bool:
        arithmetic = (search.number_format, search.formulation)
        return converges(lab, ka, arithmetic, search.sampling, search.model)

    # Overflow comes at an order in proportion to the exponent's range, so the search starts there.
    start = EMAX[search.number_format] * (0.8 if search.formulation == "scaled" else 0.3)
    started_below = works(start)
    step = 1.4 if started_below else 1 / 1.4
    while works(start * step) == started_below:
        start *= step
    low, high = sorted((start, start * step))
    while high > RESOLUTION * low:
        middle = math.sqrt(low * high)
        low, high = (middle, high) if works(middle) else (low, middle)
    return low, high


def measure(lab: Lab) -> None:
    found = dict(zip(SEARCHES, in_parallel(lambda search: cut_off(lab, search), SEARCHES)))
    lab.save(
        "cutoffs",
        [*Search._fields, "converges_at", "fails_at"],
        ((*search, f"{low:.4g}", f"{high:.4g}") for search, (low, high) in found.items()),
    )
    for search, (low, _) in found.items():
        lab.report(f"cut-off, {', '.join(search)}", f"{low:.0f}", PAPER.get(search[:2], ""))

    def gain(better: Search, worse: Search) -> str:
        return f"{found[better][0] / found[worse][0]:.1f}"

    for number_format in ("binary64", "binary128"):
        factor = gain(Search(number_format, "scaled"), Search(number_format, "unscaled"))
        paper = "5.7" if number_format == "binary64" else ""
        lab.report(f"factor from scaling, {number_format}", factor, paper)
    for formulation in ("unscaled", "scaled"):
        factor = gain(Search("binary128", formulation), Search("binary64", formulation))
        lab.report(f"factor from binary128, {formulation}", factor, "about 10")
    factor = gain(Search("53:16383", "unscaled"), Search("binary64", "unscaled"))
    lab.report("factor from binary128's exponent alone, unscaled", factor)
