version: 1
title: Remote qubit, RMSE by control setting and ancilla
experiment: experiments/remote.yaml
set:
  model.coupling: 1.5 turns
states: "bloch:0.7,-0.5,0.3"
shots: 5000
repeats: 100
estimators: [{name: bme, type: bme, ess: 200}]
seed: 1
sweep:
  setting:
    variants:
      0+XYZ:
        control.drives: [{axis: X, rate: 0}, {axis: XYZ, rate: 1.5 turns}]
      XY+YZ:
        control.drives: [{axis: XY, rate: 1.5 turns}, {axis: YZ, rate: 1.5 turns}]
      XYZ+XYZ:
        control.drives: [{axis: XYZ, rate: 1.5 turns}, {axis: XYZ, rate: 1.5 turns}]
  ancilla:
    variants:
      x: {model.ancilla: [1, 0, 0]}
      y: {model.ancilla: [0, 1, 0]}
      x+y: {model.ancilla: [0.7071067811, 0.7071067811, 0]}
