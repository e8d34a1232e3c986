from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pytest

import echoball


def text_at(model, ka):
    return echoball.far(model, ka=ka, digits=40).to_csv().splitlines()[1].split(",", 1)[1]


def test_exact_numbers_agree_and_a_float_is_its_binary_value(soft):
    tenth = text_at(soft, "0.1")
    assert text_at(soft, Fraction(1, 10)) == text_at(soft, [Decimal("0.1")]) == tenth
    double = text_at(soft, 0.1)
    assert double != tenth
    assert text_at(soft, Fraction(0.1)) == text_at(soft, np.array([0.1])) == double
    assert text_at(soft, mpmath.mpf(0.1)) == double


def test_wide_numbers_keep_their_bits(soft):
    with mpmath.workprec(100):
        assert text_at(soft, 1 + mpmath.mpf(2) ** -60) == text_at(soft, 1 + Fraction(1, 2**60))
    third = np.longdouble(1) / 3
    assert text_at(soft, np.array([third])) == text_at(soft, Fraction(*third.as_integer_ratio()))


@pytest.mark.parametrize(
    "freq",
    [
        [100, 200, 300],
        range(100, 400, 100),
        np.array([100, 200, 300], dtype=np.uint16),
        np.array([100, 200, 300], dtype=">f4"),
        np.array([300.0, 0, 200, 0, 100])[::-2],
        "lin:100:300:3",
        ["0.1kHz", 200.0, Fraction(300)],
    ],
)
def test_lists_in_every_form(soft, freq):
    assert echoball.far(soft, freq)["frequency"].tolist() == [100, 200, 300]


def test_a_model_from_a_path_text_or_dict(shell):
    steel = {"density": 7700, "young": "195 GPa", "poisson": "0.29", "loss": Fraction(1, 100)}
    layers = [
        {"type": "fluid", "density": 1000.0, "speed": np.int64(1500)},
        {"type": "solid", "radius": 1, **steel},
        {"type": "soft", "radius": Decimal("0.98")},
    ]
    expected = text_at(shell, 2)
    assert text_at(str(shell), 2) == expected
    assert text_at(echoball.Model.parse(shell.read_text()), 2) == expected
    assert text_at({"layers": layers, "load": {"type": "plane"}}, 2) == expected


def test_complex_numbers_and_vectors_in_a_dict(soft):
    load = {"type": "plane", "amplitude": 0.1 - 0.3j, "direction": np.array([0, 0, -1.0])}
    scaled = echoball.far({**soft, "load": load}, 500)["p0"]
    assert scaled == pytest.approx((0.1 - 0.3j) * echoball.far(soft, 500)["p0"], rel=1e-14)


def test_points_in_every_form(soft, tmp_path):
    points = np.array([[2.0, 0, 1], [2, 0, 2], [2, 0, 3]])
    np.save(tmp_path / "points.npy", points)
    expected = echoball.field(soft, 500, points=points)["p"]
    for form in (
        np.asfortranarray(points),
        points.reshape(3, 1, 3),
        [("2", 0, z) for z in (1, 2, 3)],
        tmp_path / "points.npy",
        "line:2,0,1:2,0,3:3",
    ):
        assert echoball.field(soft, 500, points=form)["p"] == pytest.approx(expected, rel=1e-15)


def test_errors_carry_the_librarys_message(tmp_path):
    text = "layers:\n  - {type: fluid, density: 1000, sped: 1500}\n  - {type: soft, radius: 1}\n"
    with pytest.raises(echoball.InputError, match=r"mine\.yaml:2: .*sped.*speed"):
        echoball.Model.parse(text, "mine.yaml")
    with pytest.raises(echoball.Error, match="absent.yaml"):
        echoball.Model(tmp_path / "absent.yaml")


@pytest.mark.parametrize(
    "arguments",
    [
        {},
        {"freq": 1, "ka": 1},
        {"freq": -1},
        {"freq": []},
        {"freq": np.nan},
        {"freq": "1\0"},
        {"freq": np.array([1 + 1j])},
        {"freq": np.ma.array([1.0, 2.0], mask=[False, True])},
        {"ka": 1e30},
        {"freq": 1, "digits": 0},
        {"freq": 1, "digits": 2**64 + 16},
        {"freq": 1, "digits": 20, "double": True},
        {"freq": 1, "double": "sse"},
        {"freq": 1, "formulation": "scaled"},
        {"freq": 1, "part": "some"},
    ],
)
def test_bad_arguments(soft, arguments):
    with pytest.raises(echoball.InputError):
        echoball.far(soft, **arguments)


@pytest.mark.parametrize("options", [{"digit": 20}, {"digits": 20.5}, {"theta": [None]}])
def test_bad_types(soft, options):
    with pytest.raises(TypeError):
        echoball.far(soft, 1, **options)


def test_points_need_three_coordinates(soft):
    with pytest.raises(echoball.InputError, match=r"\(3, 2\)"):
        echoball.field(soft, 1, points=np.ones((3, 2)))
