# One qubit, measured along Z while it turns about an axis that is tilted from all three.
version: 1
dt: 0.01
duration: 2
model: {type: single}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 1.5 turns}
measurements:
  - {type: gaussian, observable: Z, tau: 0.4}
