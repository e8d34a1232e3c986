import numpy as np
import pytest

import echoball as eb


def test_rows_are_those_of_the_command(command, examples):
    model = examples / "skelton-hard.yaml"
    rows = eb.pulse(model, eb.Waveform.chirp(200, 600, 0.01), [90, 180], step=1e-4)
    arguments = ["--chirp", "200,600", "--duration", "10ms", "--theta", "90,180", "--step", "1e-4"]
    lines = command("pulse", model, *arguments).splitlines()
    assert lines[0] == ",".join(rows.columns)
    assert [float(line.split(",")[2]) for line in lines[1:]] == list(rows["p0"])


def test_the_incident_wave_is_the_waveform(soft, tmp_path):
    times, values = eb.Waveform.burst(500, cycles=3).samples()
    np.savetxt(tmp_path / "burst.txt", np.column_stack([times, values]))
    step = times[1] - times[0]
    for waveform in (eb.Waveform(values, step, times[0]), eb.Waveform.read(tmp_path / "burst.txt")):
        rows = eb.pulse(soft, waveform, points=[0, 0, 3], part="incident")
        expected = np.interp(rows["time"] - 0.002, times, values, 0, 0)
        assert np.abs(rows["p"] - expected).max() < 3e-4


def test_ringing_that_wraps_round_is_a_warning(examples):
    with pytest.warns(eb.ResultWarning, match="wraps round") as caught:
        eb.pulse(examples / "sage.yaml", eb.Waveform.ricker(3), period=4)
    assert caught[0].filename == __file__


def test_refusals(soft):
    wavelet = eb.Waveform.ricker(100)
    with pytest.raises(eb.InputError, match="not both"):
        eb.pulse(soft, wavelet, 90, points=[0, 0, 2])
    with pytest.raises(eb.InputError, match="quantities needs points"):
        eb.pulse(soft, wavelet, quantities="u")
    with pytest.raises(eb.InputError, match="real numbers"):
        eb.Waveform([1j, 2], 1)
    with pytest.raises(eb.InputError, match="sample 2 is not a finite"):
        eb.Waveform([1, np.nan], 1)
