dt: 0.01
duration: 2
model: {type: two-qubit, coupling: 1.5 turns, t1: [20, 15], t2: [18, 12]}
control: {type: rabi, drives: [{axis: XY, rate: 1.5 turns}, {axis: YZ, rate: 1.5 turns}]}
measurements: [{type: gaussian, observable: {ZI: 1, IZ: 0.6, ZZ: -0.25}, tau: 0.4, efficiency: 0.6}]
