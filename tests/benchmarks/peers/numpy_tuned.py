"""NumPy as fast as we could make it, for ideal experiments only.

Shots lie along the last axis, in blocks that fit the cache. Each step is one BLAS call, only half of the
rows are scaled, and the norm is restored only now and then.
"""
import numpy as np

from physics import DT, SAMPLES, TAU, paulis, propagator, state

BLOCK = 2048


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
