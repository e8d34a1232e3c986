"""The paper's four examples, and its coated shell taken to higher frequencies."""

from lab import Lab, Row, emulate, model, value

DIGITS = ["--digits", "10"]


def relative_error(row: Row, reference: Row) -> float:
    return abs(value(row, "p0") / value(reference, "p0") - 1)


def first_frequency(rows: list[Row]) -> str:
    return f"{float(rows[0]['frequency']) / 1000:g} kHz" if rows else "never"


def sage(lab: Lab) -> None:
    for name in ("sage", "sage-soft"):
        lab.keep(name, "far", model(name), "--ka", "log:0.001:10:4000", *DIGITS)
    lab.draw("sage")
    rows = lab.run("far", model("sage"), "--ka", "lin:0.0138:0.014:201", *DIGITS)
    peak = max(range(len(rows)), key=lambda i: float(rows[i]["ts"]))
    ours = f"k1 R1 = {0.0138 + 1e-6 * peak:.5f}, TS = {float(rows[peak]['ts']):.2f} dB"
    lab.report("Sage, the bubble's resonance", ours)


def skelton(lab: Lab) -> None:
    for name in ("skelton-hard", "skelton", "skelton-coated"):
        lab.keep(f"{name}-1khz", "far", model(name), "--freq", "lin:1:1000:1000", *DIGITS)
    bare = ["far", model("skelton"), "--freq"]
    lab.keep("skelton-25khz", *bare, "lin:12.5:25000:2000", *DIGITS)
    balls = lab.keep("skelton-250khz", *bare, "lin:125:250000:2000", "--digits", "16")
    for formulation in ("scaled", "unscaled"):
        options = ["lin:2500:250000:100", *emulate("binary64", formulation)]
        rows = lab.keep(f"skelton-{formulation}", *bare, *options, may_fail=True)
        pairs = [(r, ball) for r, ball in zip(rows, balls[19::20]) if r["status"] == "float"]
        failed = [row for row in rows if row["status"] == "failed"]
        worst = max(relative_error(*pair) for pair in pairs)
        lab.report(f"Skelton, {formulation} binary64, first failure", first_frequency(failed))
        lab.report(f"Skelton, {formulation} binary64, largest error", f"{worst:.1e}")
    lab.draw("skelton")


def hetmaniuk(lab: Lab) -> None:
    for name, point in (("hetmaniuk-force", "0,0,1"), ("hetmaniuk", "0,0,-1")):
        where = [f"--point={point}", "--part", "scattered"]
        lab.keep(name, "field", model(name), "--freq", "lin:1400:4300:1451", *where, *DIGITS)
    lab.draw("hetmaniuk")


def ayres(lab: Lab) -> None:
    for name in ("ayres", "ayres-damped", "ayres-heavily-damped"):
        lab.keep(name, "far", model(name), "--ka", "lin:0.005:20:4000", *DIGITS)
    lab.draw("ayres")


def coated_shell(lab: Lab) -> None:
    common = [model("skelton-coated"), "--freq"]
    lab.keep("coated-balls", "far", *common, "lin:50:50000:1000", *DIGITS)
    sparse = "lin:500:50000:100"
    lab.keep("coated-scaled", "far", *common, sparse, *emulate("binary64", "scaled"), may_fail=True)
    trials = ["--formats", "double,binary64,binary128", "--bits", "113"]
    frequencies = "500,1000,1500,2000,2500,3000,4000,5000,6000,7000,8000," + ",".join(
        str(f) for f in range(10000, 50001, 5000)
    )
    rows = lab.keep("coated-errors", "precision", *common, frequencies, *trials, may_fail=True)
    lab.draw("coated")
    for bits in ("53", "113"):
        own = [row for row in rows if (row["arithmetic"], row["bits"]) == ("scaled", bits)]
        wrong = [row for row in own if not float(row["error"]) < 1e-3]
        lab.report(f"coated shell, {bits} bits, first error above 1e-3", first_frequency(wrong))
    worst = max(float(row["error"]) for row in rows if row["arithmetic"] == "double")
    lab.report("coated shell, --double, largest error", f"{worst:.1e}")
