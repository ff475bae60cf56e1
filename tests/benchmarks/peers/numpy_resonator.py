"""The transmon and resonator of experiments/resonator.yaml in batched NumPy, with times in microseconds.

It has what contomo's dense method has: a frame that follows the mean field, so that four Fock levels do, and the
exact map of each sample as a polynomial in that sample, of the degree that makes it as accurate. A step is one
BLAS call on real coordinates.
"""
import numpy as np
import scipy.linalg

from physics import I, X, Y, Z

DT, SAMPLES = 0.02, 100
KAPPA, CHI, PHOTONS, EFFICIENCY, PHASE = 56.55, 3.77, 1.6, 0.4, -1.5708
T1, T2 = 20, 15
QUBIT = -11.44 / 2 * Z + 4.712 / 2 * (X / 2 + Y / 2 + Z / np.sqrt(2))
DECAY = [np.array([[0, 1], [0, 0]]) / np.sqrt(T1), Z * np.sqrt((1 / T2 - 0.5 / T1) / 2)]
TAU = 1 / (4 * EFFICIENCY * KAPPA)
LEVELS, ORDER, SUBSTEPS, BLOCK = 4, 4, 16, 256
D = 2 * LEVELS


def hermitian_basis():
    """Orthonormal Hermitian matrices, flattened, as rows."""
    units = np.eye(D * D).reshape(-1, D, D)
    return ((1 + 1j) * units + (1 - 1j) * units.transpose(0, 2, 1)).reshape(D * D, -1) / 2


BASIS = hermitian_basis()


def sandwich(left, right):
    """The real matrix of left rho right^dagger + its adjoint."""
    return 2 * (BASIS.conj() @ np.kron(left, right.conj()) @ BASIS.T).real


def generators(time):
    """The Lindbladian, and the operator whose trace is the signal less the frame's, which has none in this phase."""
    one, b = np.eye(D), np.kron(I, np.diag(np.sqrt(np.arange(1, LEVELS)), 1))
    field = b + np.sqrt(PHOTONS) * (1 - np.exp(-KAPPA * time / 2)) * one
    hamiltonian = np.kron(QUBIT, np.eye(LEVELS)) + CHI * np.kron(Z, np.eye(LEVELS)) @ field.T @ field
    jumps = [np.sqrt(KAPPA) * b] + [np.kron(jump, np.eye(LEVELS)) for jump in DECAY]
    drift = -1j * hamiltonian - sum(jump.conj().T @ jump for jump in jumps) / 2
    lindbladian = sandwich(drift, one) + sum(sandwich(jump, jump) for jump in jumps) / 2
    return lindbladian, sandwich(b * np.exp(-1j * PHASE) / 2, one)


def sample_maps():
    """[sample, k]: the matrix that goes with the k-th Hermite polynomial of the sample over its noise."""
    maps, n = [], D * D
    for sample in range(SAMPLES):
        if KAPPA * sample * DT / 2 > 12:  # The frame has settled.
            maps.append(maps[-1])
            continue
        moments = np.eye((ORDER + 1) * n, n)
        for time in (sample + (np.arange(SUBSTEPS) + 0.5) / SUBSTEPS) * DT:
            lindbladian, signal = generators(time)
            chain = np.kron(np.eye(ORDER + 1), lindbladian)
            chain += np.kron(np.eye(ORDER + 1, k=-1), signal / np.sqrt(TAU * DT))
            moments = scipy.linalg.expm(chain * DT / SUBSTEPS) @ moments
        maps.append(moments.reshape(ORDER + 1, n, n))
    return maps


def coordinates(operator):
    return (BASIS.conj() @ operator.ravel()).real


def compile_records(maps, records):
    """Returns each record's effect as Pauli components, scaled so that the identity's is 1."""
    vacuum = np.diag(np.eye(LEVELS)[0])
    start = np.array([coordinates(np.kron(pauli, vacuum)) for pauli in (I, X, Y, Z)]).T
    effects = np.empty((len(records), 4))
    for first in range(0, len(records), BLOCK):
        x = np.asarray(records[first:first + BLOCK], float).T / np.sqrt(TAU / DT)
        polynomials = np.polynomial.hermite_e.hermevander(x, ORDER)[:, :, :, None]
        effect = np.tile(coordinates(np.eye(D)), (x.shape[1], 1))
        for k in reversed(range(SAMPLES)):
            effect = (polynomials[k] * effect[:, None, :]).reshape(len(effect), -1) @ maps[k].reshape(-1, D * D)
        components = effect @ start
        effects[first:first + BLOCK] = components / components[:, :1]
    return effects
