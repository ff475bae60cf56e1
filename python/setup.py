"""Builds the jars with Maven, and puts them in the wheel."""
import os
import shutil
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from setuptools import setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent.parent


def version() -> str:
    """Returns the version of the jars, as Python spells it."""
    if not (ROOT / "pom.xml").is_file():
        raise SystemExit("contomo's wheel is built from the whole repository: run `pip wheel ./python` in a clone.")
    return ElementTree.parse(ROOT / "pom.xml").findtext("{*}version", "").replace("-SNAPSHOT", ".dev0")


def jars() -> Path:
    """Returns the folder of the jars, built now unless CONTOMO_LIB names one."""
    if "CONTOMO_LIB" in os.environ:
        return Path(os.environ["CONTOMO_LIB"])
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("Maven was not found. Install it and a JDK, 17 or later, or install a wheel of contomo.")
    dist = ROOT / "cli" / "target" / "dist"
    shutil.rmtree(dist, ignore_errors=True)  # Maven would leave the jars of other versions there.
    subprocess.run([maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "cli", "-am", "package"],
                   cwd=ROOT, check=True)
    return dist / "lib"


class BuildWithJars(build_py):  # type: ignore[misc]
    """Adds the jars to the package's modules."""

    def run(self) -> None:
        package = Path(self.build_lib) / "contomo"
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        (package / "lib").mkdir(parents=True)
        for jar in jars().glob("*.jar"):
            shutil.copy(jar, package / "lib")


setup(version=version(), cmdclass={"build_py": BuildWithJars})
