# examples/resonator.yaml, with times in microseconds
dt: 0.02
duration: 2
model: {type: single, detuning: -11.44, t1: 20, t2: 15}
control: {type: rabi, drives: [{axis: XYZ, rate: 4.712}]}
measurements: [{type: dispersive, kappa: 56.55, chi: 3.77, photons: 1.6, efficiency: 0.4, phase: -1.5708}]
