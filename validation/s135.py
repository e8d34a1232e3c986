"""The paper's S135 benchmark: its frequencies, and ways to sample its solution."""

from fractions import Fraction

from lab import Lab, emulate, log10_modulus, model

GRID = [0.1 * 1e5 ** (i / 99) for i in range(100)]
RADII = [Fraction(r) for r in ("10", "5", "4.992", "3", "2.98", "1")]
# Sine and cosine of four polar angles. They are rational, so each circle has one exact radius.
DIRECTIONS = [(Fraction(s, 5), Fraction(c, 5)) for s, c in ((0, 5), (4, 3), (4, -3), (0, -5))]
FAR = "far field"
FIELDS = "all fields"
INCIDENT_SERIES = "incident series"


def sample_points() -> list[str]:
    """Four radii and four angles in each layer, out to twice the sphere's radius."""
    options = []
    for outer, inner in zip(RADII, RADII[1:]):
        # A point on an interface belongs to the outer layer, so the last stays just inside.
        for share in (Fraction(0), Fraction(1, 3), Fraction(2, 3), 1 - Fraction(1, 10**6)):
            r = inner + share * (outer - inner)
            options += [f"--point={r * sine},0,{r * cosine}" for sine, cosine in DIRECTIONS]
    return options


def incident_series_terms(lab: Lab, ka: float) -> int:
    """How many terms the plane wave's own series needs at twice the radius, in binary64."""
    first = int(2 * ka)
    orders = ",".join(str(n) for n in range(first, first + 400))
    rows = lab.run(
        "bessel", "--order", orders, "--at", repr(2 * ka), "--kind", "j", "--digits", "3"
    )
    return 2 + next(
        int(row["n"])
        for row in rows
        if (2 * int(row["n"]) + 1) * 10 ** log10_modulus(row, "value") < 2**-52
    )


def converges(
    lab: Lab, ka: float, arithmetic: tuple[str, str], sampling: str = FAR, name: str = "s135"
) -> bool:
    common = [model(name), "--ka", repr(ka), *emulate(*arithmetic), "--threads", "1"]
    if sampling == FIELDS:
        command = ["field", *common, *sample_points(), "--quantities", "p,grad_p,u,grad_u,stress"]
    elif sampling == INCIDENT_SERIES:
        command = ["far", *common, "--terms", str(incident_series_terms(lab, ka))]
    else:
        command = ["far", *common]
    return all(row["status"] == "float" for row in lab.run(*command, may_fail=True))
