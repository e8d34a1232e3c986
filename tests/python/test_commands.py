"""Each function against the command of its name, which also guards the structs' layouts."""

import numpy as np
import pytest

import echoball


def test_cross_sections(shell, command):
    table = echoball.cross_sections(shell, 700, digits=30)
    assert table.to_csv() == command(
        "far", shell, "--freq", 700, "--cross-sections", "--digits", 30
    )
    ball = table.ball("extinction", 0)
    assert float(ball.real.to_fraction()) == pytest.approx(table["extinction"][0], rel=1e-15)
    assert 0 < ball.radius.to_fraction() < ball.real.to_fraction() / 10**29


def test_band_average(shell, command):
    table = echoball.band_average(shell, 3000, 90, band=100.0, double=True)
    flags = ["--theta", 90, "--band", 100, "--double"]
    assert table.to_csv() == command("far", shell, "--freq", 3000, *flags)


def test_residuals(shell, command):
    table = echoball.residuals(shell, 700, radii=2, angles=3, azimuths=1)
    flags = ["--radii", 2, "--angles", 3, "--azimuths", 1]
    assert table.to_csv() == command("residuals", shell, "--freq", 700, *flags)


@pytest.mark.parametrize(
    "observed, flags",
    [({"theta": 30}, ["--theta", 30]), ({"points": [1, 2, 3]}, ["--point", "1,2,3"])],
)
def test_precision(shell, command, observed, flags):
    table = echoball.precision(
        shell, ka=3, bits=[40, 80], formats=["binary32", "double"], formulation="both", **observed
    )
    sweep = ["--bits", "40,80", "--formats", "binary32,double", "--formulation", "both"]
    header, *rows = command("precision", shell, "--ka", 3, *sweep, *flags).splitlines()
    assert len(table) == len(rows) == 5
    for row, line in enumerate(rows):
        for name, text in zip(header.split(","), line.split(",")):
            assert name == "seconds" or table.text(name, row) == text


@pytest.fixture
def conjugated(shell, tmp_path):
    """Results in millimetres, with the other time factor and an error of 0.1 %."""
    exact = echoball.field(shell, 900, points="line:2,0,-2:2,1,2:20")
    p = 1.001 * exact["p"].conj()
    columns = [*(1000 * exact[axis] for axis in "xyz"), p.real, p.imag]
    np.savetxt(tmp_path / "mine.txt", np.transpose(columns), header="x y z p_re p_im")
    return tmp_path / "mine.txt"


def test_compare_measures_the_error(shell, conjugated):
    result = echoball.compare(
        shell,
        conjugated,
        900,
        length_unit="mm",
        conjugate=True,
        tolerance=0.01,
        direction=[0, 0, 2],
    )
    assert (result.passed, result.quantity, result.rows, result.cause) == (True, "p", 20, None)
    assert result.relative_l2 == pytest.approx(1e-3)
    assert result.digits == pytest.approx(3)
    assert result.maximum == pytest.approx(result.errors["error"].max())
    assert result.reference_error < 1e-6
    assert not result.limited_by_values


def test_compare_names_the_mistake(shell, conjugated):
    result = echoball.compare(shell, conjugated, 900, length_unit="mm", tolerance=0.01)
    assert result.passed is False
    assert "--conjugate" in result.flags
    assert result.cause


def test_convergence_order():
    assert echoball.convergence_order([4, 2, 1], [16, 4, 1]) == pytest.approx(2)
    with pytest.raises(echoball.InputError):
        echoball.convergence_order([2, 1], [1])
