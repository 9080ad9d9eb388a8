"""Checks what `dotnet pack Solver.sln` made. Run from the root of the repository."""
import re
import unittest
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

FOLDER = Path("artifacts/packages")
PACKAGES = ["Yardstep", "Yardstep.Formats", "Yardstep.Cli"]
VERSION = re.search("<Version>(.+)</Version>", Path("Directory.Build.props").read_text())[1]


def dependencies(package):
    with ZipFile(FOLDER / f"{package}.{VERSION}.nupkg") as archive:
        manifest = ElementTree.fromstring(archive.read(f"{package}.nuspec"))
    return {item.get("id"): item.get("version") for item in manifest.iterfind(".//{*}dependency")}


def file_names(path):
    with ZipFile(path) as archive:
        return {Path(name).name for name in archive.namelist()}


class Packages(unittest.TestCase):
    def test_there_are_three_of_one_version(self):
        self.assertCountEqual([path.name for path in FOLDER.glob("*.nupkg")], [f"{name}.{VERSION}.nupkg" for name in PACKAGES])

    def test_each_has_xml_docs_a_readme_and_symbols(self):
        for name in PACKAGES:
            with self.subTest(name):
                self.assertLessEqual({f"{name}.dll", f"{name}.xml", "README.md"}, file_names(FOLDER / f"{name}.{VERSION}.nupkg"))
                self.assertIn(f"{name}.pdb", file_names(FOLDER / f"{name}.{VERSION}.snupkg"))

    def test_the_solver_depends_on_its_two_packages_only(self):
        self.assertCountEqual(dependencies("Yardstep"), ["CommunityToolkit.HighPerformance", "System.Numerics.Tensors"])

    def test_the_formats_need_the_solver_of_the_same_version(self):
        self.assertEqual(dependencies("Yardstep.Formats")["Yardstep"], f"[{VERSION}]")


if __name__ == "__main__":
    unittest.main()
