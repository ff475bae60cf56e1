# An unknown qubit, read through a known one that starts along +y, in the XY+YZ setting.
version: 1
dt: 0.01
duration: 2
stepping: measure-first
model: {type: remote, coupling: 1 turns, ancilla: [0, 1, 0]}
control:
  type: rabi
  drives:
    - {axis: XY, rate: 1 turns}
    - {axis: YZ, rate: 1 turns}
measurements:
  - {type: gaussian, tau: 0.4}
