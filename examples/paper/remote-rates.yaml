version: 1
title: Remote qubit in the 0+XYZ setting, RMSE against the rates
experiment: experiments/remote.yaml
set:
  control.drives.0.rate: 0
  control.drives.1.axis: XYZ
states: "bloch:0.7,-0.5,0.3"
shots: 5000
repeats: 100
estimators: [{name: bme, type: bme, ess: 200}]
seed: 1
sweep:
  ancilla:
    variants:
      x: {model.ancilla: [1, 0, 0]}
      y: {model.ancilla: [0, 1, 0]}
  rate:
    paths: [model.coupling, control.drives.1.rate]
    values: [0.25 turns, 0.5 turns, 1 turns, 1.5 turns]
