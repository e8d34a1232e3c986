"""Real kills and a full disk lose no finished row, and --resume gives the same bytes."""

import signal
import unittest

from harness import MODEL, TOY, Case, file_size_limit

HOUR_LONG_EMPTY_BLOCK = "e10 0 0 0 0 0 0 0 0 0 0 e7fc5af6fd5613c2\n"  # a line of the record


class LongRuns(Case):
    def interrupt(self, number, output, *more, block=20, how="TOY_WAIT", command=TOY):
        process = self.start(*command, "--output", output, *more, env={how: block})
        self.wait_for_blocks(output, block)
        process.send_signal(number)
        return self.finish(process, -number)[1]

    def resume(self, output, *more, first, status=0):
        """Checks the bytes against those of a run left in peace, and that no block is redone."""
        self.call(*TOY, "--output", f"whole-{output}", *more, status=status)
        arguments = [*TOY, *more, "--output", output, "--resume", "--threads", "3"]
        self.call(*arguments, env={"TOY_TRACE": "trace"}, status=status)
        self.assertEqual(sorted(block for block, _ in self.traced()), list(range(first, 40)))
        self.assertEqual(self.read(output), self.read(f"whole-{output}"))
        self.assertEqual([name for name in self.files() if name.count(".") > 1], [])

    def test_each_signal_in_each_format(self):
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGKILL:
            for output in "a.csv", "a.json", "a.npy":
                with self.subTest(signal=number, output=output):
                    (self.folder / output).write_text("an earlier result")
                    err = self.interrupt(number, output, "--double")
                    self.assertEqual(self.read(output), b"an earlier result")
                    if number != signal.SIGKILL:
                        self.assertIn(f"51 finished rows are in {self.folder.resolve()}", err)
                    self.resume(output, "--double", first=20)

    def test_finished_rows_can_be_read_at_once(self):
        self.interrupt(signal.SIGKILL, "a.csv")
        whole = self.call(*TOY)[0].splitlines(keepends=True)
        self.assertEqual(self.read("a.csv.partial").decode(), "".join(whole[:52]))

    def test_killed_again_and_again_with_a_plot_and_a_failed_row(self):
        more = ["--failed", "3", "--plot", "a.dots"]
        for block in 1, 5, 8, 30:
            self.interrupt(signal.SIGKILL, "a.json", "--resume", *more, block=block)
        self.call(*TOY, "--output", "a.json", "--resume", *more, status=3)
        self.assertEqual(self.read("a.dots"), b"102 of 102\n")
        whole, _ = self.call(*TOY, "--format", "json", *more, status=3)
        self.assertEqual(self.read("a.json").decode(), whole)

    def test_a_block_that_ignores_the_signal_does_not_hold_up_the_end(self):
        self.assertIn("--resume", self.interrupt(signal.SIGINT, "a.csv", how="TOY_HANG"))
        self.resume("a.csv", first=20)

    def test_damage_as_from_a_power_cut_costs_only_the_blocks_after_it(self):
        for name, damage, first in (
            ("a.csv.partial", lambda data: data[:-10], 19),
            ("a.csv.partial", lambda data: data + b"half a row", 20),
            ("a.csv.partial", lambda data: data.replace(b"\n11,1,", b"\n\0\0\0\0\0"), 10),
            ("a.csv.partial", lambda data: b"", 0),
            ("a.csv.resume", lambda data: data[:-3], 19),
            ("a.csv.resume", lambda data: data.replace(b" 3 ", b" 2 ", 1), 1),
            ("a.csv.resume", lambda data: data[:30], 0),
        ):
            with self.subTest(name=name, first=first):
                self.interrupt(signal.SIGKILL, "a.csv")
                (self.folder / name).write_bytes(damage(self.read(name)))
                self.resume("a.csv", first=first)

    def test_a_full_disk(self):
        (self.folder / "a.csv").write_text("an earlier result")
        _, err = self.call(*TOY, "--output", "a.csv", status=1, preexec_fn=file_size_limit(3000))
        self.assertRegex(err, "cannot write a.csv: .*\n.* finished rows .* --resume")
        self.assertEqual(self.read("a.csv"), b"an earlier result")
        rows = self.read("a.csv.partial").decode().splitlines(keepends=True)
        self.assertRegex(rows[-1], r"^\d+,2,.*,proved\n$")
        self.resume("a.csv", first=self.read("a.csv.resume").count(b"\n") - 2)

    def test_a_changed_run_is_refused_and_nothing_is_lost(self):
        listed = [*TOY[:4], "@list", "--output", "a.csv", "--resume"]
        (self.folder / "list").write_text("\n".join(map(str, range(1, 41))))
        self.interrupt(signal.SIGKILL, "a.csv", command=listed[:5])
        before = self.read("a.csv.partial"), self.read("a.csv.resume")
        self.refuses("options has changed", *listed, "--digits", "17")
        self.refuses("options has changed", *listed, "--format", "json")
        for name, old, new, cause in (
            ("model.yaml", b"1500", b"1500.00000000000000000001", "the model has changed"),
            ("list", b"40", b"40.00000000000000000001", "frequencies or angles has changed"),
            ("a.csv.resume", b"record 1", b"record 2", "not a resume record of this version"),
        ):
            original = self.read(name)
            (self.folder / name).write_bytes(original.replace(old, new))
            self.refuses(cause, *listed)
            (self.folder / name).write_bytes(original)
        self.assertEqual((self.read("a.csv.partial"), self.read("a.csv.resume")), before)
        (self.folder / "model.yaml").write_text(MODEL.replace("1500", "1.5e3"), encoding="utf-8")
        self.assertIn("resuming after 51 rows", self.call(*listed)[1])

    def test_without_resume_only_a_short_run_is_started_again(self):
        self.interrupt(signal.SIGKILL, "a.csv")
        self.call(*TOY, "--output", "a.csv", "--digits", "3")
        self.assertEqual(self.read("a.csv").decode(), self.call(*TOY, "--digits", "3")[0])

        self.interrupt(signal.SIGKILL, "a.csv")
        with open(self.folder / "a.csv.resume", "a") as record:
            record.write(HOUR_LONG_EMPTY_BLOCK)
        self.refuses("3600 seconds of an unfinished run", *TOY, "--output", "a.csv")
        (self.folder / "a.csv.partial").unlink()
        self.call(*TOY, "--output", "a.csv")

    def test_two_runs_do_not_share_a_file(self):
        first = self.start(*TOY, "--output", "a.csv", env={"TOY_WAIT": 20, "TOY_GATE": "gate"})
        self.wait_for_blocks("a.csv", 20)
        self.refuses("another run is writing", *TOY, "--output", "a.csv", "--resume", status=1)
        (self.folder / "gate").touch()
        self.finish(first)
        self.assertEqual(self.read("a.csv").decode(), self.call(*TOY)[0])


unittest.main()
