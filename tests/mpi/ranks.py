"""Two ranks on this machine, over shared memory, write what one process does."""

import os
import shutil
import signal
import sys
import unittest
from pathlib import Path

sys.path.append(str(Path(__file__).parent.parent / "cli"))
from harness import BUILD, ECHOBALL, EXAMPLES, TOY, TOY_ARGUMENTS, Case, file_size_limit  # noqa: E402

if not shutil.which("mpirun"):
    sys.exit(77)
os.environ.update(
    OMPI_ALLOW_RUN_AS_ROOT="1",
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1",
    OMPI_MCA_rmaps_base_oversubscribe="1",
    OMPI_MCA_hwloc_base_binding_policy="none",
    OMPI_MCA_plm="isolated",
    OMPI_MCA_pml="ob1",
    OMPI_MCA_btl="self,vader",
    OMPI_MCA_btl_vader_single_copy_mechanism="none",
    OMPI_MCA_oob_tcp_if_include="lo",
    OMPI_MCA_odls_base_sigkill_timeout="0",
    ASAN_OPTIONS="detect_leaks=0",  # Open MPI keeps its memory to the end
)
RANK = [BUILD / "tests/mpi/toy", *TOY_ARGUMENTS]
MPI_TOY = ["mpirun", "-n", "2", *RANK]


class Ranks(Case):
    def test_a_slow_block_holds_up_no_other_rank(self):
        more = ["--rows", "3000", "--double", "--failed", "4", "--plot", "a.dots", "--output"]
        _, serial_err = self.call(*TOY, *more, "serial.npy", status=3)
        env = {"TOY_WAIT": 0, "TOY_GATE": "gate", "TOY_TRACE": "trace"}
        process = self.start(*MPI_TOY, *more, "a.npy", env=env)
        trace = self.folder / "trace"
        self.wait_for(lambda: trace.exists() and trace.read_text().count("\n") >= 39)
        (self.folder / "gate").touch()
        _, err = self.finish(process, 3)
        self.assertEqual(self.read("a.npy"), self.read("serial.npy"))
        self.assertIn(serial_err, err)
        traced = self.traced()
        self.assertEqual(sorted(block for block, _ in traced), list(range(40)))
        self.assertEqual(len({process for _, process in traced}), 2)

    def test_the_real_commands(self):
        for command, arguments in (
            ("far", "--freq lin:500:20000:40 --theta 0,180 --digits 30"),
            ("field", "--ka 3,5 --grid plane:-2,0,-2:2,0,2:100,100 --quantities p,u --double"),
        ):
            words = [command, EXAMPLES / "skelton.yaml", *arguments.split(), "--output"]
            self.call(ECHOBALL, *words, "serial.csv")
            self.call("mpirun", "-n", "2", BUILD / "echoball-mpi", *words, "a.csv")
            self.assertTrue(self.read("a.csv") == self.read("serial.csv"))

    def test_threads_within_ranks(self):
        out, _ = self.call(*MPI_TOY, "--threads", "3", "--format", "json")
        self.assertEqual(out, self.call(*TOY, "--format", "json")[0])

    def test_a_killed_run_is_resumed_by_either_program(self):
        self.call(*TOY, "--output", "a.csv", status=1, preexec_fn=file_size_limit(1500))
        env = {"TOY_WAIT": 25, "TOY_TRACE": "trace"}
        process = self.start(*MPI_TOY, "--output", "a.csv", "--resume", env=env)
        self.wait_for_blocks("a.csv", 25)
        traced = self.traced()
        self.assertGreater(min(traced)[0], 0)
        os.kill(dict(traced)[25], signal.SIGKILL)
        process.communicate(timeout=60)
        self.assertNotEqual(process.returncode, 0)
        self.assertIn("resuming after 63 rows", self.call(*TOY, "--output", "a.csv", "--resume")[1])
        self.assertEqual(self.read("a.csv").decode(), self.call(*TOY)[0])

    def test_errors_are_said_once(self):
        _, err = self.call(*MPI_TOY, "--digits", "0", status=2)
        self.assertEqual(err.count("echoball: "), 1)
        out, err = self.call(*MPI_TOY, env={"TOY_ERROR": 9}, status=2)
        self.assertEqual(out, self.call(*TOY, env={"TOY_ERROR": 9}, status=2)[0])
        self.assertEqual(err.count("block 9 is bad"), 1)

    def test_ranks_with_different_inputs_are_refused(self):
        command = ["mpirun", "-n", "1", *RANK, ":", "-n", "1", *RANK, "--digits", "5"]
        self.refuses("rank 1: the choice of options differs", *command)


unittest.main()
