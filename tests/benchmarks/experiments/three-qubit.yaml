dt: 0.01
duration: 2
model: {type: network, qubits: 3, couplings: {XXI: 3 turns, IXX: 2.5 turns}}
control:
  type: rabi
  drives:
    - {axis: XYZ, rate: 3 turns}
    - {axis: YZ, rate: 2.5 turns}
    - {axis: [1, -2, 3], rate: 2 turns}
measurements: [{type: gaussian, tau: 0.4}]
