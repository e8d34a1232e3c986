"""Builds libechoball with the project's own autotools and puts it inside the Python package."""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

TOP = Path(__file__).resolve().parent


def read_version() -> str:
    return re.findall(r"AC_INIT\(\[echoball\], \[(.*?)\]", (TOP / "configure.ac").read_text())[0]


def run_autoreconf() -> None:
    if not all(map(shutil.which, ("autoreconf", "automake", "libtoolize"))):
        raise SystemExit("A git checkout needs autoconf, automake and libtool: install those.")
    subprocess.run(["autoreconf", "--install"], cwd=TOP, check=True)


class BuildLibrary(build_ext):
    def run(self) -> None:
        if (TOP / ".git").exists() or not (TOP / "configure").exists():
            run_autoreconf()
        folder = TOP / "build" / "python"
        folder.mkdir(parents=True, exist_ok=True)
        configure = ["sh", "../../configure", "--disable-maintainer-mode", "--without-mpi"]
        subprocess.run(configure, cwd=folder, check=True)
        subprocess.run(
            ["make", f"-j{os.cpu_count() or 1}", "libechoball.la"], cwd=folder, check=True
        )
        package = (TOP / "python" if self.inplace else Path(self.build_lib)) / "echoball"
        package.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / ".libs" / "libechoball.so", package)


class SourceWithConfigure(sdist):
    """An sdist that builds without autotools."""

    def run(self) -> None:
        run_autoreconf()
        super().run()


class WheelForAnyPython(bdist_wheel):
    """The library is loaded through ctypes, so the wheel depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(
    version=read_version(),
    distclass=BinaryDistribution,
    cmdclass={
        "bdist_wheel": WheelForAnyPython,
        "build_ext": BuildLibrary,
        "sdist": SourceWithConfigure,
    },
)
