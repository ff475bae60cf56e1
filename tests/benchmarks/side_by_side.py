"""Warm kernels beside QuTiP and NumPy. All must describe the same physics before their times mean anything."""
import json
import sys

import numpy as np

import numpy_batched
import numpy_resonator
import numpy_tuned
import physics
import qutip_model
from harness import OWN, PAPER, SHOTS, call_seconds, contomo, ours

NUMPY = {"batched": numpy_batched, "tuned": numpy_tuned}


def simulated_here(folder, experiment, qubits, shots):
    rho, state, file = physics.state(qubits), folder / "state.json", folder / "agree.npy"
    state.write_text(json.dumps({"rho": {"re": rho.real.tolist(), "im": rho.imag.tolist()}}))
    contomo("simulate", experiment, "--state", state, "--shots", shots, "--seed", 1, "-o", file)
    return np.load(file)


def compared(folder, experiment, qubits, records, compilers, allowed):
    """Our estimate's worst error in standard errors, and its largest difference from the peers' estimates."""
    truth = np.einsum("ij,pji->p", physics.state(qubits), physics.paulis(qubits)[1:]).real
    np.save(folder / "agree.npy", records)
    # One step a sample is coarse enough for QuTiP's records to fail the model check.
    result = contomo("estimate", experiment, folder / "agree.npy", "--no-model-check")
    found, sigma = (np.array(list(result[key].values())) for key in ("pauli", "sigma"))
    pull = np.abs((found - truth) / sigma).max()
    difference = max(np.abs(physics.mle(qubits, compiler(records)) - found).max() for compiler in compilers)
    # Over all the components and sources, 4.5 standard errors is a false alarm once in 2000 runs.
    if pull > 4.5 or difference > allowed:
        sys.exit(f"{experiment}: off by {pull} standard errors, and the estimates differ by {difference}")
    return float(pull), float(difference)


def agreement(options):
    for qubits, experiment in PAPER.items():
        simulated = {
            "contomo": simulated_here(options.folder, experiment, qubits, 4000),
            "QuTiP": qutip_model.simulate(qubits, 2000, "rouchon"),
            **{name: peer.simulate(qubits, 4000, 1) for name, peer in NUMPY.items()},
        }
        compilers = [lambda records, peer=peer: peer.compile_records(qubits, records) for peer in NUMPY.values()]
        for source, records in simulated.items():
            yield qubits, source, *compared(options.folder, experiment, qubits, records, compilers, 1e-4)


def nanoseconds(function, shots, samples=physics.SAMPLES, repeats=3):
    return call_seconds(function, repeats) * 1e9 / (shots * samples)


def peers(_):
    for qubits, experiment in PAPER.items():
        records = numpy_tuned.simulate(qubits, SHOTS, 1)
        qutip = min(nanoseconds(lambda: qutip_model.simulate(qubits, 200, each), 200) for each in qutip_model.SCHEMES)
        calls = {
            "simulate": lambda peer: peer.simulate(qubits, SHOTS, 1),
            "compile": lambda peer: peer.compile_records(qubits, records),
        }
        for work, call in calls.items():
            numpy = [nanoseconds(lambda: call(peer), SHOTS) for peer in NUMPY.values()]
            vector, plain = ours(work, experiment), ours(work, experiment, options=[])
            yield (f"{work}, {qubits}", vector, plain,
                   f"{qutip:.0f} ({qutip / vector:.0f}×)" if work == "simulate" else "",
                   *(f"{time:.0f} ({time / vector:.1f}×)" for time in numpy))


def resonator(options):
    experiment, samples, maps = OWN + "resonator.yaml", numpy_resonator.SAMPLES, numpy_resonator.sample_maps()
    compilers = [lambda records: numpy_resonator.compile_records(maps, records)]
    records, shots, of_qutip = simulated_here(options.folder, experiment, 1, 4000), 1000, []
    times = {
        "compile": ("NumPy, batched", nanoseconds(lambda: compilers[0](records), len(records), samples), records),
        "simulate": ("QuTiP", nanoseconds(lambda: of_qutip.extend(qutip_model.resonator(shots)), shots, samples, 1),
                     np.array(of_qutip)),
    }
    for work, (peer, theirs, compared_on) in times.items():
        time = ours(work, experiment, 2048, samples)
        yield (work, time, peer, f"{theirs:.0f} ({theirs / time:.1f}×)",
               *compared(options.folder, experiment, 1, compared_on, compilers, 1e-3))


SECTIONS = {
    agreement: ("Agreement", ["qubits", "records from", "worst error, in σ", "NumPy's estimate differs by"]),
    peers: ("Beside the peers, ns a sample",
            ["work, qubits", "contomo", "without vectors", "QuTiP", "NumPy, batched", "NumPy, tuned"]),
    resonator: ("A resonator, ns a sample",
                ["work", "contomo", "peer", "its time", "worst error, in σ", "NumPy's estimate differs by"]),
}
