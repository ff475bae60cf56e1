"""NumPy vectorised over shots in the usual way: shots along the first axis, one BLAS call a step."""
import numpy as np

from physics import DT, SAMPLES, TAU, paulis, propagator, state

BLOCK = 4096


def eigenvalues(qubits):
    return np.repeat([1.0, -1.0], 2 ** (qubits - 1))


def simulate(qubits, shots, seed):
    """Returns float32 records, [shot, time]. Each shot starts in an eigenvector of the state."""
    random, z = np.random.default_rng(seed), eigenvalues(qubits)
    weights, kets = np.linalg.eigh(state(qubits))
    half, step = propagator(qubits, DT / 2), propagator(qubits, DT)
    records = np.empty((shots, SAMPLES), np.float32)
    for first in range(0, shots, BLOCK):
        count = min(BLOCK, shots - first)
        psi = kets.T[random.choice(len(weights), count, p=weights)] @ half.T
        for k in range(SAMPLES):
            plus = np.abs(psi) ** 2 @ (z > 0)
            r = np.where(random.random(count) < plus, 1, -1) + np.sqrt(TAU / DT) * random.standard_normal(count)
            records[first:first + count, k] = r
            psi = (psi * np.exp(np.outer(r, z) * (DT / (2 * TAU)))) @ step.T
            psi /= np.linalg.norm(psi, axis=1, keepdims=True)
    return records


def compile_records(qubits, records):
    """Returns each record's effect as Pauli components, scaled so that the identity's is 1."""
    d, z = 2 ** qubits, eigenvalues(qubits)
    half, step, basis = propagator(qubits, DT / 2), propagator(qubits, DT), paulis(qubits)
    effects = np.empty((len(records), d * d))
    for first in range(0, len(records), BLOCK):
        block = np.asarray(records[first:first + BLOCK], float)
        transposed = np.tile(half.T, (len(block), 1, 1))
        for k in range(SAMPLES):
            transposed *= np.exp(np.outer(block[:, k], z) * (DT / (2 * TAU)))[:, None, :]
            transposed = (transposed.reshape(-1, d) @ step.T).reshape(-1, d, d)
            if k % 8 == 7:
                transposed /= np.linalg.norm(transposed, axis=(1, 2), keepdims=True)
        effect = transposed.conj() @ transposed.transpose(0, 2, 1)
        components = np.einsum("sij,pji->sp", effect, basis).real
        effects[first:first + len(block)] = components / components[:, :1]
    return effects
