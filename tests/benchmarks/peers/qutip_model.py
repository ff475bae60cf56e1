"""The same experiments in QuTiP's smesolve, and the resonator's."""
import numpy as np
import qutip

import numpy_resonator as device
import physics

SCHEMES = ["euler-maruyama", "milstein", "rouchon"]


def simulate(qubits, shots, scheme, seed=1):
    """Returns records in contomo's units, [shot, time], from one step a sample."""
    observable = physics.Z if qubits == 1 else np.kron(physics.Z, physics.I)
    result = qutip.smesolve(
        qutip.Qobj(physics.hamiltonian(qubits)), qutip.Qobj(physics.state(qubits)),
        np.arange(physics.SAMPLES) * physics.DT, sc_ops=[qutip.Qobj(observable / np.sqrt(4 * physics.TAU))],
        e_ops=[qutip.Qobj(observable)],  # with no e_ops it would store every state, which is slower
        ntraj=shots, nsubsteps=1, method="homodyne", solver=scheme, store_measurement=True,
        noise=seed, progress_bar=qutip.ui.progressbar.BaseProgressBar())
    return np.sqrt(physics.TAU) * np.array(result.measurement)[:, :, 0].real


def resonator(shots, levels=11, steps=20, seed=1):
    """Returns records of numpy_resonator's device. Each sample is the mean over its steps."""
    def on_qubit(matrix):
        return qutip.tensor(qutip.Qobj(matrix), qutip.qeye(levels))

    a = qutip.tensor(qutip.qeye(2), qutip.destroy(levels))
    tone = 0.5j * device.KAPPA * np.sqrt(device.PHOTONS) * (a.dag() - a)
    result = qutip.smesolve(
        on_qubit(device.QUBIT) + device.CHI * on_qubit(physics.Z) * a.dag() * a + tone,
        qutip.tensor(qutip.Qobj(physics.state(1)), qutip.fock_dm(levels, 0)),
        np.arange(device.SAMPLES * steps) * device.DT / steps,
        c_ops=[np.sqrt((1 - device.EFFICIENCY) * device.KAPPA) * a, *map(on_qubit, device.DECAY)],
        sc_ops=[np.sqrt(device.EFFICIENCY * device.KAPPA) * np.exp(-1j * device.PHASE) * a],
        e_ops=[a], ntraj=shots, nsubsteps=1, method="homodyne", solver="milstein", store_measurement=True,
        noise=seed, progress_bar=qutip.ui.progressbar.BaseProgressBar())
    fine = np.array(result.measurement)[:, :, 0].real
    return np.sqrt(device.TAU) * fine.reshape(shots, device.SAMPLES, steps).mean(2)
