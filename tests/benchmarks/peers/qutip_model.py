"""The same experiments in QuTiP's smesolve, one step a sample."""
import numpy as np
import qutip

import numpy_model as model

SCHEMES = ["euler-maruyama", "milstein", "platen", "pc-euler", "rouchon"]


def simulate(qubits, shots, scheme, seed=1):
    """Returns records in contomo's units, [shot, time]."""
    observable = model.Z if qubits == 1 else np.kron(model.Z, model.I)
    result = qutip.smesolve(
        qutip.Qobj(model.hamiltonian(qubits)), qutip.Qobj(model.state(qubits)),
        np.arange(model.SAMPLES) * model.DT, sc_ops=[qutip.Qobj(observable / np.sqrt(4 * model.TAU))],
        e_ops=[qutip.Qobj(observable)],  # with no e_ops it would store every state, which is slower
        ntraj=shots, nsubsteps=1, method="homodyne", solver=scheme, store_measurement=True,
        noise=seed, progress_bar=qutip.ui.progressbar.BaseProgressBar())
    return np.sqrt(model.TAU) * np.array(result.measurement)[:, :, 0].real
