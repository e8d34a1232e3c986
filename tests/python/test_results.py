import gc

import mpmath
import numpy as np
import pytest

import echoball


def spherical(function, n, z):
    return mpmath.sqrt(mpmath.pi / (2 * z)) * function(n + mpmath.mpf(1) / 2, z)


@pytest.mark.parametrize(
    "options, flags",
    [
        ({}, []),
        ({"digits": 45}, ["--digits", 45]),
        ({"bits": 80, "terms": 7}, ["--bits", 80, "--terms", 7]),
        ({"double": "portable", "threads": 1}, ["--double", "--simd", "portable"]),
    ],
)
def test_far_is_what_the_command_prints(shell, command, options, flags):
    table = echoball.far(shell, "100,2500", "0,180", **options)
    assert table.to_csv() == command("far", shell, "--freq", "100,2500", "--theta", "0,180", *flags)


def test_field_is_what_the_command_prints(shell, command):
    table = echoball.field(
        shell, omega=900, points=[1, 2, 3], quantities=["p", "u"], part="scattered"
    )
    flags = ["--omega", 900, "--point", "1,2,3", "--quantities", "p,u", "--part", "scattered"]
    assert table.to_csv() == command("field", shell, *flags)


def test_columns(shell):
    table = echoball.far(shell, [2000, 3000], [0, 90, 180], double=True)
    assert len(table) == 6
    assert table.columns[:5] == ("frequency", "theta", "p0_re", "p0_im", "p0_err")
    assert table["theta"].tolist() == [0, 90, 180] * 2
    assert np.array_equal(table["p0"], table["p0_re"] + 1j * table["p0_im"])
    assert table["terms"].dtype == np.int64
    assert table.status.tolist() == ["float"] * 6
    assert np.isnan(table["p0_err"]).all()
    assert table.ball("p0", -1).radius is None
    assert complex(table.ball("p0", -1).to_mpmath()) == table["p0"][-1]
    assert float(table.text("ts", 2)) == table["ts"][2]
    records = table.to_numpy()
    assert records.dtype.names == table.columns
    assert np.array_equal(records["ts"], table["ts"])
    with pytest.raises(KeyError, match="frequency"):
        table["p"]
    with pytest.raises(IndexError):
        table.ball("p0", 6)


def test_arrays_outlive_their_table(shell):
    table = echoball.far(shell, 100)
    values, expected = table["p0"], complex(table["p0"][0])
    del table
    gc.collect()
    echoball.far(shell, 200)
    assert values[0] == expected


def test_balls_hold_the_closed_form_even_beyond_the_range_of_doubles(soft):
    table = echoball.modes(soft, ka=2, terms=150, digits=100)
    midpoints = table.to_mpmath("t")
    assert table["t"][149] == 0 != midpoints[149]
    with mpmath.workdps(130):
        for n in (0, 3, 149):
            j, y = (spherical(function, n, 2) for function in (mpmath.besselj, mpmath.bessely))
            exact = -j / (j + 1j * y)
            radius = table.ball("t", n).radius.to_mpmath()
            assert abs(midpoints[n] - exact) <= radius <= abs(exact) * mpmath.mpf(10) ** -100
            assert abs(table["t"][n] - exact) <= table["t_err"][n]


def test_dyadic_numbers_convert_exactly():
    number = echoball.Dyadic(2**200 + 1, -300)
    assert number.to_fraction() * 2**300 == 2**200 + 1
    assert number.to_mpmath().man_exp == (2**200 + 1, -300)


def test_a_masked_point_has_no_value(soft):
    table = echoball.field(soft, 500, points="line:0,0,0:0,0,2:2")
    assert table.status[0] == "masked"
    assert table.ball("p", 0) is None
    assert np.isnan(table["p"]).tolist() == [True, False]
    assert mpmath.isnan(table.to_mpmath("p")[0])


def test_failed_rows_are_returned_with_a_warning(examples):
    points = [[3, 0, 0], ["0.95", 0, 0]]
    with pytest.warns(echoball.ResultWarning, match="1 of 2 rows failed; row 1: .") as caught:
        table = echoball.field(
            examples / "hetmaniuk-force.yaml", 100, points=points, quantities="stress"
        )
    assert caught[0].filename == __file__
    assert table.status[1] == "failed"
    assert table.note(1) in str(caught[0].message)


def test_a_notice_is_a_warning(soft):
    with pytest.warns(echoball.ResultWarning, match="inside"):
        echoball.field(soft, 500, points=[0, 0, 0.99999])


def test_bessel():
    table = echoball.bessel([0, 5], 3 + 0.5j, kinds=["j", "y"], digits=30)
    assert table["kind"].tolist() == ["j", "y", "j", "y"]
    with mpmath.workdps(50):
        exact = spherical(mpmath.bessely, 5, mpmath.mpc(3, 0.5))
        assert abs(table.to_mpmath("value")[3] - exact) < 1e-29
