"""Builds the native library into the wheel. That needs the rest of the clone, the .NET SDK and a C toolchain."""
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
PROJECT = ROOT / "src" / "Yardstep.Native"


class BuildWithLibrary(build_py):  # type: ignore[misc]
    def run(self) -> None:
        super().run()
        dotnet = shutil.which("dotnet")
        if dotnet is None:
            raise SystemExit("Building Yardstep needs the .NET 10 SDK, and 'dotnet' is not on the PATH. The wheel then needs no .NET.")
        package = (HERE if self.editable_mode else Path(self.build_lib)) / "yardstep"
        with tempfile.TemporaryDirectory() as folder:
            # A build server would outlive pip, and hold its pipes open.
            subprocess.run([dotnet, "publish", str(PROJECT), "--disable-build-servers", "--output", folder], check=True)
            [library] = Path(folder).glob("libyardstep.*")
            shutil.copy(library, package)
        shutil.copy(ROOT / "LICENSE", package)


if not PROJECT.is_dir():
    raise SystemExit("This folder builds only inside a clone of Yardstep. To install elsewhere, make a wheel: pip wheel ./src/python")

setup(
    version=ElementTree.parse(ROOT / "Directory.Build.props").findtext(".//Version"),
    cmdclass={"build_py": BuildWithLibrary},
    # The library is for one platform, but through ctypes for any Python.
    options={"bdist_wheel": {"plat_name": sysconfig.get_platform()}},
)
