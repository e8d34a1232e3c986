"""Options, formats, messages and exit statuses, on the toy command."""

import csv
import json
import os
import pty
import stat
import unittest
from decimal import Decimal

import numpy as np
from harness import ECHOBALL, MODEL, TOY, Case


class Options(Case):
    def test_every_command_has_help_with_an_example(self):
        overview, _ = self.call(ECHOBALL, "--help")
        for line in overview.split("Commands:\n")[1].split("\nOptions:")[0].splitlines():
            name = line.split()[0]
            text, _ = self.call(ECHOBALL, name, "--help")
            self.assertIn(f"echoball {name} ", text.split("\nExample:\n")[1])
            self.assertEqual(self.call(ECHOBALL, "help", name)[0], text)
        self.assertRegex(self.call(ECHOBALL, "--version")[0], r"^echoball \d+\.\d+\.\d+\n$")
        self.refuses("Usage", ECHOBALL)
        self.refuses("unknown command 'fra'", ECHOBALL, "fra")

    def test_bad_options_name_their_cause(self):
        for cause, arguments in {
            "did you mean --freq?": "--frequency 1",
            "unknown option '-x'": "-x",
            "--digits needs a value": "--digits",
            "--double takes no value": "--double=1",
            "--freq is given twice": "--freq 2",
            "either --freq or --ka": "--ka 2",
            "either --digits or --double": "--double --digits 5",
            "whole number, not '1.5'": "--digits 1.5",
            "at least 1, not 0": "--digits 0",
            "digits must be from 1": "--digits 99999999",
            "out of range": "--bits 99999999999999999999999",
            "--simd needs --double": "--simd avx2",
            "unknown instruction set": "--double --simd mmx",
            "--formulation needs --emulate": "--formulation scaled",
            "unscaled or scaled, not 'x'": "--emulate binary32 --formulation x",
            "--resume needs --output": "--resume",
            "unexpected argument 'more'": "more",
            "known endings are .csv": "--output a.xlsx",
            "the ending must be one of .dots": "--plot a.png",
            "not a regular file": "--format npy",
            "is an input": "--output model.yaml --format csv",
        }.items():
            with self.subTest(arguments):
                self.refuses(cause, *TOY, *arguments.split())
        self.refuses("--freq, --ka or --omega", *TOY[:3])
        self.refuses("the model is missing", *TOY[:2])
        self.refuses("--freq: ", *TOY[:4], "0")
        self.assertEqual(self.files(), [])


