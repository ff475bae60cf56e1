#!/usr/bin/env python3
"""Writes ground.h5, excited.h5 and run.h5 beside this script, as a lab's digitiser would.

One qubit is read out in Z. The files hold int16 counts of I and Q, every 10 ns, behind an amplifier whose bandwidth
makes the noise correlated. The first 10 samples precede the experiment. Needs NumPy and h5py; does not use contomo.

Usage: make_data.py [REFERENCE_SHOTS RUN_SHOTS [FOLDER]]
"""
import sys
from pathlib import Path

import h5py
import numpy as np

DT, SAMPLES, START = 0.01, 200, 10  # times in microseconds
TAU, T1 = 0.3, 12.0
RATE, AXIS = 2 * np.pi * 0.68, np.array([0.5, 0.5, np.sqrt(0.5)])  # the lab believes 0.75 MHz
STATE = [-0.4, -0.6, 0.3]
WRONG = 0.04  # the share of the excited reference that starts in the ground state
ANGLE, GAIN, CENTRE = 0.7, 3.0, 11 - 5j
MEMORY = 0.3  # the amplifier's output keeps this much of the previous sample

rng = np.random.default_rng(1)


def evolve(bloch, rate, time):
    """Turns each Bloch vector about the axis, and lets it relax."""
    cos, sin = np.cos(rate * time), np.sin(rate * time)
    bloch = bloch * cos + np.cross(AXIS, bloch) * sin + np.outer(bloch @ AXIS, AXIS) * (1 - cos)
    kept = np.exp(-time / T1)
    return bloch * [np.sqrt(kept), np.sqrt(kept), kept] + [0, 0, 1 - kept]


def records(state, rate, shots):
    """Returns the amplifier's output as I + iQ, by shot and time."""
    bloch = np.tile(np.array(state, float), (shots, 1))
    field = np.sqrt(TAU / DT) * (rng.normal(size=(shots, START + SAMPLES, 2)) @ [1, 1j])
    for t in range(START, START + SAMPLES):
        bloch = evolve(bloch, rate, DT / 2)
        level = np.where(rng.uniform(-1, 1, shots) < bloch[:, 2], 1, -1)
        field[:, t] += level
        if t == START:  # the readout tone is on before the drive starts
            field[:, :START] += level[:, None]
        pull = field[:, t].real * DT / TAU
        norm = np.cosh(pull) + bloch[:, 2] * np.sinh(pull)
        bloch[:, 2] = np.sinh(pull) + bloch[:, 2] * np.cosh(pull)
        bloch = evolve(bloch / norm[:, None], rate, DT / 2)
    for t in range(1, START + SAMPLES):
        field[:, t] = MEMORY * field[:, t - 1] + (1 - MEMORY) * field[:, t]
    return CENTRE + GAIN * np.exp(1j * ANGLE) * field


def write(path, field):
    with h5py.File(path, "w") as file:
        for name, part in (("I", field.real), ("Q", field.imag)):
            counts = np.rint(part).astype("int16")
            file.create_dataset(f"digitiser/{name}", data=counts, compression="gzip", shuffle=True, track_times=False)


def main(reference_shots=400, run_shots=1000, folder=Path(__file__).parent):
    write(Path(folder, "ground.h5"), records([0, 0, 1], 0, int(reference_shots)))
    write(Path(folder, "excited.h5"), records([0, 0, 2 * WRONG - 1], 0, int(reference_shots)))
    write(Path(folder, "run.h5"), records(STATE, RATE, int(run_shots)))


if __name__ == "__main__":
    main(*sys.argv[1:])
