"""The same experiments in QuTiP's smesolve, one step a sample."""
import numpy as np
import qutip

import physics

SCHEMES = ["euler-maruyama", "milstein", "rouchon"]


def simulate(qubits, shots, scheme, seed=1):
    """Returns records in contomo's units, [shot, time]."""
    observable = physics.Z if qubits == 1 else np.kron(physics.Z, physics.I)
    result = qutip.smesolve(
        qutip.Qobj(physics.hamiltonian(qubits)), qutip.Qobj(physics.state(qubits)),
        np.arange(physics.SAMPLES) * physics.DT, sc_ops=[qutip.Qobj(observable / np.sqrt(4 * physics.TAU))],
        e_ops=[qutip.Qobj(observable)],  # with no e_ops it would store every state, which is slower
        ntraj=shots, nsubsteps=1, method="homodyne", solver=scheme, store_measurement=True,
        noise=seed, progress_bar=qutip.ui.progressbar.BaseProgressBar())
    return np.sqrt(physics.TAU) * np.array(result.measurement)[:, :, 0].real
