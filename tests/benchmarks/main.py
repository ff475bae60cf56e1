"""Times contomo beside QuTiP, NumPy and an earlier release on the same work."""
import argparse
import tempfile
from pathlib import Path

import kernels
import processes
import side_by_side
from harness import build, table

SECTIONS = {**side_by_side.SECTIONS, **kernels.SECTIONS, **processes.SECTIONS}
NAMES = [section.__name__ for section in SECTIONS]

parser = argparse.ArgumentParser(prog="tests/benchmarks/run", description=__doc__)
parser.add_argument("sections", nargs="*", metavar="SECTION", help=", ".join(NAMES))
parser.add_argument("--other-jdk", metavar="JAVA_HOME", help="time the kernels on this JDK as well")
parser.add_argument("--release", metavar="COMMIT", default="2e7506b", help="the one to compare with; 1.0.0 by default")
options = parser.parse_args()
if unknown := set(options.sections) - set(NAMES):
    parser.error(f"there is no section {', '.join(unknown)}")
build()
with tempfile.TemporaryDirectory() as scratch:
    options.folder = Path(scratch)
    for section, (title, header) in SECTIONS.items():
        if not options.sections or section.__name__ in options.sections:
            table(title, header, section(options))
