# Two coupled qubits, both unknown, with only qubit 1 measured: the setting XY+YZ.
version: 1
dt: 0.01
duration: 2
model: {type: two-qubit, coupling: 1.5 turns}
control:
  type: rabi
  drives:
    - {axis: XY, rate: 1.5 turns}
    - {axis: YZ, rate: 1.5 turns}
measurements:
  - {type: gaussian, observable: ZI, tau: 0.4}
