dt: 0.01
duration: 2
model: {type: single}
control: {type: rabi, drives: [{axis: XYZ, rate: 0.5 turns}]}
measurements: [{type: heterodyne, lifetime: 1, efficiency: 0.4}]
