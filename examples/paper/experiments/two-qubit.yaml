# Two unknown qubits, of which only the first is read, in the XY+YZ setting.
version: 1
dt: 0.01
duration: 2
stepping: measure-first
model: {type: two-qubit, coupling: 1.5 turns}
control:
  type: rabi
  drives:
    - {axis: XY, rate: 1.5 turns}
    - {axis: YZ, rate: 1.5 turns}
measurements:
  - {type: gaussian, tau: 0.4}
