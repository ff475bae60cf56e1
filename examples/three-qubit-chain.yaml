# Three unknown qubits in a row, with only qubit 1 measured, under the paper's XYZ drives.
version: 1
dt: 0.02
duration: 2
model:
  type: network
  qubits: 3
  couplings: {XXI: 3 turns, IXX: 2.5 turns}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 3 turns}
    - {axis: XYZ, rate: 3 turns}
    - {axis: XYZ, rate: 3 turns}
measurements:
  - {type: gaussian, observable: ZII, tau: 0.4}
