"""The paper's experiments in NumPy, vectorised over shots: the baseline that a careful user would write.

It takes every short cut that an ideal experiment allows. Simulation evolves kets, compilation multiplies
Kraus operators, each step is one BLAS call over a block of shots that fits the cache, and the norm is
restored only now and then. The stepping is symmetric, as in examples/.

As a program:  numpy_model.py simulate QUBITS SHOTS FILE.npy  |  numpy_model.py estimate QUBITS FILE.npy
"""
import itertools
import json
import sys

import numpy as np

DT, SAMPLES, TAU = 0.01, 200, 0.4
RATE = 1.5 * 2 * np.pi / (DT * SAMPLES)
BLOCK = 2048
BLOCH = {1: [(-0.4, -0.6, 0.3)], 2: [(0.7, -0.2, 0.5), (0.6, -0.5, 0.4)]}
I, X, Y, Z = np.eye(2), np.array([[0, 1], [1, 0]]), np.array([[0, -1j], [1j, 0]]), np.diag([1, -1])


def paulis(qubits):
    """All Pauli strings, the identity first."""
    return np.array([p[0] if qubits == 1 else np.kron(*p) for p in itertools.product([I, X, Y, Z], repeat=qubits)])


def hamiltonian(qubits):
    if qubits == 1:
        return RATE / 2 * (X / 2 + Y / 2 + Z / np.sqrt(2))
    return RATE / 2 * (np.kron(X, X) + (np.kron(X + Y, I) + np.kron(I, Y + Z)) / np.sqrt(2))


def state(qubits):
    parts = [(I + x * X + y * Y + z * Z) / 2 for x, y, z in BLOCH[qubits]]
    return parts[0] if qubits == 1 else np.kron(*parts)


def propagator(qubits, time):
    values, vectors = np.linalg.eigh(hamiltonian(qubits))
    return (vectors * np.exp(-1j * values * time)) @ vectors.conj().T


def simulate(qubits, shots, seed):
    """Returns float32 records, [shot, time]."""
    random = np.random.default_rng(seed)
    weights, kets = np.linalg.eigh(state(qubits))
    half, step, up = propagator(qubits, DT / 2), propagator(qubits, DT), 2 ** (qubits - 1)
    records = np.empty((shots, SAMPLES), np.float32)
    for first in range(0, shots, BLOCK):
        count = min(BLOCK, shots - first)
        psi = half @ kets[:, random.choice(len(weights), count, p=weights)]
        block = random.standard_normal((SAMPLES, count)) * np.sqrt(TAU / DT)
        for r, uniform in zip(block, random.random((SAMPLES, count))):
            populations = psi.real ** 2 + psi.imag ** 2
            plus, total = populations[:up].sum(0), populations.sum(0)
            r += np.copysign(1, plus - uniform * total)
            factor, norm = np.exp(r * (DT / (2 * TAU))), total ** -0.5
            psi[:up] *= norm * factor
            psi[up:] *= norm / factor
            psi = step @ psi
        records[first:first + count] = block.T
    return records


def compile_records(qubits, records):
    """Returns each record's effect as Pauli components, scaled so that the identity's is 1."""
    d, up = 2 ** qubits, 2 ** (qubits - 1)
    half, step, basis = propagator(qubits, DT / 2), propagator(qubits, DT), paulis(qubits)
    effects = np.empty((len(records), d * d))
    for first in range(0, len(records), BLOCK // d):
        block = np.asarray(records[first:first + BLOCK // d], float)
        ratios = np.exp(np.ascontiguousarray(block.T) * (-DT / TAU))
        kraus = np.repeat(half[:, :, None], len(block), 2)
        for k, ratio in enumerate(ratios):
            kraus[up:] *= ratio
            kraus = (step @ kraus.reshape(d, -1)).reshape(kraus.shape)
            if k % 32 == 31:
                kraus /= np.abs(kraus).max((0, 1))
        effect = np.einsum("kis,kjs->jis", kraus.conj(), kraus).reshape(d * d, -1)
        components = (basis.reshape(d * d, -1) @ effect).real
        effects[first:first + len(block)] = (components / components[0]).T
    return effects


def mle(qubits, effects, tolerance=1e-6):
    """Newton's method with a log barrier, until the certified likelihood gap is under the tolerance."""
    basis, e = paulis(qubits)[1:], np.ascontiguousarray(effects[:, 1:])
    c, barrier = np.zeros(len(basis)), 1.0

    def matrix(components):
        return np.eye(2 ** qubits) + np.tensordot(components, basis, 1)

    for _ in range(500):
        s = e / (1 + e @ c)[:, None]
        score = s.sum(0)
        if np.linalg.eigvalsh(matrix(score))[-1] - 1 - score @ c < tolerance:
            return c
        b = np.linalg.inv(matrix(c)) @ basis
        gradient = score + barrier * np.einsum("pii->p", b).real
        step = np.linalg.solve(s.T @ s + barrier * np.einsum("pij,qji->pq", b, b).real, gradient)
        decrement = gradient @ step
        while np.linalg.eigvalsh(matrix(c + 1.05 * step))[0] <= 0:
            step /= 2
        c = c + step
        if decrement < barrier:
            barrier /= 30
    raise RuntimeError("the likelihood gap did not close")


if __name__ == "__main__":
    command, size = sys.argv[1], int(sys.argv[2])
    if command == "simulate":
        np.save(sys.argv[4], simulate(size, int(sys.argv[3]), 1))
    else:
        print(json.dumps(mle(size, compile_records(size, np.load(sys.argv[3], mmap_mode="r"))).tolist()))
