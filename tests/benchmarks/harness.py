"""Ways to time things: in this process, through JMH, and as whole processes.

On a shared machine other guests only ever add time, so every figure, ours and the peers', is the best of its repeats.
"""
import json
import os
import subprocess
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CONTOMO = str(ROOT / "contomo")
VECTOR = ["--add-modules=jdk.incubator.vector", "-Dcontomo.kernel=vector"]
PAPER = {1: "examples/single.yaml", 2: "examples/two-qubit.yaml"}
OWN = "tests/benchmarks/experiments/"
SHOTS = 8192


def build():
    subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "tests/benchmarks", "-am",
                    "package"], cwd=ROOT, check=True, stdout=subprocess.DEVNULL)
    subprocess.run([CONTOMO, "--version"], check=True, stdout=subprocess.DEVNULL)


def java(home=None):
    home = home or os.environ.get("JAVA_HOME")
    return str(Path(home, "bin", "java")) if home else "java"


def call_seconds(function, repeats=3):
    """The best time of a call in this process."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    return min(times)


def jmh_seconds(benchmark, options=VECTOR, home=None, **parameters):
    """The best time of a warm call, over eight iterations in a fresh JVM."""
    with tempfile.NamedTemporaryFile(suffix=".json") as result:
        command = [java(home), "-cp", f"{HERE}/target/classes{os.pathsep}{HERE}/target/dependency/*",
                   "org.openjdk.jmh.Main", f"{benchmark}$", "-bm", "avgt", "-tu", "s", "-f", "1", "-foe", "true",
                   "-wi", "3", "-w", "500ms", "-i", "8", "-r", "150ms", "-rf", "json", "-rff", result.name,
                   "-jvmArgs", " ".join(["-XX:+UseSerialGC", *options])]
        for name, value in parameters.items():
            command += ["-p", f"{name}={value}"]
        subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
        return min(json.load(result)[0]["primaryMetric"]["rawData"][0])


def ours(work, experiment, shots=SHOTS, samples=200, **more):
    """Nanoseconds a sample of a warm pass."""
    seconds = jmh_seconds(f"Workload.{work}", experiment=experiment, shots=shots, samples=samples, **more)
    return seconds * 1e9 / (shots * samples)


def process(command, repeats=3, environment=None, output=os.devnull):
    """The best seconds and the peak resident megabytes of a whole process."""
    times, peak = [], 0
    for _ in range(repeats):
        # GNU time reports the child's own peak; a fork of this process would start from ours.
        with tempfile.NamedTemporaryFile("r") as memory, open(output, "w") as out:
            start = time.perf_counter()
            subprocess.run(["time", "-f", "%M", "-o", memory.name, *map(str, command)], cwd=ROOT, check=True,
                           stdout=out, stderr=subprocess.DEVNULL,
                           env={**os.environ, **(environment or {})})
            times.append(time.perf_counter() - start)
            peak = max(peak, int(memory.read()) / 1024)
    return min(times), peak


def contomo(*arguments):
    """The JSON of a command."""
    return json.loads(subprocess.run([CONTOMO, *map(str, arguments), "--json"], cwd=ROOT, check=True,
                                     stdout=subprocess.PIPE).stdout)


def table(title, header, rows):
    """Prints a Markdown table, row by row as the figures come."""
    print(f"\n### {title}\n\n| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|", flush=True)
    for row in rows:
        cells = [f"{float(f'{cell:.3g}'):g}" if isinstance(cell, float) else str(cell) for cell in row]
        print("| " + " | ".join(cells) + " |", flush=True)
