"""Checks what `dotnet pack Solver.sln` made. Run from the root of the repository."""
import re
import subprocess
import unittest
from pathlib import Path
from xml.etree import ElementTree
from zipfile import ZipFile

FOLDER = Path("artifacts/packages")
PLATFORM = subprocess.check_output(
    ["dotnet", "msbuild", "src/Yardstep.Cli", "-getProperty:NETCoreSdkPortableRuntimeIdentifier"], text=True).strip()
ASSEMBLIES = {"Yardstep": "Yardstep", "Yardstep.Formats": "Yardstep.Formats", "Yardstep.Cli.any": "Yardstep.Cli"}
PACKAGES = [*ASSEMBLIES, "Yardstep.Cli", f"Yardstep.Cli.{PLATFORM}"]
VERSION = re.search("<Version>(.+)</Version>", Path("Directory.Build.props").read_text())[1]


def dependencies(package):
    with ZipFile(FOLDER / f"{package}.{VERSION}.nupkg") as archive:
        manifest = ElementTree.fromstring(archive.read(f"{package}.nuspec"))
    return {item.get("id"): item.get("version") for item in manifest.iterfind(".//{*}dependency")}


def file_names(path):
    with ZipFile(path) as archive:
        return {Path(name).name for name in archive.namelist()}


class Packages(unittest.TestCase):
    def test_there_are_five_of_one_version(self):
        self.assertCountEqual([path.name for path in FOLDER.glob("*.nupkg")], [f"{name}.{VERSION}.nupkg" for name in PACKAGES])

    def test_each_has_a_readme_with_no_image_and_no_relative_link(self):
        for name in PACKAGES:
            with self.subTest(name), ZipFile(FOLDER / f"{name}.{VERSION}.nupkg") as archive:
                self.assertNotRegex(archive.read("README.md").decode(), r"!\[|<img|\]\((?!https://)")

    def test_the_citation_is_of_this_version(self):
        self.assertIn(f"\nversion: {VERSION}\n", Path("CITATION.cff").read_text())

    def test_each_assembly_has_xml_docs_and_symbols(self):
        for name, assembly in ASSEMBLIES.items():
            with self.subTest(name):
                self.assertLessEqual({f"{assembly}.dll", f"{assembly}.xml"}, file_names(FOLDER / f"{name}.{VERSION}.nupkg"))
                self.assertIn(f"{assembly}.pdb", file_names(FOLDER / f"{name}.{VERSION}.snupkg"))

    def test_the_tool_points_to_the_native_package_and_to_the_portable_one(self):
        with ZipFile(FOLDER / f"Yardstep.Cli.{VERSION}.nupkg") as archive:
            settings = ElementTree.fromstring(archive.read("tools/any/any/DotnetToolSettings.xml"))
        self.assertEqual(
            {item.get("RuntimeIdentifier"): item.get("Id") for item in settings.iter("RuntimeIdentifierPackage")},
            {PLATFORM: f"Yardstep.Cli.{PLATFORM}", "any": "Yardstep.Cli.any"})

    def test_the_solver_depends_on_its_two_packages_only(self):
        self.assertCountEqual(dependencies("Yardstep"), ["CommunityToolkit.HighPerformance", "System.Numerics.Tensors"])

    def test_the_formats_need_the_solver_of_the_same_version(self):
        self.assertEqual(dependencies("Yardstep.Formats")["Yardstep"], f"[{VERSION}]")


if __name__ == "__main__":
    unittest.main()
