# One qubit, driven about the XYZ axis. Times are bare, and a turn is 2π/duration.
version: 1
dt: 0.01
duration: 2
stepping: measure-first
model: {type: single}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 1.5 turns}
measurements:
  - {type: gaussian, tau: 0.4}
