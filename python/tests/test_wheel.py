"""The wheel, with the jars that Maven has just built. ../check-install tests pip's own start of Maven."""
import importlib.util
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest


def test_the_wheel_runs_with_the_checkout_gone(root):
    for tool in ("pip", "wheel", "setuptools", "venv"):
        if importlib.util.find_spec(tool) is None:  # Importing pip would spoil this process for setuptools.
            pytest.skip(f"{tool} is not installed")
    shutil.copytree(root / "python", "checkout/python", ignore=shutil.ignore_patterns("target", "build", "*.egg-info"))
    shutil.copy(root / "pom.xml", "checkout")
    shutil.copy(root / "python/tests/installed.py", ".")
    environment = {**os.environ, "CONTOMO_LIB": str(root / "cli/target/dist/lib"), "PYTHONPATH": ""}
    offline = ["--no-index", "--no-deps", "--no-build-isolation"]

    def run(*command):
        done = subprocess.run(command, env=environment, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout + done.stderr

    run(sys.executable, "-m", "pip", "wheel", *offline, "checkout/python")
    shutil.rmtree("checkout")
    run(sys.executable, "-m", "venv", "--system-site-packages", "--without-pip", "fresh")
    run("fresh/bin/python", "-m", "pip", "install", *offline, *Path().glob("contomo-*.whl"))
    run("fresh/bin/python", "installed.py")
