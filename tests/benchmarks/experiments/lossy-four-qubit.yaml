dt: 0.01
duration: 2
model:
  type: network
  qubits: 4
  couplings: {XXII: 3 turns, IXXI: 2.5 turns, IIXX: 3 turns}
  t1: [20, 15, 25, 18]
  t2: [18, 12, 20, 15]
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 3 turns}
    - {axis: YZ, rate: 2.5 turns}
    - {axis: [1, -2, 3], rate: 2 turns}
    - {axis: [-1, 2, 2], rate: 2.7 turns}
measurements: [{type: gaussian, tau: 0.4, efficiency: 0.6}]
