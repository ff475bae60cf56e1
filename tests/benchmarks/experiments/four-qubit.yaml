dt: 0.01
duration: 2
model: {type: network, qubits: 4, couplings: {XXII: 3 turns, IXXI: 2.5 turns, IIXX: 3 turns}}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 3 turns}
    - {axis: YZ, rate: 2.5 turns}
    - {axis: [1, -2, 3], rate: 2 turns}
    - {axis: [-1, 2, 2], rate: 2.7 turns}
measurements: [{type: gaussian, tau: 0.4}]
