import os
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

import contomo

ROOT = Path(__file__).resolve().parents[2]
os.environ.setdefault("CONTOMO_OPTS", "-XX:+UseSerialGC -Xmx1g")


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def single():
    return {"dt": 0.05, "duration": 2, "model": {"type": "single"}, "measurements": [{"type": "gaussian", "tau": 0.8}],
            "control": {"type": "rabi", "drives": [{"axis": "XYZ", "rate": 4.7}]}}


@pytest.fixture
def experiment():
    return single()


@pytest.fixture(scope="session")
def records():
    made = contomo.simulate(single(), "bloch:-0.4,-0.6,0.3", shots=2000, seed=1)
    made.flags.writeable = False
    return made


@pytest.fixture
def fresh_python():
    """Runs a script in another interpreter, and returns what it prints."""
    def run(script, **environment):
        done = subprocess.run([sys.executable, "-c", f"experiment = {single()}\n" + textwrap.dedent(script)],
                              env={**os.environ, "PYTHONPATH": str(ROOT / "python"), **environment},
                              capture_output=True, text=True, timeout=300)
        assert done.returncode == 0, done.stderr
        return done.stdout.strip()
    return run
