"""Whole processes, from a cold start and on every core."""
import json
import os
import subprocess
import sys

import h5py
import numpy as np
import scipy.io

import contomo as package
from harness import CONTOMO, HERE, OWN, PAPER, ROOT, call_seconds, contomo, process

MANY = 500_000

# Each value is 2 to 5% off.
GUESSES = {"model.coupling": 4.8, "control.drives.0.rate": 4.62, "control.drives.1.rate": 4.84,
           "measurements.0.tau": 0.42}


def simulation(file, shots, experiment=PAPER[2], state="mixed"):
    return ["simulate", experiment, "--state", state, "--shots", shots, "--seed", 1, "-o", file]


def processes(options):
    file, peer_file = options.folder / "many.npy", options.folder / "peer.npy"
    every_core = {"OPENBLAS_NUM_THREADS": str(os.cpu_count())}
    for command, last in (simulation(file, MANY), [peer_file, MANY]), (["estimate", PAPER[2], file], [file]):
        seconds, memory = process([CONTOMO, *command], 5)
        numpy = [process([sys.executable, "-B", HERE / "peers/numpy_main.py", peer, command[0], 2, *last], repeats,
                         every_core)[0] for peer, repeats in (("numpy_batched", 1), ("numpy_tuned", 3))]
        yield (f"{command[0]}, 500,000 two-qubit records", seconds, memory,
               *(f"{time:.1f} ({time / seconds:.1f}×)" for time in numpy))
    peer_file.unlink()
    for name in "three", "four":
        experiment = f"{OWN}{name}-qubit.yaml"
        contomo(*simulation(file, 4000, experiment))
        yield f"estimate, 4000 {name}-qubit records", *process([CONTOMO, "estimate", experiment, file], 2), "", ""


def launcher_of(commit, folder):
    folder.mkdir()
    archive = subprocess.run(["git", "archive", commit], cwd=ROOT, check=True, stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x"], cwd=folder, check=True, input=archive)
    subprocess.run([folder / "contomo", "--version"], check=True, stdout=subprocess.DEVNULL)
    return str(folder / "contomo")


def release(options):
    """The two take turns, so that a slow spell of the machine falls on both."""
    launchers = CONTOMO, launcher_of(options.release, options.folder / "release")
    lossy, file, table = OWN + "lossy-four-qubit.yaml", options.folder / "many.npy", options.folder / "many.csv"
    fit = ["estimate", PAPER[2], file, "--fit", ",".join(GUESSES),
           *(f"--set={path}={value}" for path, value in GUESSES.items())]
    for name, records, command, repeats in [
        ("simulate, 60,000 lossy four-qubit records", None, simulation(file, 60_000, lossy, "ket:0+r1"), 2),
        ("estimate, the same", simulation(file, 60_000, lossy, "ket:0+r1"), ["estimate", lossy, file], 2),
        ("fit four parameters, 500,000 two-qubit records, mixed", simulation(file, MANY), fit, 2),
        ("the same, a Bell state", simulation(file, MANY, state="bell:phi+"), fit, 2),
        ("estimate, the same without the fit", None, ["estimate", PAPER[2], file], 3),
        ("estimate, 100,000 one-qubit records in CSV", simulation(table, 100_000, PAPER[1]),
         ["estimate", PAPER[1], table], 3),
        ("estimate, 4000 two-qubit records", simulation(file, 4000, state="ket:0+"), ["estimate", PAPER[2], file], 15),
    ]:
        if records:
            contomo(*records)
        outputs = [options.folder / "now.json", options.folder / "then.json"]
        turns = [[process([launcher, *command, "--json"], 1, output=output)[0]
                  for launcher, output in zip(launchers, outputs)] for _ in range(repeats)]
        now, then = map(float, np.min(turns, 0))
        states = [list(json.loads(output.read_text()).get("pauli", {}).values()) for output in outputs]
        difference = float(np.abs(np.subtract(*states)).max()) if command[0] == "estimate" else 0.0
        if difference > 1e-3:
            sys.exit(f"{name}: the estimates differ by {difference}")
        yield name, now, then, f"{then / now:.2f}×", difference
    table.unlink()


def scaling(options):
    """Each case is already large enough for its work to count beside Java's start."""
    file, runs = options.folder / "many.npy", options.folder / "runs.yaml"

    def cost(shots, samples, count):
        timing = f"--set=dt={2 / samples}"
        simulating = process([CONTOMO, *simulation(file, shots * count), timing], 2)
        parts = [{"records": file.name, "set": {"records.shots": f"{run * shots}:{(run + 1) * shots}"}}
                 for run in range(count)]
        runs.write_text(json.dumps({"experiment": str(ROOT / PAPER[2]), "runs": parts}))
        return np.array([*simulating, *process([CONTOMO, "estimate", "--runs", runs, timing], 2)])

    base = cost(20_000, 200, 5)
    yield "5 runs of 20,000 shots of 200 samples: seconds and MB", *map(float, base)
    for name, sizes in ("shots", (200_000, 200, 5)), ("samples", (20_000, 2000, 5)), ("runs", (20_000, 200, 50)):
        yield f"ten times the {name}", *(f"{ratio:.1f}×" for ratio in cost(*sizes) / base)


def python(options):
    file, experiment = options.folder / "few.npy", ROOT / PAPER[2]
    contomo(*simulation(file, 4000, state="bell:phi+"))
    records = np.load(file)
    first, warm = (call_seconds(lambda: package.estimate(experiment, records), repeats) for repeats in (1, 10))
    command = process([CONTOMO, "estimate", experiment, file], 5)[0]
    yield command, first, f"{warm:.2f} ({command / warm:.1f}×)"


def formats(options):
    for name in "npy", "npz", "h5", "csv", "gzip.h5", "mat":
        file = options.folder / f"records.{name}"
        if name == "gzip.h5":
            with h5py.File(file, "w") as out:
                records = np.load(options.folder / "records.npy")
                out.create_dataset("records", data=records, chunks=(500, 200), compression="gzip")
        elif name == "mat":
            scipy.io.savemat(file, {"records": np.load(options.folder / "records.npy")})
        written = "" if file.exists() else process([CONTOMO, *simulation(file, 100_000, PAPER[1])], 1)[0]
        yield name, file.stat().st_size / 2 ** 20, written, *process([CONTOMO, "estimate", PAPER[1], file])


SECTIONS = {
    processes: ("Whole processes", ["work", "seconds", "peak MB", "NumPy, batched", "NumPy, tuned"]),
    release: ("Beside the release, seconds", ["work", "now", "the release", "speed", "the estimates differ by"]),
    scaling: ("Scaling, two qubits", ["size", "simulate, time", "memory", "estimate, time", "memory"]),
    python: ("From Python, seconds to estimate 4000 two-qubit records", ["command", "first call", "warm call"]),
    formats: ("Formats, 100,000 one-qubit records", ["format", "MB", "simulate, s", "estimate, s", "peak MB"]),
}