class Formats(Case):
    def test_formats_hold_the_same_rows(self):
        arguments = [*TOY, "--digits", "40", "--failed", "5"]
        text, _ = self.call(*arguments, status=3)
        header, *rows = csv.reader(text.splitlines())
        self.assertEqual(header, ["frequency", "n", "t_re", "t_im", "t_err", "status"])
        self.assertEqual(len(rows), 34 * 3)
        self.assertTrue(rows[2][3].startswith("1.4142135623730950488016887242096980785696"))
        for name in "a.csv", "a.JSON", "a.npy":
            self.assertEqual(self.call(*arguments, "--output", name, status=3)[0], "")
        self.assertEqual(self.files(), ["a.JSON", "a.csv", "a.npy"])
        self.assertEqual(self.read("a.csv").decode(), text)

        record = json.loads(self.read("a.JSON"), parse_float=Decimal, parse_constant=self.fail)
        self.assertEqual(record["model"], MODEL)
        self.assertEqual(record["options"], {"freq": "lin:1:40:40", "digits": "40", "failed": "5"})
        self.assertIn(record["version"], self.call(ECHOBALL, "--version")[0])
        self.assertEqual(record["columns"], header)
        for written, row in zip(record["rows"], rows, strict=True):
            self.assertEqual(
                [*map(Decimal, written[:5]), written[5]], [*map(Decimal, row[:5]), row[5]]
            )

        array = np.load(self.folder / "a.npy")
        self.assertEqual(list(array.dtype.names), header)
        self.assertEqual(list(array["status"]), [row[5] for row in rows])
        self.assertEqual(array["n"].dtype, np.int64)
        self.assertTrue(np.array_equal(array["t_im"], np.sqrt(array["n"])))
        self.assertGreater(array["t_err"][2], 9.6e-17)  # from the double nearest to sqrt(2)

    def test_long_blocks_in_npy(self):
        self.call(*TOY, "--rows", "300", "--double", "--estimated", "2", "--output", "a.npy")
        blocks = np.load(self.folder / "a.npy").reshape(34, 300)
        self.assertTrue((blocks["n"] == np.arange(300)).all())
        self.assertTrue((blocks["t_im"] == np.sqrt(np.arange(300))).all())
        self.assertEqual([*map(set, blocks["status"][:3])], [{"float"}, {"estimated"}, {"float"}])

    def test_no_rows_and_no_bounds(self):
        self.call(*TOY, "--rows", "0", "--output", "a.npy")
        self.assertEqual(np.load(self.folder / "a.npy").shape, (0,))
        self.assertEqual(
            json.loads(self.call(*TOY, "--rows", "0", "--format", "json")[0])["rows"], []
        )
        record = json.loads(self.call(*TOY, "--double", "--format", "json")[0])
        self.assertEqual(record["rows"][0], [2, 0, 2, 0, None, "float"])
        self.assertIs(record["options"]["double"], True)

    def test_users_bytes_stay_valid_json(self):
        notice = os.fsdecode(b'\xb5m \xc2\xb5m "\\\t\xed\xa0\x80')
        text, _ = self.call(*TOY, "--notice", notice, "--quiet", "--format", "json")
        self.assertEqual(json.loads(text)["options"]["notice"], 'µm µm "\\\t\xed\xa0\x80')

    def test_any_number_of_threads_gives_the_same_bytes(self):
        texts = {self.call(*TOY, "--threads", count, "--format", "json") for count in (1, 2, 5, 50)}
        self.assertEqual(len(texts), 1)

    def test_links_modes_and_pipes_are_kept(self):
        text, _ = self.call(*TOY)
        (self.folder / "real.csv").write_text("old")
        (self.folder / "real.csv").chmod(0o600)
        (self.folder / "link.csv").symlink_to("real.csv")
        self.call(*TOY, "--output", "link.csv")
        self.assertTrue((self.folder / "link.csv").is_symlink())
        self.assertEqual(self.read("real.csv").decode(), text)
        self.assertEqual(stat.S_IMODE((self.folder / "real.csv").stat().st_mode), 0o600)
        os.mkfifo(self.folder / "pipe")
        process = self.start(*TOY, "--output", "pipe")
        self.assertEqual(self.read("pipe").decode(), text)
        self.finish(process)

    def test_a_failed_plot_leaves_the_data(self):
        self.call(*TOY, "--plot", "a.dots")
        self.assertEqual(self.read("a.dots"), b"102 of 102\n")
        self.refuses("no picture", *TOY, "--plot", "a.bad", "--output", "a.csv", status=1)
        self.assertEqual(self.files(), ["a.csv", "a.dots"])


class Reports(Case):
    def test_the_first_few_rows_are_explained_and_all_are_counted(self):
        arguments = [*TOY, "--rows", "9", "--failed", "4", "--estimated", "2", "--notice", "mind"]
        _, err = self.call(*arguments, "--double", status=3)
        self.assertEqual(
            [line.removeprefix("echoball: ") for line in err.splitlines()],
            [
                "mind",
                *(f"estimated at frequency 3, n {n}: as asked" for n in range(5)),
                *(f"failed at frequency 5, n {n}: as asked" for n in range(5)),
                "18 of 306 rows were redone in balls",
                "9 of 306 rows are estimated",
                "9 of 306 rows failed",
            ],
        )
        self.assertEqual(len(self.call(*arguments, "--quiet", status=3)[1].splitlines()), 6)
        self.assertEqual(self.call(*TOY)[1], "")

    def test_an_error_in_the_first_block_writes_nothing(self):
        for more in [], ["--output", "a.csv"]:
            out, err = self.call(*TOY, *more, env={"TOY_ERROR": 0}, status=2)
            self.assertEqual((out, err, self.files()), ("", "echoball: block 0 is bad\n", []))

    def test_a_closed_pipe_or_full_device_is_status_1(self):
        for command in TOY, [ECHOBALL, "--help"]:
            reading, writing = os.pipe()
            os.close(reading)
            self.assertEqual(self.call(*command, stdout=writing, status=1)[1], "")
            os.close(writing)
            with open("/dev/full", "w") as full:
                self.assertIn("No space left", self.call(*command, stdout=full, status=1)[1])
        self.refuses("cannot write none/a.csv", *TOY, "--output", "none/a.csv", status=1)

    def test_progress_shows_on_a_terminal(self):
        terminal, other_end = pty.openpty()
        process = self.start(*TOY, stderr=other_end, env={"TOY_WAIT": 20, "TOY_GATE": "gate"})
        os.close(other_end)
        shown = b""
        while b" 50%, 51 rows in 0:00:" not in shown:
            shown += os.read(terminal, 1000)
            self.assertLess(len(shown), 2000)
        (self.folder / "gate").touch()
        self.finish(process)
        self.assertTrue(os.read(terminal, 1000).endswith(b"\r\033[K"))
        os.close(terminal)


unittest.main()
