"""What the peers share: the experiments of examples/single.yaml and two-qubit.yaml, and maximum likelihood."""
import itertools

import numpy as np

DT, SAMPLES, TAU = 0.01, 200, 0.4
RATE = 1.5 * 2 * np.pi / (DT * SAMPLES)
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
