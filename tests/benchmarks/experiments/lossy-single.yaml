dt: 0.01
duration: 2
model: {type: single, t1: [20], t2: [15]}
control: {type: rabi, drives: [{axis: XYZ, rate: 1.5 turns}]}
measurements: [{type: gaussian, tau: 0.4, efficiency: 0.6}]
