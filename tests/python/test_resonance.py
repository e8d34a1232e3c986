import pytest

import echoball


def test_resonances_are_the_commands(examples, command):
    sage = examples / "sage.yaml"
    table = echoball.resonances(sage, [0, 1], (1, 300), min_q=100, digits=20)
    assert table.to_csv() == command(
        "resonances", sage, "--order=0,1", "--freq=1,300", "--min-q=100", "--digits=20"
    )
    assert list(table["n"]) == [0, 1]


def test_a_band_without_resonances_gives_no_rows(examples):
    table = echoball.resonances(examples / "sage.yaml", 0, ka=(0.1, 0.2))
    assert len(table) == len(table["frequency"]) == len(table.status) == 0


def test_resonances_need_balls(soft):
    with pytest.raises(echoball.InputError, match="balls"):
        echoball.resonances(soft, 2, (1, 1000), double=True)


def test_refined_frequencies_are_the_commands(examples, command):
    sage = examples / "sage.yaml"
    ka = echoball.refine(sage, ka="lin:0.01:0.5:8", order=[0, 1])
    assert len(ka) > 40
    assert echoball.far(sage, ka=ka).to_csv() == command(
        "far", sage, "--ka=lin:0.01:0.5:8", "--refine", "--refine-orders=0,1"
    )
