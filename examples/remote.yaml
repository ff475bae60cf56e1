# Qubit 2 is unknown and never measured. It is read through an ancilla that starts along +Y.
version: 1
dt: 0.01
duration: 2
model: {type: remote, coupling: 1 turns, ancilla: [0, 1, 0]}
control:
  type: rabi
  drives:
    - {axis: XY, rate: 1 turns}
    - {axis: YZ, rate: 1 turns}
measurements:
  - {type: gaussian, observable: ZI, tau: 0.4}
